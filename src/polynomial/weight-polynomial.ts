import { TAPER_DEGREE } from '../backend/weighted-job.js';
import { type Design, leadOf } from './design.js';
import { differentiate, type ExactPolynomial, evaluate } from './exact.js';
import { centred, gramSequence, normGrowth } from './gram.js';

/** The weights of a fit for a step of 1, as a polynomial in the centred coordinate u, with no leading zero. */
export function weightPolynomial(design: Design): ExactPolynomial {
  const { coefficients, denominator } = design.tapered ? tapered(design) : untapered(design);
  let length = coefficients.length;
  while (length > 1 && coefficients[length - 1] === 0n) length--;
  return { coefficients: coefficients.slice(0, length), denominator };
}

/** w = Σₖ Tₖ(u)·Tₖ⁽ᵈ⁾(t) / Σ Tₖ². */
function untapered(design: Design): ExactPolynomial {
  const { window, degree, derivative, lowest = 0 } = design;
  const target = centred(leadOf(design), window);
  let coefficients: bigint[] = [];
  let denominator = 1n;
  for (const gram of gramSequence(window, degree)) {
    const k = gram.length - 1;
    const growth = k === 0 ? BigInt(window) : normGrowth(window, k);
    // u moves by 2 for each sample, hence the factor 2ᵈ.
    const atTarget =
      k < lowest ? 0n : evaluate(differentiate(gram, derivative), target) << BigInt(Math.min(derivative, k));
    coefficients = gram.map((c, power) => (coefficients[power] ?? 0n) * growth + BigInt(2 * k + 1) * atTarget * c);
    denominator *= growth;
  }
  return { coefficients, denominator };
}

/**
 * Tapered weights treat polynomials of the fit's degree as the untapered ones do, so the two differ by the next six
 * Gram polynomials. They are also a multiple of the taper, so elimination finds the sum that is zero at its six roots.
 */
function tapered(design: Design): ExactPolynomial {
  const { window, degree, lag } = design;
  const lead = leadOf(design);
  const plain = untapered(design);
  const grams: bigint[][] = [];
  for (const gram of gramSequence(window, degree + TAPER_DEGREE)) if (gram.length > degree + 1) grams.push(gram);
  let weights = plain.coefficients;
  let previous = 1n;
  for (const k of [1, -1, 2, -2, 3, -3]) {
    const root = centred(lead + k + Math.sign(k) * Math.max(lead, lag), window);
    const [basis] = grams.splice(
      grams.findIndex((gram) => evaluate(gram, root) !== 0n),
      1,
    );
    const pivot = evaluate(basis, root);
    // Bareiss's step: the division is exact, and keeps the numbers short.
    const eliminate = (other: readonly bigint[]): bigint[] => {
      const value = evaluate(other, root);
      const longer = other.length > basis.length ? other : basis;
      return longer.map((_, power) => ((other[power] ?? 0n) * pivot - (basis[power] ?? 0n) * value) / previous);
    };
    weights = eliminate(weights);
    for (let i = 0; i < grams.length; i++) grams[i] = eliminate(grams[i]);
    previous = pivot;
  }
  const sign = previous < 0n ? -1n : 1n;
  return { coefficients: weights.map((c) => sign * c), denominator: sign * previous * plain.denominator };
}
