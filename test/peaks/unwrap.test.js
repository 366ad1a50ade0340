import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { smooth, unwrap } from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { backends, tabulate, uniform, withGaps } from '../support/signals.js';

describe.each(backends)('unwrap on %s', (backend) => {
  test('recovers any path whose steps are below half a period, whatever whole periods were added', () => {
    fc.assert(
      fc.property(fc.nat(5000), fc.constantFrom(undefined, 1, 360), fc.nat(), (length, period, seed) => {
        const [random, turn] = [uniform(seed), period ?? 2 * Math.PI];
        const path = new Float64Array(length);
        for (let i = 1; i < length; i++) path[i] = path[i - 1] + 0.99 * turn * (random() - 0.5);
        const wrapped = path.map((value, i) => value + (i > 0 ? turn * Math.floor(9 * random() - 4) : 0));
        expectClose(
          withGuards(() => unwrap(wrapped, { period, backend })),
          path,
          1e-12 * turn,
        );
      }),
    );
  });

  test("gives NumPy's results at exactly half a period", () => {
    expect([...unwrap([0, 180, 0, 540, 0, -540], { period: 360, backend })]).toEqual([0, 180, 0, 180, 0, -180]);
  });

  test('steps over what is missing or infinite', () => {
    const y = [null, 358, NaN, Infinity, 1, -Infinity, 355];
    expect([...unwrap(y, { period: 360, backend })]).toEqual([NaN, 358, NaN, Infinity, 361, -Infinity, 355]);
  });

  test('does not drift over many turns, in place', () => {
    const path = withGaps(
      tabulate(100_000, (i) => 0.3 * i),
      0.01,
    );
    const y = path.map((angle) => Math.atan2(Math.sin(angle), Math.cos(angle)));
    expect(unwrap(y, { out: y, backend })).toBe(y);
    expectClose(y, path, 1e-11);
  });

  test('lets headings be smoothed through north', () => {
    const headings = Float32Array.of(356, 357, 358, 359, 0, 1, 2, 3, 4);
    const result = smooth(unwrap(headings, { period: 360, backend }), { window: 5 });
    expect(result).toBeInstanceOf(Float32Array);
    expectClose(result, [356, 357, 358, 359, 360, 361, 362, 363, 364], 1e-4);
  });
});

test('unwrap names what is wrong', () => {
  for (const period of [0, -360, Infinity]) expectRefusal(() => unwrap([1], { period }), RangeError, 'period');
  expectRefusal(() => unwrap('north'), TypeError, 'y must be an array');
});
