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
