// Signals whose truth is known, for judging adaptive smoothing.
import { smooth } from '../../dist/esm/index.js';
import { correlatedNoise, tabulate } from './signals.js';

const total = (terms) => terms.reduce((sum, term) => sum + term, 0);
const bell = (t, centre, width) => Math.exp(-(((t - centre) / width) ** 2));

// The places, heights and widths of Donoho and Johnstone's test functions (Biometrika 81, 1994).
const PLACES = [0.1, 0.13, 0.15, 0.23, 0.25, 0.4, 0.44, 0.65, 0.76, 0.78, 0.81];
const STEPS = [4, -5, 3, -4, 5, -4.2, 2.1, 4.3, -3.1, 2.1, -4.2];
const TOPS = [4, 5, 3, 4, 5, 4.2, 2.1, 4.3, 3.1, 5.1, 4.2];
const WIDTHS = [5, 5, 6, 10, 10, 30, 10, 10, 5, 8, 5];

/** Functions on 0 … 1. The first four are theirs. */
export const SHAPES = {
  blocks: (t) => total(STEPS.filter((_, k) => PLACES[k] < t)),
  bumps: (t) => total(TOPS.map((top, k) => top * (1 + (1000 * Math.abs(t - PLACES[k])) / WIDTHS[k]) ** -4)),
  heavisine: (t) => 4 * Math.sin(4 * Math.PI * t) - (t > 0.3 && t < 0.72 ? 2 : 0),
  doppler: (t) => Math.sin((2.1 * Math.PI) / (t + 0.05)) * Math.sqrt(t - t * t),
  peaks: (t) => bell(t, 0.3, 0.0015) + 0.5 * bell(t, 0.34, 0.006) + 0.3 * bell(t, 0.7, 0.08),
  'ring-downs': (t) => Math.exp(-12 * ((3 * t) % 1)) * Math.sin(150 * ((3 * t) % 1)),
  sawtooth: (t) => (6 * t) % 1,
  chirp: (t) => Math.sin(300 * t ** 3),
  wave: (t) => Math.sin(30 * t),
};

export const rmsError = (values, truth) =>
  Math.sqrt(total(truth.map((each, i) => (values[i] - each) ** 2)) / truth.length);

/** A shape with a standard deviation of `size`, its slope for each sample, and the same in noise of 1. */
export function noisyShape(name, { length = 4096, size = 7, correlation = 0, seed = 1 } = {}) {
  const at = (offset) => tabulate(length, (i) => SHAPES[name]((i + offset) / length));
  const raw = at(0.5);
  const mean = total(raw) / length;
  const gain =
    size /
    rmsError(
      raw,
      raw.map(() => mean),
    );
  const truth = raw.map((value) => gain * value);
  const earlier = at(0.49);
  const slope = at(0.51).map((value, i) => (gain * (value - earlier[i])) / 0.02);
  return { truth, slope, y: correlatedNoise(length, correlation, seed).map((error, i) => truth[i] + error) };
}

/** The least error of any fixed window, which takes the truth to find. */
export function bestFixedError(y, truth, options) {
  let least = Number.POSITIVE_INFINITY;
  for (let half = 2; 2 * half < y.length; half = Math.ceil(1.15 * half)) {
    least = Math.min(least, rmsError(smooth(y, { ...options, window: 2 * half + 1 }), truth));
  }
  return least;
}
