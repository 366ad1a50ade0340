import type { SmoothingEngine, SmoothingKernels } from '../backend/smoothing.js';
import type { Filter } from './filter.js';

/** One call's use of an engine: it lays arrays out in the scratch space, as a stack, and runs filters on them. */
export class Desk {
  readonly kernels: SmoothingKernels;
  /** The first free cell. Set it back to free everything taken since. */
  top: number;

  constructor(readonly engine: SmoothingEngine) {
    this.kernels = engine.kernels;
    this.top = engine.heap.start >>> 3;
  }

  /** The whole heap. Taking cells may replace it. */
  get cells(): Float64Array {
    return this.engine.heap.f64;
  }

  /** The address of `count` cells, which hold junk. */
  take(count: number): number {
    const address = this.top;
    this.top += count + (count % 2);
    this.engine.heap.top = 8 * address;
    this.engine.heap.allocate(8 * count);
    return address;
  }

  /** The address of a copy of `table`, multiplied by `scale` from entry `from` on. */
  put(table: Float64Array, scale: number, from = 0): number {
    const address = this.take(table.length);
    const { cells } = this;
    for (let i = 0; i < table.length; i++) cells[address + i] = i < from ? table[i] : table[i] * scale;
    return address;
  }

  /** Filters `rows + window − 1` rows of `lines` interleaved lines into `rows` rows. */
  filter(filter: Filter, scale: number, source: number, target: number, rows: number, lines: number): void {
    const { top, kernels } = this;
    if (filter.kind === 'dot') {
      kernels.dot(this.put(filter.table, scale), filter.window, filter.symmetry, source, target, rows * lines, lines);
    } else {
      const { order, window, block, middles, head } = filter;
      const table = this.put(filter.table, scale, order + 1);
      const moments = middles > 0 ? (Math.ceil(rows / block) + middles) * lines : 0;
      const scratch = this.take((moments + 2) * (order + 1) + 2 * (head + 1));
      kernels.ripple(table, order, window, block, source, target, rows, lines, scratch);
    }
    this.top = top;
  }
}
