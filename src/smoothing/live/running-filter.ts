import { dot } from '../../backend/js/smoothing/dot.js';
import { beginBlock, takeMoments } from '../../backend/js/smoothing/ripple.js';
import { sweep } from '../../backend/js/smoothing/sweep.js';
import { PIVOT_NONE } from '../../backend/smoothing-constants.js';
import { type Filter, firstScaled, type RippleFilter } from '../even/filter.js';

/**
 * A filter that runs in step with its signal, in the array that holds the history. When one of the ripple's blocks
 * begins, its head is swept and its middle summed from what is already known. Each frame then moves the tail's diagonal on.
 */
export class RunningFilter {
  /** The cells that it keeps from the array's start: the table, then a state for each channel. */
  readonly size: number;
  /** A state is the pivot, the diagonal, the head's partial sums, then the middle blocks' moments. */
  private readonly pitch: number;
  /** Frames so far in the current block, or −1 when the block and its moments must be made afresh. */
  private phase = -1;

  constructor(
    private readonly filter: Filter,
    private readonly pivoting: number,
    private readonly channels: number,
  ) {
    this.pitch = filter.kind === 'dot' ? 0 : filter.head + 1 + (filter.middles + 1) * (filter.order + 2);
    this.size = filter.table.length + channels * this.pitch;
  }

  /** Puts the table in place. */
  prepare(cells: Float64Array, scale: number): void {
    cells.set(this.filter.table);
    for (let i = firstScaled(this.filter); i < this.filter.table.length; i++) cells[i] *= scale;
  }

  /** Call it when frames have gone by unseen. */
  interrupt(): void {
    this.phase = -1;
  }

  /** Writes from index `target` on the outputs of `frames` frames, the first of which is at index `newest`. */
  advance(cells: Float64Array, newest: number, frames: number, target: number): void {
    const { filter, channels, pitch } = this;
    const halo = (filter.window - 1) * channels;
    if (filter.kind === 'dot') {
      dot(
        cells,
        0,
        filter.window,
        filter.symmetry,
        this.pivoting,
        8 * (newest - halo),
        8 * target,
        frames * channels,
        channels,
      );
      return;
    }
    const { order, head, block } = filter;
    for (let done = 0, count = 0; done < frames; done += count) {
      const offset = done * channels;
      if (this.phase < 0 || this.phase === block) this.begin(filter, cells, newest + offset - halo);
      count = Math.min(frames - done, block - this.phase);
      for (let channel = 0, pivot = filter.table.length; channel < channels; channel++, pivot += pitch) {
        const partial = pivot + order + 2 + head - this.phase;
        sweep(
          cells,
          3 * (order + 1),
          order,
          pivot + 1,
          pivot,
          newest + offset + channel,
          channels,
          count,
          partial,
          -1,
          target + offset + channel,
          channels,
        );
      }
      this.phase += count;
    }
  }

  /** The same for one sample of one channel. Setting `sweep` up for it would take twice as long as the step. */
  step(cells: Float64Array, newest: number, target: number): void {
    const { filter, phase } = this;
    if (filter.kind === 'dot' || phase < 0 || phase === filter.block) {
      this.advance(cells, newest, 1, target);
      return;
    }
    const { order, head, table } = filter;
    const state = table.length + 1;
    const c = 3 * (order + 1);
    const y = cells[newest] - cells[state - 1];
    for (let k = 0; k < order; k++) cells[state + k] += cells[state + k + 1] + cells[c + k] * y;
    cells[state + order] += cells[c + order] * y;
    cells[target] = cells[state] + cells[state + order + 1 + head - phase];
    this.phase = phase + 1;
  }

  private begin(
    { table, window, order, block, middles, head }: RippleFilter,
    cells: Float64Array,
    oldest: number,
  ): void {
    const { channels } = this;
    const pivoted = this.pivoting !== PIVOT_NONE;
    const row = order + 2;
    const kept = this.phase < 0 ? 0 : Math.max(middles - 1, 0);
    for (let channel = 0, pivot = table.length; channel < channels; channel++, pivot += this.pitch) {
      const source = oldest + channel;
      const moments = pivot + row + head + 1;
      cells[pivot] = pivoted ? cells[source + (window - 1) * channels] : 0;
      if (kept > 0) cells.copyWithin(moments, moments + row, moments + middles * row);
      for (let i = kept; i < middles; i++) {
        takeMoments(
          cells,
          0,
          order,
          pivoted,
          source + (head + i * block) * channels,
          channels,
          block,
          moments + i * row,
          pivot + 1,
        );
      }
      beginBlock(cells, 0, order, pivot, source, channels, head, middles, moments, row, pivot + 1);
    }
    this.phase = 0;
  }
}
