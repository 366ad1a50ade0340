import { putRun } from '../../backend/js/smoothing/select.js';
import type { BackendOptions } from '../../backend/select.js';
import { smoothingEngines } from '../../backend/smoothing.js';
import { RUN_BYTES } from '../../backend/smoothing-constants.js';
import { Check } from '../../core/check.js';
import {
  type FloatArray,
  isSamples,
  type NumericArray,
  type ResultOf,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { type Missing, readSettings, type Settings } from '../options.js';
import { copyValues } from '../strip.js';
import { TILE_VALUES } from '../tiles.js';
import { checkLength, reachEnd, reachStart, windowStart } from '../window.js';
import { checkWeighted, readWeighted } from './options.js';
import { WeightedFit } from './weighted-fit.js';

export interface ResampleOptions extends BackendOptions {
  /** The positions wanted, in any order. */
  to: Samples;
  /** The position of each sample: finite, rising or falling, ties allowed. Default 0, 1, 2 … */
  x?: Samples;
  /** Samples in each fit. Default 2. */
  window?: number;
  /** Default `min(3, window - 1)`. */
  degree?: number;
  /** As for `smooth`. Default `'propagate'`. */
  missing?: Missing;
}

const OPTIONS: readonly string[] = ['to', 'x', 'window', 'degree', 'missing', 'backend'];

type Rows = Int32Array | Float64Array;

/** For each position, the last sample at or before it, or −1 outside the samples' range. */
function locate(x: NumericArray | undefined, length: number, to: NumericArray): Rows {
  const rows = length <= 2 ** 31 ? new Int32Array(to.length) : new Float64Array(to.length);
  const last = length - 1;
  const sign = x && x[last] < x[0] ? -1 : 1;
  const [least, most] = x ? [sign * x[0], sign * x[last]] : [0, last];
  for (let i = 0, low = 0; i < to.length; i++) {
    const position = sign * to[i];
    if (!(position >= least && position <= most)) rows[i] = -1;
    else if (!x) rows[i] = Math.floor(position);
    else {
      // Positions tend to come in order, so the search gallops on from the one before.
      let high = low + 1;
      if (sign * x[low] > position) low = 0;
      for (let step = 1; high < length && sign * x[high] <= position; high += step, step *= 2) low = high;
      for (high = Math.min(high, length); high - low > 1; ) {
        const middle = low + Math.floor((high - low) / 2);
        if (sign * x[middle] <= position) low = middle;
        else high = middle;
      }
      rows[i] = low;
    }
  }
  return rows;
}

/**
 * Fits of a line to two distinct, finite samples, which need no sums. It strikes out the `rows` that it has done, and
 * returns whether any are left.
 */
function interpolate(
  x: NumericArray | undefined,
  y: NumericArray,
  to: NumericArray,
  rows: Rows,
  result: FloatArray,
): boolean {
  let left = false;
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0) continue;
    const k = Math.min(rows[i], y.length - 2);
    const share = x ? (to[i] - x[k]) / (x[k + 1] - x[k]) : to[i] - k;
    const value = y[k] + share * (y[k + 1] - y[k]);
    if (Number.isFinite(value)) {
      result[i] = share === 1 ? y[k + 1] : value;
      rows[i] = -1;
    } else left = true;
  }
  return left;
}

/** The indices of the positions that are in range, in the order of their samples. */
function sortedIndices(rows: Rows, length: number): Uint32Array {
  const order = new Uint32Array(rows.length);
  let count = 0;
  let sorted = true;
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0) continue;
    sorted &&= count === 0 || rows[i] >= rows[order[count - 1]];
    order[count++] = i;
  }
  const inside = order.subarray(0, count);
  if (sorted) return inside;
  if (length > 16 * count) return inside.sort((a, b) => rows[a] - rows[b]);
  const starts = new Uint32Array(length + 1);
  for (let i = 0; i < count; i++) starts[rows[inside[i]] + 1]++;
  for (let row = 0; row < length; row++) starts[row + 1] += starts[row];
  const counted = new Uint32Array(count);
  for (let i = 0; i < count; i++) counted[starts[rows[inside[i]]]++] = inside[i];
  return counted;
}

/** Fits the positions in batches whose windows lie close together, so that they share their sums. */
function fitAll(settings: Settings, y: NumericArray, to: NumericArray, result: FloatArray): void {
  const { window, x } = settings;
  const { length } = y;
  const split = settings.missing === 'split';
  const rows = locate(x, length, to);
  if (window === 2 && settings.degree === 1 && length > 1 && !interpolate(x, y, to, rows, result)) return;
  const order = sortedIndices(rows, length);
  const span = Math.min(length, TILE_VALUES + 4 * window);
  const outputs = Math.min(order.length, TILE_VALUES + 2 * window);
  const fit = new WeightedFit(settings, span, outputs);
  const engine = smoothingEngines.reserve(settings.backend, fit.bytes + 8 * (span + 2 * outputs));
  const { f64: cells, i32 } = engine.heap;
  const [samples, targets, estimates] = [span, outputs, outputs].map((count) => engine.heap.allocate(8 * count));
  fit.open(engine);

  // The run between gaps that the windows keep to.
  let low = 0;
  let high = split ? -1 : length;
  for (let done = 0, count = 0; done < order.length; done += count) {
    const first = reachStart(settings, rows[order[done]], length);
    let end = first;
    let runs = 0;
    count = 0;
    for (let size = 0, pace = 0, previous = 0, joined = 0; count < outputs && done + count < order.length; count++) {
      const index = order[done + count];
      const row = rows[index];
      if (reachEnd(settings, row, length) - first > span) break;
      while (high < row) for (low = ++high; high < length && !Number.isNaN(y[high]); ) high++;
      if (row === high) continue;
      const start = low + windowStart(settings, row - low, high - low);
      end = Math.min(start + window, high);
      // A window joins the run before it if it moves on as that run's do, by nothing or by one sample.
      const slide = start - previous;
      if (size > 0 && joined === count && slide <= 1 && (size === 1 || slide === pace)) {
        pace = slide;
        size++;
      } else {
        runs++;
        pace = 0;
        size = 1;
      }
      const back = first + pace * (size - 1);
      putRun(i32, fit.list + RUN_BYTES * (runs - 1), start - back, end - back, pace, count + 1 - size, size);
      previous = start;
      joined = count + 1;
      cells[(targets >>> 3) + count] = x ? to[index] : to[index] - first;
    }
    cells.fill(Number.NaN, estimates / 8, estimates / 8 + count);
    copyValues(y, first, end - first, cells, samples / 8);
    fit.load(first, end - first);
    fit.fitListed(samples, 1, runs, targets, estimates);
    for (let i = 0; i < count; i++) result[order[done + i]] = cells[(estimates >>> 3) + i];
  }
}

/**
 * The local least-squares fit at each position in `to`: NaN outside the range of `x`. With k the last sample at or before
 * a position, its window starts at `k - floor((window - 1) / 2)`, and slides inside at the ends. By default it
 * interpolates linearly; `window: 4` interpolates with cubics, and wider windows also smooth.
 *
 * @example
 * resample([0, 10, 40], { x: [0, 1, 4], to: [0.5, 2.5] }); // [5, 25]
 *
 * @throws TypeError or RangeError, listing every bad argument. `y` must fill a window, unless `missing` is `'split'`.
 */
export function resample<T extends Samples>(y: T, options: ResampleOptions): ResultOf<T> {
  const check = new Check('resample');
  const given = check.options(options, OPTIONS);
  const { window = 2, missing, backend } = given;
  const usual = Number.isInteger(window) && window > 0 ? Math.min(3, window - 1) : undefined;
  const centred = readSettings(check, {
    window,
    degree: given.degree === undefined ? usual : given.degree,
    missing,
    backend,
  });
  const length = isSamples(check, 'y', y) ? y.length : Number.NaN;
  checkLength(check, centred, length);
  checkWeighted(check, given, centred, length);
  isSamples(check, 'to', given.to);
  const samples = readSamples(check, 'y', y);
  const to = readSamples(check, 'to', given.to);
  // A position lies after its sample, so an even window has its extra sample on that side.
  const settings = readWeighted(check, given, { ...centred, lag: window >> 1 });
  const result = resultFor(samples, to.length).fill(Number.NaN);
  fitAll(settings, samples, to, result);
  return result as ResultOf<T>;
}
