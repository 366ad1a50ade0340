// Least squares from its definition: the normal equations in the power basis, solved in exact rational arithmetic.
// It shares nothing with the library, which uses Gram polynomials.
import { expect } from 'vitest';

const factorial = (n) => (n > 1 ? BigInt(n) * factorial(n - 1) : 1n);
const sum = (terms) => terms.reduce((total, term) => total + term, 0n);

function toNumber(numerator, denominator) {
  const digits = 30 + String(denominator).length - String(numerator).length;
  const scaled = digits > 0 ? (numerator * 10n ** BigInt(digits)) / denominator : numerator / denominator;
  return Number(`${scaled}e-${Math.max(digits, 0)}`);
}

/** Solves a positive definite integer system by Bareiss elimination: x = numerators / determinant. */
function solve(matrix, right) {
  const size = right.length;
  const rows = matrix.map((row, i) => [...row, right[i]]);
  for (let k = 0; k < size; k++) {
    const previous = k === 0 ? 1n : rows[k - 1][k - 1];
    for (let i = k + 1; i < size; i++) {
      for (let j = k + 1; j <= size; j++) rows[i][j] = (rows[i][j] * rows[k][k] - rows[i][k] * rows[k][j]) / previous;
    }
  }
  const determinant = rows[size - 1][size - 1];
  const numerators = [];
  for (let i = size - 1; i >= 0; i--) {
    let rest = rows[i][size] * determinant;
    for (let j = i + 1; j < size; j++) rest -= rows[i][j] * numerators[j];
    numerators[i] = rest / rows[i][i];
  }
  return { numerators, determinant };
}

/**
 * Weights of samples at integer `points`, each counted so many times, for the derivative of these `orders` at the
 * origin, in any dimension. They are multiplied by `factor`.
 */
export function fitWeights(points, degree, orders, counts = points.map(() => 1n), factor = 1n) {
  const exponents = orders.reduce(
    (partial) =>
      partial.flatMap((head) =>
        Array.from({ length: degree + 1 - head.reduce((a, b) => a + b, 0) }, (_, p) => [...head, p]),
      ),
    [[]],
  );
  const monomial = (point, powers) =>
    powers.reduce((product, p, axis) => product * BigInt(point[axis]) ** BigInt(p), 1n);
  const moments = new Map();
  const moment = (powers) => {
    if (!moments.has(`${powers}`))
      moments.set(`${powers}`, sum(points.map((point, j) => counts[j] * monomial(point, powers))));
    return moments.get(`${powers}`);
  };
  const { numerators, determinant } = solve(
    exponents.map((a) => exponents.map((b) => moment(a.map((p, axis) => p + b[axis])))),
    exponents.map((powers) =>
      `${powers}` === `${orders}` ? orders.reduce((product, d) => product * factorial(d), 1n) : 0n,
    ),
  );
  return points.map((point, j) =>
    toNumber(
      factor * counts[j] * sum(exponents.map((powers, k) => numerators[k] * monomial(point, powers))),
      determinant,
    ),
  );
}

const known = new Map();

/** Weights of the samples at increasing integer `offsets` for the derivative at offset 0. */
export function referenceWeights(offsets, degree, derivative) {
  const unbroken = offsets.at(-1) - offsets[0] === offsets.length - 1;
  const key = `${degree} ${derivative} ${unbroken ? `${offsets[0]} to ${offsets.at(-1)}` : offsets}`;
  if (!known.has(key))
    known.set(
      key,
      fitWeights(
        offsets.map((x) => [x]),
        degree,
        [derivative],
      ),
    );
  return known.get(key);
}

/** Σ w·y, added pairwise so that its own rounding is negligible. */
export function weightedSum(weights, values, from = 0, to = weights.length) {
  if (to - from === 1) return weights[from] * values[from];
  const middle = (from + to) >> 1;
  return weightedSum(weights, values, from, middle) + weightedSum(weights, values, middle, to);
}

/** The index that stands at `i` in an extended signal, found by walking there; `undefined` for the fill. */
export function standIn(i, length, edges) {
  let index = i;
  while (index < 0 || index >= length) {
    if (edges === 'constant') return undefined;
    if (edges === 'nearest' || length === 1) return index < 0 ? 0 : length - 1;
    if (edges === 'wrap') index += index < 0 ? length : -length;
    else index = index < 0 ? -index : 2 * (length - 1) - index;
  }
  return index;
}

/** Doubles as integers over one power of two, exactly. */
function toIntegers(values) {
  const parts = values.map((value) => {
    let bits = 0;
    let whole = value;
    for (; !Number.isInteger(whole); bits++) whole *= 2;
    return [BigInt(whole), bits];
  });
  const most = parts.reduce((bits, part) => Math.max(bits, part[1]), 0);
  return { integers: parts.map(([whole, bits]) => whole << BigInt(most - bits)), unit: 1n << BigInt(most) };
}

const abs = (value) => (value < 0n ? -value : value);

/** Weights of the `used` ones among a window's `positions`, which count by `trust` and the taper, at `target`. */
function unevenWeights(positions, target, used, trust, { degree, derivative, taper }) {
  const { integers, unit } = toIntegers([target, ...positions]);
  const offsets = integers.slice(1).map((position) => position - integers[0]);
  const [older, newer, steps] = [abs(offsets[0]), abs(offsets.at(-1)), BigInt(offsets.length - 1)];
  const root = (k) => (older > newer ? older : newer) * steps + k * (older + newer);
  const tapered = taper === 'henderson' && older + newer > 0n;
  const taperAt = (u) => (tapered ? [1n, 2n, 3n].reduce((t, k) => t * (root(k) ** 2n - (u * steps) ** 2n), 1n) : 1n);
  const counts = toIntegers(trust).integers.map((count, n) => count * taperAt(offsets[used[n]]));
  return fitWeights(
    used.map((j) => [offsets[j]]),
    degree,
    [derivative],
    counts,
    unit ** BigInt(derivative),
  );
}

/**
 * The samples and weights behind the estimate at `i`, or `undefined` where it is NaN. The option `at` is a position to
 * evaluate it at instead.
 */
export function referenceFit(y, i, options) {
  const { derivative = 0, step = 1, edges = 'fit', fill = 0, missing, x, weights, taper, span } = options;
  let { window, degree = Math.min(Math.max(2, derivative), window - 1), lag = Math.floor((window - 1) / 2) } = options;
  const isGap = (index) => Number.isNaN(y[index] ?? NaN) && weights?.[index] !== 0;
  let [low, high] = [0, y.length];
  if (missing === 'split') {
    if (isGap(i)) return undefined;
    for (low = i; low > 0 && !isGap(low - 1); ) low--;
    for (high = i; high < y.length && !isGap(high); ) high++;
  }
  let start = i + lag - window + 1;
  const shrinks = span !== undefined || edges === 'shrink';
  if (shrinks) {
    const reach = (options.lag === 0 ? span : span / 2) + 1e-9 * span;
    const isIn = (j) =>
      span === undefined
        ? j >= start && j <= i + lag
        : Math.abs(x ? x[j] - x[i] : (j - i) * step) <= reach && (options.lag !== 0 || j <= i);
    let [from, to] = [i, i];
    while (from > low && isIn(from - 1)) from--;
    while (to < high && isIn(to)) to++;
    if (span !== undefined) degree = options.degree ?? Math.max(2, derivative);
    [start, window] = [from, to - from];
  }
  const short = !shrinks && edges === 'fit' && high - low < window;
  if (short) [window, degree] = [high - low, Math.min(degree, high - low - 1)];
  if (short && degree < derivative) return undefined;
  const first = edges === 'fit' && !shrinks ? Math.min(Math.max(start, low), high - window) : start;

  const positions = Array.from({ length: window }, (_, j) => (x ? x[first + j] : first + j));
  const target = options.at ?? (x ? x[i] : i);
  const [used, indices, values] = [[], [], []];
  for (let j = 0; j < window; j++) {
    const inRun = standIn(first + j - low, high - low, edges);
    const index = inRun === undefined ? undefined : low + inRun;
    const value = index === undefined ? fill : (y[index] ?? NaN);
    if (weights?.[index] === 0 || (missing === 'skip' && Number.isNaN(value))) continue;
    if (Number.isNaN(value)) return undefined;
    used.push(j);
    indices.push(index);
    values.push(value);
  }
  const sides = new Set(used.map((j) => Math.sign(positions[j] - target)));
  const distinct = new Set(used.map((j) => positions[j])).size;
  if (shrinks) degree = Math.min(degree, distinct - 1);
  if (shrinks && (degree < derivative || used.length < (options.minSamples ?? 1))) return undefined;
  if (distinct <= degree || !(sides.has(0) || sides.size > 1)) return undefined;

  const trust = indices.map((index) => weights?.[index] ?? 1);
  const uneven = x || weights || options.at !== undefined;
  const exact =
    uneven || taper === 'henderson'
      ? unevenWeights(positions, target, used, trust, { degree, derivative, taper })
      : referenceWeights(
          used.map((j) => first + j - i),
          degree,
          derivative,
        );
  const slid = first !== start;
  const general = Boolean(
    uneven ||
      shrinks ||
      used.length < window ||
      short ||
      (slid && (taper === 'henderson' || (missing === 'split' && high - low < y.length))),
  );
  const whole = degree > 3 || taper === 'henderson' ? 1e-11 : 1e-12;
  const epsilon = y instanceof Float32Array ? 2e-6 : general ? 1e-7 : whole;
  return { weights: exact.map((w) => w / step ** derivative), indices, values, trust, epsilon, general };
}

/** The estimate at sample `i`, and the error that the library promises to stay within. */
export function referenceEstimate(y, i, options) {
  const fit = referenceFit(y, i, options);
  if (!fit) return { value: NaN, allowed: 0 };
  const { weights, values, epsilon, general } = fit;
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const absolute = weights.reduce((total, w) => total + Math.abs(w), 0);
  const value =
    weightedSum(
      weights,
      values.map((each) => each - values[0]),
    ) + (options.derivative ? 0 : values[0]);
  if (!general && !options.derivative) return { value, allowed: epsilon * absolute * Math.max(most, -least) };
  const lastPlaces = options.derivative ? 0 : 4 * Math.abs(value) * 2 ** (y instanceof Float32Array ? -23 : -52);
  return { value, allowed: epsilon * absolute * (most - least) + lastPlaces };
}

/** Each of `actuals` is the estimate at sample `i`, within the promised error. They share the cost of the exact fit. */
export function expectEstimates(actuals, y, i, options) {
  const { value, allowed } = referenceEstimate(y, i, options);
  // NaN must be NaN, and a value beyond the range of singles must overflow.
  const rounded = y instanceof Float32Array ? Math.fround(value) : value;
  if (actuals.every((actual) => Object.is(actual, rounded) || Math.abs(actual - value) <= allowed)) return;
  const shown = JSON.stringify({ ...options, x: options.x && 'given', weights: options.weights && 'given' });
  expect.fail(`${shown}, sample ${i} of ${y.length}: got ${actuals}, expected ${value} ± ${allowed}`);
}

/** The same for one estimate. */
export const expectEstimate = (actual, y, i, options) => expectEstimates([actual], y, i, options);

/** `actual` is `y` smoothed, at every sample or at these `indices`. */
export function expectSmoothed(actual, y, options, indices = Array.from(y, (_, i) => i)) {
  expect(actual.length).toBe(y.length);
  for (const i of indices) expectEstimate(actual[i], y, i, options);
}

/** The variance of the estimate at `i` for unit noise, and its allowed error. Samples that an extension repeats share theirs. */
export function referenceVariance(y, i, options) {
  const fit = referenceFit(y, i, options);
  if (!fit) return { variance: NaN, allowed: 0 };
  const deviations = fit.weights.map((w, j) => w / Math.sqrt(fit.trust[j]));
  const bySample = new Map();
  for (const [j, index] of fit.indices.entries())
    if (index !== undefined) bySample.set(index, (bySample.get(index) ?? 0) + deviations[j]);
  const squares = (values) => values.reduce((total, w) => total + w * w, 0);
  const epsilon = y instanceof Float32Array ? 2e-6 : fit.general ? 1e-7 : 1e-11;
  return { variance: squares([...bySample.values()]), allowed: epsilon * squares(deviations) };
}
