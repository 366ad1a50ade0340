// A rung's estimate is c₀·Σy + c₁·Σu·y + c₂·Σu²·y, where u is a frame's time less the newest. The factors come from the moments
// of u, through the polynomials that are orthogonal on those times. A fit lies in memory as those three, then its variance.
import { LEAST_NORM } from '../../src/backend/tracking-constants';
import { addProduct, subtractProduct } from '../smoothing/lanes';

export const FIT_BYTES = 64;

/** One over a term's norm, or NaN where there is no such term. All ones is a NaN. */
function inverseOf(norm: v128, moment: v128): v128 {
  return v128.or(f64x2.div(f64x2.splat(1), norm), f64x2.le(norm, f64x2.mul(moment, f64x2.splat(LEAST_NORM))));
}

// biome-ignore format: a line for each argument would hide the steps
export function solve(fit: usize, degree: f64, derivative: bool, ahead: v128, s0: v128, s1: v128, s2: v128, s3: v128, s4: v128): void {
  const inverse0 = f64x2.div(f64x2.splat(1), s0);
  let c0 = derivative ? f64x2.splat(0) : inverse0;
  let c1 = f64x2.splat(0);
  let c2 = c1;
  let variance = c0;
  if (degree > 0) {
    const centre = f64x2.mul(s1, inverse0);
    const inverse1 = inverseOf(subtractProduct(s2, centre, s1), s2);
    const at1 = derivative ? f64x2.splat(1) : f64x2.sub(ahead, centre);
    c1 = f64x2.mul(at1, inverse1);
    variance = addProduct(variance, c1, at1);
    if (degree > 1) {
      // The quadratic is u² − tilt·(u − centre) − level.
      const level = f64x2.mul(s2, inverse0);
      const skew = subtractProduct(s3, centre, s2);
      const tilt = f64x2.mul(skew, inverse1);
      const at2 = subtractProduct(derivative ? f64x2.add(ahead, ahead) : f64x2.sub(f64x2.mul(ahead, ahead), level), tilt, at1);
      c2 = f64x2.mul(at2, inverseOf(subtractProduct(subtractProduct(s4, level, s2), tilt, skew), s4));
      variance = addProduct(variance, c2, at2);
      c1 = subtractProduct(c1, c2, tilt);
      c0 = subtractProduct(c0, c2, level);
    }
    c0 = subtractProduct(c0, c1, centre);
  }
  v128.store(fit, c0);
  v128.store(fit, c1, 16);
  v128.store(fit, c2, 32);
  v128.store(fit, variance, 48);
}

export function estimateOf(fit: usize, y0: v128, y1: v128, y2: v128): v128 {
  return addProduct(addProduct(f64x2.mul(v128.load(fit), y0), v128.load(fit, 16), y1), v128.load(fit, 32), y2);
}

export function areFinite(pair: v128): v128 {
  return f64x2.eq(f64x2.sub(pair, pair), f64x2.splat(0));
}

/** The fit and the estimate of two channels that have lost samples. `offsets` holds u for each frame, the newest first. */
// biome-ignore format: a line for each argument would hide the loop
export function fitAroundGaps(fit: usize, degree: f64, derivative: bool, ahead: v128, offsets: usize, window: i32, newest: usize, stride: usize): v128 {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let y0 = s0;
  let y1 = s0;
  let y2 = s0;
  for (let age = 0; age < window; age++) {
    let y = f64x2.sub(v128.load(newest - stride * age), v128.load(newest));
    const counts = areFinite(y);
    const u = v128.and(v128.load(offsets + 16 * age), counts);
    const square = f64x2.mul(u, u);
    y = v128.and(y, counts);
    s0 = f64x2.add(s0, v128.and(f64x2.splat(1), counts));
    s1 = f64x2.add(s1, u);
    s2 = f64x2.add(s2, square);
    s3 = addProduct(s3, square, u);
    s4 = addProduct(s4, square, square);
    y0 = f64x2.add(y0, y);
    y1 = addProduct(y1, u, y);
    y2 = addProduct(y2, square, y);
  }
  solve(fit, degree, derivative, ahead, s0, s1, s2, s3, s4);
  return estimateOf(fit, y0, y1, y2);
}
