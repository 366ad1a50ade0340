import { binary } from '../generated/whittaker.js';
import { type Engine, Engines } from './engine.js';
import type { Heap } from './heap.js';
import { whittakerKernels } from './js/whittaker.js';
import { EQUATIONS, ROW } from './whittaker-job.js';

type WhittakerKernels = ReturnType<typeof whittakerKernels>;
export type WhittakerEngine = Engine<WhittakerKernels>;

/** At order 1 and lambda 1, the samples 2 and 5 make the next value 4. */
function knownAnswer(kernels: WhittakerKernels, { f64, start }: Heap): boolean {
  f64.set([1, 0, 1], start / 8);
  f64.set([2, 5, 0, 0, 0], start / 8 + 64);
  kernels.eliminate(start, 1, start + 512, 0, 5, start + 1024);
  return Math.abs(f64[start / 8 + EQUATIONS + 2 * (3 * ROW - 1)] - 4) < 1e-12;
}

export const whittakerEngines = /* @__PURE__ */ new Engines(binary, whittakerKernels, knownAnswer);
