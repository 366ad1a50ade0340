import type { FloatArray, NumericArray } from '../core/samples.js';
import type { Settings } from './options.js';
import { forEachRun, lineOf, rowsOf, type Strip } from './strip.js';
import { Tiles } from './tiles.js';
import { extendsSignal } from './window.js';

/** Whether each run between gaps is extended at its own ends, so that runs, and lines, go one at a time. */
export const extendsRuns = ({ missing, edges }: Settings): boolean => missing === 'split' && extendsSignal(edges);

/** Plans a job that writes `outputs` rows of strips like these, or of fewer lines. */
export function tilesFor(settings: Settings, like: Strip, out: Strip<FloatArray>, outputs: number): Tiles {
  return new Tiles(extendsRuns(settings) ? { ...settings, missing: 'propagate' } : settings, like, out, outputs);
}

/** Writes rows `from … to − 1` of one strip, within that job. */
// biome-ignore format: a line for each argument would hide the loop
export function smoothStrip(settings: Settings, tiles: Tiles, source: Strip, target: Strip<FloatArray>, from: number, to: number): void {
  if (!extendsRuns(settings)) tiles.smooth(source, target, from, to);
  else {
    const run = (start: number, end: number): void =>
      tiles.smooth(rowsOf(source, start, end), rowsOf(target, start, end), Math.max(from - start, 0), Math.min(to, end) - start);
    forEachRun(source, from, to, run, (row) => {
      target.data[target.offset + row * target.stride] = Number.NaN;
    });
  }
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
  if (from >= to) return;
  const tiles = tilesFor(settings, source, target, to - from);
  tiles.borrow(() => smoothStrip(settings, tiles, source, target, from, to));
}
