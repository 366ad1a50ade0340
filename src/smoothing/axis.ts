import { Check } from '../core/check.js';
import { checkGrid, type Grid, type GridResult, sizeOf } from '../core/grid.js';
import { clearOf } from '../core/overlap.js';
import {
  type FloatArray,
  type NumericArray,
  type ResultOf,
  readOut,
  resultFor,
  type Samples,
} from '../core/samples.js';
import type { OrSpan } from './options.js';
import { readSettings, type Settings } from './options.js';
import { extendsRuns, foldedFor, stripSmoother } from './signal.js';
import { SMOOTH_OPTIONS, type SmoothJob, type SmoothOptions } from './smooth.js';
import { TILE_VALUES } from './tiles.js';
import { checkWeighted, readWeighted } from './weighted/options.js';
import { checkLength, firstOutput, outputCount } from './window.js';

export interface SmoothAxisOptions<T extends Samples = Samples> extends SmoothOptions<T> {
  /** The axis that the lines run along. Negative values count from the last. */
  axis: number;
}

export const AXIS_OPTIONS: readonly string[] = /* @__PURE__ */ SMOOTH_OPTIONS.concat('axis');

/** A grid seen from one axis: `slabs` slabs of `rows` rows, in each of which `lines` lines are interleaved. */
export interface Layout {
  readonly slabs: number;
  readonly rows: number;
  readonly lines: number;
}

/** Some lines, counted through the slabs in order, and some rows of the result. `out` holds only those rows. */
export interface Part {
  readonly fromLine?: number;
  readonly toLine?: number;
  readonly fromRow?: number;
  readonly toRow?: number;
}

export interface AxisJob extends SmoothJob {
  readonly layout: Layout;
  /** Of the result. */
  readonly shape: number[];
}

/** The most values in one window of a strip. Wider slabs are cut into strips, so that a tile stays in the cache. */
const STRIP_VALUES = 2 ** 14;
const MIN_STRIP_LINES = 64;
const MAX_STRIP_VALUES = 2 ** 20;
/** Rows are turned to lie side by side in the lanes when a batch of them, half a tile, holds at least this many. */
const MIN_BATCH_LINES = 8;

export function readAxisJob(check: Check, grid: unknown, options: Partial<SmoothAxisOptions>): AxisJob {
  const { like, shape, read } = checkGrid(check, grid);
  const given = readSettings(check, options);
  const axes = shape.length || 32;
  const axis = (check.integer('axis', options.axis, -axes, axes - 1) + axes) % axes;
  const layout = { slabs: sizeOf(shape.slice(0, axis)), rows: shape[axis], lines: sizeOf(shape.slice(axis + 1)) };
  const rows = layout.rows >= 0 ? checkLength(check, given, layout.rows, ` along axis ${axis}`) : Number.NaN;
  checkWeighted(check, options, given, layout.rows);
  const out = readOut(check, 'out', options.out, like, layout.slabs * rows * layout.lines);
  const samples = read();
  const settings = readWeighted(check, options, given, layout.rows, out);
  shape[axis] = rows;
  return { settings, samples, layout, result: out ?? resultFor(samples, sizeOf(shape)), shape };
}

/** Smooths a part of a grid along one axis: by default, all of it. */
export function smoothAlong(
  given: Settings,
  samples: NumericArray,
  out: FloatArray,
  layout: Layout,
  part: Part = {},
): void {
  const { slabs, rows, lines: stride } = layout;
  const settings = foldedFor(given, rows);
  const { window } = settings;
  const whole = outputCount(settings, rows);
  const { fromLine = 0, toLine = slabs * stride, fromRow = 0, toRow = whole } = part;
  const first = firstOutput(settings) + fromRow;
  const outRows = toRow - fromRow;
  if (outRows === 0 || fromLine >= toLine) return;

  const batch = Math.min(Math.floor(TILE_VALUES / 2 / (rows + window)), toLine - fromLine);
  const turns = stride === 1 && rows > 1 && outRows === whole && batch >= MIN_BATCH_LINES && !extendsRuns(settings);
  const values = Math.min(Math.max(STRIP_VALUES, MIN_STRIP_LINES * window), MAX_STRIP_VALUES);
  let width = turns ? batch : Math.ceil(stride / Math.ceil((stride * window) / values));
  if (extendsRuns(settings)) width = 1;
  const like = { data: samples, offset: 0, stride, pitch: turns ? rows : 1, rows, lines: width };
  const smooth = stripSmoother(settings, like, { ...like, data: out }, first, first + outRows);
  for (let next = fromLine; next < toLine; ) {
    const slab = Math.floor(next / stride);
    const line = next - slab * stride;
    const lines = Math.min(width, turns ? width : stride - line, toLine - next);
    const source = { ...like, offset: slab * rows * stride + line, lines };
    smooth(source, { ...source, data: out, offset: (slab * outRows - first) * stride + line });
    next += lines;
  }
}

/**
 * `smooth` for every line along one axis of a grid: a matrix of spectra, interleaved channels, a stack of images.
 * One `x` and one `weights` serve every line. With `edges: 'valid'` that axis shrinks.
 *
 * @example
 * smoothAxis({ data: stereo, shape: [frames, 2] }, { axis: 0, window: 31 });
 *
 * @throws TypeError or RangeError, listing every bad argument.
 */
export function smoothAxis<T extends Samples>(
  grid: Grid<T>,
  options: OrSpan<SmoothAxisOptions<T>>,
): GridResult<ResultOf<T>> {
  const check = new Check('smoothAxis');
  const { settings, samples, layout, result, shape } = readAxisJob(
    check,
    grid,
    check.options(options as SmoothAxisOptions<T>, AXIS_OPTIONS),
  );
  smoothAlong(settings, clearOf(result, samples, true), result, layout);
  return { data: (options.out ?? result) as ResultOf<T>, shape };
}
