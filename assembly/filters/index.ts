// Finite impulse response filters, in double precision. The dot product and the product of spectra are those of the
// other binaries, compiled again so that a bundle that filters needs no smoothing.
import { multiply } from '../fourier/multiply';
import { addLanes, doubles } from '../smoothing/lanes';

export { dot } from '../smoothing/dot';

/** Multiplies a spectrum in place by a response. Each holds `count` real parts, then as many imaginary ones. */
export function applyResponse(spectrum: usize, response: usize, count: i32): void {
  const im = spectrum + doubles(count);
  multiply<f64>(count, count, response, spectrum, im, spectrum, im, f64x2.splat(1));
}

/** The largest magnitude of `count` values, a multiple of 4, or NaN if one is not finite. Cost: one pass. */
export function peak(values: usize, count: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let spoilt = first;
  for (let at = values, end = values + doubles(count); at < end; at += 32) {
    const a = f64x2.abs(v128.load(at));
    const b = f64x2.abs(v128.load(at, 16));
    first = f64x2.pmax(first, a);
    second = f64x2.pmax(second, b);
    spoilt = v128.or(spoilt, v128.or(f64x2.sub(a, a), f64x2.sub(b, b)));
  }
  const most = f64x2.pmax(first, second);
  return v128.any_true(spoilt) ? NaN : max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

/** Adds two taps' products with the two samples from `older` on and their mirror images, from `newer` on. */
function addFolded(sum: v128, taps: v128, older: usize, newer: usize): v128 {
  const mirrored = v128.load(newer);
  return f64x2.add(sum, f64x2.mul(taps, f64x2.add(v128.load(older), v128.shuffle<f64>(mirrored, mirrored, 1, 0))));
}

/**
 * target[i] = Σⱼ w[j]·source[i·factor + j], for 2·half + 1 symmetric taps, of which the first half + 1 are given.
 * `half` is a multiple of 4. The lanes take neighbouring taps, and two outputs share each load of them.
 * Cost: half / 2 vector products for each output.
 */
export function downsample(taps: usize, half: i32, factor: i32, source: usize, target: usize, count: i32): void {
  const middle = doubles(half);
  const centre = load<f64>(taps + middle);
  for (let i = 0; i < count; i += 2) {
    const next = min(i + 1, count - 1);
    const a = source + doubles(i * factor);
    const b = source + doubles(next * factor);
    let a0 = f64x2.splat(0);
    let a1 = a0;
    let b0 = a0;
    let b1 = a0;
    for (let older: usize = 0, newer = 2 * middle - 8; older < middle; older += 32, newer -= 32) {
      const w0 = v128.load(taps + older);
      const w1 = v128.load(taps + older, 16);
      a0 = inline.always(addFolded(a0, w0, a + older, a + newer));
      a1 = inline.always(addFolded(a1, w1, a + older + 16, a + newer - 16));
      b0 = inline.always(addFolded(b0, w0, b + older, b + newer));
      b1 = inline.always(addFolded(b1, w1, b + older + 16, b + newer - 16));
    }
    store<f64>(target + doubles(i), addLanes(f64x2.add(a0, a1)) + centre * load<f64>(a + middle));
    store<f64>(target + doubles(next), addLanes(f64x2.add(b0, b1)) + centre * load<f64>(b + middle));
  }
}
