// Telling peaks from the noise on them.
import type { NumericArray } from '../core/samples.js';
import { noiseOf } from '../smoothing/statistics/noise-floor.js';

/**
 * How many standard deviations so many samples of noise span. It goes about √(2 ln n) each way, and a prominence runs
 * from a trough to a crest.
 */
export const noiseSpan = (length: number): number => 2 * Math.sqrt(2 * Math.log(length));

/** A prominence that the noise in these samples seldom reaches. The last factor allows for the error of the estimate. */
export function noiseProminence(samples: NumericArray, x: NumericArray | undefined): number {
  const { length } = samples;
  const { noise } = noiseOf(samples, x);
  return noise && noiseSpan(length) * noise * (1 + 2 / Math.sqrt(length));
}

/**
 * Equal samples on one top each have its whole prominence. Of such `peaks` that no dip of `least` parts, this keeps the
 * middle one.
 */
export function withoutTwins<T>(
  peaks: ArrayLike<T>,
  indexOf: (peak: T) => number,
  heights: Float64Array,
  least: number,
): T[] {
  const areTwins = (first: number, last: number) =>
    heights[first] === heights[last] &&
    heights.subarray(first, last).every((height) => Math.abs(height - heights[first]) < least);
  const kept: T[] = [];
  for (let first = 0, end = 1; first < peaks.length; first = end++) {
    while (end < peaks.length && areTwins(indexOf(peaks[end - 1]), indexOf(peaks[end]))) end++;
    kept.push(peaks[(first + end - 1) >> 1]);
  }
  return kept;
}
