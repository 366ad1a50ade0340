import { binary } from '../generated/filters.js';
import { Engines } from './engine.js';
import type { Heap } from './heap.js';
import { filterKernels } from './js/filters.js';
import { PIVOT_NONE } from './smoothing-constants.js';

/** The inner loops of `convolve` and `decimate`. They are a binary of their own, which other bundles leave out. */
export type FilterKernels = ReturnType<typeof filterKernels>;

/** On the ramp 1 … 9, the taps 1, 2, 3, 4, 5, 4, 3, 2, 1 give 125, and the taps 1, 2 end on 26. */
function knownAnswer(kernels: FilterKernels, heap: Heap): boolean {
  const [ramp, out] = [heap.start, heap.start + 128];
  heap.f64.set([1, 2, 3, 4, 5, 6, 7, 8, 9], ramp / 8);
  kernels.dot(ramp, 2, 0, PIVOT_NONE, ramp, out, 8, 1);
  const greatest = kernels.peak(out, 8);
  kernels.downsample(ramp, 4, 1, ramp, out, 1);
  return greatest === 26 && heap.f64[out / 8] === 125;
}

export const filterEngines = /* @__PURE__ */ new Engines(binary, filterKernels, knownAnswer);
