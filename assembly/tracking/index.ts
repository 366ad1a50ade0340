// Live adaptive smoothing: the blend of assembly/adaptive/blend.ts, with windows that only look back and degrees that fall.
//
// For each frame one sweep goes back through the history, and sums the moments of time (up to the fourth) and of the samples.
// Where it has covered a rung's window, the polynomials that are orthogonal on those times give its estimate and variance.
// The lanes take two channels. They share their times but not their gaps, so each has moments of its own.
// Cost for every two channels of a frame: a step for each frame of the widest window, and up to four divisions a rung.
import {
  HEAD,
  LEAST_NORM,
  LEAST_VARIANCE,
  LOCAL_Z,
  MEMORY,
  MOST_SHARE,
  RUNGS,
} from '../../src/backend/tracking-constants';
import { addProduct, doubles, subtractProduct } from '../smoothing/lanes';

function isFinite2(pair: v128): v128 {
  return f64x2.eq(f64x2.sub(pair, pair), f64x2.splat(0));
}

/** One over a term's norm, or NaN where there is no such term. All ones is a NaN. */
function inverseOf(norm: v128, moment: v128): v128 {
  return v128.or(f64x2.div(f64x2.splat(1), norm), f64x2.le(norm, f64x2.mul(moment, f64x2.splat(LEAST_NORM))));
}

/** The estimates of two channels at `frame`, whose samples are at `newest`. Their columns of the state begin at `own`. */
// biome-ignore format: a line for each argument would hide the loop
function estimate(state: usize, own: usize, pitch: usize, derivative: bool, newest: usize, stride: usize, times: usize, frame: i32): v128 {
  const zero = f64x2.splat(0);
  const pivot = v128.load(newest);
  const present = isFinite2(pivot);
  const now = times ? load<f64>(times + doubles(frame)) : 0;
  let s0 = zero;
  let s1 = zero;
  let s2 = zero;
  let s3 = zero;
  let s4 = zero;
  let y0 = zero;
  let y1 = zero;
  let y2 = zero;
  let current = f64x2.splat(Number.NaN);
  let variance = zero;
  for (let rung = 0, age = 0; rung < RUNGS; rung++) {
    const entry = state + doubles(2 + 3 * rung);
    const degree = load<f64>(entry, 8);
    for (const window = min(<i32>load<f64>(entry), frame + 1); age < window; age++, newest -= stride) {
      let y = f64x2.sub(v128.load(newest), pivot);
      const counts = isFinite2(y);
      const u = v128.and(f64x2.splat(times ? load<f64>(times + doubles(frame - age)) - now : <f64>-age), counts);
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

    const ahead = v128.load64_splat(state);
    const inverse0 = f64x2.div(f64x2.splat(1), s0);
    let wideVariance = derivative ? zero : inverse0;
    let wide = f64x2.mul(y0, wideVariance);
    if (degree > 0) {
      const centre = f64x2.mul(s1, inverse0);
      const inverse1 = inverseOf(subtractProduct(s2, centre, s1), s2);
      const right1 = subtractProduct(y1, centre, y0);
      const at1 = derivative ? f64x2.splat(1) : f64x2.sub(ahead, centre);
      wide = addProduct(wide, f64x2.mul(at1, inverse1), right1);
      wideVariance = addProduct(wideVariance, f64x2.mul(at1, inverse1), at1);
      if (degree > 1) {
        // The quadratic is u² − tilt·(u − centre) − level.
        const level = f64x2.mul(s2, inverse0);
        const skew = subtractProduct(s3, centre, s2);
        const tilt = f64x2.mul(skew, inverse1);
        const inverse2 = inverseOf(subtractProduct(subtractProduct(s4, level, s2), tilt, skew), s4);
        const at2 = subtractProduct(derivative ? f64x2.add(ahead, ahead) : f64x2.sub(f64x2.mul(ahead, ahead), level), tilt, at1);
        wide = addProduct(wide, f64x2.mul(at2, inverse2), subtractProduct(subtractProduct(y2, level, y0), tilt, right1));
        wideVariance = addProduct(wideVariance, f64x2.mul(at2, inverse2), at2);
      }
    }

    const change = f64x2.sub(wide, current);
    const blends = v128.and(isFinite2(change), present);
    const expected = f64x2.pmax(f64x2.sub(variance, wideVariance), f64x2.mul(variance, f64x2.splat(LEAST_VARIANCE)));
    // With the limit first, a NaN gives the limit.
    const z = f64x2.pmin(f64x2.splat(2 * LOCAL_Z), f64x2.div(f64x2.mul(f64x2.mul(change, v128.load(own)), change), expected));
    const memory = own + pitch * (2 + rung);
    const mean = addProduct(v128.load(memory), v128.and(f64x2.sub(z, v128.load(memory)), blends), f64x2.splat(MEMORY));
    v128.store(memory, mean);
    const broad = f64x2.mul(f64x2.splat(MOST_SHARE), subtractProduct(f64x2.splat(1), mean, f64x2.splat(1 / load<f64>(entry, 16))));
    const share = f64x2.pmax(zero, f64x2.pmin(broad, subtractProduct(f64x2.splat(2), z, f64x2.splat(1.0 / LOCAL_Z))));
    const begun = isFinite2(current);
    current = v128.bitselect(addProduct(current, share, v128.and(change, blends)), wide, begun);
    variance = v128.bitselect(addProduct(variance, share, v128.and(f64x2.sub(wideVariance, variance), blends)), wideVariance, begun);
  }
  current = derivative ? f64x2.mul(current, v128.load64_splat(state, 8)) : f64x2.add(current, pivot);
  v128.store(own + pitch, v128.bitselect(current, v128.load(own + pitch), present));
  return v128.load(own + pitch);
}

// biome-ignore format: a line for each argument would hide the loop
export function track(state: usize, derivative: bool, samples: usize, times: usize, channels: i32, first: i32, end: i32, out: usize): void {
  const stride = doubles(channels);
  for (let frame = first; frame < end; frame++, out += stride) {
    for (let at: usize = 0; at < stride; at += 16) {
      v128.store(out + at, estimate(state, state + doubles(HEAD) + at, doubles((channels + 1) & ~1), derivative, samples + stride * frame + at, stride, times, frame));
    }
  }
}
