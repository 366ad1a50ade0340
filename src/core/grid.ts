import { type Check, show } from './check.js';
import {
  copySamples,
  type FloatArray,
  isFloat32,
  isNumericArray,
  isSamples,
  type NumericArray,
  readSamples,
  resultFor,
  type Samples,
  showWithAdvice,
} from './samples.js';

/** Where a grid's values lie in its array: in row-major order, or as in a view of an ndarray. */
export interface GridLayout {
  readonly shape: readonly number[];
  /** The elements from one value to the next along each axis, which may be negative or 0. Default: row-major. */
  readonly stride?: readonly number[];
  /** Another name for `stride`. */
  readonly strides?: readonly number[];
  /** The index of the first value. Default 0. */
  readonly offset?: number;
}

/** Samples on an N-dimensional grid, or a two-dimensional grid as an array of equal rows. */
export type Grid<T extends Samples = Samples> = (GridLayout & { readonly data: T }) | readonly T[];

/** A grid of results in row-major order. */
export interface GridResult<T extends FloatArray = Float64Array> {
  data: T;
  shape: number[];
}

/** One value for both axes, or one for each: `[along axis 0, along axis 1]`. */
export type PerAxis = number | readonly [number, number];

/** A grid whose shape has been checked, and whose values have not been looked at. */
export interface CheckedGrid {
  /** A copy of the caller's; empty if it was refused. */
  readonly shape: number[];
  /** An array of the grid's precision, for `readOut` and `resultFor`. */
  readonly like: unknown;
  /** The values in row-major order. As `readSamples` does, it first throws whatever has been noted. */
  read(): NumericArray;
}

/** A layout that lies within its array. */
export interface CheckedLayout {
  /** A copy of the caller's; empty if the layout was refused. */
  readonly shape: number[];
  /** Absent if the grid is the whole array, in row-major order. */
  readonly stride?: readonly number[];
  readonly offset?: number;
}

/** No engine makes a longer typed array everywhere. */
export const MAX_VALUES = 2 ** 31 - 1;

export const sizeOf = (shape: readonly number[]): number => shape.reduce((product, size) => product * size, 1);

const list = (values: readonly number[]): string => `[${values.join(', ')}]`;

function readIntegers(check: Check, name: string, value: unknown, example: string, least: number): number[] {
  const values = Array.isArray(value) || isNumericArray(value) ? Array.from<number>(value) : [];
  if (values.length === 0 || values.some((item) => typeof item !== 'number')) {
    check.type(`${name} must be an array of ${example}, got ${show(value)}`);
  } else if (!values.every((item) => Number.isInteger(item) && item >= least)) {
    check.range(`${name} must hold whole numbers, got ${list(values)}`);
  }
  return values;
}

/** The layout of a grid (of so many `axes`, if given) whose array has this `length`. */
export function readLayout(check: Check, grid: Partial<GridLayout>, length: number, axes?: number): CheckedLayout {
  const noted = check.count;
  const shape = readIntegers(check, 'shape', grid.shape, 'sizes such as [rows, columns]', 0);
  const given = grid.stride ?? grid.strides ?? undefined;
  const count = sizeOf(shape);
  const hasAxes = axes === undefined || shape.length === axes;
  // A small transform feels every check, so the usual case is settled first.
  if (check.count === noted && hasAxes && count === length && given === undefined && grid.offset === undefined)
    return { shape };
  const stride =
    given === undefined
      ? shape.map((_, axis) => sizeOf(shape.slice(axis + 1)))
      : readIntegers(check, 'stride', given, 'steps such as [columns, 1]', -Infinity);
  const offset = check.integer('offset', grid.offset ?? 0, 0, Infinity);
  if (check.count > noted) return { shape: [] };

  const reach = (side: typeof Math.min) => shape.reduce((at, n, axis) => at + side(0, (n - 1) * stride[axis]), offset);
  const [first, last] = [reach(Math.min), reach(Math.max)];
  let problem: string;
  if (!hasAxes) problem = `shape must have ${axes} axes, got ${list(shape)}`;
  else if (stride.length !== shape.length) problem = `stride must have ${shape.length} axes, got ${list(stride)}`;
  else if (!given && !offset && count !== length) problem = `shape ${list(shape)} needs ${count} values, got ${length}`;
  else if (count > Math.max(length, MAX_VALUES)) problem = `a grid of shape ${list(shape)} is too large to hold`;
  else if (count > 0 && (first < 0 || last >= length)) {
    const view = `shape ${list(shape)} with stride ${list(stride)} and offset ${offset}, in elements,`;
    problem = `${view} reaches from index ${first} to ${last} of an array of ${length} values`;
  } else return { shape, stride, offset };
  check.range(problem);
  return { shape: [] };
}

export const isRowMajor = (shape: readonly number[], stride: readonly number[]): boolean =>
  shape.every((size, axis) => size === 1 || stride[axis] === sizeOf(shape.slice(axis + 1)));

/** The values of a grid in row-major order: the same memory if they lie so, otherwise a copy. */
export function rowMajor(data: NumericArray, { shape, stride, offset = 0 }: CheckedLayout): NumericArray {
  if (!stride) return data;
  const count = sizeOf(shape);
  if (count === 0 || isRowMajor(shape, stride)) return data.subarray(offset, offset + count);
  const copy = resultFor(data, count);
  const gather = (axis: number, from: number, to: number): number => {
    const [size, step] = [shape[axis], stride[axis]];
    if (axis === shape.length - 1) for (let i = 0; i < size; i++) copy[to++] = data[from + i * step];
    else for (let i = 0; i < size; i++) to = gather(axis + 1, from + i * step, to);
    return to;
  };
  gather(0, offset, 0);
  return copy;
}

/** Checks a grid, of so many `axes` if that is given. */
export function checkGrid(check: Check, grid: unknown, axes?: number): CheckedGrid {
  if (Array.isArray(grid)) return checkRows(check, grid);
  const { data } = (grid ?? {}) as { data?: unknown };
  // An Arrow vector or table has a `data` of its own, but no shape.
  if (
    typeof grid !== 'object' ||
    grid === null ||
    !('data' in grid) ||
    (Symbol.iterator in grid && !('shape' in grid))
  ) {
    check.type(`grid must be { data, shape } or an array of equal rows, got ${showWithAdvice(grid)}`);
  } else if (isSamples(check, 'data', data)) {
    const layout = readLayout(check, grid as Partial<GridLayout>, data.length, axes);
    return { shape: layout.shape, like: data, read: () => rowMajor(readSamples(check, 'data', data), layout) };
  }
  return { shape: [], like: [], read: () => readSamples(check, 'data', []) };
}

function checkRows(check: Check, grid: readonly unknown[]): CheckedGrid {
  const rows = grid as readonly Samples[];
  const columns = rows[0]?.length ?? 0;
  let shape = [rows.length, columns];
  // A table of strings has a problem in every row, and the first says it all.
  const bad = rows.findIndex((row) => !(Array.isArray(row) || isNumericArray(row)) || row.length !== columns);
  if (bad >= 0) {
    if (isSamples(check, `grid[${bad}]`, rows[bad])) {
      check.range(`rows must be equal: row ${bad} has ${rows[bad].length} values, row 0 has ${columns}`);
    }
    shape = [];
  }
  const like = rows.every(isFloat32) ? rows[0] : [];
  const read = (): NumericArray => {
    check.done();
    const data = resultFor(like, rows.length * columns);
    for (let r = 0; r < rows.length; r++) copySamples(check, `grid[${r}]`, rows[r], data, r * columns);
    return data;
  };
  return { shape, like, read };
}

/** A {@link PerAxis} option as a pair, each value checked by `read`. */
export function readPair(
  check: Check,
  name: string,
  value: unknown,
  read: (name: string, value: unknown) => number,
): [number, number] {
  if (!Array.isArray(value)) {
    const both = read(name, value);
    return [both, both];
  }
  if (value.length === 2) return [read(`${name}[0]`, value[0]), read(`${name}[1]`, value[1])];
  check.range(`${name} must hold one value for each of the 2 axes, got ${show(value)}`);
  return [Number.NaN, Number.NaN];
}
