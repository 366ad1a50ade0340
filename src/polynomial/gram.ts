import { differentiate, type ExactPolynomial, evaluate } from './exact.js';

/** A least-squares fit to `window` samples, and the estimate taken from it. */
export interface Design {
  readonly window: number;
  readonly degree: number;
  readonly derivative: number;
  /** Samples in the window that come after the one estimated. */
  readonly lag: number;
  /** The lowest Gram term kept, by default 0. Surface fits are sums of single terms. */
  readonly lowest?: number;
}

/** The centred coordinate of a window's sample `j`: u = 2j − (window − 1), an integer for even windows too. */
export const centred = (j: number, window: number): bigint => BigInt(2 * j - window + 1);

/**
 * The Gram polynomials T₀ … T_degree of a window, in the centred coordinate and scaled to integer coefficients:
 * Tₖ₊₁ = (2k + 1)·u·Tₖ − k²(window² − k²)·Tₖ₋₁.
 */
export function* gramSequence(window: number, degree: number): Generator<bigint[]> {
  let before: bigint[] = [];
  let current = [1n];
  yield current;
  for (let k = 0; k < degree; k++) {
    const growth = normGrowth(window, k);
    const next = [0n, ...current].map((c, power) => BigInt(2 * k + 1) * c - growth * (before[power] ?? 0n));
    before = current;
    current = next;
    yield current;
  }
}

/** Nₖ / Nₖ₋₁, where Σ Tₖ² over the window is Nₖ / (2k + 1) and N₀ is the window. */
export function normGrowth(window: number, k: number): bigint {
  return BigInt(k * k) * BigInt(window - k) * BigInt(window + k);
}

/** The weights w = Σₖ Tₖ(u)·Tₖ⁽ᵈ⁾(t) / Σ Tₖ² for a step of 1, as a polynomial in u with no leading zero. */
export function weightPolynomial({ window, degree, derivative, lag, lowest = 0 }: Design): ExactPolynomial {
  const target = centred(window - 1 - lag, window);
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
  while (coefficients.length > 1 && coefficients[coefficients.length - 1] === 0n) coefficients.pop();
  return { coefficients, denominator };
}
