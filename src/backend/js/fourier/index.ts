import type { FourierKernels } from '../../fourier-kernels.js';
import { ABSENT } from '../../fourier-steps.js';
import type { Heap } from '../../heap.js';
import { correlateLane, fold } from './correlate.js';
import { moveLines } from './moves.js';
import { largestOf, SegmentJob } from './segments.js';
import { runPlan } from './transform.js';

const shift = (address: number, bytes: number): number => (address === ABSENT ? ABSENT : address + bytes);

/** The Fourier kernels in plain JavaScript, on vectors of one lane. */
export function fourierKernels(heap: Heap): FourierKernels {
  const segments = new SegmentJob(heap);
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

    areFinite: (width, values, count) =>
      Number.isFinite(
        width === 4 ? largestOf(heap.f32, values >>> 2, count) : largestOf(heap.f64, values >>> 3, count),
      ),
    addSegments: (job, samples, count) => segments.at(job).addSegments(samples, count),
    storeSum: (job, to) => segments.at(job).storeRow(to >>> 3),
    storeSegments: (job, samples, count, to) => segments.at(job).storeSegments(samples, count, to),
    storeBins: (job, samples, count, re, im) => segments.at(job).storeBins(samples, count, re, im),
    overlapAdd: (job, re, im, count, sums, weights) => segments.at(job).overlapAdd(re, im, count, sums, weights),
    divide(width, values, divisors, count) {
      const m = width === 4 ? heap.f32 : heap.f64;
      for (let i = 0, at = values / width, by = divisors / width; i < count; i++) m[at + i] /= m[by + i];
    },

    fold: (samples, blocks, block, to) => fold(heap.f64, samples >>> 3, blocks | 0, block | 0, to >>> 3),
    correlate(folded, blocks, block, lanes, phasors, table, sums) {
      for (let lane = 0; lane < lanes; lane++) {
        correlateLane(
          heap.f64,
          folded >>> 3,
          blocks | 0,
          block | 0,
          (phasors >>> 3) + lane,
          table >>> 3,
          (sums >>> 3) + lane,
        );
      }
    },
  };
}
