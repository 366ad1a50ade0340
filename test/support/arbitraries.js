import fc from 'fast-check';
import { AXES, noise, positions, WEIGHTINGS, weightings, withGaps } from './signals.js';

export const EDGES = ['fit', 'mirror', 'nearest', 'wrap', 'constant'];
export const seeds = fc.integer({ min: 1, max: 1e9 });

/** Valid smoothing options. */
export function fitOptions({ maxWindow = 60, maxDegree = 7, edges } = {}) {
  return fc.integer({ min: 1, max: maxWindow }).chain((window) =>
    fc
      .record({
        window: fc.constant(window),
        degree: fc.integer({ min: 0, max: Math.min(window - 1, maxDegree) }),
        derivative: fc.integer({ min: 0, max: 3 }),
        step: fc.constantFrom(1, 0.01, -2.5),
        lag: fc.option(fc.integer({ min: 0, max: window - 1 }), { nil: undefined, freq: 2 }),
        ...(edges && { edges: fc.constantFrom(...edges), fill: fc.constantFrom(0, 3) }),
      })
      .map((options) => ({ ...options })),
  );
}

/** A signal length that these options accept. */
export const lengthFor = ({ window, edges = 'fit' }, extra) =>
  (edges === 'fit' || edges === 'valid' ? window : 1) + extra;

export const floatTypes = fc.constantFrom(Float64Array, Float32Array);
export const tapers = fc.constantFrom('none', 'henderson');

/** A recipe for a signal and the options of a weighted fit. It is small enough to print, and {@link realise} follows it. */
export function weightedCases({ maxWindow = 30, maxDegree = 5, extra = fc.nat(70), ...overrides } = {}) {
  return fc.record({
    fit: fitOptions({ maxWindow, maxDegree }),
    extra,
    axis: fc.constantFrom(undefined, ...AXES),
    frame: fc.constantFrom([0, 1], [3, -0.01], [1.7e12, 10]),
    weighting: fc.constantFrom(undefined, undefined, ...WEIGHTINGS),
    taper: tapers,
    missing: fc.constantFrom('propagate', 'skip', 'split'),
    edges: fc.constantFrom(...EDGES, 'fit', 'valid'),
    share: fc.constantFrom(0, 0.02, 0.3),
    offset: fc.constantFrom(0, 1e4),
    Type: floatTypes,
    seed: seeds,
    ...overrides,
  });
}

/** The samples `y`, their `options`, and the sample that the `first` output belongs to. */
export function realise({ fit, extra, axis, frame, weighting, taper, missing, edges, share, offset, Type, seed }) {
  const options = { ...fit, taper, missing, edges };
  if (edges === 'valid' ? missing === 'split' : axis || weighting) options.edges = 'fit';
  const length = missing === 'split' ? 1 + extra : lengthFor(options, extra);
  if (axis) Object.assign(options, { x: positions(axis, length, seed, ...frame), step: undefined });
  if (weighting) options.weights = weightings(weighting, length, seed);
  const y = Type.from(withGaps(noise(length, seed), share, seed), (value) => value + offset);
  const first = options.edges === 'valid' ? fit.window - 1 - (fit.lag ?? (fit.window - 1) >> 1) : 0;
  return { y, options, first };
}

/** Both ends of `0 … length − 1`, and `count` seeded indices between. */
export function someIndices(length, count, seed) {
  return new Set([0, length - 1, ...Array.from({ length: count }, (_, k) => (seed + 7919 * k) % length)]);
}
