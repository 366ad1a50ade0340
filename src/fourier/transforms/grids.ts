// Checks and runs the transforms of grids. The 2-D functions are the N-d ones with a `rank` of 2 and no `axes`.
import { readBackend } from '../../backend/select.js';
import type { Check } from '../../core/check.js';
import { checkGrid, type GridResult, readShape, sizeOf } from '../../core/grid.js';
import { clearOf } from '../../core/overlap.js';
import { builtIn, type FloatArray, type NumericArray, readOut, readSamples, resultFor } from '../../core/samples.js';
import { copyRuns } from '../copy-runs.js';
import { type GridTransform, resized, transformGrid } from '../engine/grid.js';
import { binsOf } from '../engine/plan.js';
import { MAX_SIZE } from '../signal.js';
import { type CheckedComplex, checkComplex, readAxes, readComplexOut, readNorm, readRealSize } from './read.js';
import type { AxesOptions, ComplexGrid, ComplexGridResult, InverseRealOptions, RealGridSpectrum } from './types.js';

type Given = InverseRealOptions<unknown> & AxesOptions;

export const FFT2_OPTIONS = ['norm', 'out', 'backend'];
/** No engine makes a longer typed array everywhere. */
const MAX_VALUES = 2 ** 31 - 1;

/** The axes to transform, whose lengths are within the limits. None if something was refused. */
export function readGridAxes(check: Check, given: unknown, shape: readonly number[]): number[] {
  const axes = readAxes(check, given, shape);
  if (axes.every((axis) => shape[axis] >= 1 && shape[axis] <= MAX_SIZE)) return axes;
  check.range(`each axis that is transformed must have from 1 to ${MAX_SIZE} values, got shape [${shape.join(', ')}]`);
  return [];
}

function checkComplexGrid(check: Check, name: string, z: unknown, rank?: number): [CheckedComplex, number[]] {
  const noted = check.count;
  const input = checkComplex(check, name, z, 0, Number.POSITIVE_INFINITY, false);
  const hasShape = input.length > 0 || check.count === noted;
  return [input, hasShape ? readShape(check, (z as ComplexGrid).shape, input.length, rank) : []];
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
  const [input, shape] = checkComplexGrid(check, 'z', z, rank);
  const { like, length } = input;
  const axes = readGridAxes(check, given.axes, shape);
  const scale = readNorm(check, given.norm, inverse, pointsOf(shape, axes));
  const backend = readBackend(check, given.backend);
  const out = readComplexOut(check, given.out, like, shape.length > 0 ? length : Number.NaN, false);
  const x = readSamples(check, 're', input.re);
  const y = input.im && readSamples(check, 'im', input.im);
  const result = { re: out?.re ?? resultFor(like, length), im: out?.im ?? resultFor(like, length), shape };
  const [toRe, toIm] = [builtIn(result.re), builtIn(result.im)];
  const [re, im] = out ? [apart(x, toRe, toIm), y && apart(y, toRe, toIm)] : [x, y];
  return { job: { form: 'complex', shape, axes, inverse, scale, backend, re, im, toRe, toIm }, result };
}

export function complexGridTransform(
  check: Check,
  inverse: boolean,
  z: unknown,
  given: Given,
  rank?: number,
): ComplexGridResult<FloatArray> {
  const { job, result } = readComplexGridJob(check, inverse, z, given, rank);
  transformGrid(job);
  return result;
}

export function realGridTransform(
  check: Check,
  value: unknown,
  given: Given,
  rank?: number,
): RealGridSpectrum<FloatArray> {
  const { shape, like, read } = checkGrid(check, value, rank);
  const axes = readGridAxes(check, given.axes, shape);
  const last = axes[axes.length - 1];
  const size = shape[last];
  const toShape = resized(shape, last, binsOf(size));
  const length = axes.length > 0 ? sizeOf(toShape) : Number.NaN;
  const scale = readNorm(check, given.norm, false, pointsOf(shape, axes));
  const backend = readBackend(check, given.backend);
  const out = readComplexOut(check, given.out, like, length, false);
  const data = read();
  const result = {
    re: out?.re ?? resultFor(like, length),
    im: out?.im ?? resultFor(like, length),
    shape: toShape,
    size,
  };
  const [toRe, toIm] = [builtIn(result.re), builtIn(result.im)];
  const re = out ? apart(data, toRe, toIm) : data;
  transformGrid({ form: 'real', shape, axes, inverse: false, scale, backend, re, im: undefined, toRe, toIm });
  return result;
}

/** `part`, cut or padded with zeros to so many `bins` along one axis. */
function withBins(part: NumericArray, shape: readonly number[], axis: number, bins: number): NumericArray {
  if (shape[axis] === bins) return part;
  const slabs = sizeOf(shape.slice(0, axis));
  const lines = sizeOf(shape.slice(axis + 1));
  const copy = resultFor(part, slabs * bins * lines);
  copyRuns(slabs, Math.min(bins, shape[axis]) * lines, part, 0, shape[axis] * lines, copy, 0, bins * lines);
  return copy;
}

export function hermitianGridTransform(
  check: Check,
  spectrum: unknown,
  given: Given,
  rank?: number,
): GridResult<FloatArray> {
  const [input, binShape] = checkComplexGrid(check, 'spectrum', spectrum, rank);
  const axes = readGridAxes(check, given.axes, binShape);
  const last = axes[axes.length - 1];
  const shape = resized(binShape, last, readRealSize(check, given.size, spectrum, binShape[last]));
  const length = axes.length > 0 ? sizeOf(shape) : Number.NaN;
  if (length > MAX_VALUES) check.range(`a result of shape [${shape.join(', ')}] is too large to hold: lower the size`);
  const scale = readNorm(check, given.norm, true, pointsOf(shape, axes));
  const backend = readBackend(check, given.backend);
  const out = readOut(check, 'out', given.out, input.like, length);
  const x = readSamples(check, 're', input.re);
  const y = input.im && readSamples(check, 'im', input.im);
  const toRe = out ?? resultFor(input.like, length);
  const fit = (part: NumericArray): NumericArray => {
    const fitted = withBins(part, binShape, last, binsOf(shape[last]));
    return out ? apart(fitted, out) : fitted;
  };
  const [re, im] = [fit(x), y && fit(y)];
  transformGrid({ form: 'hermitian', shape, axes, inverse: false, scale, backend, re, im, toRe, toIm: undefined });
  return { data: (given.out as FloatArray | undefined) ?? toRe, shape };
}
