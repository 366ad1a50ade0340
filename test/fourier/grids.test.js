import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Check } from '../../src/core/check.js';
import { transformAxis } from '../../src/fourier/engine/axis.js';
import { axisTransforms } from '../../src/fourier/engine/grid.js';
import { readComplexGridJob } from '../../src/fourier/transforms/grids.js';
import {
  createWorkspace,
  fft2,
  fftn,
  fftShift,
  ifft2,
  ifftn,
  ifftShift,
  irfft2,
  irfftn,
  rfft2,
  rfftn,
} from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { tabulate } from '../support/signals.js';
import { dft2, dftAlong } from './reference.js';
import { cast, complexNoise, expectAccurate, variants } from './support.js';

const shapes = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 40 }));
const problems = fc
  .array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 })
  .chain((shape) => fc.tuple(fc.constant(shape), fc.shuffledSubarray([...shape.keys()], { minLength: 1 })));
const gridOf = (Type, shape) => ({ ...cast(Type, complexNoise(shape.reduce((a, b) => a * b))), shape });

describe.each(variants)('$view on $backend', ({ backend, Type, view, bound }) => {
  test('all four transforms agree with the definition', () => {
    const agrees = (shape) => {
      const z = gridOf(Type, shape);
      const [rows, size] = shape;
      const columns = Array.from({ length: (size >> 1) + 1 }, (_, k) => k);
      const [full, half] = [dft2(z), dft2({ re: z.re, shape }, columns)];
      expectAccurate(fft2(z, { backend }), full, bound);
      expectAccurate(ifft2({ ...cast(Type, full), shape }, { backend }), z, bound);
      const bins = rfft2({ data: z.re, shape }, { backend });
      expectAccurate(bins, half, bound);
      expect([bins.shape, bins.size]).toEqual([[rows, columns.length], size]);
      const back = irfft2({ ...bins, ...cast(Type, half) }, { backend });
      expectAccurate({ re: back.data }, { re: z.re }, bound);
      expect([back.shape, back.data.constructor]).toEqual([shape, Type]);
    };
    fc.assert(fc.property(shapes, agrees), { examples: [[[1, 1]], [[263, 3]], [[2, 262]], [[96, 128]]] });
  });

  function agreesAlong([shape, axes]) {
    const z = gridOf(Type, shape);
    const [full, half] = [dftAlong(z, axes), dftAlong({ re: z.re, shape }, axes, true)];
    const options = { axes, backend };
    const label = `[${shape}] along ${axes}`;
    withGuards(() => {
      expectAccurate(fftn(z, options), full, bound, label);
      expectAccurate(ifftn({ ...cast(Type, full), shape }, options), z, bound, label);
      const bins = rfftn({ data: z.re, shape }, options);
      expectAccurate(bins, half, bound, label);
      expect([bins.shape, bins.size]).toEqual([half.shape, shape.at(axes.at(-1))]);
      const back = irfftn({ ...bins, ...cast(Type, half) }, options);
      expectAccurate({ re: back.data }, { re: z.re }, bound, label);
      expect(back.shape).toEqual(shape);
    });
  }

  test('any axes of any shape agree with the definition', () => fc.assert(fc.property(problems, agreesAlong)));

  test('so does every length, as rows and as columns, in any number', () => {
    for (const size of [...tabulate(70, (i) => i + 1), 100, 127, 128, 131, 256]) {
      const count = [2, 3, 5, 19, 70][size % 5];
      agreesAlong([[count, size], [-1]]);
      agreesAlong([[size, count], [0]]);
    }
    for (const shape of [
      [3, 8, 700],
      [1500, 4, 2],
      [2, 1029, 3],
      [700, 6, 1],
    ])
      agreesAlong([shape, [1]]);
  });

  test('a workspace gives the same numbers along any axes, and nothing else in it changes', () => {
    const space = createWorkspace(2 ** 21);
    const memory = space[view](2 ** 18);
    const larger = [
      [[3, 300, 70], [1]],
      [[64, 512], [0]],
      [[700, 12], [1]],
      [
        [9, 131, 5],
        [2, 1],
      ],
    ];
    const same = ([shape, axes]) => {
      const z = gridOf(Type, shape);
      let end = 0;
      const copy = (part) => {
        memory.set([7], end);
        memory.set(part, end + 1);
        end += part.length + 1;
        return memory.subarray(end - part.length, end);
      };
      for (const [transform, input] of [
        [ifftn, z],
        [rfftn, { data: z.re, shape }],
        [irfftn, { ...z, size: 2 * shape.at(axes.at(-1)) - 1 }],
      ]) {
        const { re, im, data } = transform(input, { axes, backend });
        end = 0;
        const inside = input.data ? { shape, data: copy(z.re) } : { ...input, re: copy(z.re), im: copy(z.im) };
        const parts = (data ? [data] : [re, im]).map(copy);
        memory[end] = 7;
        const expected = memory.slice(0, end + 1);
        for (const part of parts) part.fill(NaN);
        withGuards(() => transform(inside, { axes, backend, out: data ? parts[0] : { re: parts[0], im: parts[1] } }));
        expectClose(memory.subarray(0, end + 1), expected, 0);
      }
    };
    fc.assert(fc.property(problems, same), { examples: larger.map((each) => [each]) });
  });

  test('a missing sample stays in its own line', () => {
    for (const size of [5, 8, 64]) {
      const data = new Type(9 * size).fill(1).fill(NaN, 2 * size, 2 * size + 1);
      const { re } = rfftn({ data, shape: [9, size] }, { axes: [1], backend });
      expect(Array.from(re, Number.isNaN)).toEqual(Array.from(re, (_, at) => Math.floor(at / ((size >> 1) + 1)) === 2));
    }
  });

  test('the 2-D functions give the same numbers', () => {
    const z = gridOf(Type, [12, 34]);
    expect(fftn(z, { backend })).toEqual(fft2(z, { backend }));
    expect(irfftn(z, { size: 9, backend })).toEqual(irfft2(z, { size: 9, backend }));
  });

  test('norm counts only the axes that are transformed', () => {
    const ones = { re: new Type(36).fill(1), shape: [4, 9] };
    expectClose([fftn(ones, { axes: [0], norm: 'ortho', backend }).re[0]], [2], 2 * bound);
  });

  test('norm counts every point of the grid', () => {
    const ones = { re: new Type(36).fill(1), shape: [4, 9] };
    const bins = rfft2({ data: ones.re, shape: ones.shape }, { norm: 'forward', backend });
    expectClose([bins.re[0], fft2(ones, { norm: 'ortho', backend }).re[0]], [1, 6], 6 * bound);
    expectClose(irfft2(bins, { norm: 'forward', backend }).data, ones.re, bound);
    expectClose(ifft2(ones, { backend }).re, [1, ...Array(35).fill(0)], bound);
  });

  test.each([
    ['ordinary arrays', (length) => new Type(length)],
    ['a workspace', (length) => createWorkspace(8 * length)[view](length)],
  ])('out may overlap the input in any way, in %s', (_, allocate) => {
    // More rows than are copied in at once.
    const shape = [70, 66];
    const [count, bins] = [70 * 66, 70 * 34];
    const memory = allocate(3 * count);
    const cut = (from, length) => memory.subarray(from, from + length);
    for (const at of [0, 1, count / 2, count]) {
      for (const [transform, input, out] of [
        [fft2, { re: cut(0, count), im: cut(count, count), shape }, { re: cut(at, count), im: cut(at + count, count) }],
        [ifft2, { re: cut(count, count), shape }, { re: cut(at + count, count), im: cut(at, count) }],
        [rfft2, { data: cut(0, count), shape }, { re: cut(at, bins), im: cut(at + bins, bins) }],
        [
          (z, options) => irfftn(z, { ...options, axes: [1] }),
          { re: cut(0, bins), im: cut(bins, bins), shape: [70, 34] },
          cut(at, count),
        ],
        [
          (z, options) => fftn(z, { ...options, axes: [1] }),
          { re: cut(0, count), im: cut(count, count), shape: [110, 7, 6] },
          { re: cut(at, count), im: cut(at + count, count) },
        ],
        [irfft2, { re: cut(0, bins), im: cut(bins, bins), shape: [70, 34] }, cut(at, count)],
      ]) {
        memory.set(complexNoise(memory.length).re);
        const expected = transform(input, { backend });
        const result = transform(input, { out, backend });
        for (const part of out.re ? ['re', 'im'] : ['data']) expectClose(result[part], expected[part], 0);
        expect(result.re ?? result.data).toBe(out.re ?? out);
      }
    }
  });

  test('ranges of rows, then of columns, may be done in any order', () => {
    const space = createWorkspace(2 ** 22);
    fc.assert(
      fc.property(shapes, fc.nat(), fc.boolean(), (shape, split, inside) => {
        const z = gridOf(Type, shape);
        const expected = fft2(z, { backend });
        for (const part of inside ? ['re', 'im'] : []) {
          const values = z[part];
          z[part] = space[view](values.length);
          z[part].set(values);
        }
        const { job, result } = readComplexGridJob(new Check('fft2'), false, z, { out: z, backend });
        for (const each of axisTransforms(job)) {
          const middle = split % (each.slabs * each.lines);
          transformAxis(each, middle);
          transformAxis(each, 0, middle);
        }
        expectAccurate(result, expected, 0);
      }),
    );
  });
});

test('a Buffer, whose slice() is no copy, may share memory with out', () => {
  const shape = [100, 64];
  const memory = new ArrayBuffer(8 * 6400);
  const re = Buffer.from(memory, 0, 6400);
  re.set(tabulate(6400, (j) => (j * j) % 251));
  const expected = fft2({ re, shape });
  const result = fft2({ re, shape }, { out: { re: new Float64Array(memory), im: new Float64Array(6400) } });
  expectAccurate(result, expected, 0);
});

test('out may overlap the input through another object for the same shared memory', () => {
  const shape = [100, 64];
  const memory = new SharedArrayBuffer(8 * 7400);
  const re = new Float64Array(memory, 0, 6400);
  re.set(tabulate(6400, (j) => (j * j) % 251));
  const expected = fft2({ re, shape });
  const out = { re: new Float64Array(structuredClone(memory), 8000), im: new Float64Array(6400) };
  expectAccurate(fft2({ re, shape }, { out }), expected, 0);
});

test('rfft2 takes an array of rows, and irfft2 cuts or pads each row of bins to its size', () => {
  const bins = rfft2([
    [1, 2, 6],
    [1, 2, 6],
  ]);
  expectClose(bins.re, [18, -6, 0, 0], 1e-15);
  expectClose(irfft2(bins, { size: 1 }).data, [9, 9], 0);
  expectClose(irfft2(bins, { size: 6 }).data.subarray(6), [0.5, 0, 1, 2.5, 3, 2], 1e-14);
});

test('irfftn cuts or pads along any axis, and a batch may be empty', () => {
  const bins = rfftn(
    [
      [1, 2],
      [2, 4],
      [6, 12],
    ],
    { axes: [0] },
  );
  expectClose(irfftn(bins, { axes: [0], size: 1 }).data, [9, 18], 0);
  expectClose(
    irfftn(bins, { axes: [0], size: 6, norm: 'forward' }).data,
    [3, 0, 6, 15, 18, 12].flatMap((x) => [x, 2 * x]),
    1e-14,
  );
  const none = rfftn({ data: [], shape: [0, 8] }, { axes: [1] });
  expect([none.shape, irfftn(none, { axes: [1] }).shape]).toEqual([
    [0, 5],
    [0, 8],
  ]);
});

test('the shifts are those of NumPy', () => {
  expect(fftShift(Float32Array.of(0, 1, -2, -1))).toEqual(Float32Array.of(-2, -1, 0, 1));
  expect(fftShift([])).toEqual(new Float64Array(0));
  fc.assert(
    fc.property(problems, ([shape, axes]) => {
      const data = tabulate(
        shape.reduce((a, b) => a * b),
        (at) => at,
      );
      const shifted = fftShift({ data, shape }, { axes });
      for (const at of data) {
        const to = shape.reduce((sum, size, axis) => {
          const index = Math.floor(at / shape.slice(axis + 1).reduce((a, b) => a * b, 1));
          return sum * size + ((index + (axes.includes(axis) ? size >> 1 : 0)) % size);
        }, 0);
        if (shifted.data[to] !== at) expect.fail(`${at} is not at ${to}`);
      }
      expect(ifftShift(shifted, { axes })).toEqual({ data, shape });
    }),
  );
});

const square = { re: [1, 2, 3, 4], shape: [2, 2] };

test.each([
  [() => fftn(square, { axes: [1, -1] }), RangeError, 'axis 1 twice'],
  [() => fftn(square, { axes: [2] }), RangeError, 'axes[0] must be an integer from -2 to 1, got 2'],
  [() => ifftn(square, { axes: [] }), RangeError, 'at least one axis'],
  [() => irfftn(square, { axes: 1 }), TypeError, 'axes must be an array'],
  [() => fftn(square, { axis: 0 }), TypeError, 'use axes'],
  [() => fft2(square, { axes: [0] }), TypeError, 'unknown option axes'],
  [() => fftn({ interleaved: [1, 2], shape: [1] }), TypeError, 'cannot be interleaved'],
  [() => irfftn({ re: new Uint8Array(512), shape: [256, 2] }, { size: 2 ** 24 }), RangeError, 'too large'],
  [() => fftShift(square), TypeError, '{ data, shape }'],
  [() => fft2({ re: [1, 2] }), TypeError, 'shape must be'],
  [() => fft2({ re: [1, 2, 3], shape: [2, 2] }), RangeError, 'needs 4 values, got 3'],
  [() => ifft2({ re: [1, 2], shape: [2] }), RangeError, '2 axes'],
  [() => rfft2([[1, 2], [3]]), RangeError, 'row 1'],
  [() => rfft2([]), RangeError, 'each axis'],
  [() => irfft2({ re: [1, 2], shape: [1, 2], size: 7 }), RangeError, 'needs 4 bins'],
  [() => irfft2({ re: [1, 2], shape: [1, 2] }, { out: new Float64Array(3) }), RangeError, 'length 2'],
])('bad call %# is refused', (call, errorClass, ...words) => expectRefusal(call, errorClass, ...words));
