// The noise in a signal, as a first-order autoregression: its correlation at a distance of k samples is ρ^k.
//
// Fourth differences cancel a smooth signal, and trimming them drops its few sharp features. What is left is noise, and
// how it grows with the lag of the differences gives ρ. Longer lags tell more, until the signal shows in them. Since a
// signal can only add to that growth, the longest lag is taken whose estimate no shorter one rules out.
import type { NumericArray } from '../../core/samples.js';
import { FOURTH, squaredDifferences } from './differences.js';
import { densityOf } from './noise-gain.js';
import { correlationWith, type Rounding, roundingOf } from './rounding.js';

export interface NoiseModel {
  readonly correlation: number;
  /** In the given unit. Infinite if there are too few samples in a row to tell. */
  readonly variance: number;
}

/** The trimmed mean square of so many fourth differences. */
interface Spread {
  readonly count: number;
  readonly mean: number;
}

/** Beyond this, noise cannot be told from a signal that wanders. */
export const MOST_CORRELATION = 0.98;
export const LAGS = [2, 3, 4, 6, 9, 13, 19, 28, 41, 59];
/** Squares above this many times the mean square, 3.5 standard deviations, are not noise. */
const OUTLYING = 12;
/** The largest share of the nearest differences' variance that is put down to rounding. */
const MOST_ROUNDING = 0.9;
/** Fewer differences than this say nothing of the variance. A correlation takes three times as many. */
const FEWEST = 8;

/** The variance of a fourth difference of unit noise whose terms have this correlation with their neighbours. */
export const spreadAt = (r: number): number => 70 + r * (-112 + r * (56 + r * (-16 + 2 * r)));

/** The mean of the squares that are not outlying, sought from a first `guess`. Flicker by a `quantum` never is. */
export function trimmedMean(squares: Float64Array, quantum: number, guess = Infinity, outlying = OUTLYING): number {
  // Flicker between two levels gives fourth differences of up to 8 quanta.
  const kept = (8.5 * quantum) ** 2;
  let mean = guess;
  for (let previous = 0, round = 0; round < 30; round++) {
    const limit = Math.max(outlying * mean, kept);
    let sum = 0;
    let count = 0;
    for (let k = 0; k < squares.length; k++) {
      if (squares[k] > limit) continue;
      sum += squares[k];
      count++;
    }
    [previous, mean] = [mean, sum / count];
    if (mean >= 0.99 * previous && mean <= 1.01 * previous) break;
  }
  return mean;
}

/** How many times the variance of differences at lag 1 those at `lag` have. */
export const growthAt = (correlation: number, lag: number): number =>
  spreadAt(correlation ** lag) / spreadAt(correlation);

/** The correlation at which differences at `lag` have `growth` times the variance of those at lag 1. */
export function correlationFor(growth: number, lag: number): number {
  if (growthAt(MOST_CORRELATION, lag) <= growth) return MOST_CORRELATION;
  let low = 0;
  for (let step = MOST_CORRELATION / 2; step > 1e-4; step /= 2) if (growthAt(low + step, lag) < growth) low += step;
  return low;
}

/** The correlation of what is left when `white` is taken from every variance that `spreadOf` gives. */
function estimateCorrelation(spreadOf: (lag: number) => Spread, nearest: number, white: number): number {
  let estimate: number | undefined;
  let bound = 1;
  for (const lag of nearest > 0 ? LAGS : []) {
    const { count, mean } = spreadOf(lag);
    if (count < Math.max(3 * FEWEST, 4 * lag)) break;
    const twoStandardErrors = 2 * Math.sqrt((4 + lag) / count);
    const [found, most] = [mean, mean * Math.exp(twoStandardErrors)].map((spread) =>
      correlationFor((spread - white) / (nearest - white), lag),
    );
    // A lag that would allow any correlation may hold nothing but signal, so it can only lower the estimate.
    if (estimate === undefined || found <= (most < MOST_CORRELATION ? bound : estimate)) estimate = found;
    bound = Math.min(bound, most);
  }
  return estimate ?? 0;
}

/** What rounding adds to the `nearest` differences' variance. It is white, and would hide the correlation of the rest. */
export const whiteOf = (quantum: number, nearest: number): number =>
  Math.min(spreadAt(0) * (quantum ** 2 / 12), MOST_ROUNDING * nearest);

/** The correlation of all the noise, given that of what is not rounding. */
export function roundedCorrelation(rounding: Rounding, nearest: number, correlation: number): number {
  const white = whiteOf(rounding.quantum, nearest);
  const rest = ((nearest - white) * spreadAt(0)) / spreadAt(correlation);
  return correlationWith(rounding, (white + rest * densityOf(correlation)) / (white + rest) || 1);
}

/** The noise of samples whose range is twice `unit`, with the correlation estimated unless it is `known`. */
export function noiseModelOf(y: NumericArray, unit: number, known?: number): NoiseModel {
  const rounding = roundingOf(y, unit);
  const quantum = rounding?.quantum ?? 0;
  const roundingVariance = quantum ** 2 / 12;
  const spreadOf = (lag: number): Spread => {
    const squares = squaredDifferences(y, unit, FOURTH, lag);
    return { count: squares.length, mean: trimmedMean(squares, quantum) };
  };
  const { count, mean: nearest } = spreadOf(1);
  if (count < FEWEST) return { correlation: known ?? 0, variance: Infinity };

  const white = whiteOf(quantum, nearest);
  let correlation = known ?? estimateCorrelation(spreadOf, nearest, white);
  if (rounding && known === undefined) correlation = roundedCorrelation(rounding, nearest, correlation);
  return { correlation, variance: Math.max(nearest / spreadAt(correlation), roundingVariance) };
}
