// Copies of parts of arrays. The fast way, `set`, reads only whole arrays, and a view of a part must be allocated.
import { type FloatArray, isFloat32, isFloat64, type NumericArray } from './samples.js';

/** Below this many values, a loop beats making a view to copy from. */
const SHORT_COPY = 24;

export function copyValues(from: NumericArray, start: number, count: number, to: FloatArray, at: number): void {
  if (count < SHORT_COPY) for (let i = 0; i < count; i++) to[at + i] = from[start + i];
  else to.set(count === from.length ? from : from.subarray(start, start + count), at);
}

/** Copies `rows` of `count` values, which start `pitch` values apart in `from` and `toPitch` apart in `to`. */
// biome-ignore format: the two sides' arguments read best together
export function copyRows(rows: number, count: number, from: NumericArray, start: number, pitch: number, to: FloatArray, at: number, toPitch: number): void {
  if (pitch === count && toPitch === count) copyValues(from, start, rows * count, to, at);
  else for (let row = 0; row < rows; row++) copyValues(from, start + row * pitch, count, to, at + row * toPitch);
}

/** `copyValues` for code that may not allocate. Its loop takes only floats: one that has met many kinds of array boxes values. */
export function copyPart(from: NumericArray, start: number, count: number, to: FloatArray, at: number): void {
  if (count === from.length) to.set(from, at);
  else if (isFloat64(from) || isFloat32(from)) for (let i = 0; i < count; i++) to[at + i] = from[start + i];
  else copyValues(from, start, count, to, at);
}

/** Views that begin at one place and whose lengths are powers of two, kept so that fast copies allocate nothing. */
export class Views {
  private cells: FloatArray | undefined = undefined;
  private first = 0;
  /** By the logarithm of their length. Most places need only one or two, and there may be thousands of smoothers. */
  private views: Record<number, FloatArray | undefined> | undefined = undefined;

  /** A view from index `first` on, of `count` values or more, but no more than `most`, which must not vary. */
  atLeast(cells: FloatArray, first: number, count: number, most: number): FloatArray {
    if (!this.views || cells !== this.cells || first !== this.first) this.views = [];
    this.cells = cells;
    this.first = first;
    const power = 32 - Math.clz32(Math.max(count - 1, 0));
    this.views[power] ??= cells.subarray(first, first + Math.min(2 ** power, most));
    return this.views[power];
  }

  /** Copies `count` values from index `first` on, and leaves junk there. */
  drain(cells: FloatArray, first: number, count: number, to: FloatArray, at: number): void {
    let done = 0;
    while (count - done >= SHORT_COPY) {
      const size = 1 << (31 - Math.clz32(count - done));
      if (done > 0) cells.copyWithin(first, first + done, first + done + size);
      to.set(this.atLeast(cells, first, size, size), at + done);
      done += size;
    }
    for (; done < count; done++) to[at + done] = cells[first + done];
  }
}
