// What a least-squares choice of window handles badly: wild rows at an end, brief features and quick tones.
import { countGaps, extentOf } from '../../core/extent.js';

/** So many quiet rows show that an instrument has settled. */
const LEAD_IN = 8;
/** Wild rows are this many times rougher than any others. */
const WILD = 4;
/** A tip that is cut by this share of the signal's range is plain to see. */
const PLAIN = 0.1;
/** Residuals below this share of the samples' size are rounding. */
const ROUNDING = 1e-11;

/** Residuals are a tone if the rule of a sine leaves less than this share of what it leaves of white noise. */
const TONAL = 0.1;
/** Twice the cosine of a quick tone's step: from 2.4 to 7 rows a cycle. A short window follows a slower one. */
const [QUICKEST, SLOWEST] = [-1.75, 1.25];

/**
 * How many rows at each end, up to `most`, are far rougher than all the rest, as the first pixels of a spectrometer
 * often are. What comes after a quiet lead-in is an event instead.
 */
export function wildEnds(values: Float64Array, most: number): [first: number, last: number] {
  const { length } = values;
  const zone = Math.floor(most);
  const roughness = (row: number) => Math.abs(values[row - 1] - 2 * values[row] + values[row + 1]);
  let usual = 0;
  for (let row = zone + 1; row < length - zone - 1; row++) if (roughness(row) > usual) usual = roughness(row);
  const reach = (rowAt: (depth: number) => number) => {
    let [wild, quiet] = [0, 0];
    for (let depth = 1; depth <= zone && quiet < LEAD_IN; depth++) {
      if (roughness(rowAt(depth)) > WILD * usual) wild = depth + 1;
      else if (wild === 0 && roughness(rowAt(depth)) > 0) quiet++;
    }
    return wild;
  };
  return usual > 0 ? [reach((depth) => depth), reach((depth) => length - 1 - depth)] : [0, 0];
}

/** The median of `valueAt` over a spread of the rows, but for gaps. */
export function medianOf(length: number, valueAt: (row: number) => number): number {
  const stride = Math.ceil(length / 10_000);
  const some = Float64Array.from({ length: length / stride }, (_, k) => valueAt(k * stride));
  return some.sort()[(some.length - countGaps(some)) >> 1];
}

/**
 * A row where a fit has flattened something real: two rows together, or the tip of a broader peak, but no lone spike. A
 * row that is `known` to hold a feature needs less proof than the worst of all rows does.
 */
export function flattenedRow(
  values: Float64Array,
  fitted: Float64Array,
  window: number,
  known: number,
): number | undefined {
  let [count, squares] = [0, 0];
  let [worst, worstRow, worstPair, pairRow] = [0, 0, 0, 0];
  const [low, high] = extentOf(values);
  for (let row = 0, before = 0; row < values.length; row++) {
    const residual = values[row] - fitted[row];
    if (Number.isNaN(residual)) continue;
    const pair = residual * before > 0 ? Math.min(Math.abs(residual), Math.abs(before)) : 0;
    if (pair > worstPair) [worstPair, pairRow] = [pair, row];
    if (Math.abs(residual) > Math.abs(worst)) [worst, worstRow] = [residual, row];
    count++;
    squares += residual * residual;
    before = residual;
  }
  // The largest of n normal errors is about √(2 ln n) standard deviations.
  const sigma = Math.max(Math.sqrt(squares / count), ROUNDING * Math.max(-low, high));
  const limit = (Math.sqrt(2 * Math.log(count)) + 1) * sigma;
  if (worstPair > limit) return pairRow;
  const atKnown = (values[known] - fitted[known] + values[known - 1] - fitted[known - 1]) / 2;
  if (Math.abs(atKnown) > 2 * sigma) return known;
  const bulge = fitted[worstRow] - (fitted[worstRow - window] + fitted[worstRow + window]) / 2;
  return bulge / worst > 1 && Math.abs(worst) > Math.max(1.5 * limit, PLAIN * (high - low)) ? worstRow : undefined;
}

/**
 * If the residuals are mostly one tone, too quick for any window to follow, the standard deviation of the rest. Each
 * sample of a sine is a fixed multiple of the sum of its neighbours.
 */
export function noiseBesideTone(values: Float64Array, fitted: Float64Array): number | undefined {
  let [count, squares, products, sums, size] = [0, 0, 0, 0, 0];
  for (let row = 1; row < values.length - 1; row++) {
    const residual = values[row] - fitted[row];
    const sum = values[row - 1] - fitted[row - 1] + values[row + 1] - fitted[row + 1];
    if (Number.isNaN(residual + sum)) continue;
    count++;
    squares += residual * residual;
    products += residual * sum;
    sums += sum * sum;
    size += values[row] * values[row];
  }
  const multiple = products / squares;
  const rest = Math.max(0, sums - multiple * products) / (2 + multiple * multiple);
  const isTone = count >= 10 && squares > ROUNDING ** 2 * size && rest < TONAL * squares;
  return isTone && multiple > QUICKEST && multiple < SLOWEST ? Math.sqrt(rest / count) : undefined;
}
