import { filterEngines } from '../backend/filters.js';
import { Scratch } from '../backend/scratch.js';
import { type Backend, type BackendOptions, readBackend } from '../backend/select.js';
import { Check } from '../core/check.js';
import { copyValues } from '../core/copies.js';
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
import { Extension } from './extension.js';
import { lowPass, REACH } from './low-pass.js';

/** The options of {@link decimate}. */
export interface DecimateOptions<Out = FloatArray> extends BackendOptions {
  /** One sample in this many is kept: an integer from 1 to 100,000. */
  factor: number;
  /** Where the `ceil(y.length / factor)` results go. It may overlap `y`. */
  out?: Out;
}

const OPTIONS = ['factor', 'out', 'backend'];
const MAX_FACTOR = 100_000;
/** A tile advances by about this many samples, but at least by the filter's reach, so that few are copied twice. */
const TILE = 2048;

function downsample(y: NumericArray, factor: number, out: FloatArray, backend: Backend): void {
  const half = REACH * factor;
  const tile = Math.min(out.length, Math.max(REACH, Math.ceil(TILE / factor)));
  const samplesFor = (outputs: number): number => (outputs - 1) * factor + 2 * half + 1;
  const extension = new Extension(y, factor + 1);
  const scratch = new Scratch();
  const taps = scratch.doubles(half + 1);
  const source = scratch.doubles(samplesFor(tile));
  const target = scratch.doubles(tile);
  filterEngines.borrow(backend, scratch, ({ kernels, heap: { f64: cells } }) => {
    cells.set(lowPass(factor), taps.address / 8);
    for (let done = 0; done < out.length; done += tile) {
      const count = Math.min(tile, out.length - done);
      extension.copy(done * factor - half, samplesFor(count), cells, source.address / 8);
      kernels.downsample(taps.address, half, factor, source.address, target.address, count);
      copyValues(cells, target.address / 8, count, out, done);
    }
  });
}

/**
 * Every `factor`-th sample from the first, after a low-pass filter with no delay. Its gain is within 0.1% of 1 up to 0.8
 * of the new Nyquist frequency, and 60 dB down from that frequency on. It reaches 20 outputs to each side: a gap spoils
 * those, and that near an end only a line is exact. A factor of 1 gives a copy.
 *
 * @example
 * decimate([0, 1, 2, 3, 4, 5, 6], { factor: 3 }); // [0, 3, 6]
 *
 * @throws TypeError or RangeError, listing every bad argument.
 */
export function decimate<T extends Samples>(y: T, options: DecimateOptions<OutFor<T>>): ResultOf<T> {
  const check = new Check('decimate');
  const given = check.options(options, OPTIONS);
  const factor = check.integer('factor', given.factor, 1, MAX_FACTOR);
  const count = isSamples(check, 'y', y) ? Math.ceil(y.length / factor) : Number.NaN;
  const backend = readBackend(check, given.backend);
  const into = readOut(check, 'out', given.out, y, count);
  const samples = clearOf(into, readSamples(check, 'y', y));
  const out = into ?? resultFor(y, count);
  if (factor === 1) out.set(samples);
  else if (count > 0) downsample(samples, factor, out, backend);
  return (given.out ?? out) as ResultOf<T>;
}
