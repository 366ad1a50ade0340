// Arithmetic modulo a length. Lengths are at most 2²⁴, so products are exact.

/** The distinct prime factors of `n`, in ascending order. */
export function primeFactors(n: number): number[] {
  const factors: number[] = [];
  let rest = n;
  for (let factor = 2; factor * factor <= rest; factor++) {
    if (rest % factor === 0) factors.push(factor);
    while (rest % factor === 0) rest /= factor;
  }
  return rest > 1 ? [...factors, rest] : factors;
}

function power(base: number, exponent: number, modulus: number): number {
  if (exponent === 0) return 1;
  const even = power((base * base) % modulus, exponent >> 1, modulus);
  return exponent % 2 === 1 ? (even * base) % modulus : even;
}

/** The least number whose powers take every value from 1 to `prime − 1`, for an odd prime. */
export function primitiveRoot(prime: number): number {
  const factors = primeFactors(prime - 1);
  let root = 2;
  while (factors.some((factor) => power(root, (prime - 1) / factor, prime) === 1)) root++;
  return root;
}
