// The ladder always fits around gaps. This gives the outputs in and beside them their last form.
import type { FloatArray, NumericArray } from '../../core/samples.js';
import type { Settings } from '../options.js';
import { forEachRun, lineOf } from '../strip.js';

/** A narrow fit fills a gap of up to so many samples. */
const SHORT_GAP = 2;

/** Gives NaN to each output whose narrowest window holds a gap. */
export function spoilGaps({ window, lag }: Settings, y: NumericArray, out: FloatArray): void {
  const spoil = (row: number): unknown =>
    out.fill(Number.NaN, row < window ? 0 : row - lag, row >= y.length - window ? y.length : row + window - lag);
  forEachRun(lineOf(y), 0, y.length, () => {}, spoil);
}

/**
 * Only a wide fit reaches across a long gap, and its bias would show as a step at either end. So such a gap takes the cubic
 * through the estimates at its ends and a quarter of its length further out, or failing those, the line through the first two.
 */
export function bridgeGaps({ x }: Settings, y: NumericArray, out: FloatArray): void {
  const at = (row: number): number => (x ? x[row] : row);
  const slope = (from: number, to: number): number => (out[to] - out[from]) / (at(to) - at(from));
  let before = -1;
  forEachRun(lineOf(y), 0, y.length, (after, end) => {
    if (before >= 0 && after - before - 1 > SHORT_GAP && Number.isFinite(slope(before, after))) {
      const [first, last] = [before - ((after - before) >> 2), after + ((after - before) >> 2)];
      const middle = slope(before, after);
      const early = (middle - slope(first, before)) / (at(after) - at(first));
      const late = (slope(after, last) - middle) / (at(last) - at(before));
      for (let row = before + 1; row < after; row++) {
        const bend = early + ((late - early) * (at(row) - at(first))) / (at(last) - at(first));
        const isSound = Number.isFinite(bend) && !Number.isNaN(y[last]);
        out[row] = out[before] + (at(row) - at(before)) * (middle + (isSound ? bend * (at(row) - at(after)) : 0));
      }
    }
    before = end - 1;
  });
}
