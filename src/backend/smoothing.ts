import { binary } from '../generated/smoothing.js';
import { type Engine, Engines } from './engine.js';
import type { Heap } from './heap.js';
import { smoothingKernels } from './js/smoothing/index.js';
import { PIVOT_DROP, PIVOT_NONE } from './smoothing-constants.js';
import type { SmoothingKernels } from './smoothing-kernels.js';
import { JOB_BLOCK, JOB_SCRATCH } from './weighted-job.js';

export type SmoothingEngine = Engine<SmoothingKernels>;

/** The slope of the squares at window 3, by the dot product in both precisions, the ripple and the weighted fits. */
function knownAnswer(kernels: SmoothingKernels, heap: Heap): boolean {
  const { f64, f32, i32 } = heap;
  const [table, squares, out, job, list, scratch] = Array.from({ length: 6 }, (_, i) => heap.start + 192 * i);
  for (let i = 0; i < 18; i++) f64[squares / 8 + i] = i * i;
  const holdsSlopes = (values: ArrayLike<number>, first: number, count: number): boolean =>
    Array.from({ length: count }, (_, i) => values[first + i] - 2 * (i + 1)).every((error) => Math.abs(error) < 1e-9);
  f64.set([-0.5, 0, 0.5, 0, -0.5, 0.5, 0.5, -0.5], table / 8);
  kernels.dot(table, 3, -1, PIVOT_NONE, squares, out, 16, 1);
  let right = holdsSlopes(f64, out / 8, 16);
  f64.fill(0, out / 8, out / 8 + 16);
  kernels.ripple(table, 1, 3, 3, PIVOT_DROP, squares, out, 16, 1, scratch);
  right &&= holdsSlopes(f64, out / 8, 16);
  f64.fill(0, out / 8, list / 8).set([1, 1, 1e6], job / 8);
  i32.set([3, 2, 1, 0, 1, squares, out, 8], (job + JOB_BLOCK) / 4);
  i32[(job + JOB_SCRATCH) / 4] = scratch;
  kernels.listWindows(0, 3, 1, 1, 1, 0, 2, list);
  kernels.fitWeighted(job, list, 2);
  right &&= holdsSlopes(f64, out / 8, 2);
  f64.fill(0, out / 8, out / 8 + 2);
  if (kernels.fitShort) right &&= kernels.fitShort(job, list, 2, 3) === 0 && holdsSlopes(f64, out / 8, 2);
  kernels.narrow(squares, squares, 18);
  kernels.narrow(table, table, 3);
  kernels.dotSingle?.(table, 3, -1, PIVOT_NONE, squares, out, 16, 1);
  return right && holdsSlopes(f32, out / 4, 16);
}

export const smoothingEngines = /* @__PURE__ */ new Engines(binary, smoothingKernels, knownAnswer);
