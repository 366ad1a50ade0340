import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findPeaks } from '../../src/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { backends, noise, tabulate, withGaps } from '../support/signals.js';

/** The peaks by their definitions, walking sample by sample. */
function reference(y, { height = -Infinity, distance = 0, prominence = 0, width = 0 }) {
  const tops = [];
  for (let first = 1; first < y.length; first++) {
    let last = first;
    while (y[last + 1] === y[first]) last++;
    if (y[first - 1] < y[first] && y[last + 1] < y[first] && y[first] >= height) tops.push((first + last) >> 1);
  }
  const spaced = [];
  for (const top of tops.sort((a, b) => y[b] - y[a] || b - a)) {
    if (spaced.every((other) => Math.abs(other - top) >= distance)) spaced.push(top);
  }
  const measured = spaced.map((index) => {
    const base = (side) => {
      let lowest = y[index];
      for (let i = index; y[i] <= y[index]; i += side) lowest = Math.min(lowest, y[i]);
      return lowest;
    };
    const rise = y[index] - Math.max(base(-1), base(1));
    const crossing = (side) => {
      let i = index;
      while (y[i] > y[index] - rise / 2) i += side;
      return i - (side * (y[index] - rise / 2 - y[i])) / (y[i - side] - y[i]);
    };
    return { index, prominence: rise, width: crossing(1) - crossing(-1) };
  });
  return measured
    .filter((peak) => peak.prominence >= prominence && peak.width >= width)
    .sort((a, b) => a.index - b.index);
}

function expectPeaks(actual, expected) {
  for (const key of ['index', 'prominence', 'width']) {
    expectClose(...[actual, expected].map((peaks) => peaks.map((peak) => peak[key])), 1e-9);
  }
}

const signals = fc
  .record({
    length: fc.oneof(fc.nat(40), fc.nat(5000)),
    memory: fc.constantFrom(0, 0.9, 1),
    wave: fc.constantFrom(0, 8),
    rounded: fc.boolean(),
    missing: fc.constantFrom(0, 0.01, 0.3),
    seed: fc.nat(),
  })
  .map(({ length, memory, wave, rounded, missing, seed }) => {
    const walk = noise(length, seed);
    for (let i = 1; i < length; i++) walk[i] += memory * walk[i - 1] + wave * Math.sin(i / 40);
    return withGaps(rounded ? walk.map(Math.round) : walk, missing, seed);
  });
const conditions = fc.record(
  {
    height: fc.integer({ min: -3, max: 3 }),
    distance: fc.integer({ min: 0, max: 40 }),
    prominence: fc.nat(4),
    width: fc.constantFrom(1.2345, 4.321),
  },
  { requiredKeys: [] },
);

describe.each(backends)('findPeaks on %s', (backend) => {
  test('follows the definitions, with plateaus, ties, ends and gaps', () => {
    fc.assert(
      fc.property(signals, conditions, (y, options) => {
        const expected = reference(y, options);
        expectPeaks(
          withGuards(() => findPeaks(y, { ...options, backend })),
          expected,
        );
        const height = options.height === undefined ? undefined : -options.height;
        const negated = y.map((value) => -value);
        expectPeaks(findPeaks(negated, { ...options, height, minima: true, backend }), expected);
      }),
      { numRuns: 300 },
    );
  });

  test("gives SciPy's results for a plateau, equal peaks and high ends", () => {
    // scipy.signal.find_peaks(y, prominence=0, width=0), version 1.17.1
    expectPeaks(findPeaks([5, 1, 3, 3, 3, 3, 2, 4, 0, 4, 3, 6, 6], { backend }), [
      { index: 3, prominence: 1, width: 3.75 },
      { index: 7, prominence: 3, width: 1.125 },
      { index: 9, prominence: 1, width: 0.625 },
    ]);
  });

  test('finds the top of a parabola between samples, on any axis', () => {
    const bump = (x) => 5 - (x - 3.3) ** 2;
    const x = [8, 6.5, 5, 4.2, 3, 2.5, 1, 0];
    const even = tabulate(20, (i) => bump(9 - i / 2));
    const upsideDown = x.map((value) => 10 - bump(value));
    for (const [peak] of [
      findPeaks(even, { step: -0.5, start: 9, backend }),
      findPeaks(x.map(bump), { x, backend }),
      findPeaks(upsideDown, { x, minima: true, backend }),
    ]) {
      expectClose([peak.position, peak.height], [3.3, 5], 1e-12);
    }
  });

  test('takes distances and widths in the units of the axis, whatever its offset', () => {
    const y = [0, 2, 0, 0, 3, 3, 0];
    const x = [0, 1, 3, 4, 8, 9, 10].map((value) => 1.7e12 + value);
    expect(findPeaks(y, { x, backend }).map(({ width }) => width)).toEqual([1.5, 3.5]);
    expect(findPeaks(y, { x, distance: 7.5, backend })).toMatchObject([{ position: 1.7e12 + 8.5, height: 3 }]);
    expect(findPeaks(y, { step: 0.7, distance: 2.1, backend })).toHaveLength(2);
    expect(findPeaks(y, { step: -2, width: 3, backend })).toMatchObject([{ index: 4, width: 4 }]);
  });

  test('stays at the sample where repeated positions or infinities leave no parabola', () => {
    expect(findPeaks([0, 2, 1], { x: [5, 5, 6], backend })).toMatchObject([{ position: 5, height: 2 }]);
    expect(findPeaks([0, Infinity, -Infinity, 2, 0], { backend })).toEqual([
      { index: 1, position: 1, height: Infinity, prominence: Infinity, width: NaN },
      { index: 3, position: 3, height: 2, prominence: 2, width: 0.5 },
    ]);
  });

  test('stays at the sample where the parabola runs away beside a small step', () => {
    const x = [0, 1000, 1001, 2000, 3000];
    expect(findPeaks([0, 1, 3, 2, 0], { x, backend })).toMatchObject([{ position: 1001, height: 3 }]);
    expect(findPeaks([0, -1, -3, -2, 0], { x, minima: true, backend })).toMatchObject([{ position: 1001, height: -3 }]);
    // Drops of 1 over steps of 1 and r lift the top by (r − 1)² / 4r, which is a quarter at r = 2.618.
    expectClose([findPeaks([0, 1, 0], { x: [-1, 0, 2.6], backend })[0].height], [1 + 1.6 ** 2 / 10.4], 1e-12);
    expect(findPeaks([0, 1, 0], { x: [-1, 0, 2.65], backend })).toMatchObject([{ position: 0, height: 1 }]);
  });

  test('finds none in an empty, constant, monotonic or missing signal', () => {
    for (const y of [[], [1], [2, 2, 2], [1, 2, 3], [3, 2, 1], [null, null], [0, 1, null, 1, 0]]) {
      expect(findPeaks(y, { distance: 2, backend })).toEqual([]);
    }
  });

  test('copes with peaks whose bases and crossings are all far away', () => {
    const length = 400_001;
    const comb = tabulate(length, (i) => (i % (length - 1) === 0 ? 0 : 9 + (i % 2)));
    const peaks = findPeaks(comb, { backend });
    expect(peaks.filter(({ prominence, width }) => prominence === 10 && width === length - 2)).toHaveLength(200_000);
    const rising = tabulate(length, (i) => (i % 2) * i);
    expect(findPeaks(rising, { distance: 1000, backend })).toHaveLength(400);
  });
});

test('findPeaks names what is wrong', () => {
  const y = [0, 1, 0];
  expectRefusal(() => findPeaks(y, { width: -1, distance: -2, prominence: -3 }), RangeError, 'width', 'distance', '-3');
  expectRefusal(() => findPeaks(y, { height: [0, 1] }), TypeError, 'height');
  expectRefusal(() => findPeaks(y, { x: [0, 2, 1] }), RangeError, 'x[2]');
  expectRefusal(() => findPeaks(y, { x: [0, NaN, 1] }), RangeError, 'x[1]');
  expectRefusal(() => findPeaks(y, { x: [0, 1], step: 2 }), RangeError, 'step', 'length');
});

test('a peak of just the least width is kept, however its positions round', () => {
  const y = tabulate(201, (i) => i % 2);
  expect(findPeaks(y, { x: y.map((_, i) => i / 10), width: 0.1 }).length).toBe(100);
});
