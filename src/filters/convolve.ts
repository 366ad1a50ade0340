import { type BackendOptions, readBackend } from '../backend/select.js';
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
import { expectedOf } from '../fourier/engine/load.js';
import type { Convolution } from './convolution.js';
import { convolveDirectly } from './direct.js';
import { convolveByFft } from './overlap-save.js';
import { MAX_TAPS, planConvolution } from './plan.js';

type Mode = 'full' | 'same' | 'valid';

/** The options of {@link convolve}. */
export interface ConvolveOptions<Out = FloatArray> extends BackendOptions {
  /** `'full'` (default) gives every overlap, `'same'` the middle `y.length`, and `'valid'` only whole overlaps. */
  mode?: Mode;
  /** Where the result goes. It may overlap `y` or the kernel. */
  out?: Out;
}

const OPTIONS = ['mode', 'out', 'backend'];
const MODES: readonly Mode[] = ['full', 'same', 'valid'];

/** The part of the full convolution that a mode keeps. */
function partOf(mode: Mode, samples: number, taps: number): { first: number; count: number } {
  if (mode === 'full') return { first: 0, count: samples + taps - 1 };
  if (mode === 'same') return { first: Math.floor((taps - 1) / 2), count: samples };
  return { first: Math.min(samples, taps) - 1, count: Math.abs(samples - taps) + 1 };
}

/** The length of an array that may not be empty, or NaN. */
function lengthOf(check: Check, name: string, value: unknown): number {
  if (!isSamples(check, name, value)) return Number.NaN;
  if (value.length === 0) check.range(`${name} is empty: pass at least 1 value`);
  return value.length || Number.NaN;
}

/** The indices of the first tap that is not finite and of the last, if there is one. */
function gapIn(taps: NumericArray): [first: number, last: number] | undefined {
  let [first, last] = [0, taps.length - 1];
  while (first <= last && Number.isFinite(taps[first])) first++;
  if (first > last) return undefined;
  while (Number.isFinite(taps[last])) last--;
  return [first, last];
}

function run(job: Convolution): void {
  const plan = planConvolution(job.out.length, job.taps.length, expectedOf(job.backend));
  if (plan.method === 'fft') convolveByFft(job, plan.size);
  else convolveDirectly(job, plan.tile);
}

/**
 * The convolution `Σ kernel[j]·y[i − j]`, with zeros outside `y`: directly or by FFT, whichever is quicker. Either array
 * may be the longer. A missing or infinite value makes only the outputs that it takes part in NaN or infinite.
 *
 * @example
 * convolve([1, 2, 3], [0, 1, 0.5]); // [0, 1, 2.5, 4, 1.5]
 *
 * @throws TypeError or RangeError, listing every bad argument. Neither array may be empty, nor both longer than 2²².
 */
export function convolve<T extends Samples>(y: T, kernel: Samples, options?: ConvolveOptions<OutFor<T>>): ResultOf<T> {
  const check = new Check('convolve');
  const given = check.options(options, OPTIONS);
  const [n, m] = [lengthOf(check, 'y', y), lengthOf(check, 'kernel', kernel)];
  if (Math.min(n, m) > MAX_TAPS) check.range(`y or kernel must hold at most ${MAX_TAPS} values: convolve it in pieces`);
  const { first, count } = partOf(check.choice('mode', given.mode, MODES), n, m);
  const backend = readBackend(check, given.backend);
  const into = readOut(check, 'out', given.out, y, count);
  const arrays = [readSamples(check, 'y', y), readSamples(check, 'kernel', kernel)].map((array) =>
    clearOf(into, array),
  );
  const [samples, taps] = m > n ? arrays.reverse() : arrays;
  const out = into ?? resultFor(y, count);

  // A tap that is not finite would also spoil the outputs where it meets only the zeros outside the signal.
  const gap = gapIn(taps);
  run({ samples, taps: gap ? new Float64Array(taps).fill(0, gap[0], gap[1] + 1) : taps, first, out, backend });
  if (gap) out.fill(Number.NaN, Math.max(0, gap[0] - first), gap[1] + samples.length - first);
  return (given.out ?? out) as ResultOf<T>;
}
