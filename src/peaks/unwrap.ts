import { peaksEngines } from '../backend/peaks.js';
import { Scratch } from '../backend/scratch.js';
import { type BackendOptions, readBackend } from '../backend/select.js';
import { Check } from '../core/check.js';
import type { OutFor, ResultOf, Samples } from '../core/samples.js';
import { readInAndOut, TILE } from './tile.js';

export interface UnwrapOptions<T extends Samples = Samples> extends BackendOptions {
  /** One whole turn, such as 360 for degrees. Default 2π. */
  period?: number;
  /** Receives the result. It may be the input. */
  out?: OutFor<T>;
}

const scratch = /* @__PURE__ */ new Scratch();
const tile = /* @__PURE__ */ scratch.doubles(TILE);
const state = /* @__PURE__ */ scratch.doubles(3);

/**
 * Adds whole periods to angles so that no step is larger than half a period, as NumPy's `unwrap` does. A missing or
 * infinite sample stays as it is, and is stepped over.
 *
 * @example
 * unwrap([358, 359, null, 1, 2], { period: 360 }); // 358, 359, NaN, 361, 362
 *
 * @throws TypeError or RangeError for bad arguments.
 */
export function unwrap<T extends Samples>(y: T, options?: UnwrapOptions<T>): ResultOf<T> {
  const check = new Check('unwrap');
  const given = check.options(options, ['period', 'out', 'backend']);
  const period = check.finite('period', given.period, 2 * Math.PI);
  if (period <= 0) check.refuse('period', period, 'above 0');
  const backend = readBackend(check, given.backend);
  const [samples, result] = readInAndOut(check, y, given.out);

  peaksEngines.borrow(backend, scratch, ({ kernels, heap }) => {
    heap.f64.set([Number.NaN, 0, period], state.address / 8);
    for (let first = 0; first < samples.length; first += TILE) {
      const count = Math.min(TILE, samples.length - first);
      heap.f64.set(samples.subarray(first, first + count), tile.address / 8);
      kernels.unwrap(tile.address, count, state.address);
      result.set(heap.f64.subarray(tile.address / 8, tile.address / 8 + count), first);
    }
  });
  return (given.out ?? result) as ResultOf<T>;
}
