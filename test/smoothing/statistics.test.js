import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chooseWindow, smooth, standardErrors } from '../../src/index.js';
import { EDGES, fitOptions, lengthFor, seeds } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { referenceVariance } from '../support/reference.js';
import { backends, noise, tabulate, withGaps } from '../support/signals.js';

describe.each(backends)('standardErrors on %s', (backend) => {
  test('equals σ times the norm of the exact weights', () => {
    const gaps = fc.tuple(fc.constantFrom(0, 0.1), fc.constantFrom('skip', 'propagate'));
    fc.assert(
      fc.property(
        fitOptions({ maxWindow: 30, edges: EDGES }),
        fc.nat(70),
        gaps,
        seeds,
        (fit, extra, [share, missing], seed) => {
          const y = withGaps(noise(lengthFor(fit, extra)), share, seed);
          const options = { ...fit, missing, backend };
          for (const [i, error] of standardErrors(y, { ...options, noise: 2 }).entries()) {
            const { variance, allowed } = referenceVariance(y, i, options);
            expectClose([(error / 2) ** 2], [variance], allowed);
          }
        },
      ),
      { numRuns: 200 },
    );
  });

  test.each(['fit', 'mirror', 'constant'])("takes an infinity for a sample, not a gap, with edges '%s'", (edges) => {
    for (const missing of ['propagate', 'skip', 'split']) {
      const options = { window: 7, edges, missing, noise: 1, backend };
      const y = Object.assign(noise(40), { 20: NaN });
      const infinite = Object.assign(y.slice(), { 1: Infinity, 18: -Infinity });
      expectClose(standardErrors(infinite, { ...options, fill: Infinity }), standardErrors(y, options), 0);
    }
  });

  test.each([
    [{ derivative: 0 }, (x) => x * x - x],
    [{ derivative: 1, step: 0.01 }, (x) => 2 * x - 1],
  ])('covers about 95% of the estimates of a noisy quadratic with %j', (extra, truth) => {
    const options = { window: 21, missing: 'skip', backend, ...extra };
    const tally = { all: [0, 0], edge: [0, 0] };
    for (let seed = 1; seed <= 400; seed++) {
      const y = withGaps(noise(300, seed), 0.1, seed).map((e, i) => (i / 100) ** 2 - i / 100 + 0.3 * e);
      const errors = standardErrors(y, options);
      for (const [i, value] of smooth(y, options).entries()) {
        for (const counts of Number.isNaN(value) ? [] : i < 2 || i > 297 ? [tally.all, tally.edge] : [tally.all]) {
          counts[0] += Math.abs(value - truth(i / 100)) <= 1.96 * errors[i];
          counts[1]++;
        }
      }
    }
    expect(Math.abs(tally.all[0] / tally.all[1] - 0.95)).toBeLessThan(0.007);
    expect(Math.abs(tally.edge[0] / tally.edge[1] - 0.95)).toBeLessThan(0.025);
  });
});

test("standardErrors follows smooth's type and length, and says when it needs noise", () => {
  const errors = standardErrors(new Float32Array(7), { window: 5, edges: 'valid', noise: 1 });
  expect(errors).toEqual(new Float32Array(3).fill(Math.sqrt(17 / 35)));
  expectRefusal(() => standardErrors(noise(9), { window: 3 }), RangeError, 'pass noise');
  expectRefusal(() => standardErrors(noise(9), { window: 5, noise: -1 }), RangeError, 'noise', '-1');
  expectRefusal(() => standardErrors([1, 2, Infinity, 4, 5], { window: 5 }), RangeError, 'y[2]');
});

describe.each(backends)('chooseWindow on %s', (backend) => {
  test.each([
    [120, 0.05, 0],
    [1500, 0.5, 0],
    [400, 0.2, 0.1],
  ])('comes close to the best window for period %i, noise %f and gaps %f', (period, sigma, share) => {
    const truth = tabulate(12_000, (i) => Math.sin((2 * Math.PI * i) / period));
    const y = withGaps(noise(truth.length), share).map((e, i) => truth[i] + sigma * e);
    const options = { missing: 'skip', backend };
    const error = (window) =>
      smooth(y, { window, ...options }).reduce((sum, v, i) => sum + ((v - truth[i]) ** 2 || 0), 0);
    const best = Math.min(...Array.from({ length: 22 }, (_, k) => error(Math.round(9 * 1.25 ** k) | 1)));
    const choice = chooseWindow(y, options);
    expect(Math.sqrt(error(choice.window) / best)).toBeLessThan(1.15);
    expect(choice.noise / sigma).toBeCloseTo(1, 1);
  });

  test('ignores offset and scale', () => {
    const y = noise(2000).map((e, i) => Math.sin(i / 40) + 0.1 * e);
    const { window, noise: sigma } = chooseWindow(y, { backend });
    for (const [offset, scale] of [
      [1e9, 1],
      [0, 1e200],
      [0, 1e-200],
    ]) {
      const moved = chooseWindow(
        y.map((value) => offset + scale * value),
        { backend },
      );
      expect(moved.window).toBe(window);
      expect(moved.noise / scale / sigma).toBeCloseTo(1, 5);
    }
  });

  test('behaves on constant, noise-free and very short signals', () => {
    expect(chooseWindow(new Float64Array(100).fill(0.1), { backend })).toEqual({
      window: 99,
      noise: 0,
      correlation: 0,
    });
    expect(
      chooseWindow(
        tabulate(100, (i) => i * i),
        { backend },
      ).noise,
    ).toBeLessThan(1e-10);
    expect(
      chooseWindow(
        tabulate(500, (i) => Math.sin(i / 9)),
        { backend },
      ).window,
    ).toBe(5);
    // The residual of a quadratic through four points is their third difference over √20.
    const short = chooseWindow([0, 1, 0, 0], { backend });
    expectClose([short.window, short.noise], [4, 3 / Math.sqrt(20)], 1e-12);
    const sparse = Object.assign(new Array(40).fill(null), { 0: 1, 11: 3, 25: 2, 39: 5 });
    expect(chooseWindow(sparse, { missing: 'skip', backend }).window).toBe(40);
  });
});

test('chooseWindow refuses what it cannot judge', () => {
  expectRefusal(() => chooseWindow([1, 2, 3]), RangeError, 'at least 4 samples', 'got 3');
  expectRefusal(() => chooseWindow([1, 2, null, 4, 5, 6]), RangeError, 'y[2]', "missing: 'skip'");
  expectRefusal(() => chooseWindow(new Array(9).fill(null), { missing: 'skip' }), RangeError, 'got 0');
  expectRefusal(() => chooseWindow(noise(9), { window: 5 }), TypeError, 'window');
});

test('standardErrors says when there is no sample to estimate the noise from', () => {
  expectRefusal(() => standardErrors(Array(5).fill(null), { window: 5 }), RangeError, 'every sample is missing');
});
