import type { FourierKernels } from '../../fourier-kernels.js';
import { ABSENT } from '../../fourier-steps.js';
import type { Heap } from '../../heap.js';
import { moveLines } from './moves.js';
import { runPlan } from './transform.js';

/** Adds four products at a time, as the WebAssembly kernel does: a longer chain of additions would lose more. */
function dotByParity(m: Float64Array, samples: number, count: number, table: number, to: number): void {
  let even = 0;
  let odd = 0;
  for (let y = samples, w = table, end = samples + count; y < end; y += 8, w += 8) {
    even += m[y] * m[w] + m[y + 2] * m[w + 2] + (m[y + 4] * m[w + 4] + m[y + 6] * m[w + 6]);
    odd += m[y + 1] * m[w + 1] + m[y + 3] * m[w + 3] + (m[y + 5] * m[w + 5] + m[y + 7] * m[w + 7]);
  }
  m[to] = even;
  m[to + 1] = odd;
}

const shift = (address: number, bytes: number): number => (address === ABSENT ? ABSENT : address + bytes);

/** The Fourier kernels in plain JavaScript, on vectors of one lane. */
export function fourierKernels(heap: Heap): FourierKernels {
  return {
    transform(plan, scratch, lines, re, im, distance, toRe, toIm, toDistance, scale) {
      for (let line = 0, at = 0, to = 0; line < lines; line++, at += distance, to += toDistance) {
        runPlan(heap, plan, scratch, shift(re, at), shift(im, at), toRe + to, shift(toIm, to), scale);
      }
    },

    copy(width, rows, columns, from, pitch, to, toPitch) {
      const [m, log] = width === 4 ? [heap.f32, 2] : [heap.f64, 3];
      moveLines(m, rows, columns, from >>> log, pitch >>> log, 1, to >>> log, toPitch >>> log, 1);
    },

    transpose(width, rows, columns, from, pitch, to, toPitch) {
      const [m, log] = width === 4 ? [heap.f32, 2] : [heap.f64, 3];
      // The longer side is the outer loop, so that each of its cache lines is visited once.
      if (rows >= columns) moveLines(m, rows, columns, from >>> log, pitch >>> log, 1, to >>> log, 1, toPitch >>> log);
      else moveLines(m, columns, rows, from >>> log, 1, pitch >>> log, to >>> log, toPitch >>> log, 1);
    },

    correlate(samples, count, cosines, sines, sums) {
      const m = heap.f64;
      const at = sums >>> 3;
      dotByParity(m, samples >>> 3, count, cosines >>> 3, at);
      dotByParity(m, samples >>> 3, count, sines >>> 3, at + 2);
    },
  };
}
