import { type SmoothingEngine, smoothingEngines } from '../backend/smoothing.js';
import { workspaceHeap } from '../backend/workspace-heap.js';
import { type FloatArray, isFloat64 } from '../core/samples.js';
import { Desk } from './desk.js';
import { recurrenceIsSound } from './edge-plan.js';
import type { Filter } from './filter.js';
import type { Settings } from './options.js';
import { type Plan, planOf } from './plan.js';
import { readExtended, readRows, type Strip, writeRows } from './strip.js';

/** Cells of output in a tile, unless the window needs more. Input and output together fit a level-2 cache. */
const TILE_CELLS = 8192;
/** The same where nothing is copied. Longer runs suit the prefetcher, and only the ripple's moments take up space. */
const RESIDENT_TILE_CELLS = 65_536;

/**
 * Writes rows `from … to − 1` of the smoothed strip, with NaN propagating. The target may be the source itself, but
 * may not overlap it otherwise. Scratch space depends on the window and the number of lines, never on the rows.
 */
export function smoothStrip(
  settings: Settings,
  source: Strip,
  target: Strip<FloatArray>,
  from: number,
  to: number,
): void {
  const { window, lag } = settings;
  const plan = planOf(settings);
  const desk = new Desk(engineFor(settings, source, target));
  const start = Math.min(Math.max(from, window - 1 - lag), to);
  const end = Math.max(Math.min(to, source.rows - lag), start);
  // The edges wait in scratch space: smoothing in place destroys the samples that they need.
  const head = smoothEdge(desk, plan, settings, source, from, start);
  const tail = smoothEdge(desk, plan, settings, source, end, to);
  if (start < end) smoothInterior(desk, plan.filter(), settings, source, target, start, end);
  writeRows(target, from, start - from, desk.cells, head);
  writeRows(target, end, to - end, desk.cells, tail);
}

/** The engine inside the workspace that holds both arrays, if there is one with room; otherwise the private one. */
function engineFor({ window, backend }: Settings, source: Strip, target: Strip): SmoothingEngine {
  const heap = source.data.buffer === target.data.buffer ? workspaceHeap(source.data) : undefined;
  const bytes = 8 * (16 * window * source.lines + 8 * TILE_CELLS);
  return smoothingEngines.reserveIn(heap, backend, bytes) ?? smoothingEngines.reserve(backend, bytes);
}

/** The address of a strip's row 0 if the kernels can reach it as it lies. */
function addressOf(desk: Desk, { data, offset, stride, lines }: Strip): number | undefined {
  // Only a workspace's heap has a start above 0, and asking an array for its buffer is not free.
  const resident = desk.engine.heap.start > 0 && stride === lines && isFloat64(data);
  return resident ? data.byteOffset / 8 + offset : undefined;
}

/** Computes rows whose windows pass an end of the strip, and returns their address. */
function smoothEdge(desk: Desk, plan: Plan, settings: Settings, source: Strip, from: number, to: number): number {
  const { window, degree, lag, scale } = settings;
  const { lines } = source;
  const rows = to - from;
  const result = desk.take(rows * lines);
  if (rows === 0) return result;
  const { top } = desk;
  const fitted = settings.edges === 'fit';
  const centredStart = from + lag - window + 1;
  const first = fitted ? Math.max(0, Math.min(centredStart, source.rows - window)) : centredStart;
  const count = fitted ? window : rows + window - 1;
  const input = desk.take(count * lines);
  readExtended(source, settings, first, count, desk.cells, input);
  if (!fitted) {
    desk.filter(plan.filter(), scale, input, result, rows, lines);
  } else if (recurrenceIsSound(settings)) {
    const table = desk.put(plan.edge(), scale, degree + 1);
    desk.kernels.fitEdge(table, degree, window, input, from - first, result, rows, lines, desk.take(4 * (degree + 1)));
  } else {
    for (let row = from; row < to; row++) {
      desk.filter(plan.filter(first + window - 1 - row), scale, input, result + (row - from) * lines, 1, lines);
    }
  }
  desk.top = top;
  return result;
}

/** Streams rows with full windows through a tile. Each sample is read once, before any output can overwrite it. */
function smoothInterior(
  desk: Desk,
  filter: Filter,
  { window, lag, scale }: Settings,
  source: Strip,
  target: Strip<FloatArray>,
  from: number,
  to: number,
): void {
  const { lines } = source;
  const halo = window - 1;
  const lead = halo - lag;
  const targetAddress = addressOf(desk, target);
  const inPlace = targetAddress !== undefined && source.data.byteOffset === target.data.byteOffset;
  const sourceAddress = inPlace ? undefined : addressOf(desk, source);

  // Whole pairs of blocks keep both lanes full. Two windows or more make carrying the halo over cheap.
  const grain = filter.kind === 'ripple' ? 2 * filter.block : 8;
  const cells = sourceAddress === undefined || targetAddress === undefined ? TILE_CELLS : RESIDENT_TILE_CELLS;
  const tileRows = Math.min(to - from, grain * Math.ceil(Math.max(cells / lines, 2 * halo) / grain));
  const input = desk.take(sourceAddress === undefined ? (tileRows + halo) * lines : 0);
  const output = desk.take(targetAddress === undefined ? tileRows * lines : 0);

  for (let row = from; row < to; row += tileRows) {
    const rows = Math.min(tileRows, to - row);
    if (sourceAddress === undefined) {
      const kept = row === from ? 0 : halo;
      if (kept > 0) desk.cells.copyWithin(input, input + tileRows * lines, input + (tileRows + halo) * lines);
      readRows(source, row - lead + kept, rows + halo - kept, desk.cells, input + kept * lines);
    }
    const reading = sourceAddress === undefined ? input : sourceAddress + (row - lead) * lines;
    desk.filter(
      filter,
      scale,
      reading,
      targetAddress === undefined ? output : targetAddress + row * lines,
      rows,
      lines,
    );
    if (targetAddress === undefined) writeRows(target, row, rows, desk.cells, output);
  }
}
