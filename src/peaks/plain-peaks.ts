// The peaks that a person would point to, when no prominence is given.
import { countGaps, extentOf } from '../core/extent.js';
import { type Backend, findPeaks, type Peak, smooth, smoothingWeights } from '../index.js';
import { leastError } from '../smoothing/statistics/faithful-window.js';
import { medianOf, noiseBesideTone } from '../smoothing/statistics/features.js';
import { noiseSpan, withoutTwins } from './noisy-peaks.js';

/** Fewer rows than this do not show their noise. */
const FEWEST_ROWS = 20;
/** A peak below this share of the greatest prominence is lost in a plot of the whole signal. */
export const VISIBLE = 0.01;
/** The median size of normal noise, in standard deviations. */
const MEDIAN_SIZE = 0.6745;

/**
 * The standard deviation of the noise in a signal, or of what a `fit` leaves of it. It is taken from the residuals of the
 * chosen window: `estimateNoise` would change which peaks are listed.
 */
export function residualNoise(
  values: Float64Array,
  backend: Backend,
  fit?: { window: number; degree?: number },
): number {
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

/** The peaks of `values` that stand clear of its `noise`. `find` gives those of a least prominence. */
export function plainPeaks(values: Float64Array, noise: number, find: (prominence: number) => Peak[]) {
  const reach = noiseSpan(values.length) * noise || 0;
  const clear = find(reach);
  const sorted = Float64Array.from(clear, (peak) => peak.prominence).sort();
  const bounds: [number, 'noise' | 'ripple' | 'visible'][] = [
    [reach, 'noise'],
    [aboveRipple(sorted), 'ripple'],
    [VISIBLE * (sorted[sorted.length - 1] ?? 0), 'visible'],
  ];
  const [prominence, bound] = bounds.reduce((most, each) => (each[0] > most[0] ? each : most));
  const peaks = clear.filter((peak) => peak.prominence >= prominence);
  return { prominence, bound, peaks: withoutTwins(peaks, ({ index }) => index, values, prominence) };
}

/** Whether the signal keeps to the top of its range and dips from there, as a transmission spectrum does. */
export function hangsDown(values: Float64Array): boolean {
  const [low, high] = extentOf(values);
  const mean = values.reduce((sum, value) => sum + (value || 0), 0) / (values.length - countGaps(values));
  return mean - low > 5 * (high - mean) && findPeaks(values, { minima: true, prominence: (high - low) / 2 }).length > 0;
}
