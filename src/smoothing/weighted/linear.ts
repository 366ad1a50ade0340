// Fits of a line to two samples, which need no sums. On a tie the last of its samples counts.
import { interpolate } from '../../backend/js/interpolate.js';
import { Scratch } from '../../backend/scratch.js';
import { statisticsEngines } from '../../backend/statistics.js';
import { copyValues } from '../../core/copies.js';
import type { Axis } from '../../core/positions.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';
import type { Settings } from '../options.js';

/** The most samples in a tile, and the most positions wanted. */
const [CAPACITY, MOST_TARGETS] = [8192, 2048];
/** Fewer positions than this, or more samples for each, do not repay the copies. */
const [FEWEST_TARGETS, MOST_SAMPLES_EACH] = [128, 4];

/** The last sample at or before a position, or failing that the first. */
function rowAt(x: NumericArray | undefined, length: number, position: number): number {
  const sign = x && x[length - 1] < x[0] ? -1 : 1;
  let low = 0;
  for (let high = length; high - low > 1; ) {
    const middle = low + Math.floor((high - low) / 2);
    if (sign * (x ? x[middle] : middle) <= sign * position) low = middle;
    else high = middle;
  }
  return low;
}

/** Each tile of positions goes to the kernel with the samples that it spans, unless these are too many. */
function interpolateTiles(settings: Settings, y: NumericArray, to: NumericArray, result: FloatArray): void {
  const { x, missing, backend } = settings;
  const propagates = missing === 'propagate';
  const scratch = new Scratch();
  const [range, targets, samples, positions] = [3, MOST_TARGETS, CAPACITY, CAPACITY + 3].map((size) =>
    scratch.doubles(size),
  );
  statisticsEngines.borrow(backend, scratch, ({ kernels, heap: { f64: cells } }) => {
    for (let done = 0; done < to.length; done += MOST_TARGETS) {
      const count = Math.min(MOST_TARGETS, to.length - done);
      copyValues(to, done, count, cells, targets.address / 8);
      cells.set([Infinity, -Infinity, 0], range.address / 8);
      kernels.survey(targets.address, 0, count, range.address);
      const ends = [0, 1].map((end) => rowAt(x, y.length, cells[range.address / 8 + end]));
      const first = Math.max(Math.min(...ends) - 1, 0);
      const size = Math.min(Math.max(...ends) + 2, y.length) - first;
      if (size > CAPACITY) {
        interpolate(settings, y, propagates, { x: to.subarray(done, done + count) }, result.subarray(done));
        continue;
      }
      copyValues(y, first, size, cells, samples.address / 8);
      if (x) copyValues(x, first, size, cells, positions.address / 8);
      kernels.interpolate(samples.address, x ? positions.address : 0, first, size, propagates, targets.address, count);
      copyValues(cells, targets.address / 8, count, result, done);
    }
  });
}

/** The samples that are present, and where they lie. */
function withoutGaps({ x, remainders }: Settings, y: NumericArray) {
  const [values, positions] = [new Float64Array(y.length), new Float64Array(y.length)];
  let count = 0;
  for (let i = 0; i < y.length; i++) {
    if (Number.isNaN(y[i])) continue;
    values[count] = y[i];
    positions[count++] = x ? x[i] : i;
  }
  const kept = remainders?.filter((_, i) => !Number.isNaN(y[i]));
  return { y: values.subarray(0, count), x: positions.subarray(0, count), remainders: kept };
}

/** Writes the value at each position in `to`, or NaN outside the samples' range. */
export function fitLines(settings: Settings, y: NumericArray, to: Axis, result: FloatArray): void {
  const { remainders, missing } = settings;
  if (missing === 'skip' && y.includes(Number.NaN)) {
    const present = withoutGaps(settings, y);
    fitLines({ ...settings, x: present.x, remainders: present.remainders }, present.y, to, result);
    return;
  }
  const isDense = to.x.length >= Math.max(FEWEST_TARGETS, y.length / MOST_SAMPLES_EACH);
  if (isDense && y.length > 1 && !remainders && !to.remainders) interpolateTiles(settings, y, to.x, result);
  else interpolate(settings, y, missing === 'propagate', to, result);
}
