import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resample } from '../../src/index.js';
import { realise, someIndices, weightedCases } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectEstimates } from '../support/reference.js';
import { backends, positions, tabulate, uniform } from '../support/signals.js';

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
