/** Turns the values p(0) … p(m) into the forward differences Δ⁰p(0) … Δᵐp(0), in place. */
export function toForwardDifferences<T extends number | bigint>(values: T[]): T[] {
  const entries = values as number[];
  for (let order = 1; order < entries.length; order++) {
    for (let k = entries.length - 1; k >= order; k--) entries[k] -= entries[k - 1];
  }
  return values;
}

/** Moves forward differences, value first, one point on, in place. */
export function rippleForward<T extends number | bigint>(differences: T[]): void {
  const entries = differences as number[];
  for (let k = 1; k < entries.length; k++) entries[k - 1] += entries[k];
}

/** p(0) + … + p(count − 1), from the first `values` of p, more than its degree: it is Σₖ Δᵏp(0)·C(count, k + 1). */
export function sumOfPolynomial(values: bigint[], count: number): bigint {
  let binomial = 1n;
  return toForwardDifferences(values).reduce((sum, difference, k) => {
    binomial = (binomial * BigInt(count - k)) / BigInt(k + 1);
    return sum + difference * binomial;
  }, 0n);
}
