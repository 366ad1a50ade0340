import { peaksEngines } from '../backend/peaks.js';
import { Scratch } from '../backend/scratch.js';
import { type BackendOptions, readBackend } from '../backend/select.js';
import { Check } from '../core/check.js';
import type { OutFor, ResultOf, Samples } from '../core/samples.js';
import { MAX_WINDOW } from '../smoothing/options.js';
import { noiseOf } from '../smoothing/statistics/noise-floor.js';
import { windowEnd } from '../smoothing/window.js';
import { readLeastOrAuto } from './options.js';
import { readInAndOut, TILE } from './tile.js';

export interface DespikeOptions<T extends Samples = Samples> extends BackendOptions {
  /** Samples around each one that it is compared with, itself included: odd, and up to 4,000,001. */
  window: number;
  /** How many standard deviations from the median make a spike. Default 3. With 0 this is a median filter. */
  threshold?: number;
  /**
   * The least that a window's standard deviation counts as, or `'auto'` for that of `estimateNoise`. Default 0. The MAD of a
   * short window is often far too small, so without this some plain noise is replaced too.
   */
  noise?: number | 'auto';
  /** What a spike becomes: its window's `'median'` (default), or `'nan'`, for `missing: 'skip'` to fit around. */
  replace?: 'median' | 'nan';
  /** Receives the result. It may be the input. */
  out?: OutFor<T>;
}

/** The standard deviation of normal noise over its median absolute deviation. */
const DEVIATIONS_PER_MAD = 1.4826;
/** Up to this window, rewriting a sorted array at every step is quicker than sorting the tile. */
const WIDEST_NARROW = 135;

/** The outputs in a tile. Tiles overlap by a window, so they span a few, unless that takes too much memory. */
function outputsPerTile(window: number): number {
  return Math.max(TILE, window, Math.min(4 * window, 2 ** 18));
}

/**
 * Removes spikes by Hampel's rule: a sample further than `threshold` × 1.4826 × MAD from the median of its window is
 * replaced, where MAD is the window's median absolute deviation. Windows are cut short at the ends and ignore missing
 * samples, which stay missing. It costs O(log window) a sample.
 *
 * @example
 * despike([1, 2, 1, 400, 2, 1, 2], { window: 5 }); // 1, 2, 1, 2, 2, 1, 2
 *
 * @throws TypeError or RangeError for bad arguments.
 */
export function despike<T extends Samples>(y: T, options: DespikeOptions<T>): ResultOf<T> {
  const check = new Check('despike');
  const given = check.options(options, ['window', 'threshold', 'noise', 'replace', 'out', 'backend']);
  const asked = check.integer('window', given.window, 1, MAX_WINDOW);
  if (asked % 2 === 0) check.range(`window must be odd, to have a middle, got ${asked}: use ${asked + 1}`);
  const threshold = check.finite('threshold', given.threshold, 3);
  if (threshold < 0) check.refuse('threshold', threshold, 'at least 0');
  const known = readLeastOrAuto(check, 'noise', given.noise);
  const poison = check.choice('replace', given.replace, ['median', 'nan']) === 'nan' ? Number.NaN : 0;
  const backend = readBackend(check, given.backend);
  const [samples, result] = readInAndOut(check, y, given.out);

  const tolerance = threshold * (known ?? noiseOf(samples).noise);
  const { length } = samples;
  const half = Math.min(asked >> 1, length);
  const window = 2 * half + 1;
  const rule = { window, lag: half, edges: 'shrink', missing: 'skip', shortest: 1 } as const;
  const narrow = window <= WIDEST_NARROW;
  const outputs = Math.min(length, outputsPerTile(window));
  const inputs = outputs + 2 * half;
  const scratch = new Scratch();
  const areas = [
    scratch.doubles(inputs),
    scratch.doubles(outputs),
    scratch.area(narrow ? 8 * (window + 3) : 36 * inputs + 512),
  ];

  peaksEngines.borrow(backend, scratch, ({ kernels, heap }) => {
    const [from, to, sorted] = areas.map(({ address }) => address);
    const kernel = narrow ? kernels.despikeNarrow : kernels.despikeWide;

    // Missing samples stand in for those that a window cut short would have had.
    const tile = heap.f64.subarray(from / 8, from / 8 + inputs).fill(Number.NaN, 0, half);
    for (let first = 0, read = 0; first < length; first += outputs) {
      const count = Math.min(outputs, length - first);
      const end = windowEnd(rule, first + count - 1, 0, length);
      tile.fill(Number.NaN, end - first + half).set(samples.subarray(read, end), read - first + half);
      kernel(from, count, window, threshold * DEVIATIONS_PER_MAD, tolerance, poison, to, sorted);
      result.set(heap.f64.subarray(to / 8, to / 8 + count), first);
      // The overlap comes from the tile, since the samples may just have been overwritten.
      tile.copyWithin(0, count);
      read = end;
    }
  });
  return (given.out ?? result) as ResultOf<T>;
}
