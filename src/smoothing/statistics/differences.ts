import type { NumericArray } from '../../core/samples.js';

/** Enough differences to know their mean square to a few percent. Longer signals are sampled. */
export const MOST_DIFFERENCES = 4096;
const GOLDEN = 0.618033988749895;

/** The binomial coefficients, with their signs, of first, fourth and eighth differences. */
export const FIRST: readonly number[] = [-1, 1];
export const FOURTH: readonly number[] = [1, -4, 6, -4, 1];
export const EIGHTH: readonly number[] = [1, -8, 28, -56, 70, -56, 28, -8, 1];

/** The `k`th of some places `stride` apart on average. They are irregular, so as not to fall in step with a signal. */
export const placeOf = (k: number, stride: number): number => ((k + (k * GOLDEN - ((k * GOLDEN) | 0))) * stride) >>> 0;

/**
 * The squares of differences between samples `lag` apart, in units of `unit`. They are spread over the whole signal.
 * Those that touch a gap are left out.
 */
export function squaredDifferences(
  y: NumericArray,
  unit: number,
  coefficients: readonly number[],
  lag: number,
): Float64Array {
  const places = Math.max(0, y.length - (coefficients.length - 1) * lag);
  const squares = new Float64Array(Math.min(places, MOST_DIFFERENCES));
  const stride = places / squares.length;
  let count = 0;
  for (let k = 0; k < squares.length; k++) {
    const first = placeOf(k, stride);
    let sum = 0;
    const origin = y[first];
    for (let j = 1, at = first + lag; j < coefficients.length; j++, at += lag)
      sum += coefficients[j] * (y[at] - origin);
    if (!Number.isNaN(sum)) squares[count++] = (sum / unit) ** 2;
  }
  return squares.subarray(0, count);
}

/** The sum of the squares of the coefficients: the variance of such a difference of unit white noise. */
export const powerOf = (coefficients: readonly number[]): number => coefficients.reduce((sum, c) => sum + c * c, 0);

/** Samples at one position count as this share of a difference's span apart. */
const TIE = 1e-12;

/**
 * The same for samples at positions `x`: divided differences, which cancel a polynomial on any axis, scaled to pass as
 * much white noise as the `coefficients` do.
 */
export function squaredDividedDifferences(
  y: NumericArray,
  x: NumericArray,
  unit: number,
  coefficients: readonly number[],
  lag: number,
): Float64Array {
  const order = coefficients.length - 1;
  const power = powerOf(coefficients);
  const places = Math.max(0, y.length - order * lag);
  const squares = new Float64Array(Math.min(places, MOST_DIFFERENCES));
  const stride = places / squares.length;
  const at = new Float64Array(order + 1);
  let count = 0;
  for (let k = 0; k < squares.length; k++) {
    const first = placeOf(k, stride);
    const span = x[first + order * lag] - x[first] || 1;
    for (let j = 1; j <= order; j++) at[j] = Math.max((x[first + j * lag] - x[first]) / span, at[j - 1] + TIE);
    let sum = 0;
    let norm = 0;
    for (let j = 0; j <= order; j++) {
      let product = 1;
      for (let i = 0; i <= order; i++) if (i !== j) product *= at[j] - at[i];
      const weight = 1 / product;
      sum += weight * ((y[first + j * lag] - y[first]) / unit);
      norm += weight * weight;
    }
    if (!Number.isNaN(sum)) squares[count++] = (sum / norm) * sum * power;
  }
  return squares.subarray(0, count);
}
