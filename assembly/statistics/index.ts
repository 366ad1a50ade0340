// Sums over a tile for the noise estimate, and the last step of standard errors. Cost: one pass each.
// Where `weights` is 0, every weight is 1. The lanes take neighbouring samples, and an odd one out fills only one.
import { addLanes, addProduct, doubles, subtractProduct } from '../smoothing/lanes';

export { interpolate } from './interpolate';

/** The weights of two samples, of which the second may lie past the end. */
function weightsAt(weights: usize, offset: usize, size: usize): v128 {
  const pair = weights ? v128.load(weights + offset) : f64x2.splat(1);
  return offset + 8 < size ? pair : f64x2.replace_lane(pair, 1, 0);
}

export function survey(samples: usize, weights: usize, count: i32, totals: usize): void {
  let least = v128.load64_splat(totals);
  let most = v128.load64_splat(totals, 8);
  let present = i64x2.splat(0);
  for (let offset: usize = 0, size = doubles(count); offset < size; offset += 16) {
    const w = inline.always(weightsAt(weights, offset, size));
    // All ones is a NaN, which these comparisons pass over, and is also −1.
    const y = v128.or(v128.load(samples + offset), f64x2.eq(w, f64x2.splat(0)));
    least = f64x2.pmin(least, y);
    most = f64x2.pmax(most, y);
    present = i64x2.sub(present, f64x2.eq(y, y));
  }
  store<f64>(totals, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  store<f64>(totals, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)), 8);
  store<f64>(
    totals,
    load<f64>(totals, 16) + <f64>(i32x4.extract_lane(present, 0) + i32x4.extract_lane(present, 2)),
    16,
  );
}

/** The squares of the scaled differences of two pairs, with 0 in place of NaN. */
function squaresAt(first: usize, second: usize, scale: v128): v128 {
  const difference = f64x2.mul(f64x2.sub(v128.load(first), v128.load(second)), scale);
  return f64x2.pmax(f64x2.splat(0), f64x2.mul(difference, difference));
}

export function squaredDistance(first: usize, second: usize, count: i32, scale: f64): f64 {
  const scales = f64x2.splat(scale);
  const end = first + doubles(count);
  let early = f64x2.splat(0);
  let late = early;
  for (; first + 32 <= end; first += 32, second += 32) {
    early = f64x2.add(early, inline.always(squaresAt(first, second, scales)));
    late = f64x2.add(late, inline.always(squaresAt(first + 16, second + 16, scales)));
  }
  let sum = addLanes(f64x2.add(early, late));
  for (; first < end; first += 8, second += 8) sum += f64x2.extract_lane(squaresAt(first, second, scales), 0);
  return sum;
}

// biome-ignore format: a line for each argument would hide the loop
export function sumResiduals(samples: usize, estimates: usize, weights: usize, leverages: usize, deviations: usize, count: i32, scale: f64, totals: usize): void {
  let squares = f64x2.splat(0);
  let leverage = squares;
  let freedom = squares;
  for (let offset: usize = 0, size = doubles(count); offset < size; offset += 16) {
    const w = inline.always(weightsAt(weights, offset, size));
    const residual = f64x2.mul(f64x2.sub(v128.load(samples + offset), v128.load(estimates + offset)), f64x2.splat(scale));
    const counts = v128.and(f64x2.eq(residual, residual), f64x2.ne(w, f64x2.splat(0)));
    squares = f64x2.add(squares, v128.and(f64x2.mul(f64x2.mul(w, residual), residual), counts));
    const own = f64x2.mul(w, v128.load(leverages + offset));
    const deviation = v128.load(deviations + offset);
    const left = addProduct(subtractProduct(f64x2.splat(1), f64x2.splat(2), own), f64x2.mul(w, deviation), deviation);
    leverage = f64x2.add(leverage, v128.and(f64x2.sub(f64x2.splat(1), own), counts));
    freedom = f64x2.add(freedom, v128.and(left, counts));
  }
  store<f64>(totals, addLanes(squares));
  store<f64>(totals, addLanes(freedom), 8);
  store<f64>(totals, addLanes(leverage), 16);
}

export function toErrors(estimates: usize, deviations: usize, count: i32, noise: f64): void {
  for (let next = 0; next < count; next += 2) {
    const estimate = v128.load(estimates + doubles(next));
    const error = v128.bitselect(
      f64x2.mul(v128.load(deviations + doubles(next)), f64x2.splat(noise)),
      estimate,
      f64x2.eq(estimate, estimate),
    );
    if (next + 1 < count) v128.store(estimates + doubles(next), error);
    else v128.store64_lane(estimates + doubles(next), error, 0);
  }
}
