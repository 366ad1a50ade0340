// The steps that let a complex transform serve for real data. Each is one pass over `count` values, at least two
// vectors of them unless it says otherwise.
import { copyRun } from './blocks';
import { add, mul, productIm, reverse, sub } from './vector';

/**
 * For 0 < k < count, with a = from[k] and b = from[count − k], exchanged if `inverse`:
 *
 *     to[k] = (a + b*) − i·exp(−πik / count)·(a − b*)
 *
 * Bins k and count − k share their work. The table holds a vector of cosines, then one of sines, from k = 1 on.
 */
function combine<T>(inverse: bool, count: usize, table: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const middle = (count >> 1) * sizeof<T>();
  let high = count * sizeof<T>() - 16;
  for (let low: usize = sizeof<T>(), entry = table; low <= middle; low += 16, high -= 16, entry += 32) {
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
    v128.store(toRe + low, add<T>(sumX, turnedX));
    v128.store(toIm + low, add<T>(sumY, turnedY));
    v128.store(toRe + high, reverse<T>(sub<T>(sumX, turnedX)));
    v128.store(toIm + high, reverse<T>(sub<T>(turnedY, sumY)));
  }
}

export function postprocess<T>(count: usize, table: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const x = load<T>(re) as f64;
  const y = load<T>(im) as f64;
  store<T>(toRe, (2 * (x + y)) as T);
  store<T>(toIm, 0);
  store<T>(toRe + count * sizeof<T>(), (2 * (x - y)) as T);
  store<T>(toIm + count * sizeof<T>(), 0);
  inline.always(combine<T>(false, count, table, re, im, toRe, toIm));
}

export function preprocess<T>(count: usize, table: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const constant = load<T>(re) as f64;
  const nyquist = load<T>(re + count * sizeof<T>()) as f64;
  store<T>(toRe, (constant + nyquist) as T);
  store<T>(toIm, (constant - nyquist) as T);
  inline.always(combine<T>(true, count, table, re, im, toRe, toIm));
}

/** Takes any count, of `lines` side by side. */
export function halve<T>(count: usize, lines: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const run = lines * sizeof<T>();
  const last = (count >> 1) * run;
  inline.always(copyRun<T>(last + run, re, toRe));
  inline.always(copyRun<T>(last + run, im, toIm));
  for (let q: usize = 0; q < run; q += sizeof<T>()) {
    store<T>(toIm + q, 0);
    if (count % 2 === 0) store<T>(toIm + last + q, 0);
  }
}

/** Takes any count, of `lines` side by side. */
export function mirror<T>(count: usize, lines: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const run = lines * sizeof<T>();
  const end = count * run;
  for (let low = run, high = end - run; low < high; low += run, high -= run) {
    let q: usize = 0;
    for (; q + 16 <= run; q += 16) {
      v128.store(toRe + high + q, v128.load(re + low + q));
      v128.store(toIm + high + q, v128.load(im + low + q));
    }
    for (; q < run; q += sizeof<T>()) {
      store<T>(toRe + high + q, load<T>(re + low + q));
      store<T>(toIm + high + q, load<T>(im + low + q));
    }
  }
  halve<T>(count, lines, re, im, toRe, toIm);
  const below = ((count + 1) >> 1) * run;
  let at = run;
  for (; at + 16 <= below; at += 16) v128.store(toIm + at, v128.neg<T>(v128.load(toIm + at)));
  for (; at < below; at += sizeof<T>()) store<T>(toIm + at, -(load<T>(toIm + at) as f64) as T);
}
