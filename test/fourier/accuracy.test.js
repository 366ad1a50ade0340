import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fft, ifft, irfft, rfft } from '../../src/index.js';
import { seeds } from '../support/arbitraries.js';
import { withGuards } from '../support/guards.js';
import { tabulate } from '../support/signals.js';
import { dft, pick, someBins } from './reference.js';
import { cast, complexNoise, expectAccurate, variants } from './support.js';

const upTo = (count) => Array.from({ length: count }, (_, k) => k);

test('every length to 512 agrees with the definition', () => {
  for (let size = 1; size <= 512; size++) {
    const z = complexNoise(size);
    const full = dft(z);
    const half = dft({ re: z.re }, upTo((size >> 1) + 1));
    for (const { backend, Type, bound } of variants) {
      const run = (transform, input) => withGuards(() => transform(input, { backend }));
      const label = `${backend} ${Type.name} ${size}`;
      expectAccurate(run(fft, cast(Type, z)), full, bound, `fft ${label}`);
      expectAccurate(run(ifft, cast(Type, full)), z, bound, `ifft ${label}`);
      expectAccurate(run(rfft, Type.from(z.re)), half, bound, `rfft ${label}`);
      expectAccurate({ re: run(irfft, { ...cast(Type, half), size }) }, { re: z.re }, bound, `irfft ${label}`);
    }
  }
});

const LARGE = [
  ...[10, 11, 12, 13, 14, 15, 16, 17].map((power) => 2 ** power),
  ...[3 ** 9, 5 ** 6, 7 ** 5, 2 * 3 ** 8, 30_030, 44_100, 48_000, 127 * 127, 131 * 64],
  // Bluestein's method. From 46,342 points on, the chirp's k² passes 2³¹.
  ...[4099, 46_349, 2 * 10_007],
  // Rader's method.
  ...[1009, 2311, 65_537, 2 * 12_289],
];

test.each(LARGE)('%i points agree with the definition, and come back', (size) => {
  const z = complexNoise(size);
  const [bins, halfBins] = [someBins(size, 40), someBins((size >> 1) + 1, 40)];
  const [full, half] = [dft(z, bins), dft({ re: z.re }, halfBins)];
  for (const { backend, Type, bound } of variants) {
    const run = (transform, input) => withGuards(() => transform(input, { backend }));
    const label = `${backend} ${Type.name}`;
    const [complex, real] = [run(fft, cast(Type, z)), run(rfft, Type.from(z.re))];
    expectAccurate(pick(complex, bins), full, bound, `fft ${label}`);
    expectAccurate(pick(real, halfBins), half, bound, `rfft ${label}`);
    expectAccurate(run(ifft, complex), z, bound, `ifft ${label}`);
    expectAccurate({ re: run(irfft, real) }, { re: z.re }, bound, `irfft ${label}`);
  }
});

test('an impulse past the size that stays resident gives the roots of unity', () => {
  const size = 2 ** 23 + 2 ** 21;
  const y = new Float32Array(size);
  y[3] = 1;
  const angles = tabulate(size / 2 + 1, (k) => (-6 * Math.PI * k) / size);
  expectAccurate(rfft(y), { re: angles.map(Math.cos), im: angles.map(Math.sin) }, 6e-7);
});

describe.each(variants)('$view on $backend', ({ backend, Type, bound }) => {
  const sizes = fc.integer({ min: 1, max: 5000 });

  test('transforming twice reverses the samples', () => {
    fc.assert(
      fc.property(sizes, seeds, (size, seed) => {
        const z = cast(Type, complexNoise(size, seed));
        const options = { norm: 'ortho', backend };
        const reversed = upTo(size).map((j) => (size - j) % size);
        expectAccurate(fft(fft(z, options), options), pick(z, reversed), 2 * bound);
      }),
    );
  });

  test('rfft is the first half of fft, with real bins at 0 and at Nyquist', () => {
    fc.assert(
      fc.property(sizes, seeds, (size, seed) => {
        const { re } = cast(Type, complexNoise(size, seed));
        const half = rfft(re, { backend });
        expectAccurate(half, pick(fft({ re }, { backend }), upTo((size >> 1) + 1)), 2 * bound);
        expect([half.im[0], size % 2 ? 0 : half.im[size / 2]]).toEqual([0, 0]);
      }),
    );
  });
});
