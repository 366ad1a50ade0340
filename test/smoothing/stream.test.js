import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { smooth, smoothStream } from '../../src/index.js';
import { fitOptions, lengthFor, seeds, tapers } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectSmoothed } from '../support/reference.js';
import { backends, chunksOf, noise, withGaps } from '../support/signals.js';

async function through(chunks, options) {
  const received = [];
  for await (const chunk of Readable.toWeb(Readable.from(chunks)).pipeThrough(smoothStream(options)))
    received.push(chunk);
  return received;
}
const joined = (chunks) => chunks.flatMap((chunk) => Array.from(chunk));

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe.each(backends)('smoothStream on %s', (backend) => {
  test('equals exact least squares however the signal is cut', async () => {
    const fits = fitOptions({ maxWindow: 30, edges: ['fit', 'mirror', 'nearest', 'constant'] });
    const cuts = fc.array(fc.nat(40), { maxLength: 4 }).map((sizes) => [...sizes, 1]);
    const rules = fc.constantFrom('skip', 'propagate');
    await fc.assert(
      fc.asyncProperty(
        fits,
        fc.nat(100),
        cuts,
        rules,
        tapers,
        seeds,
        async (fit, extra, sizes, missing, taper, seed) => {
          const y = withGaps(noise(lengthFor(fit, extra), seed), 0.03, seed);
          const options = { ...fit, missing, taper, backend };
          expectSmoothed(joined(await through(chunksOf(y, sizes), options)), y, options);
        },
      ),
    );
  });

  test.each(['fit', 'valid', 'mirror'])("takes long windows and huge chunks with edges '%s'", async (edges) => {
    const y = noise(200_000);
    const options = { window: 9001, edges, backend };
    expectClose(joined(await through(chunksOf(y, [300, 5, 9000, 400, 150_000]), options)), smooth(y, options), 1e-12);
  });
});

test("works in Node's pipeline, and keeps single precision", async () => {
  const y = Float32Array.from(noise(5000));
  const received = [];
  await pipeline(Readable.from(chunksOf(y, [512])), smoothStream({ window: 31 }), async (source) => {
    for await (const chunk of source) received.push(chunk);
  });
  expect(received.every((chunk) => chunk instanceof Float32Array)).toBe(true);
  expectSmoothed(joined(received), y, { window: 31 });
});

test('answers each chunk at once, and stops pulling when nobody reads', async () => {
  let pulled = 0;
  const source = new ReadableStream({ pull: (controller) => controller.enqueue(new Float64Array(100).fill(pulled++)) });
  const reader = source.pipeThrough(smoothStream({ window: 11 })).getReader();
  expect((await reader.read()).value.length).toBe(95);
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(pulled).toBeLessThan(5);
  await reader.cancel();
});

test('says what is wrong', async () => {
  expectRefusal(() => smoothStream({ window: 5, edges: 'wrap' }), RangeError, 'wrap');
  await expect(through([[1, 2, 3]], { window: 5 })).rejects.toThrow('window 5 is longer than the 3 samples');
  await expect(through([[1, 'x']], { window: 1 })).rejects.toThrow('chunk[1]');
  expect(await through([], { window: 5, edges: 'nearest' })).toEqual([]);
});

test.each([
  ['int16', Int16Array, 'setInt16'],
  ['int32', Int32Array, 'setInt32'],
  ['float32', Float32Array, 'setFloat32'],
  ['float64', Float64Array, 'setFloat64'],
])('decodes little-endian %s, however the bytes are cut', async (decode, Type, setter) => {
  const y = Type.from(noise(200), (value) => 5000 * value);
  // The odd offset leaves no sample aligned.
  const bytes = new Uint8Array(y.byteLength + 1).subarray(1);
  for (const [i, value] of y.entries()) new DataView(bytes.buffer, 1)[setter](i * Type.BYTES_PER_ELEMENT, value, true);
  const options = { window: 9, decode };
  const kinds = [
    (chunk) => chunk,
    (chunk) => chunk.slice().buffer,
    (chunk) => new DataView(chunk.buffer, chunk.byteOffset, chunk.length),
  ];
  for (const sizes of [[1], [0, 3, 7, 64], [5000]]) {
    const chunks = [...chunksOf(bytes, sizes)].map((chunk, i) => kinds[i % 3](chunk));
    const received = await through(chunks, options);
    expect(received[0]).toBeInstanceOf(Type === Float32Array ? Type : Float64Array);
    expectSmoothed(joined(received), y, { window: 9 });
  }
  await expect(through([bytes.subarray(0, -1)], options)).rejects.toThrow('into a sample');
  await expect(through([[1, 2]], options)).rejects.toThrow('bytes');
});

test('refuses an unknown format, and options that need the whole signal', () => {
  expectRefusal(() => smoothStream({ window: 5, decode: 'int24' }), RangeError, 'int24', 'int16');
  expectRefusal(() => smoothStream({ window: 5, missing: 'split' }), RangeError, 'split');
  expectRefusal(() => smoothStream({ window: 5, x: [] }), TypeError, 'x');
});

test("finds Node's TransformStream where the global is hidden, or says how to supply one", async () => {
  vi.stubGlobal('TransformStream', undefined);
  expectClose(joined(await through([[0, 0, 35, 0, 0]], { window: 5 })), [-3, 12, 17, 12, -3], 1e-13);
  vi.spyOn(process, 'getBuiltinModule').mockImplementation(() => expect.fail('not in this runtime'));
  expectRefusal(() => smoothStream({ window: 5 }), TypeError, 'globalThis.TransformStream');
});
