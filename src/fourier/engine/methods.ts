// The ways to a complex transform: passes alone, or a convolution by Rader's or Bluestein's method.
import { CONVOLVE, GATHER, MULTIPLY, NARROW_PASS, SCATTER } from '../../backend/fourier-steps.js';
import { hasQuickPasses, passesOf, type Step } from './passes.js';
import { primeFactors } from './primes.js';
import { chirpTable, filterTable, powerTable, raderTable } from './tables.js';

/** What it costs to start a step. */
const STEP_COST = 8;

/** Roughly the time that steps take, in passes of radix 4 over one vector. */
function costOf(steps: readonly Step[], lanes: number): number {
  let cost = 0;
  for (const { kind, count, radix = 1, stride = 1 } of steps) {
    let butterflies = count * Math.ceil(stride / lanes);
    if (kind === NARROW_PASS || kind === GATHER || kind === SCATTER) butterflies = count * stride;
    else if (stride === 1 || kind === MULTIPLY) butterflies = Math.ceil(count / lanes);
    let perValue = 1;
    if (radix === 8) perValue = 1.4;
    else if (radix > 5) perValue = 1.2 + radix / 5;
    cost += STEP_COST + butterflies * radix * perValue;
  }
  return cost;
}

/** The quickest length of at least `least` with no prime factor above 5. Powers of two are worth a little more. */
function paddedSize(least: number): number {
  let best = 2 ** Math.ceil(Math.log2(least));
  let bestCost = best;
  for (const [odd, penalty] of [
    [3, 1.05],
    [5, 1.05],
    [9, 1.1],
    [15, 1.1],
    [25, 1.1],
    [27, 1.15],
    [45, 1.15],
    [75, 1.15],
  ]) {
    const size = odd * 2 ** Math.max(4, Math.ceil(Math.log2(least / odd)));
    if (size * penalty < bestCost) [best, bestCost] = [size, size * penalty];
  }
  return best;
}

/**
 * Bluestein's method. With c(k) = exp(−πik² / size), bin k is c(k) times the convolution of x·c with the conjugate
 * of c, and a convolution can be padded to any convenient length that holds the chirp from 1 − size to bins − 1.
 * The chirp is even, so where all bins are wanted its two ends may meet.
 */
function bluesteinSteps(size: number, bins: number, lanes: number): Step[] {
  const padded = paddedSize(bins < size ? size + bins - 1 : 2 * size - 2);
  const passes = passesOf(padded, lanes) as Step[];
  return [
    { kind: MULTIPLY, count: size, stride: padded, table: chirpTable(size, size) },
    ...passes,
    { kind: MULTIPLY, count: padded, stride: padded, table: filterTable(size, bins, padded), prepare: passes },
    { ...passes[0], swap: true },
    ...passes.slice(1),
    { kind: MULTIPLY, count: bins, stride: bins, table: chirpTable(size, bins), swap: true },
  ];
}

/**
 * Rader's method, for a prime whose predecessor has quick passes. Taken in the order of the powers of a primitive
 * root, the bins from 1 on are x[0] plus a cyclic convolution of size − 1 points, which needs no padding. A second
 * forward transform leaves that convolution reversed, which is the order of the same powers.
 */
function raderSteps(size: number, lanes: number): Step[] | undefined {
  const count = size - 1;
  if (!hasQuickPasses(count) || primeFactors(size)[0] !== size) return undefined;
  const passes = passesOf(count, lanes) as Step[];
  const table = powerTable(size);
  return [
    { kind: GATHER, count, table },
    ...passes,
    { kind: CONVOLVE, count, table: raderTable(size), prepare: passes },
    ...passes,
    { kind: SCATTER, count, table },
  ];
}

/** The quickest steps that give at least the first `bins` bins. */
export function complexSteps(size: number, bins: number, lanes: number): Step[] {
  const passes = passesOf(size, lanes);
  if (passes && hasQuickPasses(size)) return passes;
  return [passes, raderSteps(size, lanes), bluesteinSteps(size, bins, lanes)]
    .filter((steps) => steps !== undefined)
    .reduce((best, steps) => (costOf(steps, lanes) < costOf(best, lanes) ? steps : best));
}
