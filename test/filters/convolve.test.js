import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planConvolution } from '../../src/filters/plan.js';
import { convolve } from '../../src/index.js';
import { floatTypes, seeds } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { backends, noise, tabulate } from '../support/signals.js';

/** Checks each output against the definition, to within a share of Σ|kernel| times the largest sample that it has. */
function expectDefinition(got, y, kernel, first, tolerance) {
  const total = kernel.reduce((sum, tap) => sum + (Math.abs(tap) || 0), 0);
  const wrong = got.findIndex((value, index) => {
    const i = first + index;
    let [sum, largest] = [0, 0];
    for (let j = Math.max(0, i - y.length + 1); j <= Math.min(i, kernel.length - 1); j++) {
      sum += kernel[j] * y[i - j];
      largest = Math.max(largest, Math.abs(y[i - j]));
    }
    return Number.isFinite(sum) ? !(Math.abs(value - sum) <= tolerance * total * largest) : Number.isFinite(value);
  });
  expect(wrong).toBe(-1);
}

describe.each(backends)('convolve on %s', (backend) => {
  test('is the definition in every mode, around gaps, whichever array is longer', () => {
    const lengths = (max) => fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 100, max }));
    const gaps = fc.array(fc.tuple(fc.nat(), fc.constantFrom(Number.NaN, Number.POSITIVE_INFINITY)), { maxLength: 3 });
    const modes = fc.constantFrom('full', 'same', 'valid');
    fc.assert(
      fc.property(lengths(2500), lengths(400), modes, floatTypes, gaps, seeds, (n, m, mode, Type, holes, seed) => {
        const [y, kernel] = [Type.from(noise(n, seed)), noise(m, seed + 1)];
        for (const [at, value] of holes) {
          if (at % 5) y[at % n] = value;
          else kernel[(at / 5) % m] = Number.NaN;
        }
        const got = withGuards(() => convolve(y, kernel, { mode, backend }));
        const parts = {
          full: [0, n + m - 1],
          same: [(m - 1) >> 1, n],
          valid: [Math.min(n, m) - 1, Math.abs(n - m) + 1],
        };
        expect([got.constructor, got.length]).toEqual([Type, parts[mode][1]]);
        expectDefinition(got, y, kernel, parts[mode][0], Type === Float32Array ? 1e-7 : 1e-12);
      }),
    );
  });

  test.each([
    ['spikes', (value, i) => ({ 700: 1e300, 1500: -1e40, 2100: 1e8 })[i] ?? value],
    ['an offset', (value) => 1e12 + value],
    ['a decay', (value, i) => value * Math.exp(-i / 7)],
    ['silence', (value, i) => (i % 1000 < 500 ? 0 : value)],
    ['huge samples', (value) => 1e305 * value],
    ['frequent gaps', (value, i) => (i % 203 ? value : Number.NaN)],
  ])('keeps each output to the rounding of its own samples, with %s', (_, change) => {
    const [y, kernel] = [noise(4000).map(change), noise(200, 2)];
    expect(planConvolution(4199, 200, backend).method).toBe('fft');
    expectDefinition(convolve(y, kernel, { backend }), y, kernel, 0, 1e-12);
  });

  test.each([5, 300])('may write over its input, with %i taps', (taps) => {
    const [y, kernel] = [noise(9000), noise(taps, 2)];
    const expected = convolve(y, kernel, { mode: 'same', backend });
    expect(convolve(y, kernel, { mode: 'same', out: y, backend })).toBe(y);
    expectClose(y, expected, 0);
  });
});

test('few taps or few outputs go directly, and memory follows the kernel', () => {
  expect(planConvolution(1e6, 7, 'wasm').method).toBe('direct');
  expect(planConvolution(3, 1e5, 'wasm').method).toBe('direct');
  expect(planConvolution(1e9, 1001, 'wasm').size).toBeLessThan(32 * 1001);
});

test('convolve names what is wrong', () => {
  const y = tabulate(3, (i) => i);
  expectRefusal(() => convolve(y, []), RangeError, 'kernel is empty');
  expectRefusal(() => convolve([], y), RangeError, 'y is empty');
  expectRefusal(() => convolve(y, 3), TypeError, 'kernel must be an array');
  expectRefusal(() => convolve(y, y, { mode: 'wrap' }), RangeError, 'mode', "'same'");
  expectRefusal(() => convolve(y, y, { out: y }), RangeError, 'out must have length 5');
});
