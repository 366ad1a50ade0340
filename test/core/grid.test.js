import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import * as e from '../../src/index.js';
import { createPool } from '../../src/parallel/index.js';
import { expectRefusal } from '../support/expect.js';
import { backends, noise } from '../support/signals.js';

const pool = createPool({ threads: 2 });
afterAll(() => pool.close());

/** A view of noise, and the same values in row-major order. Both serve as real grids and as complex ones. */
const views = (rank) =>
  fc
    .record({
      shape: fc.array(fc.integer({ min: 3, max: 5 }), { minLength: rank, maxLength: rank }),
      stride: fc.array(fc.integer({ min: -6, max: 6 }), { minLength: rank, maxLength: rank }),
      name: fc.constantFrom('stride', 'strides'),
      Type: fc.constantFrom(Float64Array, Float32Array, Int16Array, Array),
    })
    .map(({ shape, stride, name, Type }) => {
      const [re, im] = [1, 2].map((seed) => Type.from(noise(150, seed), (value) => 100 * value));
      let indices = [75];
      shape.forEach((length, axis) => {
        indices = indices.flatMap((at) => Array.from({ length }, (_, i) => at + i * stride[axis]));
      });
      const [x, y] = [re, im].map((part) => Type.from(indices, (at) => part[at]));
      return [
        { data: re, re, im, shape, [name]: stride, offset: 75 },
        { data: x, re: x, im: y, shape },
      ];
    });

describe.each(backends)('a view on %s', (backend) => {
  const transforms = (...all) => all.map((transform) => (grid) => transform(grid, { backend }));
  const anyRank = [
    (grid) => e.smoothAxis(grid, { axis: 0, window: 3, derivative: 1, edges: 'valid', backend }),
    (grid) => pool.smoothAxis(grid, { axis: -1, window: 3, degree: 1, backend }),
    ...transforms(e.fftn, e.ifftn, e.rfftn, e.irfftn),
    e.fftShift,
    e.ifftShift,
  ];
  const rankTwo = [
    (grid) => e.smooth2d(grid, { window: 3, backend }),
    (grid) => pool.smooth2d(grid, { window: 3, backend }),
    (grid) => pool.fft2(grid, { backend }),
    (grid) => e.fourierSeries2d(grid, { backend }).evaluate(0.3, 0.6),
    ...transforms(e.fft2, e.ifft2, e.rfft2, e.irfft2),
  ];

  test.each([1, 2, 3])('of %i axes gives what its values give in row-major order', (rank) =>
    fc.assert(
      fc.asyncProperty(views(rank), async ([view, plain]) => {
        for (const call of rank === 2 ? [...anyRank, ...rankTwo] : anyRank) {
          expect(await call(view)).toEqual(await call(plain));
        }
      }),
      { numRuns: 20, seed: 1 },
    ),
  );

  test.each([{ offset: 1 }, { stride: [1, 3] }])('%j may lie under out', (layout) => {
    const view = { data: noise(10), shape: [3, 3], ...layout };
    const options = { axis: 0, window: 3, degree: 1, backend };
    const expected = e.smoothAxis(view, options);
    expect(e.smoothAxis(view, { ...options, out: view.data.subarray(0, 9) })).toEqual(expected);
  });
});

test('a view may be a run of its array, or empty', () => {
  expect(e.fftShift({ data: [9, 1, 2, 9], shape: [2], offset: 1 }).data).toEqual(Float64Array.of(2, 1));
  expect(e.fftShift({ data: [1], shape: [0, 2], stride: [1, 5], offset: 3 }).data).toHaveLength(0);
});

test.each([
  [{ stride: [16, 8] }, RangeError, 'stride [16, 8]', 'in elements', '0 to 24', '4 values'],
  [{ stride: [-2, 1] }, RangeError, 'offset 0', '-2 to 1'],
  [{ offset: 1 }, RangeError, 'offset 1', '1 to 4'],
  [{ offset: -1 }, RangeError, 'offset', '-1'],
  [{ strides: [2] }, RangeError, 'stride must have 2 axes'],
  [{ stride: [1, 0.5] }, RangeError, 'stride', 'whole'],
  [{ stride: 0 }, TypeError, 'stride must be an array'],
  [{ shape: [1e6, 1e6], stride: [0, 0] }, RangeError, 'too large'],
])('the layout %j is refused', (layout, ...refusal) => {
  const grid = { data: [1, 2, 3, 4], re: [1, 2, 3, 4], shape: [2, 2], ...layout };
  for (const transform of [e.rfft2, e.fft2, e.irfft2]) expectRefusal(() => transform(grid), ...refusal);
});

test('out must be row-major, and is left alone if it is not', () => {
  const z = { re: noise(4, 1), im: noise(4, 2), shape: [2, 2], stride: [1, 2] };
  expectRefusal(() => e.fft2(z, { out: z }), RangeError, 'out', 'stride');
  expectRefusal(() => e.rfft2({ ...z, data: z.re }, { out: z }), RangeError, 'out', 'stride');
  expectRefusal(() => e.irfft2(z, { out: { ...z, data: z.re } }), TypeError, 'out must be a Float64Array');
  expect(z.re).toEqual(noise(4, 1));
  z.stride = [2, 1];
  const expected = e.fft2(z);
  expect(e.fft2(z, { out: z })).toEqual(expected);
});

test('an iterable is told of Array.from', () => {
  const vector = { data: [{}], [Symbol.iterator]: () => [1, 2, 3].values() };
  const live = e.createSmoother({ window: 3 });
  for (const call of [(y) => e.smooth(y, { window: 3 }), (y) => live.process(y), e.rfft, e.spectrum, e.rfft2]) {
    expectRefusal(() => call(vector), TypeError, 'Array.from');
  }
  expectRefusal(() => e.findPeaks(new BigInt64Array(3)), TypeError, 'Array.from(values, Number)');
});

test('an axis option is told of the functions that have one', () => {
  expectRefusal(() => e.smooth([1, 2, 3], { window: 3, axis: 0 }), TypeError, 'axis', 'smoothAxis');
  expectRefusal(() => e.rfft([1, 2, 3], { axis: 0 }), TypeError, 'axis', 'rfftn');
});
