import { Check } from '../../core/check.js';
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
import { copyRuns } from '../copy-runs.js';
import { readAxes } from './read.js';
import type { AxesOptions } from './types.js';

/** A copy of a grid with each of `axes` rotated by half its length, rounded down or, if `inverse`, up. */
function rotate(data: NumericArray, shape: readonly number[], axes: readonly number[], inverse: boolean): FloatArray {
  const result = resultFor(data, data.length);
  const last = Math.max(...axes);
  const run = sizeOf(shape.slice(last + 1));
  const turns = shape.map((size, axis) => (axes.includes(axis) ? Math.floor((size + +inverse) / 2) : 0));
  const visit = (axis: number, from: number, to: number): void => {
    const size = shape[axis];
    const turn = turns[axis];
    if (axis < last) {
      for (let j = 0; j < size; j++) visit(axis + 1, from * size + j, to * size + ((j + turn) % size));
    } else {
      copyRuns(1, (size - turn) * run, data, from * size * run, 0, result, (to * size + turn) * run, 0);
      copyRuns(1, turn * run, data, (from * size + size - turn) * run, 0, result, to * size * run, 0);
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
