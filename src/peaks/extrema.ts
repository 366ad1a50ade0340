import { peaksEngines } from '../backend/peaks.js';
import { Scratch } from '../backend/scratch.js';
import type { Backend } from '../backend/select.js';
import type { NumericArray } from '../core/samples.js';
import { TILE } from './tile.js';

/** The courses of assembly/peaks/turning-points.ts. */
const RISING = 1;
const FALLING = 2;
const BROKEN = 3;

const scratch = /* @__PURE__ */ new Scratch();
const tile = /* @__PURE__ */ scratch.doubles(TILE + 1);
const turns = /* @__PURE__ */ scratch.area(4 * (TILE + 1));

/**
 * The valleys and peaks of a signal, in turn: valleys at even places and peaks at odd ones. From each to the next the
 * signal is monotonic. The low end of a run counts as a valley, and a peak of height NaN parts two runs.
 */
export class Extrema {
  length = 0;
  /** Where each is among the samples. Of equal samples in a row, this is the last. */
  indices = new Uint32Array(8);
  /** The samples there, times `sign`. */
  heights = new Float64Array(8);
  private course = BROKEN;

  /** With a `sign` of −1, the signal is turned over. */
  constructor(
    readonly samples: NumericArray,
    readonly sign: number,
    backend: Backend,
  ) {
    const steps = samples.length - 1;
    peaksEngines.borrow(backend, scratch, ({ kernels, heap }) => {
      for (let first = 0; first < steps; first += TILE) {
        const count = Math.min(TILE, steps - first);
        heap.f64.set(samples.subarray(first, first + count + 1), tile.address / 8);
        let found = kernels.turningPoints(tile.address, count, this.course, turns.address);
        if (first + count === steps) heap.i32[turns.address / 4 + found++] = 4 * count + BROKEN;
        // A parting takes no turn of its own, but there are at least two turns from one to the next.
        this.makeRoom(this.length + 1.5 * found + 1, steps / (first + count));
        this.append(heap.i32.subarray(turns.address / 4, turns.address / 4 + found), first);
      }
    });
  }

  /** Grows to what the whole signal is likely to need, which is `ahead` times as much as so far. */
  private makeRoom(needed: number, ahead: number): void {
    const { indices, heights } = this;
    if (needed <= indices.length) return;
    const room = Math.ceil(needed * Math.min(1.25 * ahead, 64));
    this.indices = new Uint32Array(room);
    this.indices.set(indices);
    this.heights = new Float64Array(room);
    this.heights.set(heights);
  }

  private append(turns: Int32Array, first: number): void {
    const { samples, sign, indices, heights } = this;
    const up = sign > 0 ? RISING : FALLING;
    let { course, length } = this;
    for (let k = 0; k < turns.length; k++) {
      const next = turns[k] & 3;
      const afterValley = (length & 1) === 1;
      const isPeak = course === up && next !== BROKEN;
      const isValley = next === up || (length > 0 && !afterValley);
      if (isValley && afterValley) heights[length++] = Number.NaN;
      if (isPeak || isValley) {
        const index = first + (turns[k] >> 2);
        indices[length] = index;
        heights[length++] = sign * samples[index];
      }
      course = next;
    }
    this.course = course;
    this.length = length;
  }
}
