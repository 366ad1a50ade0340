import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exactWeights, smooth, smoothingWeights } from '../../src/index.js';
import { fitOptions } from '../support/arbitraries.js';
import { expectClose } from '../support/expect.js';
import { expectEstimates, referenceFit } from '../support/reference.js';
import { backends, noise } from '../support/signals.js';

const taper = 'henderson';

test.each([
  [286, [-21, 84, 160]],
  [715, [-42, 42, 210, 295]],
  [2431, [-99, -24, 288, 648, 805]],
  [16_796, [-325, -468, 0, 1100, 2475, 3600, 4032]],
])("gives Henderson's published weights over %i", (denominator, half) => {
  const numerators = [...half, ...half.slice(0, -1).reverse()];
  const options = { window: numerators.length, degree: 3, taper };
  expect(exactWeights(options)).toEqual({ numerators: numerators.map(BigInt), denominator: BigInt(denominator) });
  expectClose(
    smoothingWeights(options),
    numerators.map((numerator) => numerator / denominator),
    2e-16,
  );
});

test('tapered weights equal exact least squares, for any design', () => {
  fc.assert(
    fc.property(fitOptions({ maxWindow: 40, maxDegree: 12 }), ({ step, ...design }) => {
      const options = { ...design, taper };
      const { weights } = referenceFit(new Float64Array(100), 50, options);
      const tolerance = 1e-15 * Math.max(...weights.map(Math.abs));
      const { numerators, denominator } = exactWeights(options);
      const quotients = numerators.map((numerator) => Number(numerator) / Number(denominator));
      expectClose(quotients, weights, tolerance);
      const scaled = smoothingWeights({ ...options, step }).map((w) => w * step ** design.derivative);
      expectClose(scaled, weights, 2 * tolerance);
    }),
  );
});

test.each([
  [1001, 3, 0, undefined],
  [5001, 2, 1, 0],
  [300, 12, 2, 40],
  [61, 20, 1, undefined],
])(
  'a taper keeps its accuracy at window %i, degree %i, derivative %i and lag %s',
  (window, degree, derivative, lag) => {
    const y = noise(3 * window).map((value) => value + 1e6);
    const options = { window, degree, derivative, lag, taper };
    const results = backends.map((backend) => smooth(y, { ...options, backend }));
    for (const i of [0, window >> 2, window, 2 * window - 1, y.length - 2]) {
      const estimates = results.map((result) => result[i]);
      expectEstimates(estimates, y, i, options);
    }
  },
);
