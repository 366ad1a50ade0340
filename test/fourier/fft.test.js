import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fft, fftFrequencies, ifft, irfft, rfft, rfftFrequencies } from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { dft } from './reference.js';
import { cast, complexNoise, expectAccurate, variants } from './support.js';

/** One length for each way of planning: a single pass, narrow passes, radix 8, odd radices, Rader and Bluestein. */
const SIZES = [1, 2, 3, 4, 6, 15, 16, 30, 64, 77, 256, 257, 262, 263];
const scaled = ({ re, im }, factor) => ({ re: re.map((x) => x * factor), im: im.map((x) => x * factor) });

describe.each(variants)('$view on $backend', ({ backend, Type, bound }) => {
  test.each([
    ['backward', 0, 1],
    ['ortho', 0.5, 0.5],
    ['forward', 1, 0],
  ])('norm %s divides by n to the power %d, and its inverse to the power %d', (norm, forward, inverse) => {
    for (const size of SIZES) {
      const z = complexNoise(size);
      const options = { norm, backend };
      expectAccurate(fft(cast(Type, z), options), scaled(dft(z), size ** -forward), bound);
      expectAccurate(ifft(cast(Type, z), options), scaled(dft(z, undefined, 1), size ** -inverse), bound);
      const half = rfft(Type.from(z.re), options);
      expectAccurate(half, scaled(dft({ re: z.re }, [...half.re.keys()]), size ** -forward), bound);
      expectAccurate({ re: irfft(half, options) }, { re: z.re }, bound);
    }
  });

  test('interleaved values give the numbers of separate parts, on the way in, out or both', () => {
    const zip = ({ re, im }) => ({
      interleaved: Type.from({ length: 2 * re.length }, (_, j) => (j % 2 ? im : re)[j >> 1]),
    });
    for (const size of [...Array(70).keys(), 127, 255, 256, 262, 511, 1023].map((i) => i + 1)) {
      const z = cast(Type, complexNoise(size));
      const options = { norm: 'ortho', backend };
      const into = (length) => ({ ...options, out: { interleaved: new Type(2 * length) } });
      withGuards(() => {
        for (const transform of [fft, ifft]) {
          const expected = transform(z, options);
          expect(transform(zip(z), options)).toEqual(zip(expected));
          expect(transform(z, into(size))).toEqual(zip(expected));
          expect(transform({ re: z.re }, into(size))).toEqual(zip(transform({ re: z.re }, options)));
          expect(transform(zip(z), { ...options, out: cast(Type, z) })).toEqual(expected);
        }
        const half = rfft(z.re, options);
        expect(rfft(z.re, into(half.re.length))).toEqual({ ...zip(half), size });
        expect(irfft({ ...zip(half), size }, options)).toEqual(irfft(half, options));
      });
    }
  });

  test('size cuts the input, or pads it with zeros', () => {
    const z = cast(Type, complexNoise(40));
    for (const size of SIZES) {
      const fit = (part, length = size) => Type.from({ length }, (_, j) => part[j] ?? 0);
      withGuards(() => {
        expect(ifft(z, { size, backend })).toEqual(ifft({ re: fit(z.re), im: fit(z.im) }, { backend }));
        expect(fft({ interleaved: z.re }, { size, backend })).toEqual(
          fft({ interleaved: fit(z.re, 2 * size) }, { backend }),
        );
        expect(rfft(z.re, { size, backend })).toEqual(rfft(fit(z.re), { backend }));
      });
    }
  });

  test('a missing im is zero', () => {
    for (const size of SIZES) {
      const { re } = cast(Type, complexNoise(size));
      for (const transform of size > 1 ? [fft, ifft, irfft] : [fft, ifft]) {
        expect(transform({ re }, { backend })).toEqual(transform({ re, im: new Type(size) }, { backend }));
      }
    }
  });

  test('irfft ignores the imaginary parts that real samples cannot have', () => {
    for (const size of SIZES) {
      const half = rfft(Type.from(complexNoise(size).re), { backend });
      const expected = irfft(half, { backend });
      half.im[0] = 5;
      if (size % 2 === 0) half.im[size / 2] = 7;
      expect(irfft(half, { backend })).toEqual(expected);
    }
  });

  test('a missing sample reaches every bin, and no later call', () => {
    for (const size of SIZES) {
      const z = cast(Type, complexNoise(size));
      const expected = fft(z, { backend });
      const re = z.re.with(size >> 1, NaN);
      for (const bins of [fft({ ...z, re }, { backend }), ifft({ re }, { backend }), rfft(re, { backend })]) {
        expect(bins.re.every((x, k) => Number.isNaN(x + bins.im[k]))).toBe(true);
      }
      expect(fft(z, { backend })).toEqual(expected);
    }
  });

  test('inputs stay as they were, and results outlive later calls', () => {
    const z = cast(Type, complexNoise(64));
    const result = fft(z, { backend });
    const copy = cast(Type, result);
    rfft(new Type(50_000), { backend });
    expect(result).toEqual(copy);
    expect(z).toEqual(cast(Type, complexNoise(64)));
  });

  test('out may overlap the input in any way', () => {
    const offsets = fc.tuple(fc.nat(600), fc.nat(600), fc.nat(300), fc.boolean());
    fc.assert(
      fc.property(fc.constantFrom(...SIZES), offsets, (size, [atRe, atIm, at, swap]) => {
        const memory = new Type(900);
        const cut = (from, length) => memory.subarray(from % (2 * size), (from % (2 * size)) + length);
        const outOf = (length) => {
          const both = cut(at, 2 * length);
          const [re, im] = [both.subarray(0, length), both.subarray(length)];
          return swap ? { re: im, im: re } : { re, im };
        };
        const bins = (size >> 1) + 1;
        for (const [transform, input, out] of [
          [fft, { re: cut(atRe, size), im: cut(atIm, size) }, outOf(size)],
          [rfft, cut(atRe, size), outOf(bins)],
          [irfft, { re: cut(atRe, bins), im: cut(atIm, bins), size }, cut(at, size)],
        ]) {
          memory.set(complexNoise(memory.length).re);
          const expected = transform(input, { backend });
          const result = transform(input, { out, backend });
          expect(result).toEqual(expected);
          expect(result.re ?? result).toBe(out.re ?? out);
        }
      }),
    );
  });
});

test('the sign is that of NumPy', () => {
  expectClose(fft({ re: [0, 1, 0, 0] }).im, [0, -1, 0, 1], 0);
  expectClose(ifft({ re: [0, 4, 0, 0] }).im, [0, 1, 0, -1], 0);
});

test('only input that is all Float32Array gives Float32Array', () => {
  const foreign = runInNewContext('new Float32Array([1, 2, 3])');
  expect(rfft(foreign).re).toEqual(Float32Array.of(6, -1.5));
  for (const y of [[1, 2, 3], Int16Array.of(1, 2, 3), Buffer.from([1, 2, 3])]) {
    expect(rfft(y).re).toEqual(Float64Array.of(6, -1.5));
    expect(fft({ re: foreign, im: y }).im).toBeInstanceOf(Float64Array);
    expect(fft({ re: y, im: foreign }).im).toBeInstanceOf(Float64Array);
  }
  expect(rfft([1, null]).re).toEqual(Float64Array.of(NaN, NaN));
});

test("irfft takes its size from the option, else the spectrum, else the bins, and cuts or pads as NumPy's does", () => {
  const { re, im } = rfft([1, 2, 6]);
  expectClose(irfft({ re, im, size: 3 }), [1, 2, 6], 1e-15);
  expectClose(irfft({ re, im }), [3, 6], 1e-15);
  expectClose(irfft({ re, im, size: 3 }, { size: 1 }), [9], 0);
  expectClose(irfft({ re, im, size: 3 }, { size: 6, norm: 'forward' }), [3, 0, 6, 15, 18, 12], 1e-14);
});

test('frequencies are those of NumPy', () => {
  expectClose(fftFrequencies(1), [0], 0);
  expectClose(fftFrequencies(4, 0.5), [0, 0.5, -1, -0.5], 0);
  expectClose(fftFrequencies(5, 0.1), [0, 2, 4, -4, -2], 0);
  expectClose(rfftFrequencies(4), [0, 0.25, 0.5], 0);
  expectClose(rfftFrequencies(5, -0.1), [0, -2, -4], 0);
});

const pair = (length, Type = Float64Array) => ({ re: new Type(length), im: new Type(length) });
const twice = (part) => ({ re: part, im: part });

test.each([
  [() => fft([1, 2]), TypeError, 'fft: z must be { re, im }'],
  [() => fft({ interleaved: [1, 2, 3] }), RangeError, 'interleaved must have an even length', 'got 3'],
  [() => fft({ interleaved: [1, 2], re: [1] }), TypeError, 'z has both'],
  [() => rfft([1], { out: { ...pair(1), interleaved: new Float64Array(2) } }), TypeError, 'out has both'],
  [() => rfft([1, 2], { out: { interleaved: new Float64Array(2) } }), RangeError, 'out.interleaved must have length 4'],
  [() => fft(pair(2), { size: 0.5 }), RangeError, 'size must be an integer'],
  [() => fft({ re: [] }), RangeError, 're must hold at least 1 value'],
  [() => ifft({ re: [1, 2, 3], im: [1, 2] }), RangeError, 'got 3 and 2'],
  [() => rfft([1, '2']), TypeError, 'y[1]'],
  [() => rfft(new BigInt64Array(2)), TypeError, 'BigInt64Array'],
  [() => rfft([1], { norm: 'unitary', backend: 'gpu' }), RangeError, "'ortho'", "'gpu'"],
  [() => rfft([1, 2], { out: new Float64Array(2) }), TypeError, 'out must be { re, im }'],
  [() => rfft([1, 2, 3, 4], { out: pair(4) }), RangeError, 'out.re must have length 3', 'out.im'],
  [() => fft(pair(2), { out: pair(2, Float32Array) }), TypeError, 'must be a Float64Array'],
  [() => fft(pair(2), { out: twice(new Float64Array(2)) }), RangeError, 'share memory'],
  [() => irfft(pair(3), { n: 4 }), TypeError, 'use size'],
  [() => irfft(pair(3), { size: 0 }), RangeError, 'size must be an integer'],
  [() => irfft(pair(1)), TypeError, 'size: 1'],
  [() => irfft({ ...pair(3), size: 9 }), RangeError, 'needs 5 bins, got 3'],
  [() => fftFrequencies(2.5, 0), RangeError, 'n must', 'step must'],
])('bad call %# is refused', (call, errorClass, ...words) => expectRefusal(call, errorClass, ...words));
