// The dot product: target[i] = Σⱼ w[j]·source[i + j·lines], in double or in single precision.
//
// Weights with w[window − 1 − j] = ±w[j] are folded, which halves the multiplications. Four vectors of neighbouring
// outputs stay in registers while the taps pass, so interleaved lines are vectorised across lines with no shuffle. V8
// puts all of a tap's loads first, so more sums than four would spill on x86-64. The pivot is a window's first sample.
// Cost: one load a tap for each vector of outputs.
import { PIVOT_NONE, PIVOT_RESTORE } from '../../src/backend/smoothing-constants';
import { doubles } from './lanes';

function plus<T>(sum: v128, w: v128, y: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(w, y));
}

function single<T>(pivoted: bool, at: usize, pivot: v128): v128 {
  return pivoted ? v128.sub<T>(v128.load(at), pivot) : v128.load(at);
}

/** With a pivot, the weights are never odd: differences of samples need none. */
function folded<T>(pivoted: bool, older: usize, newer: usize, sign: v128, pivot: v128): v128 {
  if (!pivoted) return plus<T>(v128.load(older), sign, v128.load(newer));
  return v128.add<T>(v128.sub<T>(v128.load(older), pivot), v128.sub<T>(v128.load(newer), pivot));
}

/** Needs a `count` of four vectors. Returns the sum of all outputs, lane by lane, in single precision. */
// biome-ignore format: one line keeps the signatures comparable
function inVectors<T>(pivoted: bool, restore: bool, weights: usize, window: i32, symmetry: i32, source: usize, target: usize, count: i32, lines: i32): v128 {
  const size = sizeof<T>();
  const stride = size * lines;
  const span = stride * (window - 1);
  const pairs = symmetry === 0 ? 0 : window >> 1;
  const foldedEnd = weights + size * pairs;
  const singleEnd = weights + size * (window - pairs);
  const sign = v128.splat<T>(<T>symmetry);
  const zero = f64x2.splat(0);
  const last = size * count - 64;
  let total = zero;
  // The last four vectors overlap the ones before, which is cheaper than a remainder loop.
  for (let next: usize = 0; next < last + 64; next += 64) {
    const offset = min(next, last);
    let older = source + offset;
    let tap = weights;
    const p0 = pivoted ? v128.load(older, 0) : zero;
    const p1 = pivoted ? v128.load(older, 16) : zero;
    const p2 = pivoted ? v128.load(older, 32) : zero;
    const p3 = pivoted ? v128.load(older, 48) : zero;
    let s0 = zero;
    let s1 = zero;
    let s2 = zero;
    let s3 = zero;
    for (let newer = older + span; tap < foldedEnd; tap += size, older += stride, newer -= stride) {
      const w = v128.load_splat<T>(tap);
      s0 = plus<T>(s0, w, inline.always(folded<T>(pivoted, older, newer, sign, p0)));
      s1 = plus<T>(s1, w, inline.always(folded<T>(pivoted, older + 16, newer + 16, sign, p1)));
      s2 = plus<T>(s2, w, inline.always(folded<T>(pivoted, older + 32, newer + 32, sign, p2)));
      s3 = plus<T>(s3, w, inline.always(folded<T>(pivoted, older + 48, newer + 48, sign, p3)));
    }
    for (; tap < singleEnd; tap += size, older += stride) {
      const w = v128.load_splat<T>(tap);
      s0 = plus<T>(s0, w, inline.always(single<T>(pivoted, older, p0)));
      s1 = plus<T>(s1, w, inline.always(single<T>(pivoted, older + 16, p1)));
      s2 = plus<T>(s2, w, inline.always(single<T>(pivoted, older + 32, p2)));
      s3 = plus<T>(s3, w, inline.always(single<T>(pivoted, older + 48, p3)));
    }
    if (pivoted && restore) {
      s0 = v128.add<T>(s0, p0);
      s1 = v128.add<T>(s1, p1);
      s2 = v128.add<T>(s2, p2);
      s3 = v128.add<T>(s3, p3);
    }
    if (size === 4) total = f32x4.add(total, f32x4.add(f32x4.add(s0, s1), f32x4.add(s2, s3)));
    v128.store(target + offset, s0, 0);
    v128.store(target + offset, s1, 16);
    v128.store(target + offset, s2, 32);
    v128.store(target + offset, s3, 48);
  }
  return total;
}

// biome-ignore format: one line keeps the signatures comparable
function eitherWay<T>(weights: usize, window: i32, symmetry: i32, pivoting: i32, source: usize, target: usize, count: i32, lines: i32): v128 {
  if (pivoting === PIVOT_NONE || symmetry < 0) return inline.always(inVectors<T>(false, false, weights, window, symmetry, source, target, count, lines));
  return inline.always(inVectors<T>(true, pivoting === PIVOT_RESTORE, weights, window, symmetry, source, target, count, lines));
}

// biome-ignore format: one line keeps the signatures comparable
export function dot(weights: usize, window: i32, symmetry: i32, pivoting: i32, source: usize, target: usize, count: i32, lines: i32): void {
  if (count >= 8) eitherWay<f64>(weights, window, symmetry, pivoting, source, target, count, lines);
  const pairs = symmetry === 0 ? 0 : window >> 1;
  const stride = doubles(lines);
  for (let i = 0; count < 8 && i < count; i++) {
    const first = source + doubles(i);
    const pivot = pivoting === PIVOT_NONE || symmetry < 0 ? 0 : load<f64>(first);
    let sum: f64 = 0;
    for (let j = 0; j < window - pairs; j++) {
      let y = load<f64>(first + stride * j) - pivot;
      if (j < pairs) y += <f64>symmetry * (load<f64>(first + stride * (window - 1 - j)) - pivot);
      sum += load<f64>(weights + doubles(j)) * y;
    }
    store<f64>(target + doubles(i), pivoting === PIVOT_RESTORE ? sum + pivot : sum);
  }
}

// biome-ignore format: one line keeps the signatures comparable
export function dotSingle(weights: usize, window: i32, symmetry: i32, pivoting: i32, source: usize, target: usize, count: i32, lines: i32): bool {
  const total = eitherWay<f32>(weights, window, symmetry, pivoting, source, target, count, lines);
  return i32x4.all_true(f32x4.eq(f32x4.sub(total, total), f32x4.splat(0)));
}
