import type { BackendOptions } from '../../backend/select.js';
import { smoothingEngines } from '../../backend/smoothing.js';
import { Check } from '../../core/check.js';
import { mayOverlap } from '../../core/overlap.js';
import {
  type FloatArray,
  isFloat32,
  isFloat64,
  isNumericArray,
  type NumericArray,
  type OutFor,
  type ResultOf,
  readOut,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { FIT_OPTIONS, type FitOptions, readSettings } from '../options.js';
import { planOf } from '../plan.js';
import { safeFrom } from '../smooth.js';
import { RunningFilter, TILE } from './running-filter.js';

export interface SmootherOptions extends FitOptions, BackendOptions {}

/** Smooths a live signal. There is nothing to free. */
export interface Smoother {
  /** How many samples each output trails its input by. */
  readonly lag: number;
  /**
   * Takes one sample and returns the estimate for the sample `lag` pushes ago. `null` and `undefined` count as NaN,
   * which makes outputs NaN until it leaves the window.
   * @throws TypeError for anything else that is not a number; the smoother is then unchanged.
   */
  push(sample: number | null | undefined): number;
  /**
   * `push` for each sample of a chunk. With a typed chunk and `out`, which may be the chunk, it allocates nothing.
   * @throws TypeError or RangeError for a bad chunk or `out`; the smoother is then unchanged.
   */
  process<T extends Samples>(chunk: T, out?: OutFor<T>): ResultOf<T>;
  /** Forgets every sample. */
  reset(): void;
}

const OPTIONS = /* @__PURE__ */ FIT_OPTIONS.concat('backend');

/** Whether a call can go straight through, with no checker to allocate. */
function isPlain(chunk: unknown, out: unknown): chunk is NumericArray {
  if (!isNumericArray(chunk) || !(isFloat32(chunk) ? isFloat32(out) : isFloat64(out))) return false;
  const { length } = out as FloatArray;
  return chunk.length === length && (length <= TILE || chunk === out || !mayOverlap(chunk, out as FloatArray));
}

class LiveSmoother implements Smoother {
  readonly #filter: RunningFilter;

  constructor(
    readonly lag: number,
    filter: RunningFilter,
  ) {
    this.#filter = filter;
  }

  push(sample: number | null | undefined): number {
    const value = sample ?? Number.NaN;
    if (typeof value !== 'number') {
      const check = new Check('push');
      check.refuse('sample', value, 'a number, or null if it is missing');
      check.done();
    }
    return this.#filter.push(value);
  }

  process<T extends Samples>(chunk: T, out?: OutFor<T>): ResultOf<T> {
    if (out && isPlain(chunk, out)) {
      this.#filter.process(chunk, out);
      return out as FloatArray as ResultOf<T>;
    }
    const check = new Check('process');
    const samples = readSamples(check, 'chunk', chunk);
    const result = readOut(check, 'out', out, samples, samples.length) ?? resultFor(samples, samples.length);
    check.done();
    this.#filter.process(safeFrom(out, samples, { missing: 'propagate' }), result);
    return result as ResultOf<T>;
  }

  reset(): void {
    this.#filter.reset();
  }
}

/**
 * Creates a smoother that gives one value out for each value in. Before its first sample, the signal counts as equal to
 * that sample. The amortised cost of a sample does not grow with the window.
 *
 * @example
 * const velocity = createSmoother({ window: 21, derivative: 1, step: 1 / 60, lag: 0 });
 * velocity.push(pointer.x);
 *
 * @throws TypeError or RangeError, listing every bad option.
 */
export function createSmoother(options: SmootherOptions): Smoother {
  const check = new Check('createSmoother');
  const settings = readSettings(check, check.options(options, OPTIONS));
  check.done();
  const engine = smoothingEngines.reserve(settings.backend, 0).backend;
  return new LiveSmoother(settings.lag, new RunningFilter(planOf(settings).filter(), settings.scale, engine));
}
