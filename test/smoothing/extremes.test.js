// Scaling by a power of two is exact, so a fit at an extreme scale must equal the scaled fit at an ordinary one.
import { describe, expect, test } from 'vitest';
import { createSmoother, smooth, smoothAt, standardErrors } from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { backends, noise, positions, weightings } from '../support/signals.js';

const times = (values, ...factors) => values.map((value) => factors.reduce((product, each) => product * each, value));

describe.each(backends)('extreme scales on %s', (backend) => {
  const y = noise(300);
  const cases = [565, -515].flatMap((power) =>
    [5, 101].flatMap((window) => ['jittered', 'even'].map((axis) => [power, window, axis])),
  );

  test.each(cases)('a second derivative on x of 2^%i, window %i, %s', (power, window, axis) => {
    const x = axis === 'even' ? y.map((_, i) => i) : positions(axis, y.length);
    const [unit, size] = [2 ** power, 2 ** (power > 0 ? 660 : -330)];
    const back = (values) => times(values, unit, 1 / size, unit);
    const options = { window, derivative: 2, backend };
    const scaled = { ...options, x: times(x, unit) };
    const expected = smooth(y, { ...options, x });
    expectClose(back(smooth(times(y, size), scaled)), expected, 1e-9);
    expectClose(back([smoothAt(times(y, size), 150, scaled)]), [expected[150]], 1e-9);
    const live = (samples, at) => createSmoother({ ...options, timed: true }).process(samples, undefined, at);
    expectClose(back(live(times(y, size), scaled.x)), live(y, x), 1e-9);
  });

  test.each([300, -300])('standard errors on x of 2^%i', (power) => {
    const x = positions('jittered', y.length);
    const errors = (unit) => standardErrors(y, { window: 9, derivative: 2, x: times(x, unit), noise: 1, backend });
    expectClose(times(errors(2 ** power), 4 ** power), errors(1), 1e-9);
  });

  test.each([5e-324, 2 ** 1020])('weights in units of %d', (unit) => {
    const weights = weightings('small', y.length);
    for (const options of [
      { window: 9, taper: 'henderson' },
      { window: 201, degree: 3 },
    ]) {
      const given = (size) => ({ ...options, weights: times(weights, size), backend });
      expectClose(smooth(y, given(unit)), smooth(y, given(1)), 1e-9);
      expectClose(
        standardErrors(y, { ...given(unit), noise: Math.sqrt(unit) }),
        standardErrors(y, { ...given(1), noise: 1 }),
        1e-9,
      );
    }
    const tapered = smooth([0, 0, 35, 0, 0], { window: 5, taper: 'henderson', weights: Array(5).fill(unit), backend });
    expect(tapered[2]).toBeCloseTo((35 * 160) / 286, 12);
  });

  test('weights too small to estimate the noise with are refused', () => {
    expectRefusal(() => standardErrors(y, { window: 9, weights: y.map(() => 5e-324), backend }), RangeError, 'weights');
  });
});
