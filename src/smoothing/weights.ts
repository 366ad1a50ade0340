import { Check } from '../core/check.js';
import type { Owned } from '../core/samples.js';
import { rippleForward, toForwardDifferences } from '../polynomial/differences.js';
import { evaluate, quotient } from '../polynomial/exact.js';
import { centred } from '../polynomial/gram.js';
import { weightPolynomial } from '../polynomial/weight-polynomial.js';
import { FIT_OPTIONS, type FitOptions, readSettings, type Settings } from './options.js';

function weightsOf(settings: Settings): Owned<Float64Array> {
  const { window, scale } = settings;
  const { coefficients, denominator } = weightPolynomial(settings);
  const diagonal = toForwardDifferences(coefficients.map((_, j) => evaluate(coefficients, centred(j, window))));
  const weights = new Float64Array(window);
  for (let j = 0; j < window; j++) {
    // Adding 0 turns the −0 of a negative step into 0.
    weights[j] = quotient(diagonal[0], denominator) * scale + 0;
    rippleForward(diagonal);
  }
  return weights;
}

/**
 * The weights that `smooth` applies to a full window, oldest sample first. They are worked out exactly, then rounded.
 *
 * @example
 * smoothingWeights({ window: 5, derivative: 1 }); // [-0.2, -0.1, 0, 0.1, 0.2]
 *
 * @throws TypeError or RangeError, listing every bad option.
 */
export function smoothingWeights(options: FitOptions): Owned<Float64Array> {
  const check = new Check('smoothingWeights');
  const settings = readSettings(check, check.options(options, FIT_OPTIONS));
  check.done();
  return weightsOf(settings);
}
