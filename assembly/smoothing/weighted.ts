// Weighted least squares for a list of windows: uneven positions, weights, gaps and a taper, as one problem.
//
// Windows are taken in blocks that share a sample that counts, the pivot. One sweep (moments.ts) outwards
// gives every window of a block its sums, and the solves (solve.ts, cubic.ts) then run two at a time.
// Cost for each window: (1 + window / block) / 2 steps of the sweep, and half a solve.
// Scratch: the block, a solve's scratch, then block + 1 rows of sums.
import * as Job from '../../src/backend/weighted-job';
import { solveCubic } from './cubic';
import { addProduct, clear, doubles, loadPair, storePair, vectors } from './lanes';
import { Block, positionAt, positionsAt, sumAt, sweepMoments } from './moments';
import { LEVERAGE, SOUND, seriesAt, solve, VARIANCE } from './solve';

const BLOCK_BYTES = 64;

export function startOf(window: usize): i32 {
  return load<i32>(window, Job.WINDOW_START);
}

export function endOf(window: usize): i32 {
  return load<i32>(window, Job.WINDOW_END);
}

export function sampleAt(job: usize, index: i32): f64 {
  return load<f64>(load<usize>(job, Job.JOB_SAMPLES) + load<usize>(job, Job.JOB_STRIDE) * index);
}

export function weightAt(job: usize, index: i32): f64 {
  const weights = load<usize>(job, Job.JOB_WEIGHTS);
  return weights ? load<f64>(weights + doubles(index)) : 1;
}

/** Says that a window has no estimate. */
export function blank(job: usize, window: usize): void {
  const offset = load<usize>(job, Job.JOB_STRIDE) * load<i32>(window, Job.WINDOW_OUTPUT);
  store<f64>(load<usize>(job, Job.JOB_ESTIMATES) + offset, Number.NaN);
}

export function counts(job: usize, index: i32): bool {
  const missing = load<i32>(job, Job.JOB_SKIP) && Number.isNaN(sampleAt(job, index));
  return !missing && weightAt(job, index) !== 0;
}

/** Stores two windows' results. The statistics come for weights times `unit`, and estimates over `gain`. */
// biome-ignore format: a line for each argument would hide the steps
export function storeFits(job: usize, first: usize, other: usize, estimate: v128, leverage: v128, variance: v128, unit: v128, gain: v128): void {
  const output = load<i32>(first, Job.WINDOW_OUTPUT);
  const otherOutput = load<i32>(other, Job.WINDOW_OUTPUT);
  const estimates = load<usize>(job, Job.JOB_ESTIMATES);
  const stride = load<usize>(job, Job.JOB_STRIDE);
  storePair(estimates + stride * output, estimates + stride * otherOutput, estimate);
  const deviations = load<usize>(job, Job.JOB_DEVIATIONS);
  if (!deviations) return;
  const leverages = load<usize>(job, Job.JOB_LEVERAGES);
  // Rounding can leave a variance of zero slightly negative.
  const deviation = f64x2.sqrt(f64x2.pmax(variance, f64x2.splat(0)));
  storePair(leverages + doubles(output), leverages + doubles(otherOutput), f64x2.mul(leverage, unit));
  storePair(deviations + doubles(output), deviations + doubles(otherOutput), f64x2.mul(deviation, f64x2.mul(gain, f64x2.sqrt(unit))));
}

/** Copies to `refused` those of two windows whose bit in `done` is 0, and returns the address after them. */
export function refuse(refused: usize, first: usize, other: usize, done: i32): usize {
  for (; first <= other; first += Job.WINDOW_BYTES, done >>= 1) {
    v128.store(refused, v128.load(first));
    refused += Job.WINDOW_BYTES * (~done & 1);
  }
  return refused;
}

/**
 * Solves the windows from `first` to `last`. `backRows` and `aheadRows` are where the sums of a window that starts, or ends,
 * at sample 0 would be. Refused windows are copied to `refused`, and it returns the address after them.
 */
// biome-ignore format: a line for each argument would hide the loop
function solveBlock(job: usize, block: Block, first: usize, last: usize, backRows: usize, aheadRows: usize, refused: usize): usize {
  const solved = changetype<usize>(block) + BLOCK_BYTES;
  const degree = load<i32>(job, Job.JOB_DEGREE);
  const derivative = load<i32>(job, Job.JOB_DERIVATIVE);
  const deviations = load<usize>(job, Job.JOB_DEVIATIONS);
  const pitch = vectors(1 + block.moments + block.sampleMoments);
  let gain = load<f64>(job, Job.JOB_SCALE);
  for (let d = 0; d < derivative && derivative <= degree; d++) gain *= block.scale;
  const length = max(endOf(first) - startOf(first), endOf(last) - startOf(last));
  const bound = min(load<f64>(job, Job.JOB_MAX_CONDITION), Job.MAX_GROWTH / (length + 32) / (deviations && load<i32>(job, Job.JOB_TAPERED) ? Job.TAPER_LOSS : 1));
  const maxCondition = abs(gain) < Job.MAX_GAIN && abs(gain) > 1 / Job.MAX_GAIN ? bound : 0;
  const unit = f64x2.splat(block.unit);
  const base = derivative === 0 ? block.pivot : 0;
  for (; first <= last; first += 2 * Job.WINDOW_BYTES) {
    const other = min(first + Job.WINDOW_BYTES, last);
    const back = backRows - pitch * startOf(first);
    const ahead = aheadRows + pitch * endOf(first);
    const otherBack = backRows - pitch * startOf(other);
    const otherAhead = aheadRows + pitch * endOf(other);
    const target = inline.always(positionsAt(load<usize>(job, Job.JOB_TARGETS), load<i32>(first, Job.WINDOW_TARGET), load<i32>(other, Job.WINDOW_TARGET)));
    const scale = f64x2.splat(block.scale);
    const at = f64x2.mul(f64x2.sub(target, f64x2.splat(block.centre)), scale);
    let solution: v128;
    if (block.cubic) solution = inline.always(solveCubic(solved, degree, derivative, deviations !== 0, f64x2.splat(maxCondition), at, back, ahead, otherBack, otherAhead));
    else {
      const moments = block.moments;
      for (let k = 0; k < moments + block.sampleMoments; k++) {
        v128.store(seriesAt(solved, moments, 0) + vectors(k < moments ? k : k + 2), inline.always(sumAt(back, ahead, otherBack, otherAhead, vectors(k + 1))));
      }
      const positions = load<usize>(job, Job.JOB_POSITIONS);
      const before = f64x2.mul(f64x2.sub(target, positionsAt(positions, startOf(first), startOf(other))), scale);
      const after = f64x2.mul(f64x2.sub(positionsAt(positions, endOf(first) - 1, endOf(other) - 1), target), scale);
      const spacing = f64x2.div(f64x2.add(before, after), f64x2(endOf(first) - startOf(first) - 1, endOf(other) - startOf(other) - 1));
      solution = solve(solved, moments, degree, derivative, f64x2.splat(maxCondition), at, f64x2.pmax(before, after), spacing);
    }

    // Positions are compared as given, since rounding u could bring a target from outside onto the outermost sample.
    const oldest = loadPair(back, otherBack);
    const newest = loadPair(ahead + 8, otherAhead + 8);
    const outside = v128.or(f64x2.gt(f64x2.pmin(oldest, newest), target), f64x2.lt(f64x2.pmax(oldest, newest), target));
    // All ones is a NaN.
    const estimate = v128.or(addProduct(f64x2.splat(base), solution, f64x2.splat(gain)), outside);
    inline.always(storeFits(job, first, other, estimate, v128.load(solved, LEVERAGE), v128.load(solved, VARIANCE), unit, f64x2.splat(abs(gain))));
    const done = i64x2.bitmask(v128.or(v128.load(solved, SOUND), outside));
    if (done !== 3) refused = refuse(refused, first, other, done);
  }
  return refused;
}

export function fitWeighted(job: usize, list: usize, count: i32): i32 {
  const block = changetype<Block>(load<usize>(job, Job.JOB_SCRATCH));
  const solved = changetype<usize>(block) + BLOCK_BYTES;
  const positions = load<usize>(job, Job.JOB_POSITIONS);
  const extra = load<i32>(job, Job.JOB_TAPERED) ? Job.TAPER_DEGREE : 0;
  block.cubic = load<i32>(job, Job.JOB_DEGREE) <= 3 && !extra;
  const degree = block.cubic ? 3 : load<i32>(job, Job.JOB_DEGREE);
  block.moments = 2 * degree + 1 + (load<usize>(job, Job.JOB_DEVIATIONS) ? 2 * extra : extra);
  block.sampleMoments = degree + 1 + extra;
  const pitch = vectors(1 + block.moments + block.sampleMoments);
  const rows = seriesAt(solved, block.moments, 9);
  // The zeros between a solve's series stay.
  if (!block.cubic) clear(solved, <i32>(rows - solved) >> 4);

  const listEnd = list + Job.WINDOW_BYTES * count;
  const share = load<f64>(job, Job.JOB_SHARE);
  let refused = list;
  let lowest = 0;
  for (let first = list, last = list; first < listEnd; first = last += Job.WINDOW_BYTES) {
    const low = startOf(first);
    const firstEnd = endOf(first);
    lowest = max(lowest, low);
    while (lowest < firstEnd && !counts(job, lowest)) lowest++;
    if (lowest >= firstEnd) {
      blank(job, first);
      continue;
    }
    let pivot = firstEnd - 1;
    while (!counts(job, pivot)) pivot--;
    const reach = min(load<i32>(job, Job.JOB_BLOCK), <i32>ceil(share * (firstEnd - low)));
    const startLimit = min(low + reach, pivot + 1);
    for (let leap = 16 * Job.WINDOW_BYTES; leap >= Job.WINDOW_BYTES; leap >>= 2) {
      for (let next = last + leap; next < listEnd; last = next, next += leap) {
        // A window that has shrunk much would cover too little of the basis.
        if (
          startOf(next) >= startLimit ||
          endOf(next) >= firstEnd + reach ||
          endOf(next) - startOf(next) < firstEnd - low - (reach >> 1)
        )
          break;
      }
    }
    const lastStart = startOf(last);
    const high = endOf(last);
    let highest = high - 1;
    while (!counts(job, highest)) highest--;

    // u rises with the index, also where the positions fall.
    const span = positionAt(positions, highest) - positionAt(positions, lowest);
    block.scale = span !== 0 ? 4 / span : copysign(1, positionAt(positions, high - 1) - positionAt(positions, low));
    block.centre = positionAt(positions, lowest) + span / 2;
    block.pivot = sampleAt(job, pivot);
    block.unit = 1 / weightAt(job, pivot);
    const middle = (lastStart + firstEnd) >> 1;
    const shared = middle - lastStart;
    let innermost = min(middle, pivot);
    while (!counts(job, innermost)) innermost++;
    sweepMoments(job, block, low, middle, high, shared, innermost, rows);
    refused = solveBlock(job, block, first, last, rows + pitch * lastStart, rows - pitch * (middle + shared), refused);
  }
  return <i32>(refused - list) / Job.WINDOW_BYTES;
}
