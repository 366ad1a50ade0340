// How a caller's arrays are read, by every function but the transforms, whose tests are beside them.
import { afterAll, expect, test } from 'vitest';
import {
  chooseWindow,
  createSmoother,
  DifferenceDiagonal,
  despike,
  findPeaks,
  resample,
  smooth,
  smooth2d,
  smoothAt,
  smoothAxis,
  smoothStream,
  standardErrors,
  stepOf,
  unwrap,
} from '../../src/index.js';
import { createPool } from '../../src/parallel/index.js';
import { expectClose } from '../support/expect.js';
import { noise, tabulate } from '../support/signals.js';

const pool = createPool({ threads: 2 });
afterAll(() => pool.close());

const LENGTH = 70_000;
const shape = [350, 200];

async function streamed(y, options) {
  const stream = smoothStream(options);
  const chunks = [];
  for await (const chunk of ReadableStream.from([y]).pipeThrough(stream)) chunks.push(Array.from(chunk));
  return chunks.flat();
}

/** Each takes samples `y`, a rising and even `x`, an `out`, and more options. */
const CALLS = {
  smooth: (y, _, out, more) => smooth(y, { window: 11, edges: 'wrap', out, ...more }),
  'smooth with x and weights': (y, x, out, more) => smooth(y, { window: 11, x, weights: x, out, ...more }),
  smoothAt: (y, x, _, more) => [{}, { x, weights: x }].map((o) => smoothAt(y, 999, { window: 101, ...o, ...more })),
  smoothAxis: (data, _, out, more) => smoothAxis({ data, shape }, { axis: 0, window: 11, out, ...more }).data,
  'a grid of rows': (y, x, _, more) => smoothAxis([y, x], { axis: 1, window: 11, ...more }).data,
  smooth2d: (data, _, out, more) => smooth2d({ data, shape }, { window: 5, derivative: [0, 1], out, ...more }).data,
  standardErrors: (y, x, out, more) => standardErrors(y, { window: 11, weights: x, out, ...more }),
  chooseWindow: (y, _, __, more) => Object.values(chooseWindow(y, more)),
  resample: (y, x, _, more) => resample(y, { x, to: x, window: 5, ...more }),
  process: (y, x, out, more) => createSmoother({ window: 11, timed: true, ...more }).process(y, out, x),
  smoothStream: (y, _, __, more) => streamed(y, { window: 11, ...more }),
  unwrap: (y, _, out, more) => unwrap(y, { period: 50, out, ...more }),
  despike: (y, _, out, more) => despike(y, { window: 5, out, ...more }),
  findPeaks: (y, x, _, more) => findPeaks(y, { x, prominence: 150, ...more }).flatMap(Object.values),
  'pool.smooth': (y, x, out, more) => pool.smooth(y, { window: 11, x, out, ...more }),
  'pool.smoothAxis': async (data, _, out, more) =>
    (await pool.smoothAxis({ data, shape }, { axis: 0, window: 11, out, ...more })).data,
  'pool.smooth2d': async (data, _, out, more) =>
    (await pool.smooth2d({ data, shape }, { window: 5, out, ...more })).data,
  'pool.fft2': async (re, im, _, more) => (await pool.fft2({ re, im, shape }, more)).re,
};

/** `subarray`, `slice` and `map` would call this constructor with arguments that it does not expect. */
const subclassOf = (Type) =>
  class Track extends Type {
    constructor(values) {
      super(values.length);
      this.set(values);
    }
  };

const samples = noise(LENGTH).map((value) => 30 * value);
const ramp = tabulate(LENGTH, (i) => i + 1);

test.each(Object.keys(CALLS))('%s reads and writes a subclass as any other array', async (name) => {
  for (const Type of [Float32Array, Int32Array]) {
    const Out = Type === Float32Array ? Type : Float64Array;
    const arrays = [new Type(samples), new Type(ramp), new Out(LENGTH)];
    const tracks = arrays.map((array) => new (subclassOf(array.constructor))(array));
    const [expected, result] = [await CALLS[name](...arrays), await CALLS[name](...tracks)];
    expectClose(result, expected, 0);
    expect(result === tracks[2]).toBe(expected === arrays[2]);
  }
});

test('so do stepOf and DifferenceDiagonal', () => {
  const Track = subclassOf(Float64Array);
  expect(stepOf(new Track(ramp))).toBe(1);
  expect([...DifferenceDiagonal.fromCoefficients(new Track([0, 0, 1])).take(4)]).toEqual([0, 1, 4, 9]);
  expect([...DifferenceDiagonal.fromValues(new Track([0, 1, 4])).take(4)]).toEqual([0, 1, 4, 9]);
});

test.each(Object.keys(CALLS))('%s checks its options before it reads a plain array', async (name) => {
  const unread = new Proxy(new Array(LENGTH), {
    get: (array, key) => (/^\d/.test(String(key)) ? expect.fail('an element was read') : array[key]),
  });
  await expect(async () => CALLS[name](unread, unread, undefined, { backend: 'gpu' })).rejects.toThrow("'gpu'");
});
