import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createSmoother, smooth, unwrap } from '../../src/index.js';
import { fitOptions, floatTypes, seeds, someIndices, tapers } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectEstimates } from '../support/reference.js';
import { AXES, backends, noise, positions, tabulate, withGaps } from '../support/signals.js';

/** The outputs for `data`, given in chunks whose counts of frames cycle through `sizes`. */
function feed(live, data, channels, times, sizes) {
  const outputs = data.slice();
  for (let at = 0, k = 0; at * channels < data.length; at += sizes[k++ % sizes.length]) {
    const end = at + sizes[k % sizes.length];
    const chunk = outputs.subarray(at * channels, end * channels);
    if (chunk.length === 1) chunk[0] = live.push(chunk[0], times?.[at]);
    else if (k % 2 === 0) live.process(chunk, chunk, times?.subarray(at, end));
    else chunk.set(live.process(chunk, undefined, times?.subarray(at, end)));
  }
  return outputs;
}

const channelOf = (data, channels, channel) => data.filter((_, i) => i % channels === channel);

/** Each of `estimates` is the exact fit to what had come of `y` by frame `newest`. */
function expectLive(estimates, y, times, newest, options) {
  const { window, degree, derivative, lag = (window - 1) >> 1, edges } = options;
  const seen = newest + 1;
  const [sofar, x] = [y, times].map((values) => values?.subarray(0, seen));
  if (edges === 'nearest' || seen >= window) expectEstimates(estimates, sofar, newest - lag, { ...options, x });
  else if (newest < lag || Math.min(degree, newest) < derivative) expectClose(estimates, [NaN, NaN], 0);
  else {
    // Weights of 1 change nothing but the promised error, which is a weighted fit's until the window is full.
    const start = { window: seen, degree: Math.min(degree, newest), lag, x, weights: Array(seen).fill(1) };
    expectEstimates(estimates, sofar, newest - lag, { ...options, ...start });
  }
}

function liveCases(fit, frames) {
  return fc.record({
    fit,
    frames: fc.constant(frames),
    channels: fc.constantFrom(1, 2, 3, 9),
    clock: fc.oneof(fc.constant(undefined), fc.constantFrom(...AXES)),
    edges: fc.constantFrom('nearest', 'fit'),
    missing: fc.constantFrom('propagate', 'skip'),
    taper: tapers,
    share: fc.constantFrom(0, 0.01, 0.3),
    sizes: fc.array(fc.constantFrom(0, 1, 2, 7, 50, 128, 20_000), { maxLength: 4 }).map((sizes) => [...sizes, 1]),
    Type: floatTypes,
    seed: seeds,
  });
}

function expectExact({ fit, frames, channels, clock, edges, missing, taper, share, sizes, Type, seed }) {
  const options = { ...fit, edges, missing, taper, ...(clock && { edges: 'fit', step: undefined }) };
  const times = clock && positions(clock, frames, seed, 1.7e12, 16);
  const data = Type.from(withGaps(noise(frames * channels, seed), share, seed), (value) => value + 100);
  const outputs = backends.map((backend) => {
    const live = createSmoother({ ...options, channels, timed: Boolean(clock), backend });
    const earlier = seed % 90;
    feed(live, withGaps(noise(earlier * channels), share), channels, times && tabulate(earlier, () => 2e12), sizes);
    live.reset();
    return feed(live, data, channels, times, sizes);
  });
  const starting = someIndices(Math.min(fit.window + 1, frames), 2, seed);
  for (const newest of [...starting, ...someIndices(frames, 5, seed)]) {
    const channel = (seed + newest) % channels;
    const estimates = outputs.map((values) => values[newest * channels + channel]);
    expectLive(estimates, channelOf(data, channels, channel), times, newest, options);
  }
}

describe('live channels equal exact least squares, however they are cut and whatever came before a reset', () => {
  test('in short windows', () => {
    fc.assert(fc.property(liveCases(fitOptions({ maxWindow: 40, maxDegree: 5 }), 300), expectExact), { numRuns: 200 });
  });

  test('in long windows', () => {
    const fit = fc.record({
      window: fc.constantFrom(150, 401),
      degree: fc.nat(4),
      derivative: fc.nat(2),
      lag: fc.constantFrom(undefined, 0),
    });
    fc.assert(fc.property(liveCases(fit, 1300), expectExact), { numRuns: 20 });
  });

  test('in chunks longer than a tile', () => {
    const cases = liveCases(fitOptions({ maxWindow: 20, maxDegree: 3 }), 17_000);
    fc.assert(
      fc.property(cases, (recipe) => expectExact({ ...recipe, channels: 1 + (recipe.seed % 2), sizes: [3, 20_000] })),
      { numRuns: 12 },
    );
  });
});

describe.each(backends)('a live smoother on %s', (backend) => {
  test("has a ramp's slope from the second sample with edges 'fit'", () => {
    const live = createSmoother({ window: 9, lag: 0, derivative: 1, edges: 'fit', backend });
    const slopes = tabulate(12, (i) => live.push(100 + i));
    expectClose(slopes, [NaN, ...Array(11).fill(1)], 1e-12);
  });

  test('keeps a hundred channels apart, a frame at a time', () => {
    const data = withGaps(noise(100 * 60), 0.02);
    const options = { window: 15, lag: 0, missing: 'skip', backend };
    const outputs = feed(createSmoother({ ...options, channels: 100 }), data, 100, undefined, [1]);
    for (let channel = 0; channel < 100; channel++) {
      const expected = smooth(channelOf(data, 100, channel), { ...options, edges: 'nearest' });
      expectClose(channelOf(outputs, 100, channel), expected, 1e-7);
    }
  });

  test('loses no accuracy in hours of wall-clock times', () => {
    const options = { window: 31, degree: 3, derivative: 1, lag: 0, edges: 'fit' };
    const times = positions('jittered', 400_000, 1, 1.7e12, 50).map(Math.round);
    const y = noise(times.length).map((e, i) => times[i] + e);
    const outputs = feed(createSmoother({ ...options, timed: true, backend }), y, 1, times, [1000]);
    expectLive([outputs.at(-1)], y, times, y.length - 1, options);
  });

  test.each([[[1]], [[2, 40, 1]], [[1000]]])('unwraps each channel across gaps, in chunks of %j', (sizes) => {
    const turning = noise(1200).map((e, i) => (i % 2 ? 1 : -1) * 11 * i + 9 * e);
    const data = withGaps(turning, 0.05).map((angle) => angle - 360 * Math.floor(angle / 360));
    const options = { window: 101, lag: 0, missing: 'skip', backend };
    const live = createSmoother({ ...options, channels: 2, unwrap: 360 });
    live.process([0, 0, 170, 190, 340, 20, 150, 210]);
    live.reset();
    const outputs = feed(live, data, 2, undefined, sizes);
    for (const channel of [0, 1]) {
      const angles = unwrap(channelOf(data, 2, channel), { period: 360 });
      expectClose(channelOf(outputs, 2, channel), smooth(angles, { ...options, edges: 'nearest' }), 1e-6);
    }
  });

  test('is left as it was by a refused frame', () => {
    const options = { window: 5, lag: 1, channels: 2, timed: true, unwrap: 3, backend };
    const [live, undisturbed] = [options, options].map(createSmoother);
    const out = new Float64Array(4).fill(7);
    const chunk = Float64Array.of(9, 8, 7, 6);
    for (let now = 0; now < 20; now += 2) {
      for (const [call, errorClass, words] of [
        [() => live.process(chunk, out, Float64Array.of(now + 9, now + 8)), RangeError, 'times[1]'],
        [() => live.process(chunk, out, Float64Array.of(now + 9, NaN)), RangeError, 'times[1]'],
        [() => live.process(chunk, out, [now + 9, null]), RangeError, 'times[1]'],
        [() => live.process(chunk, out, [now + 9]), RangeError, '2 frames'],
        [() => live.process(chunk, out), TypeError, 'times'],
        [() => live.process([1, 2, 3], undefined, [now + 9]), RangeError, 'whole frames'],
        [() => live.process([1, 2, 3, 'x'], out, [now + 8, now + 9]), TypeError, 'chunk[3]'],
        [() => live.push(1, now + 9), TypeError, '2 channels'],
      ])
        expectRefusal(call, errorClass, words);
      const frames = [noise(4, now + 1), undefined, [now, now + 1]];
      expectClose(live.process(...frames), undisturbed.process(...frames), 0);
      expectRefusal(() => live.process(chunk, out, Float64Array.of(now, now + 9)), RangeError, 'times[0]');
    }
    expect([...out]).toEqual([7, 7, 7, 7]);
  });

  test('refuses a push whose time falls or is missing, and takes a tie', () => {
    const live = createSmoother({ window: 3, degree: 1, derivative: 1, lag: 0, timed: true, backend });
    live.push(0, 10);
    expectRefusal(() => live.push(5, 9), RangeError, 'time', '9 after 10');
    expectRefusal(() => live.push(5), TypeError, 'time');
    expectRefusal(() => live.push('5', 99), TypeError, 'sample');
    expectClose([live.push(2, 10), live.push(5, 12)], [NaN, 2], 1e-13);
  });
});

test('options that a live smoother cannot honour are refused', () => {
  const refuses = (options, ...words) =>
    expectRefusal(() => createSmoother({ window: 5, ...options }), RangeError, ...words);
  refuses({ timed: true, step: 2 }, 'step');
  refuses({ timed: true, edges: 'nearest' }, 'edges', "'fit'");
  refuses({ missing: 'split' }, 'missing', "'skip'");
  refuses({ channels: 0, unwrap: -360 }, 'channels', 'unwrap');
  refuses({ channels: 1e9 }, 'channels');
  expectRefusal(() => createSmoother({ window: 5 }).process([1], undefined, [0]), TypeError, 'timed: true');
});

test('each channel has a period of its own, or none', () => {
  const live = createSmoother({ window: 1, channels: 3, unwrap: [null, 360, 1] });
  expect([...live.process([100, 358, 0.75, 400, 2, 0])]).toEqual([100, 358, 0.75, 400, 362, 1]);
  expectRefusal(() => createSmoother({ window: 1, channels: 2, unwrap: [360] }), RangeError, 'each of the 2 channels');
  expectRefusal(() => createSmoother({ window: 1, channels: 2, unwrap: [0, 360] }), RangeError, 'unwrap[0]');
});
