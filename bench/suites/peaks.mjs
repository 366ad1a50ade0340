// The steps around a fit, each timed against plain smoothing.
import { chooseWindow, despike, findPeaks, smooth, unwrap } from '../../dist/esm/index.js';
import { noise, tabulate, withGaps } from '../../test/support/signals.js';
import { cubicSmoothing, signal } from '../runner/smoothing.mjs';

const LENGTH = 1e5;
const PLAIN = 'plain smoothing';

const plain = () => cubicSmoothing(PLAIN, signal(LENGTH), 101);
const overPlain = (name, atMost) => ({ label: `time of ${name} over ${PLAIN}`, pairs: [[name, PLAIN]], atMost });
const largestError = (truth) => (found) => found.reduce((most, y, i) => Math.max(most, Math.abs(y - truth[i])), 0);

function cleaning() {
  const out = new Float64Array(LENGTH);
  const spiky = noise(LENGTH).map((error, i) => (i % 1000 === 500 ? 100 : error));
  const despiking = (window) => ({
    name: `despike, window ${window}`,
    items: LENGTH,
    run: () => despike(spiky, { window, out }),
    error: largestError(new Float64Array(LENGTH)),
    tolerance: 6,
  });
  const angles = tabulate(LENGTH, (i) => 3 * i);
  const headings = angles.map((angle) => angle % 360);
  const run = () => unwrap(headings, { period: 360, out });
  const unwrapping = { name: 'unwrap', items: LENGTH, run, error: largestError(angles), tolerance: 0 };
  return [plain(), unwrapping, ...[7, 21, 101, 1001, 10_001].map(despiking)];
}

function windows() {
  const y = noise(LENGTH).map((error, i) => Math.sin(i / 500) + 0.1 * error);
  const choosing = (name, samples, options) => ({
    name: `chooseWindow, ${name}`,
    items: LENGTH,
    run: () => chooseWindow(samples, options),
    error: (choice) => Math.abs(choice.noise / 0.1 - 1),
    tolerance: 0.02,
  });
  return [
    plain(),
    choosing('nothing missing', y),
    choosing('1% missing', withGaps(y, 0.01), { missing: 'skip' }),
    choosing('any correlation', y, { correlation: 'auto' }),
    choosing('a slope', y, { correlation: 'auto', derivative: 1 }),
  ];
}

function peaks() {
  const finding = (name, y, options) => {
    const count = y.filter((value, i) => value > y[i - 1] && value > y[i + 1]).length;
    const error = (found) => Math.abs(found.length - count);
    return { name, items: y.length, run: () => findPeaks(y, options), error, tolerance: 0 };
  };
  const smoothed = [101, 71, 51].reduce((y, window) => smooth(y, { window }), noise(LENGTH));
  const rising = (length) => tabulate(length, (i) => (i % 2) * i);
  return [
    plain(),
    finding('findPeaks, smoothed noise', smoothed),
    finding('findPeaks, raw noise', noise(LENGTH)),
    finding('findPeaks, 1e5 rising peaks', rising(2e5), { width: 0.1 }),
    finding('findPeaks, 1e6 rising peaks', rising(2e6), { width: 0.1 }),
  ];
}

export const groups = [
  {
    name: 'despiking and unwrapping, 1e5 samples',
    contenders: cleaning,
    ratios: [
      overPlain('unwrap', 10),
      overPlain('despike, window 7', 10),
      ...[21, 101, 1001].map((window) => overPlain(`despike, window ${window}`)),
      {
        label: 'time of despike at window 10,001 over window 1,001',
        pairs: [['despike, window 10001', 'despike, window 1001']],
        atMost: 1.5,
      },
    ],
  },
  {
    name: 'choosing a window, 1e5 samples',
    contenders: windows,
    ratios: [
      overPlain('chooseWindow, nothing missing', 60),
      overPlain('chooseWindow, 1% missing', 500),
      overPlain('chooseWindow, any correlation'),
      overPlain('chooseWindow, a slope'),
    ],
  },
  {
    name: 'finding peaks, 1e5 samples',
    contenders: peaks,
    ratios: [
      overPlain('findPeaks, smoothed noise', 10),
      overPlain('findPeaks, raw noise'),
      {
        label: 'time for ten times as many rising peaks',
        pairs: [['findPeaks, 1e6 rising peaks', 'findPeaks, 1e5 rising peaks']],
        atMost: 30,
      },
    ],
  },
];
