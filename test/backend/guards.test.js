// Scratch holds junk, and ends where its plan says. Results must not depend on the first, nor kernels write past the second.
import fc from 'fast-check';
import { describe, test } from 'vitest';
import {
  chooseWindow,
  createSmoother,
  DifferenceDiagonal,
  resample,
  smooth,
  smooth2d,
  smoothAt,
  smoothAxis,
  standardErrors,
} from '../../src/index.js';
import { fitOptions, realise, seeds, tapers, weightedCases } from '../support/arbitraries.js';
import { expectClose } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { backends, noise, positions, tabulate, withGaps } from '../support/signals.js';

function expectUnmoved(job) {
  const expected = withGuards(job, 0);
  for (const junk of [0xff, 0x7f]) expectClose(withGuards(job, junk), expected, 0);
}

const often = (choice, other) => fc.constantFrom(choice, choice, other);
const cases = weightedCases({
  maxWindow: 120,
  maxDegree: 9,
  extra: fc.oneof(fc.nat(9), fc.nat(700)),
  axis: often(undefined, 'rough'),
  weighting: often(undefined, 'stepped'),
});
const check = (...parts) => fc.assert(fc.property(...parts), { numRuns: 30 });

describe.each(backends)('junk and guards on %s leave unchanged', (backend) => {
  test('smooth, smoothAt and standardErrors', () =>
    check(cases, (recipe) => {
      const { y, options, first } = realise(recipe);
      expectUnmoved(() => smooth(y, { ...options, backend }));
      expectUnmoved(() => [smoothAt(y, first, { ...options, backend })]);
      expectUnmoved(() => standardErrors(y, { ...options, noise: 1, backend }));
    }));

  test.each([
    [{ window: 11 }, Float32Array],
    [{ window: 4501, degree: 3, derivative: 1 }, Float64Array],
    [{ window: 1001, degree: 12, edges: 'wrap' }, Float64Array],
    [{ window: 1501, taper: 'henderson', missing: 'split' }, Float32Array],
    [{ window: 2051, degree: 5, missing: 'skip' }, Float64Array],
  ])('several tiles of %j', (options, Type) => {
    const y = Object.assign(Type.from(noise(20_001)), { 9000: NaN });
    expectUnmoved(() => smooth(y, { ...options, backend }));
    expectUnmoved(() => [smoothAt(y, 15_000, { ...options, backend })]);
  });

  test('grids', () => {
    check(cases, fc.constantFrom(2, 3, 9), fc.nat(1), (recipe, lines, axis) => {
      const { y, options } = realise({ ...recipe, extra: recipe.extra % 90 });
      const data = recipe.Type.from(withGaps(noise(y.length * lines), recipe.share / 9));
      const shape = axis === 0 ? [y.length, lines] : [lines, y.length];
      expectUnmoved(() => smoothAxis({ data, shape }, { ...options, axis, backend }).data);
    });
    const grid = { data: noise(41 * 37), shape: [41, 37] };
    expectUnmoved(() => smooth2d(grid, { window: [31, 5], degree: 3, derivative: [0, 1], backend }).data);
  });

  test('resample', () =>
    check(cases, (recipe) => {
      const { y, options } = realise({ ...recipe, edges: 'fit' });
      const { window, degree, missing, x } = options;
      const to = tabulate(51, (i) => (x?.[(7 * i) % y.length] ?? i) + 0.001);
      expectUnmoved(() => resample(y, { x, to, window, degree, missing, backend }));
    }));

  test('live smoothers', () =>
    check(fitOptions({ maxWindow: 150 }), tapers, fc.boolean(), seeds, ({ step: _, ...fit }, taper, timed, seed) => {
      const channels = 1 + (seed % 3);
      const y = withGaps(noise(200 * channels), 0.01, seed);
      const times = timed ? positions('jittered', 200) : undefined;
      expectUnmoved(() => {
        const live = createSmoother({ ...fit, taper, timed, channels, missing: 'skip', backend });
        const part = (from, to) =>
          live.process(y.subarray(from * channels, to * channels), undefined, times?.subarray(from, to));
        return [...part(0, 9), ...part(9, 191), ...part(191, 200)];
      });
    }));

  test.each([{}, { missing: 'skip' }, { taper: 'henderson' }, { derivative: 1 }])(
    'estimates of noise with %j',
    (options) => {
      const y = withGaps(noise(901), options.missing ? 0.05 : 0).map((e, i) => Math.sin(i / 30) + 0.1 * e);
      expectUnmoved(() => Object.values(chooseWindow(y, { ...options, correlation: 'auto', backend })));
      expectUnmoved(() => standardErrors(y, { ...options, window: 21, backend }));
    },
  );

  test.each([0, 1, 4, 9])('a tabulated polynomial of degree %i', (degree) => {
    for (const direction of ['backward', 'forward']) {
      const diagonal = () => DifferenceDiagonal.fromCoefficients([...noise(degree + 1)], { direction, backend });
      for (const count of [1, 301, 20_001]) expectUnmoved(() => diagonal().take(count));
    }
  });
});
