import type { BackendOptions } from '../../backend/select.js';
import type { GridLayout } from '../../core/grid.js';
import type { FloatArray, Owned, ResultOf, Samples } from '../../core/samples.js';

/** Complex values, as arrays of their real and imaginary parts. */
export interface ComplexSamples<Re extends Samples = Samples, Im extends Samples = Re> {
  readonly re: Re;
  /** Default: zeros. */
  readonly im?: Im;
}

/** A complex result. */
export interface ComplexResult<T extends FloatArray = Float64Array> {
  re: T;
  im: T;
}

/** Complex values in one array: re, im, re, im … */
export interface Interleaved<T extends Samples = Samples> {
  readonly interleaved: T;
}

/** The array that complex input gives: `Float32Array` if every part is one, otherwise `Float64Array`. */
export type ComplexResultOf<Re, Im> = Re extends Float32Array ? ResultOf<Im> : Owned<Float64Array>;

/** Which direction is divided by the number of points, as in NumPy. `'ortho'` divides both by its square root. */
export type Norm = 'backward' | 'ortho' | 'forward';

export interface TransformOptions<Out = ComplexResult<FloatArray>> extends BackendOptions {
  /** Default `'backward'`: the inverse transform is divided by the number of points. */
  norm?: Norm;
  /** Where the result goes, with the result's type and length. It may be the input, or overlap it. */
  out?: Out;
}

export interface FftOptions<Out = ComplexResult<FloatArray>> extends TransformOptions<Out> {
  /** The number of points, NumPy's `n`: the input is cut to it, or padded with zeros. Default: the input's length. */
  size?: number;
}

export interface AxesOptions {
  /** The axes to work along, with negative ones counted from the end. Default: all. `[-1]` is a batch of rows. */
  axes?: readonly number[];
}

export interface InverseRealOptions<Out = FloatArray> extends TransformOptions<Out> {
  /**
   * The number of real values in a line of the result. Default: the spectrum's own `size`, else `2 * (bins - 1)`.
   * As in NumPy, bins that this size does not need are dropped and those that it lacks are zero.
   */
  size?: number;
}

/** Complex values on a grid. Both parts have the same layout. */
export interface ComplexGrid<Re extends Samples = Samples, Im extends Samples = Re>
  extends ComplexSamples<Re, Im>,
    GridLayout {}

/** A complex result on a grid, in row-major order. */
export interface ComplexGridResult<T extends FloatArray = Float64Array> extends ComplexResult<T> {
  shape: number[];
}

/** The bins of a real grid. Along the last axis transformed, its `shape` has `floor(size / 2) + 1`. */
export interface RealGridSpectrum<T extends FloatArray = Float64Array> extends ComplexGridResult<T> {
  /** The length of the real grid along that axis. */
  size: number;
}
