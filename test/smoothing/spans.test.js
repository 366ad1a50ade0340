import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createPool } from '../../dist/esm/parallel/index.js';
import {
  createSmoother,
  smooth,
  smooth2d,
  smoothAt,
  smoothAxis,
  smoothStream,
  standardErrors,
} from '../../src/index.js';
import { realise, seeds, someIndices, weightedCases } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { expectEstimates, expectSmoothed, referenceVariance } from '../support/reference.js';
import { AXES, backends, chunksOf, noise, positions, tabulate, withGaps } from '../support/signals.js';

const shrinking = { edges: fc.constant('shrink') };
const variants = fc.record({
  samples: fc.constantFrom(undefined, 0.4, 3, 8, 30),
  minSamples: fc.constantFrom(undefined, undefined, 4),
});

/** A case with a window that shrinks, or a span that holds about so many `samples`. */
function realiseSpan(recipe, { samples, minSamples }) {
  const { y, options } = realise({ ...recipe, extra: recipe.extra + 1 });
  const { x, step, lag } = options;
  Object.assign(options, { edges: 'shrink', minSamples });
  if (samples === undefined) return { y, options };
  const spacing = Math.abs(x ? (x.at(-1) - x[0]) / (x.length - 1 || 1) : step) || 1;
  return { y, options: { ...options, window: undefined, span: samples * spacing, lag: lag % 2 === 0 ? 0 : undefined } };
}

function expectExact(recipe, variant) {
  const { y, options } = realiseSpan(recipe, variant);
  const results = backends.map((backend) => withGuards(() => smooth(y, { ...options, backend })));
  for (const i of someIndices(y.length, 8, recipe.seed)) {
    expectEstimates([...results.map((result) => result[i]), smoothAt(y, i, options)], y, i, options);
  }
}

describe('spans and shrinking windows equal exact least squares', () => {
  test('with any other options', () =>
    fc.assert(fc.property(weightedCases(shrinking), variants, expectExact), { numRuns: 250 }));

  test('across tiles', () => {
    const cases = weightedCases({
      ...shrinking,
      maxDegree: 3,
      extra: fc.constant(20_000),
      axis: fc.constantFrom('poisson', 'packets', 'bursts', 'even', undefined),
    });
    fc.assert(fc.property(cases, variants, expectExact), { numRuns: 12 });
  });

  test('in their standard errors', () => {
    const property = fc.property(
      weightedCases({ ...shrinking, Type: fc.constant(Float64Array) }),
      variants,
      (recipe, variant) => {
        const { y, options } = realiseSpan(recipe, variant);
        for (const errors of backends.map((backend) => standardErrors(y, { ...options, noise: 1, backend }))) {
          for (const i of someIndices(y.length, 2, recipe.seed)) {
            const { variance, allowed } = referenceVariance(y, i, options);
            expectClose([errors[i] ** 2], [variance], allowed);
          }
        }
      },
    );
    fc.assert(property, { numRuns: 50 });
  });
});

describe.each(backends)('on %s', (backend) => {
  test('lag 0 reads no later sample', () => {
    expectClose(smooth([0, 0, 9], { window: 3, degree: 0, lag: 0, edges: 'shrink', backend }), [0, 0, 3], 1e-12);
  });

  test('a span does not reach across an outage', () => {
    const x = [0, 1, 2, 29, 30];
    expectClose(smooth([1, 1, 1, 9, 9], { x, span: 7, degree: 0, backend }), [1, 1, 1, 9, 9], 0);
    expectClose(smooth([1, 1, 1, 9, 9], { x, span: 7, minSamples: 3, backend }), [1, 1, 1, NaN, NaN], 0);
  });

  test('the noise comes from the residuals of the span', () => {
    const [y, x] = [noise(4000), positions('poisson', 4000)];
    const [estimated, given] = [undefined, 1].map((sigma) => standardErrors(y, { x, span: 20, noise: sigma, backend }));
    expect(estimated[2000] / given[2000]).toBeCloseTo(1, 1);
  });

  test('a live span is the trailing one, however the frames come', () => {
    const sizes = fc.constantFrom([1], [3, 1, 200], [5000]);
    const property = fc.property(
      fc.constantFrom(...AXES),
      fc.constantFrom(2, 20, 900),
      sizes,
      seeds,
      (axis, samples, cuts, seed) => {
        const length = cuts[0] > 1000 ? 9000 : 1200;
        const [y, x] = [withGaps(noise(length, seed), 0.05, seed), positions(axis, length, seed)];
        const options = {
          span: (samples * x.at(-1)) / length,
          degree: 2,
          derivative: seed % 2,
          missing: 'skip',
          minSamples: 1 + (seed % 5),
        };
        const live = createSmoother({ ...options, timed: true, backend });
        const times = chunksOf(x, cuts);
        const take = (chunk, at) =>
          chunk.length === 1 ? [live.push(chunk[0], at[0])] : [...live.process(chunk, undefined, at)];
        const results = withGuards(() =>
          Array.from(chunksOf(y, cuts)).flatMap((chunk) => take(chunk, times.next().value)),
        );
        expectSmoothed(results, y, { ...options, x, lag: 0 }, someIndices(length, samples > 100 ? 1 : 8, seed));
      },
    );
    fc.assert(property, { numRuns: 15 });
  });

  test('old frames expire, and a span on even frames needs no times', () => {
    const speed = createSmoother({ span: 100, derivative: 1, timed: true, backend });
    for (let i = 0; i < 20; i++) speed.push(8 * i, 8 * i);
    expect(speed.push(152, 652)).toBeNaN();
    expect(speed.push(153, 668)).toBeCloseTo(1 / 16, 12);
    expectClose(
      createSmoother({ span: 1, step: 0.5, degree: 0, backend }).process([3, 6, 9, 12]),
      [3, 4.5, 6, 9],
      1e-12,
    );
  });

  test('a signal far shorter than its mirrored or wrapped window', () => {
    for (const [edges, derivative, lag] of [
      ['mirror', 0],
      ['mirror', 1, 3],
      ['wrap', 2],
      ['wrap', 0, 100],
    ]) {
      const options = { window: 101, degree: 3, derivative, lag, edges };
      for (const length of [1, 2, 10])
        expectSmoothed(smooth(noise(length), { ...options, backend }), noise(length), options);
      const y = withGaps(noise(200), 0.1);
      const split = { ...options, missing: 'split' };
      expectSmoothed(smooth(y, { ...split, backend }), y, split, someIndices(200, 20, 1));
    }
  });
});

test('grids, streams and the pool take spans', async () => {
  const [y, x] = [noise(70_000), positions('bursts', 70_000)];
  const expected = smooth(y, { x, span: 900 });
  const pool = createPool({ threads: 2 });
  expectClose(await pool.smooth(y, { x, span: 900 }), expected, 1e-7);
  await pool.close();
  const pairs = { data: tabulate(600, (i) => y[i >> 1]), shape: [300, 2] };
  const { data } = smoothAxis(pairs, { axis: 0, x: x.subarray(0, 300), span: 900 });
  expectClose(data.filter((_, i) => i % 2).subarray(0, 200), expected.subarray(0, 200), 1e-7);

  for (const lag of [0, undefined]) {
    const options = { span: 5, step: 0.25, lag, minSamples: 3 };
    const streamed = [];
    for await (const chunk of ReadableStream.from(chunksOf(y.subarray(0, 90), [1, 7])).pipeThrough(
      smoothStream(options),
    ))
      streamed.push(...chunk);
    expectSmoothed(streamed, y.subarray(0, 90), options);
  }
});

test('dates count in milliseconds, and the differences of BigInts are exact', () => {
  const y = [1, 2, 5, 6, 9, 10];
  const ones = y.map(() => 1);
  expectClose(smooth(y, { x: y.map((ms) => new Date(1.7e12 + ms)), span: 7, derivative: 1 }), ones, 1e-9);
  const x = BigInt64Array.from([...y, ...y], (ns, i) => BigInt(ns) + (i < 6 ? 0n : 2n ** 62n));
  const options = { x, span: 7, derivative: 1 };
  expectClose(smooth([...y, ...y], options), [...ones, ...ones], 1e-9);
  expect(smoothAt([...y, ...y], 9, options)).toBeCloseTo(1, 9);
});

test('what is wrong with a span is named', () => {
  const y = [1, 2, 3];
  const refuses = (options, Kind, ...words) => expectRefusal(() => smooth(y, options), Kind, ...words);
  refuses({ span: 2, window: 3 }, RangeError, 'span', 'window');
  for (const span of [0, -1, NaN, Infinity]) refuses({ span }, RangeError, 'span', 'above 0');
  refuses({ span: '7d' }, TypeError, 'span', 'milliseconds');
  refuses({ span: 2, lag: 1 }, RangeError, 'span', 'lag');
  refuses({ span: 2, edges: 'fit' }, RangeError, 'span', 'edges');
  refuses({ window: 3, minSamples: 2 }, RangeError, 'minSamples', 'shrink');
  refuses({ window: '7d' }, TypeError, 'span');
  refuses({ duration: 7, minPeriods: 2 }, TypeError, 'use span', 'use minSamples');
  refuses({ span: 2, x: [new Date(0), new Date(NaN), new Date(2)] }, RangeError, 'x[1]', 'invalid Date');
  refuses({ span: 2, x: [0n, 1, 2n] }, TypeError, 'x[1]', 'BigInt');
  expectRefusal(() => smooth2d([y, y, y], { window: 3, edges: 'shrink' }), RangeError, 'shrink');
  expectRefusal(() => smoothStream({ span: 1e7 }), RangeError, 'span holds', 'limit');
  const crowd = new Float32Array(4_000_002);
  expectRefusal(() => smooth(crowd, { span: 1e7 }), RangeError, 'span holds 4000002');
  expectClose(smooth(y, { span: 1e300 }), y, 1e-12);
});

test('a live span that would pass the limit is refused, and changes nothing', () => {
  const channels = 2 ** 19;
  const live = createSmoother({ span: 10, timed: true, degree: 0, channels });
  const frames = (count) =>
    live.process(new Float32Array(count * channels).fill(count), undefined, new Float64Array(count));
  expectRefusal(() => frames(65), RangeError, 'span holds 65', '64');
  expect(frames(1)[0]).toBe(1);
});
