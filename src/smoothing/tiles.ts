import type { Heap } from '../backend/heap.js';
import { type Area, Scratch } from '../backend/scratch.js';
import { type SmoothingEngine, smoothingEngines } from '../backend/smoothing.js';
import { workspaceHeap } from '../backend/workspace-heap.js';
import { type FloatArray, isFloat32, isFloat64, type NumericArray } from '../core/samples.js';
import { leadOf } from '../polynomial/design.js';
import { planOf } from './even/plan.js';
import type { Settings } from './options.js';
import { isContiguous, readRows, type Strip, writeRows } from './strip.js';
import { type Tile, TileFit, type Wants } from './tile-fit.js';
import { extendedIndex, extendsSignal, reachEnd, reachStart } from './window.js';

/** Outputs in a tile, unless the window needs more. Input and output together fit a level-2 cache. */
export const TILE_VALUES = 8192;
/** Fewer singles than this do not repay giving the edges tiles of their own. */
const MIN_SINGLES = 512;
const PAGE = 4096;
/** Long arrays tend to start on a page, and Zen 3 copies 15 times slower to an address a few bytes further into one. */
const SKEW = PAGE / 4;

/** How many of `rows` outputs have BigInt positions that a double tells apart from their neighbours', measured from the first. */
function exactRows(x: NumericArray, row: number, rows: number): number {
  let end = row + 1;
  while (
    end < row + rows &&
    Math.abs(x[end] - x[row]) <= Math.max(2 ** 52, 2 ** 20 * Math.abs(x[end + 1] - x[end]) || 0)
  )
    end++;
  return end - row;
}

/**
 * Streams strips through a heap, a tile at a time, so that scratch depends on the window and never on the signal. Arrays
 * in a workspace are used where they lie.
 */
export class Tiles {
  readonly fit: TileFit;
  /** A job may state more areas before it borrows an engine. */
  readonly scratch = new Scratch();
  private engine!: SmoothingEngine;
  /** The heap of the workspace that both arrays lie in. */
  private readonly shared: Heap | undefined;
  /** The most outputs of a line in a tile, beside a fitted edge at its start. */
  private readonly capacity: number;
  private readonly input: Area;
  private readonly output: Area;
  /** For lines that follow one another, on their way to and from being interleaved. */
  private readonly turned: Area;
  private readonly inPlace: boolean;
  private splitsEdges = false;

  /** For up to `outputs` rows of strips like these. The target may be the source, but not overlap it otherwise. */
  constructor(
    private readonly settings: Settings,
    source: Strip,
    target: Strip<FloatArray> | undefined,
    outputs: number,
    wants: Wants = {},
  ) {
    const { window } = settings;
    const { data, lines, pitch } = source;
    const heap = workspaceHeap(data);
    this.shared = target && heap && workspaceHeap(target.data) === heap ? heap : undefined;

    // Whole pairs of blocks keep both lanes full. With two windows or more, reading the overlap twice costs little.
    const filter = settings.span ? undefined : planOf(settings).filter;
    const grain = filter?.kind === 'ripple' ? 2 * filter.block : 16;
    const inner = grain * Math.ceil(Math.max(TILE_VALUES / lines, 2 * window) / grain);
    const rows = pitch > 1 ? outputs : Math.min(outputs, inner + leadOf(settings));
    const reach = rows + (settings.missing === 'split' || settings.span ? 2 : 1) * (window - 1);
    const count = extendsSignal(settings.edges) ? reach : Math.min(reach, source.rows);
    const single =
      pitch === 1 &&
      outputs * lines >= MIN_SINGLES &&
      outputs >= 4 * window &&
      isFloat32(data) &&
      isFloat32(target?.data);

    // A load waits for an earlier store that lies a whole number of pages away, so the output starts half a page off.
    const inputBytes = 8 * count * lines;
    const spacedBytes = inputBytes > PAGE / 2 ? PAGE * Math.ceil(inputBytes / PAGE - 0.5) + PAGE / 2 : inputBytes;
    this.input = this.scratch.area(SKEW + spacedBytes);
    this.output = this.scratch.doubles(rows * lines);
    this.turned = pitch > 1 ? this.scratch.area(inputBytes) : this.output;
    this.fit = new TileFit(settings, this.scratch, count, rows, lines, single ? { ...wants, single } : wants);
    this.capacity = pitch > 1 ? outputs : inner;
    this.inPlace = this.shared !== undefined && data.byteOffset === target?.data.byteOffset;
  }

  /** Runs a job, in which `work` may call `smooth` any number of times. */
  borrow<T>(work: (engine: SmoothingEngine) => T): T {
    const job = (engine: SmoothingEngine): T => {
      this.engine = engine;
      this.fit.open(engine);
      this.splitsEdges = this.fit.even?.singles !== undefined && engine.backend === 'wasm';
      return work(engine);
    };
    return smoothingEngines.borrow(this.settings.backend, this.scratch, job, this.shared);
  }

  /**
   * Writes rows `from … to − 1` of the smoothed strip. `visit` sees each tile first, and may change its estimates.
   * A tile is written only after the next has been read, which is all that smoothing in place needs.
   */
  smooth(
    source: Strip,
    target: Strip<FloatArray> | undefined,
    from: number,
    to: number,
    visit?: (tile: Tile) => void,
  ): void {
    const { settings, fit } = this;
    const input = this.input.address + SKEW;
    const output = this.output.address;
    const turned = this.turned.address;
    const { kernels, heap } = this.engine;
    const { rows: length, lines, pitch } = source;
    const narrows = isFloat32(target?.data);
    const cells = narrows ? heap.f32 : heap.f64;
    const outputAt = output / cells.BYTES_PER_ELEMENT;
    const wrapped = this.keepWrapped(source, to - from);
    const tile: Tile = { lines, first: 0, count: 0, samples: 0, row: 0, rows: 0, estimates: 0 };
    let waiting = false;
    for (let row = from, rows = 0; row < to; row += rows) {
      rows = this.rowsAt(row, to, length);
      const first = reachStart(settings, row, length);
      const count = reachEnd(settings, row + rows - 1, length) - first;
      const inside = row >= leadOf(settings) && row + rows + settings.lag <= length;
      const singles = this.splitsEdges && inside ? this.fetch(source, first, count, input) : undefined;
      tile.samples = singles === undefined ? this.load(source, first, count, wrapped) : input;
      if (target && waiting) writeRows(target, tile.first + tile.row, tile.rows, cells, outputAt);

      const resident = target && this.addressOf(target, row);
      const results = resident ?? output;
      waiting = resident === undefined;
      tile.first = first;
      tile.count = count;
      tile.row = row - first;
      tile.rows = rows;
      if (singles !== undefined) {
        if (fit.even?.filterSingles(singles + 4 * lines * (row - leadOf(settings) - first), results, rows, lines))
          continue;
        kernels.widen(singles, input, count * lines);
      }
      const doubles = narrows ? output : results;
      tile.estimates = pitch > 1 ? turned : doubles;
      fit.weighted?.load(first, count, row);
      fit.smooth(tile);
      visit?.(tile);
      if (pitch > 1) kernels.transpose(turned, doubles, rows, lines);
      if (narrows) kernels.narrow(output, results, rows * lines);
    }
    if (target && waiting) writeRows(target, tile.first + tile.row, tile.rows, cells, outputAt);
  }

  /** The outputs in the tile that starts at `row`. Singles keep the first and last window apart, for the doubles' way. */
  private rowsAt(row: number, to: number, length: number): number {
    const { window, lag, edges, x, remainders } = this.settings;
    const head = Math.max(leadOf(this.settings) - row, 0);
    // The ripple's blocks fall in the same places whatever the tiles, so the lines of a grid round as single lines do.
    const rows = Math.min(this.capacity + (edges === 'fit' ? head : 0), to - row);
    if (x && remainders) return exactRows(x, row, rows);
    if (!this.splitsEdges) return rows;
    if (head > 0) return Math.min(rows, window);
    return to + lag > length && to - row >= 2 * window ? Math.min(rows, to - window - row) : rows;
  }

  /** The address of a row, if the kernels may use it where it lies. */
  private addressOf(strip: Strip, row: number): number | undefined {
    const { data } = strip;
    // Only a workspace's heap has a start above 0.
    const resident =
      this.engine.heap.start > 0 && !this.inPlace && isContiguous(strip) && (isFloat64(data) || isFloat32(data));
    return resident ? data.byteOffset + data.BYTES_PER_ELEMENT * (strip.offset + row * strip.stride) : undefined;
  }

  /** The address of rows of singles, which are copied to the upper half of the space for their doubles if need be. */
  private fetch(source: Strip, first: number, count: number, space: number): number {
    const resident = this.addressOf(source, first);
    const address = space + 4 * count * source.lines;
    if (resident === undefined) readRows(source, first, count, this.engine.heap.f32, address / 4);
    return resident ?? address;
  }

  /** The address of rows as interleaved doubles. They may pass either end. */
  private load(source: Strip, first: number, count: number, wrapped: Float64Array | undefined): number {
    const { kernels, heap } = this.engine;
    const input = this.input.address + SKEW;
    const { lines, pitch } = source;
    const start = Math.max(first, 0);
    const rows = Math.min(first + count, source.rows) - start;
    const inner = input + 8 * lines * (start - first);
    let address = pitch > 1 ? this.turned.address : inner;
    const resident = pitch > 1 || rows === count ? this.addressOf(source, start) : undefined;
    if (isFloat32(source.data)) kernels.widen(this.fetch(source, start, rows, address), address, rows * lines);
    else if (resident === undefined) readRows(source, start, rows, heap.f64, address / 8);
    else address = resident;
    if (pitch > 1) kernels.transpose(address, inner, lines, rows);
    if (rows === count) return pitch > 1 ? input : address;
    this.extend(source, first, start, input, undefined);
    this.extend(source, start + rows, first + count, inner + 8 * lines * rows, wrapped);
    return input;
  }

  /** Writes rows `from … to − 1`, which lie beyond an end. */
  private extend(source: Strip, from: number, to: number, address: number, wrapped: Float64Array | undefined): void {
    const { data, offset, stride, pitch, rows, lines } = source;
    const { edges, fill } = this.settings;
    const cells = this.engine.heap.f64;
    if (wrapped) cells.set(wrapped.subarray(0, (to - from) * lines), address / 8);
    for (let row = from, at = address / 8; !wrapped && row < to; row++) {
      const index = extendedIndex(row, rows, edges);
      for (let line = 0; line < lines; line++)
        cells[at++] = index < 0 ? fill : data[offset + index * stride + line * pitch];
    }
  }

  /** The first rows, if the last tile wraps round to them after they may have been overwritten. */
  private keepWrapped(source: Strip, outputs: number): Float64Array | undefined {
    const { edges, lag } = this.settings;
    if (edges !== 'wrap' || source.rows < lag || (outputs <= this.capacity && !this.splitsEdges)) return undefined;
    const rows = new Float64Array(lag * source.lines);
    readRows(source, 0, lag, rows, 0);
    return rows;
  }
}
