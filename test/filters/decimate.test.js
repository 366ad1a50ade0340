import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decimate } from '../../src/index.js';
import { floatTypes } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { backends, noise, tabulate } from '../support/signals.js';

describe.each(backends)('decimate on %s', (backend) => {
  test.each([2, 3, 7, 64])('keeps the band and stops the rest, by %i', (factor) => {
    for (let percent = 0; percent <= 200; percent += percent === 80 ? 20 : 1) {
      const tone = (i) => Math.cos((Math.PI * percent * i) / 100);
      const got = decimate(
        tabulate(50 * factor + 1, (i) => tone(i / factor)),
        { factor, backend },
      );
      expectClose(
        got.subarray(20, 31),
        tabulate(11, (i) => (percent <= 80 ? tone(20 + i) : 0)),
        1e-3,
      );
    }
  });

  test('a line stays a line, however short', () => {
    const lengths = fc.oneof(fc.nat(12), fc.nat(6000));
    fc.assert(
      fc.property(lengths, fc.integer({ min: 1, max: 120 }), floatTypes, (n, factor, Type) => {
        const got = withGuards(() => decimate(Type.from(tabulate(n, (i) => 7 - i / 4)), { factor, backend }));
        expect(got).toBeInstanceOf(Type);
        expectClose(
          got,
          tabulate(Math.ceil(n / factor), (i) => 7 - (i * factor) / 4),
          1e-9,
        );
      }),
    );
  });

  test('a gap spoils the outputs within 20 of it', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 2, max: 6 }), fc.nat(), (n, factor, at) => {
        const got = decimate(noise(n).with(at % n, Number.NaN), { factor, backend });
        expect(Array.from(got, Number.isNaN)).toEqual(
          Array.from(got, (_, i) => Math.abs(i * factor - (at % n)) <= 20 * factor),
        );
      }),
    );
  });

  test('filters the end samples too', () => {
    expectClose(
      decimate(
        tabulate(201, (i) => (-1) ** i),
        { factor: 2, backend },
      ),
      new Float64Array(101),
      1e-3,
    );
  });

  test('may write over its input', () => {
    const y = noise(9000);
    const expected = decimate(y, { factor: 2, backend });
    expectClose(decimate(y, { factor: 2, out: y.subarray(4500), backend }), expected, 0);
  });
});

test('decimate names what is wrong', () => {
  for (const factor of [0, -2, 1.5, 1e9])
    expectRefusal(() => decimate([1], { factor }), RangeError, 'factor must be an integer');
  expectRefusal(() => decimate([1]), TypeError, 'factor is required');
  expectRefusal(
    () => decimate([1, 2, 3], { factor: 2, out: new Float64Array(1) }),
    RangeError,
    'out must have length 2',
  );
});
