// A transform of a grid along several axes, as one transform along each.
import { sizeOf } from '../../core/grid.js';
import { type FloatArray, type NumericArray, resultFor } from '../../core/samples.js';
import { type AxisTransform, copyRuns, transformAxis } from './axis.js';
import { binsOf, type Form, resultLengthOf } from './plan.js';
import type { Operation } from './transform.js';

/** Its parts may overlap as those of an {@link AxisTransform} may. */
export interface GridTransform extends Operation {
  /** The form along the last of `axes`. Along the others it is complex. */
  readonly form: Form;
  /** The number of points along each axis. */
  readonly shape: readonly number[];
  readonly axes: readonly number[];
}

/** A copy of `shape` with another `length` along one axis. */
export const resized = (shape: readonly number[], axis: number, length: number): number[] =>
  shape.map((own, i) => (i === axis ? length : own));

function along(axis: number, shape: readonly number[], form: Form, operation: Operation): AxisTransform {
  const { inverse, scale, backend, re, im, toRe, toIm } = operation;
  const slabs = sizeOf(shape.slice(0, axis));
  const lines = sizeOf(shape.slice(axis + 1));
  return { form, size: shape[axis], slabs, lines, inverse, scale, backend, re, im, toRe, toIm };
}

/** The transforms that make up one of complex or real values. Each must be finished before the next begins. */
export function axisTransforms(job: GridTransform): AxisTransform[] {
  const { form, shape, axes, inverse, backend, toRe, toIm } = job;
  const last = axes[axes.length - 1];
  const toShape = resized(shape, last, resultLengthOf(form, shape[last]));
  const inPlace = { inverse, scale: 1, backend, re: toRe, im: toIm, toRe, toIm };
  const transforms = [along(last, shape, form, job)];
  for (let i = axes.length - 2; i >= 0; i--) {
    if (shape[axes[i]] > 1) transforms.push(along(axes[i], toShape, 'complex', inPlace));
  }
  return transforms;
}

/** Transforms complex or real values. */
export function transformGrid(job: GridTransform): void {
  for (const each of axisTransforms(job)) transformAxis(each);
}

/** Turns bins into real values. The input has `given` bins along the last of the axes, which are cut or padded. */
export function transformHermitianGrid(job: GridTransform, given: number): void {
  const { shape, axes, scale, backend, toRe } = job;
  const last = axes[axes.length - 1];
  const bins = binsOf(shape[last]);
  const { slabs, lines } = along(last, shape, 'hermitian', job);
  const fit = (part: NumericArray): FloatArray => {
    const copy = resultFor(toRe, slabs * bins * lines);
    copyRuns(slabs, Math.min(bins, given) * lines, part, 0, given * lines, copy, 0, bins * lines);
    return copy;
  };
  let { re, im } = job;
  if (given !== bins) [re, im] = [fit(re), im && fit(im)];
  if (axes.length > 1) {
    // The other axes come first here. Their transforms fit neither the input, which must not change, nor the result.
    const [x, y] = [re, im].map((part) => (part && given !== bins ? (part as FloatArray) : resultFor(toRe, re.length)));
    const others = axes.slice(0, -1);
    transformGrid({
      form: 'complex',
      shape: resized(shape, last, bins),
      axes: others,
      inverse: true,
      scale: 1,
      backend,
      re,
      im,
      toRe: x,
      toIm: y,
    });
    [re, im] = [x, y];
  }
  transformAxis(along(last, shape, 'hermitian', { inverse: false, scale, backend, re, im, toRe, toIm: undefined }));
}
