import type { NumericArray } from '../../core/samples.js';

/** Enough differences to know their mean square to a few percent. Longer signals are sampled. */
const MOST = 4096;
const GOLDEN = 0.618033988749895;

/** The binomial coefficients, with their signs, of first and fourth differences. */
export const FIRST: readonly number[] = [-1, 1];
export const FOURTH: readonly number[] = [1, -4, 6, -4, 1];

/**
 * The squares of differences between samples `lag` apart, in units of `unit`. They are spread over the whole signal at
 * irregular places, so as not to fall in step with it. Those that touch a gap are left out.
 */
export function squaredDifferences(
  y: NumericArray,
  unit: number,
  coefficients: readonly number[],
  lag: number,
): Float64Array {
  const places = Math.max(0, y.length - (coefficients.length - 1) * lag);
  const squares = new Float64Array(Math.min(places, MOST));
  const stride = places / squares.length;
  let count = 0;
  for (let k = 0, jitter = 0; k < squares.length; k++, jitter += GOLDEN) {
    const first = Math.floor((k + jitter - Math.floor(jitter)) * stride);
    let sum = 0;
    for (let j = 1; j < coefficients.length; j++) sum += coefficients[j] * (y[first + j * lag] - y[first]);
    if (!Number.isNaN(sum)) squares[count++] = (sum / unit) ** 2;
  }
  return squares.subarray(0, count);
}
