// Long signals of singles take the kernels' single-precision lanes wherever those keep the bound.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createWorkspace, smooth, smoothAxis } from '../../src/index.js';
import { EDGES, fitOptions, seeds, someIndices, tapers } from '../support/arbitraries.js';
import { expectClose } from '../support/expect.js';
import { expectEstimates, expectSmoothed } from '../support/reference.js';
import { backends, noise, tabulate } from '../support/signals.js';

test('singles keep their bound, for any options and at any size', () => {
  const levels = fc.constantFrom([0, 1], [1e4, 1], [0.1, 0], [0, 1e-30], [0, 5e37], [3e38, 1e36]);
  const fits = fitOptions({ maxWindow: 60, maxDegree: 6, edges: EDGES });
  fc.assert(
    fc.property(fits, tapers, levels, fc.constantFrom(600, 8300), seeds, (fit, taper, [mean, size], length, seed) => {
      const y = Float32Array.from(noise(length, seed), (value) => mean + size * value);
      const options = { ...fit, taper };
      const results = backends.map((backend) => smooth(y, { ...options, backend }));
      for (const i of [fit.window - 1, fit.window, length - fit.window, ...someIndices(length, 6, seed)]) {
        const estimates = results.map((result) => result[i]);
        expectEstimates(estimates, y, i, options);
      }
    }),
    { numRuns: 150 },
  );
});

describe.each(backends)('singles on %s', (backend) => {
  test('do not overflow on the way to a result that fits', () => {
    const y = Float32Array.from(tabulate(700, (i) => (i % 3 === 0 ? -3.3e38 : 3.3e38)));
    for (const derivative of [0, 1, 2]) {
      const options = { window: 11, derivative, edges: 'wrap', backend };
      expectSmoothed(smooth(y, options), y, options);
    }
  });

  test.each([1e-30, 1e-9, 1e9, 1e30])('keep their bound at a step of %d', (step) => {
    const y = Float32Array.from(noise(600), (value) => value * Math.sqrt(step));
    const options = { window: 7, derivative: 1, step, backend };
    expectSmoothed(smooth(y, options), y, options);
  });

  test.each(['propagate', 'skip', 'split'])("keep gaps and spikes in their own windows, with '%s'", (missing) => {
    const y = Object.assign(Float32Array.from(noise(26_000)), { 300: NaN, 9000: 1e30, 20000: Infinity });
    const around = (at, distances) => distances.flatMap((distance) => [at - distance, at + distance]);
    const indices = [...around(300, [0, 1, 5, 6]), ...around(9000, [0, 5, 6, 7]), ...around(20_000, [6, 7])];
    for (const derivative of [0, 1, 2]) {
      const options = { window: 11, derivative, missing, backend };
      expectSmoothed(smooth(y, options), y, options, indices);
    }
  });

  test.each([...EDGES, 'valid'])("give the same in place and in a workspace, with edges '%s'", (edges) => {
    const space = createWorkspace(3e5);
    const [, resident, residentOut] = [1, 25_001, 25_001].map((length) => space.float32(length));
    for (const length of [520, 8215, 25_001]) {
      const y = Object.assign(Float32Array.from(noise(length)), { 9000: NaN });
      const options = { window: 11, lag: 3, edges, backend };
      const expected = smooth(y, options);
      const copy = y.slice();
      resident.set(y);
      for (const [input, out] of [
        [copy, copy],
        [resident, residentOut],
        [resident, resident],
      ]) {
        const result = smooth(input.subarray(0, length), { ...options, out: out.subarray(0, expected.length) });
        expectClose(result, expected, 0);
      }
    }
  });

  test.each([2, 5, 700])('keep %i interleaved lines apart, in place', (lines) => {
    const rows = Math.ceil(40_000 / lines);
    for (const edges of ['fit', 'wrap']) {
      const data = Float32Array.from(noise(rows * lines));
      const last = data.filter((_, i) => i % lines === lines - 1);
      const options = { window: 9, derivative: 1, edges, backend };
      smoothAxis({ data, shape: [rows, lines] }, { ...options, axis: 0, out: data });
      const result = data.filter((_, i) => i % lines === lines - 1);
      expect(result).toHaveLength(rows);
      expectSmoothed(result, last, options, someIndices(rows, 200, 1));
    }
  });
});
