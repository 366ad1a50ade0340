import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Heap } from '../../src/backend/heap.js';
import { smoothAdaptive } from '../../src/index.js';
import { seeds } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { bestFixedError, noisyShape, rmsError, SHAPES } from '../support/shapes.js';
import { backends, noise, positions, tabulate, withGaps } from '../support/signals.js';

const white = { noise: 1, correlation: 0 };
const names = fc.constantFrom(...Object.keys(SHAPES));

test.each([
  ['blocks', {}, 0, 0.3],
  ['bumps', {}, 0, 0.55],
  ['doppler', { length: 9000, size: 20 }, 0, 0.55],
  ['peaks', { correlation: 0.6 }, 0, 0.7],
  ['peaks', {}, 1, 0.6],
  ['ring-downs', { size: 3 }, 0, 0.8],
  ['wave', {}, 0, 1.3],
])('%s %j, derivative %i: at most %d of the error of the best fixed window', (name, recipe, derivative, bound) => {
  const { y, truth, slope } = noisyShape(name, recipe);
  const wanted = derivative ? slope : truth;
  expect(rmsError(smoothAdaptive(y, { derivative }), wanted) / bestFixedError(y, wanted, { derivative })).toBeLessThan(
    bound,
  );
});

test('the backends agree, and keep to their scratch, with any options', () => {
  const cases = fc.record({
    length: fc.oneof(fc.nat(12), fc.nat(900)),
    derivative: fc.nat(2),
    extra: fc.nat(3),
    axis: fc.constantFrom(undefined, 'jittered', 'bursts'),
    missing: fc.constantFrom('skip', 'propagate'),
    correlation: fc.constantFrom(0, 0.5),
    maxWindow: fc.constantFrom(7, 100, undefined),
  });
  const property = fc.property(names, cases, seeds, (name, { length, extra, axis, ...rest }, seed) => {
    const y = withGaps(noisyShape(name, { length: length + 50, seed }).y.subarray(50), 0.02, seed);
    const options = { ...rest, degree: rest.derivative + extra, x: axis && positions(axis, length, seed), noise: 1 };
    const [wasm, js] = backends.map((backend) => withGuards(() => smoothAdaptive(y, { ...options, backend })));
    expect(wasm).toHaveLength(length);
    expectClose(wasm, js, 1e-5);
  });
  fc.assert(property, { numRuns: 60 });
});

describe.each(backends)('on %s', (backend) => {
  test('offsets and units change nothing else', () => {
    const property = fc.property(
      names,
      fc.integer({ min: -300, max: 300 }),
      fc.nat(1),
      seeds,
      (name, power, derivative, seed) => {
        const { y } = noisyShape(name, { length: 700, seed });
        const [unit, step] = [2 ** power, -0.25];
        const moved = smoothAdaptive(
          y.map((value) => (value + 1e6) * unit),
          { derivative, step, backend },
        );
        const back = moved.map((value) => (derivative ? (value * step) / unit : value / unit - 1e6));
        expectClose(back, smoothAdaptive(y, { derivative, backend }), 1e-6);
      },
    );
    fc.assert(property, { numRuns: 15 });
  });

  test('the borders of tiles do not show', () => {
    const { y } = noisyShape('blocks', { length: 30_000 });
    const options = { ...white, maxWindow: 129, backend };
    const whole = smoothAdaptive(y, options);
    fc.assert(
      fc.property(fc.nat(20_000), (first) => {
        const part = smoothAdaptive(y.subarray(first, first + 6000), options);
        expectClose(part.subarray(1000, 5000), whole.subarray(first + 1000, first + 5000), 1e-8);
      }),
      { numRuns: 12 },
    );
  });

  test('short, constant or noiseless data comes back as it is', () => {
    for (const y of [
      [],
      [3],
      [1, 2, 4],
      tabulate(300, () => 5),
      tabulate(300, (i) => +(i > 99)),
      tabulate(300, (i) => i * i),
    ]) {
      expectClose(smoothAdaptive(y, { backend }), y, 1e-9);
    }
    expectClose(smoothAdaptive([0, 1, 4, 9], { derivative: 1, step: 0.5, backend }), [0, 4, 8, 12], 1e-12);
    expectClose(smoothAdaptive([7], { derivative: 1, backend }), [NaN], 0);
  });

  test('a gap spoils only its narrowest window, or is filled', () => {
    const y = Object.assign(noise(2000), { 1: NaN, 700: NaN });
    const gapsOf = (options) =>
      Array.from(smoothAdaptive(y, { ...options, backend })).flatMap((value, i) => (Number.isNaN(value) ? [i] : []));
    expect(gapsOf({})).toEqual([1, 700]);
    expect(gapsOf({ derivative: 1 })).toEqual([0, 1, 2, 699, 700, 701]);
    expect(gapsOf({ missing: 'skip' })).toEqual([]);
    expect(rmsError(smoothAdaptive(y, { missing: 'skip', backend }), new Float64Array(2000))).toBeLessThan(0.15);
  });

  test('a long gap in a cycle is bridged without a step', () => {
    const truth = tabulate(2000, (i) => 10 * Math.sin(i / 8.3));
    const y = noise(2000)
      .map((error, i) => truth[i] + 0.3 * error)
      .fill(NaN, 1000, 1018);
    expectClose(smoothAdaptive(y, { missing: 'skip', backend }).subarray(995, 1023), truth.subarray(995, 1023), 1.5);
    const cubic = tabulate(99, (i) => (i / 10) ** 3);
    expectClose(smoothAdaptive(cubic.slice().fill(NaN, 40, 60), { missing: 'skip', noise: 0, backend }), cubic, 1e-9);
  });

  test.each([Infinity, 1e12])('a sample of %d stays where it is', (spike) => {
    const got = smoothAdaptive(Object.assign(noise(2000), { 700: spike }), { backend });
    expect(got[700]).toBe(spike);
    got[700] = 0;
    expect(Math.max(...got.map(Math.abs))).toBeLessThan(4);
    expect(rmsError(got, new Float64Array(2000))).toBeLessThan(0.25);
  });

  test('singles give singles, also in place', () => {
    const y = Float32Array.from(noisyShape('bumps').y);
    const expected = Float32Array.from(smoothAdaptive(Float64Array.from(y), { backend }));
    expect(smoothAdaptive(y, { out: y, backend })).toBe(y);
    expectClose(y, expected, 0);
  });
});

test('memory follows maxWindow, and not the signal', () => {
  const reserve = vi.spyOn(Heap.prototype, 'reserve');
  const [short, long] = [30_000, 300_000].map((length) => {
    reserve.mockClear();
    smoothAdaptive(noise(length), { maxWindow: 257 });
    return Math.max(...reserve.mock.calls.map(([bytes]) => bytes));
  });
  reserve.mockRestore();
  expect(long).toBeLessThan(1.1 * short);
});

test('what is wrong is named', () => {
  const refuses = (options, Kind, ...words) => expectRefusal(() => smoothAdaptive([1, 2, 3], options), Kind, ...words);
  for (const sigma of [-1, NaN, Infinity]) refuses({ noise: sigma }, RangeError, 'noise');
  refuses({ correlation: 1 }, RangeError, 'correlation');
  refuses({ window: 5 }, TypeError, 'maxWindow', 'smooth');
  refuses({ derivative: 2, degree: 1 }, RangeError, 'degree');
  refuses({ missing: 'split', x: [0, 1] }, RangeError, 'missing', 'x must');
});
