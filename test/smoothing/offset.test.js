// The error of a derivative follows the spread of its window's samples, and not their size.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSmoother, smooth, smooth2d, smoothAt, smoothAxis, smoothStream } from '../../src/index.js';
import { floatTypes, seeds, tapers } from '../support/arbitraries.js';
import { expectClose } from '../support/expect.js';
import { backends, chunksOf, noise, positions, tabulate, weightings, withGaps } from '../support/signals.js';

const LENGTH = 720;

async function streamed(y, options) {
  const outputs = [];
  const source = ReadableStream.from(chunksOf(y, [100, 3]));
  for await (const chunk of source.pipeThrough(smoothStream(options))) outputs.push(...chunk);
  return outputs;
}

function pushed(y, options, times) {
  const live = createSmoother(options);
  return y.map((sample, i) => live.push(sample, times?.[i]));
}

const x = positions('jittered', LENGTH);
const surface = (derivative) => (data, options) => {
  const { window, degree, backend } = options;
  const side = Math.min(window, 11);
  return smooth2d({ data, shape: [24, 30] }, { window: side, degree, derivative, backend }).data;
};

const CALLERS = {
  smooth,
  'mirrored edges': (y, options) => smooth(y, { ...options, edges: 'mirror' }),
  'gaps that are skipped': (y, options) => smooth(withGaps(y, 0.05), { ...options, missing: 'skip' }),
  'gaps that split': (y, options) => smooth(withGaps(y, 0.02), { ...options, missing: 'split' }),
  'x and weights': (y, options) => smooth(y, { ...options, x, weights: weightings('smooth', LENGTH) }),
  smoothAt: (y, options) => [0, 1, 360, 719].map((i) => smoothAt(y, i, options)),
  'short rows': (data, options) => smoothAxis({ data, shape: [24, 30] }, { ...options, window: 9, axis: 1 }).data,
  columns: (data, options) => smoothAxis({ data, shape: [360, 2] }, { ...options, axis: 0 }).data,
  'smooth2d down': surface([1, 0]),
  'smooth2d across': surface([0, 1]),
  'smooth2d mixed': surface([1, 1]),
  push: pushed,
  'timed push': (y, options) => pushed(y, { ...options, timed: true }, x),
  process: (y, options) => createSmoother({ ...options, channels: 2, edges: 'fit' }).process(y),
  smoothStream: streamed,
};

const fits = fc.record({
  window: fc.constantFrom(7, 8, 25, 101, 301),
  degree: fc.integer({ min: 2, max: 5 }),
  derivative: fc.constantFrom(1, 2),
  lag: fc.constantFrom(undefined, 0),
  taper: tapers,
});

describe.each(backends)('on %s', (backend) => {
  test.each(Object.keys(CALLERS))('an offset costs a derivative nothing: %s', (name) =>
    fc.assert(
      fc.asyncProperty(fits, floatTypes, seeds, async (fit, Type, seed) => {
        const run = async (values) => Array.from(await CALLERS[name](Type.from(values), { ...fit, backend }));
        // Eighths stay exact beside these offsets, so both signals have the same true derivatives.
        const [offset, epsilon] = Type === Float32Array ? [1e6, 2e-6] : [1.7e12, 1e-11];
        const y = noise(LENGTH, seed).map((value) => Math.round(8 * value) / 8);
        const expected = await run(y);
        const size = Math.max(...expected.filter(Number.isFinite).map(Math.abs));
        expect(size).toBeGreaterThan(0);
        expectClose(await run(y.map((value) => value + offset)), expected, epsilon * size);
        const zeros = expected.map((value) => 0 * value);
        expectClose(await run(tabulate(LENGTH, () => offset / 7)), zeros, 0);
      }),
      { numRuns: 10 },
    ),
  );
});
