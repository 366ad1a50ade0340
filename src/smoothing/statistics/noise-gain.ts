import type { FitTaper } from '../../polynomial/design.js';
import { smoothingWeights } from '../weights.js';

/** A centred fit, but for its window. */
export interface Fit {
  readonly degree: number;
  readonly derivative: number;
  readonly taper: FitTaper;
}

/** What a centred fit makes of noise of variance 1 whose correlation at a distance of k samples is ρ^k. */
export interface NoiseGain {
  /** The weight of the sample at the estimate. */
  readonly leverage: number;
  /** The covariance of the estimate with that sample's noise. */
  readonly covariance: number;
  /** The variance of the estimate. */
  readonly variance: number;
}

/** Wider windows have the shape of this one, stretched. */
const WIDEST = 101;

/** How many times denser than white noise such noise is at low frequencies. */
export const densityOf = (correlation: number): number => (1 + correlation) / (1 - correlation);
/** The inverse of {@link densityOf}, and 0 below 1. */
export const correlationOf = (density: number): number => Math.max(0, (density - 1) / (density + 1));

function gainOf(weights: Float64Array, correlation: number): NoiseGain {
  const middle = weights.length >> 1;
  let covariance = 0;
  let variance = 0;
  for (let j = 0, earlier = 0; j < weights.length; j++) {
    covariance += weights[j] * correlation ** Math.abs(j - middle);
    variance += weights[j] * (weights[j] + 2 * earlier);
    earlier = correlation * (earlier + weights[j]);
  }
  return { leverage: weights[middle], covariance, variance };
}

/** The gain of a fit as a function of its window, at a cost that does not grow with the window. */
export function noiseGains(fit: Fit, correlation: number): (window: number) => NoiseGain {
  let widest: Float64Array | undefined;
  return (window) => {
    if (window <= WIDEST) return gainOf(smoothingWeights({ ...fit, window }), correlation);
    widest ??= smoothingWeights({ ...fit, window: WIDEST });
    // The means of runs of `stretch` samples are noise of the same kind, with that many times less density.
    const stretch = window / WIDEST;
    const density = densityOf(correlation) / stretch;
    const { leverage, covariance, variance } = gainOf(widest, correlationOf(density));
    const [power, slope] = [Math.min(1, density), stretch ** -fit.derivative];
    return {
      leverage: (leverage * slope) / stretch,
      covariance: covariance * power * slope,
      variance: variance * power * slope ** 2,
    };
  };
}
