import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Heap } from '../../src/backend/heap.js';
import { spectrogram, spectrum } from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { noise, tabulate } from '../support/signals.js';
import { periodograms } from './reference.js';
import { variants } from './support.js';

const settings = fc
  .record({
    segment: fc.integer({ min: 1, max: 150 }),
    padding: fc.constantFrom(0, 0, 1, 37),
    overlap: fc.constantFrom(0, 0.5, 0.75),
    scale: fc.constantFrom('amplitude', 'density', 'power'),
    detrend: fc.constantFrom('mean', 'linear', 'none'),
    sampleRate: fc.constantFrom(1, 0.3, 48_000),
  })
  .map(({ padding, ...rest }) => ({
    ...rest,
    size: rest.segment + padding,
    taper: noise(rest.segment, 5).map((x) => 3 + x),
  }));

const largest = (values) => values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);

describe.each(variants)('$view on $backend', ({ backend, Type, bound }) => {
  test('each row, and their average, agree with the definition', () => {
    fc.assert(
      fc.property(settings, fc.nat(300), (options, more) => {
        const y = Type.from(noise(options.segment + more, more));
        const { rows, average, time } = periodograms(y, options);
        // A detrended segment of one or two samples is all rounding error.
        const tolerance = 8 * bound * largest(periodograms(y, { ...options, detrend: 'none' }).rows.flat());
        withGuards(() => {
          const got = spectrogram(y, { ...options, backend });
          expect([got.shape, got.data.constructor]).toEqual([[rows.length, average.length], Type]);
          expectClose(got.data, rows.flat(), tolerance);
          expectClose(got.time, time, 0);
          expect(got.frequency).toEqual(tabulate(average.length, (k) => (k * options.sampleRate) / options.size));
          expectClose(spectrum(y, { ...options, backend }).value, average, tolerance);
        });
      }),
    );
  });

  test('a signal of many tiles gives the spectrum of each segment', () => {
    const y = Type.from(noise(60_000));
    const { data, shape } = withGuards(() => spectrogram(y, { segment: 250, overlap: 0.2, backend }));
    expect(shape).toEqual([299, 126]);
    for (let i = 0; i < 299; i++) {
      expectClose(data.subarray(126 * i, 126 * i + 126), spectrum(y.subarray(200 * i, 200 * i + 250)).value, 2 * bound);
    }
  });

  test.each([
    ['amplitude', 20],
    ['power', 10],
    ['density', 10],
  ])('decibels of %s are %d·log10, over the whole range of numbers', (scale, factor) => {
    const reach = Type === Float32Array ? 120 : 1000;
    const base = Type.from(noise(64));
    const options = { segment: 64, overlap: 0, scale, backend };
    const plain = spectrogram(base, options).data;
    const exponents = [-reach + 20, -40, 0, 1, 30, reach];
    const y = Type.from(exponents.flatMap((exponent) => Array.from(base, (x) => x * 2 ** exponent)));
    const { data } = spectrogram(y, { ...options, decibels: true });
    for (const [i, exponent] of exponents.entries()) {
      const expected = Array.from(plain, (x) => factor * Math.log10(x) + 20 * exponent * Math.log10(2));
      expectClose(data.subarray(33 * i, 33 * i + 33), expected, bound * largest(expected));
    }
    expect(spectrogram(new Type(64), { ...options, decibels: true }).data).toEqual(new Type(33).fill(-Infinity));
  });

  test('a huge segment does not drown a tiny one', () => {
    const sizes = Type === Float32Array ? [3e38, 1e-35, 1] : [1.7e308, 1e-300, 1];
    const y = Type.from(sizes.flatMap((size) => [size, -size, size, -size]));
    const { data } = spectrogram(y, { segment: 4, overlap: 0, taper: 'none', backend });
    expectClose(
      sizes.map((size, i) => data[3 * i + 2] / size),
      [1, 1, 1],
      bound,
    );
  });

  test('a large offset leaves no trace in a long segment', () => {
    const small = Type.from(noise(2 ** 16), (x) => Math.round(64 * x) / 64);
    for (const detrend of ['mean', 'linear']) {
      const { value } = spectrum(small, { detrend });
      const { data } = spectrogram(
        small.map((x) => x + 1e5),
        { segment: small.length, detrend, backend },
      );
      expectClose(data, value, 20 * bound * largest(value));
    }
  });

  test("with missing: 'skip', a gap costs only its own segments", () => {
    const y = Type.from(noise(50_000));
    const options = { segment: 100, scale: 'power', missing: 'skip', backend };
    const { data } = spectrogram(y, options);
    const gapped = y.with(30_020, NaN);
    const expected = data.slice().fill(NaN, 599 * 51, 601 * 51);
    expect(spectrogram(gapped, options).data).toEqual(expected);
    const average = tabulate(
      51,
      (k) => expected.reduce((sum, x, at) => (at % 51 === k && x >= 0 ? sum + x : sum), 0) / 997,
    );
    expectClose(spectrum(gapped, options).value, average, 10 * bound * largest(average));
    expectRefusal(() => spectrum(gapped.with(30_021, -Infinity), options), RangeError, 'y[30021] is -Infinity');
  });

  test('out may overlap the samples, and is untouched by a refusal', () => {
    const y = Type.from(noise(40_000));
    const options = { segment: 64, overlap: 0, backend };
    const { data } = spectrogram(y, options);
    const out = new Type(data.length);
    expectRefusal(
      () => spectrogram(y.with(39_999, NaN), { ...options, out }),
      RangeError,
      'y[39999] is missing',
      "'skip'",
    );
    expect(largest(out)).toBe(0);
    const tail = y.subarray(y.length - data.length);
    expect(spectrogram(y, { ...options, out: tail }).data).toBe(tail);
    expect(tail).toEqual(data);
  });
});

test('plain and integer arrays give what doubles give', () => {
  const y = tabulate(20_000, (i) => (i * i) % 101);
  const options = { segment: 128, missing: 'skip' };
  expect(spectrogram(Int16Array.from(y), options)).toEqual(spectrogram(y, options));
  expect(spectrogram(Array.from(y).with(9000, null), options)).toEqual(spectrogram(y.with(9000, NaN), options));
});

test('working memory does not grow with the signal', () => {
  const reserve = vi.spyOn(Heap.prototype, 'reserve');
  const scratchFor = (length) => {
    spectrogram(new Float32Array(length), { segment: 256 });
    return reserve.mock.lastCall[0];
  };
  expect(scratchFor(1e6)).toBe(scratchFor(1e5));
  reserve.mockRestore();
});

const y = noise(32);

test.each([
  [() => spectrogram(y), TypeError, 'segment is required'],
  [() => spectrogram(y, { segment: 8, size: 7 }), RangeError, 'size must be at least the 8 samples'],
  [() => spectrogram(y, { segment: 8, taper: [1, 1] }), RangeError, 'taper must have one weight', 'got 2'],
  [() => spectrogram(y, { segment: 2, taper: [1, NaN] }), RangeError, 'taper[1]'],
  [() => spectrogram(y, { segment: 2, taper: [1, -1] }), RangeError, 'taper sums to 0'],
  [() => spectrogram(y, { segment: 2, taper: [0, 0], scale: 'density' }), RangeError, 'other than 0'],
  [() => spectrogram(y, { segment: 8, out: new Float64Array(3) }), RangeError, 'out must have length 35'],
  [() => spectrogram([1, 2, '3'], { segment: 2 }), TypeError, 'y[2]'],
  [() => spectrogram(new Array(1e7), { segment: 4096, overlap: 0.9999 }), RangeError, 'too large', 'overlap'],
])('bad call %# is refused', (call, errorClass, ...words) => expectRefusal(call, errorClass, ...words));
