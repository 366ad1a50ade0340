import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createAdaptiveSmoother, createSmoother } from '../../src/index.js';
import { seeds } from '../support/arbitraries.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { withGuards } from '../support/guards.js';
import { pointer } from '../support/motions.js';
import { backends, noise, positions, tabulate, withGaps } from '../support/signals.js';

test.each([
  [30, 1],
  [60, 2],
  [240, 0.5],
])(
  'at %i Hz in noise of %d it is as steady as a wide window, and closer in motion than a narrow one',
  (rate, sigma) => {
    const { y, jitter, errorInMotion } = pointer({ rate, sigma });
    const fixed = (window) => createSmoother({ window, lag: 0, edges: 'fit' }).process(y);
    const ours = createAdaptiveSmoother({ noise: sigma }).process(y);
    expect(jitter(ours)).toBeLessThan(jitter(fixed(31)));
    expect(errorInMotion(ours)).toBeLessThan(errorInMotion(fixed(5)));
  },
);

test('backends, channels and the cutting into chunks change nothing', () => {
  const cases = fc.record({
    timed: fc.boolean(),
    derivative: fc.nat(1),
    ahead: fc.constantFrom(0, 2),
    channels: fc.integer({ min: 1, max: 5 }),
  });
  const property = fc.property(
    cases,
    fc.constantFrom('jittered', 'bursts'),
    fc.integer({ min: 1, max: 1500 }),
    seeds,
    (options, axis, cut, seed) => {
      const [{ channels, timed }, frames] = [options, 1500];
      const y = withGaps(noise(frames * channels, seed), 0.05, seed).map(
        (error, i) => error + 40 * Math.sin(i / channels / 30),
      );
      const times = timed ? positions(axis, frames, seed, 1.7e12) : undefined;
      const sigmas = tabulate(channels, (channel) => 1 + channel);
      const live = createAdaptiveSmoother({ ...options, noise: sigmas, backend: 'wasm' });
      const part = (from, to) =>
        live.process(y.subarray(from * channels, to * channels), undefined, times?.subarray(from, to));
      const together = withGuards(() => [...part(0, cut), ...part(cut, frames)]);
      const last = (values) => values.filter((_, i) => i % channels === channels - 1);
      const alone = createAdaptiveSmoother({ ...options, channels: 1, noise: channels, backend: 'js' });
      expectClose(
        last(together),
        last(y).map((sample, i) => alone.push(sample, times?.[i])),
        1e-5,
      );
    },
  );
  fc.assert(property, { numRuns: 30 });
});

describe.each(backends)('on %s', (backend) => {
  const velocities = (samples, times) =>
    createAdaptiveSmoother({ noise: 1, timed: true, derivative: 1, backend }).process(samples, undefined, times);

  test('a swipe that only slows never goes backwards', () => {
    const swipe = [0, 40, 70, 90, 102, 108, 111, 112, 113];
    const speeds = velocities(
      swipe,
      swipe.map((_, i) => 0.016 * i),
    );
    expectClose(speeds.subarray(3), [1250, 750, 375, 187.5, 62.5, 62.5], 10);
  });

  test('a finger that rests and then creeps on is slow', () => {
    const times = [...tabulate(20, (i) => 0.008 * i), 0.652, 0.668, 0.684];
    const speeds = velocities([...tabulate(20, (i) => 8 * i), 153, 154, 155], times);
    expect(speeds[19]).toBeCloseTo(1000, 3);
    // That is what noise of 1 does to the slope between two frames.
    expectClose(speeds.subarray(20), [2, 62.5, 62.5], Math.SQRT2 / 0.016);
  });

  test('two events may have one stamp', () => {
    expectClose(velocities([0, 8, 8, 16], [0, 0.008, 0.008, 0.016]).subarray(1), [1000, 1000, 1000], 1e-6);
  });

  test('a line is followed and foretold exactly, in the units of the step', () => {
    const line = tabulate(60, (i) => 1e6 + 30 * i);
    const last = (options) => createAdaptiveSmoother({ noise: 0.1, step: 0.5, ...options, backend }).process(line)[59];
    expectClose(
      [{}, { ahead: 1.25 }, { derivative: 1 }, { derivative: 1, step: -2 }].map(last),
      [1e6 + 1770, 1e6 + 1845, 60, -15],
      1e-7,
    );
  });

  test.each([NaN, Infinity, 1e300])('a sample of %d does no lasting harm', (bad) => {
    const y = noise(200).fill(bad, 80, 83);
    const got = createAdaptiveSmoother({ noise: 1, backend }).process(y);
    if (!Number.isFinite(bad)) expect(got[82]).toBe(got[79]);
    expect(Math.max(...got.subarray(83).map(Math.abs))).toBeLessThan(4);
    expect(Math.max(...got.subarray(150).map(Math.abs))).toBeLessThan(1.5);
  });

  test('a refused frame changes nothing, and reset forgets everything', () => {
    const [live, twin] = [0, 1].map(() => createAdaptiveSmoother({ noise: 1, channels: 2, timed: true, backend }));
    const first = [live, twin].map((each) => each.process([1, 2, 3, 5], undefined, [0, 1]));
    expectRefusal(() => live.process([9, 9, 9, 9], undefined, [2, 1]), RangeError, 'times[1]', 'fall');
    expectRefusal(() => live.process([9, 9, 9], undefined, [2]), RangeError, 'whole frames');
    expect(live.process([4, 6], undefined, [2])).toEqual(twin.process([4, 6], undefined, [2]));
    live.reset();
    expect(live.process([1, 2, 3, 5], undefined, [0, 1])).toEqual(first[0]);
  });
});

test('bad options are named', () => {
  const refuses = (options, Kind, ...words) => expectRefusal(() => createAdaptiveSmoother(options), Kind, ...words);
  refuses({}, TypeError, 'noise is required');
  refuses({ noise: -1 }, RangeError, 'noise');
  refuses({ noise: [1, 2], channels: 3 }, RangeError, 'each of the 3 channels');
  refuses({ noise: 1, derivative: 2, ahead: -1 }, RangeError, 'derivative', 'ahead');
  refuses({ noise: 1, timed: true, step: 2 }, RangeError, 'step');
});
