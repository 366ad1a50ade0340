import type { Heap } from '../../heap.js';
import { RUN_BYTES } from '../../smoothing-constants.js';

/** Writes an entry of a list of windows. */
// biome-ignore format: the arguments are the entry's fields, in order
export function putRun(i32: Int32Array, address: number, start: number, end: number, slide: number, output: number, count: number): void {
  const at = address >>> 2;
  i32[at] = start;
  i32[at + 1] = end;
  i32[at + 2] = slide;
  i32[at + 3] = output;
  i32[at + 4] = count;
}

export function holdsNaN(cells: Float64Array, values: number, count: number): boolean {
  for (let i = values >>> 3, end = i + count; i < end; i++) if (Number.isNaN(cells[i])) return true;
  return false;
}

// biome-ignore format: a line for each argument would hide the loop
export function markUneven(cells: Float64Array, samples: number, rows: number, lines: number, positions: number, weights: number, step: number, tolerance: number): void {
  for (let row = 0, x = positions >>> 3, w = weights >>> 3; row < rows; row++, x++, w++) {
    const breaks = row > 0 && (Math.abs(cells[x] - cells[x - 1] - step) > tolerance || cells[w] !== cells[w - 1]);
    for (let line = 0; (breaks || cells[w] === 0) && line < lines; line++) cells[(samples >>> 3) + row * lines + line] = Number.NaN;
  }
}

// biome-ignore format: a line for each argument would hide the loop
export function listWindows({ f64, i32 }: Heap, samples: number, estimates: number, lines: number, weights: number, length: number, first: number, count: number, window: number, lead: number, split: boolean, shortest: number, list: number): number {
  let runs = 0;
  for (let low = 0, high = 0; low < length; low = high + 1) {
    high = split ? low : length;
    while (high < length && !(Number.isNaN(f64[(samples >>> 3) + high * lines]) && f64[(weights >>> 3) + high] > 0)) high++;
    const size = Math.min(window, high - low);
    for (let row = Math.max(low, first), end = Math.min(high, first + count); size >= shortest && row < end; ) {
      const from = row;
      const start = Math.max(low, Math.min(row - lead, high - size));
      const slides = start === row - lead && start + size < high;
      const stop = start + size === high ? end : Math.min(end, lead + (slides ? high - size : low));
      while (row < stop && Number.isNaN(f64[(estimates >>> 3) + (row - first) * lines])) row++;
      if (row > from) putRun(i32, list + RUN_BYTES * runs++, start, start + size, +slides, from - first, row - from);
      else row++;
    }
  }
  return runs;
}
