import { afterEach, describe, expect, test, vi } from 'vitest';
import { fourierEngines } from '../../src/backend/fourier.js';
import { Heap } from '../../src/backend/heap.js';
import { RESIDENT_BYTES } from '../../src/backend/private-heap.js';
import { Scratch } from '../../src/backend/scratch.js';
import { withPlans } from '../../src/fourier/engine/load.js';
import {
  createWorkspace,
  fft,
  fft2,
  fftn,
  fftShift,
  filon,
  fourierCoefficient,
  fourierSeries,
  fourierSeries2d,
  ifft,
  irfft,
  irfftn,
  rfft,
  rfft2,
  rfftn,
  spectrogram,
  spectrum,
} from '../../src/index.js';
import { expectRefusal } from '../support/expect.js';
import { backends } from '../support/signals.js';
import { dft } from './reference.js';
import { cast, complexNoise, expectAccurate, variants } from './support.js';

afterEach(() => vi.restoreAllMocks());

describe.each(variants)('a workspace of $view on $backend', ({ backend, Type, view }) => {
  /** Views of these lengths, each between two guards, and a check that the guards are as they were. */
  function guarded(...lengths) {
    const space = createWorkspace(8 * lengths.reduce((total, length) => total + length + 1, 1));
    const guards = [space[view](1).fill(7)];
    const views = lengths.map((length) => {
      const values = space[view](length);
      guards.push(space[view](1).fill(7));
      return values;
    });
    return { views, expectIntact: () => expect(guards.map(([guard]) => guard)).toEqual(guards.map(() => 7)) };
  }

  test('gives the results of ordinary arrays, also in place, and touches nothing else', () => {
    for (const size of [1, 2, 3, 4, 5, 6, 9, 15, 16, 18, 30, 64, 77, 100, 256, 257, 262, 263, 1024]) {
      const bins = (size >> 1) + 1;
      const { views, expectIntact } = guarded(size, size, size, size, bins, bins);
      const [z, out, half] = [0, 2, 4].map((i) => ({ re: views[i], im: views[i + 1] }));
      const given = cast(Type, complexNoise(size));
      z.re.set(given.re);
      z.im.set(given.im);
      expect(fft(z, { out, backend })).toEqual(fft(given, { backend }));
      expect(ifft({ re: z.re }, { out, backend })).toEqual(ifft({ re: given.re }, { backend }));
      const spectrum = rfft(z.re, { out: half, backend });
      expect(spectrum).toEqual(rfft(given.re, { backend }));
      expect(irfft(spectrum, { out: out.re, backend })).toEqual(irfft(spectrum, { backend }));
      expect(z).toEqual(given);
      if (size % 2 === 0) {
        const expected = ifft({ interleaved: given.im }, { backend });
        expect(ifft({ interleaved: z.im }, { out: { interleaved: z.im }, backend })).toEqual(expected);
        z.im.set(given.im);
      }
      expect(fft(z, { out: z, backend })).toEqual(fft(given, { backend }));
      z.re.set(given.re);
      expect(rfft(z.re, { out: { re: z.re.subarray(0, bins), im: half.im }, backend })).toEqual(
        rfft(given.re, { backend }),
      );
      expectIntact();
    }
  });

  test("runs the kernels on the caller's own views", () => {
    const [re, im] = guarded(1024, 1024).views;
    const reserve = vi.spyOn(Heap.prototype, 'reserve');
    fft({ re, im }, { out: { re, im }, backend });
    fft({ interleaved: re }, { out: { interleaved: im }, backend });
    fft2({ re, im, shape: [32, 32] }, { out: { re, im }, backend });
    expect([...new Set(reserve.mock.contexts)].map((heap) => heap.f64.buffer === re.buffer)).toEqual([true]);
  });

  test('copies instead when a plan outgrows its scratch space, or an array is of another type', () => {
    const size = 65_539;
    const [re] = guarded(size).views;
    re.set(complexNoise(size).re);
    const bins = { re: re.subarray(0, 32_770), im: re.subarray(32_769), size };
    const expected = irfft(bins, { backend });
    expectAccurate({ re: irfft(bins, { out: re, backend }) }, { re: expected }, 0);

    const space = createWorkspace(64);
    const out = { re: space.float64(2), im: space.float64(2) };
    const z = { re: space.float32(2).fill(1), im: space.float64(2).fill(3) };
    expect(fft(z, { out, backend })).toEqual({ re: Float64Array.of(2, 0), im: Float64Array.of(6, 0) });
  });
});

test('10,000 different lengths leave memory bounded, and plans right', () => {
  const y = new Float32Array(10_000);
  for (let size = 1; size <= y.length; size++) rfft(y.subarray(0, size));
  expect(fourierEngines.borrow('auto', new Scratch(), ({ heap }) => heap.limit)).toBeLessThanOrEqual(RESIDENT_BYTES);
  const z = complexNoise(263);
  expectAccurate(fft(z), dft(z), 2e-15);
});

test.each(backends)('a long transform and its inverse do not evict each other on %s', (backend) => {
  const load = (form) =>
    withPlans([{ form, size: 2 ** 21, width: 8, batch: 1 }], backend, new Scratch(), ([plan]) => plan);
  load('real');
  load('hermitian');
  const loaded = [load('real'), load('hermitian')];
  expect([load('real') === loaded[0], load('hermitian') === loaded[1]]).toEqual([true, true]);
});

test('nor do two huge plans in a heap that one of them only just fits', () => {
  const load = (form, width) =>
    withPlans([{ form, size: 2 ** 22, width, batch: 1 }], 'wasm', new Scratch(), ([plan]) => plan);
  load('complex', 4);
  const round = () => [load('complex', 8).heap, load('real', 8).heap.evictions];
  round();
  round();
  const [[heap, evictions], [later, laterEvictions]] = [round(), round()];
  expect([later === heap, laterEvictions]).toEqual([true, evictions]);
});

/** Every function that takes samples, with the options that it needs. */
const CALLS = [
  (y, options) => fft({ re: y, im: y }, { size: 3000, ...options }),
  (y, options) => ifft({ interleaved: y }, options),
  (y, options) => rfft(y, options),
  (y, options) => irfft({ re: y }, { size: 100, ...options }),
  (y, options) => fftn({ re: y, shape: [200, 100] }, options),
  (y, options) => rfftn({ data: y, shape: [200, 100] }, options),
  (y, options) => irfftn({ re: y, shape: [200, 100] }, { size: 90, ...options }),
  (y, options) => fftShift(y, options),
  (y, options) => spectrum(y, { segment: 64, ...options }),
  (y, options) => spectrogram(y, { segment: 64, ...options }),
  (y, options) => filon(y, { from: 0, to: 1, omega: 3, ...options }),
  (y, options) => fourierCoefficient(y, 3, options),
  (y, options) => fourierSeries(y, { endpoint: true, ...options }).a,
  (y, options) => fourierSeries2d({ data: y, shape: [200, 100] }, options).coefficient(1, 1),
];

test('no element of a plain array is read before the options are checked', () => {
  const y = Object.defineProperty(new Array(20_000), 0, { get: () => expect.fail('an element was read') });
  for (const call of CALLS.filter((each) => !`${each}`.includes('fftShift'))) {
    expectRefusal(() => call(y, { backend: 'gpu' }), RangeError, "'gpu'");
  }
});

test('a subclass with a constructor of its own is read and written as any other array', () => {
  class Track extends Float64Array {
    constructor(values) {
      super(values.length);
      this.set(values);
    }
  }
  const y = complexNoise(20_000).re;
  for (const call of CALLS) expect(call(new Track(y))).toEqual(call(y));
  const out = { re: new Track(y), im: new Track(y) };
  const z = { re: y, shape: [200, 100] };
  expect(fftn(z, { out }).im).toBe(out.im);
  expectAccurate(out, fftn(z), 0);
  expect(irfftn(z, { size: 100, out: out.re }).data).toBe(out.re);
  expect(irfft({ re: y }, { size: y.length, out: out.re })).toBe(out.re);
});

test('a length past the limit is refused before anything is allocated', () => {
  const long = new Uint8Array(2 ** 24 + 1);
  const sparse = new Array(2 ** 32 - 1);
  const reserve = vi.spyOn(Heap.prototype, 'reserve');
  const before = process.memoryUsage().arrayBuffers;
  for (const call of [
    () => fft({ re: long }),
    () => ifft({ re: sparse, im: sparse }),
    () => rfft(long),
    () => irfft({ re: [1, 2] }, { size: long.length }),
    () => irfft({ re: long.subarray(0, 2 ** 23 + 2) }),
    () => fft2({ re: long, shape: [1, long.length] }),
    () => rfft2({ data: long, shape: [long.length, 1] }),
    () => fourierSeries(sparse),
    () => spectrum(sparse),
  ]) {
    expectRefusal(call, RangeError, '16777216');
  }
  expect(reserve).not.toHaveBeenCalled();
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 20);
});
