import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Scratch } from '../../src/backend/scratch.js';
import { smoothingEngines } from '../../src/backend/smoothing.js';
import { Check } from '../../src/core/check.js';
import { readSettings } from '../../src/smoothing/options.js';
import { WeightedFit } from '../../src/smoothing/weighted/weighted-fit.js';
import { emptyStretch, findStretch } from '../../src/smoothing/window.js';
import { seeds, tapers } from '../support/arbitraries.js';
import { withGuards } from '../support/guards.js';
import { expectEstimate } from '../support/reference.js';
import { backends, noise, positions, uniform, withGaps } from '../support/signals.js';

function stretchesOf(rule, length, from = 0) {
  const stretches = [];
  for (let row = from; row < length; row += stretches.at(-1).count) {
    stretches.push(emptyStretch());
    findStretch(stretches.at(-1), { shortest: 1, ...rule }, row, length, 0, length);
  }
  return stretches.map(Object.values);
}

test('stretches say which samples each output takes, and which fit suits it', () => {
  // Fit, first output, outputs, first window's start and end, and their steps.
  expect(stretchesOf({ window: 5, lag: 2, edges: 'fit' }, 10)).toEqual([
    ['edge', 0, 2, 0, 5, 0, 0],
    ['filter', 2, 6, 0, 5, 1, 1],
    ['edge', 8, 2, 5, 10, 0, 0],
  ]);
  expect(stretchesOf({ window: 5, lag: 1, edges: 'shrink', shortest: 3 }, 10, -1)).toEqual([
    ['none', -1, 1, 0, 1, 0, 1],
    ['none', 0, 1, 0, 2, 0, 1],
    ['weighted', 1, 2, 0, 3, 0, 1],
    ['filter', 3, 6, 0, 5, 1, 1],
    ['weighted', 9, 1, 6, 10, 1, 0],
  ]);
});

test('stretches cover every output once, with the window of its definition', () => {
  const rules = fc.tuple(fc.nat(12), fc.nat(12), fc.constantFrom('fit', 'shrink'), fc.integer({ min: 1, max: 6 }));
  const property = fc.property(rules, fc.integer({ min: 1, max: 40 }), ([lead, lag, edges, shortest], length) => {
    const window = lead + lag + 1;
    const listed = stretchesOf({ window, lag, edges, shortest }, length).flatMap(([fit, , count, start, end, a, b]) =>
      Array.from({ length: count }, (_, i) => (fit === 'none' ? [] : [start + a * i, end + b * i])),
    );
    const defined = Array.from({ length }, (_, row) => {
      const first = edges === 'fit' ? Math.max(0, Math.min(row - lead, length - window)) : row - lead;
      const [start, end] = [Math.max(first, 0), Math.min(first + window, length)];
      return end - start < shortest ? [] : [start, end];
    });
    expect(listed).toEqual(defined);
  });
  fc.assert(property, { numRuns: 500 });
});

/** Windows of unequal lengths, neither of whose bounds falls, each with a sample in it to estimate. */
function randomWindows(length, longest, least, seed) {
  const random = uniform(seed);
  const step = () => (random() < 0.9 ? Math.floor(2 * random()) : Math.floor(longest * random()));
  const windows = [];
  for (let start = 0, end = least; end <= length && windows.length < length; ) {
    windows.push([start, end, start + Math.floor((end - start) * random())]);
    end += step();
    start = Math.min(Math.max(start + step(), end - longest), end - least);
  }
  return windows;
}

describe.each(backends)('the weighted fit on %s', (backend) => {
  test('keeps to its scratch, and to exact least squares, on any rising list of windows', () => {
    const axes = fc.constantFrom('jittered', 'rough');
    const property = fc.property(fc.nat(6), tapers, axes, seeds, (degree, taper, axis, seed) => {
      const [length, longest] = [400, 60];
      const y = withGaps(noise(length, seed), 0.05, seed);
      const x = positions(axis, length, seed);
      const options = { window: longest, degree, derivative: seed % 2, taper, missing: 'skip' };
      const windows = randomWindows(length, longest, degree + 2, seed);
      const scratch = new Scratch();
      const fit = new WeightedFit({ ...readSettings(new Check(''), options), x }, scratch, length, length, true, false);
      const [samples, estimates] = [scratch.doubles(length), scratch.doubles(length)];
      const job = (engine) => {
        engine.heap.f64.set(y, samples.address / 8);
        fit.open(engine);
        fit.load(0, length);
        fit.begin(samples.address, estimates.address, 1);
        for (const [i, [start, end, row]] of windows.entries())
          fit.add({ ...emptyStretch(), row, start, end }, i, 0, 1);
        fit.fit();
        return engine.heap.f64.slice(estimates.address / 8, estimates.address / 8 + windows.length);
      };
      const results = withGuards(() => smoothingEngines.borrow(backend, scratch, job));
      for (const [i, [start, end, row]] of windows.entries()) {
        const own = { ...options, window: end - start, x: x.subarray(start, end) };
        if (i % 5 === 0) expectEstimate(results[i], y.subarray(start, end), row - start, own);
      }
    });
    fc.assert(property, { numRuns: 25 });
  });
});
