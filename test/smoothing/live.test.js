import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSmoother, smooth } from '../../src/index.js';
import { fitOptions, seeds } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectEstimate } from '../support/reference.js';
import { backends, chunksOf, noise, withGaps } from '../support/signals.js';

function feed(live, y, sizes) {
  return [...chunksOf(y, sizes)].flatMap((chunk) =>
    chunk.length === 1 ? [live.push(chunk[0])] : [...live.process(chunk)],
  );
}

describe.each(backends)('createSmoother on %s', (backend) => {
  test('equals exact least squares however the signal is cut', () => {
    const cuts = fc.array(fc.constantFrom(0, 1, 2, 7, 128, 300), { maxLength: 6 }).map((sizes) => [...sizes, 1]);
    fc.assert(
      fc.property(fitOptions({ maxWindow: 150 }), cuts, seeds, (options, sizes, seed) => {
        const y = withGaps(noise(700, seed), 0.001, seed);
        const live = createSmoother({ ...options, backend });
        live.process(noise(seed % 200));
        live.reset();
        const outputs = feed(live, y, sizes);
        expect(outputs.length).toBe(y.length);
        for (let i = seed % 5; i < y.length; i += 5)
          expectEstimate(outputs[i], y, i - live.lag, { ...options, edges: 'nearest' });
      }),
    );
  });

  test.each([
    [5001, 3],
    [1001, 9],
  ])('carries middle blocks along and recovers from NaN at window %i, degree %i', (window, degree) => {
    const y = Object.assign(noise(60_000), { 9000: NaN });
    const options = { window, degree, lag: 0, backend };
    const expected = smooth(y, { ...options, edges: 'nearest' });
    for (const sizes of [[128], [1, 700, 700, 12_000]])
      expectClose(feed(createSmoother(options), y, sizes), expected, 1e-11);
  });

  test.each([100, 5000, 40_000])('takes a chunk of %i integers, or one whose out overlaps it', (length) => {
    const y = noise(length + 3).map((value) => Math.round(100 * value));
    const options = { window: 301, lag: 0, backend };
    const expected = smooth(y.subarray(0, length), { ...options, edges: 'nearest' });
    expectClose(createSmoother(options).process(Int16Array.from(y.subarray(0, length))), expected, 1e-9);
    expectClose(createSmoother(options).process(y.subarray(0, length), y.subarray(3)), expected, 1e-9);
  });

  test('smoothers that share an engine do not disturb each other', () => {
    const signals = [1, 2, 3].map((seed) => noise(1280, seed));
    const options = [11, 301, 2501].map((window) => ({ window, lag: 0, backend }));
    const lives = options.map(createSmoother);
    const outputs = signals.map((y) => y.slice());
    for (let at = 0; at < 1280; at += 128) {
      for (const [k, live] of lives.entries()) {
        const block = outputs[k].subarray(at, at + 128);
        expect(live.process(block, block)).toBe(block);
      }
    }
    for (const [k, y] of signals.entries())
      expectClose(outputs[k], smooth(y, { ...options[k], edges: 'nearest' }), 1e-12);
  });
});

test('does not drift over 10⁸ samples', () => {
  const options = { window: 1001, degree: 3, lag: 0 };
  const live = createSmoother(options);
  const chunk = noise(1000).map((value) => value + 1e6);
  const out = new Float64Array(1000);
  for (let i = 0; i < 1e5; i++) live.process(chunk, out);
  expectEstimate(out[999], [...chunk, ...chunk], 1999, options);
});

test('a bad call leaves the smoother as it was', () => {
  const live = createSmoother({ window: 2, degree: 0, lag: 0 });
  expect(live.push(2)).toBe(2);
  expectRefusal(() => live.push('4'), TypeError, 'sample', "'4'");
  expectRefusal(() => live.process([9, {}]), TypeError, 'chunk[1]');
  expectRefusal(() => live.process(new Float32Array(2), new Float32Array(3)), RangeError, 'out');
  expectClose([live.push(4), live.push(null)], [3, NaN], 0);
  expect(live.process(Float32Array.of(1, 3))).toEqual(Float32Array.of(NaN, 2));
  expectRefusal(() => createSmoother({ window: 5, edges: 'mirror' }), RangeError, 'edges');
});
