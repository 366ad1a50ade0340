import { type BackendOptions, readBackend } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import { type NumericArray, readSamples, type Samples } from '../../core/samples.js';
import { type FitTaper, readTapered } from '../../polynomial/design.js';
import { MAX_DEGREE, MAX_WINDOW, type Missing, readMissing } from '../options.js';
import { forEachRun, lineOf } from '../strip.js';
import { derivativeError } from './derivative-criterion.js';
import { readCorrelation } from './estimate-noise.js';
import type { Fit } from './noise-gain.js';
import { type NoiseModel, noiseModelOf } from './noise-model.js';
import { Residuals } from './residuals.js';
import { crossValidation, mallows, type ValueTrial, varianceWithin } from './value-criteria.js';
import { searchWindows } from './window-search.js';

export interface ChooseWindowOptions extends BackendOptions {
  /** Degree of the polynomial. Default `max(2, derivative)`. */
  degree?: number;
  /** Order of the derivative that the window is for, at most `degree`. Default 0. */
  derivative?: number;
  /** The correlation of neighbouring errors, from 0 (default) to below 1, or `'auto'` to estimate it. */
  correlation?: number | 'auto';
  /** The taper of the fit that the window is for. Default `'none'`. */
  taper?: FitTaper;
  /** `'skip'` fits around gaps, and `'split'` between them. With the default, `'propagate'`, a gap is refused. */
  missing?: Missing;
}

export interface WindowChoice {
  /** Odd, unless the signal is so short that only its whole length will do. */
  window: number;
  /** The estimated standard deviation of the noise. */
  noise: number;
  /** The correlation that was allowed for. */
  correlation: number;
}

/** A derivative shows the pilot's bias more than values do, so the pilot's window is this share of the best for them. */
const PILOT_SHARE = 0.8;

function longestRun(samples: NumericArray): number {
  let longest = 0;
  const measure = (start: number, end: number): void => {
    longest = Math.max(longest, end - start);
  };
  forEachRun(lineOf(samples), 0, samples.length, measure);
  return longest;
}

/** The best window for the values. Without a model, the noise is uncorrelated and all that the residuals hold. */
function bestForValues(residuals: Residuals, fit: Fit, most: number, model?: NoiseModel): ValueTrial | undefined {
  const values = { ...fit, derivative: 0 };
  if (!model?.correlation) {
    const best = searchWindows(crossValidation(residuals, values), fit.degree + 2, most);
    if (!model || !best || varianceWithin(model, best) === best.variance) return best;
  }
  const best = searchWindows(mallows(residuals, values, model), fit.degree + 2, most);
  return best && { ...best, variance: varianceWithin(model, best) };
}

/**
 * Picks the window with the least estimated error. By default that is the generalised cross-validation score of the
 * values, which assumes uncorrelated noise: correlated noise passes for signal, and gives too short a window. For
 * measured data, and for a coarsely rounded sensor, pass `correlation: 'auto'`.
 *
 * @example
 * const { window } = chooseWindow(y, { derivative: 1, correlation: 'auto' });
 * smooth(y, { window, derivative: 1 });
 *
 * @throws TypeError or RangeError for bad arguments, an infinite sample, a gap without `missing: 'skip'`, or fewer than
 * `degree + 2` samples.
 */
export function chooseWindow(y: Samples, options?: ChooseWindowOptions): WindowChoice {
  const check = new Check('chooseWindow');
  const given = check.options(options, ['degree', 'derivative', 'correlation', 'taper', 'missing', 'backend']);
  const derivative = check.integer('derivative', given.derivative, 0, MAX_DEGREE, 0);
  const degree = check.integer('degree', given.degree, 0, MAX_DEGREE, Math.max(2, derivative));
  if (derivative > degree) check.range(`derivative ${derivative} is zero at degree ${degree}: raise the degree`);
  const known = readCorrelation(check, given.correlation);
  const tapered = readTapered(check, given.taper);
  const missing = readMissing(check, given.missing);
  const backend = readBackend(check, given.backend);
  const samples = readSamples(check, 'y', y);
  const residualsOf = (fit: Fit) => new Residuals(check, samples, fit.degree, backend, { tapered, missing });
  const fit: Fit = { degree, derivative, taper: given.taper ?? 'none' };
  const residuals = residualsOf(fit);
  const { count, unit } = residuals;
  const whole = count === samples.length;
  if (!whole && missing === 'propagate') {
    check.range(`y[${samples.findIndex(Number.isNaN)}] is missing: pass missing: 'skip' to fit around gaps`);
  }
  if (count < degree + 2) {
    check.range(`degree ${degree} needs at least ${degree + 2} samples to tell signal from noise, got ${count}`);
  }
  // Between gaps, every window from the longest run up gives the same fits.
  const reach = missing === 'split' && !whole ? longestRun(samples) : samples.length;
  if (reach < degree + 2 && count >= degree + 2) {
    check.range(
      `degree ${degree} needs a run of ${degree + 2} samples, and the longest has ${reach}: pass missing: 'skip'`,
    );
  }
  check.done();

  const most = Math.min(reach | 1, samples.length, MAX_WINDOW);
  const model = known === 0 ? undefined : noiseModelOf(samples, unit || 1, known);
  const correlation = model?.correlation ?? 0;
  const choice = (window: number, { variance }: ValueTrial) => ({
    window,
    noise: unit * Math.sqrt(variance),
    correlation,
  });

  const pilot = { ...fit, degree: Math.min(degree + 2, MAX_DEGREE) };
  const piloted = derivative > 0 && unit > 0 && count >= pilot.degree + 2;
  const trial = piloted && bestForValues(residualsOf(pilot), pilot, most, model);
  if (trial) {
    const window = Math.min(Math.max(pilot.degree + 1, PILOT_SHARE * trial.window) | 1, most);
    const noise = { correlation, variance: trial.variance };
    const common = { missing: whole ? 'propagate' : missing, backend } as const;
    const criterion = derivativeError(samples, unit, fit, { ...pilot, window }, noise, common);
    const best = searchWindows(criterion, degree + 2, most);
    if (best) return choice(best.window, trial);
  }
  const best = bestForValues(residuals, fit, most, model);
  if (best) return choice(best.window, best);
  throw new RangeError(`chooseWindow: no window up to ${most} holds more than ${degree + 1} samples: lower the degree`);
}
