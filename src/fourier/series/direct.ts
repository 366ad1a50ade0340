// Fourier sums in O(n) each. The kernels build every phasor that they need from those of 1, 2, 4 … samples, and each
// tile's sums are turned by the phasor of its own place. All of those are computed afresh, so there is no recurrence to
// drift, and no trigonometry for each sample.

import { fourierEngines } from '../../backend/fourier.js';
import { Scratch } from '../../backend/scratch.js';
import type { Backend } from '../../backend/select.js';
import { copyValues } from '../../core/copies.js';
import type { NumericArray } from '../../core/samples.js';
import { type Complex, sum } from '../phase.js';

/** exp(iθt) for one angle θ, at a whole or half number of samples t. */
export type Wave = (t: number) => Complex;

/** Σ y[j]·exp(iθj) over the even j, and over the odd j. */
export interface ParitySums {
  readonly even: Complex;
  readonly odd: Complex;
}

const MIN_BLOCK = 8;
const MAX_BLOCK = 128;
/** Samples are copied in this many at a time. */
const TILE = 2 ** 14;
/** The most waves that `paritySums` should be given: each takes some hundred bytes of scratch. */
export const MAX_WAVES = 1024;

export const totalOf = ({ even, odd }: ParitySums): Complex => ({ re: even.re + odd.re, im: even.im + odd.im });

/** Adds to the total at `at`, and to the next value what rounding lost. */
function accumulate(m: Float64Array, at: number, term: number): void {
  const { high, low } = sum(m[at], term);
  m[at] = high;
  m[at + 1] += low;
}

/** Each wave's phasors of 1, 2, 4 … samples. A pair of waves has a complex vector, four values, for each level. */
function writePhasors(m: Float64Array, phasors: number, levels: number, waves: readonly Wave[]): void {
  for (let i = 0; i < waves.length; i++) {
    for (let level = 0, at = phasors + 4 * levels * (i >> 1) + (i & 1); level < levels; level++, at += 4) {
      const { re, im } = waves[i](1 << level);
      m[at] = re;
      m[at + 2] = im;
      // A lone wave's neighbour must hold no junk, which could be slow to multiply.
      if ((i & 1) === 0) m[at + 1] = m[at + 3] = 0;
    }
  }
}

/** Adds the complex value in one lane at `sums`, times re + i·im, to the totals at `to`. */
function addTurned(m: Float64Array, sums: number, re: number, im: number, to: number): void {
  accumulate(m, to, m[sums] * re - m[sums + 2] * im);
  accumulate(m, to + 2, m[sums] * im + m[sums + 2] * re);
}

/** The sums over the first `count` samples, for each wave. The samples are copied and folded once for them all. */
export function paritySums(
  samples: NumericArray,
  count: number,
  waves: readonly Wave[],
  backend: Backend,
): ParitySums[] {
  const longest = Math.min(TILE, Math.max(2 * MIN_BLOCK, count));
  const levels = 32 - Math.clz32(longest - 1);
  // About as many phasors in a block's table as there are blocks.
  const block = Math.min(MAX_BLOCK, 1 << ((levels + 2) >> 1));
  const blocksFor = (length: number): number => 2 * Math.ceil(length / (2 * block));
  const scratch = new Scratch();
  const tile = scratch.doubles(block * blocksFor(longest));
  const folded = scratch.area(tile.bytes);
  const table = scratch.doubles(block);
  const sums = scratch.doubles(8 * blocksFor(longest));
  const phasors = scratch.doubles(4 * levels * Math.ceil(waves.length / 2));
  const running = scratch.doubles(8 * waves.length);

  return fourierEngines.borrow(backend, scratch, ({ kernels, heap }) => {
    const totals = running.address >>> 3;
    const m = heap.f64;
    for (let at = totals; at < totals + 8 * waves.length; at++) m[at] = 0;
    writePhasors(m, phasors.address >>> 3, levels, waves);

    for (let first = 0; first < count; first += TILE) {
      const length = Math.min(TILE, count - first);
      const blocks = blocksFor(length);
      copyValues(samples, first, length, m, tile.address >>> 3);
      for (let j = length; j < blocks * block; j++) m[(tile.address >>> 3) + j] = 0;
      kernels.fold(tile.address, blocks, block, folded.address);
      for (let i = 0; i < waves.length; i++) {
        const lane = i & 1;
        const pair = phasors.address + 32 * levels * (i >> 1);
        if (lane === 0)
          kernels.correlate(
            folded.address,
            blocks,
            block,
            Math.min(2, waves.length - i),
            pair,
            table.address,
            sums.address,
          );
        // The sums count from the centres of the first block. That of its even samples is one before that of its odd ones.
        const { re, im } = waves[i](first + block / 2);
        const cos = m[(pair >>> 3) + lane];
        const sin = m[(pair >>> 3) + lane + 2];
        addTurned(m, (sums.address >>> 3) + lane, re * cos + im * sin, im * cos - re * sin, totals + 8 * i);
        addTurned(m, (sums.address >>> 3) + lane + 4, re, im, totals + 8 * i + 4);
      }
    }
    const totalAt = (at: number): Complex => ({ re: m[at] + m[at + 1], im: m[at + 2] + m[at + 3] });
    return waves.map((_, i) => ({ even: totalAt(totals + 8 * i), odd: totalAt(totals + 8 * i + 4) }));
  });
}
