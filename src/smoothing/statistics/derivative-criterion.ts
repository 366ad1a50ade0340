import type { Backend } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import { isFloat32, type NumericArray } from '../../core/samples.js';
import { type Missing, readSettings } from '../options.js';
import { smooth } from '../smooth.js';
import { type Fit, noiseGains } from './noise-gain.js';
import type { NoiseModel } from './noise-model.js';
import { squaredDistance } from './residuals.js';
import { standardErrors } from './standard-errors.js';
import type { Criterion } from './window-search.js';

export interface DerivativeTrial {
  readonly window: number;
  readonly squaredBias: number;
  readonly error: number;
}

/** A window wide enough to stand for all in the ratio of its edges' variance to its middle's. */
const TYPICAL_WINDOW = 61;
/**
 * The pilot's own noise counts as bias in any window wider than it. This share of the variance makes up for that: more
 * suits smooth signals, and less sharp ones.
 */
const PILOT_NOISE = 0.5;

/** The variance of a fit's estimates, summed over `length` samples, as a function of its window. */
function totalVariances(fit: Fit, noise: NoiseModel, length: number, backend: Backend): (window: number) => number {
  const gainAt = noiseGains(fit, noise.correlation);
  const errors = standardErrors(new Float64Array(TYPICAL_WINDOW), {
    ...fit,
    window: TYPICAL_WINDOW,
    noise: 1,
    backend,
  });
  const edgeExcess = errors.reduce((sum, error) => sum + (error / errors[TYPICAL_WINDOW >> 1]) ** 2 - 1, 0);
  return (window) => noise.variance * gainAt(window).variance * (length + (edgeExcess * window) / TYPICAL_WINDOW);
}

/**
 * Variance plus squared bias. The residuals cannot show a derivative's bias, so it is measured on a `pilot` fit of
 * higher degree, whose own derivative is known.
 */
export function derivativeError(
  y: NumericArray,
  unit: number,
  fit: Fit,
  pilot: Fit & { window: number },
  noise: NoiseModel,
  common: { missing: Missing; backend: Backend },
): Criterion<DerivativeTrial> {
  const samples = isFloat32(y) ? new Float64Array(y) : y;
  const truth = smooth(samples, { ...common, ...pilot });
  const values = smooth(samples, { ...common, ...pilot, derivative: 0 });
  // A fit can swing far inside a gap, where nothing is known of the signal.
  for (let i = 0; common.missing !== 'propagate' && i < y.length; i++) {
    if (Number.isNaN(samples[i])) values[i] = truth[i] = Number.NaN;
  }
  const varianceAt = totalVariances(fit, noise, y.length, common.backend);
  const pilotVariance = totalVariances(pilot, noise, y.length, common.backend)(pilot.window);
  return {
    measure(window) {
      const settings = readSettings(new Check('chooseWindow'), { ...common, ...fit, window });
      const squaredBias = squaredDistance(settings, values, truth, unit);
      const variance = varianceAt(window);
      return { window, squaredBias, error: squaredBias + variance + PILOT_NOISE * Math.min(variance, pilotVariance) };
    },
    isBetter: (trial, best) => trial.error < best.error,
    isHopeless: (trial, best) => trial.squaredBias > 2 * best.error,
  };
}
