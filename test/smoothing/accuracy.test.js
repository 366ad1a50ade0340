import { describe, expect, test } from 'vitest';
import { smooth } from '../../src/index.js';
import { planOf } from '../../src/smoothing/even/plan.js';
import { expectClose } from '../support/expect.js';
import { expectSmoothed } from '../support/reference.js';
import { backends, noise, tabulate } from '../support/signals.js';

const filterOf = (window, degree, derivative = 0) =>
  planOf({ window, degree, derivative, lag: (window - 1) >> 1 }).filter;

test('the planner picks the dot product for short windows and the ripple for long ones', () => {
  expect(filterOf(5, 3)).toMatchObject({ kind: 'dot', symmetry: 1 });
  expect(filterOf(5, 3, 1)).toMatchObject({ kind: 'dot', symmetry: -1 });
  expect(filterOf(6, 3)).toMatchObject({ kind: 'dot', symmetry: 0 });
  expect(filterOf(101, 20)).toMatchObject({ kind: 'dot' });
  expect(filterOf(101, 3)).toMatchObject({ kind: 'ripple', order: 2, block: 101, middles: 0 });
  for (const degree of [0, 3, 5, 20]) {
    expect(filterOf(100_001, degree).kind).toBe('ripple');
    expect(filterOf(100_001, degree).block).toBeLessThanOrEqual(2048);
  }
});

describe.each(backends)('accuracy on %s', (backend) => {
  test.each([
    [21, 20, 0],
    [24, 20, 3],
    [67, 20, 1],
    [17, 10, 0],
    [201, 8, 2],
    [1001, 6, 0],
    [1000, 10, 1],
    [3001, 20, 2],
    [4001, 5, 2],
    [20_001, 3, 1],
  ])('holds on a large offset at window %i, degree %i, derivative %i', (window, degree, derivative) => {
    const y = noise(3 * window + 17).map((value) => value + 1e6);
    const options = { window, degree, derivative };
    const indices = [0, 3, window >> 1, window - 1, window, Math.floor(1.3 * window), 2 * window + 5, y.length - 1];
    expectSmoothed(smooth(y, { ...options, backend }), y, options, indices);
  });

  // Equal terms round the same way each time, so error in a plain running sum would grow with the window.
  test.each([
    [2047, 0],
    [2047, 3],
    [30_001, 0],
    [30_001, 5],
    [1_000_001, 0],
    [1_000_001, 3],
  ])('returns a constant signal at window %i, degree %i', (window, degree) => {
    for (const level of [0.1, 1 + 3e-13]) {
      const y = new Float64Array(window + 5000).fill(level);
      expectClose(smooth(y, { window, degree, backend }), y, (degree > 3 ? 1e-11 : 1e-12) * level);
    }
  });

  test.each([1e-150, 1e290])('holds for samples as extreme as %d', (level) => {
    const y = new Float64Array(110_000).fill(level);
    expectClose(smooth(y, { window: 100_001, degree: 20, backend }), y, 1e-11 * level);
    const gappy = y.slice(0, 6000).fill(NaN, 3000, 3010);
    expectClose(smooth(gappy, { window: 5001, degree: 5, missing: 'skip', backend }), y.slice(0, 6000), 1e-7 * level);
  });

  test('reproduces a polynomial of degree 20 at window 100,001', () => {
    const y = tabulate(110_000, (i) => Math.cos(20 * Math.acos(i / 55_000 - 1)));
    expectClose(smooth(y, { window: 100_001, degree: 20, backend }), y, 1e-11);
  });
});
