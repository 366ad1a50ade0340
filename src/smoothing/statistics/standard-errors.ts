import { statisticsEngines } from '../../backend/statistics.js';
import { Check } from '../../core/check.js';
import { clearOf } from '../../core/overlap.js';
import type { FloatArray, NumericArray, ResultOf, Samples } from '../../core/samples.js';
import { leadOf } from '../../polynomial/design.js';
import type { OrSpan, Settings } from '../options.js';
import { extendsRuns } from '../signal.js';
import { readJob, SMOOTH_OPTIONS, type SmoothOptions } from '../smooth.js';
import { forEachRun, lineOf } from '../strip.js';
import type { Tile } from '../tile-fit.js';
import { Tiles } from '../tiles.js';
import type { WeightedFit } from '../weighted/weighted-fit.js';
import { extendsSignal, firstOutput } from '../window.js';
import { LEAST_FREEDOM, Residuals } from './residuals.js';
import { survey } from './survey.js';
import { extendedVariances, innerVariance } from './variance.js';

export interface StandardErrorsOptions<T extends Samples = Samples> extends SmoothOptions<T> {
  /** The standard deviation σ of a sample of weight 1. By default it is estimated from the residuals of the same fit. */
  noise?: number;
}

const OPTIONS = /* @__PURE__ */ SMOOTH_OPTIONS.concat('noise');

const gapOrZero = (sample: number): number => (Number.isNaN(sample) ? sample : 0);

/** The noise, and the number of samples that count. */
function estimateNoise(check: Check, settings: Settings, y: NumericArray): { noise: number; count: number } {
  const { window, degree, backend } = settings;
  const residuals = new Residuals(check, y, degree, backend, settings);
  const { count } = residuals;
  const sums = count > degree + 1 && window > degree + 1 ? residuals.measure(Math.min(window, y.length)) : undefined;
  if (sums && settings.weights && !Number.isFinite(sums.sumOfSquares + sums.freedom)) {
    check.range('weights are too far from 1 for the noise to be estimated: scale them, or pass noise');
    check.done();
  }
  if (sums && sums.freedom > LEAST_FREEDOM) return { noise: residuals.noise(sums), count };
  const cause =
    count === 0
      ? 'every sample is missing'
      : `a fit of degree ${degree} in ${settings.span ? 'this span' : `window ${window}`} passes through all ${count} samples`;
  check.range(`${cause}, so the noise cannot be estimated: pass noise, or fit more samples`);
  check.done();
  return { noise: Number.NaN, count };
}

/** Writes `factor`·‖w‖₂ for each output. `out` may be the samples. A `whole` signal has one error inside its edges. */
function writeErrors(settings: Settings, y: NumericArray, out: FloatArray, factor: number, whole: boolean): void {
  const { window, lag, edges } = settings;
  const first = firstOutput(settings);
  const end = first + out.length;
  const extended = extendsSignal(edges) && (edges !== 'wrap' || y.length < window);
  const ends = extended ? [false, true].map((backwards) => extendedVariances(settings, y, backwards)) : [];

  const variance = innerVariance(settings);
  const source = lineOf(y);
  const target = lineOf(out, first);
  const tiles = new Tiles(settings, source, target, out.length, { variance });
  const { deviations } = tiles.fit.weighted as WeightedFit;
  tiles.borrow((engine) => {
    const kernels = statisticsEngines.join(engine);
    const toErrors = ({ estimates, rows }: Tile): void => kernels.toErrors(estimates, deviations.address, rows, factor);
    // Edges that are over a window apart read none of each other's outputs.
    if (whole && out.length > 3 * window) {
      tiles.smooth(source, target, y.length - lag, end, toErrors);
      tiles.smooth(source, target, first, leadOf(settings), toErrors);
      out.fill(factor * Math.sqrt(variance), leadOf(settings) - first, y.length - lag - first);
    } else tiles.smooth(source, target, first, end, toErrors);
  });

  for (const [side, values] of ends.entries()) {
    for (let i = 0; i < values.length; i++) {
      const row = side === 0 ? i : y.length - 1 - i;
      if (!Number.isNaN(out[row])) out[row] = factor * Math.sqrt(Math.max(values[i], 0));
    }
  }
}

/**
 * The standard error σ·‖w‖₂ of each output of `smooth(y, options)` under white noise: wider at fitted edges and around
 * gaps, and NaN where the output is. It says nothing of the bias that too wide a window brings.
 *
 * @example
 * const slope = smooth(y, { window: 31, derivative: 1 });
 * const error = standardErrors(y, { window: 31, derivative: 1 }); // slope ± 1.96·error is a 95% band
 *
 * @throws TypeError or RangeError for bad arguments, or when `noise` is needed and the fit leaves no residuals.
 */
export function standardErrors<T extends Samples>(y: T, options: OrSpan<StandardErrorsOptions<T>>): ResultOf<T> {
  const check = new Check('standardErrors');
  const given = check.options(options as StandardErrorsOptions<T>, OPTIONS);
  if (check.finite('noise', given.noise, 0) < 0) check.range(`noise must be 0 or more, got ${given.noise}`);
  const { settings, samples: read, result } = readJob(check, y, given);
  const returned = (given.out ?? result) as ResultOf<T>;
  if (result.length === 0) return returned;
  const { x, weights, backend } = settings;
  const { noise, count, least, most } =
    given.noise === undefined
      ? { ...estimateNoise(check, settings, read), least: 0, most: 0 }
      : { ...survey(read, weights, backend), noise: given.noise };
  // An error is NaN where its estimate is, so infinities, which make estimates NaN too, are taken out.
  const samples = count === 0 || Number.isFinite(most - least) ? clearOf(result, read, true) : read.map(gapOrZero);
  const factor = noise * Math.abs(settings.scale);
  const unscaled = { ...settings, scale: 1, fill: gapOrZero(settings.fill) };
  if (extendsRuns(settings)) {
    const each: Settings = { ...unscaled, missing: 'propagate' };
    const run = (start: number, end: number): void =>
      writeErrors(each, samples.subarray(start, end), result.subarray(start, end), factor, true);
    forEachRun(lineOf(samples), 0, samples.length, run, (row) => result.fill(Number.NaN, row, row + 1));
  } else
    writeErrors(
      unscaled,
      samples,
      result,
      factor,
      count === samples.length && !x && !weights && settings.shortest <= settings.window,
    );
  return returned;
}
