// Short rows are turned to lie side by side in the lanes, a batch at a time.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createWorkspace, smooth, smoothAxis } from '../../src/index.js';
import { realise, weightedCases } from '../support/arbitraries.js';
import { expectEstimate } from '../support/reference.js';
import { backends, noise, withGaps } from '../support/signals.js';

describe.each(backends)('short rows on %s', (backend) => {
  test('equal exact least squares in every batch, wherever the arrays lie', () => {
    const cases = weightedCases({
      maxDegree: 4,
      extra: fc.nat(25),
      axis: fc.constantFrom(undefined, undefined, 'jittered'),
      weighting: fc.constantFrom(undefined, undefined, 'small'),
    });
    const counts = fc.constantFrom(8, 9, 151, 700);
    fc.assert(
      fc.property(cases, counts, fc.boolean(), fc.boolean(), (recipe, count, resident, inPlace) => {
        const { y, options, first } = realise(recipe);
        const { length } = y;
        const outputs = options.edges === 'valid' ? length - options.window + 1 : length;
        const values = recipe.Type.from(withGaps(noise(count * length, recipe.seed), recipe.share));
        const space = createWorkspace(16 * values.length);
        const view = recipe.Type === Float32Array ? space.float32 : space.float64;
        const [data, other] = [0, 1].map(() => (resident ? view(values.length) : values.slice()));
        data.set(values);
        const out = (inPlace ? data : other).subarray(0, count * outputs);
        smoothAxis({ data, shape: [count, length] }, { ...options, axis: 1, out, backend });
        for (const row of [0, recipe.seed % count, count - 1]) {
          const line = values.subarray(row * length, (row + 1) * length);
          for (const i of [0, outputs >> 1, outputs - 1])
            expectEstimate(out[row * outputs + i], line, first + i, options);
        }
      }),
    );
  });

  test.each([7, 25])('keep a NaN, an infinity and a spike in their own rows at window %i', (window) => {
    const data = Object.assign(noise(301 * 30), { 29: NaN, 4500: Infinity, 9000: 1e300 });
    const result = smoothAxis({ data, shape: [301, 30] }, { axis: 1, window, backend }).data;
    for (let at = 0; at < data.length; at += 30) {
      const alone = smooth(data.subarray(at, at + 30), { window, backend });
      expect(result.subarray(at, at + 30)).toEqual(alone);
    }
  });
});
