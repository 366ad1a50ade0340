import { Check } from '../core/check.js';
import { mayOverlap } from '../core/overlap.js';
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
import {
  firstOutput,
  outputLength,
  readSettings,
  type Settings,
  SMOOTH_OPTIONS,
  type SmoothingOptions,
} from './options.js';
import { smoothRange } from './signal.js';

export interface SmoothOptions<T extends Samples = Samples> extends SmoothingOptions {
  /** Where the result goes. It may be the input itself. */
  out?: OutFor<T>;
}

export const SMOOTH_INTO_OPTIONS: readonly string[] = /* @__PURE__ */ SMOOTH_OPTIONS.concat('out');

export interface SmoothJob {
  readonly settings: Settings;
  readonly samples: NumericArray;
  readonly out: FloatArray | undefined;
  /** The number of outputs. */
  readonly length: number;
}

/** Checks a call that takes samples and smoothing options. */
export function readJob(check: Check, y: unknown, options: Partial<SmoothOptions>): SmoothJob {
  const settings = readSettings(check, options);
  const length = isSamples(check, 'y', y) ? outputLength(check, settings, y.length) : Number.NaN;
  const out = readOut(check, 'out', options.out, y, length);
  check.done();
  const samples = readSamples(check, 'y', y);
  return { settings, samples, out, length };
}

/** The samples, copied if writing `out` could destroy one before it is read. */
export function safeFrom(
  out: FloatArray | undefined,
  samples: NumericArray,
  { missing }: Pick<Settings, 'missing'>,
): NumericArray {
  if (!out || !mayOverlap(samples, out)) return samples;
  const same =
    samples.byteOffset === out.byteOffset && samples.byteLength === out.byteLength && samples.length === out.length;
  // Not `slice`: on Node's Buffer that makes a view.
  return same && missing === 'propagate' ? samples : new Float64Array(samples);
}

/**
 * Least-squares (Savitzky-Golay) smoothing or differentiation: fits a polynomial to the window around each sample and
 * evaluates it, or a derivative, there. The cost of a sample does not grow with the window.
 *
 * @example
 * smooth([0, 0, 35, 0, 0], { window: 5 })[2]; // 17
 * smooth(position, { window: 31, degree: 3, derivative: 1, step: 0.01 }); // velocity
 *
 * @throws TypeError or RangeError, listing every bad argument. With `edges` `'fit'` or `'valid'`, `y` must fill a window.
 */
export function smooth<T extends Samples>(y: T, options: SmoothOptions<T>): ResultOf<T> {
  const check = new Check('smooth');
  const { settings, samples, out, length } = readJob(check, y, check.options(options, SMOOTH_INTO_OPTIONS));
  const result = out ?? resultFor(samples, length);
  const from = firstOutput(settings);
  smoothRange(settings, safeFrom(out, samples, settings), from, from + length, result);
  return result as ResultOf<T>;
}
