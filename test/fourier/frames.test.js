import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSpectrogram, istft, spectrogram, spectrum, stft } from '../../src/index.js';
import { noise, tabulate } from '../support/signals.js';
import { variants } from './support.js';

const RUNS = { seed: 25, numRuns: 60 };
const between = (min, max) => fc.integer({ min, max });
const worst = (got, wanted) => {
  expect(got.length).toBe(wanted.length);
  return wanted.reduce((most, value, i) => Math.max(most, Math.abs(value - got[i])), 0);
};

describe.each(variants)('$backend, $Type.name', ({ backend, Type, bound }) => {
  test('stft is the sum that defines it, and istft undoes it', () => {
    const cases = [between(1, 3000), between(1, 70), between(0, 69), between(0, 9), fc.boolean()];
    const property = fc.property(...cases, (n, segment, step, padding, isOwn) => {
      const hop = 1 + (step % (isOwn ? segment : Math.ceil(segment / 2)));
      const weights = tabulate(segment, (j) =>
        isOwn ? 3 + Math.sin(j) : segment > 1 ? Math.sin((Math.PI * j) / segment) ** 2 : 1,
      );
      const [y, size] = [Type.from(noise(n)), segment + padding];
      const frames = stft(y, { segment, hop, size, taper: isOwn ? weights : 'hann', backend });
      const [rows, bins] = frames.shape;
      expect(frames.shape).toEqual([Math.ceil(n / hop) + 1, (size >> 1) + 1]);
      for (const row of [0, rows >> 1, rows - 1]) {
        const term = (j) => weights[j] * (y[row * hop - (segment >> 1) + j] ?? 0);
        const sums = (wave) =>
          tabulate(bins, (k) =>
            weights.reduce((sum, _, j) => sum + term(j) * wave((-2 * Math.PI * ((j * k) % size)) / size), 0),
          );
        expect(worst(frames.re.subarray(row * bins, (row + 1) * bins), sums(Math.cos))).toBeLessThan(100 * bound);
        expect(worst(frames.im.subarray(row * bins, (row + 1) * bins), sums(Math.sin))).toBeLessThan(100 * bound);
      }
      expect(worst(istft(structuredClone(frames), { backend }), y)).toBeLessThan(20 * bound);
    });
    fc.assert(property, RUNS);
  });

  test('istft of edited frames is their least-squares signal', () => {
    // The frames hold [·, 1], [1, 2] and [2, ·] times the taper. Without the middle one, a sample keeps w² / (1 + 4) of itself.
    const frames = stft(Type.of(1, 2), { segment: 2, hop: 1, taper: [1, 2], backend });
    const edited = { ...frames, re: frames.re.slice().fill(0, 2, 4) };
    expect(worst(istft(edited, { backend }), [4 / 5, 2 / 5])).toBeLessThan(bound);
  });

  test('a missing sample spoils only the frames that hold it', () => {
    const frames = stft(Type.from(noise(400)).fill(Number.NaN, 100, 101), { segment: 32, backend });
    expect([frames.re.findIndex(Number.isNaN), frames.re.filter(Number.isNaN).length]).toEqual([6 * 17, 2 * 17]);
    const y = istft(frames, { backend });
    expect([y.findIndex(Number.isNaN), y.filter(Number.isNaN).length]).toEqual([80, 48]);
  });

  test('out may share memory with the input', () => {
    const y = Type.from(noise(20_000));
    const [re, im] = [0, 1].map(() => new Type(2501 * 9));
    re.set(y);
    const frames = stft(re.subarray(0, y.length), { segment: 16, out: { re, im }, backend });
    expect(frames.re).toBe(re);
    expect(worst(istft(frames, { out: re.subarray(-y.length), backend }), y)).toBeLessThan(20 * bound);
  });

  test('a live spectrogram equals the whole one, however it is cut', () => {
    const lengths = fc.array(fc.oneof(between(0, 9), between(0, 5000)), { maxLength: 8 });
    const property = fc.property(
      between(1, 200),
      between(1, 300),
      lengths,
      fc.boolean(),
      (segment, hop, cuts, hasOut) => {
        const options = { segment, hop: hop + (segment >> 3), sampleRate: 7, missing: 'skip', backend };
        const y = Type.from(noise(cuts.reduce((a, b) => a + b, segment))).fill(Number.NaN, 300, 301);
        const [live, whole, got] = [createSpectrogram(options), spectrogram(y, options), { data: [], time: [] }];
        const out = hasOut ? new Type(whole.data.length) : undefined;
        live.process(Type.from(noise(segment + 3)));
        live.reset();
        let at = 0;
        for (const length of [...cuts, segment]) {
          const rows = live.process(y.subarray(at, at + length), out);
          expect(rows.shape).toEqual([rows.time.length, live.frequency.length]);
          for (const key of ['data', 'time']) for (const value of rows[key]) got[key].push(value);
          at += length;
        }
        expect(whole.data.findIndex((value, i) => !Object.is(value, got.data[i]))).toBe(-1);
        expect([got.data.length, got.time]).toEqual([whole.data.length, [...whole.time]]);
      },
    );
    fc.assert(property, RUNS);
  });
});

test('a refused chunk leaves a live spectrogram as it was', () => {
  const [y, live] = [noise(40), createSpectrogram({ segment: 16 })];
  live.process(y.subarray(0, 10));
  expect(() => live.process([...y, null])).toThrow(/chunk\[40\] is missing.*skip/);
  expect(() => live.process([1, Infinity])).toThrow(/chunk\[1\] is Infinity/);
  expect(() => live.process(y, new Float64Array(9))).toThrow(/out must have room for 5 rows/);
  expect(() => live.process(y, new Float32Array(99))).toThrow(TypeError);
  expect(live.process(y.subarray(10)).data).toEqual(spectrogram(y, { segment: 16 }).data);
});

test("a live spectrogram's memory does not grow", () => {
  for (const hop of [8, 50_000]) {
    const live = createSpectrogram({ segment: 16, hop });
    const { cells } = live.history;
    for (const length of [3, 200_000, 40_000]) live.process(new Float32Array(length));
    expect(live.history.cells).toBe(cells);
    expect(cells.length).toBeLessThan(5000);
  }
});

test('chunks may change their precision', () => {
  const [y, live] = [
    noise(40).map((value, i) => (i < 10 ? Math.fround(value) : value)),
    createSpectrogram({ segment: 16 }),
  ];
  live.process(Float32Array.from(y.subarray(0, 10)));
  expect(live.process(y.subarray(10)).data).toEqual(spectrogram(y, { segment: 16 }).data);
});

test('hop stands for overlap', () => {
  const y = noise(500);
  expect(spectrum(y, { segment: 100, hop: 25 })).toEqual(spectrum(y, { segment: 100, overlap: 0.75 }));
  expect(() => spectrum(y, { segment: 100, hop: 25, overlap: 0.75 })).toThrow(/hop and overlap.*only one/);
  expect(() => spectrogram(y, { segment: 100, hop: 0.5 })).toThrow(/hop must be an integer/);
});

test('bad frames are refused', () => {
  const y = noise(100);
  const frames = stft(y, { segment: 16 });
  for (const options of [{ hop: 16 }, { hop: 16, taper: 'blackman' }, { hop: 17, taper: 'none' }]) {
    expect(() => istft(stft(y, { segment: 16, ...options }))).toThrow(/leaves sample 8 out.*smaller hop/);
  }
  expect(() => istft(stft(y, { segment: 4, hop: 1, taper: [0, 0, 0, 1] }))).toThrow(/leaves sample 0 out/);
  expect(() => istft({ ...frames, im: frames.im.subarray(1) })).toThrow(/frames.im must have 126 values/);
  expect(() => istft({ ...frames, shape: [9, 14] })).toThrow(/frames.shape must be \[14, 9\]/);
  expect(() => istft({ re: frames.re, im: frames.im })).toThrow(/frames has no shape, length/);
  expect(() => istft(frames, { out: new Float64Array(99) })).toThrow(/out must have length 100/);
  expect(() => stft(y, { segment: 16, out: frames.re })).toThrow(/out must be { re, im }/);
  expect(() => stft(y, { segment: 16, out: { re: frames.re, im: frames.re } })).toThrow(/overlap/);
});
