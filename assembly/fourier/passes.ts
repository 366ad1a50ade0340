// Stockham passes, as defined in src/backend/fourier-steps.ts. A pass reads and writes each value once.
//
// The table holds, for each p, the cosine and sine of the twiddle factors of outputs 1 … radix − 1. In a first pass
// each entry is a vector over p. For the odd butterfly, its roots come first.
//
// A span that is not a whole number of vectors ends with a vector that overlaps the one before. That is harmless,
// because a pass does not write what it reads.
import {
  DEINTERLEAVING_PASS,
  FIRST_PASS,
  INTERLEAVING_PASS,
  LAST_PASS,
  NARROW_PASS,
  PASS,
  STEP_COUNT,
  STEP_RADIX,
  STEP_STRIDE,
  STEP_TABLE,
} from '../../src/backend/fourier-steps';
import {
  butterfly2,
  butterfly3,
  butterfly4,
  butterfly5,
  butterfly8,
  butterflyOdd,
  deinterleaves,
  EXCHANGED,
  firstButterfly4,
  interleaves,
} from './butterflies';
import { areExchanged } from './interleave';
import { splat } from './vector';

/** Stands for any radix that has no butterfly of its own. */
const ODD = 0;

/** The loops of a pass. `kind` and `shape`, which is the radix or `ODD`, are constants once this is inlined. */
function loops<T>(
  kind: i32,
  shape: i32,
  step: usize,
  temp: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
  scale: v128,
): void {
  const radix = shape === ODD ? load<usize>(step, STEP_RADIX) : (shape as usize);
  const count = load<usize>(step, STEP_COUNT);
  const stride = load<usize>(step, STEP_STRIDE);
  const roots = load<usize>(step, STEP_TABLE);
  const first = kind === FIRST_PASS || inline.always(deinterleaves(kind));
  const last = kind === LAST_PASS || inline.always(interleaves(kind));
  const spread: usize = inline.always(deinterleaves(kind)) ? 2 : 1;
  const toSpread: usize = inline.always(interleaves(kind)) ? 2 : 1;
  const span = (first ? count : stride) * sizeof<T>();
  const leg = (first || last ? span : count * span) * spread;
  const toLeg = first ? radix * sizeof<T>() : span * toSpread;
  const advance: usize = kind === NARROW_PASS ? sizeof<T>() : 16;
  const lastQ = span - advance;
  let table = shape === ODD ? roots + (radix >> 1) * (radix - 1) * sizeof<T>() : roots;
  let p: usize = 0;
  do {
    let next: usize = 0;
    do {
      const q = min(next, lastQ);
      const from = first || last ? q * spread : p + q;
      const to = first ? q * radix : last ? q * toSpread : p * radix + q;
      const x = re + from;
      const y = (spread === 2 ? re : im) + from;
      const toX = toRe + to;
      const toY = toIm + to;
      if (shape === 4 && first) inline.always(firstButterfly4<T>(kind, x, y, leg, toX, toY, table));
      else if (shape === 2) inline.always(butterfly2<T>(kind, x, y, leg, toX, toY, toLeg, table, scale));
      else if (shape === 3) inline.always(butterfly3<T>(kind, x, y, leg, toX, toY, toLeg, table, scale));
      else if (shape === 4) inline.always(butterfly4<T>(kind, x, y, leg, toX, toY, toLeg, table, scale));
      else if (shape === 5) inline.always(butterfly5<T>(kind, x, y, leg, toX, toY, toLeg, table, scale));
      else if (shape === 8) inline.always(butterfly8<T>(kind, x, y, leg, toX, toY, toLeg, table, scale, temp));
      else inline.always(butterflyOdd<T>(kind, x, y, leg, toX, toY, toLeg, table, scale, radix, roots, temp));
      if (first) table += (radix - 1) * 32;
      next += advance;
    } while (next < span);
    table += (radix - 1) * 2 * sizeof<T>();
    p += span;
  } while (!first && !last && p < leg);
}

export function pass<T>(step: usize, temp: usize, re: usize, im: usize, toRe: usize, toIm: usize, scale: v128): void {
  const radix = load<u32>(step, STEP_RADIX);
  if (radix === 4) inline.always(loops<T>(PASS, 4, step, temp, re, im, toRe, toIm, scale));
  else if (radix === 8) inline.always(loops<T>(PASS, 8, step, temp, re, im, toRe, toIm, scale));
  else if (radix === 2) inline.always(loops<T>(PASS, 2, step, temp, re, im, toRe, toIm, scale));
  else if (radix === 3) inline.always(loops<T>(PASS, 3, step, temp, re, im, toRe, toIm, scale));
  else if (radix === 5) inline.always(loops<T>(PASS, 5, step, temp, re, im, toRe, toIm, scale));
  else inline.always(loops<T>(PASS, ODD, step, temp, re, im, toRe, toIm, scale));
}

export function firstPass<T>(step: usize, temp: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  const radix = load<u32>(step, STEP_RADIX);
  if (radix === 4) inline.always(loops<T>(FIRST_PASS, 4, step, temp, re, im, toRe, toIm, splat<T>(1)));
  else if (radix === 2) inline.always(loops<T>(FIRST_PASS, 2, step, temp, re, im, toRe, toIm, splat<T>(1)));
  else if (radix === 3) inline.always(loops<T>(FIRST_PASS, 3, step, temp, re, im, toRe, toIm, splat<T>(1)));
  else if (radix === 5) inline.always(loops<T>(FIRST_PASS, 5, step, temp, re, im, toRe, toIm, splat<T>(1)));
  else inline.always(loops<T>(FIRST_PASS, ODD, step, temp, re, im, toRe, toIm, splat<T>(1)));
}

export function lastPass<T>(
  step: usize,
  temp: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
  scale: v128,
): void {
  const radix = load<u32>(step, STEP_RADIX);
  if (radix === 4) inline.always(loops<T>(LAST_PASS, 4, step, temp, re, im, toRe, toIm, scale));
  else if (radix === 8) inline.always(loops<T>(LAST_PASS, 8, step, temp, re, im, toRe, toIm, scale));
  else if (radix === 2) inline.always(loops<T>(LAST_PASS, 2, step, temp, re, im, toRe, toIm, scale));
  else if (radix === 3) inline.always(loops<T>(LAST_PASS, 3, step, temp, re, im, toRe, toIm, scale));
  else if (radix === 5) inline.always(loops<T>(LAST_PASS, 5, step, temp, re, im, toRe, toIm, scale));
  else inline.always(loops<T>(LAST_PASS, ODD, step, temp, re, im, toRe, toIm, scale));
}

export function narrowPass<T>(
  step: usize,
  temp: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
  scale: v128,
): void {
  const radix = load<u32>(step, STEP_RADIX);
  if (radix === 4) inline.always(loops<T>(NARROW_PASS, 4, step, temp, re, im, toRe, toIm, scale));
  else if (radix === 2) inline.always(loops<T>(NARROW_PASS, 2, step, temp, re, im, toRe, toIm, scale));
  else inline.always(loops<T>(NARROW_PASS, ODD, step, temp, re, im, toRe, toIm, scale));
}

export function deinterleavingPass<T>(step: usize, re: usize, im: usize, toRe: usize, toIm: usize): void {
  if (areExchanged<T>(re, im))
    inline.always(loops<T>(DEINTERLEAVING_PASS + EXCHANGED, 4, step, 0, im, im, toRe, toIm, splat<T>(1)));
  else inline.always(loops<T>(DEINTERLEAVING_PASS, 4, step, 0, re, re, toRe, toIm, splat<T>(1)));
}

export function interleavingPass<T>(
  step: usize,
  temp: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
  scale: v128,
): void {
  const radix = load<u32>(step, STEP_RADIX);
  if (areExchanged<T>(toRe, toIm)) {
    if (radix === 4) inline.always(loops<T>(INTERLEAVING_PASS + EXCHANGED, 4, step, temp, re, im, toRe, toIm, scale));
    else inline.always(loops<T>(INTERLEAVING_PASS + EXCHANGED, 8, step, temp, re, im, toRe, toIm, scale));
  } else if (radix === 4) inline.always(loops<T>(INTERLEAVING_PASS, 4, step, temp, re, im, toRe, toIm, scale));
  else inline.always(loops<T>(INTERLEAVING_PASS, 8, step, temp, re, im, toRe, toIm, scale));
}
