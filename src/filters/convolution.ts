import type { Backend } from '../backend/select.js';
import { copyValues } from '../core/copies.js';
import type { FloatArray, NumericArray } from '../core/samples.js';

/** A checked job: `out` gets the full convolution from index `first` on. The taps are finite, and no more than the samples. */
export interface Convolution {
  readonly samples: NumericArray;
  readonly taps: NumericArray;
  readonly first: number;
  readonly out: FloatArray;
  readonly backend: Backend;
}

/** Copies `count` samples from index `start` on, with zeros for those outside the signal. */
export function copyPadded(samples: NumericArray, start: number, count: number, to: Float64Array, at: number): void {
  const before = Math.max(0, -start);
  const end = Math.min(count, samples.length - start);
  if (before > 0) to.fill(0, at, at + before);
  copyValues(samples, start + before, end - before, to, at + before);
  if (end < count) to.fill(0, at + end, at + count);
}
