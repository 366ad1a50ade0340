import { Check } from '../core/check.js';
import { checkGrid, type Grid, type GridResult } from '../core/grid.js';
import {
  type FloatArray,
  type NumericArray,
  type ResultOf,
  readOut,
  resultFor,
  type Samples,
} from '../core/samples.js';
import { firstOutput, outputLength, readSettings, type Settings } from './options.js';
import { smoothLines } from './signal.js';
import { SMOOTH_INTO_OPTIONS, type SmoothOptions, safeFrom } from './smooth.js';

export interface SmoothAxisOptions<T extends Samples = Samples> extends SmoothOptions<T> {
  /** The axis that the lines run along. Negative values count from the last. */
  axis: number;
}

export const AXIS_OPTIONS: readonly string[] = /* @__PURE__ */ SMOOTH_INTO_OPTIONS.concat('axis');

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

export interface AxisJob {
  readonly settings: Settings;
  readonly samples: NumericArray;
  readonly layout: Layout;
  readonly out: FloatArray | undefined;
  /** Of the result. */
  readonly shape: number[];
}

/** The most cells in one window of a strip. Wider slabs are cut into strips, so that a tile stays in the cache. */
const STRIP_CELLS = 2 ** 14;
const MIN_STRIP_LINES = 64;
const MAX_STRIP_CELLS = 2 ** 20;

export const sizeOf = (shape: readonly number[]): number => shape.reduce((product, size) => product * size, 1);

export function readAxisJob(check: Check, grid: unknown, options: Partial<SmoothAxisOptions>): AxisJob {
  const { like, shape, read } = checkGrid(check, grid);
  const settings = readSettings(check, options);
  const axes = shape.length || 32;
  const axis = (check.integer('axis', options.axis, -axes, axes - 1) + axes) % axes;
  const layout = { slabs: sizeOf(shape.slice(0, axis)), rows: shape[axis], lines: sizeOf(shape.slice(axis + 1)) };
  const rows = layout.rows >= 0 ? outputLength(check, settings, layout.rows, ` along axis ${axis}`) : Number.NaN;
  const out = readOut(check, 'out', options.out, like, layout.slabs * rows * layout.lines);
  const samples = read();
  shape[axis] = rows;
  return { settings, samples, layout, out, shape };
}

/** Smooths a part of a grid along one axis: by default, all of it. */
export function smoothAlong(
  settings: Settings,
  samples: NumericArray,
  out: FloatArray,
  layout: Layout,
  part: Part = {},
): void {
  const { slabs, rows, lines: stride } = layout;
  const { window } = settings;
  const {
    fromLine = 0,
    toLine = slabs * stride,
    fromRow = 0,
    toRow = settings.edges === 'valid' ? rows - window + 1 : rows,
  } = part;
  const first = firstOutput(settings) + fromRow;
  const outRows = toRow - fromRow;
  if (outRows === 0) return;
  const cells = Math.min(Math.max(STRIP_CELLS, MIN_STRIP_LINES * window), MAX_STRIP_CELLS);
  const width = Math.ceil(stride / Math.ceil((stride * window) / cells));
  for (let next = fromLine; next < toLine; ) {
    const slab = Math.floor(next / stride);
    const line = next - slab * stride;
    const lines = Math.min(width, stride - line, toLine - next);
    const source = { data: samples, offset: slab * rows * stride + line, stride, rows, lines };
    const target = { data: out, offset: (slab * outRows - first) * stride + line, stride, rows, lines };
    smoothLines(settings, source, target, first, first + outRows);
    next += lines;
  }
}

/**
 * `smooth` for every line along one axis of a grid: a matrix of spectra, interleaved channels, a stack of images.
 * With `edges: 'valid'` that axis shrinks.
 *
 * @example
 * smoothAxis({ data: stereo, shape: [frames, 2] }, { axis: 0, window: 31 });
 *
 * @throws TypeError or RangeError, listing every bad argument.
 */
export function smoothAxis<T extends Samples>(grid: Grid<T>, options: SmoothAxisOptions<T>): GridResult<ResultOf<T>> {
  const check = new Check('smoothAxis');
  const { settings, samples, layout, out, shape } = readAxisJob(check, grid, check.options(options, AXIS_OPTIONS));
  const data = out ?? resultFor(samples, sizeOf(shape));
  smoothAlong(settings, safeFrom(out, samples, settings), data, layout);
  return { data: data as ResultOf<T>, shape };
}
