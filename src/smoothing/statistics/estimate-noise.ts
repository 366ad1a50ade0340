import { type BackendOptions, readBackend } from '../../backend/select.js';
import { Check, show } from '../../core/check.js';
import { checkPositions, isPositions, type Positions, readAxis } from '../../core/positions.js';
import { readSamples, type Samples } from '../../core/samples.js';
import { type NoiseEstimate, noiseOf } from './noise-floor.js';

export type { NoiseEstimate };

export interface EstimateNoiseOptions extends BackendOptions {
  /** The correlation of neighbouring errors, from 0 to below 1, or `'auto'` (default) to estimate it. */
  correlation?: number | 'auto';
  /** The position of each sample, rising or falling, if they are unevenly spaced. */
  x?: Positions;
}

/** The correlation, or nothing if it is to be estimated. */
export function readCorrelation(check: Check, value: unknown = 0): number | undefined {
  const wanted = "a number from 0 to below 1, or 'auto'";
  if (typeof value === 'number' && value >= 0 && value < 1) return value;
  if (typeof value !== 'string') check.refuse('correlation', value, wanted);
  else if (value !== 'auto') check.range(`correlation must be ${wanted}, got ${show(value)}`);
  return undefined;
}

/**
 * Estimates the noise in a signal, with no window to choose. Jumps, peaks, spikes and gaps hardly move the estimate, and
 * a coarse sensor's noise is at least that of its rounding. What could be either a quick signal or correlated noise
 * counts as signal. It takes 14 samples to tell the noise, and about 180 to tell its correlation.
 *
 * @example
 * const { noise, correlation } = estimateNoise(y);
 *
 * @throws TypeError or RangeError for bad arguments.
 */
export function estimateNoise(y: Samples, options?: EstimateNoiseOptions): NoiseEstimate {
  const check = new Check('estimateNoise');
  const given = check.options(options, ['correlation', 'x', 'backend']);
  const known = given.correlation === undefined ? undefined : readCorrelation(check, given.correlation);
  readBackend(check, given.backend);
  const samples = readSamples(check, 'y', y);
  if (given.x === undefined) return noiseOf(samples, undefined, known);
  if (isPositions(check, 'x', given.x) && given.x.length !== samples.length) {
    check.range(`x must have the length of y, ${samples.length}, got ${given.x.length}`);
  }
  check.done();
  const axis = readAxis(check, 'x', given.x);
  checkPositions(check, axis);
  check.done();
  return noiseOf(samples, axis.x, known);
}
