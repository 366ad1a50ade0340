// From bins to the values of a spectrum, a vector at a time.
import { decibels } from './decibels';
import { add, mul } from './vector';

export const AMPLITUDE = 0;
export const POWER = 1;
export const DECIBELS = 2;

export function squaresOf<T>(re: v128, im: v128): v128 {
  return add<T>(mul<T>(re, re), mul<T>(im, im));
}

/** The values of squares times `gain · unit²`, where `unit` is 2^exponent. `scale` is a constant once this is inlined. */
export function valuesOf<T>(scale: i32, squares: v128, gain: v128, unit: v128, exponent: i32): v128 {
  const scaled = mul<T>(squares, gain);
  if (scale === DECIBELS) return inline.always(decibels<T>(scaled, (2 * exponent) as f64));
  return scale === AMPLITUDE ? mul<T>(v128.sqrt<T>(scaled), unit) : mul<T>(mul<T>(scaled, unit), unit);
}
