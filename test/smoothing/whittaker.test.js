import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { baseline, chooseLambda, whittaker } from '../../src/index.js';
import { seeds } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { rmsError } from '../support/shapes.js';
import { backends, noise, tabulate, uniform, withGaps } from '../support/signals.js';

const DIFFERENCES = [[], [-1n, 1n], [1n, -2n, 1n], [-1n, 3n, -3n, 1n]];
const log = (value) => {
  const shift = Math.max(value.toString(2).length - 60, 0);
  return Math.log(Number(value >> BigInt(shift))) + shift * Math.LN2;
};

/** The normal equations in whole numbers, by Bareiss's elimination: the curve, and the logarithm of their determinant. */
function exact(y, weights, lambda, order) {
  const { length } = y;
  const rows = y.map((sample, i) => {
    const weight = Number.isNaN(sample) ? 0n : weights[i];
    return Object.assign(new Array(length + 1).fill(0n), { [i]: weight, [length]: weight * BigInt(sample || 0) });
  });
  for (let first = 0; first + order < length; first++) {
    for (const [j, a] of DIFFERENCES[order].entries())
      for (const [k, b] of DIFFERENCES[order].entries()) rows[first + j][first + k] += lambda * a * b;
  }
  let last = 1n;
  for (let k = 0; k < length; last = rows[k][k++]) {
    for (let i = k + 1; i < length; i++)
      rows[i] = rows[i].map((entry, j) => (entry * rows[k][k] - rows[i][k] * rows[k][j]) / last);
  }
  const scaled = [];
  for (let i = length - 1; i >= 0; i--)
    scaled[i] = scaled.reduce((rest, known, j) => rest - rows[i][j] * known, rows[i][length] * last) / rows[i][i];
  return { curve: scaled.map((value) => Number((value << 80n) / last) / 2 ** 80), logDeterminant: log(last) };
}

test('whittaker equals exact arithmetic at any lambda, with any gaps and weights', () => {
  const power = fc.oneof(fc.integer({ min: -60, max: 70 }), fc.constantFrom(-900, 900));
  const cases = fc.record({
    order: fc.constantFrom(1, 2, 3),
    extra: fc.nat(22),
    power,
    spread: fc.constantFrom(0, 3, 40),
    lost: fc.constantFrom(0, 0.6),
    offset: fc.constantFrom(0, 2 ** 40),
  });
  const property = fc.property(cases, seeds, ({ order, extra, power, spread, lost, offset }, seed) => {
    const random = uniform(seed);
    const y = Array.from({ length: order + extra }, () =>
      random() < lost ? NaN : offset + Math.floor(1000 * random()),
    );
    fc.pre(y.filter(Number.isFinite).length >= order);
    const weights = y.map(() => 2 ** Math.floor(spread * random()));
    const [below, above] = [BigInt(Math.max(-power, 0)), BigInt(Math.max(power, 0))];
    const { curve } = exact(
      y,
      weights.map((weight) => BigInt(weight) << below),
      1n << above,
      order,
    );
    const all = [...curve, ...y.filter(Number.isFinite)];
    for (const backend of backends) {
      const got = withGuards(() =>
        whittaker(y, { lambda: 2 ** power, order, weights: spread ? weights : undefined, missing: 'skip', backend }),
      );
      expectClose(got, curve, 1e-9 * (Math.max(...all) - Math.min(...all)) + 2 ** -50 * Math.max(...all));
    }
  });
  fc.assert(property, { numRuns: 300 });
});

describe.each(backends)('on %s', (backend) => {
  test.each([1, 2, 3])('a polynomial below order %i survives a long signal, long gaps and any lambda', (order) => {
    const truth = tabulate(200_001, (i) => 3 + (i / 2 ** 17 - 1) ** (order - 1));
    const y = truth.slice().fill(NaN, 0, 30).fill(NaN, 99_000, 101_000);
    for (const lambda of [1, 1e14, 1e40])
      expectClose(whittaker(y, { lambda, order, missing: 'skip', backend }), truth, 1e-9);
  });

  test('units, singles, and a sample of weight 0', () => {
    const y = noise(50);
    const expected = whittaker(y, { lambda: 8, backend });
    for (const unit of [2 ** 1020, 2 ** -1000]) {
      const scaled = whittaker(
        y.map((value) => value * unit),
        { lambda: 8 * unit, weights: y.map(() => unit), backend },
      );
      expectClose(
        scaled.map((value) => value / unit),
        expected,
        1e-12,
      );
    }
    const single = Float32Array.from(y);
    expect(whittaker(single, { lambda: 8, out: single, backend })).toBe(single);
    expectClose(single, expected, 1e-6);
    expectClose(
      whittaker([0, Infinity, 2, NaN, 4], { lambda: 1, weights: [1, 0, 1, 0, 1], backend }),
      [0, 1, 2, 3, 4],
      1e-12,
    );
  });

  test.each([1, 2, 3])('chooseLambda has the greatest restricted likelihood at order %i', (order) => {
    const y = Array.from(withGaps(noise(31), 0.1), (error, i) => Math.round(100 * error + 200 * Math.sin(i / 3)));
    const present = y.filter(Number.isFinite).length;
    const deviance = (lambda) => {
      const whole = Math.round(1e4 * lambda);
      const { curve, logDeterminant } = exact(
        y,
        y.map(() => 10_000n),
        BigInt(whole),
        order,
      );
      const squares = y.reduce((sum, sample, i) => sum + (sample * (sample - curve[i]) || 0), 0);
      return (present - order) * Math.log(squares) + logDeterminant - (y.length - order) * Math.log(whole);
    };
    const lambda = chooseLambda(y, { order, missing: 'skip', backend });
    for (const factor of [0.1, 0.95, 1.05, 10]) expect(deviance(factor * lambda)).toBeGreaterThan(deviance(lambda));
    const line = tabulate(40, (i) => (order > 1 ? i / 7 : 2));
    expect(chooseLambda(line, { order, backend })).toBeGreaterThan(40 ** (2 * order));
  });

  test('a baseline is the fixed point of its weights, and passes under the peaks', () => {
    const drift = tabulate(1001, (i) => 30 * Math.sin(i / 400) + i / 10);
    const y = withGaps(noise(1001), 0.05).map(
      (error, i) => drift[i] + error + 80 * Math.exp(-((((i % 300) - 150) / 9) ** 2)),
    );
    const got = withGuards(() => baseline(y, { missing: 'skip', backend }));
    expect(rmsError(got, drift)).toBeLessThan(0.4);
    const below = y.map((value, i) => value - got[i]).filter((residual) => residual < 0);
    const mean = below.reduce((sum, each) => sum + each) / below.length;
    const deviation = Math.sqrt(below.reduce((sum, each) => sum + (each - mean) ** 2, 0) / (below.length - 1));
    const weights = y.map(
      (value, i) => 1 / (1 + Math.exp((2 * (value - got[i] - 2 * deviation + mean)) / deviation)) || 0,
    );
    // The rounds end a little short of it.
    expectClose(whittaker(y, { lambda: (1001 / 50) ** 4, weights, missing: 'skip' }), got, 0.01);
    const above = baseline(
      y.map((value) => -1e200 * value),
      { minima: true, missing: 'skip', backend },
    );
    expectClose(
      above.map((value) => value / -1e200),
      got,
      1e-8,
    );
  });

  test('a constant, a line, or two samples are their own baseline', () => {
    expect([...baseline([3, 3, 3, 3, 3], { backend })]).toEqual([3, 3, 3, 3, 3]);
    for (const y of [tabulate(500, (i) => i / 3), [1, 5]]) expectClose(baseline(y, { backend }), y, 1e-9);
  });
});

test('what is wrong is named, and nothing is written', () => {
  const out = new Float64Array(3).fill(7);
  const refuses = (y, options, Kind, ...words) =>
    expectRefusal(() => whittaker(y, { lambda: 1, out, ...options }), Kind, ...words);
  for (const lambda of [0, -1, NaN, Infinity]) refuses([1, 2, 3], { lambda }, RangeError, 'lambda');
  refuses([1, 2, 3], { lambda: undefined }, TypeError, 'lambda is required');
  refuses([1, 2, 3], { order: 4 }, RangeError, 'order');
  refuses([1, 2, 3], { weights: [1, -1, 1] }, RangeError, 'weights[1]');
  refuses([1, null, 3], {}, RangeError, 'y[1]', "'skip'");
  refuses([1, 2, -Infinity], {}, RangeError, 'y[2]');
  refuses([1, null, null], { missing: 'skip' }, RangeError, 'at least 2 samples');
  expect([...out]).toEqual([7, 7, 7]);
  expectRefusal(() => baseline(new Uint8Array(2 ** 25 + 1)), RangeError, 'limit');
  expectRefusal(() => chooseLambda([1, 2]), RangeError, 'at least 3 samples');
  expectRefusal(() => whittaker(undefined, { lambda: 1 }), TypeError, 'y must');
});
