import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSmoother, smooth, smooth2d, smoothingWeights } from '../../src/index.js';
import { EDGES, fitOptions, lengthFor, seeds } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectSmoothed, referenceWeights } from '../support/reference.js';
import { backends, noise, tabulate } from '../support/signals.js';

describe.each(backends)('smooth on %s', (backend) => {
  test('equals exact least squares for any options', () => {
    const types = fc.constantFrom(Float64Array, Float32Array);
    fc.assert(
      fc.property(fitOptions({ edges: EDGES }), fc.nat(150), types, seeds, (options, extra, Type, seed) => {
        const y = Type.from(noise(lengthFor(options, extra), seed));
        const result = smooth(y, { ...options, backend });
        expect(result).toBeInstanceOf(Type);
        expectSmoothed(result, y, options);
      }),
    );
  });

  test("'valid' keeps the full windows", () => {
    fc.assert(
      fc.property(fitOptions(), fc.nat(50), (options, extra) => {
        const y = noise(options.window + extra);
        const lead = options.window - 1 - (options.lag ?? (options.window - 1) >> 1);
        const whole = smooth(y, { ...options, backend });
        expect(smooth(y, { ...options, edges: 'valid', backend })).toEqual(whole.slice(lead, lead + extra + 1));
      }),
    );
  });

  test.each([5, 31, 101, 2049, 5001])('has no seam between tiles or blocks at window %i', (window) => {
    const length = 100_003;
    const cubic = tabulate(length, (i) => (i / length) ** 3 - i / length + 1);
    expectClose(smooth(cubic, { window, degree: 3, backend }), cubic, 1e-12);
    // A polynomial hides a misplaced window less well than noise, which the plain sum checks at every sample.
    const y = noise(3 * window + 9000);
    const weights = smoothingWeights({ window, degree: 3, lag: 2 });
    const summed = tabulate(y.length - window + 1, (i) => weights.reduce((sum, w, j) => sum + w * y[i + j], 0));
    expectClose(smooth(y, { window, degree: 3, lag: 2, edges: 'valid', backend }), summed, 1e-12);
  });

  test.each([
    [5, 2],
    [101, 3],
    [301, 8],
    [4501, 2],
  ])('keeps NaN, infinity and spikes in their own windows (window %i, degree %i)', (window, degree) => {
    const clean = noise(12 * window);
    const half = window >> 1;
    const [gap, infinity, spike] = [2 * window, 5 * window + 1, 9 * window - 1];
    const y = Object.assign(clean.slice(), { [gap]: NaN, [infinity]: Infinity, [spike]: 1e300 });
    for (const derivative of [0, 1, degree + 1]) {
      const options = { window, degree, derivative, backend };
      const [expected, result] = [smooth(clean, options), smooth(y, options)];
      const wrong = result.findIndex((value, i) => {
        if (Math.abs(i - gap) <= half) return !Number.isNaN(value);
        if (Math.abs(i - infinity) <= half) return Number.isFinite(value);
        return Math.abs(i - spike) <= half ? !Number.isFinite(value) : value !== expected[i];
      });
      expect(wrong).toBe(-1);
    }
  });

  test.each([...EDGES, 'valid'])("works in place and on overlapping arrays with edges '%s'", (edges) => {
    for (const window of [5, 301]) {
      const y = noise(9000);
      const expected = smooth(y, { window, edges, backend });
      for (const shift of [0, 3, -3]) {
        const buffer = new Float64Array(y.length + 6);
        buffer.set(y, 3);
        const out = buffer.subarray(3 + shift, 3 + shift + expected.length);
        expect(smooth(buffer.subarray(3, -3), { window, edges, out, backend })).toBe(out);
        expectClose(out, expected, 0);
      }
    }
  });

  test.each([
    ['smooth', (y, out) => smooth(y, { window: 11, out, backend })],
    ['smooth around gaps', (y, out) => smooth(y, { window: 11, missing: 'skip', out, backend })],
    ['smooth2d', (data, out) => smooth2d({ data, shape: [300, 300] }, { window: 5, out, backend }).data],
    ['process', (y, out) => createSmoother({ window: 11, backend }).process(y, out)],
  ])('%s works where two SharedArrayBuffers are the same memory', (_, run) => {
    const y = noise(90_000).fill(NaN, 50, 52);
    for (const offset of [0, 80]) {
      const buffer = new SharedArrayBuffer(y.byteLength + 80);
      const shared = new Float64Array(buffer, 0, y.length);
      shared.set(y);
      expectClose(run(shared, new Float64Array(structuredClone(buffer), offset, y.length)), run(y), 0);
    }
  });

  test('leaves its input and earlier results alone', () => {
    const y = noise(1000);
    const first = smooth(y, { window: 11, backend });
    const kept = first.slice();
    smooth(noise(200_000), { window: 50_001, backend });
    expect(first).toEqual(kept);
    expect(y).toEqual(noise(1000));
  });
});

test('the backends agree to the last bit', () => {
  fc.assert(
    fc.property(fitOptions({ maxWindow: 700, maxDegree: 9, edges: EDGES }), fc.nat(3000), (options, extra) => {
      const y = noise(lengthFor(options, extra));
      expectClose(smooth(y, { ...options, backend: 'wasm' }), smooth(y, { ...options, backend: 'js' }), 0);
    }),
  );
});

test('takes every kind of array', () => {
  const squares = [0, 1, 4, 9, 16, 25];
  const foreign = runInNewContext(`Float64Array.of(${squares})`);
  for (const y of [squares, Int16Array.from(squares), Buffer.from(squares), foreign]) {
    const result = smooth(y, { window: 4 });
    expect(result).toBeInstanceOf(Float64Array);
    expectClose(result, squares, 1e-13);
  }
  expect(smooth(runInNewContext('new Float32Array(3)'), { window: 3 })).toBeInstanceOf(Float32Array);
  expectClose(smooth([1, null, 1, 1, 1, undefined], { window: 2, lag: 0 }), [NaN, NaN, NaN, 1, 1, NaN], 1e-15);
  expect(smooth([], { window: 3, edges: 'mirror' })).toEqual(new Float64Array(0));
});

test('bad calls name every cause, and write nothing', () => {
  const y = noise(20);
  expectRefusal(() => smooth(y, { window: 21 }), RangeError, 'window 21', '20 samples', "missing: 'split'");
  expectRefusal(() => smooth(y, { window: 5, degree: 5, step: 0, lag: 5 }), RangeError, 'degree 5', 'step', 'lag');
  expectRefusal(() => smooth(y, { window: 5.5 }), RangeError, 'window', '5.5');
  expectRefusal(() => smooth(y, { window: '5' }), TypeError, 'window', "'5'");
  expectRefusal(() => smooth(y, { window: 2 ** 40, edges: 'wrap' }), RangeError, '4000001');
  expectRefusal(() => smooth(y, { window: 5, edges: 'reflect' }), RangeError, 'mirror');
  expectRefusal(() => smooth(y, { window: 5, derivative: 2, step: 1e-200 }), RangeError, 'step', 'units');
  expectRefusal(() => smooth(y, { window: 99, derivative: 21, edges: 'wrap' }), RangeError, 'derivative 21');
  expectRefusal(() => smooth(y, { windowSize: 5, polyorder: 2 }), TypeError, 'use window', 'use degree');
  expectRefusal(
    () => smooth(y, { window: 5, deriv: 1, delta: 1, mode: 'wrap' }),
    TypeError,
    'use derivative',
    'use step',
    'use edges',
  );
  expectRefusal(() => smooth(y, { window: 5, out: new Float64Array(3) }), RangeError, 'out', '20');
  expectRefusal(() => smooth(y, { window: 5, out: new Float32Array(20) }), TypeError, 'out', 'Float64Array');
  expectRefusal(() => smooth(y), TypeError, 'window is required');
  expectRefusal(() => smooth(y, 5), TypeError, 'options');
  expectRefusal(() => smooth('12345', { window: 3 }), TypeError, 'y must be');
  expectRefusal(() => smooth(new BigInt64Array(5), { window: 3 }), TypeError, 'BigInt64Array');
  const out = Float64Array.of(7, 7, 7);
  expectRefusal(() => smooth([1, 2, '3'], { window: 3, out }), TypeError, 'y[2]');
  expect([...out]).toEqual([7, 7, 7]);
});

test('smoothingWeights equals exact least squares', () => {
  fc.assert(
    fc.property(fitOptions({ maxDegree: 20 }), (options) => {
      const { window, degree, derivative, step, lag = (window - 1) >> 1 } = options;
      const offsets = Array.from({ length: window }, (_, j) => j + lag - window + 1);
      const expected = referenceWeights(offsets, degree, derivative).map((w) => w / step ** derivative);
      expectClose(smoothingWeights(options), expected, 1e-15 * Math.max(...expected.map(Math.abs)));
    }),
  );
  expectRefusal(() => smoothingWeights({ window: 5, edges: 'fit' }), TypeError, 'edges');
});
