import { binary } from '../generated/polynomial.js';
import { Engines } from './engine.js';
import type { Heap } from './heap.js';
import { polynomialKernels } from './js/polynomial.js';

/** The kernels of assembly/polynomial, which documents them. Both backends add in the same order, to the last bit. */
export type PolynomialKernels = ReturnType<typeof polynomialKernels>;

/** The squares from 0, and their sum folded about 4 with weights 1 and 2: 1·(9 + 1) + 2·(16 + 0). */
function knownAnswer(kernels: PolynomialKernels, heap: Heap): boolean {
  const at = heap.start;
  heap.f64.set([0, -1, 2, 1, 1, 0, 0, 0, 0], at / 8);
  kernels.tabulate(at, 2, false, at + 72, 5);
  return kernels.foldedSum(at + 24, at + 96, at + 80, 1, 0, 2) === 42;
}

export const polynomialEngines = /* @__PURE__ */ new Engines(binary, polynomialKernels, knownAnswer);
