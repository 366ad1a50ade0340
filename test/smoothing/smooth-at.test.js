import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { polynomialEngines } from '../../src/backend/polynomial.js';
import { createWorkspace, smooth, smoothAt } from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectEstimate, referenceEstimate } from '../support/reference.js';
import { backends, noise, tabulate } from '../support/signals.js';

const containers = [
  (y) => y,
  (y) => Float32Array.from(y),
  (y) => Int16Array.from(y, (value) => 1000 * value),
  (y) => Array.from(y, (value) => (Number.isNaN(value) ? null : value)),
];

/** Any legal call, on noise with a few gaps. Half are centred, as the report's method needs. */
const calls = fc.integer({ min: 1, max: 25 }).chain((window) =>
  fc.record({
    options: fc.record({
      window: fc.constant(window),
      degree: fc.nat(Math.min(7, window - 1)),
      derivative: fc.nat(3),
      step: fc.constantFrom(1, -0.25, 1e3),
      lag: fc.oneof(fc.constant(undefined), fc.nat(window - 1)),
      edges: fc.constantFrom('fit', 'mirror', 'nearest', 'wrap', 'constant', 'valid'),
      fill: fc.constantFrom(undefined, 2.5),
    }),
    length: fc.integer({ min: 1, max: 50 }),
    gaps: fc.array(fc.nat(70), { maxLength: 4 }),
    contain: fc.constantFrom(...containers),
  }),
);

describe.each(backends)('on %s', (backend) => {
  test.each(['propagate', 'skip'])("agrees with least squares and with smooth, for missing '%s'", (missing) => {
    const agrees = ({ options: drawn, length, gaps, contain }) => {
      const options = { ...drawn, missing, backend };
      const { window, edges, lag = (window - 1) >> 1 } = options;
      const signal = noise(edges === 'fit' || edges === 'valid' ? Math.max(length, window) : length, length);
      const y = contain(signal.map((value, i) => (gaps.includes(i) ? Number.NaN : value)));
      for (const [i, smoothed] of smooth(y, options).entries()) {
        const index = edges === 'valid' ? i + window - 1 - lag : i;
        const value = smoothAt(y, index, options);
        expectEstimate(value, y, index, options);
        expectClose([value], [smoothed], referenceEstimate(y, index, options).allowed);
        if (y instanceof Float32Array) expect(value).toBe(Math.fround(value));
      }
    };
    fc.assert(fc.property(calls, agrees), { numRuns: 3 * fc.readConfigureGlobal().numRuns });
  });

  test("uses the folded sum throughout the report's range, and only there", () => {
    const y = noise(40);
    const borrow = polynomialEngines.borrow.bind(polynomialEngines);
    const foldedSum = vi.fn(() => 0);
    const spy = vi
      .spyOn(polynomialEngines, 'borrow')
      .mockImplementation((on, scratch, work) =>
        borrow(on, scratch, (engine) => work({ ...engine, kernels: { foldedSum } })),
      );
    const folds = (index, options) => {
      foldedSum.mockClear();
      smoothAt(y, index, { window: 11, backend, ...options });
      return foldedSum.mock.calls.length > 0;
    };
    const inside = [folds(5, { degree: 0 }), folds(20, { degree: 5, derivative: 2 }), folds(0, { edges: 'wrap' })];
    const outside = [{ degree: 6 }, { derivative: 3 }, { lag: 4 }, { window: 10 }].map((each) => folds(20, each));
    const atEdge = folds(4, {});
    spy.mockRestore();
    expect([inside, outside, atEdge]).toEqual([[true, true, true], [false, false, false, false], false]);
  });

  test.each([2047, 2049, 2051, 4099])('joins the runs of window %i', (window) => {
    const y = noise(window + 3).map((value) => value + 1e6);
    for (const [degree, derivative] of [
      [0, 0],
      [2, 1],
      [3, 0],
      [3, 1],
      [3, 2],
      [5, 0],
      [5, 1],
      [5, 2],
    ]) {
      const options = { window, degree, derivative, backend };
      expectEstimate(smoothAt(y, (window + 1) / 2, options), y, (window + 1) / 2, options);
    }
  });

  test.each([100_001, 4_000_001])('keeps its accuracy on constants and offset parabolas at window %i', (window) => {
    const half = (window - 1) / 2;
    const flat = new Float64Array(window).fill(0.1);
    const curve = tabulate(window, (i) => 1000.1 + (i - half) / half + ((i - half) / half) ** 2);
    for (const degree of [0, 3, 5]) {
      const epsilon = degree > 3 ? 1e-11 : 1e-12;
      // Σ|w| is at least 1 for the value, and at least 1 and 2 over halfᵈ for the first and second derivatives.
      expectClose([smoothAt(flat, half, { window, degree, backend })], [0.1], epsilon * 0.1);
      if (degree === 0) continue;
      const at = (derivative) => smoothAt(curve, half, { window, degree, derivative, step: 1 / half, backend });
      expectClose([0, 1, 2].map(at), [1000.1, 1, 2], epsilon * 1000);
    }
  });

  test('an infinity or a NaN shows in exactly the windows that hold it, even under a zero weight', () => {
    for (const bad of [Number.NaN, Infinity, -Infinity]) {
      const y = noise(30).with(15, bad);
      for (const options of [{}, { derivative: 1 }, { degree: 1, derivative: 2 }, { degree: 6 }]) {
        const values = tabulate(30, (i) => smoothAt(y, i, { window: 7, backend, ...options }));
        expect(Array.from(values, Number.isFinite)).toEqual(Array.from(y, (_, i) => Math.abs(i - 15) > 3));
      }
    }
  });

  test('huge and tiny samples survive the integer weights', () => {
    for (const size of [1e300, 1e-300]) {
      const y = noise(1001).map((value) => value * size);
      const options = { window: 1001, degree: 5, derivative: 1, backend };
      expectEstimate(smoothAt(y, 500, options), y, 500, options);
    }
  });

  test('reads a view of a workspace', () => {
    const space = createWorkspace(1024);
    space.float64(3).fill(Number.NaN);
    const y = space.float64(40);
    y.set(noise(40));
    for (const index of [1, 20]) expectEstimate(smoothAt(y, index, { window: 9, backend }), y, index, { window: 9 });
  });
});

test.each([
  ['fit', 500, [498, 499, 500, 501, 502]],
  ['fit', 999, [995, 996, 997, 998, 999]],
  ['wrap', 0, [998, 999, 0, 1, 2]],
  ['constant', 0, [0, 1, 2]],
])("with edges '%s', index %i reads only its window", (edges, index, expected) => {
  const read = [];
  const y = Array(1000).fill(1);
  for (const i of y.keys()) Object.defineProperty(y, i, { get: () => read.push(i) });
  smoothAt(y, index, { window: 5, edges });
  expect(read).toEqual(expected);
});

test('reports all bad arguments together', () => {
  const y = noise(20);
  expectRefusal(() => smoothAt(y, -1, { window: 3, degree: 4, step: 0 }), RangeError, 'index', 'degree', 'step');
  expectRefusal(() => smoothAt(y, 20, { window: 21 }), RangeError, 'index', 'window 21');
  expectRefusal(() => smoothAt('y', 0.5, { windowSize: 3 }), TypeError, 'y must', 'index', 'use window');
  expectRefusal(() => smoothAt(y, 2, { window: 7, degree: 9, edges: 'valid' }), RangeError, 'from 3 to 16', 'degree');
  expectRefusal(() => smoothAt(y, 17, { window: 7, edges: 'valid' }), RangeError, 'from 3 to 16');
  expectRefusal(() => smoothAt(y, { window: 7 }), TypeError, 'index', 'window is required');
  expectRefusal(() => smoothAt(y, 5, { window: 7, out: y }), TypeError, 'unknown option out');
  expectRefusal(() => smoothAt([], 0, { window: 3, edges: 'wrap' }), RangeError, 'empty');
  expectRefusal(() => smoothAt([1, 2, 3, '4', 5], 3, { window: 3 }), TypeError, 'y[3]');
});
