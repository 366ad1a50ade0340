// The options that spectra, spectrograms and short-time transforms share.
import { type Backend, type BackendOptions, readBackend } from '../../backend/select.js';
import type { Check } from '../../core/check.js';
import { builtIn, type FloatArray, isNumericArray, type NumericArray, type Samples } from '../../core/samples.js';
import { binsOf } from '../engine/plan.js';
import { MAX_SIZE, requireFinite } from '../signal.js';
import { checkTaper, readTaper, type Taper, type TaperWeights } from './tapers.js';

export interface SpectrumOptions extends BackendOptions {
  /** Samples per unit of time, which sets the unit of frequency. Default 1. */
  sampleRate?: number;
  /**
   * `'amplitude'` (default) is in the samples' unit: 3·cos on a bin reads 3. `'power'` is its mean square, 4.5, which
   * SciPy calls `'spectrum'`. `'density'` is power per unit of frequency, as from SciPy's `welch`.
   */
  scale?: 'amplitude' | 'density' | 'power';
  /** A name, or one weight for each sample of a segment. Default `'hann'`. */
  taper?: Taper | readonly number[] | NumericArray;
  /** What is taken off each segment first: its `'mean'` (default), its least-squares line, or nothing. */
  detrend?: 'mean' | 'linear' | 'none';
  /** The samples in each of the segments whose powers are averaged. Default: all of them, in one segment. */
  segment?: number;
  /** The fraction of a segment that the next one shares, from 0 up to but not including 1. Default 0.5. */
  overlap?: number;
  /** The samples from one segment to the next, in place of `overlap`. */
  hop?: number;
  /** The points that a segment is padded to, once it is detrended and tapered. Default and least: `segment`. */
  size?: number;
  /** What a missing sample does: it is refused (default), or with `'skip'` its segments are left out. */
  missing?: 'refuse' | 'skip';
  /** Whether values are 20·log10 of an amplitude, or 10·log10 of the others. Default `false`. */
  decibels?: boolean;
}

/** Checked options. */
export interface Segmentation {
  readonly sampleRate: number;
  readonly scale: 'amplitude' | 'density' | 'power';
  readonly taper: Taper | Samples;
  /** The terms of the trend: 0, 1 for the mean or 2 for a line. */
  readonly trend: number;
  readonly segment: number;
  readonly hop: number;
  readonly size: number;
  readonly skips: boolean;
  readonly decibels: boolean;
  readonly backend: Backend;
}

export const SPECTRUM_OPTIONS = [
  'sampleRate',
  'scale',
  'taper',
  'detrend',
  'segment',
  'overlap',
  'hop',
  'size',
  'missing',
  'decibels',
  'backend',
];
/** The most values in a result: 2 GiB of doubles, about the largest array that browsers make. */
const MAX_VALUES = 2 ** 28;
const TREND_TERMS = { none: 0, mean: 1, linear: 2 };

function checkHop(check: Check, { hop, overlap }: SpectrumOptions, segment: number): number {
  if (hop !== undefined) {
    if (overlap !== undefined) check.type('hop and overlap both say how far apart segments are: pass only one');
    return check.integer('hop', hop, 1, MAX_SIZE);
  }
  const shared = overlap === undefined ? 0.5 : overlap;
  if (!(typeof shared === 'number' && shared >= 0 && shared < 1)) {
    return check.refuse('overlap', shared, 'a fraction of the segment, at least 0 and below 1');
  }
  // The nudge keeps 0.29 of 100 samples from rounding down to 28.
  return Math.max(1, segment - Math.floor(segment * shared * (1 + 1e-15)));
}

/** Checks the options, for segments of at most `longest` samples. Without a `fallback`, `segment` is required. */
export function checkSegmentation(
  check: Check,
  given: SpectrumOptions,
  longest = MAX_SIZE,
  fallback?: number,
): Segmentation {
  const { sampleRate = 1 } = given;
  if (!(Number.isFinite(sampleRate) && sampleRate > 0))
    check.refuse('sampleRate', sampleRate, 'a finite number above 0');
  const scale = check.choice('scale', given.scale, ['amplitude', 'density', 'power']);
  const segment = check.integer('segment', given.segment, 1, Math.min(longest || MAX_SIZE, MAX_SIZE), fallback);
  const taper = checkTaper(check, given.taper, segment);
  const trend = TREND_TERMS[check.choice('detrend', given.detrend, ['mean', 'linear', 'none'])];
  const hop = checkHop(check, given, segment);
  const size = check.integer('size', given.size, 1, MAX_SIZE, segment);
  if (size < segment)
    check.range(`size must be at least the ${segment} samples of a segment, got ${size}: it only pads`);
  return {
    sampleRate,
    scale,
    taper,
    trend,
    segment,
    hop,
    size,
    skips: check.choice('missing', given.missing, ['refuse', 'skip']) === 'skip',
    decibels: check.choice('decibels', given.decibels, [false, true]),
    backend: readBackend(check, given.backend),
  };
}

/** The number of whole segments in `length` samples. */
export const countSegments = ({ segment, hop }: Segmentation, length: number): number =>
  length < segment ? 0 : Math.floor((length - segment) / hop) + 1;

/** The values in a result of so many rows. Notes if they are too many. */
export function checkRows(check: Check, rows: number, { size }: Segmentation): number {
  const bins = binsOf(size);
  if (rows * bins > MAX_VALUES) {
    check.range(
      `a result of ${rows} segments by ${bins} bins is too large, as the limit is ${MAX_VALUES} values: lower the overlap or the size, raise the hop, or pass the samples in pieces`,
    );
  }
  return rows * bins;
}

/** The taper of a spectrum. Throws what has been noted, and then at the first weight that will not do. */
export function readSpectrumTaper(check: Check, { taper, segment, scale }: Segmentation): TaperWeights {
  check.done();
  return readTaper(check, taper, segment, scale !== 'density');
}

/** Throws at the first sample that will not do. A plain array is not copied, as it may be long. */
export function readSignal(check: Check, y: Samples, { backend, skips }: Segmentation, name = 'y'): Samples {
  const samples = isNumericArray(y) ? builtIn(y) : y;
  const nameOf = (index: number): string => `${name}[${index}]`;
  requireFinite(
    check,
    samples,
    backend,
    skips ? { nameOf } : { nameOf, advice: "fill it in, or pass missing: 'skip'" },
  );
  return samples;
}

/** Fills `frequency` with that of each bin. */
export function fillFrequencies<T extends FloatArray>(frequency: T, { sampleRate, size }: Segmentation): T {
  for (let k = 0; k < frequency.length; k++) frequency[k] = (k * sampleRate) / size;
  return frequency;
}
