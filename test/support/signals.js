export const backends = ['wasm', 'js'];

/** A seeded source of uniform numbers in [0, 1): Marsaglia's xorshift128. */
export function uniform(seed = 1) {
  let [x, y, z, w] = [Math.imul(seed, 0x9e3779b1) | 1, 362436069, 521288629, 88675123];
  const next = () => {
    const t = x ^ (x << 11);
    x = y;
    y = z;
    z = w;
    w ^= (w >>> 19) ^ t ^ (t >>> 8);
    return (w >>> 0) / 2 ** 32;
  };
  for (let i = 0; i < 20; i++) next();
  return next;
}

export function tabulate(length, valueAt) {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = valueAt(i);
  return values;
}

/** Seeded Gaussian noise of unit variance. */
export function noise(length, seed = 1) {
  const random = uniform(seed);
  return tabulate(length, () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
}

/** The same, with a correlation of `rho` to the power k between samples k apart. */
export function correlatedNoise(length, rho, seed = 1) {
  const errors = noise(length, seed);
  for (let i = 1; i < length; i++) errors[i] = rho * errors[i - 1] + Math.sqrt(1 - rho * rho) * errors[i];
  return errors;
}

/** A copy of `y` with about this share of its samples missing. */
export function withGaps(y, share, seed = 1) {
  const random = uniform(seed + 7);
  return y.map((value) => (random() < share ? NaN : value));
}

/** `y` in pieces whose lengths cycle through `sizes`. */
export function* chunksOf(y, sizes) {
  for (let at = 0, k = 0; at < y.length; at += sizes[k++ % sizes.length])
    yield y.subarray(at, at + sizes[k % sizes.length]);
}
