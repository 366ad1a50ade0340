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
} from './samples.js';

/** Samples on an N-dimensional grid in row-major order, or a two-dimensional grid as an array of equal rows. */
export type Grid<T extends Samples = Samples> = { readonly data: T; readonly shape: readonly number[] } | readonly T[];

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
  /** The values as one typed array. As `readSamples` does, it first throws whatever has been noted. */
  read(): NumericArray;
}

export const sizeOf = (shape: readonly number[]): number => shape.reduce((product, size) => product * size, 1);

/** A copy of `shape` if it describes `length` values (on so many `axes`, if given), otherwise an empty array. */
export function readShape(check: Check, shape: unknown, length: number, axes?: number): number[] {
  const sizes: unknown[] = Array.isArray(shape) || isNumericArray(shape) ? Array.from<unknown>(shape) : [];
  if (sizes.length === 0 || sizes.some((size) => typeof size !== 'number')) {
    check.type(`shape must be an array of sizes such as [rows, columns], got ${show(shape)}`);
    return [];
  }
  const numbers = sizes as number[];
  const count = sizeOf(numbers);
  if (!numbers.every((size) => Number.isInteger(size) && size >= 0)) {
    check.range(`shape must hold whole numbers, got [${numbers.join(', ')}]`);
  } else if (axes !== undefined && numbers.length !== axes) {
    check.range(`shape must have ${axes} axes, got [${numbers.join(', ')}]`);
  } else if (count !== length) {
    check.range(`shape [${numbers.join(', ')}] needs ${count} values, got ${length}`);
  } else return numbers;
  return [];
}

/** Checks a grid, of so many `axes` if that is given. */
export function checkGrid(check: Check, grid: unknown, axes?: number): CheckedGrid {
  if (Array.isArray(grid)) return checkRows(check, grid);
  const { data, shape } = (grid ?? {}) as { data?: unknown; shape?: unknown };
  const read = (): NumericArray => readSamples(check, 'data', data);
  if (typeof grid !== 'object' || grid === null || !('data' in grid)) {
    check.type(`grid must be { data, shape } or an array of equal rows, got ${show(grid)}`);
  } else if (isSamples(check, 'data', data)) {
    return { shape: readShape(check, shape, data.length, axes), like: data, read };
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
