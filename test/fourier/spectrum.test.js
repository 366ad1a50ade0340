import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { spectrum } from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { backends, noise, tabulate } from '../support/signals.js';

const TAPERS = ['hann', 'hamming', 'blackman', 'flattop', 'none'];
const squares = tabulate(20, (i) => (i * i) % 7);

// scipy.signal.welch(arange(20)**2 % 7, fs=2, …) in SciPy 1.17.
const WELCH = [
  [{ segment: 8 }, [0.426930014315, 1.945976130198, 3.001787217451, 2.274714406271, 0.401348304703]],
  [
    { segment: 7, taper: 'hamming', detrend: 'linear' },
    [0.354797569033, 2.138957570964, 3.049983716519, 1.209777338054],
  ],
  [
    { segment: 6, taper: 'blackman', detrend: 'none', overlap: 0 },
    [8.61380134238, 8.49680820019, 2.779145691982, 0.745121106004],
  ],
  [
    { segment: 8, taper: 'flattop', overlap: 0.75 },
    [1.053867961888, 2.146494847278, 2.129618845561, 1.983182455355, 0.953644001875],
  ],
];

describe.each(backends)('on %s', (backend) => {
  test.each(WELCH)('the density is that of SciPy with %o', (options, expected) => {
    const { frequency, value } = spectrum(squares, { ...options, sampleRate: 2, scale: 'density', backend });
    expectClose(value, expected, 1e-11);
    const frequencies = expected.map((_, k) => (2 * k) / options.segment);
    expectClose(frequency, frequencies, 0);
  });

  test.each(TAPERS)('a cosine on a bin reads its amplitude with taper %s', (taper) => {
    const y = tabulate(600, (i) => 10 + 3 * Math.cos((2 * Math.PI * 5 * i) / 60 + 1));
    for (const segment of [600, 120]) {
      const { frequency, value } = spectrum(y, { sampleRate: 60, taper, segment, backend });
      expectClose([frequency[segment / 12], value[segment / 12]], [5, 3], 1e-13);
    }
  });

  test('padding finds a pulse between bins, at its full amplitude', () => {
    const y = tabulate(150, (i) => 100 + 2 * Math.cos((2 * Math.PI * 1.3 * i) / 30));
    const { frequency, value } = spectrum(y, { sampleRate: 30, size: 1200, backend });
    const peak = value.indexOf(Math.max(...value));
    expectClose([frequency[peak], value[peak]], [1.3, 2], 0.002);
  });

  test('segments of very different sizes are averaged in either order', () => {
    const [tiny, huge] = [1e-200, 1e200].map((size) => [size, -size]);
    for (const y of [
      [...tiny, ...huge],
      [...huge, ...tiny],
    ]) {
      expectClose(
        spectrum(y, { segment: 2, overlap: 0, taper: 'none', backend }).value,
        [0, 1e200 * Math.SQRT1_2],
        1e185,
      );
    }
  });

  test('bin 0 and the Nyquist bin are not doubled, but the last bin of an odd length is', () => {
    const plain = { taper: 'none', detrend: 'none', backend };
    expectClose(spectrum([3, 1, 3, 1], plain).value, [2, 0, 1], 1e-15);
    const odd = tabulate(5, (i) => 2 + Math.cos((4 * Math.PI * i) / 5));
    expectClose(spectrum(odd, plain).value, [2, 0, 1], 1e-15);
    expectClose(spectrum([-4], { detrend: 'none', backend }).value, [4], 0);
  });

  test('the density adds up to the mean square', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), (n) => {
        const y = noise(n, n);
        const { value } = spectrum(y, { sampleRate: 8, scale: 'density', taper: 'none', detrend: 'none', backend });
        const total = (values) => values.reduce((sum, x) => sum + x);
        expectClose([(total(value) * 8) / n], [total(y.map((x) => x * x)) / n], 1e-14);
      }),
    );
  });

  test('a large offset or trend leaves no trace', () => {
    const { value } = spectrum(squares, { detrend: 'linear', backend });
    const tilted = squares.map((x, i) => x + 1e12 + 5 * i);
    expectClose(spectrum(tilted, { detrend: 'linear', backend }).value, value, 1e-13);
  });

  test.each([0, 1e-300, 1e300, 1.7e308])('an amplitude of %d neither overflows nor vanishes', (size) => {
    expectClose(spectrum([size, -size, size, -size], { taper: 'none', backend }).value, [0, 0, size], size * 1e-15);
  });

  test('Float32Array gives the same values, rounded once', () => {
    const { frequency, value } = spectrum(squares, { backend });
    expect(spectrum(Float32Array.from(squares), { backend })).toEqual({
      frequency: Float32Array.from(frequency),
      value: Float32Array.from(value),
    });
  });
});

test.each([
  [() => spectrum([1, NaN, 3], { missing: 'skip', segment: 2 }), RangeError, 'every segment'],
  [() => spectrum([]), RangeError, 'at least 1'],
  [() => spectrum([1, NaN, 3]), RangeError, 'y[1] is missing'],
  [() => spectrum(squares, { segment: 21, overlap: 1, sampleRate: 0 }), RangeError, 'to 20', 'overlap', 'sampleRate'],
  [
    () => spectrum(squares, { fs: 2, nperseg: 8, window: 'hann' }),
    TypeError,
    'use sampleRate',
    'use segment',
    'use taper',
  ],
  [() => spectrum(squares, { taper: 'kaiser' }), RangeError, "'flattop'"],
])('bad call %# is refused', (call, errorClass, ...words) => expectRefusal(call, errorClass, ...words));
