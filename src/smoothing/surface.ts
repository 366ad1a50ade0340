import type { BackendOptions } from '../backend/select.js';
import { Check, show } from '../core/check.js';
import { copyValues } from '../core/copies.js';
import { checkGrid, type Grid, type GridResult, type PerAxis, readPair } from '../core/grid.js';
import { clearOf } from '../core/overlap.js';
import {
  type FloatArray,
  isFloat64,
  type NumericArray,
  type OutFor,
  type ResultOf,
  readOut,
  resultFor,
  type Samples,
} from '../core/samples.js';
import { centredLag, readDegree } from '../polynomial/design.js';
import { type Layout, smoothAlong } from './axis.js';
import { derivativeScale, type Edges, MAX_DEGREE, MAX_WINDOW, readSettings, type Settings } from './options.js';
import { checkLength, extendedIndex, firstOutput, outputCount, windowEnd, windowStart } from './window.js';

export interface Smooth2dOptions<T extends Samples = Samples> extends BackendOptions {
  /** Samples in each fit: one number for a square, or `[rows, columns]`. */
  window: PerAxis;
  /** Total degree of the surface: less than both sides of the window. Default 2, or the derivative's total order. */
  degree?: number;
  /** Orders `[along axis 0, along axis 1]`. Default `[0, 0]`. */
  derivative?: readonly [number, number];
  /** Spacing of the samples along both axes, or along each. Default 1. */
  step?: PerAxis;
  /** As for `smooth`. The default, `'fit'`, slides the window inside at the borders. */
  edges?: Exclude<Edges, 'shrink'>;
  /** The value beyond the borders with `edges: 'constant'`. Default 0. */
  fill?: number;
  /** Where the result goes. It may be the grid's own data. */
  out?: OutFor<T>;
}

export const SURFACE_OPTIONS: readonly string[] = [
  'window',
  'degree',
  'derivative',
  'step',
  'edges',
  'fill',
  'out',
  'backend',
];

export interface SurfaceJob {
  /** Along axis 0 and along axis 1, each with the total degree. */
  readonly settings: readonly [Settings, Settings];
  readonly samples: NumericArray;
  readonly columns: number;
  readonly out: FloatArray | undefined;
  /** Of the result. */
  readonly shape: number[];
}

/** Cells in a band of rows, unless the window needs more. Bands keep the partial results in the cache. */
const BAND_CELLS = 2 ** 15;

export function readSurfaceJob(check: Check, grid: unknown, options: Partial<Smooth2dOptions>): SurfaceJob {
  const { like, shape: sizes, read } = checkGrid(check, grid, 2);
  const windows = readPair(check, 'window', options.window, (name, value) => check.integer(name, value, 1, MAX_WINDOW));
  if (typeof options.derivative === 'number' && options.derivative !== 0) {
    check.type(
      `derivative must be a pair [along axis 0, along axis 1] such as [1, 0], got ${show(options.derivative)}`,
    );
  }
  const orders = readPair(check, 'derivative', options.derivative, (name, value) =>
    check.integer(name, value, 0, MAX_DEGREE, 0),
  );
  const steps = readPair(check, 'step', options.step, (name, value) => check.step(name, value));
  const degree = readDegree(check, options.degree, Math.min(...windows), orders[0] + orders[1], MAX_DEGREE);
  const plain = readSettings(check, { window: 1, edges: options.edges, fill: options.fill, backend: options.backend });
  if (plain.edges === 'shrink')
    check.range(`a surface fit takes whole windows, so edges cannot be 'shrink': use 'fit'`);
  const [down, across] = windows.map((window, axis): Settings => {
    const derivative = orders[axis];
    const scale = derivativeScale(check, steps[axis], derivative, degree);
    return { ...plain, window, degree, derivative, lag: centredLag(window), scale };
  });
  const shape = [down, across].map((settings, axis) =>
    checkLength(check, settings, sizes[axis], ` along axis ${axis}`, `extend the grid with edges 'nearest'`),
  );
  const out = readOut(check, 'out', options.out, like, shape[0] * shape[1]);
  const samples = read();
  return { settings: [down, across], samples, columns: sizes[1], out, shape };
}

/**
 * The separable terms whose sum is the surface fit. Products of Gram polynomials are orthogonal on the rectangle, so
 * the term of degree k down the columns goes with a whole fit of degree m − k along the rows.
 */
function separate([down, across]: SurfaceJob['settings']): [Settings, Settings][] {
  const terms: [Settings, Settings][] = [];
  // Terms that a derivative makes zero are left out, but one always stays to carry NaN.
  const lowest = Math.min(down.derivative, down.degree);
  for (let k = lowest; k === lowest || k + across.derivative <= down.degree; k++) {
    // Beyond the side borders the first pass would have met only the fill, which just its constant term keeps.
    const fill = k === 0 && down.derivative === 0 ? across.fill : 0 * across.fill;
    terms.push([
      { ...down, degree: k, lowest: k },
      { ...across, degree: down.degree - k, fill },
    ]);
  }
  return terms;
}

/**
 * Rows `from … to − 1` of a term whose only derivative is along the rows. That goes first, since it takes an offset out,
 * and smoothing down the columns would round at the offset's size.
 */
// biome-ignore format: a line for each argument would hide the loop
function acrossFirst(down: Settings, across: Settings, samples: NumericArray, { rows, lines: columns }: Layout, from: number, to: number, out: Float64Array): void {
  const row = firstOutput(down) + from;
  const first = windowStart(down, row, 0, rows);
  const count = windowEnd(down, row + to - from - 1, 0, rows) - first;
  const width = outputCount(across, columns);
  const band = new Float64Array(count * columns);
  const slopes = new Float64Array(count * width);
  for (let i = 0; i < count; i++) {
    const index = extendedIndex(first + i, rows, down.edges);
    if (index < 0) band.fill(down.fill, i * columns, (i + 1) * columns);
    else copyValues(samples, index * columns, columns, band, i * columns);
  }
  smoothAlong(across, band, slopes, { slabs: count, rows: columns, lines: 1 });
  const part = { fromRow: row - first, toRow: row - first + to - from };
  smoothAlong({ ...down, edges: 'fit' }, slopes, out, { slabs: 1, rows: count, lines: width }, part);
}

/**
 * The stretches of result rows `from … to − 1` in which a term counts. One that is odd about the middle of its window is
 * zero there, so only fitted edges need it.
 */
function stretchesOf(down: Settings, rows: number, from: number, to: number): [number, number][] {
  const { window, lag, degree, derivative, edges } = down;
  if (window % 2 === 0 || (degree - derivative) % 2 === 0) return [[from, to]];
  return edges === 'fit'
    ? [
        [from, Math.min(to, lag)],
        [Math.max(from, rows - lag), to],
      ]
    : [];
}

/** Writes rows `from … to − 1` of the result to `out`, which must not overlap the samples. */
export function smoothSurface(
  { settings, samples, columns, shape }: SurfaceJob,
  out: FloatArray,
  from: number,
  to: number,
): void {
  const width = shape[1];
  if (width === 0) return;
  const [[firstDown, firstAcross], ...others] = separate(settings);
  const bandRows = Math.min(to - from, Math.max(Math.ceil(BAND_CELLS / columns), 2 * settings[0].window));
  // Each term is smoothed along the rows in place, unless they shrink.
  const partial = new Float64Array(bandRows * columns);
  const term = width === columns ? partial : new Float64Array(bandRows * width);
  const doubles = isFloat64(out) ? undefined : new Float64Array(bandRows * width);
  const layout = { slabs: 1, rows: samples.length / columns, lines: columns };
  const smoothTerm = (down: Settings, across: Settings, fromRow: number, toRow: number, target: Float64Array): void => {
    smoothAlong(down, samples, partial, layout, { fromRow, toRow });
    smoothAlong(across, partial, target, { slabs: toRow - fromRow, rows: columns, lines: 1 });
  };
  for (let start = from; start < to; start += bandRows) {
    const end = Math.min(start + bandRows, to);
    const sum =
      doubles?.subarray(0, (end - start) * width) ?? (out.subarray(start * width, end * width) as Float64Array);
    if (firstDown.derivative === 0 && firstAcross.derivative > 0)
      acrossFirst(firstDown, firstAcross, samples, layout, start, end, sum);
    else smoothTerm(firstDown, firstAcross, start, end, sum);
    for (const [down, across] of others) {
      for (const [low, high] of stretchesOf(down, layout.rows, start, end)) {
        if (low >= high) continue;
        smoothTerm(down, across, low, high, term);
        addTo(sum.subarray((low - start) * width, (high - start) * width), term);
      }
    }
    if (doubles) out.set(sum, start * width);
  }
}

function addTo(sum: Float64Array, term: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += term[i];
}

/**
 * Fits a polynomial surface of total degree `degree` to the rectangle around each sample of a two-dimensional grid,
 * and evaluates it, or a partial or mixed derivative, there. A NaN spreads to every output whose window holds it.
 *
 * @example
 * smooth2d({ data: heights, shape: [61, 87] }, { window: 7, derivative: [0, 1], step: 10 }); // slope along the rows
 *
 * @throws TypeError or RangeError, listing every bad argument.
 */
export function smooth2d<T extends Samples>(grid: Grid<T>, options: Smooth2dOptions<T>): GridResult<ResultOf<T>> {
  const check = new Check('smooth2d');
  const job = readSurfaceJob(check, grid, check.options(options, SURFACE_OPTIONS));
  const { samples, shape } = job;
  const data = job.out ?? resultFor(samples, shape[0] * shape[1]);
  smoothSurface({ ...job, samples: clearOf(job.out, samples) }, data, 0, shape[0]);
  return { data: (options.out ?? data) as ResultOf<T>, shape };
}
