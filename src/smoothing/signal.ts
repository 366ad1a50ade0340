import type { FloatArray, NumericArray } from '../core/samples.js';
import type { Settings } from './options.js';
import { forEachRun, lineOf, rowsOf, type Strip } from './strip.js';
import { Tiles } from './tiles.js';
import { extendsSignal } from './window.js';

/** Whether each run between gaps is extended at its own ends, so that runs, and lines, go one at a time. */
export const extendsRuns = ({ missing, edges }: Settings): boolean => missing === 'split' && extendsSignal(edges);

export type StripSmoother = (source: Strip, target: Strip<FloatArray>) => void;

/** Begins a job that writes rows `from … to − 1` of strips like these, or of fewer lines. */
export function stripSmoother(
  settings: Settings,
  like: Strip,
  out: Strip<FloatArray>,
  from: number,
  to: number,
): StripSmoother {
  const byRuns = extendsRuns(settings);
  const tiles = new Tiles(byRuns ? { ...settings, missing: 'propagate' } : settings, like, out, to - from);
  if (!byRuns) return (source, target) => tiles.run(source, target, from, to);
  return (source, target) =>
    forEachRun(
      source,
      from,
      to,
      (start, end) =>
        tiles.run(
          rowsOf(source, start, end),
          rowsOf(target, start, end),
          Math.max(from - start, 0),
          Math.min(to, end) - start,
        ),
      (row) => {
        target.data[target.offset + row * target.stride] = Number.NaN;
      },
    );
}

/** Writes the estimates at samples `from … to − 1` to the start of `out`. */
export function smoothRange(
  settings: Settings,
  samples: NumericArray,
  from: number,
  to: number,
  out: FloatArray,
): void {
  const source = lineOf(samples);
  const target = lineOf(out, from);
  if (from < to) stripSmoother(settings, source, target, from, to)(source, target);
}
