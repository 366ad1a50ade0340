import { Scratch } from '../../backend/scratch.js';
import type { Backend } from '../../backend/select.js';
import { statisticsEngines } from '../../backend/statistics.js';
import { copyValues } from '../../core/copies.js';
import type { NumericArray } from '../../core/samples.js';
import { TILE_VALUES } from '../tiles.js';

/** The range and the number of the samples that count. */
export function survey(
  y: NumericArray,
  weights: NumericArray | undefined,
  backend: Backend,
): { least: number; most: number; count: number } {
  const size = Math.min(y.length, TILE_VALUES);
  const scratch = new Scratch();
  const [totals, samples, trust] = [3, size, size].map((count) => scratch.doubles(count));
  return statisticsEngines.borrow(backend, scratch, ({ kernels, heap: { f64: cells } }) => {
    const at = totals.address / 8;
    cells.set([Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0], at);
    for (let first = 0; first < y.length; first += size) {
      const count = Math.min(size, y.length - first);
      copyValues(y, first, count, cells, samples.address / 8);
      if (weights) copyValues(weights, first, count, cells, trust.address / 8);
      kernels.survey(samples.address, weights ? trust.address : 0, count, totals.address);
    }
    return { least: cells[at], most: cells[at + 1], count: cells[at + 2] };
  });
}
