import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findPeaks, peakAreas } from '../../src/index.js';
import { expectRefusal } from '../support/expect.js';

/** Cuts the signal down to the peak's stretch, then to its valleys, then to its zeros. */
function reference(y, tops, top) {
  const rows = [...y.keys()];
  let from = rows.findLast((i) => i < top && Number.isNaN(y[i])) + 1 || 0;
  let to = (rows.find((i) => i > top && Number.isNaN(y[i])) ?? y.length) - 1;
  const valley = (a, b) => y.indexOf(Math.min(...y.slice(a, b + 1)), a);
  const [before, after] = [tops.findLast((i) => i < top), tops.find((i) => i > top)];
  if (before >= from) from = valley(before, top);
  if (after <= to) to = valley(top, after);
  from = rows.findLast((i) => i >= from && i <= top && y[i] <= 0) ?? from;
  to = rows.find((i) => i >= top && i <= to && y[i] <= 0) ?? to;
  return { from, to, area: y.slice(from, to + 1).reduce((sum, value) => sum + value) - (y[from] + y[to]) / 2 };
}

test('bounds and areas follow their definition, with gaps, ties and peaks in any order', () => {
  const sample = fc.integer({ min: -2, max: 9 }).map((value) => (value < -1 ? Number.NaN : value));
  fc.assert(
    fc.property(fc.array(sample, { size: 'medium' }), fc.nat(4), (y, prominence) => {
      const peaks = findPeaks(y, { prominence });
      const tops = peaks.map(({ index }) => index);
      const mixed = [...peaks.toReversed(), ...peaks];
      expect(peakAreas(y, mixed)).toEqual(mixed.map(({ index }) => reference(y, tops, index)));
    }),
  );
});

test('a Gaussian on an uneven, falling axis has its integral', () => {
  const x = Array.from({ length: 2000 }, (_, i) => 10 - 0.008 * i - 1e-6 * i * i);
  const y = x.map((t) => Math.exp(-t * t));
  expect(peakAreas(y, findPeaks(y), { x })).toEqual([
    { from: 10, to: x[1999], area: expect.closeTo(Math.sqrt(Math.PI), 5) },
  ]);
});

test.each([
  [{ step: -2, start: 10 }, 10, 6, 6],
  [{ x: [1000, 2000, 4000].map((time) => new Date(time)) }, 1000, 4000, 4500],
  [{ x: BigInt64Array.of(0n, 1n, 3n).map((time) => time + 2n ** 60n) }, 2 ** 60, 2 ** 60, 4.5],
])('axis %#', (axis, from, to, area) => {
  expect(peakAreas([0, 3, 0], [{ index: 1 }], axis)).toEqual([{ from, to, area }]);
});

test('a peak on a missing sample has no area', () => {
  expect(peakAreas([1, null, 1], [{ index: 1 }])[0].area).toBeNaN();
});

test('bad peaks are named', () => {
  for (const index of [-1, 3, 0.5])
    expectRefusal(() => peakAreas([0, 1, 0], [{ index: 1 }, { index }]), RangeError, 'peaks[1].index', '3 samples');
  for (const peak of [1, null]) expectRefusal(() => peakAreas([0, 1, 0], [peak]), TypeError, 'peaks[0].index');
  expectRefusal(() => peakAreas([0, 1, 0]), TypeError, 'peaks must be an array');
  expectRefusal(() => peakAreas([0, 1, 0], [], { x: [1, 2] }), RangeError, 'length of y');
});
