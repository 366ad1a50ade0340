// The least-squares estimate from a window's moments, for two windows side by side.
//
// The modified Chebyshev algorithm turns the moments into the recurrence pₖ₊₁ = (u − αₖ)·pₖ − βₖ·pₖ₋₁ of the window's
// own orthogonal polynomials. That is LDLᵀ of the normal equations in O(degree²). With dₖ = Σ weight·pₖ², and t the
// derivative at the point estimated,
//
//     estimate = Σₖ t(pₖ)·(Σ weight·pₖ·y) / dₖ        leverage = Σₖ t(pₖ)² / dₖ
//
// The trace of the inverse, Σₖ |pₖ|² / dₖ over the pₖ's coefficients, bounds how much the moments' rounding can grow.
// All this is one operation on series of Uₖ: multiplying by u − α, since u·Uₖ = Uₖ₊₁ + Uₖ₋₁.
import { MAX_WEIGHT, TAPER_DEGREE } from '../../src/backend/weighted-job';
import { addProduct, clear, subtractProduct, vectors } from './lanes';

/** Where a solve leaves its other results, from the start of its scratch. Without a taper the first two are equal. */
export const LEVERAGE = 0;
export const VARIANCE = 16;
/** All ones in each lane whose estimate can be trusted. */
export const SOUND = 32;
const SERIES = 64;

/** An estimate is sound where its equations are well `conditioned`, and its `weight` is not too large. */
export function judge(scratch: usize, weight: v128, conditioned: v128): void {
  v128.store(scratch, v128.and(conditioned, f64x2.lt(weight, f64x2.splat(MAX_WEIGHT))), SOUND);
}

/** The bytes of one series, which is kept with a zero on either side. */
function seriesPitch(moments: i32): usize {
  return vectors(moments + 2);
}

/** Series `index` in a solve's scratch. The first two take the moments of the weights and of the samples. */
export function seriesAt(scratch: usize, moments: i32, index: i32): usize {
  return scratch + SERIES + seriesPitch(moments) * index;
}

/** older[k] = series[k + 1] + series[k − 1] − α·series[k] − β·older[k], for k from `from` up to `to`. */
function recur(older: usize, series: usize, alpha: v128, beta: v128, from: i32, to: i32): void {
  for (let at = vectors(from); at < vectors(to); at += 16) {
    const sum = f64x2.add(v128.load(series + at, 16), v128.load(series + at - 16));
    v128.store(
      older + at,
      subtractProduct(subtractProduct(sum, alpha, v128.load(series + at)), beta, v128.load(older + at)),
    );
  }
}

/** Multiplies the weights behind `count` moments by (r² − (u − at)²) / r², which leaves two moments fewer. */
function taperOnce(moments: usize, count: i32, at: v128, r: v128): void {
  const scale = f64x2.div(f64x2.splat(1), f64x2.mul(r, r));
  let current = v128.load(moments);
  let next = v128.load(moments, 16);
  let lower = f64x2.splat(0);
  let middle = subtractProduct(next, at, current);
  for (const end = moments + vectors(count - 2); moments < end; moments += 16) {
    const following = v128.load(moments, 32);
    const upper = subtractProduct(f64x2.add(following, current), at, next);
    v128.store(moments, subtractProduct(current, subtractProduct(f64x2.add(upper, lower), at, middle), scale));
    current = next;
    next = following;
    lower = middle;
    middle = upper;
  }
}

function taper(moments: usize, count: i32, at: v128, reach: v128, spacing: v128): void {
  for (let k = 0; k < TAPER_DEGREE; k += 2) {
    reach = f64x2.add(reach, spacing);
    taperOnce(moments, count - k, at, reach);
  }
}

function product(first: usize, second: usize, count: i32): v128 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < vectors(count); at += 16)
    sum = addProduct(sum, v128.load(first + at), v128.load(second + at));
  return sum;
}

/** The derivative of U₀ … U_degree, from Uₖ₊₁⁽ᵈ⁾ = u·Uₖ⁽ᵈ⁾ + d·Uₖ⁽ᵈ⁻¹⁾ − Uₖ₋₁⁽ᵈ⁾. */
function differentiate(target: usize, degree: i32, derivative: i32, at: v128): void {
  for (let d = 0; d <= derivative; d++) {
    let before = f64x2.splat(0);
    let value = f64x2.splat(d === 0 ? 1 : 0);
    for (let entry = target; entry <= target + vectors(degree); entry += 16) {
      let following = f64x2.sub(f64x2.mul(at, value), before);
      if (d > 0) following = addProduct(following, f64x2.splat(d), v128.load(entry));
      v128.store(entry, value);
      before = value;
      value = following;
    }
  }
}

/**
 * Any degree, tapered or not. `reach` is the distance to the window's farthest sample and `spacing` its mean spacing.
 * With moments to spare for the taper's square, it also gives the variance.
 */
// biome-ignore format: a line for each argument would hide the loop
export function solve(scratch: usize, moments: i32, degree: i32, derivative: i32, maxCondition: v128, at: v128, reach: v128, spacing: v128): v128 {
  const terms = degree + 1;
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  let sums = seriesAt(scratch, moments, 0);
  const samples = seriesAt(scratch, moments, 1);
  const target = seriesAt(scratch, moments, 2);
  const kernel = seriesAt(scratch, moments, 3);
  let squared = seriesAt(scratch, moments, 4);
  let olderSums = seriesAt(scratch, moments, 5);
  let polynomial = seriesAt(scratch, moments, 6);
  let older = seriesAt(scratch, moments, 7);
  const spare = moments - (2 * degree + 1);

  const total = v128.load(sums);
  let size = total;
  if (spare > 0) {
    taper(sums, moments, at, reach, spacing);
    taper(samples, terms + TAPER_DEGREE, at, reach, spacing);
    // Rounding in the moments counts as far as the taper grows outside the window.
    const growth = f64x2.pmax(f64x2.div(f64x2.add(f64x2.abs(at), f64x2.splat(2)), reach), one);
    const cube = f64x2.mul(f64x2.mul(growth, growth), growth);
    size = f64x2.mul(size, f64x2.mul(cube, cube));
  }
  if (spare > TAPER_DEGREE) {
    for (let k = 0; k < moments; k++) v128.store(squared + vectors(k), v128.load(sums + vectors(k)));
    taper(squared, moments - TAPER_DEGREE, at, reach, spacing);
  }
  differentiate(target, degree, derivative, at);
  for (let k = 0; k < terms; k++) {
    v128.store(polynomial + vectors(k), k === 0 ? one : zero);
    v128.store(older + vectors(k), zero);
    v128.store(kernel + vectors(k), zero);
    v128.store(olderSums + vectors(2 * k), zero);
    v128.store(olderSums + vectors(2 * k), zero, 16);
  }

  let estimate = zero;
  let leverage = zero;
  let trace = zero;
  let lastInverse = zero;
  let lastRatio = zero;
  for (let k = 0; ; k++) {
    const norm = v128.load(sums + vectors(k));
    const inverse = f64x2.div(one, norm);
    let projection = zero;
    let value = zero;
    let length = zero;
    for (let entry: usize = 0; entry <= vectors(k); entry += 16) {
      const coefficient = v128.load(polynomial + entry);
      projection = addProduct(projection, coefficient, v128.load(samples + entry));
      value = addProduct(value, coefficient, v128.load(target + entry));
      length = addProduct(length, coefficient, coefficient);
    }
    const weight = f64x2.mul(value, inverse);
    estimate = addProduct(estimate, weight, projection);
    leverage = addProduct(leverage, weight, value);
    trace = addProduct(trace, length, f64x2.abs(inverse));
    for (let entry: usize = 0; spare > TAPER_DEGREE && entry <= vectors(k); entry += 16) {
      v128.store(kernel + entry, addProduct(v128.load(kernel + entry), weight, v128.load(polynomial + entry)));
    }
    if (k === degree) break;

    const ratio = f64x2.mul(v128.load(sums + vectors(k), 16), inverse);
    const alpha = f64x2.sub(ratio, lastRatio);
    const beta = f64x2.mul(norm, lastInverse);
    inline.always(recur(olderSums, sums, alpha, beta, k + 1, 2 * degree - k));
    inline.always(recur(older, polynomial, alpha, beta, 0, k + 2));
    let newer = olderSums;
    olderSums = sums;
    sums = newer;
    newer = older;
    older = polynomial;
    polynomial = newer;
    lastInverse = inverse;
    lastRatio = ratio;
  }

  // The estimate's weights are weight·taper·kernel(u), so its variance is Σ weight·taper²·kernel(u)².
  let variance = spare > TAPER_DEGREE ? zero : leverage;
  older = seriesAt(scratch, moments, 8);
  if (spare > TAPER_DEGREE) clear(older, 2 * terms);
  for (let k = 0; spare > TAPER_DEGREE && k < terms; k++) {
    variance = addProduct(variance, v128.load(kernel + vectors(k)), product(kernel, squared, terms));
    recur(older, squared, zero, one, 0, 2 * degree - k);
    const newer = older;
    older = squared;
    squared = newer;
  }
  v128.store(scratch, leverage, LEVERAGE);
  v128.store(scratch, variance, VARIANCE);
  judge(scratch, total, f64x2.lt(f64x2.mul(size, trace), maxCondition));
  return estimate;
}
