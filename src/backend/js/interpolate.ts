// The plain twin of assembly/statistics/interpolate.ts. It takes arrays, so it also serves positions that no tile holds.
import { difference } from '../../core/positions.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';

export type Rows = Int32Array | Float64Array;

/** Where the samples lie: by default at 0, 1, 2 … */
interface Placed {
  readonly x?: NumericArray | undefined;
  readonly remainders?: NumericArray | undefined;
}

interface Targets extends Placed {
  readonly x: NumericArray;
}

/** Position `index` of `to`, less that of the sample in `row`. */
export function past({ x, remainders }: Placed, row: number, to: Targets, index: number): number {
  const rounding = (to.remainders ? to.remainders[index] : 0) - (remainders ? remainders[row] : 0);
  return to.x[index] - (x ? x[row] : row) + rounding;
}

/** For each position, the last sample at or before it, or −1 outside the samples' range. */
export function locate(samples: Placed, length: number, to: Targets): Rows {
  const { x } = samples;
  const wanted = to.x;
  const rows = length <= 2 ** 31 ? new Int32Array(wanted.length) : new Float64Array(wanted.length);
  const last = length - 1;
  const sign = x && x[last] < x[0] ? -1 : 1;
  const [least, most] = x ? [sign * x[0], sign * x[last]] : [0, last];
  for (let i = 0, low = 0; i < rows.length; i++) {
    const position = sign * wanted[i];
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
  if (!samples.remainders && !to.remainders) return rows;
  // Huge BigInts that differ may have rounded to one double.
  for (let i = 0; i < rows.length; i++) {
    while (rows[i] >= 0 && sign * past(samples, rows[i], to, i) < 0) rows[i]--;
    if (rows[i] === last && past(samples, last, to, i) !== 0) rows[i] = -1;
  }
  return rows;
}

/** The line through the two samples around each position, or NaN out of range. `result` may be the positions' own array. */
// biome-ignore format: a line for each argument would hide the loop
export function interpolate(placed: Placed, y: NumericArray, propagates: boolean, to: Targets, result: FloatArray): void {
  const { x, remainders } = placed;
  const rows = locate(placed, y.length, to);
  const wanted = to.x;
  const isRounded = remainders !== undefined || to.remainders !== undefined;
  for (let i = 0; i < rows.length; i++) {
    const k = rows[i];
    if (k < 0 || (propagates && Number.isNaN(y[k + 1 < y.length ? k + 1 : k - 1]))) {
      result[i] = Number.NaN;
      continue;
    }
    const distance = isRounded ? past(placed, k, to, i) : wanted[i] - (x ? x[k] : k);
    if (distance === 0) result[i] = y[k];
    else {
      const share = x ? distance / difference(x, remainders, k, k + 1) : distance;
      const rise = y[k + 1] - y[k];
      result[i] = Number.isFinite(rise) ? y[k] + share * rise : (1 - share) * y[k] + share * y[k + 1];
    }
  }
}
