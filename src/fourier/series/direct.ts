// Fourier sums in O(n) each. The kernels build every phasor that they need from those of 1, 2, 4 … samples, and each
// tile's sums are turned by the phasor of its own place. All of those are computed afresh, so there is no recurrence to
// drift, and no trigonometry for each sample.
import { fourierEngines } from '../../backend/fourier.js';
import type { Backend } from '../../backend/select.js';
import type { NumericArray } from '../../core/samples.js';
import { type Complex, product, sum } from '../phase.js';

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

/** The sums over the first `count` samples, for each wave. The samples are copied and folded once for them all. */
export function paritySums(
  samples: NumericArray,
  count: number,
  waves: readonly Wave[],
  backend: Backend,
): ParitySums[] {
  const longest = Math.min(TILE, Math.max(MIN_BLOCK, count));
  const levels = 32 - Math.clz32(longest - 1);
  const block = Math.min(MAX_BLOCK, 1 << Math.max(3, (levels + 2) >> 1));
  const room = Math.ceil(longest / block) * block;
  // A pair of waves has a complex vector of four values for each level.
  const pitch = 4 * levels;
  const lengths = [pitch * Math.ceil(waves.length / 2), 8 * waves.length, room, room, block, (8 * room) / block];
  const { kernels, heap } = fourierEngines.reserve(backend, 8 * lengths.reduce((a, b) => a + b));
  const [phasors, totals, tile, folded, table, sums] = lengths.map((length) => heap.allocate(8 * length) / 8);
  const m = heap.f64;
  m.fill(0, phasors, phasors + lengths[0]).fill(0, totals, totals + lengths[1]);
  const phasorsOf = (i: number): number => phasors + (i >> 1) * pitch + (i & 1);
  for (let i = 0; i < waves.length; i++) {
    for (let level = 0, at = phasorsOf(i); level < levels; level++, at += 4) {
      ({ re: m[at], im: m[at + 2] } = waves[i](1 << level));
    }
  }

  for (let first = 0; first < count; first += TILE) {
    const length = Math.min(TILE, count - first);
    const blocks = Math.ceil(length / block);
    m.set(length === samples.length ? samples : samples.subarray(first, first + length), tile);
    m.fill(0, tile + length, tile + blocks * block);
    kernels.fold(8 * tile, blocks, block, 8 * folded);
    for (let i = 0; i < waves.length; i++) {
      const lane = i & 1;
      const own = phasorsOf(i);
      if (lane === 0)
        kernels.correlate(8 * folded, blocks, block, Math.min(2, waves.length - i), 8 * own, 8 * table, 8 * sums);
      // The sums count from the centres of the first block. That of its odd samples is one after that of its even ones.
      const oddCentre = waves[i](first + block / 2);
      const evenCentre = product(oddCentre, { re: m[own], im: -m[own + 2] });
      const even = product({ re: m[sums + lane], im: m[sums + lane + 2] }, evenCentre);
      const odd = product({ re: m[sums + lane + 4], im: m[sums + lane + 6] }, oddCentre);
      accumulate(m, totals + 8 * i, even.re);
      accumulate(m, totals + 8 * i + 2, even.im);
      accumulate(m, totals + 8 * i + 4, odd.re);
      accumulate(m, totals + 8 * i + 6, odd.im);
    }
  }
  const totalAt = (at: number): Complex => ({ re: m[at] + m[at + 1], im: m[at + 2] + m[at + 3] });
  return waves.map((_, i) => ({ even: totalAt(totals + 8 * i), odd: totalAt(totals + 8 * i + 4) }));
}
