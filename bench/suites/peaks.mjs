// The steps around a fit, each timed against plain smoothing.
import { chooseWindow, despike, estimateNoise, findPeaks, smooth, unwrap } from '../../dist/esm/index.js';
import { correlatedNoise, noise, positions, tabulate, withGaps } from '../../test/support/signals.js';
import { errorFrom, LENGTH, overPlain, timeRatio } from '../runner/plain.mjs';

const despiking = (window) => () => {
  const spiky = noise(LENGTH).map((error, i) => (i % 1000 === 500 ? 100 : error));
  const options = { window, out: new Float64Array(LENGTH) };
  return { items: LENGTH, run: () => despike(spiky, options), error: errorFrom(() => 0), tolerance: 6 };
};

function unwrapping() {
  const headings = tabulate(LENGTH, (i) => (3 * i) % 360);
  const options = { period: 360, out: new Float64Array(LENGTH) };
  return { items: LENGTH, run: () => unwrap(headings, options), error: errorFrom((i) => 3 * i), tolerance: 0 };
}

const choosing =
  (options, lost = 0) =>
  () => {
    const y = withGaps(
      noise(LENGTH).map((error, i) => Math.sin(i / 500) + 0.1 * error),
      lost,
    );
    const error = (choice) => Math.abs(choice.noise / 0.1 - 1);
    return { items: LENGTH, run: () => chooseWindow(y, options), error, tolerance: 0.02 };
  };

const estimating = (make, options) => () => {
  const y = make();
  const error = (estimate) => Math.abs(estimate.noise - 1);
  return { items: LENGTH, run: () => estimateNoise(y, options), error, tolerance: 0.1 };
};

const finding = (make, options) => () => {
  const y = make();
  const count = y.filter((value, i) => value > y[i - 1] && value > y[i + 1]).length;
  const error = (found) => Math.abs(found.length - count);
  return { items: y.length, run: () => findPeaks(y, options), error, tolerance: 0 };
};
const rising = (peaks) => finding(() => tabulate(2 * peaks, (i) => (i % 2) * i), { width: 0.1 });

export const groups = [
  overPlain(
    'despiking and unwrapping, time over plain',
    {
      unwrap: [unwrapping, 10],
      'despike, window 7': [despiking(7), 10],
      ...Object.fromEntries([21, 101, 1001, 10_001].map((window) => [`despike, window ${window}`, despiking(window)])),
    },
    { others: [timeRatio('despike, window 10,001 over 1,001', 'despike, window 10001', 'despike, window 1001', 1.5)] },
  ),
  overPlain('estimating the noise, time over plain', {
    'white noise': [estimating(() => noise(LENGTH)), 5],
    'correlation 0.9': [estimating(() => correlatedNoise(LENGTH, 0.9)), 5],
    '30% missing': estimating(() => withGaps(noise(LENGTH), 0.3, 9)),
    'uneven axis': estimating(() => noise(LENGTH), { x: positions('jittered', LENGTH) }),
  }),
  overPlain('choosing a window, time over plain', {
    'nothing missing': [choosing(), 60],
    '1% missing': [choosing({ missing: 'skip' }, 0.01), 500],
    'any correlation': choosing({ correlation: 'auto' }),
    'a slope': choosing({ correlation: 'auto', derivative: 1 }),
  }),
  overPlain(
    'finding peaks, time over plain',
    {
      'smoothed noise': [finding(() => [101, 71, 51].reduce((y, window) => smooth(y, { window }), noise(LENGTH))), 10],
      'raw noise': finding(() => noise(LENGTH)),
      '1e5 rising peaks': rising(1e5),
      '1e6 rising peaks': rising(1e6),
    },
    { others: [timeRatio('ten times as many rising peaks', '1e6 rising peaks', '1e5 rising peaks', 30)] },
  ),
];
