import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resample } from '../../src/index.js';
import { realise, someIndices, weightedCases } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectEstimates } from '../support/reference.js';
import { backends, positions, tabulate, uniform } from '../support/signals.js';

/** The line through the samples on either side, of which `k` is the last at or before the position. */
function linear(y, x, k, at, missing) {
  const present = (i) => missing !== 'skip' || !Number.isNaN(y[i]);
  const before = y.findLastIndex((_, i) => i <= k && present(i));
  const after = y.findIndex((_, i) => i > k && present(i));
  if (missing === 'propagate' && Number.isNaN(y[k + 1] ?? y[k - 1])) return NaN;
  if (x[before] === at) return y[before];
  return y[before] + ((at - x[before]) / (x[after] - x[before])) * (y[after] - y[before]);
}

function expectResampled(recipe, count, sorted) {
  const { y, options } = realise(recipe);
  const { window, degree, missing, x } = options;
  const axis = x ?? tabulate(y.length, Number);
  const sign = axis.at(-1) < axis[0] ? -1 : 1;
  const random = uniform(recipe.seed);
  const to = tabulate(count, () => {
    const k = Math.floor(random() * y.length);
    const share = random() < 0.3 ? 0 : random();
    return axis[k] + share * ((axis[k + 1] ?? axis[k]) - axis[k]);
  });
  if (sorted) to.sort();
  const results = backends.map((backend) => resample(y, { x, to, window, degree, missing, backend }));
  for (const result of results) expect(result).toBeInstanceOf(y.constructor);
  for (const i of someIndices(count, 10, recipe.seed)) {
    const k = axis.findLastIndex((position) => sign * position <= sign * to[i]);
    const estimates = results.map((result) => result[i]);
    if (window === 2 && degree === 1) {
      const expected = linear(y, axis, k, to[i], missing);
      expectClose(estimates, [expected, expected], y instanceof Float32Array ? 2e-3 : 1e-11);
      continue;
    }
    expectEstimates(estimates, y, k, { window, degree, missing, x, lag: window >> 1, at: to[i] });
  }
}

const fitted = { edges: fc.constant('fit'), weighting: fc.constant(undefined) };

test('resample equals exact least squares at positions in any order', () => {
  const cases = weightedCases(fitted);
  fc.assert(fc.property(cases, fc.constantFrom(1, 12, 400), fc.boolean(), expectResampled), { numRuns: 200 });
});

test('resample does so across tiles, for few positions or many', () => {
  const cases = weightedCases({ ...fitted, maxWindow: 100, maxDegree: 3, extra: fc.constantFrom(200, 20_000) });
  fc.assert(fc.property(cases, fc.constantFrom(30, 20_000), fc.boolean(), expectResampled), { numRuns: 20 });
});

describe.each(backends)('resample on %s', (backend) => {
  test('interpolates linearly by default, and never extrapolates', () => {
    const to = [2.5, -0.001, 0, 0.5, 4, 4.001, NaN, null, Infinity];
    const expected = [25, NaN, 0, 5, 40, NaN, NaN, NaN, NaN];
    expectClose(resample([0, 10, 40], { x: [0, 1, 4], to, backend }), expected, 1e-13);
    expectClose(resample([40, 10, 0], { x: [4, 1, 0], to, backend }), expected, 1e-13);
    expectClose(resample([0, 10, 40], { to: [1.5, 2, 3], backend }), [25, 40, NaN], 1e-13);
    expect(resample([1, 2], { to: [], backend })).toHaveLength(0);
  });

  test('joins the nearest samples that are present, and takes the last of a tie', () => {
    const skipping = { missing: 'skip', backend };
    expectClose(resample([0, 1, NaN, 3, 4], { to: [1, 1.5, 2, 3], ...skipping }), [1, 1.5, 2, 3], 0);
    expectClose(
      resample([NaN, 1, NaN, NaN, 4, NaN], { to: [0.5, 1, 3, 4, 4.5], ...skipping }),
      [NaN, 1, 3, 4, NaN],
      1e-15,
    );
    expectClose(resample([0, 1, NaN, 3], { to: [1, 1.5, 3], missing: 'split', backend }), [1, NaN, 3], 0);
    expectClose(resample([1, 2, 3, 4], { x: [0, 0, 2, 2], to: [0, 1, 2], backend }), [2, 2.5, 4], 0);
    expectClose(resample([-1e308, 1e308], { to: [0.75], backend }), [0.5e308], 1e293);
  });

  test.each([4, 3001])('gives a cubic back at every position, by default, at window %i', (window) => {
    const cubic = (at) => (at / 1e4) ** 3 - at / 1e4;
    const x = positions('jittered', 20_000);
    const random = uniform(5);
    const to = tabulate(30_000, () => x[0] + random() * (x.at(-1) - x[0]));
    expectClose(resample(x.map(cubic), { x, to, window, backend }), to.map(cubic), 1e-10);
  });
});

test('resample says what is wrong', () => {
  expectRefusal(() => resample([1, 2], {}), TypeError, 'to must');
  expectRefusal(() => resample([1, 2], { to: [0, '1'] }), TypeError, 'to[1]');
  expectRefusal(() => resample([1, 2, 3], { to: [0], x: [0, 2, 1] }), RangeError, 'x[2]');
  expectRefusal(() => resample([1, 2], { to: [0], window: 3 }), RangeError, 'window 3', "'split'");
  expectRefusal(() => resample([1, 2], { to: [0], degree: 2 }), RangeError, 'degree 2');
});

describe.each(backends)('lines across many tiles on %s', (backend) => {
  const length = 10_000;
  const y = tabulate(length, (i) => (i % 97 === 5 ? NaN : Math.sin(i)));
  const tied = tabulate(length, (i) => (i > 4000 && i < 7000 ? 4000 : i - (i % 7 < 2 ? i % 7 : Math.cos(i) ** 2 / 2)));
  const spreads = {
    rising: (i) => 0.9 * i - 20,
    falling: (i) => length + 2 - i,
    sparse: (i) => 3.5 * i,
    scattered: (i) => (i % 50 ? (i * 7919.5) % length : NaN),
    coinciding: (i) => tied[i % length],
  };
  const axes = { even: undefined, rising: tied, falling: tied.toReversed() };

  function expected(x, at, missing) {
    const sign = Math.sign(x[length - 1] - x[0]);
    if (!(sign * at >= sign * x[0] && sign * at <= sign * x[length - 1])) return NaN;
    let k = 0;
    for (let step = 2 ** 13; step >= 1; step /= 2) if (k + step < length && sign * x[k + step] <= sign * at) k += step;
    const first = Math.max(k - 2, 0);
    return linear(y.subarray(first, k + 3), x.subarray(first, k + 3), k - first, at, missing);
  }

  test.each(Object.keys(spreads).flatMap((spread) => Object.keys(axes).map((axis) => [spread, axis])))(
    '%s positions on the %s axis',
    (spread, axis) => {
      const to = tabulate(12_000, spreads[spread]);
      const x = axes[axis] ?? tabulate(length, (i) => i);
      for (const missing of ['propagate', 'skip']) {
        const result = resample(y, { x: axes[axis], to, missing, backend });
        expect(to.findIndex((at, i) => !Object.is(result[i], expected(x, at, missing)))).toBe(-1);
      }
    },
  );
});
