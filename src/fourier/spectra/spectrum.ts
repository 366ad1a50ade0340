import { type BackendOptions, readBackend } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import { type FloatArray, type ResultOf, readSamples, resultFor, type Samples } from '../../core/samples.js';
import { binsOf } from '../engine/plan.js';
import { transform } from '../engine/transform.js';
import { checkSignal, MAX_SIZE, requireFinite } from '../signal.js';
import { TAPERS, type Taper, taperOf } from './tapers.js';

export interface SpectrumOptions extends BackendOptions {
  /** Samples per unit of time, which sets the unit of frequency. Default 1. */
  sampleRate?: number;
  /**
   * `'amplitude'` (default) is in the samples' unit: 3·cos on a bin reads 3. `'density'` is power per unit of
   * frequency, as from SciPy's `welch`.
   */
  scale?: 'amplitude' | 'density';
  /** Default `'hann'`. */
  taper?: Taper;
  /** What is taken off each segment first: its `'mean'` (default), its least-squares line, or nothing. */
  detrend?: 'mean' | 'linear' | 'none';
  /** The samples in each of the segments whose powers are averaged. Default: all of them, in one segment. */
  segment?: number;
  /** The fraction of a segment that the next one shares, from 0 up to but not including 1. Default 0.5. */
  overlap?: number;
}

/** A one-sided spectrum, from frequency 0 up. */
export interface Spectrum<T extends FloatArray = Float64Array> {
  frequency: T;
  value: T;
}

const OPTIONS = ['sampleRate', 'scale', 'taper', 'detrend', 'segment', 'overlap', 'backend'];

function removeMean(values: Float64Array): void {
  // Measuring from the first value keeps a large offset out of the sum.
  const origin = values[0];
  let total = 0;
  for (let j = 0; j < values.length; j++) total += values[j] - origin;
  const mean = total / values.length;
  for (let j = 0; j < values.length; j++) values[j] = values[j] - origin - mean;
}

function removeSlope(values: Float64Array): void {
  const n = values.length;
  const middle = (n - 1) / 2;
  let moment = 0;
  for (let j = 0; j < n; j++) moment += (j - middle) * values[j];
  const slope = n > 1 ? (12 * moment) / (n * (n * n - 1)) : 0;
  for (let j = 0; j < n; j++) values[j] -= slope * (j - middle);
}

/**
 * The one-sided spectrum of real samples, in physical units. With `segment` it is Welch's average, which is less noisy
 * and coarser in frequency; samples after the last whole segment are left out.
 *
 * @example
 * const { frequency, value } = spectrum(sound, { sampleRate: 48000, segment: 4096 });
 *
 * @throws TypeError or RangeError for no samples, a sample that is missing or infinite, a segment longer than the
 * samples or than 2²⁴, or a bad option.
 */
export function spectrum<T extends Samples>(y: T, options?: SpectrumOptions): Spectrum<ResultOf<T>> {
  const check = new Check('spectrum');
  const given = check.options(options, OPTIONS);
  const { length } = checkSignal(check, 'y', y, 1, given.segment === undefined ? MAX_SIZE : Number.POSITIVE_INFINITY);
  const { sampleRate = 1, overlap = 0.5 } = given;
  if (!(Number.isFinite(sampleRate) && sampleRate > 0))
    check.refuse('sampleRate', sampleRate, 'a finite number above 0');
  const scale = check.choice('scale', given.scale, ['amplitude', 'density']);
  const taper = check.choice('taper', given.taper, TAPERS);
  const detrend = check.choice('detrend', given.detrend, ['mean', 'linear', 'none']);
  const size = check.integer('segment', given.segment, 1, Math.min(length || MAX_SIZE, MAX_SIZE), length);
  if (!(typeof overlap === 'number' && overlap >= 0 && overlap < 1)) {
    check.refuse('overlap', overlap, 'a fraction of the segment, at least 0 and below 1');
  }
  const backend = readBackend(check, given.backend);
  const samples = readSamples(check, 'y', y);
  const largest = requireFinite(check, samples);
  check.done();

  // Working in a power of two near the largest sample keeps sums and squares from overflowing or vanishing.
  const unit = 2 ** Math.max(-1000, Math.min(1000, Math.round(Math.log2(largest))));
  const perUnit = 1 / unit;
  // The nudge keeps 0.29 of 100 samples from rounding down to 28.
  const hop = Math.max(1, size - Math.floor(size * overlap * (1 + 1e-15)));
  const { weights, sum, sumOfSquares } = taperOf(taper, size);
  const bins = binsOf(size);
  const segment = new Float64Array(size);
  const [re, im, power] = [0, 1, 2].map(() => new Float64Array(bins));
  let segments = 0;
  for (let first = 0; first + size <= samples.length; first += hop, segments++) {
    for (let j = 0; j < size; j++) segment[j] = samples[first + j] * perUnit;
    if (detrend !== 'none') removeMean(segment);
    if (detrend === 'linear') removeSlope(segment);
    for (let j = 0; j < size; j++) segment[j] *= weights[j];
    transform(
      {
        form: 'real',
        size,
        width: 8,
        batch: 1,
        interleaved: false,
        toInterleaved: false,
        inverse: false,
        scale: 1,
        backend,
        re: segment,
        im: undefined,
        toRe: re,
        toIm: im,
      },
      false,
    );
    for (let k = 0; k < bins; k++) power[k] += re[k] * re[k] + im[k] * im[k];
  }

  const frequency = resultFor(samples, bins);
  const value = resultFor(samples, bins);
  for (let k = 0; k < bins; k++) {
    // Each bin also stands for its negative frequency, unless it is that frequency.
    const sides = k === 0 || 2 * k === size ? 1 : 2;
    const mean = power[k] / segments;
    frequency[k] = (k * sampleRate) / size;
    value[k] =
      scale === 'amplitude'
        ? ((sides * Math.sqrt(mean)) / sum) * unit
        : ((sides * mean) / (sampleRate * sumOfSquares)) * unit * unit;
  }
  return { frequency, value } as Spectrum<ResultOf<T>>;
}
