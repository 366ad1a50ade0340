import * as Job from '../../weighted-job.js';
import { counts } from './weighted.js';

export function holdsNaN(cells: Float64Array, values: number, count: number): boolean {
  for (let i = values >>> 3, end = i + count; i < end; i++) if (Number.isNaN(cells[i])) return true;
  return false;
}

// biome-ignore format: a line for each argument would hide the loop
export function listRuns(cells: Float64Array, words: Int32Array, samples: number, count: number, lines: number, positions: number, weights: number, even: boolean, step: number, tolerance: number, shortest: number, list: number): number {
  let at = list >>> 2;
  for (let row = 0, start = 0, x = positions >>> 3, w = weights >>> 3; row <= count; row++, x++, w++) {
    const gap = row === count || (weights && cells[w] === 0 ? even : Number.isNaN(cells[(samples >>> 3) + row * lines]));
    const changes = even && row > 0 && ((positions && Math.abs(cells[x] - cells[x - 1] - step) > tolerance) || (weights && cells[w] !== cells[w - 1]));
    if (!gap && !changes) continue;
    if (row - start >= shortest) {
      words[at++] = start;
      words[at++] = row;
    }
    start = gap ? row + 1 : row;
  }
  return (at - (list >>> 2)) >> 1;
}

// biome-ignore format: a line for each argument would hide the loop
export function listWindows(words: Int32Array, start: number, end: number, startStep: number, endStep: number, target: number, output: number, count: number, list: number): void {
  for (let i = 0, at = list >>> 2; i < count; i++) {
    words[at++] = start + i * startStep;
    words[at++] = end + i * endStep;
    words[at++] = target + i;
    words[at++] = output + i;
  }
}

// biome-ignore format: a line for each argument would hide the loop
export function listSpans(cells: Float64Array, words: Int32Array, job: number, low: number, high: number, centred: boolean, first: number, output: number, count: number, list: number): void {
  const positions = words[(job + Job.JOB_POSITIONS) >>> 2] >>> 3;
  const reach = cells[(job + Job.JOB_REACH) >>> 3];
  for (let row = first, at = list >>> 2, start = low, end = row; row < first + count; row++) {
    const x = cells[positions + row];
    while (Math.abs(cells[positions + start] - x) > reach) start++;
    while (end < (centred ? high : row + 1) && Math.abs(cells[positions + end] - x) <= reach) end++;
    words[at++] = start;
    words[at++] = end;
    words[at++] = row;
    words[at++] = output + row - first;
  }
}

export function dropSparse(cells: Float64Array, words: Int32Array, job: number, list: number, count: number): number {
  const samples = words[(job + Job.JOB_SAMPLES) >>> 2] >>> 3;
  const stride = words[(job + Job.JOB_STRIDE) >>> 2] >>> 3;
  const weights = words[(job + Job.JOB_WEIGHTS) >>> 2] >>> 3;
  const skip = words[(job + Job.JOB_SKIP) >>> 2];
  let kept = list >>> 2;
  for (let i = 0, at = kept, start = words[at], end = start, present = 0; i < count; i++, at += 4) {
    while (end < words[at + 1]) present += +counts(cells, samples, stride, weights, skip, end++);
    while (start < words[at]) present -= +counts(cells, samples, stride, weights, skip, start++);
    if (present >= words[(job + Job.JOB_MIN_SAMPLES) >>> 2]) for (let k = 0; k < 4; k++) words[kept++] = words[at + k];
    else cells[(words[(job + Job.JOB_ESTIMATES) >>> 2] >>> 3) + stride * words[at + 3]] = Number.NaN;
  }
  return (kept - (list >>> 2)) >> 2;
}
