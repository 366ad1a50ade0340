import { unwrapLine } from '../../../core/unwrap.js';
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

    unwrap: (samples: number, count: number, state: number): void =>
      unwrapLine(f64, samples >>> 3, count, 1, state >>> 3),
  };
}
