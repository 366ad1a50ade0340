import { expect, test } from 'vitest';
import {
  DEINTERLEAVING_PASS,
  GATHER,
  INTERLEAVING_PASS,
  LAST_PASS,
  MULTIPLY,
  NARROW_PASS,
  PASS,
} from '../../src/backend/fourier-steps.js';
import { planTransform } from '../../src/fourier/engine/plan.js';

const plan = (form, size, lanes, more) => planTransform({ form, size, width: 16 / lanes, batch: 1, ...more }, lanes);
const radices = (...problem) => plan(...problem).steps.map(({ radix }) => radix);

test('powers of two fill every lane, in few passes', () => {
  expect(radices('complex', 2 ** 14, 4)).toEqual([4, 8, 8, 8, 8]);
  for (let size = 16; size <= 2 ** 24; size *= 2) {
    expect(plan('complex', size, 4).steps.map(({ kind }) => kind)).not.toContain(NARROW_PASS);
  }
});

test('small factors get passes, and large ones a convolution', () => {
  expect(radices('complex', 44_100, 2)).toEqual([4, 3, 3, 5, 5, 7, 7]);
  expect(plan('complex', 65_537, 2).steps[0]).toMatchObject({ kind: GATHER, count: 65_536 });
  expect(plan('complex', 4097, 2).steps[0]).toMatchObject({ kind: MULTIPLY, stride: 8192 });
});

test('a first radix that cannot fill a vector gives way to an odd one', () => {
  expect(radices('complex', 2 * 3 * 5, 4)).toEqual([5, 2, 3]);
  expect(radices('complex', 2 * 27, 4)).toEqual([9, 2, 3]);
});

test('real data needs less scratch than complex', () => {
  expect(plan('real', 4096, 2).scratch).toBeLessThan(0.6 * plan('complex', 4096, 2).scratch);
  expect(plan('real', 4097, 2).steps[0].stride).toBeLessThan(0.8 * 8192);
});

test('interleaved values and lines side by side cost no extra step', () => {
  const kinds = (...problem) => plan(...problem).steps.map(({ kind }) => kind);
  expect(kinds('complex', 64, 4, { interleaved: true, toInterleaved: true })).toEqual([
    DEINTERLEAVING_PASS,
    PASS,
    INTERLEAVING_PASS,
  ]);
  expect(kinds('complex', 64, 4, { batch: 16 })).toEqual([PASS, LAST_PASS]);
});
