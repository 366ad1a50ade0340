import { locate, past, type Rows } from '../../backend/js/interpolate.js';
import { Scratch } from '../../backend/scratch.js';
import type { BackendOptions } from '../../backend/select.js';
import { smoothingEngines } from '../../backend/smoothing.js';
import { Check } from '../../core/check.js';
import { copyValues } from '../../core/copies.js';
import { type Axis, isPositions, originAt, type Positions, readAxis } from '../../core/positions.js';
import {
  type FloatArray,
  isSamples,
  type NumericArray,
  type ResultOf,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { leadOf } from '../../polynomial/design.js';
import { type Missing, readSettings, type Settings } from '../options.js';
import { TILE_VALUES } from '../tiles.js';
import { checkLength, reachStart } from '../window.js';
import { fitLines } from './linear.js';
import { checkWeighted, readWeighted } from './options.js';
import { WeightedFit } from './weighted-fit.js';

export interface ResampleOptions extends BackendOptions {
  /** The positions wanted, in any order: BigInts if `x` holds them, and otherwise numbers or `Date`s, which count in milliseconds. */
  to: Positions;
  /** The position of each sample: finite, rising or falling, ties allowed. Default 0, 1, 2 … */
  x?: Positions;
  /** Samples in each fit. Default 2. */
  window?: number;
  /** Default `min(3, window - 1)`. */
  degree?: number;
  /** As for `smooth`; at window 2, `'skip'` joins the nearest samples that are present. Default `'propagate'`. */
  missing?: Missing;
}

const OPTIONS: readonly string[] = ['to', 'x', 'window', 'degree', 'missing', 'backend'];

/** The positions wanted, measured as `x` is. Numbers may stand for the milliseconds of `Date`s, on either side. */
function readTargets(check: Check, to: Positions, x: Positions | undefined): Axis {
  const origin = x && originAt(x, 0);
  if (to.length > 0 && x?.length !== 0 && (origin === undefined) !== (originAt(to, 0) === undefined))
    check.type(`to and x must both hold BigInts, or neither: convert ${origin === undefined ? 'x' : 'to'} with BigInt`);
  else if (!x && to[0] instanceof Date) check.type('to holds Dates, so pass the date of each sample as x');
  return readAxis(check, 'to', to, origin);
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
function fitAll(settings: Settings, y: NumericArray, to: Axis, result: FloatArray): void {
  const { window, x, remainders } = settings;
  const { length } = y;
  const lead = leadOf(settings);
  const rows = locate(settings, length, to);
  const order = sortedIndices(rows, length);
  const capacity = Math.min(length, TILE_VALUES + 4 * window);
  const outputs = Math.min(order.length, TILE_VALUES + 2 * window);
  const scratch = new Scratch();
  const fit = new WeightedFit(settings, scratch, capacity, outputs, x !== undefined, false);
  const [samples, targets, estimates] = [capacity, outputs, outputs].map((count) => scratch.doubles(count));
  fit.targets = targets;
  smoothingEngines.borrow(settings.backend, scratch, (engine) => {
    const cells = engine.heap.f64;
    fit.open(engine);
    fit.begin(samples.address, estimates.address, 1);
    // The run between gaps that the windows keep to.
    let low = 0;
    let high = settings.missing === 'split' ? -1 : length;
    for (let done = 0, count = 0; done < order.length; done += count) {
      const first = reachStart(settings, rows[order[done]], length);
      let size = 0;
      for (count = 0; count < outputs && done + count < order.length; count++) {
        const index = order[done + count];
        const row = rows[index];
        if (Math.min(row + window, length) - first > capacity) break;
        while (high < row) for (low = ++high; high < length && !Number.isNaN(y[high]); ) high++;
        // The fit measures rows, and huge BigInts, from the first that it loads.
        cells[(targets.address >>> 3) + count] = x && !remainders ? to.x[index] : past(settings, first, to, index);
        if (row === high) fit.blank(count, 1);
        else {
          // This is `windowStart` with edges 'fit'. Asking it for each position took a third of the time.
          const start = Math.max(low, Math.min(row - lead, high - window));
          size = Math.min(high, start + window) - first;
          fit.addWindow(start - first, size, count);
        }
      }
      copyValues(y, first, size, cells, samples.address / 8);
      fit.load(first, size);
      fit.fit();
      for (let i = 0; i < count; i++) result[order[done + i]] = cells[(estimates.address >>> 3) + i];
    }
  });
}

/**
 * The local least-squares fit at each position in `to`: NaN outside the range of `x`. With k the last sample at or before
 * a position, its window starts at `k - floor((window - 1) / 2)`, and slides inside at the ends. By default it
 * interpolates linearly; `window: 4` interpolates with cubics, and wider windows also smooth. It does not filter, so
 * tones above half a lower rate alias: use `decimate` to lower a rate.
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
  isPositions(check, 'to', given.to);
  const samples = readSamples(check, 'y', y);
  const to = readTargets(check, given.to as Positions, given.x);
  // A position lies after its sample, so an even window has its extra sample on that side.
  const settings = readWeighted(check, given, { ...centred, lag: window >> 1 }, length);
  const result = resultFor(samples, to.x.length);
  if (window === 2 && settings.degree === 1) fitLines(settings, samples, to, result);
  else fitAll(settings, samples, to, result.fill(Number.NaN));
  return result as ResultOf<T>;
}
