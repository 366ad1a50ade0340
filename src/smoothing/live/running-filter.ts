import { dot } from '../../backend/js/smoothing/dot.js';
import { seed, takeMoments } from '../../backend/js/smoothing/ripple.js';
import { sweep } from '../../backend/js/smoothing/sweep.js';
import { smoothingEngines } from '../../backend/smoothing.js';
import { type FloatArray, isFloat32, isFloat64, type NumericArray } from '../../core/samples.js';
import { Desk } from '../desk.js';
import type { Filter, RippleFilter } from '../filter.js';
import { copy, type Outlet, outletOf } from './outlet.js';

/** The most outputs made at a time outside the engine. */
const PIECE = 128;
/** The most made at a time inside it, unless the window is longer. A chunk this short is read before any is written. */
export const TILE = 16_384;
/** Fewer samples than this are not worth the trip into the engine. */
const FEW = 8;

/**
 * A filter that takes samples as they come. All its state is one ordinary array, which the garbage collector frees;
 * the shared engine is borrowed only for the length of a call.
 *
 * A chunk as long as the window goes to the batch kernels, with the history in front of it. For shorter ones the ripple
 * runs in step with the signal: when a block begins, its head is swept and its middle summed from what is already
 * known, and each sample then moves the tail's diagonal on.
 */
export class RunningFilter {
  private readonly filter: Filter;
  private desk!: Desk;
  private outlet!: Outlet;
  /** The table, the diagonal, the head's shares, the middle blocks' moments, a piece of output, then the history. */
  private readonly cells: Float64Array;
  private readonly state: number;
  private readonly shares: number;
  private readonly moments: number;
  private readonly output: number;
  private readonly history: number;
  /** Views of the cells, made once, for the fast copies that `set` gives. */
  private readonly views: Record<'shares' | 'output' | 'halo', Float64Array>;
  /** Where the next sample goes, or 0 before the first. */
  private end = 0;
  /** Samples so far in the current block, or −1 when the block and its moments must be made afresh. */
  private phase = -1;

  constructor(
    filter: Filter,
    scale: number,
    private readonly backend: 'wasm' | 'js',
  ) {
    const { order, head, middles } = filter.kind === 'ripple' ? filter : { order: -1, head: 0, middles: 0 };
    this.state = filter.table.length;
    this.shares = this.state + order + 2;
    this.moments = this.shares + head + 1;
    this.output = this.moments + middles * (order + 1);
    this.history = this.output + PIECE;
    this.cells = new Float64Array(this.history + 2 * filter.window + PIECE);
    this.views = {
      shares: this.cells.subarray(this.shares, this.moments),
      output: this.cells.subarray(this.output, this.history),
      halo: this.cells.subarray(this.history, this.history + filter.window - 1),
    };
    for (let i = 0; i < this.state; i++) this.cells[i] = filter.table[i] * (i > order ? scale : 1);
    this.filter = scale === 1 ? filter : { ...filter, table: this.cells.subarray(0, this.state) };
  }

  private borrow(): void {
    const engine = smoothingEngines.reserve(this.backend, 8 * (10 * this.filter.window + 3 * TILE));
    if (engine === this.desk?.engine) return;
    this.desk = new Desk(engine);
    this.outlet = outletOf(engine.heap);
  }

  reset(): void {
    this.end = 0;
    this.phase = -1;
  }

  push(sample: number): number {
    if (this.end === 0) this.start(sample);
    if (this.end === this.cells.length) this.rewind();
    this.cells[this.end] = sample;
    this.advance(1);
    return this.cells[this.output];
  }

  process(chunk: NumericArray, out: FloatArray): void {
    const { length } = chunk;
    const { cells, filter } = this;
    if (length === 0) return;
    if (this.end === 0) this.start(chunk[0]);
    if (length >= FEW && (filter.kind === 'dot' || length >= filter.window)) {
      this.processInBulk(chunk, out);
      return;
    }
    if (this.end + length > cells.length) this.rewind();
    cells.set(chunk, this.end);
    for (let done = 0; done < length; done += PIECE) {
      const count = Math.min(PIECE, length - done);
      this.advance(count);
      if (count === PIECE) out.set(this.views.output, done);
      else copy(cells, this.output, count, out, done);
    }
  }

  private start(first: number): void {
    this.views.halo.fill(first);
    this.end = this.history + this.views.halo.length;
  }

  /** Moves the samples that are still needed to the start of the history, which leaves room for a window more. */
  private rewind(): void {
    const halo = this.filter.window - 1;
    if (this.end > this.history + halo) this.cells.copyWithin(this.history, this.end - halo, this.end);
    this.end = this.history + halo;
  }

  /** Turns the next `count` samples, already written at the end of the history, into outputs. */
  private advance(count: number): void {
    const { cells, filter, state, output } = this;
    if (filter.kind === 'dot') {
      dot(cells, 0, filter.window, filter.symmetry, this.end - filter.window + 1, output, count, 1);
      this.end += count;
      return;
    }
    const { order, head, block } = filter;
    for (let done = 0; done < count; ) {
      if (this.phase < 0 || this.phase === block) this.beginBlock(filter);
      const run = Math.min(count - done, block - this.phase);
      sweep(
        cells,
        2 * (order + 1),
        order,
        state,
        this.end,
        1,
        run,
        this.shares + head - this.phase,
        -1,
        output + done,
        1,
      );
      this.phase += run;
      this.end += run;
      done += run;
    }
  }

  private beginBlock({ window, order, block, middles, head }: RippleFilter): void {
    this.borrow();
    const { cells, desk, state, moments } = this;
    const row = order + 1;
    const oldest = this.end - window + 1;
    const kept = this.phase < 0 ? 0 : Math.max(middles - 1, 0);
    if (kept > 0) cells.copyWithin(moments, moments + row, moments + middles * row);
    for (let i = kept; i < middles; i++)
      takeMoments(cells, 0, order, oldest + head + i * block, 1, block, moments + i * row, state);
    seed(cells, 0, order, middles, moments, row, state);

    const { top } = desk;
    const shares = desk.take(head + 2);
    const differences = desk.take(row);
    const source = desk.take(head + 1);
    const scratch = desk.take(2 * row);
    copy(cells, row, row, desk.cells, differences);
    cells.copyWithin(this.shares, oldest, oldest + head);
    desk.cells.set(this.views.shares, source);
    desk.kernels.suffixes(differences, order, source, head, shares, scratch);
    this.outlet.read(shares, head + 1, cells, this.shares);
    desk.top = top;
    this.phase = 0;
  }

  private processInBulk(chunk: NumericArray, out: FloatArray): void {
    this.borrow();
    const { cells, desk, filter, outlet } = this;
    const { top } = desk;
    const halo = filter.window - 1;
    const tile = Math.min(chunk.length, Math.max(TILE, 2 * filter.window));
    const target = desk.take(Math.max(tile, halo));
    const source = desk.take(halo + tile);
    this.rewind();
    for (let done = 0; done < chunk.length; done += tile) {
      const count = Math.min(tile, chunk.length - done);
      desk.cells.set(this.views.halo, source);
      if (count === chunk.length) desk.cells.set(chunk, source + halo);
      else if (isFloat64(chunk) || isFloat32(chunk)) copy(chunk, done, count, desk.cells, source + halo);
      else desk.cells.set(chunk.subarray(done, done + count), source + halo);
      desk.filter(filter, 1, source, target, count, 1);
      outlet.read(target, count, out, done);
      outlet.read(source + count, halo, cells, this.history);
    }
    desk.top = top;
    this.phase = -1;
  }
}
