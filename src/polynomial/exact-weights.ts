import { Check } from '../core/check.js';
import { type FitTaper, readDesign } from './design.js';
import { rippleForward, toForwardDifferences } from './differences.js';
import { evaluate } from './exact.js';
import { centred } from './gram.js';
import { MAX_EXACT_DEGREE, MAX_EXACT_WINDOW, reduce } from './rational.js';
import { walk } from './walk.js';
import { weightPolynomial } from './weight-polynomial.js';

/** Options of {@link exactWeights}. */
export interface ExactWeightsOptions {
  /** Samples in the fit. At most 10,000,001, and `window * (degree + 1)` at most 50,000,000. */
  window: number;
  /** Less than `window`, and at most 1,000. Default `max(2, derivative)`, at most `window - 1`. */
  degree?: number;
  /** Order of the derivative, for a step of 1. Above `degree` the weights are zero. Default 0. */
  derivative?: number;
  /** Samples in the window that come after the one estimated. Default `floor((window - 1) / 2)`. */
  lag?: number;
  /** Default `'none'`. */
  taper?: FitTaper;
}

/** Weights as fractions over one denominator. */
export interface ExactWeights {
  /** Oldest sample first. */
  numerators: bigint[];
  /** Positive. */
  denominator: bigint;
}

/** The numerators' length grows with the degree, so this product bounds their memory. */
const MAX_SIZE = 50_000_000;

/**
 * The least-squares weights as exact fractions, in lowest terms.
 *
 * @example
 * exactWeights({ window: 5, degree: 3, derivative: 1 }); // { numerators: [1n, -8n, 0n, 8n, -1n], denominator: 12n }
 *
 * @throws TypeError or RangeError, listing every option that is missing, unknown or out of range.
 */
export function exactWeights(options: ExactWeightsOptions): ExactWeights {
  const check = new Check('exactWeights');
  const given = check.options(options, ['window', 'degree', 'derivative', 'lag', 'taper']);
  const design = readDesign(check, given, MAX_EXACT_WINDOW, MAX_EXACT_DEGREE);
  const { window, degree } = design;
  if (window * (degree + 1) > MAX_SIZE) {
    check.range(`window * (degree + 1) must be at most ${MAX_SIZE}, got ${window * (degree + 1)}: lower either`);
  }
  check.done();

  const { coefficients, denominator } = weightPolynomial(design);
  // Every later weight is a sum of whole multiples of the first few, so these settle the common factor.
  const first = reduce({
    numerators: coefficients.slice(0, window).map((_, j) => evaluate(coefficients, centred(j, window))),
    denominator,
  });
  return {
    numerators: walk(toForwardDifferences(first.numerators), rippleForward, window),
    denominator: first.denominator,
  };
}
