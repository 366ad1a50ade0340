import type { FloatArray } from '../../core/samples.js';
import { phasorOfTurns, turnsOf } from '../phase.js';

/**
 * The roots of unity exp(−2πik / order), from two tables of about √order entries. A root is a coarse one plus its
 * product with a small correction, which is as accurate as calling `Math.cos` and many times as fast.
 */
export class Roots {
  private readonly shift: number;
  private readonly coarse: number[] = [];
  /** The fine roots, less 1. */
  private readonly fine: number[] = [];

  constructor(order: number) {
    this.shift = Math.max(0, Math.floor(Math.log2(order) / 2) - 2);
    for (let k = 0; k < order; k += 1 << this.shift) {
      const { re, im } = phasorOfTurns(turnsOf(k, order));
      this.coarse.push(re, 0 - im);
    }
    for (let k = 0; k < 1 << this.shift; k++) {
      const half = (Math.PI * k) / order;
      this.fine.push(-2 * Math.sin(half) ** 2, -Math.sin(2 * half));
    }
  }

  /** Writes the parts of root `k`, from 0 up to the order, to `values[re]` and `values[im]`. */
  write(k: number, values: FloatArray, re: number, im: number): void {
    const { coarse, fine, shift } = this;
    const high = 2 * (k >> shift);
    const low = 2 * (k & ((1 << shift) - 1));
    const x = coarse[high];
    const y = coarse[high + 1];
    values[re] = x + (x * fine[low] - y * fine[low + 1]);
    values[im] = y + (x * fine[low + 1] + y * fine[low]);
  }
}
