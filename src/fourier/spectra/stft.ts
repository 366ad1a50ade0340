// The short-time Fourier transform and its inverse.
import type { BackendOptions } from '../../backend/select.js';
import { Check, show } from '../../core/check.js';
import { clearOf, overlap } from '../../core/overlap.js';
import {
  type FloatArray,
  isFloat32,
  isSamples,
  type OutFor,
  type Owned,
  type ResultOf,
  readOut,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { binsOf } from '../engine/plan.js';
import { checkSignal } from '../signal.js';
import { checkRows, checkSegmentation, fillFrequencies, type Segmentation, type SpectrumOptions } from './options.js';
import { joinSegments, type Segments, storeSegments } from './segments.js';
import { readTaper, type Taper } from './tapers.js';

export interface StftOptions<Out = FloatArray>
  extends Pick<SpectrumOptions, 'sampleRate' | 'taper' | 'size' | 'backend'> {
  /** The samples in each frame. */
  segment: number;
  /** The samples from one frame to the next. Default: half the segment, rounded up. */
  hop?: number;
  /** Where the bins go, with their type and length. */
  out?: { re: Out; im: Out };
}

/** The complex bins of successive frames, a row for each, and how they were cut. It is plain data. */
export interface Stft<T extends Samples = Float64Array> {
  re: T;
  im: T;
  /** `[time.length, frequency.length]`. */
  shape: [number, number];
  /** The middle of each frame, counted from the first sample. */
  time: Owned<Float64Array>;
  frequency: Owned<Float64Array>;
  /** The number of samples in the signal. */
  length: number;
  segment: number;
  hop: number;
  size: number;
  taper: Taper | Float64Array;
}

export interface IstftOptions<Out = FloatArray> extends BackendOptions {
  /** Where the samples go, with their type and length. */
  out?: Out;
}

const OPTIONS = ['segment', 'hop', 'size', 'taper', 'sampleRate', 'out', 'backend'];

const countFrames = ({ hop }: Segmentation, length: number): number => Math.ceil(length / hop) + 1;

/** Throws what has been noted, and then at the first weight that will not do. */
function readFrames(check: Check, settings: Segmentation, count: number): Segments {
  check.done();
  const taper = readTaper(check, settings.taper, settings.segment, false);
  return { settings: { ...settings, trend: 0 }, taper, start: -(settings.segment >> 1), count };
}

function readParts(check: Check, out: StftOptions['out'], y: Samples, length: number): (FloatArray | undefined)[] {
  if (out === undefined) return [];
  if (!(out?.re && out.im)) {
    check.type(`out must be { re, im }, got ${show(out)}`);
    return [];
  }
  const [re, im] = [readOut(check, 'out.re', out.re, y, length), readOut(check, 'out.im', out.im, y, length)];
  if (re && im && overlap(re, im)) check.range('out.re and out.im overlap: give each its own memory');
  return [re, im];
}

/**
 * The short-time Fourier transform, in the samples' precision. Row r of `ceil(y.length / hop) + 1` is the unscaled `rfft`
 * of the tapered samples from `r·hop − floor(segment / 2)` on, with zeros outside the signal. As in `rfft`, a missing
 * sample puts NaN in the rows that hold it.
 *
 * @example
 * const { re, im, shape, time, frequency } = stft(sound, { sampleRate: 48000, segment: 1024 });
 *
 * @throws TypeError or RangeError for no samples, a bad option, or a result of more than 2²⁸ values.
 */
export function stft<T extends Samples>(y: T, options: StftOptions<OutFor<T>>): Stft<ResultOf<T>> {
  const check = new Check('stft');
  const given = check.options(options, OPTIONS);
  const length = checkSignal(check, 'y', y, 1, Number.POSITIVE_INFINITY).length || Number.NaN;
  const settings = checkSegmentation(check, given);
  const { segment, hop, size, sampleRate } = settings;
  const count = countFrames(settings, length);
  const values = checkRows(check, count, settings);
  const [outRe, outIm] = readParts(check, given.out, y, values);
  const frames = readFrames(check, settings, count);
  const samples = clearOf(outRe, clearOf(outIm, readSamples(check, 'y', y)));
  const taper =
    typeof settings.taper === 'string' ? settings.taper : Float64Array.from(settings.taper as ArrayLike<number>);

  const [re, im] = [outRe ?? resultFor(y, values), outIm ?? resultFor(y, values)];
  storeSegments(samples, frames, re, im);
  const time = new Float64Array(count);
  for (let i = 0; i < count; i++) time[i] = (i * hop) / sampleRate;
  const frequency = fillFrequencies(new Float64Array(binsOf(size)), settings);
  const parts = (given.out ?? { re, im }) as Record<'re' | 'im', ResultOf<T>>;
  return {
    re: parts.re,
    im: parts.im,
    shape: [count, frequency.length],
    time,
    frequency,
    length,
    segment,
    hop,
    size,
    taper,
  };
}

/** The first of `length` samples that has a weight above `least` in no frame, or −1. */
function firstLeftOut(
  { settings: { segment, hop }, taper, start, count }: Segments,
  length: number,
  least: number,
): number {
  // How many of the weights j, j − hop, j − 2·hop … count.
  const held = new Int32Array(segment);
  for (let j = 0; j < segment; j++)
    held[j] = (Math.abs(taper.weights[j]) > least ? 1 : 0) + (j < hop ? 0 : held[j - hop]);
  const upTo = (j: number): number =>
    j < 0 ? 0 : j < segment ? held[j] : upTo(j - hop * Math.ceil((j + 1 - segment) / hop));
  for (let i = 0; i < length; i++) {
    // Away from the ends, the weights repeat every hop.
    if (i === segment + hop) i = Math.max(i, length - segment);
    if (upTo(i - start) === upTo(i - start - count * hop)) return i;
  }
  return -1;
}

/**
 * The signal whose {@link stft} is nearest to `frames` in the least-squares sense, by overlap-add, in the precision of
 * `frames.re`. NaN in a row spoils the samples of that frame.
 *
 * @example
 * const frames = stft(sound, { segment: 1024 });
 * const quieter = istft({ ...frames, re: frames.re.map((v) => v / 2), im: frames.im.map((v) => v / 2) });
 *
 * @throws TypeError or RangeError for frames whose parts do not match, a hop that leaves a sample out, or a bad option.
 */
export function istft<T extends Samples>(
  frames: Omit<Stft<T>, 'time' | 'frequency'>,
  options?: IstftOptions<OutFor<T>>,
): ResultOf<T> {
  const check = new Check('istft');
  const given = check.options(options, ['out', 'backend']);
  const absent = (['re', 'im', 'shape', 'length', 'segment', 'hop', 'size', 'taper'] as const).filter(
    (key) => frames?.[key] === undefined,
  );
  if (absent.length > 0) {
    check.type(`frames has no ${absent.join(', ')}: pass what stft returns, or { ...frames, re, im }`);
    check.done();
  }
  const { re, im, shape, segment, hop, size, taper } = frames;
  const settings = checkSegmentation(check, { segment, hop, size, taper, ...(given as BackendOptions) });
  const length = check.integer('frames.length', frames.length, 1, Number.MAX_SAFE_INTEGER);
  check.done();
  const [count, bins] = [countFrames(settings, length), binsOf(size)];
  if (shape?.length !== 2 || shape[0] !== count || shape[1] !== bins) {
    check.range(
      `frames.shape must be [${count}, ${bins}] for a length of ${length}, a hop of ${hop} and a size of ${size}, got ${show(shape)}: change those to match`,
    );
  }
  for (const [name, part] of [
    ['frames.re', re],
    ['frames.im', im],
  ] as const) {
    if (isSamples(check, name, part) && part.length !== count * bins) {
      check.range(`${name} must have ${count * bins} values for the shape [${count}, ${bins}], got ${part.length}`);
    }
  }
  const out = readOut(check, 'out', given.out, re, length);
  const segments = readFrames(check, settings, count);
  // Dividing by a weight below the root of the precision would cost more than half the digits.
  const lost = firstLeftOut(segments, length, isFloat32(re) ? 2 ** -12 : 2 ** -26);
  if (lost >= 0) {
    check.range(
      `a hop of ${hop} leaves sample ${lost} out, as no frame's taper gives it weight: call stft with a smaller hop, such as half the segment`,
    );
  }
  const parts = [readSamples(check, 'frames.re', re), readSamples(check, 'frames.im', im)];

  const y = out ?? resultFor(re, length);
  joinSegments(clearOf(out, parts[0]), clearOf(out, parts[1]), segments, y);
  return (given.out ?? y) as ResultOf<T>;
}
