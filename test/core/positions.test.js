import { describe, expect, test } from 'vitest';
import { findPeaks, resample, stepOf } from '../../dist/esm/index.js';

const EPOCH = Date.UTC(2024, 2, 1);
const NANOSECONDS = 1_709_251_200_000_000_001n;
const dates = (offsets) => offsets.map((offset) => new Date(EPOCH + offset));
const stamps = (offsets) => offsets.map((offset) => NANOSECONDS + BigInt(offset));
const KINDS = { Dates: dates, BigInts: stamps, BigInt64Array: (offsets) => BigInt64Array.from(stamps(offsets)) };

describe.each(Object.entries(KINDS))('%s', (_, kind) => {
  test('stepOf', () => {
    expect(stepOf(kind([0, 3, 6, 9]))).toBe(3);
    expect(stepOf(kind([9, 6, 3]))).toBe(-3);
    expect(() => stepOf(kind([0, 1, 2, 9]))).toThrow('uneven at index 2');
  });

  test.each(['wasm', 'js'])('findPeaks on %s', (backend) => {
    const [peak] = findPeaks([0, 0, 8, 0, 0], { x: kind([0, 1000, 1002, 1008, 1020]), backend });
    expect(peak.width).toBe(4);
    const [top] = findPeaks([0, 8, 8, 0], { x: kind([0, 1000, 3000, 3500]), backend });
    expect(top.position).toBe(Number(kind([2000])[0]));
  });

  test.each(['wasm', 'js'])('resample on %s', (backend) => {
    const [x, to] = [kind([0, 2, 3, 7, 8]), kind([5, 1, -1, 8])];
    expect([...resample([0, 4, 9, 49, 64], { x, to, backend })]).toEqual([29, 2, Number.NaN, 64]);
    const cubic = resample([0, 4, 9, 49, 64], { x, to, window: 4, backend });
    expect([...cubic]).toEqual([expect.closeTo(25, 9), expect.closeTo(1, 9), Number.NaN, expect.closeTo(64, 9)]);
  });
});

test('resample takes milliseconds beside Dates, and refuses other mixtures', () => {
  expect([...resample([0, 4], { x: dates([0, 4]), to: [EPOCH + 0.5] })]).toEqual([0.5]);
  expect(resample([0, 4], { x: stamps([0, 4]), to: [] })).toHaveLength(0);
  expect(() => resample([0, 4], { x: stamps([0, 4]), to: [1] })).toThrow('convert to with BigInt');
  expect(() => resample([0, 4], { x: dates([0, 4]), to: stamps([1]) })).toThrow('both hold BigInts');
  expect(() => resample([0, 4], { x: stamps([0, 4]), to: [NANOSECONDS, 1] })).toThrow('to[1] must be a BigInt');
  expect(() => resample([0, 4], { to: dates([1]) })).toThrow('pass the date of each sample as x');
});

test.each([2, 3])('resample at window %i tells nanoseconds apart after years', (window) => {
  const late = (offsets) => stamps(offsets).map((stamp) => stamp + 10n ** 17n);
  // The first sample sets the origin, and the others fill more than one batch.
  const offsets = Array.from({ length: 40_000 }, (_, i) => 2 * i);
  const x = [NANOSECONDS, ...late(offsets)];
  const result = resample([0, ...offsets], { x, to: late([70_001, 79_998, 79_999]), window });
  expect([...result]).toEqual([expect.closeTo(70_001, 6), expect.closeTo(79_998, 6), Number.NaN]);
});

test('an invalid Date is named', () => {
  const x = dates([0, Number.NaN, 2]);
  expect(() => stepOf(x)).toThrow('x[1] is an invalid Date');
  expect(() => findPeaks([0, 1, 0], { x })).toThrow('x[1] is an invalid Date');
  expect(() => resample([0, 1], { x: dates([0, 2]), to: x })).toThrow('to[1] is an invalid Date');
});
