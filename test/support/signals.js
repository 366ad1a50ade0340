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

const pick = (random, choices) => choices[Math.floor(random() * choices.length)];

/** The spacing after sample `i`, for each kind of axis. */
const SPACINGS = {
  jittered: (random) => 0.8 + 0.4 * random(),
  rough: (random) => pick(random, [0, 1, 16, 16, 17, 300]),
  clustered: (random) => (random() < 0.08 ? 1e6 : 1e-3) * random(),
  graded: (random) => 2 ** Math.floor(30 * random() - 15),
  poisson: (random) => -Math.log(1 - random()),
  packets: (_, i) => (i % 5 ? 0.1 : 49.6),
  bursts: (random) => pick(random, [0, 1, 2, 2, 16, 17, 400]),
  even: () => 0.1,
  interrupted: (random, i) => (random() < 0.01 ? 7 : i % 400 < 300 ? 1 : 2.5),
};
export const AXES = Object.keys(SPACINGS);

/** Seeded positions of one of the {@link AXES}, from `origin` on in this `unit`. */
export function positions(kind, length, seed = 1, origin = 0, unit = 1) {
  const random = uniform(seed + 11);
  let at = 0;
  return tabulate(length, (i) => {
    at += SPACINGS[kind](random, i);
    return origin + unit * at;
  });
}

const TRUSTS = {
  small: (random) => Math.floor(5 * random()),
  smooth: (random) => 0.1 + random(),
  stiff: (random) => 10 ** Math.floor(13 * random() - 6),
  stepped: (random, i) => (random() < 0.01 ? 0 : i % 300 < 200 ? 0.1 : 3),
};
export const WEIGHTINGS = Object.keys(TRUSTS);

/** Seeded weights of one of the {@link WEIGHTINGS}. */
export function weightings(kind, length, seed = 1) {
  const random = uniform(seed + 13);
  return tabulate(length, (i) => TRUSTS[kind](random, i));
}
