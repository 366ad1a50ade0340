import { Check } from '../core/check.js';
import { rippleBackward, toBackwardDifferences } from './backward.js';
import { evaluate } from './exact.js';
import type { ExactWeights } from './exact-weights.js';
import { commonFactor, MAX_EXACT_WINDOW } from './rational.js';
import { walk } from './walk.js';
import { weightPolynomial } from './weight-polynomial.js';

/** Options of {@link weightTable}. */
export interface WeightTableOptions {
  /** Degree of the fitted polynomial, from 0 to 5. */
  degree: number;
  /** Order of the derivative, from 0 to 2. Default 0. */
  derivative?: number;
  /** No window in the table is larger. At most 10,000,001. */
  maxWindow: number;
}

/** The centred weights of one window, on the scale that the whole table shares. */
export interface WeightTableRow extends ExactWeights {
  window: number;
}

/** The highest degree and derivative that the report covers. */
export const REPORT_DEGREE = 5;
export const REPORT_DERIVATIVE = 2;

/** The denominator for the window 2n + 1, then the numerators W(n,0) … W(n,⌈order/2⌉): all polynomials in n. */
function columnHead(n: number, order: number, derivative: number): bigint[] {
  const design = { window: 2 * n + 1, degree: order, derivative, lag: n };
  const { coefficients, denominator } = weightPolynomial(design);
  // The denominator holds every integer within `order` of the window. In plain smoothing, the even ones cancel.
  let cancelled = 1n;
  for (let k = 1; derivative === 0 && k < order; k += 2) cancelled *= BigInt(design.window ** 2 - k ** 2);
  const head = Array.from({ length: Math.ceil(order / 2) + 1 }, (_, j) => evaluate(coefficients, BigInt(2 * j)));
  return [denominator, ...head].map((value) => value / cancelled);
}

/** A backward diagonal in n, at `first`, for each entry of a column's head, with their common factor taken out. */
function startingDiagonals(first: number, order: number, derivative: number): bigint[][] {
  // The denominator has the highest degree in n, at most 2·order + 1.
  const heads = Array.from({ length: 2 * order + 2 }, (_, i) => columnHead(first + i, order, derivative));
  const factor = commonFactor(heads.flat());
  return heads[0].map((_, entry) => toBackwardDifferences(heads.map((head) => head[entry] / factor)));
}

/** W(n,−n) … W(n,n) from the first few of W(n,0), W(n,1), …, by differences in j. */
function completeColumn(head: bigint[], n: number, sign: bigint): bigint[] {
  const reflect = (half: bigint[]): bigint[] =>
    half
      .slice(1)
      .map((value) => sign * value)
      .reverse()
      .concat(half);
  const diagonal = toBackwardDifferences(reflect(head));
  const reflected = head.length - 1;
  return reflect(walk(diagonal, rippleBackward, reflected + n + 1).slice(reflected));
}

function* rows(first: number, maxWindow: number, degree: number, derivative: number): Generator<WeightTableRow> {
  // At the centre, Gram terms whose parity is not the derivative's add nothing. What is left is the degree in j.
  const order = degree - ((degree + derivative) % 2);
  const diagonals = derivative > degree ? [[1n], [0n]] : startingDiagonals(first, order, derivative);
  for (let n = first; 2 * n + 1 <= maxWindow; n++) {
    const [denominator, ...head] = diagonals.map(([value]) => value);
    yield { window: 2 * n + 1, numerators: completeColumn(head, n, derivative === 1 ? -1n : 1n), denominator };
    for (const diagonal of diagonals) rippleBackward(diagonal);
  }
}

/**
 * The exact centred weights of every odd window, from the smallest above the degree (at least 3) to `maxWindow`, made
 * by additions alone. Rows come one at a time, and the table can be iterated again. They have the scale of the 1969
 * report's Tables I-VI, where only factors common to all windows are cancelled; `exactWeights` gives lowest terms.
 *
 * @example
 * const [five, seven] = weightTable({ degree: 3, maxWindow: 7 });
 * five; // { window: 5, numerators: [-3n, 12n, 17n, 12n, -3n], denominator: 35n }
 *
 * @throws TypeError or RangeError at the call, listing every option that is missing, unknown or out of range.
 */
export function weightTable(options: WeightTableOptions): Iterable<WeightTableRow> {
  const check = new Check('weightTable');
  const given = check.options(options, ['degree', 'derivative', 'maxWindow']);
  const degree = check.integer('degree', given.degree, 0, REPORT_DEGREE);
  const derivative = check.integer('derivative', given.derivative, 0, REPORT_DERIVATIVE, 0);
  const first = Math.ceil(degree / 2) || 1;
  const maxWindow = check.integer('maxWindow', given.maxWindow, 2 * first + 1, MAX_EXACT_WINDOW);
  check.done();
  return { [Symbol.iterator]: () => rows(first, maxWindow, degree, derivative) };
}
