import { readBackend } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import {
  type FloatArray,
  type NumericArray,
  type OutFor,
  type ResultOf,
  readOut,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { binsOf, type Form } from '../engine/plan.js';
import { type Operands, transform, widthOf } from '../engine/transform.js';
import { checkSignal, MAX_SIZE } from '../signal.js';
import { checkComplex, readComplexOut, readNorm, readRealSize } from './read.js';
import type {
  ComplexResult,
  ComplexResultOf,
  ComplexSamples,
  FftOptions,
  Interleaved,
  InverseRealOptions,
} from './types.js';

/** The bins of real samples, from frequency 0 up. */
export interface RealSpectrum<T extends FloatArray = Float64Array> extends ComplexResult<T> {
  /** The number of samples, which the number of bins does not settle. */
  size: number;
}

/** Options that must have an `out`, which settles the form of the result. */
type Into<Out> = FftOptions<Out> & { out: Out };
type AnyOptions = FftOptions<object>;

const OPTIONS = ['out', 'norm', 'size', 'backend'];

/** Input that `size` cuts may be of any length. */
const limitOf = (size: unknown): number => (size === undefined ? MAX_SIZE : Number.POSITIVE_INFINITY);

const readSize = (check: Check, size: unknown, length: number): number =>
  size === undefined ? length || Number.NaN : check.integer('size', size, 1, MAX_SIZE);

/** `transform` takes a typed array of any class, so only plain arrays need reading. */
const typed = (check: Check, name: string, samples: Samples): NumericArray =>
  Array.isArray(samples) ? readSamples(check, name, samples) : (samples as NumericArray);

function run(
  form: Form,
  inverse: boolean,
  size: number,
  interleaved: boolean,
  { re, im, toRe, toIm, backend }: Operands,
  scale: number,
  mayShare: boolean,
): void {
  const toInterleaved = !toIm && form !== 'hermitian';
  const width = widthOf(toRe);
  const job = { form, size, width, batch: 1, interleaved, toInterleaved, inverse, backend, re, im, toRe, toIm };
  transform(job, scale, mayShare);
}

function complexTransform(caller: string, inverse: boolean, z: unknown, options?: AnyOptions): object {
  const check = new Check(caller);
  const given = check.options(options, OPTIONS);
  const input = checkComplex(check, 'z', z, 1, limitOf(given.size), true);
  const { interleaved, like } = input;
  const size = readSize(check, given.size, input.length);
  const scale = readNorm(check, given.norm, inverse, size);
  const backend = readBackend(check, given.backend);
  const out = readComplexOut(check, given.out, like, size, true);
  check.done();
  const re = typed(check, interleaved ? 'interleaved' : 're', input.re);
  const im = input.im && typed(check, 'im', input.im);
  const toInterleaved = out ? !out.im : interleaved;
  const toRe = out?.re ?? resultFor(like, toInterleaved ? 2 * size : size);
  const toIm = toInterleaved ? undefined : (out?.im ?? resultFor(like, size));
  run('complex', inverse, size, interleaved, { re, im, toRe, toIm, backend }, scale, out !== undefined);
  return toIm ? { re: toRe, im: toIm } : { interleaved: toRe };
}

/**
 * The discrete Fourier transform, `Z[k] = Σ z[j]·exp(−2πi·jk/n)`, of any length from 1 to 2²⁴, in O(n log n). Complex
 * values are `{ re, im }` or `{ interleaved }`. The result has the form of `out`, or else that of `z`.
 *
 * @example
 * fft({ re: [0, 1, 0, 0] }); // { re: [1, 0, -1, 0], im: [0, -1, 0, 1] }
 * fft({ interleaved: [1, 2, 3, 4] }); // { interleaved: [4, 6, -2, -2] }
 *
 * @throws TypeError or RangeError for empty or unequal parts, an odd interleaved length, both forms at once, a length
 * past the limit, or a bad option.
 */
export function fft<Re extends Samples, Im extends Samples = Re>(
  z: ComplexSamples<Re, Im>,
  options?: FftOptions<ComplexResult<OutFor<ComplexResultOf<Re, Im>>>>,
): ComplexResult<ComplexResultOf<Re, Im>>;
export function fft<T extends Samples>(
  z: Interleaved<T>,
  options?: FftOptions<Interleaved<OutFor<T>>>,
): Interleaved<ResultOf<T>>;
export function fft<Re extends Samples, Im extends Samples = Re>(
  z: ComplexSamples<Re, Im>,
  options: Into<Interleaved<OutFor<ComplexResultOf<Re, Im>>>>,
): Interleaved<ComplexResultOf<Re, Im>>;
export function fft<T extends Samples>(
  z: Interleaved<T>,
  options: Into<ComplexResult<OutFor<T>>>,
): ComplexResult<ResultOf<T>>;
export function fft(z: unknown, options?: AnyOptions): object {
  return complexTransform('fft', false, z, options);
}

/**
 * The inverse of {@link fft}: `z[j] = Σ Z[k]·exp(2πi·jk/n) / n` with the default `norm`.
 *
 * @throws TypeError or RangeError as {@link fft} does.
 */
export function ifft<Re extends Samples, Im extends Samples = Re>(
  z: ComplexSamples<Re, Im>,
  options?: FftOptions<ComplexResult<OutFor<ComplexResultOf<Re, Im>>>>,
): ComplexResult<ComplexResultOf<Re, Im>>;
export function ifft<T extends Samples>(
  z: Interleaved<T>,
  options?: FftOptions<Interleaved<OutFor<T>>>,
): Interleaved<ResultOf<T>>;
export function ifft<Re extends Samples, Im extends Samples = Re>(
  z: ComplexSamples<Re, Im>,
  options: Into<Interleaved<OutFor<ComplexResultOf<Re, Im>>>>,
): Interleaved<ComplexResultOf<Re, Im>>;
export function ifft<T extends Samples>(
  z: Interleaved<T>,
  options: Into<ComplexResult<OutFor<T>>>,
): ComplexResult<ResultOf<T>>;
export function ifft(z: unknown, options?: AnyOptions): object {
  return complexTransform('ifft', true, z, options);
}

/**
 * The first `floor(n / 2) + 1` bins of the {@link fft} of real samples. The others are their conjugates. The result is
 * interleaved if `out` is.
 *
 * @example
 * rfft([1, 2, 3, 4]); // { re: [10, -2, -2], im: [0, 2, 0], size: 4 }
 *
 * @throws TypeError or RangeError for no samples, more than 2²⁴ points, or a bad option.
 */
export function rfft<T extends Samples>(
  y: T,
  options?: FftOptions<ComplexResult<OutFor<T>>>,
): RealSpectrum<ResultOf<T>>;
export function rfft<T extends Samples>(
  y: T,
  options: Into<Interleaved<OutFor<T>>>,
): Interleaved<ResultOf<T>> & { size: number };
export function rfft(y: Samples, options?: AnyOptions): object {
  const check = new Check('rfft');
  const given = check.options(options, OPTIONS);
  const size = readSize(check, given.size, checkSignal(check, 'y', y, 1, limitOf(given.size)).length);
  const scale = readNorm(check, given.norm, false, size);
  const backend = readBackend(check, given.backend);
  const out = readComplexOut(check, given.out, y, binsOf(size), true);
  check.done();
  const re = typed(check, 'y', y);
  const toRe = out ? out.re : resultFor(y, binsOf(size));
  const toIm = out ? out.im : resultFor(y, binsOf(size));
  run('real', false, size, false, { re, im: undefined, toRe, toIm, backend }, scale, out !== undefined);
  return toIm ? { re: toRe, im: toIm, size } : { interleaved: toRe, size };
}

/**
 * The inverse of {@link rfft}. The imaginary parts of bin 0 and of the Nyquist bin are ignored: real samples have none.
 *
 * @example
 * irfft(rfft([1, 2, 3])); // [1, 2, 3]
 *
 * @throws TypeError or RangeError as {@link fft} does, or if the spectrum's own `size` does not match its bins.
 */
export function irfft<Re extends Samples, Im extends Samples = Re>(
  spectrum: (ComplexSamples<Re, Im> | Interleaved<Re>) & { readonly size?: number },
  options?: InverseRealOptions<OutFor<ComplexResultOf<Re, Im>>>,
): ComplexResultOf<Re, Im> {
  const check = new Check('irfft');
  const given = check.options(options, OPTIONS);
  const input = checkComplex(check, 'spectrum', spectrum, 1, limitOf(given.size), true);
  const { interleaved, like } = input;
  const size = readRealSize(check, given.size, spectrum, input.length);
  const scale = readNorm(check, given.norm, true, size);
  const backend = readBackend(check, given.backend);
  const out = readOut(check, 'out', given.out, like, size);
  check.done();
  const re = typed(check, interleaved ? 'interleaved' : 're', input.re);
  const im = input.im && typed(check, 'im', input.im);
  const toRe = out ?? resultFor(like, size);
  run('hermitian', false, size, interleaved, { re, im, toRe, toIm: undefined, backend }, scale, out !== undefined);
  return (given.out ?? toRe) as ComplexResultOf<Re, Im>;
}
