// Which outputs need a weighted fit. The plain filter goes first, and NaN marks the outputs that it could not give.
// Cost: one pass over the samples or the outputs.
import { LISTED_BYTES } from '../../src/backend/smoothing-constants';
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

// biome-ignore format: a line for each argument would hide the loop
export function listWindows(samples: usize, estimates: usize, lines: i32, weights: usize, length: i32, first: i32, count: i32, window: i32, lead: i32, split: bool, shortest: i32, list: usize): i32 {
  const stride = doubles(lines);
  let listed = 0;
  // The samples that windows may use: all of them, or one run between gaps after another.
  for (let low = 0, high = 0; low < length; low = high + 1) {
    high = split ? low : length;
    while (high < length && !(Number.isNaN(load<f64>(samples + stride * high)) && load<f64>(weights + doubles(high)) > 0)) high++;
    const size = min(window, high - low);
    for (let row = max(low, first), end = min(high, first + count); size >= shortest && row < end; row++) {
      const start = max(low, min(row - lead, high - size));
      const entry = list + LISTED_BYTES * listed;
      store<i32>(entry, start);
      store<i32>(entry, start + size, 4);
      store<i32>(entry, row - first, 8);
      listed += i32(Number.isNaN(load<f64>(estimates + stride * (row - first))));
    }
  }
  return listed;
}
