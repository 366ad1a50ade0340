// The peaks that a person would point to, when no prominence is given.
import { type Backend, type Peak, smooth, smoothingWeights } from '../../index.js';
import { countGaps } from '../input/gaps.js';
import { rounded } from '../words.js';
import { medianOf, noiseBesideTone } from './features.js';
import { leastError } from './window.js';

/** Fewer rows than this do not show their noise. */
const FEWEST_ROWS = 20;
/** A peak below this share of the greatest prominence is lost in a plot of the whole signal. */
const VISIBLE = 0.01;
/** The median size of normal noise, in standard deviations. */
const MEDIAN_SIZE = 0.6745;

/**
 * The standard deviation of the noise in a signal, or of what a `fit` leaves of it. It is taken from the residuals of the
 * chosen window: `estimateNoise` would change which peaks are listed.
 */
export function noiseOf(values: Float64Array, backend: Backend, fit?: { window: number; degree?: number }): number {
  if (values.length - countGaps(values) < FEWEST_ROWS) return 0;
  const { window, noise, correlation } = leastError(values, { correlation: 'auto', backend });
  const fitted = (samples: number) => smooth(values, { window: samples, missing: 'skip', backend });
  const besideTone = noiseBesideTone(values, fitted(Math.max(window, FEWEST_ROWS - 1)));
  if (besideTone !== undefined) return besideTone;
  // A window within the reach of the correlation keeps what is correlated, so that counts as signal here too.
  if (window * (1 - correlation) < 1.5) return leastError(values, { backend }).noise;
  // The median residual takes no notice of a few sharp peaks. But it is 0 for a coarse sensor, and too low in a short
  // window, so it only lowers the estimate so far.
  const estimates = fitted(window);
  const typical =
    medianOf(values.length, (row) => Math.abs(values[row] - estimates[row])) /
    MEDIAN_SIZE /
    Math.sqrt(1 - 2.25 / window);
  const sigma = Math.max(noise / Math.SQRT2, Math.min(noise, typical || 0));
  const white = fit ? smoothingWeights(fit).reduce((sum, weight) => sum + weight * weight, 0) : 1;
  return sigma * Math.sqrt(Math.min(1, (white * (1 + correlation)) / (1 - correlation)));
}

/** Three times the prominence of a ripple, such as mains hum: many peaks of one size, far below the greatest. */
function aboveRipple(sorted: Float64Array): number {
  const [low, median, high, greatest] = [0.25, 0.5, 0.75, 1].map(
    (share) => sorted[Math.floor(share * (sorted.length - 1))],
  );
  return sorted.length >= 50 && high < 2 * low && greatest > 8 * median ? 3 * median : 0;
}

/**
 * Equal samples on one rounded top each have its whole prominence. Of those that no dip of `least` parts, this keeps the
 * middle one.
 */
function withoutTwins(peaks: readonly Peak[], values: Float64Array, least: number): Peak[] {
  const areTwins = ({ index: first }: Peak, { index: last }: Peak) =>
    values[first] === values[last] &&
    values.subarray(first, last).every((value) => Math.abs(value - values[first]) < least);
  const kept: Peak[] = [];
  for (let first = 0, end = 1; first < peaks.length; first = end++) {
    while (end < peaks.length && areTwins(peaks[end - 1], peaks[end])) end++;
    kept.push(peaks[(first + end - 1) >> 1]);
  }
  return kept;
}

/** The peaks of `values` that stand clear of its `noise`. `find` gives those of a least prominence. */
export function plainPeaks(values: Float64Array, noise: number, find: (prominence: number) => Peak[]) {
  // Noise reaches about √(2 ln n) standard deviations each way, and a prominence runs from a trough to a crest.
  const reach = 2 * Math.sqrt(2 * Math.log(values.length)) * noise || 0;
  const clear = find(reach);
  const sorted = Float64Array.from(clear, (peak) => peak.prominence).sort();
  const bounds: [number, string][] = [
    [reach, noise > 0 ? `to clear noise of ${rounded(noise, 2)}` : 'as no noise can be measured'],
    [aboveRipple(sorted), 'to clear the noise and a ripple'],
    [VISIBLE * (sorted.at(-1) ?? 0), `${100 * VISIBLE}% of the greatest, which clears the noise`],
  ];
  const [prominence, reason] = bounds.reduce((most, bound) => (bound[0] > most[0] ? bound : most));
  const peaks = clear.filter((peak) => peak.prominence >= prominence);
  return { prominence, reason, peaks: withoutTwins(peaks, values, prominence) };
}
