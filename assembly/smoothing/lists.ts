// The lists that a tile's fits are planned with: of its runs, and of its windows. Cost: one pass each.
import * as Job from '../../src/backend/weighted-job';
import { doubles } from './lanes';
import { blank, counts, endOf, startOf } from './weighted';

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
  for (const last = list + Job.WINDOW_BYTES * count; list < last; list += Job.WINDOW_BYTES) {
    v128.store(list, window);
    window = i32x4.add(window, step);
  }
}

/** A bit for each of four positions that is further than `reach` from `x`. */
function beyond(positions: usize, x: v128, reach: v128): i32 {
  const first = f64x2.gt(f64x2.abs(f64x2.sub(v128.load(positions), x)), reach);
  const second = f64x2.gt(f64x2.abs(f64x2.sub(v128.load(positions, 16), x)), reach);
  return i64x2.bitmask(first) | (i64x2.bitmask(second) << 2);
}

// biome-ignore format: a line for each argument would hide the loop
export function listSpans(job: usize, low: i32, high: i32, centred: bool, row: i32, output: i32, count: i32, list: usize): void {
  const positions = load<usize>(job, Job.JOB_POSITIONS);
  const reach = v128.load64_splat(job, Job.JOB_REACH);
  for (let i = 0, start = low, end = row; i < count; i++, row++, list += Job.WINDOW_BYTES) {
    const x = v128.load64_splat(positions + doubles(row));
    // A bound moves by a few samples at random, so they are counted four at a time: a branch on each would be mispredicted.
    for (let moved = 4; moved === 4; start += moved) moved = ctz(~inline.always(beyond(positions + doubles(start), x, reach)));
    for (let moved = 4; centred && moved === 4 && end < high; end += moved) moved = ctz(16 | inline.always(beyond(positions + doubles(end), x, reach)));
    v128.store(list, i32x4(start, centred ? min(end, high) : row + 1, row, output + i));
  }
}

export function dropSparse(job: usize, list: usize, count: i32): i32 {
  let kept = 0;
  // `present` of the samples from `start` up to `end` count.
  for (let i = 0, start = startOf(list), end = start, present = 0; i < count; i++) {
    const window = list + Job.WINDOW_BYTES * i;
    while (end < endOf(window)) present += i32(counts(job, end++));
    while (start < startOf(window)) present -= i32(counts(job, start++));
    if (present < load<i32>(job, Job.JOB_MIN_SAMPLES)) blank(job, window);
    else v128.store(list + Job.WINDOW_BYTES * kept++, v128.load(window));
  }
  return kept;
}
