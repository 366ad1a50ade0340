import { Check } from '../../core/check.js';
import { type FloatArray, type ResultOf, resultFor, type Samples } from '../../core/samples.js';
import { binsOf } from '../engine/plan.js';
import { checkSignal, MAX_SIZE } from '../signal.js';
import {
  checkSegmentation,
  countSegments,
  fillFrequencies,
  readSignal,
  readSpectrumTaper,
  SPECTRUM_OPTIONS,
  type SpectrumOptions,
} from './options.js';
import { averageSegments } from './segments.js';

/** A one-sided spectrum, from frequency 0 up. */
export interface Spectrum<T extends FloatArray = Float64Array> {
  frequency: T;
  value: T;
}

/**
 * The one-sided spectrum of real samples, in physical units. With `segment` it is Welch's average, which is less noisy
 * and coarser in frequency; samples after the last whole segment are left out. It computes in double precision.
 *
 * @example
 * const { frequency, value } = spectrum(sound, { sampleRate: 48000, segment: 4096 });
 *
 * @throws TypeError or RangeError for no samples, a sample that is infinite, one that is missing unless `missing` is
 * `'skip'` and some segment has none, a segment longer than the samples or than 2²⁴, or a bad option.
 */
export function spectrum<T extends Samples>(y: T, options?: SpectrumOptions): Spectrum<ResultOf<T>> {
  const check = new Check('spectrum');
  const given = check.options(options, SPECTRUM_OPTIONS);
  const longest = given.segment === undefined ? MAX_SIZE : Number.POSITIVE_INFINITY;
  const length = checkSignal(check, 'y', y, 1, longest).length || Number.NaN;
  const settings = checkSegmentation(check, given, length, length);
  const taper = readSpectrumTaper(check, settings);
  const samples = readSignal(check, y, settings);
  const value = resultFor(y, binsOf(settings.size));
  if (averageSegments(samples, { settings, taper, start: 0, count: countSegments(settings, length) }, value) === 0) {
    check.range(
      `every segment of ${settings.segment} samples has a missing one: use a shorter segment, or fill them in`,
    );
    check.done();
  }
  return { frequency: fillFrequencies(resultFor(y, value.length), settings), value } as Spectrum<ResultOf<T>>;
}
