import { copyPart, Views } from './copies.js';
import type { FloatArray, NumericArray } from './samples.js';

/** The latest frames of a live signal, oldest first, with their times if it has any. */
export class History<Cells extends FloatArray = Float64Array> {
  /** The owner's cells, then the frames, then their times. The owner may swap in other `Cells`; it grows into doubles. */
  cells: Cells | Float64Array;
  /** The frames held, and the most that fit. */
  length = 0;
  capacity: number;
  private readonly sampleViews = new Views();
  private readonly timeViews = new Views();

  /** The first frame is at index `samples`, after cells that are the owner's to use. */
  constructor(
    private readonly channels: number,
    private readonly timed: boolean,
    capacity: number,
    readonly samples = 0,
  ) {
    this.capacity = capacity;
    this.cells = new Float64Array(this.times + (timed ? capacity : 0));
  }

  /** The index of the first frame's time. */
  get times(): number {
    return this.samples + this.capacity * this.channels;
  }

  /** Forgets all but the last `frames` frames, and returns how many went. */
  keep(frames: number): number {
    const { cells, samples, times, channels, length } = this;
    const dropped = length - frames;
    if (dropped <= 0) return 0;
    cells.copyWithin(samples, samples + dropped * channels, samples + length * channels);
    if (this.timed) cells.copyWithin(times, times + dropped, times + length);
    this.length = frames;
    return dropped;
  }

  /** Makes room for `frames` more. */
  reserve(frames: number): void {
    const { cells, times, length } = this;
    if (length + frames <= this.capacity) return;
    this.capacity = Math.max(length + frames, 2 * length);
    this.cells = new Float64Array(this.times + (this.timed ? this.capacity : 0));
    this.cells.set(cells.subarray(0, this.samples + length * this.channels));
    if (this.timed) this.cells.set(cells.subarray(times, times + length), this.times);
  }

  /** Adds `frames` frames of a chunk, from frame `first` on. */
  append(chunk: NumericArray, times: NumericArray | undefined, first: number, frames: number): void {
    const { channels } = this;
    this.reserve(frames);
    copyPart(chunk, first * channels, frames * channels, this.cells, this.samples + this.length * channels);
    if (times) copyPart(times, first, frames, this.cells, this.times + this.length);
    this.length += frames;
  }

  /** Copies the frames and their times to these indices. Each place needs room for the capacity. */
  copyTo(cells: FloatArray, samples: number, times: number): void {
    const { channels, length, capacity } = this;
    cells.set(this.sampleViews.atLeast(this.cells, this.samples, length * channels, capacity * channels), samples);
    if (this.timed) cells.set(this.timeViews.atLeast(this.cells, this.times, length, capacity), times);
  }
}
