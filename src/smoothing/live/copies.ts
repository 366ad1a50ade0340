// Copies for code that may not allocate.
import { type FloatArray, isFloat32, isFloat64, type NumericArray } from '../../core/samples.js';

/** For floats only: a loop that has met many kinds of array boxes every value. */
export function copyFloats(from: FloatArray, start: number, count: number, to: FloatArray, at: number): void {
  for (let i = 0; i < count; i++) to[at + i] = from[start + i];
}

/** Copies a part of a caller's array. It makes no view, unless it must take a part of an array of integers. */
export function copyPart(from: NumericArray, start: number, count: number, to: Float64Array, at: number): void {
  if (count === from.length) to.set(from, at);
  else if (isFloat64(from) || isFloat32(from)) copyFloats(from, start, count, to, at);
  else to.set(from.subarray(start, start + count), at);
}

/** Below this many values, a loop is faster than `set`. */
const SHORT_COPY = 32;

/** Copies out of one place in a heap without allocating: `set` reads only whole views, so it keeps those that it needs. */
export class ViewCache {
  private cells: Float64Array | undefined = undefined;
  private first = 0;
  /** By the logarithm of their frames. */
  private readonly views: (Float64Array | undefined)[] = new Array(32).fill(undefined);

  constructor(private readonly channels: number) {}

  /** Copies `frames` frames from index `first` on, and leaves junk there. */
  drain(cells: Float64Array, first: number, frames: number, to: FloatArray, at: number): void {
    const { channels, views } = this;
    if (cells !== this.cells || first !== this.first) views.fill(undefined);
    this.cells = cells;
    this.first = first;
    let done = 0;
    for (let left = frames; left * channels >= SHORT_COPY; ) {
      const power = 31 - Math.clz32(left);
      const view = views[power] ?? cells.subarray(first, first + (channels << power));
      views[power] = view;
      if (done > 0) cells.copyWithin(first, first + done, first + done + view.length);
      to.set(view, at + done);
      done += view.length;
      left -= 1 << power;
    }
    copyFloats(cells, first + done, frames * channels - done, to, at + done);
  }
}
