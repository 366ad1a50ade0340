// The ripple: target[i] = Σⱼ w(j)·source[i + j] for a polynomial w, at a cost that ignores the window.
//
// Outputs come in blocks. The window of output t in a block has three parts:
//
//     head     samples t … head − 1           a suffix: one backward sweep serves every t
//     middle   `middles` whole blocks         the same for every t: a polynomial in t, made from each block's moments
//     tail     t + 1 samples from window − 1  a prefix: one forward sweep, which starts from that polynomial
//
// Nothing is subtracted back out, so there is no drift and a NaN stays in its own windows. Rounding grows with the
// length of a sweep; the middle keeps sweeps short where the window is long or the degree high. Often there is none.
// The pivot is the tail's first sample, which is in every window of the block. A middle block serves several, so its
// moments are taken about its own first sample, and moved to each pivot with the moments of a constant.
//
// A task is one block of one line, and the two lanes take two tasks: the same block of neighbouring lines, or a block
// from each half of a single line. Each lane then meets new samples only going forwards, which prefetchers follow.
// Table, in rows of order + 1: the moments' c, a constant's moments, the suffix's c, the prefix's, each middle block's.
// Scratch: the diagonal (order + 1 vectors), the head's partial sums (head + 1), then each block's pivot and moments.
import { PIVOT_NONE, PIVOT_RESTORE } from '../../src/backend/smoothing-constants';
import { addProduct, clear, doubles, loadPair, storePair, vectors } from './lanes';
import { Sweep, sweep } from './sweep';

/** The byte offset of a task's first sample. */
function offsetOf(task: i32, block: i32, lines: i32): usize {
  return doubles(lines === 1 ? task * block : (task / lines) * block * lines + (task % lines));
}

// biome-ignore format: a line for each argument would hide the loop
function takeMoments(table: usize, order: i32, block: i32, pivoted: bool, source: usize, tasks: i32, lines: i32, state: usize, moments: usize): void {
  const pitch = doubles(order + 2);
  for (let task = 0; task < tasks; task += 2) {
    const other = min(task + 1, tasks - 1);
    const first = source + offsetOf(task, block, lines);
    const apart = source + offsetOf(other, block, lines) - first;
    const pivot = pivoted ? loadPair(first, first + apart) : f64x2.splat(0);
    inline.always(sweep(Sweep.Moments, pivoted, order, table, state, pivot, first, apart, doubles(lines), block, 0, 0));
    v128.store(state + vectors(order + 1), pivot);
    for (let n = 0; n <= order + 1; n++) {
      const at = moments + doubles(n);
      storePair(at + pitch * task, at + pitch * other, v128.load(state + vectors(order + 1 - n)));
    }
  }
}

/** Adds to the diagonal what one middle block gives: s[k] += Σₙ row[k + n]·momentₙ, two moments at a time. */
function addMiddle(row: usize, ones: usize, order: i32, pivot: v128, moments: usize, apart: usize, state: usize): void {
  const shift = f64x2.sub(loadPair(moments, moments + apart), pivot);
  for (let n = 0; n <= order; n += 2, moments += 16, ones += 16, row += 16) {
    const first = addProduct(loadPair(moments + 8, moments + apart + 8), shift, v128.load64_splat(ones));
    const second = addProduct(loadPair(moments + 16, moments + apart + 16), shift, v128.load64_splat(ones, 8));
    let entry = state;
    let c = v128.load64_splat(row);
    for (let at = row, end = row + doubles(order - n); at < end; at += 8, entry += 16) {
      const following = v128.load64_splat(at, 8);
      v128.store(entry, addProduct(addProduct(v128.load(entry), c, first), following, second));
      c = following;
    }
    v128.store(entry, addProduct(v128.load(entry), c, first));
  }
}

// biome-ignore format: a line for each argument would hide the loop
export function ripple(table: usize, order: i32, window: i32, block: i32, pivoting: i32, source: usize, target: usize, rows: i32, lines: i32, state: usize): void {
  const pivoted = pivoting !== PIVOT_NONE;
  const middles = window / block - 1;
  const head = window - 1 - middles * block;
  const stride = doubles(lines);
  const row = doubles(order + 1);
  const partials = state + vectors(order + 1);
  const moments = partials + vectors(head + 1);
  const wholeTasks = (rows / block) * lines;
  const tasks = ((rows + block - 1) / block) * lines;
  if (middles > 0) takeMoments(table, order, block, pivoted, source + stride * head, tasks + (middles - 1) * lines, lines, state, moments);

  const wholePairs = (wholeTasks + 1) >> 1;
  const shortPairs = (tasks - wholeTasks + 1) >> 1;
  for (let pair = 0; pair < wholePairs + shortPairs; pair++) {
    // Whole blocks of neighbouring lines. In every case, an odd task out is done twice.
    let task = 2 * pair;
    let other = min(task + 1, wholeTasks - 1);
    let count = block;
    if (pair >= wholePairs) {
      // The last block is short, so its tasks pair only with each other.
      task = wholeTasks + 2 * (pair - wholePairs);
      other = min(task + 1, tasks - 1);
      count = rows % block;
    } else if (lines === 1) {
      // A block from each half of the one line.
      task = pair;
      other = min(pair + wholePairs, wholeTasks - 1);
    }
    const offset = offsetOf(task, block, lines);
    const apart = offsetOf(other, block, lines) - offset;
    const tail = source + offset + stride * (window - 1);
    const pivot = pivoted ? loadPair(tail, tail + apart) : f64x2.splat(0);
    const headLast = source + offset + stride * (head - 1);
    inline.always(sweep(Sweep.Suffix, pivoted, order, table + 2 * row, state, pivot, headLast, apart, -stride, head, partials + 16, 0));

    // The empty suffix's sum follows the diagonal.
    clear(state, order + 2);
    for (let i = 0; i < middles; i++) {
      const own = moments + (row + 8) * (task + i * lines);
      addMiddle(table + row * (4 + i), table + row, order, pivot, own, (row + 8) * (other - task), state);
    }

    let out = target + offset;
    inline.always(sweep(Sweep.Prefix, pivoted, order, table + 3 * row, state, pivot, tail, apart, stride, count, partials + vectors(head), out));
    for (let i = 0; pivoting === PIVOT_RESTORE && i < count; i++, out += stride) {
      storePair(out, out + apart, f64x2.add(loadPair(out, out + apart), pivot));
    }
  }
}
