import { BROAD_SHARE, JUMP_SUM, LEAST_VARIANCE, LOCAL_REACH, LOCAL_Z, MOST_Z } from '../adaptive-constants.js';
import type { Heap } from '../heap.js';

function reflect(cells: Float64Array, sums: number, count: number, reach: number): void {
  for (let i = 1, end = sums + count; i <= reach; i++) {
    cells[sums - i] = -cells[sums + i];
    cells[end + i] = 2 * cells[end] - cells[end - i];
  }
}

/** The plain twins of assembly/adaptive. */
export function adaptiveKernels({ f64: cells, i32: words }: Heap) {
  return {
    /** assembly/adaptive/blend.ts has the formula. Changes times `unit`, and deviations times `gain`, are in the variances' unit. */
    // biome-ignore format: a line for each argument would hide the loops
    blend(wideAt: number, deviationsAt: number, currentAt: number, variancesAt: number, zSumsAt: number, shareSumsAt: number, count: number, unit: number, gain: number, reach: number, limit: number): void {
      const [wide, deviations, current, variances, zSums, shareSums] = [wideAt, deviationsAt, currentAt, variancesAt, zSumsAt, shareSumsAt].map((address) => address >>> 3);
      cells[zSums] = cells[shareSums] = 0;
      for (let i = 0, total = 0; i < count; i++) {
        const change = (cells[wide + i] - cells[current + i]) * unit;
        const deviation = cells[deviations + i] * gain;
        const variance = cells[variances + i];
        const z = (change * change) / Math.max(variance - deviation * deviation, LEAST_VARIANCE * variance);
        total += z < MOST_Z ? z : Number.isNaN(z) ? 1 : MOST_Z;
        cells[zSums + i + 1] = total;
      }
      reflect(cells, zSums, count, Math.max(reach, LOCAL_REACH));
      const mean = 1 / (2 * reach + 1);
      const slope = (BROAD_SHARE * mean) / limit;
      for (let i = 0, total = 0; i < count; i++) {
        total += Math.max(0, Math.min(1, BROAD_SHARE - (cells[zSums + i + reach + 1] - cells[zSums + i - reach]) * slope));
        cells[shareSums + i + 1] = total;
      }
      reflect(cells, shareSums, count, reach);
      for (let i = 0; i < count; i++) {
        const local = 2 - (cells[zSums + i + LOCAL_REACH + 1] - cells[zSums + i - LOCAL_REACH]) * (1 / (LOCAL_Z * (2 * LOCAL_REACH + 1)));
        const share = Math.max(0, Math.min((cells[shareSums + i + reach + 1] - cells[shareSums + i - reach]) * mean, local));
        const deviation = cells[deviations + i] * gain;
        const change = cells[wide + i] - cells[current + i];
        if (Number.isFinite(change)) {
          cells[current + i] += share * change;
          cells[variances + i] += share * (deviation * deviation - cells[variances + i]);
        } else if (Number.isNaN(cells[current + i])) {
          cells[current + i] = cells[wide + i];
          cells[variances + i] = deviation * deviation;
        }
      }
    },

    /**
     * Lists those of `count` samples that differ from the one before by over `leastStep` and by more than their
     * neighbours do, and where the sum of JUMP_SUM samples
     * rises or falls by over `leastRise` more than the sums beyond it foretell. It reads 2·JUMP_SUM more on each side.
     */
    listLeaps(samples: number, count: number, leastStep: number, leastRise: number, list: number): number {
      let listed = 0;
      for (let i = 0, at = samples >>> 3; i < count; i++, at++) {
        const others = Math.max(
          Math.abs(cells[at - 1] - cells[at - 2]),
          Math.abs(cells[at + 1] - cells[at]),
          leastStep,
        );
        if (!(Math.abs(cells[at] - cells[at - 1]) > others)) continue;
        let leap = 0;
        for (let k = at; k < at + JUMP_SUM; k++)
          leap += cells[k] - cells[k - JUMP_SUM] - (cells[k + JUMP_SUM] - cells[k - 2 * JUMP_SUM]) / 3;
        if (Math.abs(leap) > leastRise) words[(list >>> 2) + listed++] = i;
      }
      return listed;
    },

    /** Adds `offset` to each value. */
    shift(values: number, count: number, offset: number): void {
      for (let i = values >>> 3, end = i + count; i < end; i++) cells[i] += offset;
    },
  };
}
