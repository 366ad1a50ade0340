import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { fft2, smooth, smooth2d, smoothAxis } from '../../src/index.js';
import { createPool } from '../../src/parallel/index.js';
import { EDGES } from '../support/arbitraries.js';
import { expectClose } from '../support/expect.js';
import { expectSmoothed } from '../support/reference.js';
import { backends, noise, positions, weightings, withGaps } from '../support/signals.js';

const pool = createPool({ threads: 3 });
afterAll(() => pool.close());

const ALL_EDGES = [...EDGES, 'valid'];

/** Copies of the arrays in one new workspace of the pool. */
function resident(...arrays) {
  const space = pool.workspace(arrays.reduce((bytes, array) => bytes + 8 * array.length, 0));
  return arrays.map((array) => {
    const view = space[array instanceof Float32Array ? 'float32' : 'float64'](array.length);
    view.set(array);
    return view;
  });
}

describe.each(backends)('a pool on %s', (backend) => {
  const y = noise(150_001);

  test('is exact least squares at the seams between threads', async () => {
    const options = { window: 301, degree: 3, derivative: 1, step: -0.5, backend };
    const [input, out] = resident(y, y);
    expect(await pool.smooth(input, { ...options, out })).toBe(out);
    expectSmoothed(out, y, options, [0, 49_999, 50_000, 50_001, 99_999, 100_000, 100_001, 150_000]);
    expect(pool).toMatchObject({ mode: 'threads', reason: undefined, threads: 3 });
  });

  test('smooths as one thread does, wherever the arrays lie', () =>
    fc.assert(
      fc.asyncProperty(
        fc.record({
          window: fc.constantFrom(4, 31, 5001, 70_001),
          edges: fc.constantFrom(...ALL_EDGES),
          missing: fc.constantFrom('propagate', 'skip'),
          backend: fc.constant(backend),
        }),
        fc.constantFrom(Float64Array, Float32Array),
        fc.constantFrom('ordinary', 'resident', 'in place', 'ordinary in place'),
        async (options, Type, place) => {
          const signal = Type.from(withGaps(y, 1e-5));
          const expected = smooth(signal, options);
          const [input, other] = place.startsWith('ordinary') ? [signal.slice()] : resident(signal, expected);
          const out = place.endsWith('in place') ? input.subarray(0, expected.length) : other?.fill(9);
          const result = await pool.smooth(input, { ...options, out });
          expect(result).toBeInstanceOf(Type);
          expectClose(result, expected, Type === Float32Array ? 1e-6 : 1e-11);
        },
      ),
      { numRuns: 25 },
    ));

  test.each([
    ['skip', 'none', 'fit', Float64Array],
    ['skip', 'henderson', 'valid', Float32Array],
    ['split', 'henderson', 'fit', Float64Array],
    ['split', 'none', 'mirror', Float64Array],
    ['split', 'none', 'wrap', Float32Array],
  ])(
    "fits with weights, missing '%s', taper '%s' and edges '%s' across those seams",
    async (missing, taper, edges, Type) => {
      const signal = Type.from(withGaps(y, 0.02));
      const uneven = { x: positions('jittered', y.length, 1, 0, -1), weights: weightings('small', y.length) };
      const options = { window: 31, missing, taper, edges, backend, ...(!EDGES.slice(1).includes(edges) && uneven) };
      const expected = smooth(signal, options);
      const [input] = resident(signal);
      const inPlace = await pool.smooth(input, { ...options, out: input.subarray(0, expected.length) });
      const grid = await pool.smoothAxis({ data: signal, shape: [y.length, 1] }, { ...options, axis: 0 });
      for (const result of [inPlace, grid.data]) expectClose(result, expected, Type === Float32Array ? 2e-6 : 1e-7);
    },
  );

  test.each([
    [[50_000, 2], 0],
    [[2, 50_000], 1],
    [[2, 30_000, 2], 1],
    [[12, 10_000], 0],
    [[2, 12, 5001], 1],
    [[400, 301], -1],
    [[0, 20], 1],
  ])('smooths a grid of %j along axis %i', async (shape, axis) => {
    const data = y.subarray(
      0,
      shape.reduce((a, b) => a * b),
    );
    for (const edges of ['fit', 'valid', 'wrap']) {
      const options = { axis, window: 11, edges, backend };
      const expected = smoothAxis({ data, shape }, options);
      const [input, out] = resident(data, new Float64Array(expected.data.length));
      for (const result of [
        await pool.smoothAxis({ data, shape }, options),
        await pool.smoothAxis({ data: input, shape }, { ...options, out }),
      ]) {
        expect(result.shape).toEqual(expected.shape);
        expectClose(result.data, expected.data, 1e-12);
      }
    }
  });

  test.each(ALL_EDGES)('fits a surface with edges %s', async (edges) => {
    const grid = { data: y.subarray(0, 120_000), shape: [400, 300] };
    const options = { window: [21, 9], degree: 3, derivative: [1, 0], edges, backend };
    const expected = smooth2d(grid, options);
    const [data] = resident(grid.data);
    const out = data.subarray(0, expected.data.length);
    for (const result of [
      await pool.smooth2d(grid, options),
      await pool.smooth2d({ ...grid, data }, { ...options, out }),
    ]) {
      expect(result.shape).toEqual(expected.shape);
      expectClose(result.data, expected.data, 1e-12);
    }
  });

  test.each([Float64Array, Float32Array])('transforms a grid of %o', async (Type) => {
    const shape = [300, 337];
    const [re, im] = [1, 2].map((seed) => Type.from(noise(300 * 337, seed)));
    const options = { norm: 'ortho', backend };
    const [x, z] = resident(re, im);
    for (const [expected, result] of [
      [fft2({ re, shape }, options), await pool.fft2({ re, shape }, options)],
      [
        fft2({ re, im, shape }, options),
        await pool.fft2({ re: x, im: z, shape }, { ...options, out: { re: x, im: z } }),
      ],
    ]) {
      expect(result.shape).toEqual(shape);
      expectClose(result.re, expected.re, 0);
      expectClose(result.im, expected.im, 0);
    }
  });
});

test('takes plain and integer arrays, and gives ordinary ones that later jobs leave alone', async () => {
  const first = await pool.smooth([0, 0, 35, 0, 0], { window: 5 });
  expectClose(await pool.smooth(Int16Array.of(0, 0, 70, 0, 0), { window: 5 }), [-6, 24, 34, 24, -6], 1e-13);
  expectClose(first, [-3, 12, 17, 12, -3], 1e-13);
  expect(first.buffer).toBeInstanceOf(ArrayBuffer);
});

test('keeps x apart from an out that is the same array, and names a bad position', async () => {
  const [y, x] = resident(noise(150_001), positions('jittered', 150_001));
  const expected = smooth(y, { window: 31, x });
  expectClose(await pool.smooth(y, { window: 31, x, out: x }), expected, 1e-7);
  await expect(pool.smooth([1, 2, 3], { window: 3, x: [0, 2, 1] })).rejects.toThrow('x[2]');
});

test('keeps many jobs apart, each with its input as it was at the call', async () => {
  const y = new Float64Array(70_000);
  const jobs = Array.from({ length: 20 }, (_, level) => pool.smooth(y.fill(level), { window: 5 + level }));
  for (const [level, result] of (await Promise.all(jobs)).entries()) expectClose(result, y.fill(level), 1e-11);
});

test('lets the caller work in a workspace while the threads do', async () => {
  const y = noise(400_000);
  const [input, theirs, ours] = resident(y, y, y);
  const job = pool.smooth(input, { window: 1001, out: theirs });
  expectClose(smooth(input, { window: 51, out: ours }), smooth(y, { window: 51 }), 0);
  expectClose(await job, smooth(y, { window: 1001 }), 1e-11);
});
