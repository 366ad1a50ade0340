// Fourier sums Σ y[j]·exp(iθj) of doubles, apart over the even and the odd j, for two angles at once: one in each lane.
//
// The samples of each parity in a block lie at odd distances ±1, ±3 … from a centre of their own. Folding the block
// about it, which serves every angle, leaves sums that meet only cosines and differences that meet only sines. So an
// angle costs one multiplication a sample. Blocks are then joined in pairs, pairs of pairs and so on, so that rounding
// errors grow only with the logarithm of their number.
import { add, mul, productIm, productRe, splat, sub, zipHigh, zipLow } from './vector';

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

/** `total + a·c + b·d`. Adding the products first halves the chain of additions, which must wait for each other. */
function addProducts(total: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return add<f64>(total, add<f64>(mul<f64>(a, c), mul<f64>(b, d)));
}

/**
 * The sums of two blocks with the cosines, or their differences with the sines. Here a vector holds both parities, and
 * each load serves two products. `both` is whether there is a second angle, a constant once this is inlined.
 */
function multiplyBlocks(both: bool, folded: usize, bytes: usize, table: usize, sums: usize): void {
  let first = splat<f64>(0);
  let second = first;
  let nextFirst = first;
  let nextSecond = first;
  for (let at: usize = 0; at < bytes; at += 64) {
    const a = v128.load(folded + at);
    const b = v128.load(folded + at, 32);
    const nextA = v128.load(folded + bytes + at);
    const nextB = v128.load(folded + bytes + at, 32);
    const c = v128.load64_splat(table + at);
    const d = v128.load64_splat(table + at, 32);
    first = inline.always(addProducts(first, a, b, c, d));
    nextFirst = inline.always(addProducts(nextFirst, nextA, nextB, c, d));
    if (both) {
      const e = v128.load64_splat(table + at, 8);
      const f = v128.load64_splat(table + at, 40);
      second = inline.always(addProducts(second, a, b, e, f));
      nextSecond = inline.always(addProducts(nextSecond, nextA, nextB, e, f));
    }
  }
  v128.store(sums, zipLow<f64>(first, second));
  v128.store(sums, zipHigh<f64>(first, second), 32);
  v128.store(sums, zipLow<f64>(nextFirst, nextSecond), 64);
  v128.store(sums, zipHigh<f64>(nextFirst, nextSecond), 96);
}

export function correlate(
  folded: usize,
  blocks: usize,
  block: usize,
  lanes: i32,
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
  for (let to = sums, from = folded; to < end; to += 128, from += 2 * bytes) {
    for (let part: usize = 0; part < 32; part += 16) {
      if (lanes === 1) inline.always(multiplyBlocks(false, from + part, bytes, table + part, to + part));
      else inline.always(multiplyBlocks(true, from + part, bytes, table + part, to + part));
    }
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
