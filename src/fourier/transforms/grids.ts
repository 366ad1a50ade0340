// Checks and runs the transforms of grids. The 2-D functions are the N-d ones with a `rank` of 2 and no `axes`.
import { readBackend } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import { copyRows } from '../../core/copies.js';
import { checkGrid, type GridLayout, isRowMajor, MAX_VALUES, readLayout, rowMajor, sizeOf } from '../../core/grid.js';
import { clearOf } from '../../core/overlap.js';
import { builtIn, type FloatArray, type NumericArray, readOut, readSamples, resultFor } from '../../core/samples.js';
import { type GridTransform, resized, transformGrid } from '../engine/grid.js';
import { binsOf } from '../engine/plan.js';
import { MAX_SIZE } from '../signal.js';
import { checkComplex, readAxes, readComplexOut, readNorm, readRealSize } from './read.js';
import type { AxesOptions, ComplexGrid, ComplexGridResult, InverseRealOptions } from './types.js';

type Given = InverseRealOptions<unknown> & AxesOptions;

export const FFT2_OPTIONS = ['norm', 'out', 'backend'];

/** The options that every grid transform takes, `axes` unless its `rank` is fixed, and `more`. */
const optionsOf = (rank?: number, ...more: string[]): string[] => [...(rank ? [] : ['axes']), ...more, ...FFT2_OPTIONS];

/** The axes to transform, whose lengths are within the limits. None if something was refused. */
export function readGridAxes(check: Check, given: unknown, shape: readonly number[]): number[] {
  const axes = readAxes(check, given, shape);
  if (axes.every((axis) => shape[axis] >= 1 && shape[axis] <= MAX_SIZE)) return axes;
  check.range(`each axis that is transformed must have from 1 to ${MAX_SIZE} values, got shape [${shape.join(', ')}]`);
  return [];
}

/** As `checkGrid`, for complex values. */
function checkComplexGrid(check: Check, name: string, z: unknown, rank?: number) {
  const noted = check.count;
  const { re, im, like, length } = checkComplex(check, name, z, 0, Number.POSITIVE_INFINITY, false);
  const hasShape = length > 0 || check.count === noted;
  const layout = hasShape ? readLayout(check, z as ComplexGrid, length, rank) : { shape: [] };
  const readPart = (name: string, part: unknown) => rowMajor(readSamples(check, name, part), layout);
  return { shape: layout.shape, like, read: () => [readPart('re', re), im && readPart('im', im)] as const };
}

/** Checks `out` for a complex result of this `shape`, and throws what has been noted. Without one it makes the parts. */
function readResult(check: Check, out: unknown, like: unknown, shape: number[]): ComplexGridResult<FloatArray> {
  const length = shape.length > 0 ? sizeOf(shape) : Number.NaN;
  const parts = readComplexOut(check, out, like, length, false);
  const { stride, strides, offset } = (parts ? out : {}) as Partial<GridLayout>;
  const steps = stride ?? strides;
  if (offset || (steps && !isRowMajor(shape, steps))) {
    check.range('out is written in row-major order, so it cannot have another stride or an offset: pass { re, im }');
  }
  check.done();
  return { re: parts?.re ?? resultFor(like, length), im: parts?.im ?? resultFor(like, length), shape };
}

const pointsOf = (shape: readonly number[], axes: readonly number[]): number => sizeOf(axes.map((axis) => shape[axis]));

/** `part`, or a copy of it if writing one line of the result could change another line of it. */
const apart = (part: NumericArray, toRe: FloatArray, toIm?: FloatArray): NumericArray =>
  clearOf(toIm, clearOf(toRe, part, true), true);

/** Checks a complex transform whose option names have been checked. Running the job fills the result. */
export function readComplexGridJob(
  check: Check,
  inverse: boolean,
  z: unknown,
  given: Given,
  rank?: number,
): { job: GridTransform; result: ComplexGridResult<FloatArray> } {
  const { shape, like, read } = checkComplexGrid(check, 'z', z, rank);
  const axes = readGridAxes(check, given.axes, shape);
  const scale = readNorm(check, given.norm, inverse, pointsOf(shape, axes));
  const backend = readBackend(check, given.backend);
  const result = readResult(check, given.out, like, shape);
  const [x, y] = read();
  const [toRe, toIm] = [builtIn(result.re), builtIn(result.im)];
  const [re, im] = given.out ? [apart(x, toRe, toIm), y && apart(y, toRe, toIm)] : [x, y];
  return { job: { form: 'complex', shape, axes, inverse, scale, backend, re, im, toRe, toIm }, result };
}

export function complexGridTransform(caller: string, inverse: boolean, z: unknown, options?: Given, rank?: number) {
  const check = new Check(caller);
  const { job, result } = readComplexGridJob(check, inverse, z, check.options(options, optionsOf(rank)), rank);
  transformGrid(job);
  return result;
}

export function realGridTransform(caller: string, value: unknown, options?: Given, rank?: number) {
  const check = new Check(caller);
  const given = check.options(options, optionsOf(rank));
  const { shape, like, read } = checkGrid(check, value, rank);
  const axes = readGridAxes(check, given.axes, shape);
  const last = axes[axes.length - 1];
  const size = shape[last];
  const toShape = axes.length > 0 ? resized(shape, last, binsOf(size)) : [];
  const scale = readNorm(check, given.norm, false, pointsOf(shape, axes));
  const backend = readBackend(check, given.backend);
  const result = { ...readResult(check, given.out, like, toShape), size };
  const [toRe, toIm] = [builtIn(result.re), builtIn(result.im)];
  const re = given.out ? apart(read(), toRe, toIm) : read();
  transformGrid({ form: 'real', shape, axes, inverse: false, scale, backend, re, im: undefined, toRe, toIm });
  return result;
}

/** `part`, cut or padded with zeros to so many `bins` along one axis. */
function withBins(part: NumericArray, shape: readonly number[], axis: number, bins: number): NumericArray {
  if (shape[axis] === bins) return part;
  const slabs = sizeOf(shape.slice(0, axis));
  const lines = sizeOf(shape.slice(axis + 1));
  const copy = resultFor(part, slabs * bins * lines);
  copyRows(slabs, Math.min(bins, shape[axis]) * lines, part, 0, shape[axis] * lines, copy, 0, bins * lines);
  return copy;
}

export function hermitianGridTransform(caller: string, spectrum: unknown, options?: Given, rank?: number) {
  const check = new Check(caller);
  const given = check.options(options, optionsOf(rank, 'size'));
  const { shape: binShape, like, read } = checkComplexGrid(check, 'spectrum', spectrum, rank);
  const axes = readGridAxes(check, given.axes, binShape);
  const last = axes[axes.length - 1];
  const shape = resized(binShape, last, readRealSize(check, given.size, spectrum, binShape[last]));
  const length = axes.length > 0 ? sizeOf(shape) : Number.NaN;
  if (length > MAX_VALUES) check.range(`a result of shape [${shape.join(', ')}] is too large to hold: lower the size`);
  const scale = readNorm(check, given.norm, true, pointsOf(shape, axes));
  const backend = readBackend(check, given.backend);
  const out = readOut(check, 'out', given.out, like, length);
  const [x, y] = read();
  const toRe = out ?? resultFor(like, length);
  const fit = (part: NumericArray): NumericArray => {
    const fitted = withBins(part, binShape, last, binsOf(shape[last]));
    return out ? apart(fitted, out) : fitted;
  };
  const [re, im] = [fit(x), y && fit(y)];
  transformGrid({ form: 'hermitian', shape, axes, inverse: false, scale, backend, re, im, toRe, toIm: undefined });
  return { data: (given.out as FloatArray | undefined) ?? toRe, shape };
}
