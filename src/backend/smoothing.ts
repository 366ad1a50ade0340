import { binary } from '../generated/smoothing.js';
import { type Engine, Engines } from './engine.js';
import type { Heap } from './heap.js';
import { smoothingKernels } from './js/smoothing/index.js';
import { PIVOT_DROP, PIVOT_NONE } from './smoothing-constants.js';
import type { SmoothingKernels } from './smoothing-kernels.js';

export type SmoothingEngine = Engine<SmoothingKernels>;

/** The slope of the squares at window 3, by the dot product in both precisions, the ripple and a weighted fit. */
function knownAnswer(kernels: SmoothingKernels, heap: Heap): boolean {
  const { f64, f32, i32 } = heap;
  const [table, squares, positions, ones, out, list] = Array.from({ length: 6 }, () => heap.allocate(160));
  const scratch = heap.allocate(4096);
  for (let i = 0; i < 18; i++) {
    f64[squares / 8 + i] = i * i;
    f64[positions / 8 + i] = i;
    f64[ones / 8 + i] = 1;
  }
  const holdsSlopes = (values: ArrayLike<number>, first: number, count: number): boolean =>
    Array.from({ length: count }, (_, i) => values[first + i] - 2 * (i + 1)).every((error) => Math.abs(error) < 1e-9);
  f64.set([-0.5, 0, 0.5, 0, -0.5, 0.5, 0.5, -0.5], table / 8);
  kernels.dot(table, 3, -1, PIVOT_NONE, squares, out, 16, 1);
  let right = holdsSlopes(f64, out / 8, 16);
  f64.fill(0, out / 8, out / 8 + 16);
  kernels.ripple(table, 1, 3, 3, PIVOT_DROP, squares, out, 16, 1, scratch);
  right &&= holdsSlopes(f64, out / 8, 16);
  i32.set([0, 3, 1, 0, 2], list / 4);
  f64.fill(Number.NaN, out / 8, out / 8 + 2)[scratch / 8] = 1;
  kernels.fitWeighted(
    2,
    1,
    false,
    true,
    3,
    1e6,
    squares,
    1,
    positions,
    ones,
    list,
    1,
    positions + 8,
    out,
    0,
    0,
    scratch,
  );
  right &&= holdsSlopes(f64, out / 8, 2);
  kernels.narrow(squares, squares, 18);
  kernels.narrow(table, table, 3);
  kernels.dotSingle?.(table, 3, -1, PIVOT_NONE, squares, out, 16, 1);
  return right && holdsSlopes(f32, out / 4, 16);
}

export const smoothingEngines = /* @__PURE__ */ new Engines(binary, smoothingKernels, knownAnswer);
