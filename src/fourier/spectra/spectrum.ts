import { Check } from '../../core/check.js';
import { type FloatArray, type ResultOf, resultFor, type Samples } from '../../core/samples.js';
import { binsOf } from '../engine/plan.js';
import { checkSegmentation, readSegments, SPECTRUM_OPTIONS, type SpectrumOptions } from './options.js';
import { averageSegments, fillFrequencies } from './segments.js';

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
  const settings = checkSegmentation(check, y, check.options(options, SPECTRUM_OPTIONS), false);
  const segments = readSegments(check, y, settings);
  const value = resultFor(y, binsOf(settings.size));
  if (averageSegments(segments, value) === 0) {
    check.range(
      `every segment of ${settings.segment} samples has a missing one: use a shorter segment, or fill them in`,
    );
    check.done();
  }
  return { frequency: fillFrequencies(resultFor(y, value.length), segments), value } as Spectrum<ResultOf<T>>;
}
