// The noise that a signal surely holds, on the model of noise-model.ts.
//
// `chooseWindow` wants the most that the noise could be, since its residuals bring that down. Here nothing will, and too
// much erases signal. So the trimming starts from the median, and a correlation counts only as far as it is shown.
import { isFloat32, type NumericArray, resultFor } from '../../core/samples.js';
import {
  EIGHTH,
  FOURTH,
  MOST_DIFFERENCES,
  placeOf,
  powerOf,
  squaredDifferences,
  squaredDividedDifferences,
} from './differences.js';
import {
  correlationFor,
  growthAt,
  LAGS,
  MOST_CORRELATION,
  roundedCorrelation,
  spreadAt,
  trimmedMean,
  whiteOf,
} from './noise-model.js';
import { roundingOf } from './rounding.js';

export interface NoiseEstimate {
  /** The standard deviation of the errors. It is 0 if there are none, or too few samples to tell. */
  noise: number;
  /** The correlation of each error with the next. */
  correlation: number;
}

/** So many values, spread over an array, give a rough median. */
const PROBES = 63;
/** The median square of unit normal noise. */
const MEDIAN_SQUARE = 0.455;
/** Among fewer differences than this, the four that a jump spoils are no minority. */
const FEWEST = 10;
/** If gaps spoil more than this share of the differences, these are taken across the gaps instead. */
const MOST_SPOILT = 0.1;
/** So many stretches of so many samples stand for a long record with gaps. */
const STRETCHES = 8;
const STRETCH = 2048;
/** A longer gap is a break in the record, which says nothing of how far apart neighbours are. */
const LONGEST_GAP = 8;
/** Up to this lag, differences must grow as those of noise do, or the signal is too quick to tell a correlation. */
const TELLING_LAG = 4;
/** A lag needs so many differences for each of its samples, or a few jumps would pass for correlation. */
const FEWEST_PER_LAG = 40;
/** The width of the bounds on a growth. */
const STANDARD_ERRORS = 2.5;
/** Growth is a ratio, from which the bias of trimming cancels. So it can trim closely, at 2.4 standard deviations. */
const OUTLYING_IN_GROWTH = 6;
/** Real noise is a little smoother than the model: its differences may grow this many times more. */
const SLACK = 1.3;
/** Nearest differences that grow this many times when their lag doubles hold signal. */
const SMOOTH = 8;

/** The finite ones among some values from all over an array. */
function probe(values: NumericArray): Float64Array {
  const probes = new Float64Array(Math.min(PROBES, values.length));
  let count = 0;
  for (let k = 0; k < probes.length; k++) {
    const value = values[placeOf(k, values.length / probes.length)];
    if (Number.isFinite(value)) probes[count++] = value;
  }
  return probes.subarray(0, count);
}

/** The value that has this share of them below it, or 0 if there are none. It sorts them. */
const quantile = (values: Float64Array, share: number): number =>
  values.sort()[Math.floor(share * (values.length - 1))] ?? 0;

/** Roughly the mean of squares of normal noise, from their median. */
const medianSpread = (squares: Float64Array): number => quantile(probe(squares), 0.5) / MEDIAN_SQUARE;

const spreadIn = (squares: Float64Array, quantum: number, outlying?: number): number =>
  trimmedMean(squares, quantum, medianSpread(squares), outlying);

/** A `unit` in which squares stay in range, and the noise that the `precision` of the numbers accounts for. */
function scaleOf(y: NumericArray): { unit: number; precision: number } {
  const values = probe(y);
  const changes = values.subarray(1).map((value, k) => Math.abs(value / 2 - values[k] / 2));
  return {
    unit: quantile(changes.filter(Boolean), 0.25),
    precision: quantile(values.map(Math.abs), 0.9) * (isFloat32(y) ? 2 ** -23 : 2 ** -51),
  };
}

function finiteAmong(squares: Float64Array): number {
  let count = 0;
  for (let k = 0; k < squares.length; k++) count += Number(squares[k] < Infinity);
  return count;
}

/**
 * The finite samples with their positions, and the mean number of places from each to the next. Of a long record, it
 * takes only some stretches.
 */
function withoutGaps(y: NumericArray, x: NumericArray | undefined) {
  const most = Math.min(y.length, STRETCHES * STRETCH);
  const values = resultFor(y, most);
  const positions = new Float64Array(most);
  let count = 0;
  let places = 0;
  for (let i = 0, last = -1; i < y.length && count < most; i++) {
    if (!Number.isFinite(y[i])) continue;
    values[count] = y[i];
    positions[count++] = x ? x[i] : i;
    places += Math.min(i - last, LONGEST_GAP);
    last = i;
    if (count % STRETCH === 0) i = Math.max(i, Math.floor((count / most) * y.length) - 1);
  }
  return { y: values.subarray(0, count), x: positions.subarray(0, count), spacing: places / count || 1 };
}

/**
 * The correlation that is shown by how differences grow with their lag, beyond what rounding adds to each. A signal only
 * adds to that growth, so each lag bounds the correlation from above, and longer lags count while they keep to the bound.
 */
function shownCorrelation(squaresAt: (lag: number) => Float64Array, quantum: number, nearest: number): number {
  const white = whiteOf(quantum, nearest);
  const closest = spreadIn(squaresAt(1), quantum, OUTLYING_IN_GROWTH);
  let [estimate, before, bound] = [0, 0, MOST_CORRELATION];
  for (const lag of closest > white ? LAGS : []) {
    const squares = squaresAt(lag);
    const count = squares.length;
    if (count < FEWEST_PER_LAG * lag) return lag > TELLING_LAG ? estimate : 0;
    const growth = (spreadIn(squares, quantum, OUTLYING_IN_GROWTH) - white) / (closest - white);
    const margin = Math.exp(STANDARD_ERRORS * Math.sqrt((6 + lag) / count));
    const allowed = SLACK * margin * growthAt(bound, lag);
    // Close trimming would hide a signal that is quick in only a part of the record, as a chirp is.
    if (lag <= TELLING_LAG && spreadIn(squares, quantum) - white > allowed * (nearest - white)) return 0;
    // The signal has burst in, so it had a part in the lag before too.
    if (growth > allowed) return lag > TELLING_LAG ? before : 0;
    const [least, likely, most] = [1 / margin, 1, margin].map((factor) => correlationFor(growth * factor, lag));
    before = estimate;
    // Differences that have not begun to level off may be those of a signal that wanders, so they vouch only for
    // a correlation that fades within their lag.
    const found = most < MOST_CORRELATION ? likely : Math.min(least, 1 - 1 / Math.min(lag, 10));
    if (most < MOST_CORRELATION ? found <= bound : bound === MOST_CORRELATION) estimate = least > 0 ? found : 0;
    bound = Math.min(bound, most);
    // They have levelled off, so longer lags have no more to tell.
    if (lag >= TELLING_LAG && bound ** lag < 0.02) break;
  }
  return estimate;
}

/** The noise of samples at positions `x`, or evenly spaced, with the correlation estimated unless it is `known`. */
export function noiseOf(samples: NumericArray, positions?: NumericArray, known?: number): NoiseEstimate {
  let [y, x, spacing] = [samples, positions, 1];
  let { unit, precision } = scaleOf(y);
  const squaresOf = (coefficients: readonly number[], lag: number) =>
    x ? squaredDividedDifferences(y, x, unit, coefficients, lag) : squaredDifferences(y, unit, coefficients, lag);
  let squares = squaresOf(FOURTH, 1);
  if (finiteAmong(squares) < (1 - MOST_SPOILT) * Math.min(y.length - 4, MOST_DIFFERENCES)) {
    ({ y, x, spacing } = withoutGaps(y, x));
    ({ unit, precision } = scaleOf(y));
    squares = squaresOf(FOURTH, 1);
  }
  const none = { noise: 0, correlation: known ?? 0 };
  if (squares.length < FEWEST || unit === 0) return none;

  const rounding = roundingOf(y, unit, true);
  const quantum = rounding?.quantum ?? 0;
  const nearest = spreadIn(squares, quantum);
  const second = squaresOf(FOURTH, 2);
  const squaresAt = (lag: number) => [squares, second][lag - 1] ?? squaresOf(FOURTH, lag);
  const white = whiteOf(quantum, nearest);
  let correlation = known === undefined ? shownCorrelation(squaresAt, quantum, nearest) : known ** spacing;
  let variance = white / spreadAt(0) + (nearest - white) / spreadAt(correlation);
  if (correlation === 0 && medianSpread(second) > SMOOTH * nearest) {
    // Higher differences cancel more of a quick signal.
    variance = Math.min(variance, spreadIn(squaresOf(EIGHTH, 1), quantum) / powerOf(EIGHTH));
  }
  if (rounding && known === undefined) correlation = roundedCorrelation(rounding, nearest, correlation);
  const noise = unit * Math.sqrt(Math.max(variance, quantum ** 2 / 12));
  return noise > precision && noise < Infinity ? { noise, correlation: known ?? correlation ** (1 / spacing) } : none;
}
