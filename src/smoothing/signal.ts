import { workspaceHeap } from '../backend/workspace-heap.js';
import { type FloatArray, isFloat32, type NumericArray } from '../core/samples.js';
import { leadOf } from '../polynomial/design.js';
import type { Settings } from './options.js';
import { forEachRun, lineOf, rowsOf, type Strip } from './strip.js';
import { TILE_VALUES, Tiles } from './tiles.js';
import { extendsSignal, periodOf } from './window.js';

/** Whether each run between gaps is extended at its own ends, so that runs, and lines, go one at a time. */
export const extendsRuns = ({ missing, edges }: Settings): boolean => missing === 'split' && extendsSignal(edges);

/** Folded weights cost about as much for each sample of a signal as one in so many of a window's extension does. */
const FOLD_GAIN = 64;
/** Longer sums would round by more than the promised error. */
const MAX_PERIOD = 2048;

/**
 * A mirrored or wrapped signal is periodic. Where it is far shorter than the window, the weights that fall on each sample of
 * one period are added up, and that period becomes the window.
 */
export function foldedFor(settings: Settings, length: number): Settings {
  const { window, edges, missing } = settings;
  if (length >= window || (edges !== 'mirror' && edges !== 'wrap') || missing !== 'propagate') return settings;
  const period = periodOf(length, edges);
  if (2 * period > window || period > MAX_PERIOD || period * period > FOLD_GAIN * window) return settings;
  return {
    ...settings,
    window: period,
    lag: period - 1 - (leadOf(settings) % period),
    shortest: 1,
    unfolded: settings,
  };
}

export type StripSmoother = (source: Strip, target: Strip<FloatArray>) => void;

/** Plans a job that writes rows `from … to − 1` of strips like these, or of fewer lines. */
// biome-ignore format: a line for each argument would hide the loop
export function stripSmoother(settings: Settings, like: Strip, out: Strip<FloatArray>, from: number, to: number): StripSmoother {
  if (!extendsRuns(settings)) {
    const tiles = new Tiles(settings, like, out, to - from);
    return (source, target) => tiles.borrow(() => tiles.smooth(source, target, from, to));
  }
  const each: Settings = { ...settings, missing: 'propagate' };
  const usual = new Tiles(each, like, out, to - from);
  const byLength: Tiles[] = [];
  const tilesFor = (length: number): Tiles => {
    if (length > MAX_PERIOD) return usual;
    const folded = byLength[length] ? each : foldedFor(each, length);
    byLength[length] ??= folded === each ? usual : new Tiles(folded, like, out, length);
    return byLength[length];
  };
  return (source, target) => {
    const smoothRun = (tiles: Tiles, start: number, end: number): void =>
      tiles.smooth(rowsOf(source, start, end), rowsOf(target, start, end), Math.max(from - start, 0), Math.min(to, end) - start);
    // Each folded run is a job of its own, which must wait for the others' to end.
    const folded: [start: number, end: number][] = [];
    const visit = (start: number, end: number): unknown => (tilesFor(end - start) === usual ? smoothRun(usual, start, end) : folded.push([start, end]));
    const blank = (row: number): void => {
      target.data[target.offset + row * target.stride] = Number.NaN;
    };
    usual.borrow(() => forEachRun(source, from, to, visit, blank));
    for (const [start, end] of folded) {
      const tiles = tilesFor(end - start);
      tiles.borrow(() => smoothRun(tiles, start, end));
    }
  };
}

/** Planning takes a third of the time of a small call, and such calls tend to repeat, so the last one's plan is kept. */
let latest: { settings: Settings; length: number; single: boolean; smooth: StripSmoother } | undefined;

/** Whether a plan is worth keeping, and would hold on to nothing of the caller's. */
const isSmall = ({ window, missing, x, weights }: Settings, samples: NumericArray): boolean =>
  samples.length + window <= TILE_VALUES && missing !== 'split' && !x && !weights && !workspaceHeap(samples);

// biome-ignore format: a line for each comparison would say nothing more
const areAlike = (a: Settings, b: Settings): boolean =>
  a.window === b.window && a.degree === b.degree && a.derivative === b.derivative && a.lag === b.lag && a.tapered === b.tapered &&
  a.scale === b.scale && a.edges === b.edges && Object.is(a.fill, b.fill) && a.missing === b.missing && a.backend === b.backend &&
  a.minSamples === b.minSamples && a.shortest === b.shortest;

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
  if (to - from < samples.length || !isSmall(settings, samples)) {
    stripSmoother(foldedFor(settings, samples.length), source, target, from, to)(source, target);
    return;
  }
  const single = isFloat32(samples) && isFloat32(out);
  if (!latest || latest.length !== to || latest.single !== single || !areAlike(latest.settings, settings)) {
    latest = { settings, length: to, single, smooth: stripSmoother(foldedFor(settings, to), source, target, 0, to) };
  }
  latest.smooth(source, target);
}
