// How close chooseWindow comes to the best window, on signals whose truth is known.
import { describe, expect, test } from 'vitest';
import { chooseWindow, smooth } from '../../src/index.js';
import { expectRefusal } from '../support/expect.js';
import { backends, correlatedNoise, noise, tabulate, withGaps } from '../support/signals.js';

const LENGTH = 2000;
const WINDOWS = Array.from({ length: 42 }, (_, k) => (5 * 1.15 ** k) | 1);
const bump = (i, at, width) => Math.exp(-0.5 * ((i - at) / width) ** 2);
const sensor = (i) => 20 + 2 * Math.sin(i / 300);

const SIGNALS = {
  'a slow wave': { truth: (i) => 3 * Math.sin(i / 65), sigma: 0.5 },
  'a quick, clean wave': { truth: (i) => Math.sin(i / 10), sigma: 0.1 },
  'narrow peaks on a baseline': {
    truth: (i) => i / 1000 + 5 * bump(i, 400, 6) + 3 * bump(i, 1100, 10) + 4 * bump(i, 1500, 4),
    sigma: 0.2,
  },
  'a step': { truth: (i) => 2 * Math.tanh((i - 1000) / 5), sigma: 0.3 },
  'a coarse sensor that is quiet': { truth: sensor, sigma: 0.025, quantum: 0.25 },
  'a coarse sensor that is noisy': { truth: sensor, sigma: 0.1, quantum: 0.25 },
};

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const distance = (a, b) => Math.sqrt(a.reduce((sum, value, i) => sum + ((value - b[i]) ** 2 || 0), 0));

function measured({ truth, sigma, quantum }, correlation, seed) {
  const y = correlatedNoise(LENGTH, correlation, seed).map((error, i) => truth(i) + sigma * error);
  return quantum ? y.map((value) => quantum * Math.round(value / quantum)) : y;
}

/** The chosen window's error over the best window's. */
function regret(y, truth, { correlation, ...fit }) {
  const derivativeAt = [
    truth,
    (i) => (truth(i + 0.01) - truth(i - 0.01)) / 0.02,
    (i) => (truth(i + 0.01) - 2 * truth(i) + truth(i - 0.01)) / 1e-4,
  ];
  const wanted = tabulate(y.length, derivativeAt[fit.derivative ?? 0]);
  const error = (window) => distance(smooth(y, { ...fit, window }), wanted);
  const usable = WINDOWS.filter((window) => window > (fit.missing ? 9 : (fit.degree ?? 2)));
  return error(chooseWindow(y, { ...fit, correlation }).window) / Math.min(...usable.map(error));
}

const medianRegret = (signalFor, truth, options) =>
  median([1, 2, 3, 4, 5, 6, 7].map((seed) => regret(signalFor(seed), truth, options)));

describe.each(Object.entries(SIGNALS))('the window for %s', (_, signal) => {
  test.each([0, 0.3, 0.6, 0.9])('is within 1.3 of the best for values and slopes at correlation %f', (rho) => {
    for (const derivative of [0, 1]) {
      for (const correlation of signal.quantum ? ['auto'] : ['auto', rho]) {
        const found = medianRegret((seed) => measured(signal, rho, seed), signal.truth, { derivative, correlation });
        expect(found, `derivative ${derivative}, correlation ${correlation}`).toBeLessThan(1.3);
      }
    }
  });
});

const wave = SIGNALS['a slow wave'];

test.each([
  { derivative: 2 },
  { derivative: 1, degree: 4 },
  { degree: 0 },
  { taper: 'henderson' },
  { taper: 'henderson', derivative: 1 },
  { taper: 'henderson', missing: 'skip' },
  { missing: 'split', derivative: 1 },
  { missing: 'skip' },
  { missing: 'skip', derivative: 1 },
])('the window for %j is within 1.3 of the best', (fit) => {
  const signalFor = (seed) => withGaps(measured(wave, 0.6, seed), { skip: 0.1, split: 0.002 }[fit.missing] ?? 0, seed);
  expect(medianRegret(signalFor, wave.truth, { ...fit, correlation: 'auto' })).toBeLessThan(1.3);
});

describe.each(backends)('chooseWindow on %s', (backend) => {
  const auto = { correlation: 'auto', backend };

  test.each([0, 0.5, 0.9])('finds a correlation of %f, and the noise, under a steep signal', (rho) => {
    const y = correlatedNoise(20_000, rho).map((error, i) => 50 * Math.sin(i / 200) + error);
    const choice = chooseWindow(y, auto);
    expect(Math.abs(choice.correlation - rho)).toBeLessThan(0.05);
    expect(Math.abs(choice.noise - 1)).toBeLessThan(0.15);
    expect(chooseWindow(y, { correlation: choice.correlation, backend })).toEqual(choice);
  });

  test('widens the window for a taper, and finds the same noise', () => {
    const y = noise(20_000).map((error, i) => Math.sin(i / 100) + error / 2);
    const [plain, tapered] = ['none', 'henderson'].map((taper) => chooseWindow(y, { taper, backend }));
    expect(Math.abs(tapered.window / plain.window - 1.45)).toBeLessThan(0.2);
    expect(tapered.noise).toBeCloseTo(0.5, 2);
  });

  test.each([1, 50])('gives a true slope for a sensor that only steps, sampled %i times as densely', (density) => {
    const y = tabulate(2000 * density, (i) => Math.round(4 * sensor(i / density)) / 4);
    const slope = tabulate(y.length, (i) => Math.cos(i / density / 300) / 150 / density);
    const { window } = chooseWindow(y, { ...auto, derivative: 1 });
    expect(distance(smooth(y, { window, derivative: 1 }), slope) / Math.hypot(...slope)).toBeLessThan(0.045);
  });

  test.each([
    ['a clean wave of few samples a cycle', (i) => Math.sin(i / 2)],
    ['a square wave', (i) => Math.sign(Math.sin(i / 30 + 0.01))],
    ['one clean step', (i) => Number(i > 500)],
    ['one clean line', (i) => bump(i, 500, 2)],
  ])('does not take %s for correlated noise', (_, signal) => {
    for (const derivative of [0, 1]) {
      expect(chooseWindow(tabulate(1000, signal), { ...auto, derivative }).window).toBeLessThan(9);
    }
  });

  test('does not take wild values at one end for the noise of the whole', () => {
    const y = noise(3648).map((error, i) => (i < 6 ? (-1) ** i * 3000 : 100 * bump(i, 2000, 8) + error));
    expect(chooseWindow(y, { backend }).window).toBeGreaterThan(500);
    expect(chooseWindow(y, auto).window).toBeLessThan(40);
  });

  test('ignores offset and scale', () => {
    const y = measured(wave, 0.5, 1);
    const options = { ...auto, derivative: 1 };
    for (const [offset, scale] of [
      [1e9, 1],
      [0, 1e200],
      [0, 1e-200],
    ]) {
      const moved = y.map((value) => offset + scale * value);
      expect(chooseWindow(moved, options).window).toBe(chooseWindow(y, options).window);
    }
  });

  test('gives a window that fits, however short, flat or sparse the signal', () => {
    const sparse = noise(200).map((value, i) => (i % 2 ? value : NaN));
    const signals = [4, 5, 6, 7, 8, 9, 13, 30].flatMap((length) => [noise(length), new Float64Array(length).fill(3)]);
    for (const y of [...signals, sparse, tabulate(50, (i) => i)]) {
      for (const correlation of ['auto', 0, 0.999999]) {
        for (const derivative of [0, 1, 2]) {
          const choice = chooseWindow(y, { correlation, derivative, missing: 'skip', backend });
          expect(choice.window).toSatisfy((window) => window >= 4 && window <= y.length);
          expect(choice.noise + choice.correlation).toSatisfy(Number.isFinite);
        }
      }
    }
  });
});

test('chooseWindow names a bad correlation or derivative', () => {
  const y = noise(50);
  for (const correlation of [-0.1, 1, NaN, 'high']) {
    expectRefusal(() => chooseWindow(y, { correlation }), RangeError, 'correlation', "'auto'");
  }
  expectRefusal(() => chooseWindow(y, { correlation: true }), TypeError, 'correlation');
  expectRefusal(() => chooseWindow(y, { derivative: 3, degree: 2 }), RangeError, 'derivative 3', 'degree 2');
});
