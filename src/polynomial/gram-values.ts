import { Cache } from '../core/cache.js';
import { Check } from '../core/check.js';
import { differentiate, evaluate, quotient } from './exact.js';
import { gramSequence, normGrowth } from './gram.js';
import { evaluateAt, MAX_EXACT_DEGREE, toFractions } from './rational.js';

/** Options of {@link gramNorm}. */
export interface GramNormOptions {
  /** The degree m: at most `2 * halfWidth`, and at most 1,000. */
  degree: number;
  /** The polynomials are orthogonal over the integers from `-halfWidth` to `halfWidth`, the report's n. */
  halfWidth: number;
}

/** Options of {@link gramPolynomial}. */
export interface GramPolynomialOptions extends GramNormOptions {
  /** Where to evaluate: any finite number. */
  x: number;
  /** Order of the derivative. Default 0. */
  derivative?: number;
}

/** A Gram polynomial in u = 2x, and its value at the window's end, by which the report divides it. */
interface Gram {
  readonly coefficients: readonly bigint[];
  readonly atEnd: bigint;
}

const MAX_HALF_WIDTH = 2 ** 31;

const recent = /* @__PURE__ */ new Cache<string, Gram>(4096, ({ coefficients }) => coefficients.length);

function gramOf({ degree, halfWidth }: GramNormOptions): Gram {
  return recent.get(`${degree} ${halfWidth}`, () => {
    let coefficients: bigint[] = [];
    for (coefficients of gramSequence(2 * halfWidth + 1, degree));
    return { coefficients, atEnd: evaluate(coefficients, BigInt(2 * halfWidth)) };
  });
}

function readGram(check: Check, given: Partial<GramNormOptions>): GramNormOptions {
  const degree = check.integer('degree', given.degree, 0, MAX_EXACT_DEGREE);
  const halfWidth = check.integer('halfWidth', given.halfWidth, 0, MAX_HALF_WIDTH);
  if (degree > 2 * halfWidth) {
    check.range(`degree must be at most 2 * halfWidth (${2 * halfWidth}), got ${degree}: lower it or raise halfWidth`);
  }
  return { degree, halfWidth };
}

/**
 * The Gram polynomial P(m,n) of degree m on the points −n … n, or a derivative of it, at `x`. It is scaled so that
 * P(n) = 1, and evaluated in exact arithmetic, so the result is right to its last digits at any degree.
 *
 * @example
 * gramPolynomial({ degree: 2, halfWidth: 2, x: 1 }); // -0.5
 *
 * @throws TypeError or RangeError, listing every option that is missing, unknown or out of range.
 */
export function gramPolynomial(options: GramPolynomialOptions): number {
  const check = new Check('gramPolynomial');
  const given = check.options(options, ['degree', 'halfWidth', 'x', 'derivative']);
  const which = readGram(check, given);
  const x = check.finite('x', given.x);
  const derivative = check.integer('derivative', given.derivative, 0, Number.MAX_SAFE_INTEGER, 0);
  check.done();
  const { coefficients, atEnd } = gramOf(which);
  const inX = coefficients.map((coefficient, power) => coefficient << BigInt(power));
  const { numerators, denominator } = evaluateAt(differentiate(inX, derivative), toFractions([x]));
  return quotient(numerators[0], denominator * atEnd);
}

/**
 * S(m,n): the sum of the squares of {@link gramPolynomial} over the points −n … n.
 *
 * @example
 * gramNorm({ degree: 2, halfWidth: 2 }); // 3.5
 *
 * @throws TypeError or RangeError, listing every option that is missing, unknown or out of range.
 */
export function gramNorm(options: GramNormOptions): number {
  const check = new Check('gramNorm');
  const which = readGram(check, check.options(options, ['degree', 'halfWidth']));
  check.done();
  const window = 2 * which.halfWidth + 1;
  let norm = BigInt(window);
  for (let k = 1; k <= which.degree; k++) norm *= normGrowth(window, k);
  const { atEnd } = gramOf(which);
  return quotient(norm, BigInt(2 * which.degree + 1) * atEnd * atEnd);
}
