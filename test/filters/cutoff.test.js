import fc from 'fast-check';
import { expect, test } from 'vitest';
import { smoothingWeights, windowForCutoff } from '../../src/index.js';
import { tapers } from '../support/arbitraries.js';
import { expectRefusal } from '../support/expect.js';

test('the window is the nearer of the two on either side of −3 dB', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 100 }), fc.nat(20), tapers, (step, degree, taper) => {
      const cutoff = 0.52 * 0.95 ** step;
      const excess = (window) => {
        const term = (weight, j) => weight * Math.cos(2 * Math.PI * cutoff * (j - (window - 1) / 2));
        return smoothingWeights({ window, degree, taper }).reduce((sum, w, j) => sum + term(w, j), -Math.SQRT1_2);
      };
      const window = windowForCutoff(cutoff, { degree, taper });
      expect(window % 2).toBe(1);
      const other = window + 2 * Math.sign(excess(window));
      if (other <= degree) return;
      expect(excess(other) * excess(window)).toBeLessThan(0);
      expect(Math.abs(excess(window))).toBeLessThanOrEqual(Math.abs(excess(other)));
    }),
  );
});

test('a long moving average has its cut-off where sin(x) / x is 1/√2', () => {
  expect(Math.abs(windowForCutoff(2e-7, { degree: 0 }) - 1.3915573782515 / (Math.PI * 2e-7))).toBeLessThanOrEqual(1);
});

test('windowForCutoff names what is wrong', () => {
  expectRefusal(() => windowForCutoff(50, { sampleRate: 100 }), RangeError, 'cutoff 50', 'half the sample rate');
  expectRefusal(() => windowForCutoff(6), RangeError, 'pass sampleRate');
  expectRefusal(() => windowForCutoff(0), RangeError, 'cutoff must be above 0');
  expectRefusal(() => windowForCutoff(1, { sampleRate: -1 }), RangeError, 'sampleRate must be above 0');
  for (const cutoff of [2e-7, 1e-300]) expectRefusal(() => windowForCutoff(cutoff), RangeError, 'limit', 'decimate');
});
