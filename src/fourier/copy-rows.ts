import type { FloatArray, NumericArray } from '../core/samples.js';

/** Making a view costs as much as copying this many values one by one. */
const SHORT_ROW = 32;

/** Copies `rows` of `count` values, which start `pitch` values apart in `source` and `toPitch` apart in `target`. */
export function copyRows(
  rows: number,
  count: number,
  source: NumericArray,
  at: number,
  pitch: number,
  target: FloatArray,
  toAt: number,
  toPitch: number,
): void {
  if ((rows === 1 && count > SHORT_ROW) || (pitch === count && toPitch === count)) {
    target.set(rows * count === source.length ? source : source.subarray(at, at + rows * count), toAt);
    return;
  }
  for (let row = 0, from = at, to = toAt; row < rows; row++, from += pitch, to += toPitch) {
    if (count > SHORT_ROW) target.set(source.subarray(from, from + count), to);
    else for (let j = 0; j < count; j++) target[to + j] = source[from + j];
  }
}
