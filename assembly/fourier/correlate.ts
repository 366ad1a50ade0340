// Fourier sums Σ y[j]·exp(iθj) of doubles, apart over the even and the odd j, for two angles at once: one in each lane.
//
// The samples of each parity in a block lie at odd distances ±1, ±3 … from a centre of their own. Folding the block
// about it, which serves every angle, leaves sums that meet only cosines and differences that meet only sines. So an
// angle costs one multiplication a sample. Blocks are then joined in pairs, pairs of pairs and so on, so that rounding
// errors grow only with the logarithm of their number.
import { add, mul, productIm, productRe, splat, sub } from './vector';

export function fold(samples: usize, blocks: usize, block: usize, to: usize): void {
  for (let middle = samples + block * 4, at = to; at < to + blocks * block * 8; middle += block * 8) {
    for (let away: usize = 0; away < block * 4; away += 16, at += 32) {
      const after = v128.load(middle + away);
      const before = v128.load(middle - away - 16);
      v128.store(at, add<f64>(after, before));
      v128.store(at, sub<f64>(after, before), 16);
    }
  }
}

/** Writes the complex vector at `from` times that at `by`. */
function turn(from: usize, by: usize, to: usize): void {
  const x = v128.load(from);
  const y = v128.load(from, 16);
  const c = v128.load(by);
  const s = v128.load(by, 16);
  v128.store(to, productRe<f64>(x, y, c, s));
  v128.store(to, productIm<f64>(x, y, c, s), 16);
}

/** Adds the same product to the complex vector at `to`. */
function addTurned(from: usize, by: usize, to: usize): void {
  inline.always(turn(from, by, from));
  v128.store(to, add<f64>(v128.load(to), v128.load(from)));
  v128.store(to, add<f64>(v128.load(to, 16), v128.load(from, 16)), 16);
}

export function correlate(
  folded: usize,
  blocks: usize,
  block: usize,
  _lanes: i32,
  phasors: usize,
  table: usize,
  sums: usize,
): void {
  const bytes = block * 8;
  let phasor = phasors + 32;
  v128.store(table, v128.load(phasors));
  v128.store(table, v128.load(phasors, 16), 16);
  for (let filled: usize = 32; filled < bytes; filled *= 2, phasor += 32) {
    for (let at = table; at < table + filled; at += 32) inline.always(turn(at, phasor, at + filled));
  }

  const end = sums + blocks * 64;
  for (let to = sums, from = folded; to < end; to += 64) {
    let evenRe = splat<f64>(0);
    let oddRe = evenRe;
    let evenIm = evenRe;
    let oddIm = evenRe;
    for (let entry = table; entry < table + bytes; entry += 64, from += 64) {
      const cos0 = v128.load(entry);
      const sin0 = v128.load(entry, 16);
      const cos1 = v128.load(entry, 32);
      const sin1 = v128.load(entry, 48);
      evenRe = add<f64>(
        evenRe,
        add<f64>(mul<f64>(v128.load64_splat(from, 0), cos0), mul<f64>(v128.load64_splat(from, 32), cos1)),
      );
      oddRe = add<f64>(
        oddRe,
        add<f64>(mul<f64>(v128.load64_splat(from, 8), cos0), mul<f64>(v128.load64_splat(from, 40), cos1)),
      );
      evenIm = add<f64>(
        evenIm,
        add<f64>(mul<f64>(v128.load64_splat(from, 16), sin0), mul<f64>(v128.load64_splat(from, 48), sin1)),
      );
      oddIm = add<f64>(
        oddIm,
        add<f64>(mul<f64>(v128.load64_splat(from, 24), sin0), mul<f64>(v128.load64_splat(from, 56), sin1)),
      );
    }
    v128.store(to, evenRe);
    v128.store(to, evenIm, 16);
    v128.store(to, oddRe, 32);
    v128.store(to, oddIm, 48);
  }

  // The table used the phasors up to a quarter of a block.
  phasor += 32;
  for (let apart: usize = 64; apart < blocks * 64; apart *= 2, phasor += 32) {
    for (let to = sums; to + apart < end; to += 2 * apart) {
      inline.always(addTurned(to + apart, phasor, to));
      inline.always(addTurned(to + apart + 32, phasor, to + 32));
    }
  }
}
