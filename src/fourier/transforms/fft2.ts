import type { Grid, GridResult } from '../../core/grid.js';
import type { OutFor, ResultOf, Samples } from '../../core/samples.js';
import { complexGridTransform, hermitianGridTransform, realGridTransform } from './grids.js';
import type {
  ComplexGrid,
  ComplexGridResult,
  ComplexResult,
  ComplexResultOf,
  InverseRealOptions,
  RealGridSpectrum,
  TransformOptions,
} from './types.js';

/**
 * The {@link fft} of every row of a grid and then of every column.
 *
 * @example
 * fft2({ re: [1, 2, 3, 4], shape: [2, 2] }).re; // [10, -2, -4, 0]
 *
 * @throws TypeError or RangeError if the parts do not match the shape, an axis is empty or longer than 2²⁴, or an
 * option is bad.
 */
export function fft2<Re extends Samples, Im extends Samples = Re>(
  z: ComplexGrid<Re, Im>,
  options?: TransformOptions<ComplexResult<OutFor<ComplexResultOf<Re, Im>>>>,
): ComplexGridResult<ComplexResultOf<Re, Im>> {
  return complexGridTransform('fft2', false, z, options, 2) as ComplexGridResult<ComplexResultOf<Re, Im>>;
}

/**
 * The inverse of {@link fft2}.
 *
 * @throws TypeError or RangeError as {@link fft2} does.
 */
export function ifft2<Re extends Samples, Im extends Samples = Re>(
  z: ComplexGrid<Re, Im>,
  options?: TransformOptions<ComplexResult<OutFor<ComplexResultOf<Re, Im>>>>,
): ComplexGridResult<ComplexResultOf<Re, Im>> {
  return complexGridTransform('ifft2', true, z, options, 2) as ComplexGridResult<ComplexResultOf<Re, Im>>;
}

/**
 * The first `floor(columns / 2) + 1` columns of the {@link fft2} of a real grid.
 *
 * @example
 * rfft2([[1, 2, 3], [4, 5, 6]]).shape; // [2, 2]
 *
 * @throws TypeError or RangeError for a malformed grid, an axis that is empty or longer than 2²⁴, or a bad option.
 */
export function rfft2<T extends Samples>(
  grid: Grid<T>,
  options?: TransformOptions<ComplexResult<OutFor<T>>>,
): RealGridSpectrum<ResultOf<T>> {
  return realGridTransform('rfft2', grid, options, 2) as RealGridSpectrum<ResultOf<T>>;
}

/**
 * The inverse of {@link rfft2}. `out` is an array for the result's `data`.
 *
 * @throws TypeError or RangeError as {@link fft2} does, or if the spectrum's own `size` does not match its shape.
 */
export function irfft2<Re extends Samples, Im extends Samples = Re>(
  spectrum: ComplexGrid<Re, Im> & { readonly size?: number },
  options?: InverseRealOptions<OutFor<ComplexResultOf<Re, Im>>>,
): GridResult<ComplexResultOf<Re, Im>> {
  return hermitianGridTransform('irfft2', spectrum, options, 2) as GridResult<ComplexResultOf<Re, Im>>;
}
