// A signal continued past its ends. It is mirrored, and tilted so that its slope carries on: a line stays a line.
// Turning it about the end sample would do that too, but would hand that sample on unfiltered.
import { copyValues } from '../core/copies.js';
import type { NumericArray } from '../core/samples.js';

/** The least-squares slope of `count` samples from `start` on. */
function slopeOf(y: NumericArray, start: number, count: number): number {
  let moment = 0;
  for (let j = 0; j < count; j++) moment += (j - (count - 1) / 2) * (y[start + j] - y[start]);
  return count > 1 ? (12 * moment) / (count * (count * count - 1)) : 0;
}

export class Extension {
  private readonly firstSlope: number;
  private readonly lastSlope: number;

  /** The slope at each end is fitted to `window` samples. */
  constructor(
    private readonly y: NumericArray,
    window: number,
  ) {
    const count = Math.min(window, y.length);
    this.firstSlope = slopeOf(y, 0, count);
    this.lastSlope = slopeOf(y, y.length - count, count);
  }

  /** Copies `count` values from index `start` on, of which some must lie in the signal. */
  copy(start: number, count: number, to: Float64Array, at: number): void {
    const before = Math.max(0, -start);
    const end = Math.min(count, this.y.length - start);
    for (let i = 0; i < before; i++) to[at + i] = this.valueAt(-start - i) + 2 * (start + i) * this.firstSlope;
    copyValues(this.y, start + before, end - before, to, at + before);
    for (let i = end; i < count; i++) to[at + i] = this.valueAt(start + i);
  }

  /** The value at an index from 0 up. A short signal is mirrored at each end in turn, and each round trip adds a tilt. */
  private valueAt(index: number): number {
    const { y, firstSlope, lastSlope } = this;
    const last = y.length - 1;
    if (index <= last) return y[index];
    if (index <= 2 * last) return y[2 * last - index] + 2 * (index - last) * lastSlope;
    if (last === 0) return y[0];
    const rest = index % (2 * last);
    const trips = (index - rest) / (2 * last);
    return this.valueAt(rest) + trips * (2 * last * firstSlope + (index + rest) * (lastSlope - firstSlope));
  }
}
