import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { smooth, smoothAt, stepOf, unwrap } from '../../src/index.js';
import { realise, someIndices, weightedCases } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectEstimates, expectSmoothed } from '../support/reference.js';
import { backends, noise, positions, tabulate, weightings, withGaps } from '../support/signals.js';

/** `smooth` and `smoothAt` on both backends give exact least squares, at the outputs that `pick` gives for their count. */
function expectExact({ y, options, first }, pick) {
  const results = backends.map((backend) => smooth(y, { ...options, backend }));
  for (const result of results) expect(result).toBeInstanceOf(y.constructor);
  for (const i of pick(results[0].length)) {
    const alone = backends.map((backend) => smoothAt(y, first + i, { ...options, backend }));
    expectEstimates([...results.map((result) => result[i]), ...alone], y, first + i, options);
  }
}

const exactAtSome = (count) => (recipe) =>
  expectExact(realise(recipe), (length) => someIndices(length, count, recipe.seed));

describe('a weighted fit equals exact least squares', () => {
  test('for any options', () => fc.assert(fc.property(weightedCases(), exactAtSome(10)), { numRuns: 300 }));

  test('in long windows', () => {
    const fit = fc.record({
      window: fc.constantFrom(200, 601, 1301),
      degree: fc.nat(5),
      derivative: fc.nat(2),
      lag: fc.constantFrom(undefined, 0, 199),
    });
    fc.assert(fc.property(weightedCases({ fit, extra: fc.nat(3000) }), exactAtSome(2)), { numRuns: 25 });
  });

  test.each([
    [7, 8],
    [10, 5],
    [14, 3],
    [20, 2],
  ])('at degree %i', (degree, numRuns) => {
    const fit = fc.record({
      window: fc.integer({ min: degree + 1, max: 3 * degree }),
      degree: fc.constant(degree),
      derivative: fc.nat(3),
      lag: fc.constantFrom(undefined, 0),
    });
    // Positions beside a large origin have few digits, which keeps the exact arithmetic quick.
    const frame = fc.constantFrom([1.7e12, 10], [1.7e12, -1]);
    fc.assert(fc.property(weightedCases({ fit, frame, share: fc.constantFrom(0, 0.02) }), exactAtSome(1)), { numRuns });
  });

  test('where positions cluster at any scale', () => {
    const steps = fc.constantFrom(
      [0.1, 0.1, 0.1, 0.1, 50],
      [0, 1, 2, 2, 16, 17, 400],
      [1, 1, 1, 1, 1, 1, 1, 1, 1e6],
      [1, 2, 3e3],
    );
    const fit = fc.record({
      window: fc.constantFrom(9, 21, 45),
      degree: fc.integer({ min: 1, max: 6 }),
      derivative: fc.nat(2),
      lag: fc.constantFrom(undefined, 0),
      taper: fc.constantFrom('none', 'henderson'),
      missing: fc.constant('skip'),
    });
    const holds = (steps, fit, decades, seed) => {
      let position = 0;
      const x = noise(120, seed).map((e) => (position += steps[Math.floor(1e6 * Math.abs(e)) % steps.length]));
      const weights = decades ? noise(120, seed + 1).map((e) => 10 ** (decades * e)) : undefined;
      const y = withGaps(noise(120, seed + 2), 0.05);
      expectExact({ y, options: { ...fit, x, weights }, first: 0 }, (length) => someIndices(length, 4, seed));
    };
    fc.assert(fc.property(steps, fit, fc.constantFrom(0, 0, 1, 6), fc.integer({ min: 1, max: 1e6 }), holds), {
      numRuns: 40,
    });
  });

  test('where tiles meet', () => {
    const cases = weightedCases({ maxDegree: 3, extra: fc.integer({ min: 16_300, max: 16_500 }) });
    const seams = (length) => [8190, 8192, 8200, 8215, 8240, length - 20, length - 1];
    fc.assert(
      fc.property(cases, (recipe) => expectExact(realise(recipe), seams)),
      { numRuns: 20 },
    );
  });

  test.each([0, 1e-9, 1e-7, 1e-5])('where x is even but for a jitter of %d', (jitter) => {
    const x = noise(300, 2).map((e, i) => -0.1 * (i + jitter * e));
    for (const fit of [{ window: 5 }, { window: 41, degree: 4, derivative: 2, lag: 0, taper: 'henderson' }])
      expectExact({ y: noise(300), options: { ...fit, x }, first: 0 }, (length) => someIndices(length, 8, 1));
  });
});

describe.each(backends)('weighted fits on %s', (backend) => {
  test('give the same in place, and where out is x or weights', () => {
    const cases = weightedCases({ extra: fc.constantFrom(40, 17_000), Type: fc.constant(Float64Array) });
    fc.assert(
      fc.property(cases, fc.constantFrom('y', 'x', 'weights'), (recipe, name) => {
        const { y, options } = realise(recipe);
        const expected = smooth(y, { ...options, backend });
        const out = (options[name] ?? y).subarray(0, expected.length);
        expectClose(smooth(y, { ...options, out, backend }), expected, 0);
      }),
      { numRuns: 40 },
    );
  });

  test.each([2 ** -1000, 2 ** -300, 2 ** 300, 2 ** 1000])(
    'do not depend on a unit of %d in x or in weights',
    (unit) => {
      const y = withGaps(noise(200), 0.1);
      for (const [axis, taper] of [
        ['jittered', 'none'],
        ['rough', 'henderson'],
      ]) {
        const [x, weights] = [positions(axis, 200), weightings('smooth', 200)];
        const options = { window: 15, degree: 3, missing: 'skip', taper, x, weights, backend };
        const expected = smooth(y, options);
        expectClose(smooth(y, { ...options, x: x.map((value) => unit * value) }), expected, 1e-7);
        expectClose(smooth(y, { ...options, weights: weights.map((value) => unit * value) }), expected, 1e-7);
      }
    },
  );

  test('take weights that fade to nothing', () => {
    const y = noise(90);
    const weights = tabulate(90, (i) => Math.exp(-((i - 45) ** 2) / 3));
    const options = { window: 7, degree: 2, weights, backend };
    expectSmoothed(smooth(y, options), y, options);
  });

  test.each(['propagate', 'skip', 'split'])("never read a sample of weight 0, with missing '%s'", (missing) => {
    const weights = weightings('small', 400);
    const options = { window: 21, weights, missing, backend };
    const expected = smooth(noise(400), options);
    for (const junk of [NaN, Infinity, 1e300]) {
      const y = noise(400).map((value, i) => (weights[i] === 0 ? junk : value));
      expectClose(smooth(y, options), expected, 0);
    }
  });

  test.each(['jittered', 'clustered', 'interrupted'])('keep a spike in its own windows on a %s axis', (axis) => {
    for (const spike of [1e300, Infinity, NaN]) {
      const y = Object.assign(noise(300), { 150: spike });
      const options = { window: 41, degree: 3, x: positions(axis, 300), backend };
      const result = smooth(y, options);
      expectSmoothed(result, y, options, [100, 128, 129, 171, 172, 200]);
      expect(result.subarray(130, 171).filter((value) => Math.abs(value) < 1e100)).toHaveLength(0);
    }
  });

  test.each([0, 1, 3])('never extrapolate at degree %i, even by a step that is lost in the span of x', (degree) => {
    for (const sign of [1, -1]) {
      const x = tabulate(40, (i) => sign * (i < 20 ? i : 1e18 * i));
      const y = noise(40).fill(NaN, 0, 3);
      const options = { window: 21, degree, x, missing: 'skip', backend };
      expectClose(smooth(y, options).subarray(0, 3), [NaN, NaN, NaN], 0);
      expectClose(smooth(y.reverse(), { ...options, x: x.reverse() }).subarray(-3), [NaN, NaN, NaN], 0);
    }
  });

  test('bridge a long gap in timestamps to the last places', () => {
    const stamps = tabulate(5000, (i) => 1.7e12 + 10 * i);
    const y = stamps.slice().fill(NaN, 2000, 2600);
    const options = { window: 1001, degree: 3, missing: 'skip', backend };
    // Only in the middle of the gap does a window reach both of its sides.
    const expected = stamps.slice().fill(NaN, 2000, 2100).fill(NaN, 2500, 2600);
    expectClose(smooth(y, options).subarray(1500, 3100), expected.subarray(1500, 3100), 4 * 2 ** -12);
  });

  test('find a steady grade between uneven distances', () => {
    const x = [0, 10, 20, 21, 22, 40, 60, 61, 80, 100];
    const heights = x.map((distance) => 0.05 * distance);
    expectClose(smooth(heights, { window: 5, derivative: 1, x, backend }), Array(10).fill(0.05), 1e-13);
  });

  test('smooth headings across north once they are unwrapped', () => {
    const headings = unwrap([356, 357, 358, 359, 0, 1, 2, 3, 4], { period: 360, backend });
    expectClose(smooth(headings, { window: 5, backend }), [356, 357, 358, 359, 360, 361, 362, 363, 364], 1e-10);
  });

  test("fit short data whole with missing 'split'", () => {
    const options = { window: 11, derivative: 1, missing: 'split', backend };
    expectClose(smooth([1, 2, 3, 4], options), [1, 1, 1, 1], 1e-12);
    expectClose(smooth([5, null, 1, 3, null], options), [NaN, NaN, 2, 2, NaN], 1e-12);
    expect(smooth([], options)).toHaveLength(0);
  });
});

test('an uneven axis is pointed to x', () => {
  expectRefusal(() => stepOf([0, 10, 20, 21, 22, 40]), RangeError, /option x|as x|pass x/);
});

test('a window too short for its derivative is refused, unless a degree is given', () => {
  expectRefusal(() => smooth([1, 4, 9], { window: 2, derivative: 2 }), RangeError, 'window', 'derivative 2');
  expectClose(smooth([1, 4, 9], { window: 2, derivative: 2, degree: 1 }), [0, 0, 0], 0);
});
