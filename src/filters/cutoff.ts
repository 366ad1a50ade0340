import { Check } from '../core/check.js';
import { type FitTaper, readTapered } from '../polynomial/design.js';
import { toForwardDifferences } from '../polynomial/differences.js';
import { evaluate, quotient } from '../polynomial/exact.js';
import { centred } from '../polynomial/gram.js';
import { weightPolynomial } from '../polynomial/weight-polynomial.js';
import { MAX_DEGREE, MAX_WINDOW } from '../smoothing/options.js';

/** The options of {@link windowForCutoff}. */
export interface WindowForCutoffOptions {
  /** In the unit of the cut-off. Default 1, which makes that cycles a sample. */
  sampleRate?: number;
  /** The degree that `smooth` will be given. Default 2. */
  degree?: number;
  /** The taper that it will be given. Default `'none'`. */
  taper?: FitTaper;
}

const OPTIONS = ['sampleRate', 'degree', 'taper'];
const HALF_POWER = Math.SQRT1_2;

/**
 * The gain of a centred fit to 2·half + 1 samples, at `angle` radians a sample. Its weights are a polynomial, so summing
 * by parts leaves a term for each of their exact differences at the window's end, however long the window is.
 * The terms cancel where half·angle is far below the degree.
 */
function gainOf(half: number, degree: number, tapered: boolean, angle: number): number {
  const window = 2 * half + 1;
  if (window <= degree + 1) return 1;
  const { coefficients, denominator } = weightPolynomial({ window, degree, derivative: 0, lag: half, tapered });
  const differences = toForwardDifferences(coefficients.map((_, j) => evaluate(coefficients, centred(j, window))));
  const chord = 2 * Math.sin(angle / 2);
  return differences.reduce((gain, difference, k) => {
    const phase = ((k - 1) * (angle + Math.PI)) / 2 - half * angle;
    return gain - (2 * quotient(difference, denominator) * Math.cos(phase)) / chord ** (k + 1);
  }, 0);
}

/**
 * The odd window for which the gain of `smooth` at `cutoff` is nearest to −3 dB, or 1/√2. Short windows are far apart
 * in gain, so a cut-off above a tenth of the sample rate is met only roughly, and may get the shortest window.
 *
 * @example
 * windowForCutoff(6, { sampleRate: 1000 }); // 177
 *
 * @throws TypeError or RangeError, listing every bad argument. `cutoff` must lie between 0 and half the sample rate,
 * and need no window above 4,000,001.
 */
export function windowForCutoff(cutoff: number, options?: WindowForCutoffOptions): number {
  const check = new Check('windowForCutoff');
  const given = check.options(options, OPTIONS);
  let sampleRate = check.finite('sampleRate', given.sampleRate, 1);
  if (sampleRate <= 0) sampleRate = check.refuse('sampleRate', sampleRate, 'above 0');
  if (check.finite('cutoff', cutoff) <= 0) check.refuse('cutoff', cutoff, 'above 0');
  else if (typeof cutoff === 'number' && cutoff >= sampleRate / 2) {
    const fix = given.sampleRate === undefined ? 'pass sampleRate' : 'lower it';
    check.range(`cutoff ${cutoff} must be below half the sample rate, ${sampleRate / 2}: ${fix}`);
  }
  const degree = check.integer('degree', given.degree, 0, MAX_DEGREE, 2);
  const tapered = readTapered(check, given.taper);
  check.done();

  const angle = 2 * Math.PI * (cutoff / sampleRate);
  const gain = (half: number): number => gainOf(half, degree, tapered, angle);
  // The gain falls through −3 dB once, where half·angle is a little above degree + 1.
  let narrow = Math.max(Math.ceil(degree / 2), Math.floor((degree + 1) / (2 * angle)));
  let wide = Math.min(Math.ceil((2 * degree + 8) / angle), (MAX_WINDOW - 1) / 2);
  if (narrow >= wide || gain(wide) > HALF_POWER) {
    check.range(`cutoff ${cutoff} needs a window above the limit of ${MAX_WINDOW}: decimate the signal first`);
    check.done();
  }
  while (wide - narrow > 1) {
    const middle = (narrow + wide) >> 1;
    if (gain(middle) > HALF_POWER) narrow = middle;
    else wide = middle;
  }
  return 2 * (gain(narrow) - HALF_POWER < HALF_POWER - gain(wide) ? narrow : wide) + 1;
}
