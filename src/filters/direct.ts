import { filterEngines } from '../backend/filters.js';
import { Scratch } from '../backend/scratch.js';
import { PIVOT_NONE } from '../backend/smoothing-constants.js';
import { copyValues } from '../core/copies.js';
import { type Convolution, copyPadded } from './convolution.js';

/** Convolves by the dot product, `tile` outputs at a time. */
export function convolveDirectly({ samples, taps, first, out, backend }: Convolution, tile: number): void {
  const reach = taps.length - 1;
  const scratch = new Scratch();
  const weights = scratch.doubles(taps.length);
  const source = scratch.doubles(tile + reach);
  const target = scratch.doubles(tile);
  filterEngines.borrow(backend, scratch, ({ kernels, heap: { f64: cells } }) => {
    for (let j = 0; j <= reach; j++) cells[(weights.address >>> 3) + j] = taps[reach - j];
    for (let done = 0; done < out.length; done += tile) {
      const count = Math.min(tile, out.length - done);
      copyPadded(samples, first + done - reach, count + reach, cells, source.address / 8);
      kernels.dot(weights.address, taps.length, 0, PIVOT_NONE, source.address, target.address, count, 1);
      copyValues(cells, target.address / 8, count, out, done);
    }
  });
}
