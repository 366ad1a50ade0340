import type { FloatArray, NumericArray } from '../core/samples.js';

/** Making a view costs as much as copying this many values one by one. */
const SHORT_RUN = 32;

/** Copies `runs` of `count` values, which start `pitch` values apart in `source` and `toPitch` apart in `target`. */
export function copyRuns(
  runs: number,
  count: number,
  source: NumericArray,
  at: number,
  pitch: number,
  target: FloatArray,
  toAt: number,
  toPitch: number,
): void {
  if ((runs === 1 && count > SHORT_RUN) || (pitch === count && toPitch === count)) {
    target.set(runs * count === source.length ? source : source.subarray(at, at + runs * count), toAt);
    return;
  }
  for (let run = 0, from = at, to = toAt; run < runs; run++, from += pitch, to += toPitch) {
    if (count > SHORT_RUN) target.set(source.subarray(from, from + count), to);
    else for (let j = 0; j < count; j++) target[to + j] = source[from + j];
  }
}
