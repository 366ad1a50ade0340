import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filon, fourierCoefficient, fourierSeries, fourierSeries2d } from '../../src/index.js';
import { seeds } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { backends, noise, tabulate } from '../support/signals.js';

const steps = fc.constantFrom(1, 0.125, -2.5);
const starts = fc.constantFrom(0, 1, -0.375, 1000);

describe.each(backends)('on %s', (backend) => {
  describe("Baillard's examples", () => {
    test('SPA', () => {
      const { a, b, period } = fourierSeries([6, 3, 2, 1], { start: 1, backend });
      expect([[...a], [...b], period]).toEqual([[3, -1, -1], [0, 2, 0], 4]);
    });

    test('FIL, beside the DFT of the same samples', () => {
      const y = tabulate(10, (x) => (10 - x) * Math.log(1 + x));
      const byFilon = fourierSeries(y, { method: 'filon', backend });
      expectClose(byFilon.a, [6.5005, -3.22, -1.1338, -0.5979, -0.3706, -0.2285], 5e-5);
      expectClose(byFilon.b, [0, 2.1912, 0.5145, 0.1855, 0.0612, 0], 5e-5);
      const byDft = fourierSeries(y, { backend });
      expectClose(byDft.a, [6.4066, -3.4022, -1.3152, -0.7953, -0.612, -0.2818], 5e-5);
      expectClose(byDft.b, [0, 2.178, 0.5015, 0.1809, 0.0658, 0], 5e-5);
    });

    test('SPA2', () => {
      const rows = [
        [1, 3, 7, 10],
        [4, 5, 8, 14],
        [2, 9, 6, 11],
      ];
      const r = Math.sqrt(12);
      const exact = [
        [0, 0, 20 / 3, 0],
        [0, 1, 3, -7 / 3],
        [0, 2, 2, 0],
        [1, 0, 1 / 3, -5 / r],
        [1, 1, -1 + 1 / r, 1 / 6 - 1 / r],
        [1, 2, 1, -1 / r],
        [1, -1, -1 - 1 / r, -1 / 6 - 1 / r],
      ];
      const series = fourierSeries2d(rows, { start: 1, backend });
      const terms = [...series.terms].flatMap(({ i, j, a, b }) => [i, j, a, b]);
      expectClose(terms, exact.flat(), 1e-14);
      for (const { i, j, a, b } of series.terms) expect(series.coefficient(i, j)).toEqual({ a, b });
    });
  });

  test("the DFT's series passes through the samples, and evaluate is the stated sum", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 70 }), steps, starts, seeds, (n, step, start, seed) => {
        const y = noise(n, seed);
        const { a, b, period, evaluate } = fourierSeries(y, { step, start, backend });
        expect([period, a.length]).toEqual([n * step, (n >> 1) + 1]);
        const values = tabulate(n, (i) => evaluate(start + i * step));
        expectClose(values, y, 1e-13);
        const angle = (2 * Math.PI * 0.3) / period;
        const sum = a.reduce((total, _, k) => total + a[k] * Math.cos(k * angle) + b[k] * Math.sin(k * angle), 0);
        expectClose([evaluate(0.3)], [sum], 1e-13);
      }),
    );
  });

  test('with endpoint, the DFT takes the mean of both ends', () => {
    const { a, b, period } = fourierSeries([0, 3, 2, 1, 12], { endpoint: true, backend });
    expect({ a, b, period }).toEqual({ ...fourierSeries([6, 3, 2, 1], { backend }), evaluate: undefined });
  });

  test('one harmonic is that of the whole series', () => {
    const options = fc.record({
      method: fc.constantFrom('dft', 'filon'),
      step: steps,
      start: starts,
      endpoint: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.integer({ min: 3, max: 300 }), options, fc.nat(1000), (count, given, wanted) => {
        const y = noise(count, wanted + 1);
        const k = given.method === 'filon' ? wanted : wanted % (((count - given.endpoint) >> 1) + 1);
        const series = fourierSeries(y, { ...given, harmonics: k, backend });
        const { a, b } = fourierCoefficient(y, k, { ...given, backend });
        expectClose([a, b, k + 1], [series.a[k], series.b[k], series.a.length], 1e-14);
      }),
    );
  });

  test.each([2, 3, 5, 64, 4099, 10_000])("Filon's series on %i intervals has each harmonic's direct sum", (n) => {
    const y = Float64Array.from({ length: n + 1 }, (_, j) => 3 + j / n + Math.sin(j * j));
    const options = { method: 'filon', start: 0.3, endpoint: true, backend };
    const { a, b } = fourierSeries(y, { ...options, harmonics: 2 * n + 5 });
    // Small angles, both sides of each change to closed forms, Nyquist and its aliases.
    const turns = [0, 1 / (2 * Math.PI), 1.5 / (2 * Math.PI), 0.5, 1, 2];
    for (const k of turns.flatMap((turn) => [0, 1, 2].map((more) => Math.floor(turn * n) + more))) {
      const direct = fourierCoefficient(y, k, options);
      expectClose([a[k], b[k]], [direct.a, direct.b], 4e-15);
    }
  });

  test("Filon's coefficients are its integrals over the period", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 40 }), steps, fc.integer({ min: 1, max: 90 }), (n, step, k) => {
        const y = noise(n + 1, k);
        const period = n * step;
        const { a, b } = fourierCoefficient(y, k, { method: 'filon', step, start: 0.5, endpoint: true, backend });
        const { cos, sin } = filon(y, { from: 0.5, to: 0.5 + period, omega: (2 * Math.PI * k) / period, backend });
        expectClose([a, b], [(2 * cos) / period, (2 * sin) / period], 1e-13);
      }),
    );
  });

  test.each([2, 3, 8, 9])("Filon's series of x² on %i intervals is exact, far past Nyquist", (n) => {
    const y = tabulate(n + 1, (i) => (i / n) ** 2);
    const { a, b } = fourierSeries(y, { method: 'filon', step: 1 / n, endpoint: true, harmonics: 40, backend });
    const exact = (atZero, term) => tabulate(41, (k) => (k ? term(Math.PI * k) : atZero));
    const [exactA, exactB] = [exact(1 / 3, (x) => 1 / x ** 2), exact(0, (x) => -1 / x)];
    expectClose([...a, ...b], [...exactA, ...exactB], 1e-15);
  });

  test('one harmonic of 10⁷ samples does not drift', () => {
    // A square wave of period 8 keeps the samples exact and small in memory.
    const y = new Int8Array(1e7);
    for (let j = 0; j < y.length; j++) y[j] = j & 4 ? -1 : 1;
    const { a, b } = fourierCoefficient(y, y.length / 8, { backend });
    expectClose([a, b], [0.5, (1 + Math.SQRT2) / 2], 2e-15);
    expectClose(Object.values(fourierCoefficient(y, 1_234_567, { backend })), [0, 0], 1e-15);
  });

  test('a double series passes through its grid', () => {
    const sides = fc.integer({ min: 1, max: 8 });
    fc.assert(
      fc.property(sides, sides, fc.tuple(steps, steps), fc.tuple(starts, starts), (n, m, step, start) => {
        const data = noise(n * m, n);
        const series = fourierSeries2d({ data, shape: [n, m] }, { step, start, backend });
        const at = (j) => series.evaluate(start[0] + Math.floor(j / m) * step[0], start[1] + (j % m) * step[1]);
        expectClose(tabulate(n * m, at), data, 1e-13);
        expect([...series.terms].length).toBe(((n >> 1) + 1) * ((m >> 1) + 1) + ((n - 1) >> 1) * ((m - 1) >> 1));
      }),
    );
  });

  test('Float32Array gives Float32Array', () => {
    expect(fourierSeries(Float32Array.of(6, 3, 2, 1), { start: 1, backend }).a).toEqual(Float32Array.of(3, -1, -1));
  });
});

test.each([
  [() => fourierSeries([1, 2, null, 4]), RangeError, 'y[2] is missing'],
  [() => fourierCoefficient([1, Infinity, 3], 1), RangeError, 'y[1] is Infinity'],
  [() => fourierCoefficient([1, 2, 3, NaN], 0, { method: 'filon', endpoint: true }), RangeError, 'y[3] is missing'],
  [() => fourierCoefficient([1, 2, 3, 4], 3), RangeError, 'at most 2', "'filon'"],
  [() => fourierCoefficient([1, 2, 3, 4], 0.5), RangeError, 'k must be an integer'],
  [() => fourierSeries([1, 2, 3], { harmonics: 2, step: 0 }), RangeError, 'harmonics', 'step'],
  [() => fourierSeries([1, 2], { method: 'filon', endpoint: true }), RangeError, 'at least 3'],
  [() => fourierSeries([1, 2], { step: 1e308 }), RangeError, 'overflow'],
  [() => fourierSeries([1, 2]).evaluate('1'), TypeError, 'x must be'],
  [() => fourierSeries2d({ data: [1, 2, NaN, 4], shape: [2, 2] }), RangeError, 'row 1, column 0'],
  [() => fourierSeries2d([[1, 2, 3]]).coefficient(0, -1), RangeError, 'j must be an integer from 0 to 1'],
])('bad call %# is refused', (call, errorClass, ...words) => expectRefusal(call, errorClass, ...words));
