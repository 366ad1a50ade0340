// Which outputs need a weighted fit. The plain filter goes first, and NaN marks the outputs that it could not give.
// Cost: one pass over the samples or the outputs.
import { RUN_BYTES } from '../../src/backend/smoothing-constants';
import { doubles } from './lanes';

/** Whether any of `count` doubles is NaN, or they hold infinities of both signs. */
export function holdsNaN(values: usize, count: i32): bool {
  let first = f64x2.splat(0);
  let second = first;
  const end = values + doubles(count);
  for (; values + 32 <= end; values += 32) {
    first = f64x2.add(first, v128.load(values));
    second = f64x2.add(second, v128.load(values, 16));
  }
  for (; values < end; values += 8) first = f64x2.add(first, v128.load64_zero(values));
  first = f64x2.add(first, second);
  return v128.any_true(f64x2.ne(first, first));
}

// biome-ignore format: a line for each argument would hide the loop
export function markUneven(samples: usize, rows: i32, lines: i32, positions: usize, weights: usize, step: f64, tolerance: f64): void {
  let position = load<f64>(positions) - step;
  let weight = load<f64>(weights);
  for (let row = 0; row < rows; row++) {
    const nextPosition = load<f64>(positions + doubles(row));
    const nextWeight = load<f64>(weights + doubles(row));
    if (abs(nextPosition - position - step) > tolerance || nextWeight !== weight || nextWeight === 0) {
      for (let line = 0; line < lines; line++) store<f64>(samples + doubles(row * lines + line), Number.NaN);
    }
    position = nextPosition;
    weight = nextWeight;
  }
}

/** `count` windows for as many outputs. The first is samples `start … end − 1`, and each is `slide`, 0 or 1, further on. */
@unmanaged
export class Run {
  start!: i32;
  end!: i32;
  slide!: i32;
  output!: i32;
  count!: i32;
}

// biome-ignore format: a line for each argument would hide the loop
export function listWindows(samples: usize, estimates: usize, lines: i32, weights: usize, length: i32, first: i32, count: i32, window: i32, lead: i32, split: bool, shortest: i32, list: usize): i32 {
  const stride = doubles(lines);
  let runs = 0;
  // The samples that windows may use: all of them, or those between one gap and the next.
  for (let low = 0, high = 0; low < length; low = high + 1) {
    high = split ? low : length;
    while (high < length && !(Number.isNaN(load<f64>(samples + stride * high)) && load<f64>(weights + doubles(high)) > 0)) high++;
    const size = min(window, high - low);
    for (let row = max(low, first), end = min(high, first + count); size >= shortest && row < end; ) {
      let estimate = estimates + stride * (row - first);
      for (; row < end && !Number.isNaN(load<f64>(estimate)); estimate += stride) row++;
      if (row === end) break;
      const run = changetype<Run>(list + RUN_BYTES * runs++);
      const from = row;
      run.start = max(low, min(row - lead, high - size));
      run.end = run.start + size;
      run.slide = i32(run.start === row - lead && run.end < high);
      run.output = row - first;
      // Windows stay at the first samples, slide, and then stay at the last.
      const stop = run.end === high ? end : min(end, lead + (run.slide ? high - size : low));
      for (; row < stop && Number.isNaN(load<f64>(estimate)); estimate += stride) row++;
      run.count = row - from;
    }
  }
  return runs;
}
