import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { despike } from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { backends, noise, tabulate, withGaps } from '../support/signals.js';

function medianOf(values) {
  const sorted = values.slice().sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Hampel's rule by its definition, at one sample. */
function hampel(y, i, { window, threshold = 3, noise = 0, replace }) {
  const half = (window - 1) / 2;
  const present = y.subarray(Math.max(0, i - half), i + half + 1).filter((value) => !Number.isNaN(value));
  const median = medianOf(present);
  const deviation = medianOf(present.map((value) => (value === median ? 0 : Math.abs(value - median))));
  if (!(Math.abs(y[i] - median) > (threshold && Math.max(threshold * 1.4826 * deviation, threshold * noise))))
    return y[i];
  return replace === 'nan' ? NaN : median;
}

/** −0 as 0. */
const unsigned = (value) => value + 0;

const SHAPES = {
  noise: (error) => error,
  heavyTails: (error) => error ** 3,
  ties: (error) => Math.round(error),
  mostlyConstant: (error) => Math.trunc(error),
  ramp: (error, i) => i + error ** 5,
  steps: (error, i) => 30 * ((i >> 6) % 3) + error,
  infinities: (error) => (Math.abs(error) > 0.6 ? error * Infinity : error),
  saturated: (error, i) => (error > 0 ? (i & 256 ? -Infinity : Infinity) : error),
  bursts: (error, i) => error * (i % 150 < 70 ? 1 : 20),
};

describe.each(backends)('despike on %s', (backend) => {
  test("follows Hampel's rule exactly, at narrow and wide windows", () => {
    const options = fc.record({
      window: fc.oneof(fc.nat(12), fc.nat(170)).map((half) => 2 * half + 1),
      threshold: fc.constantFrom(undefined, 0, 0.7, 2),
      replace: fc.constantFrom(undefined, 'nan'),
    });
    const signals = fc
      .tuple(fc.nat(600), fc.constantFrom(...Object.values(SHAPES)), fc.constantFrom(0, 0.05, 0.7), fc.nat())
      .map(([length, shape, share, seed]) => withGaps(noise(length, seed).map(shape), share, seed));
    fc.assert(
      fc.property(signals, options, (y, given) => {
        const expected = y.map((_, i) => hampel(y, i, given));
        expect(withGuards(() => despike(y, { ...given, backend })).map(unsigned)).toEqual(expected.map(unsigned));
      }),
      { numRuns: 200 },
    );
  });

  test.each([7, 201, 2501])('works across tiles, in place or not, at window %i', (window) => {
    const y = withGaps(noise(25_000).map(SHAPES.heavyTails), 0.01).fill(NaN, 9000, 10_500);
    const result = withGuards(() => despike(y, { window, backend }), 0x7f);
    for (let i = 0; i < y.length; i += 1 + (window >> 5)) expectClose([result[i]], [hampel(y, i, { window })], 0);
    const shifted = Float64Array.of(...y, 0);
    expectClose(despike(shifted.subarray(0, -1), { window, backend, out: shifted.subarray(1) }), result, 0);
    expect(despike(y, { window, backend, out: y })).toBe(y);
    expectClose(y, result, 0);
  });

  test.each([5, 101, 201, 4_000_001])('takes an infinity for a spike at window %i', (window) => {
    const y = tabulate(300, () => 2)
      .with(40, Infinity)
      .with(200, -Infinity);
    expect(despike(y, { window, backend })).toEqual(tabulate(300, () => 2));
  });

  test('is a median filter at threshold 0, even among infinities', () => {
    expect(despike([-Infinity, Infinity, 2], { window: 3, threshold: 0, backend })[1]).toBe(2);
    expect(despike([Infinity, 2, Infinity], { window: 3, backend })[1]).toBe(Infinity);
  });

  test('keeps the precision, and reads plain and integer arrays', () => {
    expect(despike(Float32Array.of(1, 1, 9, 1), { window: 3, backend })).toEqual(Float32Array.of(1, 1, 1, 1));
    expect(despike(Int16Array.of(1, 1, 9, 1), { window: 3, backend })).toEqual(Float64Array.of(1, 1, 1, 1));
    expect(despike([1, null, 1, 9, 1], { window: 5, backend })).toEqual(Float64Array.of(1, NaN, 1, 1, 1));
  });
});

test('despike names what is wrong', () => {
  expectRefusal(() => despike([1, 2, 3]), TypeError, 'window is required');
  expectRefusal(() => despike([1], { window: 4, threshold: -1 }), RangeError, 'odd', 'use 5', 'threshold', '-1');
  expectRefusal(() => despike([1], { window: 3, replace: 'mean' }), RangeError, "'median', 'nan'");
  expectRefusal(() => despike([1, '2'], { window: 3 }), TypeError, 'y[1]');
  expectRefusal(() => despike([1], { window: 3, out: new Float64Array(2) }), RangeError, 'out', 'length 1');
});

describe.each(backends)("despike's noise on %s", (backend) => {
  test.each([5, 7, 31, 201])('is the least deviation at window %i', (window) => {
    const y = withGaps(noise(1500), 0.1, 3);
    for (const least of [0.3, 0.9, 1.1]) {
      const options = { window, threshold: 2, noise: least, backend };
      expect(despike(y, options)).toEqual(y.map((_, i) => hampel(y, i, options)));
    }
  });

  test("'auto' takes the spike and leaves the noise", () => {
    const cleaned = despike(noise(10_000).with(700, 9), { window: 5, noise: 'auto', replace: 'nan', backend });
    expect(cleaned[700]).toBeNaN();
    expect(cleaned.filter(Number.isNaN).length).toBeLessThan(100);
  });

  test('must be a size', () => {
    for (const size of [-1, Infinity]) {
      expectRefusal(() => despike([1, 2, 3], { window: 3, noise: size, backend }), RangeError, 'noise');
    }
  });
});
