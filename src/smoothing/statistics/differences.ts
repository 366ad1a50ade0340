import type { NumericArray } from '../../core/samples.js';

/** Enough differences to know their mean square to a few percent. Longer signals are sampled. */
export const MOST_DIFFERENCES = 4096;
const GOLDEN = 0.618033988749895;

/** The binomial coefficients, with their signs, of fourth and eighth differences. */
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

/** The square of the divided difference of samples `first`, `first + lag` …, whose weights have a norm of 1. */
type DividedSquare = (y: NumericArray, x: NumericArray, unit: number, first: number, lag: number) => number;

function dividedSquareOf(order: number): DividedSquare {
  const at = new Float64Array(order + 1);
  return (y, x, unit, first, lag) => {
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
    return (sum / norm) * sum;
  };
}

/** Order 4, which is nearly all the work. Over a common denominator, a weight is the product of the other samples' distances. */
const fourthDividedSquare: DividedSquare = (y, x, unit, first, lag) => {
  const origin = x[first];
  const span = x[first + 4 * lag] - origin || 1;
  const a = Math.max((x[first + lag] - origin) / span, TIE);
  const b = Math.max((x[first + 2 * lag] - origin) / span, a + TIE);
  const c = Math.max((x[first + 3 * lag] - origin) / span, b + TIE);
  const d = Math.max((x[first + 4 * lag] - origin) / span, c + TIE);
  const bcd = (c - b) * (d - b) * (d - c);
  const w0 = (b - a) * (c - a) * (d - a) * bcd;
  const w1 = b * c * d * bcd;
  const w2 = a * c * d * (c - a) * (d - a) * (d - c);
  const w3 = a * b * d * (b - a) * (d - a) * (d - b);
  const w4 = a * b * c * (b - a) * (c - a) * (c - b);
  const base = y[first];
  const even = w2 * ((y[first + 2 * lag] - base) / unit) + w4 * ((y[first + 4 * lag] - base) / unit);
  const sum = even - w1 * ((y[first + lag] - base) / unit) - w3 * ((y[first + 3 * lag] - base) / unit);
  return (sum / (w0 * w0 + w1 * w1 + w2 * w2 + w3 * w3 + w4 * w4)) * sum;
};

/**
 * The same as `squaredDifferences` for samples at positions `x`: divided differences, which cancel a polynomial on any
 * axis, scaled to pass as much white noise as the `coefficients` do.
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
  const general = order === 4 ? undefined : dividedSquareOf(order);
  let count = 0;
  for (let k = 0; k < squares.length; k++) {
    const first = placeOf(k, stride);
    const square = general ? general(y, x, unit, first, lag) : fourthDividedSquare(y, x, unit, first, lag);
    if (!Number.isNaN(square)) squares[count++] = square * power;
  }
  return squares.subarray(0, count);
}
