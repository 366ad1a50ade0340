import { Check } from '../../core/check.js';
import { copyRows } from '../../core/copies.js';
import { checkGrid, type Grid, type GridResult, sizeOf } from '../../core/grid.js';
import {
  type FloatArray,
  isNumericArray,
  type NumericArray,
  type ResultOf,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { readAxes } from './read.js';
import type { AxesOptions } from './types.js';

/** A copy of a grid with each of `axes` rotated by half its length, rounded down or, if `inverse`, up. */
function rotate(data: NumericArray, shape: readonly number[], axes: readonly number[], inverse: boolean): FloatArray {
  const result = resultFor(data, data.length);
  // The last axis to turn and the one before it are copied as four blocks. A leading axis makes sure of that one.
  const sizes = [1, ...shape];
  const turns = sizes.map((size, i) => (axes.includes(i - 1) ? Math.floor((size + +inverse) / 2) : 0));
  const last = Math.max(...axes) + 1;
  const pitch = sizeOf(sizes.slice(last));
  const moved = turns[last] * sizeOf(sizes.slice(last + 1));
  const moveRows = (rows: number, from: number, to: number): void => {
    copyRows(rows, pitch - moved, data, from * pitch, pitch, result, to * pitch + moved, pitch);
    copyRows(rows, moved, data, (from + 1) * pitch - moved, pitch, result, to * pitch, pitch);
  };
  const visit = (axis: number, from: number, to: number): void => {
    const size = sizes[axis];
    const turn = turns[axis];
    if (axis < last - 1) {
      for (let j = 0; j < size; j++) visit(axis + 1, from * size + j, to * size + ((j + turn) % size));
    } else {
      moveRows(size - turn, from * size, to * size + turn);
      moveRows(turn, from * size + size - turn, to * size);
    }
  };
  if (data.length > 0) visit(0, 0, 0);
  return result;
}

function shift(caller: string, inverse: boolean, value: unknown, options?: AxesOptions): object {
  const check = new Check(caller);
  const { axes } = check.options(options, ['axes']);
  const isRows = Array.isArray(value) && (Array.isArray(value[0]) || isNumericArray(value[0]));
  if (!isRows && (Array.isArray(value) || isNumericArray(value))) {
    readAxes(check, axes, [value.length]);
    return rotate(readSamples(check, 'y', value), [value.length], [0], inverse);
  }
  const { shape, read } = checkGrid(check, value);
  const chosen = readAxes(check, axes, shape);
  return { data: rotate(read(), shape, chosen, inverse), shape };
}

/**
 * Moves frequency 0 to the middle, along every axis or the given `axes`. For complex values, shift each part.
 *
 * @example
 * fftShift([0, 1, 2, -2, -1]); // [-2, -1, 0, 1, 2]
 *
 * @throws TypeError or RangeError for a malformed grid, or an axis that is repeated or absent.
 */
export function fftShift<T extends Samples>(y: T, options?: AxesOptions): ResultOf<T>;
export function fftShift<T extends Samples>(grid: Grid<T>, options?: AxesOptions): GridResult<ResultOf<T>>;
export function fftShift(value: unknown, options?: AxesOptions): object {
  return shift('fftShift', false, value, options);
}

/**
 * The inverse of {@link fftShift}. The two differ only where a length is odd.
 *
 * @throws TypeError or RangeError as {@link fftShift} does.
 */
export function ifftShift<T extends Samples>(y: T, options?: AxesOptions): ResultOf<T>;
export function ifftShift<T extends Samples>(grid: Grid<T>, options?: AxesOptions): GridResult<ResultOf<T>>;
export function ifftShift(value: unknown, options?: AxesOptions): object {
  return shift('ifftShift', true, value, options);
}
