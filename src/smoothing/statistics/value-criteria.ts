// Two estimates of a window's error in the values, each from its residuals.
import { type Fit, noiseGains } from './noise-gain.js';
import type { NoiseModel } from './noise-model.js';
import { LEAST_FREEDOM, type Residuals } from './residuals.js';
import type { Criterion } from './window-search.js';

export interface ValueTrial {
  readonly window: number;
  readonly sumOfSquares: number;
  /** The samples, less the covariance of their noise with their estimates in units of its variance. */
  readonly freedom: number;
  /** The variance of the noise, if the residuals hold nothing else. */
  readonly variance: number;
}

/** Residuals below this share of the signal's range are rounding, and should not decide between windows. */
const RESOLUTION = 1e-12;
/** Residuals whose variance is over this many times what the noise model expects hold some signal. */
const MODEL_TOLERANCE = 2;
/** Bias has set in once the residuals suggest this many times the variance that they did at the best window. */
const BIASED = 3;
/** A variance is level if it changes by less than this share of the gain in freedom. */
const LEVEL = 0.1;

function measurer(residuals: Residuals, fit: Fit, correlation: number): Criterion<ValueTrial>['measure'] {
  const gainAt = noiseGains(fit, correlation);
  const odds = (share: number) => share / (1 - share);
  return (window) => {
    const { sumOfSquares, freedom: white, untraced } = residuals.measure(window);
    if (!(white > LEAST_FREEDOM)) return undefined;
    if (correlation === 0) return { window, sumOfSquares, freedom: untraced, variance: sumOfSquares / white };
    // The residuals know of edges and gaps, and the gain knows of correlation. Scaling the odds joins the two.
    const { leverage, covariance, variance } = gainAt(window);
    const freedom = residuals.count / (1 + ((residuals.count / untraced - 1) * odds(covariance)) / odds(leverage));
    const expected = (freedom * (1 - 2 * covariance + variance)) / (1 - covariance);
    return expected > 0 ? { window, sumOfSquares, freedom, variance: sumOfSquares / expected } : undefined;
  };
}

/**
 * While the residuals hold only noise, their variance stays level, and each wider window wins by its freedom alone. The
 * last of two steps gains over a third of what both do, so a change in variance of less than that cannot undo it.
 */
const overtakes = (trial: ValueTrial, best: ValueTrial): boolean =>
  Math.abs(trial.variance / best.variance - 1) < LEVEL * (1 - best.freedom / trial.freedom);

/** Generalised cross-validation, for uncorrelated noise. */
export function crossValidation(residuals: Residuals, fit: Fit): Criterion<ValueTrial> {
  const { count } = residuals;
  const score = ({ sumOfSquares, freedom }: ValueTrial) =>
    Math.max(sumOfSquares, count * RESOLUTION ** 2) / freedom ** 2;
  return {
    measure: measurer(residuals, fit, 0),
    overtakes,
    isBetter: (trial, best) => score(trial) < score(best),
    // No score is below sumOfSquares / count², and once bias has set in, wider windows only add to it.
    isHopeless: (trial, best) => trial.sumOfSquares / count ** 2 > 2 * score(best),
  };
}

/** The variance of the noise, by a trial's residuals as far as the model bears them out. */
export const varianceWithin = (model: NoiseModel, { variance }: ValueTrial): number =>
  Math.min(variance, MODEL_TOLERANCE * model.variance);

/**
 * Mallows's Cp, with the noise taken from the best window so far. Cross-validation would take it from each window
 * itself, and with correlated noise that lets a wide one pass the whole signal off as noise.
 */
export function mallows(residuals: Residuals, fit: Fit, model: NoiseModel): Criterion<ValueTrial> {
  const noiseAt = (best: ValueTrial) => Math.max(varianceWithin(model, best), RESOLUTION ** 2);
  const score = ({ sumOfSquares, freedom }: ValueTrial, noise: number) => sumOfSquares - 2 * noise * freedom;
  return {
    measure: measurer(residuals, fit, model.correlation),
    overtakes,
    isBetter: (trial, best) => score(trial, noiseAt(best)) < score(best, noiseAt(best)),
    isHopeless: (trial, best) =>
      trial.variance > BIASED * noiseAt(best) ||
      trial.sumOfSquares - 2 * noiseAt(best) * residuals.count > score(best, noiseAt(best)),
  };
}
