import { sumOfPolynomial, toForwardDifferences } from '../../polynomial/differences.js';
import { type ExactPolynomial, evaluate, quotient } from '../../polynomial/exact.js';
import { centred } from '../../polynomial/gram.js';

/** A filter run by the dot product. Its table holds the weights, oldest sample first. */
export interface DotFilter {
  readonly kind: 'dot';
  readonly window: number;
  readonly table: Float64Array;
  /** 1 or −1 if the weights read the same, or negated, from either end; otherwise 0. */
  readonly symmetry: number;
}

/** A filter run by the ripple. assembly/smoothing/ripple.ts describes its table. */
export interface RippleFilter {
  readonly kind: 'ripple';
  readonly window: number;
  readonly table: Float64Array;
  /** The degree of the weights as a polynomial, which symmetry often makes lower than the fit's, or the next with a loop. */
  readonly order: number;
  /** Outputs for each sweep. */
  readonly block: number;
  /** Whole blocks between a window's head and its tail. */
  readonly middles: number;
  /** Samples in the backward sweep. */
  readonly head: number;
}

/** How to apply weights that are a polynomial in the sample's position. */
export type Filter = DotFilter | RippleFilter;

const MAX_BLOCK = 2048;
const ROUNDOFF = 2 ** -53;

/** The orders that the kernel keeps in registers. Those between are padded with zeros. */
const REGISTER_ORDERS: readonly number[] = [1, 2, 3, 4, 5, 6, 8, 10];

/** Picks the cheapest filter whose error stays within `tolerance`·Σ|w|·max|y − pivot|. */
export function planFilter(weights: ExactPolynomial, window: number, tolerance: number): Filter {
  const degree = weights.coefficients.length - 1;
  const order = REGISTER_ORDERS.find((each) => each >= degree) ?? degree;
  const allowed = tolerance * absoluteSum(weights, window);
  for (let blocks = Math.ceil(window / MAX_BLOCK); ; blocks = Math.ceil(1.2 * blocks)) {
    const block = Math.floor(window / blocks);
    if (block <= 2 * degree || block < 1 || rippleCost(order, window, block) >= dotCost(window)) break;
    const filter = planRipple(weights, window, order, block);
    if (rippleError(filter) <= allowed) return filter;
  }
  return planDot(weights, window);
}

export function planDot(weights: ExactPolynomial, window: number): DotFilter {
  const degree = weights.coefficients.length - 1;
  const folds = weights.coefficients.every((c, power) => c === 0n || (degree - power) % 2 === 0);
  const table = Float64Array.from({ length: window }, (_, j) => weightAt(weights, window, j));
  return { kind: 'dot', window, table, symmetry: folds ? (-1) ** degree : 0 };
}

/** The filter that gives the same results on a signal that repeats after `period` samples. */
export function foldWeights({ coefficients, denominator }: ExactPolynomial, window: number, period: number): DotFilter {
  const table = new Float64Array(period).map((_, phase) => {
    const values = coefficients.map((_, k) => evaluate(coefficients, centred(phase + k * period, window)));
    return quotient(sumOfPolynomial(values, Math.ceil((window - phase) / period)), denominator);
  });
  return { kind: 'dot', window: period, table, symmetry: 0 };
}

/** The bytes of scratch that the kernel needs for so many outputs. */
export function scratchOf(filter: Filter, rows: number, lines: number): number {
  if (filter.kind === 'dot') return 0;
  const { order, block, middles, head } = filter;
  const blocks = middles > 0 ? (Math.ceil(rows / block) + middles) * lines : 0;
  return 16 * (order + head + 2) + 8 * blocks * (order + 2);
}

/** The first entry of the table that is proportional to the weights. */
export const firstScaled = (filter: Filter): number => (filter.kind === 'dot' ? 0 : 2 * (filter.order + 1));

// Costs are nanoseconds a sample, fitted to the WebAssembly kernels on x86-64. Only their ratios matter.

export const dotCost = (window: number): number => 0.15 + 0.1 * window;

export function rippleCost(order: number, window: number, block: number): number {
  const terms = order + 1;
  const sweeps = REGISTER_ORDERS.includes(order) ? 0.35 + 0.22 * terms : 2.2 + 0.33 * terms;
  const middles = Math.floor(window / block) - 1;
  return sweeps * (middles > 0 ? 1.35 : 1) + (3.4 + middles * (2.5 + 0.12 * terms * (terms + 1))) / block;
}

export function weightAt({ coefficients, denominator }: ExactPolynomial, window: number, j: number): number {
  return quotient(evaluate(coefficients, centred(j, window)), denominator);
}

/** Σ|w|, from a few weights for each wiggle of the polynomial. */
function absoluteSum(weights: ExactPolynomial, window: number): number {
  const count = Math.min(window, 4 * weights.coefficients.length);
  let sum = 0;
  for (let i = 0; i < count; i++) sum += Math.abs(weightAt(weights, window, Math.floor(((i + 0.5) * window) / count)));
  return (sum * window) / count;
}

function planRipple(weights: ExactPolynomial, window: number, order: number, block: number): RippleFilter {
  const { coefficients, denominator } = weights;
  const terms = order + 1;
  const middles = Math.floor(window / block) - 1;
  const head = window - 1 - middles * block;
  // A power of two that keeps the moments of huge samples finite.
  const gain = 2 ** (-Math.ceil(Math.log2(block)) * terms);
  const table = new Float64Array((4 + middles) * terms);
  table[order] = gain;
  for (let n = 0, binomial = 1; n < terms; n++) {
    binomial = (binomial * (block - n)) / (n + 1);
    table[terms + n] = gain * binomial;
  }
  const setRow = (row: number, from: number, direction: number, divisor: number): void => {
    const values = coefficients.map((_, k) => evaluate(coefficients, centred(from + direction * k, window)));
    const differences = toForwardDifferences(values).map((exact) => quotient(exact, denominator) / divisor);
    table.set(differences, row * terms);
  };
  setRow(2, 0, 1, 1);
  setRow(3, window - 1, -1, 1);
  for (let i = 0; i < middles; i++) setRow(4 + i, head + (i + 1) * block, -1, gain);
  return { kind: 'ripple', window, table, order, block, middles, head };
}

/** Roundings that every output suffers once: its coefficients, their scale, a product, and joining head and tail. */
const FIXED_ROUNDINGS = 4;
/**
 * Roundings for each addition in a sweep. They add up linearly, not as a square root, because a constant signal rounds
 * the same way each time. But the sum is on average half its final size, and a rounding half the largest possible.
 */
const ROUNDINGS_A_STEP = 1 / 4;

/** The ripple's error for samples within ±1: the size of the terms that cancel to give a result, times their roundings. */
function rippleError({ table, order, block, middles, head }: RippleFilter): number {
  /** Σₖ |cₖ|·C(samples, k + 1): what a sweep of ones gives if no term cancels. */
  const sizeOf = (row: number, samples: number): number => {
    let sum = 0;
    for (let k = 0, binomial = 1; k <= order; k++) {
      binomial *= (samples - k) / (k + 1);
      sum += Math.abs(table[row * (order + 1) + k] * binomial);
    }
    return sum;
  };
  let size = Math.max(sizeOf(2, head), sizeOf(3, block));
  // By the end of the tail, a middle block's samples are from one to two blocks old. Its row was divided by the gain.
  for (let i = 0; i < middles; i++) size += table[order] * (sizeOf(4 + i, 2 * block) - sizeOf(4 + i, block));
  return ROUNDOFF * size * (FIXED_ROUNDINGS + ROUNDINGS_A_STEP * (head + middles));
}
