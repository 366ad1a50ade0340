import { binary } from '../generated/peaks.js';
import { Engines } from './engine.js';
import type { Heap } from './heap.js';
import { peaksKernels } from './js/peaks/index.js';

/** The kernels of assembly/peaks, which documents them. Both backends agree to the last bit. */
export type PeaksKernels = ReturnType<typeof peaksKernels>;

/** Both ways of despiking must replace the 90 by 3, the median of the five. */
function knownAnswer(kernels: PeaksKernels, heap: Heap): boolean {
  const at = heap.start;
  heap.f64.set([4, 1, 90, 3, 2], at / 8);
  kernels.despikeNarrow(at, 1, 5, 3, 0, 0, at + 40, at + 64);
  kernels.despikeWide(at, 1, 5, 3, 0, 0, at + 48, at + 64);
  return heap.f64[at / 8 + 5] === 3 && heap.f64[at / 8 + 6] === 3;
}

export const peaksEngines = /* @__PURE__ */ new Engines(binary, peaksKernels, knownAnswer);
