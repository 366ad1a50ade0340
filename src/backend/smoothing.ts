import { binary } from '../generated/smoothing.js';
import { type Engine, Engines } from './engine.js';
import { smoothingKernels } from './js/smoothing/index.js';

/**
 * The smoothing kernels; assembly/smoothing/ has their formulas and layouts. Every address is the index of an f64
 * cell in the engine's heap. Data is row-major with `lines` interleaved lines, and a target never overlaps its source.
 * Both backends do the same operations in the same order, so finite results are equal to the last bit.
 */
export interface SmoothingKernels {
  /** `count` cells of output by the dot product. `symmetry` is 1, −1, or 0 for weights that do not fold. */
  dot(
    weights: number,
    window: number,
    symmetry: number,
    source: number,
    target: number,
    count: number,
    lines: number,
  ): void;

  /** `rows` rows of output by the ripple, from `rows + window − 1` rows of input. */
  ripple(
    table: number,
    order: number,
    window: number,
    block: number,
    source: number,
    target: number,
    rows: number,
    lines: number,
    scratch: number,
  ): void;

  /**
   * The ripple's backward sweep alone: `shares[k]` comes from the last k of `head` samples, for k = 0 … head. One more
   * cell after them may be overwritten.
   */
  suffixes(differences: number, order: number, source: number, head: number, shares: number, scratch: number): void;

  /** The polynomial fitted to the window at `source`, evaluated at `rows` of its samples from `first` on. */
  fitEdge(
    table: number,
    degree: number,
    window: number,
    source: number,
    first: number,
    target: number,
    rows: number,
    lines: number,
    scratch: number,
  ): void;
}

export type SmoothingEngine = Engine<SmoothingKernels>;

export const smoothingEngines: Engines<SmoothingKernels> = /* @__PURE__ */ new Engines(
  binary,
  smoothingKernels,
  (kernels, heap) => {
    const at = heap.allocate(256) / 8;
    heap.f64.set([1, 2, 3, 4, 5, 6, 7, 8, 9], at);
    kernels.dot(at, 2, 0, at, at + 16, 8, 1);
    return heap.f64[at + 23] === 26;
  },
);
