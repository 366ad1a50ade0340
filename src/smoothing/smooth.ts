import { Check } from '../core/check.js';
import { clearOf } from '../core/overlap.js';
import {
  type FloatArray,
  isSamples,
  type NumericArray,
  type OutFor,
  type ResultOf,
  readOut,
  readSamples,
  resultFor,
  type Samples,
} from '../core/samples.js';
import type { OrSpan } from './options.js';
import { readSettings, type Settings } from './options.js';
import { smoothRange } from './signal.js';
import { checkWeighted, readWeighted, WEIGHTED_OPTIONS, type WeightedOptions } from './weighted/options.js';
import { checkLength, firstOutput } from './window.js';

export interface SmoothOptions<T extends Samples = Samples> extends WeightedOptions {
  /** Where the result goes. It may be the input itself. */
  out?: OutFor<T>;
}

export const SMOOTH_OPTIONS: readonly string[] = /* @__PURE__ */ WEIGHTED_OPTIONS.concat('out');

export interface SmoothJob {
  readonly settings: Settings;
  readonly samples: NumericArray;
  /** The caller's `out`, or a new array. */
  readonly result: FloatArray;
}

/** Checks a call that takes samples and smoothing options. */
export function readJob(check: Check, y: unknown, options: Partial<SmoothOptions>): SmoothJob {
  const given = readSettings(check, options);
  const length = isSamples(check, 'y', y) ? y.length : Number.NaN;
  const outputs = checkLength(check, given, length);
  checkWeighted(check, options, given, length);
  const out = readOut(check, 'out', options.out, y, outputs);
  check.done();
  const samples = readSamples(check, 'y', y);
  return {
    settings: readWeighted(check, options, given, length, out),
    samples,
    result: out ?? resultFor(samples, outputs),
  };
}

/**
 * Least-squares (Savitzky-Golay) smoothing or differentiation: fits a polynomial to the window around each sample and
 * evaluates it, or a derivative, there. The cost of a sample does not grow with the window.
 *
 * @example
 * smooth([0, 0, 35, 0, 0], { window: 5 })[2]; // 17
 * smooth(position, { window: 31, degree: 3, derivative: 1, step: 0.01 }); // velocity
 * smooth(position, { window: 31, derivative: 1, x: times, missing: 'skip' }); // uneven times, lost samples
 * smooth(level, { span: 7 * 864e5, x: dates, degree: 0, lag: 0 }); // the mean of the last seven days
 *
 * @throws TypeError or RangeError, listing every bad argument, before anything is written. With `edges` `'fit'` or
 * `'valid'`, `y` must fill a window, unless `missing` is `'split'`.
 */
export function smooth<T extends Samples>(y: T, options: OrSpan<SmoothOptions<T>>): ResultOf<T> {
  const check = new Check('smooth');
  const { settings, samples, result } = readJob(check, y, check.options(options as SmoothOptions<T>, SMOOTH_OPTIONS));
  const from = firstOutput(settings);
  smoothRange(settings, options.out ? clearOf(result, samples, true) : samples, from, from + result.length, result);
  return (options.out ?? result) as ResultOf<T>;
}
