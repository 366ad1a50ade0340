import { turnsToUnwrap } from '../../../core/unwrap-step.js';
import type { Heap } from '../../heap.js';
import { despikeKernels } from './despike.js';

/** The plain twins of assembly/peaks. */
export function peaksKernels(heap: Heap) {
  const { f64, i32 } = heap;
  return {
    ...despikeKernels(heap),

    turningPoints(samples: number, count: number, course: number, out: number): number {
      const first = samples >>> 3;
      let next = out >>> 2;
      for (let step = 0; step < count; step++) {
        const from = f64[first + step];
        const to = f64[first + step + 1];
        const held = (+(to <= from) | (+(to >= from) << 1)) ^ 3 || course;
        i32[next] = (step << 2) | held;
        next += +(held !== course);
        course = held;
      }
      return next - (out >>> 2);
    },

    unwrap(samples: number, count: number, period: number, state: number): void {
      let previous = f64[state >>> 3];
      let turns = f64[(state >>> 3) + 1];
      for (let i = samples >>> 3, end = i + count; i < end; i++) {
        const sample = f64[i];
        if (!Number.isFinite(sample)) continue;
        turns += turnsToUnwrap(sample - previous, period);
        previous = sample;
        f64[i] = sample + turns * period;
      }
      f64[state >>> 3] = previous;
      f64[(state >>> 3) + 1] = turns;
    },
  };
}
