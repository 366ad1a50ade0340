// The options that `spectrum` and `spectrogram` share.
import { type Backend, type BackendOptions, readBackend } from '../../backend/select.js';
import type { Check } from '../../core/check.js';
import { builtIn, isNumericArray, type NumericArray, type Samples } from '../../core/samples.js';
import { checkSignal, MAX_SIZE, requireFinite } from '../signal.js';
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
  /** The points that a segment is padded to, once it is detrended and tapered. Default and least: `segment`. */
  size?: number;
  /** What a missing sample does: it is refused (default), or with `'skip'` its segments are left out. */
  missing?: 'refuse' | 'skip';
  /** Whether values are 20·log10 of an amplitude, or 10·log10 of the others. Default `false`. */
  decibels?: boolean;
}

/** Checked options, and the segments that they cut. */
export interface Segmentation {
  readonly sampleRate: number;
  readonly scale: 'amplitude' | 'density' | 'power';
  readonly taper: Taper | Samples;
  /** The terms of the trend: 0, 1 for the mean or 2 for a line. */
  readonly trend: number;
  readonly segment: number;
  readonly hop: number;
  /** The number of whole segments. */
  readonly count: number;
  readonly size: number;
  readonly skips: boolean;
  readonly decibels: boolean;
  readonly backend: Backend;
}

/** A signal whose every sample has been checked. A plain array is not copied, as it may be long. */
export interface Segments {
  readonly settings: Segmentation;
  readonly samples: Samples;
  readonly taper: TaperWeights;
}

export const SPECTRUM_OPTIONS = [
  'sampleRate',
  'scale',
  'taper',
  'detrend',
  'segment',
  'overlap',
  'size',
  'missing',
  'decibels',
  'backend',
];
const TREND_TERMS = { none: 0, mean: 1, linear: 2 };

/** Checks the options against the length of `y`. Unless `needsSegment`, one segment of all of `y` is the default. */
export function checkSegmentation(
  check: Check,
  y: unknown,
  given: SpectrumOptions,
  needsSegment: boolean,
): Segmentation {
  const isWhole = given.segment === undefined && !needsSegment;
  const length = checkSignal(check, 'y', y, 1, isWhole ? MAX_SIZE : Number.POSITIVE_INFINITY).length || Number.NaN;
  const { sampleRate = 1 } = given;
  if (!(Number.isFinite(sampleRate) && sampleRate > 0))
    check.refuse('sampleRate', sampleRate, 'a finite number above 0');
  const scale = check.choice('scale', given.scale, ['amplitude', 'density', 'power']);
  const segment = isWhole ? length : check.integer('segment', given.segment, 1, Math.min(length || MAX_SIZE, MAX_SIZE));
  const taper = checkTaper(check, given.taper, segment);
  const trend = TREND_TERMS[check.choice('detrend', given.detrend, ['mean', 'linear', 'none'])];
  let { overlap = 0.5 } = given;
  if (!(typeof overlap === 'number' && overlap >= 0 && overlap < 1)) {
    overlap = check.refuse('overlap', overlap, 'a fraction of the segment, at least 0 and below 1');
  }
  const size = check.integer('size', given.size, 1, MAX_SIZE, segment);
  if (size < segment)
    check.range(`size must be at least the ${segment} samples of a segment, got ${size}: it only pads`);
  // The nudge keeps 0.29 of 100 samples from rounding down to 28.
  const hop = Math.max(1, segment - Math.floor(segment * overlap * (1 + 1e-15)));
  return {
    sampleRate,
    scale,
    taper,
    trend,
    segment,
    hop,
    count: Math.floor((length - segment) / hop) + 1,
    size,
    skips: check.choice('missing', given.missing, ['refuse', 'skip']) === 'skip',
    decibels: check.choice('decibels', given.decibels, [false, true]),
    backend: readBackend(check, given.backend),
  };
}

/** Throws what has been noted, and then at the first weight or sample that will not do. */
export function readSegments(check: Check, y: Samples, settings: Segmentation): Segments {
  check.done();
  const taper = readTaper(check, settings.taper, settings.segment, settings.scale !== 'density');
  const samples = isNumericArray(y) ? builtIn(y) : y;
  requireFinite(
    check,
    samples,
    settings.backend,
    settings.skips ? {} : { advice: "fill it in, or pass missing: 'skip'" },
  );
  return { settings, samples, taper };
}
