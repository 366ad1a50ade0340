import type { Grid, GridResult } from '../../core/grid.js';
import type { OutFor, ResultOf, Samples } from '../../core/samples.js';
import { complexGridTransform, hermitianGridTransform, realGridTransform } from './grids.js';
import type {
  AxesOptions,
  ComplexGrid,
  ComplexGridResult,
  ComplexResult,
  ComplexResultOf,
  InverseRealOptions,
  RealGridSpectrum,
  TransformOptions,
} from './types.js';

/**
 * The {@link fft} along each of the `axes` of a grid, by default all of them.
 *
 * @example
 * fftn({ re: [1, 2, 3, 4], shape: [2, 2] }, { axes: [0] }).re; // [4, 6, -2, -2]
 *
 * @throws TypeError or RangeError if the parts do not match the shape, an axis is repeated or absent, one that is
 * transformed is empty or longer than 2²⁴, or an option is bad.
 */
export function fftn<Re extends Samples, Im extends Samples = Re>(
  z: ComplexGrid<Re, Im>,
  options?: TransformOptions<ComplexResult<OutFor<ComplexResultOf<Re, Im>>>> & AxesOptions,
): ComplexGridResult<ComplexResultOf<Re, Im>> {
  return complexGridTransform('fftn', false, z, options) as ComplexGridResult<ComplexResultOf<Re, Im>>;
}

/**
 * The inverse of {@link fftn}.
 *
 * @throws TypeError or RangeError as {@link fftn} does.
 */
export function ifftn<Re extends Samples, Im extends Samples = Re>(
  z: ComplexGrid<Re, Im>,
  options?: TransformOptions<ComplexResult<OutFor<ComplexResultOf<Re, Im>>>> & AxesOptions,
): ComplexGridResult<ComplexResultOf<Re, Im>> {
  return complexGridTransform('ifftn', true, z, options) as ComplexGridResult<ComplexResultOf<Re, Im>>;
}

/**
 * The {@link fftn} of a real grid, with only the first `floor(n / 2) + 1` bins along the last of the `axes`.
 *
 * @example
 * rfftn({ data: frames, shape: [1000, 256] }, { axes: [-1] }).shape; // [1000, 129]: the rfft of each row
 *
 * @throws TypeError or RangeError for a malformed grid, or as {@link fftn} does.
 */
export function rfftn<T extends Samples>(
  grid: Grid<T>,
  options?: TransformOptions<ComplexResult<OutFor<T>>> & AxesOptions,
): RealGridSpectrum<ResultOf<T>> {
  return realGridTransform('rfftn', grid, options) as RealGridSpectrum<ResultOf<T>>;
}

/**
 * The inverse of {@link rfftn}, given the same `axes`. `out` is an array for the result's `data`.
 *
 * @throws TypeError or RangeError as {@link fftn} does, or if the spectrum's own `size` does not match its shape.
 */
export function irfftn<Re extends Samples, Im extends Samples = Re>(
  spectrum: ComplexGrid<Re, Im> & { readonly size?: number },
  options?: InverseRealOptions<OutFor<ComplexResultOf<Re, Im>>> & AxesOptions,
): GridResult<ComplexResultOf<Re, Im>> {
  return hermitianGridTransform('irfftn', spectrum, options) as GridResult<ComplexResultOf<Re, Im>>;
}
