// Runs one checked transform, in the caller's workspace or through the library's own memory.
import type { Width } from '../../backend/fourier-kernels.js';
import { ABSENT } from '../../backend/fourier-steps.js';
import type { Backend } from '../../backend/select.js';
import { builtIn, type FloatArray, isFloat32, type NumericArray } from '../../core/samples.js';
import { type LoadedPlan, loadPlan, sharedHeap } from './load.js';
import { binsOf, lengthOf, type Problem, resultLengthOf } from './plan.js';
import { resumePlan } from './resume.js';

/** The arrays of a checked job, and where it runs. It is plain data, so it can be posted. */
export interface Operands {
  readonly backend: Backend;
  /** The real parts, or all the values if they are real or interleaved. */
  readonly re: NumericArray;
  /** Imaginary parts that are absent are zero. */
  readonly im: NumericArray | undefined;
  readonly toRe: FloatArray;
  readonly toIm: FloatArray | undefined;
}

/** One transform. An input of another length than the problem's is cut, or padded with zeros. Its arrays may be of subclasses. */
export interface Transform extends Problem, Operands {
  /** Whether a complex transform runs backwards. */
  readonly inverse: boolean;
}

/** V8 looks this method up afresh at each `array.set(…)`, which a small transform feels. */
const { set } = Float64Array.prototype;
/** Copying a shorter line takes less time than finding out whether it lies in a workspace. */
const MIN_SHARED_SIZE = 256;

export const widthOf = (values: unknown): Width => (isFloat32(values) ? 4 : 8);
export const addressOf = (part: NumericArray | undefined): number => (part ? part.byteOffset : ABSENT);

function run(
  job: Transform,
  scale: number,
  plan: LoadedPlan,
  re: number,
  im: number,
  toRe: number,
  toIm: number,
): void {
  const { kernels, address, scratch } = plan;
  const y = job.interleaved ? re + job.width : im;
  const toY = job.toInterleaved ? toRe + job.width : toIm;
  if (job.inverse) kernels.transform(address, scratch, 1, y, re, 0, toY, toRe, 0, scale);
  else kernels.transform(address, scratch, 1, re, y, 0, toRe, toY, 0, scale * plan.gain);
}

const inputLength = ({ form, size, interleaved }: Problem): number => lengthOf(form, size) * (interleaved ? 2 : 1);

function viewsOf(job: Problem, plan: LoadedPlan): FloatArray[] {
  const { values, input, output, pitch } = plan;
  const view = (address: number, length: number): FloatArray =>
    values.subarray(address / job.width, address / job.width + length);
  const length = inputLength(job);
  const toLength = resultLengthOf(job.form, job.size) * (job.toInterleaved ? 2 : 1);
  plan.views = [
    view(input, length),
    view(input + pitch, length),
    view(output, toLength),
    view(output + pitch, toLength),
  ];
  return plan.views;
}

function cutOrPad(view: FloatArray, part: NumericArray): void {
  view.set(builtIn(part).subarray(0, view.length));
  view.fill(0, part.length);
}

function copyIn(view: FloatArray, part: NumericArray): void {
  if (part.length === view.length) set.call(view, part);
  else cutOrPad(view, part);
}

/** Runs a transform on the caller's own arrays, if one workspace holds them all and has room for the plan. */
function transformInWorkspace(job: Transform, scale: number): boolean {
  const { re, im, toRe, toIm } = job;
  const workspace = sharedHeap(toRe, toIm, re, im);
  if (!workspace || re.length < inputLength(job)) return false;
  const plan = loadPlan(job, job.backend, 0, workspace);
  if (plan.heap === workspace) run(job, scale, plan, re.byteOffset, addressOf(im), toRe.byteOffset, addressOf(toIm));
  return plan.heap === workspace;
}

/**
 * The result may overlap the input in any way. Pass `mayShare` if it is the caller's `out`. The scale is not a field of
 * the job, because V8 is slow to make objects with a field that holds whole numbers and later fractions.
 */
export function transform(job: Transform, scale: number, mayShare: boolean): void {
  const { re, im, toRe, toIm } = job;
  if (mayShare && job.size >= MIN_SHARED_SIZE && transformInWorkspace(job, scale)) return;
  const plan = resumePlan(job, job.backend);
  const { input, output, pitch } = plan;
  const views = plan.views ?? viewsOf(job, plan);
  copyIn(views[0], re);
  if (im) copyIn(views[1], im);
  run(job, scale, plan, input, im ? input + pitch : ABSENT, output, output + pitch);
  set.call(toRe, views[2]);
  if (toIm) set.call(toIm, views[3]);
}

/** The unscaled bins of the first `size` real samples, in double precision. */
export function realBins(re: NumericArray, size: number, backend: Backend): { re: Float64Array; im: Float64Array } {
  const [toRe, toIm] = [new Float64Array(binsOf(size)), new Float64Array(binsOf(size))];
  transform(
    {
      form: 'real',
      size,
      width: 8,
      batch: 1,
      interleaved: false,
      toInterleaved: false,
      inverse: false,
      backend,
      re,
      im: undefined,
      toRe,
      toIm,
    },
    1,
    false,
  );
  return { re: toRe, im: toIm };
}
