// Telling peaks from the noise on them.
import type { NumericArray } from '../core/samples.js';
import { noiseOf } from '../smoothing/statistics/noise-floor.js';
import type { Extrema } from './extrema.js';

/**
 * A prominence that the noise in these samples seldom reaches. Noise goes about √(2 ln n) standard deviations each way,
 * and a prominence runs from a trough to a crest. The last factor allows for the error of the estimate.
 */
export function noiseProminence(samples: NumericArray, x: NumericArray | undefined): number {
  const { length } = samples;
  const { noise } = noiseOf(samples, x);
  return noise && 2 * Math.sqrt(2 * Math.log(length)) * noise * (1 + 2 / Math.sqrt(length));
}

/**
 * Equal samples on one top each have its whole prominence. Of such `peaks` that no dip of `least` parts, this keeps the
 * middle one.
 */
export function withoutTwins(peaks: Uint32Array, { heights }: Extrema, least: number): Uint32Array<ArrayBuffer> {
  const areTwins = (first: number, last: number) =>
    heights[first] === heights[last] &&
    heights.subarray(first, last).every((height) => Math.abs(height - heights[first]) < least);
  const kept: number[] = [];
  for (let first = 0, end = 1; first < peaks.length; first = end++) {
    while (end < peaks.length && areTwins(peaks[end - 1], peaks[end])) end++;
    kept.push(peaks[(first + end - 1) >> 1]);
  }
  return Uint32Array.from(kept);
}
