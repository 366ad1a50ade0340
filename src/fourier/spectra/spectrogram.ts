import { Check } from '../../core/check.js';
import type { GridResult } from '../../core/grid.js';
import { clearOf } from '../../core/overlap.js';
import {
  type FloatArray,
  isNumericArray,
  type OutFor,
  type Owned,
  type ResultOf,
  readOut,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { binsOf } from '../engine/plan.js';
import { checkSignal } from '../signal.js';
import {
  checkRows,
  checkSegmentation,
  countSegments,
  fillFrequencies,
  readSignal,
  readSpectrumTaper,
  SPECTRUM_OPTIONS,
  type SpectrumOptions,
} from './options.js';
import { storeSegments } from './segments.js';

export interface SpectrogramOptions<Out = FloatArray> extends SpectrumOptions {
  /** The samples in each segment. */
  segment: number;
  /** Where `data` goes, with its type and length. */
  out?: Out;
}

/** The spectra of successive segments. `shape` is `[time.length, frequency.length]`. */
export interface Spectrogram<T extends FloatArray = Float64Array> extends GridResult<T> {
  /** The middle of each segment, counted from the first sample. */
  time: Owned<Float64Array>;
  frequency: Owned<Float64Array>;
}

const OPTIONS = /* @__PURE__ */ SPECTRUM_OPTIONS.concat('out');

/**
 * The {@link spectrum} of each segment, as a row of `data`. It computes in the samples' precision. With
 * `missing: 'skip'`, a segment with a gap is a row of NaN.
 *
 * @example
 * const { time, frequency, data } = spectrogram(sound, { sampleRate: 48000, segment: 1024, decibels: true });
 *
 * @throws TypeError or RangeError as {@link spectrum} does, or for a result of more than 2²⁸ values.
 */
export function spectrogram<T extends Samples>(y: T, options: SpectrogramOptions<OutFor<T>>): Spectrogram<ResultOf<T>> {
  const check = new Check('spectrogram');
  const given = check.options(options, OPTIONS);
  const length = checkSignal(check, 'y', y, 1, Number.POSITIVE_INFINITY).length || Number.NaN;
  const settings = checkSegmentation(check, given, length);
  const { hop, segment, sampleRate } = settings;
  const count = countSegments(settings, length);
  const bins = binsOf(settings.size);
  const out = readOut(check, 'out', given.out, y, checkRows(check, count, settings));
  const taper = readSpectrumTaper(check, settings);
  const samples = readSignal(check, y, settings);

  const data = out ?? resultFor(y, count * bins);
  storeSegments(isNumericArray(samples) ? clearOf(out, samples) : samples, { settings, taper, start: 0, count }, data);
  const time = new Float64Array(count);
  for (let i = 0; i < count; i++) time[i] = (i * hop + segment / 2) / sampleRate;
  const frequency = fillFrequencies(new Float64Array(bins), settings);
  return { time, frequency, data: (given.out ?? data) as ResultOf<T>, shape: [count, bins] };
}
