// One Fourier sum in O(n). The samples are cut into blocks. Every block is multiplied by the same short table of
// phasors, and its sums are then turned by the phasor of its first sample, computed afresh. So there is no recurrence
// to drift, and no trigonometry for each sample.
import { fourierEngines } from '../../backend/fourier.js';
import type { Backend } from '../../backend/select.js';
import type { NumericArray } from '../../core/samples.js';
import { type Complex, sum } from '../phase.js';

/** exp(iθt) for one angle θ, at a whole or half number of samples t. */
export type Wave = (t: number) => Complex;

/** Σ y[j]·exp(iθj) over the even j, and over the odd j. */
export interface ParitySums {
  readonly even: Complex;
  readonly odd: Complex;
}

/** The table and a block fit the first-level cache together. */
const MAX_BLOCK = 1024;
/** Samples are copied in this many at a time. */
const TILE = 2 ** 14;

export const totalOf = ({ even, odd }: ParitySums): Complex => ({ re: even.re + odd.re, im: even.im + odd.im });

/** The sums over the first `count` samples. */
export function paritySums(samples: NumericArray, count: number, wave: Wave, backend: Backend): ParitySums {
  // About √count phasors for the table, and as many for the blocks.
  const block = Math.min(MAX_BLOCK, 2 ** Math.max(3, Math.round(Math.log2(count) / 2)));
  const { kernels, heap } = fourierEngines.reserve(backend, 8 * (4 + 2 * block + TILE));
  const [sums, cosines, sines, tile] = [4, block, block, TILE].map((length) => heap.allocate(8 * length) / 8);
  const values = heap.f64;
  for (let j = 0; j < block; j++) {
    const { re, im } = wave(j);
    values[cosines + j] = re;
    values[sines + j] = im;
  }

  const totals = [0, 0, 0, 0];
  const lost = [0, 0, 0, 0];
  const add = (index: number, term: number): void => {
    const { high, low } = sum(totals[index], term);
    totals[index] = high;
    lost[index] += low;
  };
  for (let first = 0; first < count; first += TILE) {
    const length = Math.min(TILE, count - first);
    values.set(length === samples.length ? samples : samples.subarray(first, first + length), tile);
    values.fill(0, tile + length, tile + Math.ceil(length / block) * block);
    for (let at = 0; at < length; at += block) {
      kernels.correlate(8 * (tile + at), block, 8 * cosines, 8 * sines, 8 * sums);
      const { re, im } = wave(first + at);
      for (let parity = 0; parity < 2; parity++) {
        const cosine = values[sums + parity];
        const sine = values[sums + 2 + parity];
        add(2 * parity, cosine * re - sine * im);
        add(2 * parity + 1, cosine * im + sine * re);
      }
    }
  }
  return {
    even: { re: totals[0] + lost[0], im: totals[1] + lost[1] },
    odd: { re: totals[2] + lost[2], im: totals[3] + lost[3] },
  };
}
