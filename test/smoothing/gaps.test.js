import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { smooth, smoothAt } from '../../src/index.js';
import { EDGES, fitOptions, lengthFor, seeds } from '../support/arbitraries.js';
import { expectClose } from '../support/expect.js';
import { expectEstimate, expectSmoothed } from '../support/reference.js';
import { backends, noise, tabulate, withGaps } from '../support/signals.js';

describe.each(backends)("missing: 'skip' on %s", (backend) => {
  const skip = { missing: 'skip', backend };

  test('equals exact least squares on the samples present', () => {
    const shares = fc.constantFrom(0.02, 0.3, 0.8);
    fc.assert(
      fc.property(fitOptions({ maxWindow: 40, edges: EDGES }), fc.nat(60), shares, seeds, (fit, extra, share, seed) => {
        const y = withGaps(noise(lengthFor(fit, extra), seed), share, seed);
        const options = { ...fit, ...skip };
        expectSmoothed(smooth(y, options), y, options);
        expectEstimate(smoothAt(y, seed % y.length, options), y, seed % y.length, options);
      }),
    );
  });

  test('stays accurate where a few samples cluster', () => {
    const clusters = fc.array(fc.tuple(fc.nat(1000), fc.integer({ min: 1, max: 14 })), { minLength: 1, maxLength: 4 });
    const lags = fc.constantFrom(0, 500, 990);
    fc.assert(
      fc.property(clusters, fc.nat(12), fc.nat(2), lags, (runs, degree, derivative, lag) => {
        const y = new Float64Array(1500).fill(NaN);
        for (const [start, count] of runs) y.set(noise(count, start + 1), start + 200);
        const options = { window: 1001, degree, derivative, lag, ...skip };
        const indices = runs.flatMap(([start, count]) =>
          [199, 200, 200 + (count >> 1), 202 + count].map((i) => start + i),
        );
        expectSmoothed(smooth(y, options), y, options, indices);
      }),
      { numRuns: 30 },
    );
  });

  test.each([2, 3, 5, 9])('stays accurate as a long gap enters the window at degree %i', (degree) => {
    const y = noise(2400)
      .map((value) => value + 1e3)
      .fill(NaN, 800, 1300);
    const options = { window: 601, degree, derivative: 1, ...skip };
    expectSmoothed(
      smooth(y, options),
      y,
      options,
      Array.from({ length: 40 }, (_, k) => 499 + 25 * k),
    );
  });

  test('carries a clustered fit along a long gap, and drops a spike as it leaves the window', () => {
    const quintic = tabulate(70_000, (i) => (i / 35_000 - 1) ** 5 + 1);
    const y = Object.assign(quintic.slice().fill(NaN, 25_000, 55_000), { 12000: 1e30 });
    const smoothed = smooth(y, { window: 20_001, degree: 5, ...skip });
    expectClose(smoothed.subarray(22_001), quintic.slice().fill(NaN, 25_000, 55_000).subarray(22_001), 1e-9);
  });

  test.each([101, 5001])('fills gaps in a long cubic with no seam at window %i, in place too', (window) => {
    const cubic = tabulate(30_000, (i) => (i / 1e4) ** 3 - i / 1e4);
    const y = Object.assign(withGaps(cubic, 0.01), { 0: cubic[0], 29999: cubic[29_999] });
    expectClose(smooth(y, { window, degree: 3, ...skip, out: y }), cubic, 1e-9);
  });

  test('leaves windows without gaps exactly as they were', () => {
    const y = Object.assign(noise(3000), { 700: NaN, 900: NaN });
    const plain = smooth(y, { window: 101, backend });
    const skipped = smooth(y, { window: 101, ...skip });
    expect(skipped.some(Number.isNaN)).toBe(false);
    expect(skipped.every((value, i) => Number.isNaN(plain[i]) || value === plain[i])).toBe(true);
  });

  test('treats a NaN fill as missing, and never extrapolates', () => {
    const options = { window: 7, degree: 1, edges: 'constant', fill: NaN, ...skip };
    expectClose(smooth([null, 1, 2, null, 4, null], options), [NaN, 1, 2, 3, 4, NaN], 1e-12);
  });
});
