// The parts of a block are apart from their loop, so that a live smoother can run them in step with its signal.
// They take indices into `cells`. The table's first entry is 0, and serves as the pivot where there is none.
import { PIVOT_NONE, PIVOT_RESTORE } from '../../smoothing-constants.js';
import { sweep } from './sweep.js';

function clear(cells: Float64Array, from: number, count: number): void {
  // Faster than `fill` for a handful of cells.
  for (let k = 0; k < count; k++) cells[from + k] = 0;
}

/** The pivot of one block, then its binomial moments, lowest first. Needs order + 2 cells at `state`. */
// biome-ignore format: a line for each argument would hide the loop
export function takeMoments(cells: Float64Array, table: number, order: number, pivoted: boolean, source: number, stride: number, block: number, moments: number, state: number): void {
  cells[moments] = cells[pivoted ? source : table];
  clear(cells, state, order + 1);
  sweep(cells, table, order, state, moments, source, stride, block, table, 0, state + order + 1, 0);
  for (let n = 0; n <= order; n++) cells[moments + 1 + n] = cells[state + order - n];
}

/**
 * Sweeps a block's head into the partial sums that follow the diagonal at `state`, and sets that diagonal to what the
 * middle blocks give. Their moments lie `pitch` cells apart.
 */
// biome-ignore format: a line for each argument would hide the loop
export function beginBlock(cells: Float64Array, table: number, order: number, pivot: number, source: number, stride: number, head: number, middles: number, moments: number, pitch: number, state: number): void {
  const row = order + 1;
  clear(cells, state, row + 1);
  sweep(cells, table + 2 * row, order, state, pivot, source + (head - 1) * stride, -stride, head, table, 0, state + row + 1, 1);
  clear(cells, state, row);
  for (let i = 0, own = moments; i < middles; i++, own += pitch) {
    for (let n = 0; n <= order; n++) {
      const moment = cells[own + 1 + n] + (cells[own] - cells[pivot]) * cells[table + row + n];
      for (let k = 0; k + n <= order; k++) cells[state + k] += cells[table + (4 + i) * row + k + n] * moment;
    }
  }
}

// biome-ignore format: a line for each argument would hide the loop
export function ripple(cells: Float64Array, tableAt: number, order: number, window: number, block: number, pivoting: number, sourceAt: number, targetAt: number, rows: number, lines: number, scratch: number): void {
  const table = tableAt >>> 3;
  const source = sourceAt >>> 3;
  const target = targetAt >>> 3;
  const state = scratch >>> 3;
  const pivoted = pivoting !== PIVOT_NONE;
  const middles = Math.floor(window / block) - 1;
  const head = window - 1 - middles * block;
  const row = order + 1;
  const moments = state + 2 * (row + head + 1);
  const blocks = Math.ceil(rows / block);
  for (let b = 0; middles > 0 && b < blocks + middles - 1; b++) {
    for (let line = 0; line < lines; line++) {
      const first = source + (head + b * block) * lines + line;
      takeMoments(cells, table, order, pivoted, first, lines, block, moments + (b * lines + line) * (row + 1), state);
    }
  }
  for (let b = 0; b < blocks; b++) {
    const count = Math.min(block, rows - b * block);
    for (let line = 0; line < lines; line++) {
      const offset = b * block * lines + line;
      const tail = source + offset + (window - 1) * lines;
      const pivot = pivoted ? tail : table;
      const own = moments + (b * lines + line) * (row + 1);
      beginBlock(cells, table, order, pivot, source + offset, lines, head, middles, own, lines * (row + 1), state);
      sweep(cells, table + 3 * row, order, state, pivot, tail, lines, count, state + row + head, -1, target + offset, lines);
      for (let i = 0; pivoting === PIVOT_RESTORE && i < count; i++) cells[target + offset + i * lines] += cells[pivot];
    }
  }
}
