import { describe, expect, test } from 'vitest';
import { findPeaks } from '../../src/index.js';
import { expectRefusal } from '../support/expect.js';
import { backends, correlatedNoise, noise, tabulate } from '../support/signals.js';

const bell = (i, middle) => Math.exp(-(((i - middle) / 40) ** 2));

describe.each(backends)("prominence 'auto' on %s", (backend) => {
  const auto = { prominence: 'auto', backend };

  test.each([0, 0.6, 0.9])('is seldom reached by noise of correlation %f', (correlation) => {
    const counts = tabulate(40, (seed) => findPeaks(correlatedNoise(3000, correlation, seed + 1), auto).length);
    expect(counts.filter(Boolean).length).toBeLessThanOrEqual(4);
  });

  test.each([1, -1])('finds what stands clear of the noise, with sign %i', (sign) => {
    const y = noise(2000).map((error, i) => sign * (30 * bell(i, 500) + 12 * bell(i, 1400)) + error);
    const found = findPeaks(y, { ...auto, minima: sign < 0 });
    expect(found.map(({ index }) => Math.round(index / 100))).toEqual([5, 14]);
  });

  test('counts equal samples on one top once, and equal tops each', () => {
    const y = noise(2000).map((error, i) => Math.min(20, Math.round(20 * (bell(i, 500) + bell(i, 1400)) + error)));
    expect(findPeaks(y, { prominence: 10, backend }).length).toBeGreaterThan(2);
    expect(findPeaks(y, auto).map(({ index }) => Math.round(index / 100))).toEqual([5, 14]);
  });

  test('keeps every peak of data too short to show noise', () => {
    expect(findPeaks([0, 1, 0, 1, 0, 3, 0], auto).map(({ index }) => index)).toEqual([1, 3, 5]);
  });
});

test("another word than 'auto' is refused", () => {
  expectRefusal(() => findPeaks([0, 1, 0], { prominence: 'noise' }), TypeError, 'prominence', "'auto'");
});
