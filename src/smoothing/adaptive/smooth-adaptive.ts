import type { BackendOptions } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import { clearOf } from '../../core/overlap.js';
import type { Positions } from '../../core/positions.js';
import {
  isSamples,
  type OutFor,
  type ResultOf,
  readOut,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { centredLag } from '../../polynomial/design.js';
import { MAX_DEGREE, MAX_WINDOW, readSettings } from '../options.js';
import { estimateNoise, readCorrelation } from '../statistics/estimate-noise.js';
import { checkWeighted, readWeighted } from '../weighted/options.js';
import { bridgeGaps, spoilGaps } from './gaps.js';
import { findJumps } from './jumps.js';
import { climb, ladderOf } from './ladder.js';

export interface SmoothAdaptiveOptions<T extends Samples = Samples> extends BackendOptions {
  /** The standard deviation of a sample's error. By default `estimateNoise` gives it. */
  noise?: number;
  /** The correlation of neighbouring errors, from 0 to below 1. By default, or with `'auto'`, `estimateNoise` gives it. */
  correlation?: number | 'auto';
  /** Degree of the polynomials, at least `derivative`. Default `max(2, derivative + 1)`. */
  degree?: number;
  /** Order of the derivative. Default 0. */
  derivative?: number;
  /** Spacing of the samples, negative for a descending axis. Default 1. */
  step?: number;
  /** The position of each sample, in place of `step`: finite, rising or falling, ties allowed. */
  x?: Positions;
  /** With `'propagate'` (default) an output is NaN where its narrowest window holds a gap. `'skip'` fills gaps. */
  missing?: 'propagate' | 'skip';
  /** The most samples in a fit. Working memory follows it. Default 4,097. */
  maxWindow?: number;
  /** Where the result goes. It may be the input itself. */
  out?: OutFor<T>;
}

const OPTIONS = ['noise', 'correlation', 'degree', 'derivative', 'step', 'x', 'missing', 'maxWindow', 'out', 'backend'];
const DEFAULT_MAX_WINDOW = 4097;
/** A tile spans many of the widest windows, and must fit in memory. */
const WIDEST = 1_000_001;

/**
 * Smooths or differentiates with no window to choose. Each output blends fits of many windows: wide ones where the signal is
 * calm, and narrow ones where it is not. Peaks and jumps stay sharp, and short or noiseless data stays as it is. It is not
 * linear, so it has no frequency response and no standard errors.
 *
 * @example
 * smoothAdaptive(spectrum);
 * smoothAdaptive(position, { derivative: 1, x: times, missing: 'skip' }); // velocity
 *
 * @throws TypeError or RangeError, listing every bad argument, before anything is written.
 */
export function smoothAdaptive<T extends Samples>(y: T, options?: SmoothAdaptiveOptions<T>): ResultOf<T> {
  const check = new Check('smoothAdaptive');
  const counted = (options as { window?: unknown } | undefined)?.window !== undefined;
  if (counted) check.type('it chooses its own windows: limit them with maxWindow, or use smooth for one fixed window');
  const given = check.options(options, counted ? OPTIONS.concat('window') : OPTIONS);
  const { step, backend } = given;
  if (check.finite('noise', given.noise, 0) < 0) check.refuse('noise', given.noise, '0 or more');
  const known = readCorrelation(check, given.correlation ?? 'auto');
  const derivative = check.integer('derivative', given.derivative, 0, MAX_DEGREE, 0);
  const degree = check.integer(
    'degree',
    given.degree,
    derivative || 0,
    MAX_DEGREE,
    Math.min(Math.max(2, derivative + 1), MAX_DEGREE),
  );
  const least = derivative > 0 ? (degree + 1) | 1 : 1;
  const maxWindow = check.integer('maxWindow', given.maxWindow, least, WIDEST, DEFAULT_MAX_WINDOW);
  const missing = check.choice('missing', given.missing, ['propagate', 'skip'] as const);
  const length = isSamples(check, 'y', y) ? y.length : Number.NaN;
  const common = readSettings(check, {
    window: MAX_WINDOW,
    degree: degree || 0,
    derivative: derivative || 0,
    step,
    backend,
    missing: 'skip',
  });
  checkWeighted(check, given, common, length);
  const out = readOut(check, 'out', given.out, y, length);
  const samples = clearOf(out, readSamples(check, 'y', y));
  const window = Math.min(least, length);
  const narrowest = {
    ...readWeighted(check, given, common, length, out),
    window,
    degree: Math.min(degree, window - 1),
    lag: centredLag(window),
  };
  const result = out ?? resultFor(samples, length);
  if (length <= derivative) return (given.out ?? result).fill(Number.NaN) as ResultOf<T>;

  const needed = given.noise === undefined || known === undefined;
  const estimate = needed ? estimateNoise(samples, { correlation: known, x: narrowest.x, backend }) : undefined;
  const noise = { noise: given.noise ?? estimate?.noise ?? 0, correlation: known ?? estimate?.correlation ?? 0 };
  const jumps = derivative === 0 && noise.noise > 0 ? findJumps(narrowest, samples, noise) : [];
  climb(
    ladderOf(narrowest, degree, Math.min(maxWindow, length), noise.correlation),
    samples,
    noise.noise,
    jumps,
    result,
  );
  if (samples.includes(Number.NaN)) (missing === 'skip' ? bridgeGaps : spoilGaps)(narrowest, samples, result);
  return (given.out ?? result) as ResultOf<T>;
}
