// The steps that let a complex transform serve for real data. Each is one pass over `count` values, at least two
// vectors of them unless it says otherwise.
import { copyRow } from './blocks';
import { squaresOf, valuesOf } from './magnitudes';
import { add, mul, productIm, reverse, splat, sub } from './vector';

const FORWARD = -1;
const INVERSE = -2;

/**
 * For 0 < k < count, with a = from[k] and b = from[count − k], exchanged if the `goal` is `INVERSE`:
 *
 *     to[k] = (a + b*) − i·exp(−πik / count)·(a − b*)
 *
 * Bins k and count − k share their work. The table holds a vector of cosines, then one of sines, from k = 1 on.
 * A goal that is a scale of spectra writes to `toRe` alone what `valuesOf` makes of the bins, with the last three
 * arguments. The goal is a constant once this is inlined.
 */
export function combine<T>(
  goal: i32,
  count: usize,
  table: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
  gain: v128,
  unit: v128,
  exponent: i32,
): void {
  const inverse = goal === INVERSE;
  const middle = (count >> 1) * sizeof<T>();
  let high = count * sizeof<T>() - 16;
  let low: usize = sizeof<T>();
  let entry = table;
  do {
    const lowX = v128.load(re + low);
    const lowY = v128.load(im + low);
    const highX = reverse<T>(v128.load(re + high));
    const highY = reverse<T>(v128.load(im + high));
    const c = v128.load(entry);
    const s = v128.load(entry, 16);
    const sumX = add<T>(lowX, highX);
    const sumY = inverse ? sub<T>(highY, lowY) : sub<T>(lowY, highY);
    const diffX = inverse ? sub<T>(highX, lowX) : sub<T>(lowX, highX);
    const diffY = add<T>(lowY, highY);
    // The difference times −i·(c + is).
    const turnedX = productIm<T>(diffX, diffY, c, s);
    const turnedY = sub<T>(mul<T>(diffY, s), mul<T>(diffX, c));
    const outX = add<T>(sumX, turnedX);
    const outY = add<T>(sumY, turnedY);
    const mirroredX = sub<T>(sumX, turnedX);
    const mirroredY = sub<T>(turnedY, sumY);
    if (goal === FORWARD || inverse) {
      v128.store(toRe + low, outX);
      v128.store(toIm + low, outY);
      v128.store(toRe + high, reverse<T>(mirroredX));
      v128.store(toIm + high, reverse<T>(mirroredY));
    } else {
      v128.store(toRe + low, inline.always(valuesOf<T>(goal, squaresOf<T>(outX, outY), gain, unit, exponent)));
      const mirrored = reverse<T>(squaresOf<T>(mirroredX, mirroredY));
      v128.store(toRe + high, inline.always(valuesOf<T>(goal, mirrored, gain, unit, exponent)));
    }
    low += 16;
    high -= 16;
    entry += 32;
  } while (low <= middle);
}

export function postprocess<T>(count: usize, table: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const x = load<T>(re) as f64;
  const y = load<T>(im) as f64;
  store<T>(toRe, (2 * (x + y)) as T);
  store<T>(toIm, 0);
  store<T>(toRe + count * sizeof<T>(), (2 * (x - y)) as T);
  store<T>(toIm + count * sizeof<T>(), 0);
  inline.always(combine<T>(FORWARD, count, table, re, im, toRe, toIm, splat<T>(1), splat<T>(1), 0));
}

export function preprocess<T>(count: usize, table: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const constant = load<T>(re) as f64;
  const nyquist = load<T>(re + count * sizeof<T>()) as f64;
  store<T>(toRe, (constant + nyquist) as T);
  store<T>(toIm, (constant - nyquist) as T);
  inline.always(combine<T>(INVERSE, count, table, re, im, toRe, toIm, splat<T>(1), splat<T>(1), 0));
}

function zeroRow<T>(bytes: usize, to: usize): void {
  if (bytes < 16) for (let at: usize = 0; at < bytes; at += sizeof<T>()) store<T>(to + at, 0);
  else for (let at: usize = 0; at < bytes; at += 16) v128.store(to + min(at, bytes - 16), splat<T>(0));
}

/** Takes any count, of `lines` side by side. */
export function halve<T>(count: usize, lines: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const row = lines * sizeof<T>();
  const last = (count >> 1) * row;
  inline.always(copyRow<T>(last + row, re, toRe));
  inline.always(copyRow<T>(last + row, im, toIm));
  zeroRow<T>(row, toIm);
  if (count % 2 === 0) zeroRow<T>(row, toIm + last);
}

/** Writes a vector of bins from `low` on, conjugated, and the same at `high`, in reverse order if `reverses`. */
function mirrorVector<T>(
  reverses: bool,
  low: usize,
  high: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
): void {
  const x = v128.load(re + low);
  const y = v128.load(im + low);
  v128.store(toRe + low, x);
  v128.store(toIm + low, v128.neg<T>(y));
  v128.store(toRe + high, reverses ? reverse<T>(x) : x);
  v128.store(toIm + high, reverses ? reverse<T>(y) : y);
}

/** Takes any count, of `lines` side by side. */
export function mirror<T>(count: usize, lines: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const row = lines * sizeof<T>();
  const end = count * row;
  const middle = ((count + 1) >> 1) * row;
  let low = row;
  if (lines === 1) {
    for (; low + 16 <= middle; low += 16)
      inline.always(mirrorVector<T>(true, low, end + row - low - 16, re, im, toRe, toIm));
  }
  for (; low < middle; low += row) {
    let q: usize = 0;
    for (; q + 16 <= row; q += 16) inline.always(mirrorVector<T>(false, low + q, end - low + q, re, im, toRe, toIm));
    for (; q < row; q += sizeof<T>()) {
      const x = load<T>(re + low + q);
      const y = load<T>(im + low + q);
      store<T>(toRe + low + q, x);
      store<T>(toIm + low + q, -(y as f64) as T);
      store<T>(toRe + end - low + q, x);
      store<T>(toIm + end - low + q, y);
    }
  }
  // Bin 0 and the Nyquist bin are real.
  for (let at: usize = 0; at <= (count % 2 === 0 ? middle : 0); at += middle) {
    inline.always(copyRow<T>(row, re + at, toRe + at));
    zeroRow<T>(row, toIm + at);
  }
}
