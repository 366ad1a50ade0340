import type { Heap } from '../heap.js';
import { interpolate } from './interpolate.js';

/** The plain twins of assembly/statistics. Where `weights` is 0, every weight is 1. */
export function statisticsKernels({ f64: cells }: Heap) {
  return {
    /** Updates three `totals` over the samples that count: the least, the greatest, and their number. */
    survey(samples: number, weights: number, count: number, totalsAt: number): void {
      const totals = totalsAt >>> 3;
      for (let i = 0; i < count; i++) {
        const y = cells[(samples >>> 3) + i];
        if (Number.isNaN(y) || (weights && cells[(weights >>> 3) + i] === 0)) continue;
        if (y < cells[totals]) cells[totals] = y;
        if (y > cells[totals + 1]) cells[totals + 1] = y;
        cells[totals + 2]++;
      }
    },

    /** Σ (scale·difference)² over the pairs whose difference is not NaN. */
    squaredDistance(first: number, second: number, count: number, scale: number): number {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        const difference = (cells[(first >>> 3) + i] - cells[(second >>> 3) + i]) * scale;
        if (!Number.isNaN(difference)) sum += difference * difference;
      }
      return sum;
    },

    /**
     * Writes three `totals` over the samples that count and have an estimate: Σ weight·(scale·residual)²,
     * Σ (1 − 2·weight·leverage + weight·deviation²) and Σ (1 − weight·leverage).
     */
    // biome-ignore format: a line for each argument would hide the loop
    sumResiduals(samples: number, estimates: number, weights: number, leverages: number, deviations: number, count: number, scale: number, totals: number): void {
      let squares = 0;
      let freedom = 0;
      let untraced = 0;
      for (let i = 0; i < count; i++) {
        const w = weights ? cells[(weights >>> 3) + i] : 1;
        const residual = (cells[(samples >>> 3) + i] - cells[(estimates >>> 3) + i]) * scale;
        if (Number.isNaN(residual) || w === 0) continue;
        squares += w * residual * residual;
        const own = w * cells[(leverages >>> 3) + i];
        freedom += 1 - 2 * own + w * cells[(deviations >>> 3) + i] * cells[(deviations >>> 3) + i];
        untraced += 1 - own;
      }
      cells.set([squares, freedom, untraced], totals >>> 3);
    },

    /** Replaces each target with the line through the samples around it. Where `positions` is 0, they count from `first`. */
    // biome-ignore format: a line for each argument would hide the steps
    interpolate(samples: number, positions: number, first: number, length: number, propagates: boolean, targets: number, count: number): void {
      const view = (address: number, size: number) => cells.subarray(address >>> 3, (address >>> 3) + size);
      const to = view(targets, count);
      if (!positions) for (let i = 0; i < count; i++) to[i] -= first;
      interpolate({ x: positions ? view(positions, length) : undefined }, view(samples, length), propagates, { x: to }, to);
    },

    /** Replaces each estimate that is not NaN with noise·deviation. */
    toErrors(estimates: number, deviations: number, count: number, noise: number): void {
      for (let i = estimates >>> 3, end = i + count, at = deviations >>> 3; i < end; i++, at++) {
        if (!Number.isNaN(cells[i])) cells[i] = noise * cells[at];
      }
    },
  };
}
