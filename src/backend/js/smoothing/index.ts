import type { Heap } from '../../heap.js';
import type { SmoothingKernels } from '../../smoothing-kernels.js';
import { dot } from './dot.js';
import { fitEdge } from './edge.js';
import { dropSparse, holdsNaN, listRuns, listSpans, listWindows } from './lists.js';
import { ripple } from './ripple.js';
import { fitWeighted } from './weighted.js';

/** The JavaScript twins of assembly/smoothing/, bound to a heap. Each turns its addresses into indices first. */
export function smoothingKernels(heap: Heap): SmoothingKernels {
  const { f64, f32, i32 } = heap;
  return {
    dot: (...rest) => dot(f64, ...rest),
    ripple: (...rest) => ripple(f64, ...rest),
    fitEdge: (...rest) => fitEdge(f64, ...rest),
    holdsNaN: (...rest) => holdsNaN(f64, ...rest),
    listRuns: (...rest) => listRuns(f64, i32, ...rest),
    // A minifier would move so short a function into an arrow, and each call would then allocate a closure.
    listWindows: listWindows.bind(undefined, i32),
    listSpans: (...rest) => listSpans(f64, i32, ...rest),
    dropSparse: (...rest) => dropSparse(f64, i32, ...rest),
    fitWeighted: (...rest) => fitWeighted(f64, i32, ...rest),
    widen(source, target, count) {
      for (let i = 0, from = source >>> 2, to = target >>> 3; i < count; i++) f64[to + i] = f32[from + i];
    },
    narrow(source, target, count) {
      for (let i = 0, from = source >>> 3, to = target >>> 2; i < count; i++) f32[to + i] = f64[from + i];
    },
    transpose(source, target, rows, columns) {
      for (let row = 0, from = source >>> 3; row < rows; row++) {
        for (let i = 0, to = (target >>> 3) + row; i < columns; i++, to += rows) f64[to] = f64[from++];
      }
    },
  };
}
