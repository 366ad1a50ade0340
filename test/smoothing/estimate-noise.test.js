import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { estimateNoise } from '../../src/index.js';
import { seeds } from '../support/arbitraries.js';
import { expectRefusal } from '../support/expect.js';
import { noisyShape, SHAPES } from '../support/shapes.js';
import { AXES, correlatedNoise, noise, positions, tabulate, uniform, withGaps } from '../support/signals.js';

const NONE = { noise: 0, correlation: 0 };
const inNoise = (length, signal) => noise(length).map((error, i) => signal(i) + error);

function expectNoise(estimate, size, correlation, tolerance = 0.1) {
  expect(Math.abs(estimate.noise / size - 1)).toBeLessThan(tolerance);
  expect(Math.abs(estimate.correlation - correlation)).toBeLessThan(tolerance);
}

describe('the noise is found', () => {
  test.each(Object.keys(SHAPES))('on %s', (name) => {
    expectNoise(estimateNoise(noisyShape(name).y), 1, 0);
    expectNoise(estimateNoise(noisyShape(name, { length: 20_000, correlation: 0.6 }).y), 1, 0.6);
  });

  test.each([0.3, 0.6, 0.9])('at correlation %f, estimated or given', (correlation) => {
    const y = correlatedNoise(20_000, correlation);
    expectNoise(estimateNoise(y), 1, correlation);
    expectNoise(estimateNoise(y, { correlation }), 1, correlation);
  });

  test.each([100, 1e300, Infinity])('when one sample in twenty is %f', (wild) => {
    const random = uniform(5);
    expectNoise(estimateNoise(noise(4000).map((value) => (random() < 0.05 ? wild : value))), 1, 0);
  });

  test('across gaps', () => {
    const y = inNoise(4000, (i) => 50 * i);
    expectNoise(estimateNoise(withGaps(y, 0.3, 9)), 1, 0);
    expectNoise(estimateNoise(y.map((value, i) => (i % 2 ? Number.NaN : value))), 1, 0);
    expectNoise(estimateNoise(y.map((value, i) => (i < 3000 ? Number.NaN : value))), 1, 0);
    expectNoise(estimateNoise(withGaps(correlatedNoise(20_000, 0.6), 0.3, 9)), 1, 0.6);
  });

  test.each(AXES)('on a steep slope over a %s axis', (kind) => {
    const x = positions(kind, 3000);
    expectNoise(
      estimateNoise(
        inNoise(3000, (i) => 1000 * x[i]),
        { x },
      ),
      1,
      0,
    );
  });

  test('where samples share a position, on a falling axis', () => {
    const x = tabulate(3000, (i) => -Math.floor(i / 3));
    expectNoise(
      estimateNoise(
        inNoise(3000, (i) => 1000 * x[i]),
        { x },
      ),
      1,
      0,
    );
  });

  test("in a coarse sensor's rounding, whatever else befalls it", () => {
    const stairs = tabulate(5000, (i) => Math.round(8 * Math.sin(i / 300)) / 4);
    const spiked = stairs.with(700, 500).with(900, Infinity);
    for (const y of [stairs, spiked, stairs.map((value, i) => (i > 2000 ? value + 90 : value))]) {
      expect(estimateNoise(y).noise).toBeCloseTo(0.25 / Math.sqrt(12), 2);
    }
  });
});

describe('signal is kept:', () => {
  test.each([
    ['a chirp', (i) => 10 * Math.sin(300 * (i / 1000) ** 3)],
    ['a cycle of eleven samples', (i) => 10 * Math.sin(i * 0.57)],
    ['a strong tone', (i) => 50 * Math.sin(i)],
  ])('%s is not correlated noise', (_, signal) => expectNoise(estimateNoise(inNoise(1000, signal)), 1, 0, 0.15));

  test.each([
    ['a constant', () => 0.1],
    ['a line', (i) => 1e6 + 0.1 * i],
    ['a cubic', (i) => 0.3 * (i - 20.5) ** 3 - i],
    ['a quintic', (i) => (i / 7 - 3) ** 5],
    ['a step', (i) => (i > 17 ? 0.7 : 0.1)],
    ['a ramp between flats', (i) => Math.min(Math.max(i, 10), 22)],
  ])('%s has no noise', (_, signal) => {
    for (const length of [30, 1000, 100_000]) {
      expect(estimateNoise(tabulate(length, signal))).toEqual(NONE);
      expect(estimateNoise(Float32Array.from(tabulate(length, signal))).noise).toBe(0);
    }
  });

  test('a clean wave has next to none', () => {
    expect(estimateNoise(tabulate(1000, (i) => Math.sin(i / 5))).noise).toBeLessThan(1e-7);
  });

  test('too few samples tell nothing', () => {
    for (const y of [[], [1], noise(13), new Array(50).fill(null), new Array(50).fill(Infinity)]) {
      expect(estimateNoise(y)).toEqual(NONE);
    }
  });
});

test('whatever the samples, the noise is finite and the correlation is in range', () => {
  const wild = fc.constantFrom(Number.NaN, Infinity, -Infinity, 0, 1, 1e308, -1e308, 5e-324);
  const property = fc.property(fc.array(fc.oneof(wild, fc.double()), { maxLength: 300, size: 'max' }), (y) => {
    const { noise: size, correlation } = estimateNoise(y);
    return size >= 0 && size < Infinity && correlation >= 0 && correlation < 1;
  });
  fc.assert(property, { seed: 22, numRuns: 200 });
});

test('the estimate follows the units, and ignores an offset', () => {
  const exponents = fc.integer({ min: -290, max: 290 });
  const offsets = fc.constantFrom(0, -1e3, 1e9);
  const property = fc.property(seeds, exponents, exponents, offsets, fc.boolean(), (seed, ofY, ofX, offset, uneven) => {
    const y = correlatedNoise(600, 0.5, seed);
    const x = uneven ? positions(AXES[seed % AXES.length], 600, seed) : undefined;
    const plain = estimateNoise(y, { x });
    const moved = estimateNoise(
      y.map((value) => (value + offset) * 10 ** ofY),
      { x: x?.map((at) => at * 10 ** ofX) },
    );
    expectNoise(moved, plain.noise * 10 ** ofY, plain.correlation, 1e-3);
  });
  fc.assert(property, { seed: 22, numRuns: 60 });
});

test('estimateNoise names bad arguments', () => {
  expectRefusal(() => estimateNoise(noise(20), { correlation: 1 }), RangeError, 'correlation', "'auto'");
  expectRefusal(() => estimateNoise(noise(20), { x: [1, 2] }), RangeError, 'length of y');
  expectRefusal(() => estimateNoise([1, 2, 3], { x: [1, 3, 2] }), RangeError, 'x[2]');
  expectRefusal(() => estimateNoise(noise(20), { x: null }), TypeError, 'x must be an array');
  expectRefusal(() => estimateNoise(noise(20), { window: 5 }), TypeError, 'window');
});
