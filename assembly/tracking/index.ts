// Live adaptive smoothing: the blend of assembly/adaptive/blend.ts, with windows that only look back and degrees that fall.
//
// Channels share their times, so each rung's fit is worked out once a frame. The channels then go through it two at a time,
// each adding to its sums the frames that this rung is the first to reach. A rung waits for the one before, so the channels
// are the inner loop. Cost for every two channels of a frame: a step for each frame of the widest window, and a division a rung.
// Scratch: the shared fit, one for channels with gaps, the times, then for every two channels three sums, an estimate and its variance.
import { HEAD, LEAST_VARIANCE, LOCAL_Z, MEMORY, MOST_SHARE, RUNGS, WIDEST } from '../../src/backend/tracking-constants';
import { addProduct, doubles, subtractProduct, vectors } from '../smoothing/lanes';
import { areFinite, estimateOf, FIT_BYTES, fitAroundGaps, solve } from './fit';

const SUMS_BYTES = 80;

/** Moves the estimate in `sums` towards a wider one. `mean` is the address of the rung's mean of z. */
function blend(sums: usize, wide: v128, wideVariance: v128, precision: v128, mean: usize, slope: v128): void {
  const current = v128.load(sums, 48);
  const variance = v128.load(sums, 64);
  const change = f64x2.sub(wide, current);
  const blends = areFinite(change);
  const drop = f64x2.sub(variance, wideVariance);
  const expected = f64x2.pmax(drop, f64x2.mul(variance, f64x2.splat(LEAST_VARIANCE)));
  // With the limit first, a NaN gives the limit.
  const z = f64x2.pmin(f64x2.splat(2 * LOCAL_Z), f64x2.div(f64x2.mul(f64x2.mul(change, precision), change), expected));
  const pooled = addProduct(v128.load(mean), v128.and(f64x2.sub(z, v128.load(mean)), blends), f64x2.splat(MEMORY));
  v128.store(mean, pooled);
  const local = subtractProduct(f64x2.splat(2), z, f64x2.splat(1.0 / LOCAL_Z));
  const share = f64x2.pmax(f64x2.splat(0), f64x2.pmin(subtractProduct(f64x2.splat(MOST_SHARE), pooled, slope), local));
  v128.store(sums, addProduct(current, share, v128.and(change, blends)), 48);
  v128.store(sums, subtractProduct(variance, share, v128.and(drop, blends)), 64);
  if (i64x2.all_true(blends)) return;
  const begun = areFinite(current);
  v128.store(sums, v128.bitselect(v128.load(sums, 48), wide, begun), 48);
  v128.store(sums, v128.bitselect(v128.load(sums, 64), wideVariance, begun), 64);
}

/** Takes every channel of the frame at `newest` up the ladder. */
// biome-ignore format: a line for each argument would hide the loops
function climb(state: usize, derivative: bool, newest: usize, stride: usize, frames: i32, scratch: usize): void {
  const offsets = scratch + 2 * FIT_BYTES;
  const pitch = (stride + 8) & ~15;
  const ahead = v128.load64_splat(state);
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  for (let rung = 0, reached = 0, window = 0; rung < RUNGS; rung++, reached = window) {
    const entry = state + doubles(2 + 3 * rung);
    window = min(<i32>load<f64>(entry), frames);
    for (let age = reached; age < window; age++) {
      const u = v128.load(offsets + vectors(age));
      const square = f64x2.mul(u, u);
      s0 = f64x2.add(s0, f64x2.splat(1));
      s1 = f64x2.add(s1, u);
      s2 = f64x2.add(s2, square);
      s3 = addProduct(s3, square, u);
      s4 = addProduct(s4, square, square);
    }
    solve(scratch, load<f64>(entry, 8), derivative, ahead, s0, s1, s2, s3, s4);
    const slope = f64x2.splat(MOST_SHARE / load<f64>(entry, 16));
    for (let at: usize = 0, sums = offsets + vectors(WIDEST); at < stride; at += 16, sums += SUMS_BYTES) {
      const pivot = v128.load(newest + at);
      let y0 = v128.load(sums);
      let y1 = v128.load(sums, 16);
      let y2 = v128.load(sums, 32);
      for (let offset = offsets + vectors(reached), sample = newest + at - stride * reached; offset < offsets + vectors(window); offset += 16, sample -= stride) {
        const y = f64x2.sub(v128.load(sample), pivot);
        const product = f64x2.mul(y, v128.load(offset));
        y0 = f64x2.add(y0, y);
        y1 = f64x2.add(y1, product);
        y2 = addProduct(y2, product, v128.load(offset));
      }
      v128.store(sums, y0);
      v128.store(sums, y1, 16);
      v128.store(sums, y2, 32);
      let wide = inline.always(estimateOf(scratch, y0, y1, y2));
      let fit = scratch;
      if (!i64x2.all_true(areFinite(y0))) {
        fit += FIT_BYTES;
        // All ones is a NaN, which leaves a channel whose newest sample is lost as it was.
        wide = v128.or(fitAroundGaps(fit, load<f64>(entry, 8), derivative, ahead, offsets, window, newest + at, stride), v128.not(areFinite(pivot)));
      }
      const own = state + doubles(HEAD) + at;
      inline.always(blend(sums, wide, v128.load(fit, 48), v128.load(own), own + pitch * (2 + rung), slope));
    }
  }
}

// biome-ignore format: a line for each argument would hide the loop
export function track(state: usize, derivative: bool, samples: usize, times: usize, channels: i32, first: i32, end: i32, out: usize, scratch: usize): void {
  const stride = doubles(channels);
  const offsets = scratch + 2 * FIT_BYTES;
  const latest = state + doubles(HEAD + ((channels + 1) & ~1));
  for (let frame = first; frame < end; frame++, out += stride) {
    const newest = samples + stride * frame;
    const frames = min(frame + 1, WIDEST);
    for (let age = 0; age < frames; age++) {
      v128.store(offsets + vectors(age), f64x2.splat(times ? load<f64>(times + doubles(frame - age)) - load<f64>(times + doubles(frame)) : <f64>-age));
    }
    for (let at: usize = 0, sums = offsets + vectors(WIDEST); at < stride; at += 16, sums += SUMS_BYTES) {
      for (let k: usize = 0; k < 48; k += 16) v128.store(sums + k, f64x2.splat(0));
      v128.store(sums, f64x2.splat(Number.NaN), 48);
    }
    climb(state, derivative, newest, stride, frames, scratch);
    for (let at: usize = 0, sums = offsets + vectors(WIDEST); at < stride; at += 16, sums += SUMS_BYTES) {
      const pivot = v128.load(newest + at);
      const estimate = derivative ? f64x2.mul(v128.load(sums, 48), v128.load64_splat(state, 8)) : f64x2.add(v128.load(sums, 48), pivot);
      v128.store(latest + at, v128.bitselect(estimate, v128.load(latest + at), areFinite(pivot)));
      v128.store(out + at, v128.load(latest + at));
    }
  }
}
