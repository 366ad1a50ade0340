import { binary } from '../generated/adaptive.js';
import { Engines } from './engine.js';
import type { Heap } from './heap.js';
import { adaptiveKernels } from './js/adaptive.js';

export type AdaptiveKernels = ReturnType<typeof adaptiveKernels>;

/** Zeros of variance 1 move towards an exact fit of ones, with z = 1 and so a share of 1.1·(1 − 1/2). */
function knownAnswer(kernels: AdaptiveKernels, { f64, start }: Heap): boolean {
  const [wide, deviations, current, variances, zSums, shareSums] = [0, 1, 2, 3, 5, 7].map((i) => start + 128 * i);
  f64.fill(1, wide / 8, zSums / 8).fill(0, deviations / 8, variances / 8);
  kernels.blend(wide, deviations, current, variances, zSums, shareSums, 6, 1, 1, 1, 2);
  return Math.abs(f64[current / 8 + 3] - 0.55) < 1e-12;
}

export const adaptiveEngines = /* @__PURE__ */ new Engines(binary, adaptiveKernels, knownAnswer);
