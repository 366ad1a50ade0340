import { binary } from '../generated/series.js';
import { Engines } from './engine.js';
import type { Heap } from './heap.js';
import { seriesKernels } from './js/series.js';

/** The kernel of assembly/series, which documents it. */
export type SeriesKernels = ReturnType<typeof seriesKernels>;

/** Harmonic 1 of the ramp 1 … 4, which lies under the cubic alone, is −(3 / π)·sin. */
function knownAnswer(kernels: SeriesKernels, { f64, start }: Heap): boolean {
  const [bins, ends, steps, cubics, shifts, a, b] = [0, 1, 2, 3, 4, 5, 6].map((i) => start + 64 * i);
  f64.fill(0, bins / 8, ends / 8);
  f64.set([1, 1, 2, 3, 4], ends / 8);
  f64.set([1, 0, 1, 0, -0.5, Math.sqrt(0.75)], steps / 8);
  f64.set([1, 0, 1, 0, -1, 0], cubics / 8);
  f64.set([1, 0, 1, 0, 1, 0], shifts / 8);
  kernels.filonHarmonics(bins, 3, ends, 0, steps, cubics, shifts, 0, 1, 1, a, b);
  return Math.hypot(f64[a / 8], f64[b / 8] + 3 / Math.PI) < 1e-14;
}

export const seriesEngines = /* @__PURE__ */ new Engines(binary, seriesKernels, knownAnswer);
