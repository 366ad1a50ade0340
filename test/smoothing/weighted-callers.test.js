// The options of weighted fits mean the same, and are refused alike, wherever they are taken.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createWorkspace, smooth, smoothAt, smoothAxis, standardErrors } from '../../src/index.js';
import { realise, someIndices, weightedCases } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectEstimates, referenceVariance } from '../support/reference.js';
import { backends, noise, positions, tabulate, weightings, withGaps } from '../support/signals.js';

test('smoothAxis fits each line around its own gaps', () => {
  const layouts = fc.constantFrom([1, 3], [2, 2], [3, 1], [19, 1], [1, 70]);
  fc.assert(
    fc.property(weightedCases({ maxDegree: 4 }), layouts, (recipe, [slabs, lines]) => {
      const { y, options, first } = realise(recipe);
      const data = recipe.Type.from(withGaps(noise(slabs * y.length * lines), recipe.share, recipe.seed));
      const grid = { data, shape: [slabs, y.length, lines] };
      const results = backends.map((backend) => smoothAxis(grid, { ...options, axis: 1, backend }));
      const rows = results[0].shape[1];
      for (const at of someIndices(slabs * rows * lines, 8, recipe.seed)) {
        const [slab, row] = [Math.floor(at / lines / rows), Math.floor(at / lines) % rows];
        const line = y.map((_, i) => data[(slab * y.length + i) * lines + (at % lines)]);
        const estimates = results.map((result) => result.data[at]);
        expectEstimates(estimates, line, first + row, options);
      }
    }),
    { numRuns: 150 },
  );
});

test('standardErrors gives the deviation of the exact weighted fit', () => {
  const extra = fc.oneof({ arbitrary: fc.nat(120), weight: 20 }, fc.constant(9000));
  fc.assert(
    fc.property(weightedCases({ extra, Type: fc.constant(Float64Array) }), (recipe) => {
      const { y, options, first } = realise(recipe);
      const results = backends.map((backend) => standardErrors(y, { ...options, noise: 2, backend }));
      for (const i of someIndices(results[0].length, 6, recipe.seed)) {
        const { variance, allowed } = referenceVariance(y, first + i, options);
        for (const errors of results) expectClose([(errors[i] / 2) ** 2], [variance], allowed);
      }
    }),
    { numRuns: 200 },
  );
});

describe.each(backends)('on %s', (backend) => {
  test.each([
    ['none', 'skip'],
    ['henderson', 'skip'],
    ['henderson', 'split'],
  ])("standardErrors finds the noise of a sample of weight 1, with taper '%s' and missing '%s'", (taper, missing) => {
    const [x, weights] = [positions('jittered', 20_000), weightings('small', 20_000)];
    const y = withGaps(noise(20_000), 0.05).map((e, i) => Math.sin(x[i] / 90) + (0.3 * e) / Math.sqrt(weights[i]));
    for (const [i, weight] of weights.entries()) if (weight === 0) y[i] = 1e9;
    const options = { window: 11, x, weights, taper, missing, backend };
    const [estimated, unit] = [undefined, 1].map((sigma) => standardErrors(y, { ...options, noise: sigma }));
    const at = unit.findIndex(Number.isFinite);
    // Some 10,000 degrees of freedom leave σ uncertain by 0.7%.
    expectClose([estimated[at] / unit[at]], [0.3], 0.006);
  });

  test('a workspace gives the results of ordinary arrays, and keeps its inputs', () => {
    const cases = weightedCases({ extra: fc.constantFrom(30, 700, 17_000) });
    fc.assert(
      fc.property(cases, fc.constantFrom(smooth, standardErrors), fc.boolean(), (recipe, run, inPlace) => {
        const { y, options } = realise(recipe);
        const given = { ...options, backend, ...(run === standardErrors && { noise: 1 }) };
        const expected = run(y, given);
        const space = createWorkspace(8e6);
        const resident = (values) => {
          const view = space[values instanceof Float32Array ? 'float32' : 'float64'](values.length);
          view.set(values);
          return view;
        };
        const [input, x, weights] = [y, options.x, options.weights].map((values) => values && resident(values));
        const out = (inPlace ? input : resident(y)).subarray(0, expected.length);
        const after = space.float64(8).fill(7);
        expectClose(run(input, { ...given, x, weights, out }), expected, 0);
        if (!inPlace) expectClose(input, y, 0);
        expectClose(x ?? [], options.x ?? [], 0);
        expectClose(weights ?? [], options.weights ?? [], 0);
        expectClose(after, Array(8).fill(7), 0);
      }),
      { numRuns: 40 },
    );
  });
});

const LENGTH = 20_000;
const ramp = (changes) => Object.assign(tabulate(LENGTH, Number), changes);

test.each([
  ['a position that is NaN', { x: ramp({ 19998: NaN }) }, RangeError, 'x[19998]'],
  ['a position that is infinite', { x: ramp({ 19999: Infinity }) }, RangeError, 'x[19999]'],
  ['a position that is missing', { x: Object.assign([...ramp()], { 19998: null }) }, RangeError, 'x[19998]'],
  ['a position that turns back', { x: ramp({ 19998: 19_990 }) }, RangeError, 'x[19998]'],
  ['a last position before the first', { x: ramp({ 19999: -1 }) }, RangeError, 'x[19999]'],
  ['a position that is text', { x: Object.assign([...ramp()], { 19998: '1' }) }, TypeError, 'x[19998]'],
  ['a negative weight', { weights: ramp({ 19998: -1 }) }, RangeError, 'weights[19998]'],
  ['a weight that is NaN', { weights: ramp({ 19998: NaN }) }, RangeError, 'weights[19998]'],
  ['an infinite weight', { weights: ramp({ 19998: Infinity }) }, RangeError, 'weights[19998]'],
  ['too few positions', { x: [1, 2] }, RangeError, /x must.*20000.*got 2/],
  ['too few weights', { weights: [1, 2] }, RangeError, /weights must.*20000.*got 2/],
  ['x with step', { x: ramp(), step: 1 }, RangeError, /x .*step/],
  ['x with an extension', { x: ramp(), edges: 'mirror' }, RangeError, /x .*'mirror'/],
  ['weights with an extension', { weights: ramp(), edges: 'wrap' }, RangeError, /weights .*'wrap'/],
  ['an unknown taper', { taper: 'hann' }, RangeError, 'henderson'],
])('%s is refused before anything is written', (_, bad, errorClass, words) => {
  const y = noise(LENGTH);
  const out = new Float64Array(LENGTH).fill(7);
  const options = { window: 5, ...bad };
  for (const call of [
    () => smooth(y, { ...options, out }),
    () => smoothAt(y, LENGTH - 1, options),
    () => smoothAxis({ data: y, shape: [1, LENGTH] }, { ...options, axis: 1, out }),
    () => standardErrors(y, { ...options, out }),
  ])
    expectRefusal(call, errorClass, words);
  expect(out.every((value) => value === 7)).toBe(true);
});

test("missing 'split' is refused with edges 'valid'", () => {
  expectRefusal(() => smooth(noise(9), { window: 5, missing: 'split', edges: 'valid' }), RangeError, 'split', 'valid');
});
