import { binary } from '../generated/statistics.js';
import { Engines } from './engine.js';
import type { Heap } from './heap.js';
import { statisticsKernels } from './js/statistics.js';

/** Sums over the tiles of a smoothing job, and interpolation in them. They are a binary of their own, which a bundle that only smooths leaves out. */
export type StatisticsKernels = ReturnType<typeof statisticsKernels>;

/** The greatest of 3, 1 and 4 is 4, the squared steps of 3, 1, 4, 9, 9 add up to 38, and halfway from 1 to 4 is 2.5. */
function knownAnswer(kernels: StatisticsKernels, heap: Heap): boolean {
  const at = heap.start;
  heap.f64.set([3, 1, 4, 9, 9, 0, 0, 1.5], at / 8);
  const distance = kernels.squaredDistance(at, at + 8, 4, 1);
  kernels.survey(at, 0, 3, at + 32);
  kernels.interpolate(at, 0, 0, 3, true, at + 56, 1);
  return heap.f64[at / 8 + 5] === 4 && heap.f64[at / 8 + 7] === 2.5 && distance === 38;
}

export const statisticsEngines = /* @__PURE__ */ new Engines(binary, statisticsKernels, knownAnswer);
