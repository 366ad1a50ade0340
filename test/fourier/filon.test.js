import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SERIES_BELOW } from '../../src/backend/series-constants.js';
import { filon } from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { backends, tabulate } from '../support/signals.js';

const sample = (f, from, to, count) => tabulate(count, (i) => f(from + ((to - from) * i) / (count - 1)));

/** The integrals of x² from 0 to `x`: by parts, or by the Taylor series where that would cancel. */
function ofSquare(x, omega) {
  const t = omega * x;
  if (Math.abs(t) > 2) {
    const [c, s] = [Math.cos(t), Math.sin(t)];
    return [(t * t - 2) * s + 2 * t * c, (2 - t * t) * c + 2 * t * s - 2].map((value) => value / omega ** 3);
  }
  const sums = [0, 0];
  for (let n = 0, term = x ** 3; n < 30; term *= t / ++n) sums[n % 2] += ((n & 2 ? -1 : 1) * term) / (n + 3);
  return sums;
}

/** The integrals of eˣ from 0 to 1. */
function ofExponential(omega) {
  const [c, s] = [Math.E * Math.cos(omega) - 1, Math.E * Math.sin(omega)];
  return [c + omega * s, s - omega * c].map((value) => value / (1 + omega ** 2));
}

describe.each(backends)('on %s', (backend) => {
  const integrals = (f, from, to, count, omega) =>
    Object.values(filon(sample(f, from, to, count), { from, to, omega, backend }));
  const square = (x) => x * x;

  test('quadratics are exact for any count, ω and direction', () => {
    const ends = fc.integer({ min: -16, max: 16 }).map((eighths) => eighths / 8);
    const omegas = fc
      .integer({ min: -640, max: 640 })
      .map((i) => Math.sign(i) * Math.fround(1.05 ** (Math.abs(i) - 400)));
    fc.assert(
      fc.property(ends, ends, fc.integer({ min: 3, max: 200 }), omegas, (from, to, count, omega) => {
        const [low, high] = [ofSquare(from, omega), ofSquare(to, omega)];
        expectClose(integrals(square, from, to, count, omega), [high[0] - low[0], high[1] - low[1]], 1e-14);
      }),
    );
  });

  test.each([3, 4, 7, 8])('%i samples are exact on both sides of the switch to series', (count) => {
    // The cubic panel's angle is 1.5 θ.
    for (const theta of [SERIES_BELOW, SERIES_BELOW / 1.5]) {
      for (const factor of [0.9, 1 - 1e-15, 1, 1 + 1e-15, 1.1]) {
        const omega = theta * factor * (count - 1);
        expectClose(integrals(square, 0, 1, count, omega), ofSquare(1, omega), 5e-16);
      }
    }
  });

  test.each([1e-3, 1e-8, 1e-100])('the sine integral keeps its relative accuracy at ω = %d', (omega) => {
    for (const count of [3, 4, 1001]) {
      expectClose([integrals(square, 0, 1, count, omega)[1] / ofSquare(1, omega)[1]], [1], 2e-15);
    }
  });

  test("ω = 0 is Simpson's rule, or his three-eighths rule", () => {
    expectClose(Object.values(filon([1, 5, 3], { from: 0, to: 2, omega: 0, backend })), [8, 0], 2e-15);
    expectClose(Object.values(filon([1, 5, 3, 7], { from: 0, to: 3, omega: 0, backend })), [12, 0], 2e-15);
  });

  test.each([64, 65])('the error is of fourth order, from %i intervals', (intervals) => {
    const errorWith = (n) => {
      const [found, exact] = [integrals(Math.exp, 0, 1, n + 1, 5), ofExponential(5)];
      return Math.hypot(found[0] - exact[0], found[1] - exact[1]);
    };
    const finer = 4 * intervals - 3 * (intervals % 2);
    const order = Math.log(errorWith(intervals) / errorWith(finer)) / Math.log(finer / intervals);
    expectClose([order], [4], 0.1);
  });

  test('a few samples serve for a million cycles, and a million samples lose nothing', () => {
    expectClose(integrals(Math.exp, 0, 1, 21, 1e7), ofExponential(1e7), 1e-15);
    expectClose(integrals(Math.exp, 0, 1, 1e6, 777.7), ofExponential(777.7), 1e-16);
  });

  test('an array of ω gives arrays of the type of the samples', () => {
    const y = [0, 1, 4];
    const omega = [0, 2, -3];
    const each = omega.map((value) => filon(y, { from: 0, to: 2, omega: value, backend }));
    for (const Type of [Float64Array, Float32Array]) {
      expect(filon(Type.from(y), { from: 0, to: 2, omega, backend })).toEqual({
        cos: Type.from(each, ({ cos }) => cos),
        sin: Type.from(each, ({ sin }) => sin),
      });
    }
  });
});

const span = { from: 0, to: 1, omega: 1 };

test.each([
  [() => filon([1, 2], span), RangeError, 'at least 3'],
  [() => filon([1, 2, 3]), TypeError, 'from is required', 'to is required', 'omega is required'],
  [() => filon([1, 2, 3, null], span), RangeError, 'y[3] is missing'],
  [() => filon([1, 2, 3], { ...span, omega: [1, NaN] }), RangeError, 'omega[1]'],
  [() => filon([1, 2, 3], { ...span, to: 1e200, omega: 1e200 }), RangeError, 'overflows'],
])('bad call %# is refused', (call, errorClass, ...words) => expectRefusal(call, errorClass, ...words));

test.each(backends)('many ω together give what each gives alone, on %s', (backend) => {
  for (const [count, many] of [
    [3, 2],
    [50, 1031],
    [40_002, 5],
  ]) {
    const y = tabulate(count, (j) => Math.exp(j / (count - 1)));
    const omega = tabulate(many, (i) => 7.3 * i - 20);
    const options = { from: 0, to: 1, backend };
    const { cos, sin } = withGuards(() => filon(y, { ...options, omega }));
    expect(Array.from(omega, (each) => filon(y, { ...options, omega: each }))).toEqual(
      Array.from(omega, (_, i) => ({ cos: cos[i], sin: sin[i] })),
    );
  }
});

test.each(backends)('at the largest ω the ends carry the integral, on %s', (backend) => {
  const omega = 1.5e308;
  const { cos, sin } = filon([1e10, 2e10, 3e10], { from: 0, to: 1, omega, backend });
  expectClose([(cos * omega) / 1e10, (sin * omega) / 1e10], [3 * Math.sin(omega), 1 - 3 * Math.cos(omega)], 1e-14);
});
