// The lists that a tile's fits are planned with: of its runs, and of its windows. Cost: one pass each.
import { WINDOW_BYTES } from '../../src/backend/weighted-job';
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

function isGap(sample: usize, weights: usize, row: i32, even: bool): bool {
  return weights && load<f64>(weights + doubles(row)) === 0 ? even : Number.isNaN(load<f64>(sample));
}

/** Whether the spacing or the weight changes between samples `row − 1` and `row`. */
function changes(positions: usize, weights: usize, row: i32, step: f64, tolerance: f64): bool {
  const at = doubles(row - 1);
  if (positions && abs(load<f64>(positions + at, 8) - load<f64>(positions + at) - step) > tolerance) return true;
  return weights !== 0 && load<f64>(weights + at, 8) !== load<f64>(weights + at);
}

// biome-ignore format: a line for each argument would hide the loop
export function listRuns(samples: usize, count: i32, lines: i32, positions: usize, weights: usize, even: bool, step: f64, tolerance: f64, shortest: i32, list: usize): i32 {
  const stride = doubles(lines);
  const varies = even && (positions | weights) !== 0;
  let runs = 0;
  for (let start = 0, end = shortest; end <= count; end = start + shortest) {
    // Looking back from where the shortest run would end passes over most samples where gaps are dense.
    let row = end - 1;
    while (row > start && !isGap(samples + stride * row, weights, row, even) && !(varies && changes(positions, weights, row, step, tolerance))) row--;
    if (row > start || isGap(samples + stride * row, weights, row, even)) {
      start = max(row, start + 1);
      continue;
    }
    while (lines === 1 && !weights && end + 2 <= count) {
      const y = v128.load(samples + doubles(end));
      const x = positions + doubles(end - 1);
      let joins = f64x2.eq(y, y);
      if (varies) joins = v128.and(joins, f64x2.le(f64x2.abs(f64x2.sub(f64x2.sub(v128.load(x, 8), v128.load(x)), f64x2.splat(step))), f64x2.splat(tolerance)));
      if (!i64x2.all_true(joins)) break;
      end += 2;
    }
    while (end < count && !inline.always(isGap(samples + stride * end, weights, end, even)) && !(varies && inline.always(changes(positions, weights, end, step, tolerance)))) end++;
    store<i32>(list + 8 * runs, start);
    store<i32>(list + 8 * runs++, end, 4);
    start = end;
  }
  return runs;
}

// biome-ignore format: a line for each argument would hide the loop
export function listWindows(start: i32, end: i32, startStep: i32, endStep: i32, target: i32, output: i32, count: i32, list: usize): void {
  const step = i32x4(startStep, endStep, 1, 1);
  let window = i32x4(start, end, target, output);
  for (const last = list + WINDOW_BYTES * count; list < last; list += WINDOW_BYTES) {
    v128.store(list, window);
    window = i32x4.add(window, step);
  }
}
