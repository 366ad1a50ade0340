// Runs one checked transform, in the caller's workspace or through the library's own memory.

import type { Engine } from '../../backend/engine.js';
import { fourierEngines } from '../../backend/fourier.js';
import type { FourierKernels, Width } from '../../backend/fourier-kernels.js';
import { ABSENT } from '../../backend/fourier-steps.js';
import type { Heap } from '../../backend/heap.js';
import type { Backend } from '../../backend/select.js';
import { builtIn, type FloatArray, isFloat32, type NumericArray } from '../../core/samples.js';
import { expectedOf, keyOf, type LoadedPlan, loadPlan, planOf, sharedHeap } from './load.js';
import { binsOf, lengthOf, type Problem, resultLengthOf } from './plan.js';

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
/** A longer transform does not feel the search for its plan, and its heap may be one that should not be kept alive. */
const MAX_RESUMED_SIZE = 2 ** 12;

export const widthOf = (values: unknown): Width => (isFloat32(values) ? 4 : 8);
export const addressOf = (part: NumericArray | undefined): number => (part ? part.byteOffset : ABSENT);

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

function cutOrPad({ re, im }: Transform, views: readonly FloatArray[]): void {
  for (const [i, part] of (im ? [re, im] : [re]).entries()) {
    views[i].set(part.length > views[i].length ? builtIn(part).subarray(0, views[i].length) : part);
    views[i].fill(0, part.length);
  }
}

/** The last two plans of short transforms, so that a loop which goes forwards and back looks nothing up. */
let latest: LoadedPlan | undefined;
let previous: LoadedPlan | undefined;

/**
 * The result may overlap the input in any way. Pass `mayShare` if it is the caller's `out`. The scale is not a field of
 * the job, because V8 is slow to make objects with a field that holds whole numbers and later fractions.
 */
export function transform(job: Transform, scale: number, mayShare: boolean): void {
  const isWorthSharing = mayShare && job.size >= MIN_SHARED_SIZE && job.re.length >= inputLength(job);
  const workspace = isWorthSharing ? sharedHeap(job.toRe, job.toIm, job.re, job.im) : undefined;
  const key = keyOf(job, expectedOf(job.backend));
  const plan = latest?.key === key ? latest : previous;
  if (!workspace && plan?.key === key && plan.heap.resume(plan.scratchBytes, plan.generation)) {
    try {
      runPlan(job, plan, scale, false);
    } finally {
      plan.heap.held = false;
    }
  } else loadAndRun(job, scale, workspace);
}

function loadAndRun(job: Transform, scale: number, workspace: Heap | undefined): void {
  const expected = expectedOf(job.backend);
  const plan = planOf(job, expected);
  const work = (engine: Engine<FourierKernels>): void => {
    if (engine.backend === expected) {
      const loaded = loadPlan(plan, engine);
      if (!workspace && job.size <= MAX_RESUMED_SIZE) [latest, previous] = [loaded, latest];
      runPlan(job, loaded, scale, engine.heap === workspace);
    } else loadAndRun({ ...job, backend: 'js' }, scale, workspace);
  };
  fourierEngines.borrow(job.backend, plan.alone, work, workspace);
}

/** If `direct`, the job's arrays lie in the plan's heap. */
function runPlan(job: Transform, plan: LoadedPlan, scale: number, direct: boolean): void {
  const { re, im, toRe, toIm, width, inverse } = job;
  const views = direct ? undefined : (plan.views ?? viewsOf(job, plan));
  if (views && re.length !== views[0].length) cutOrPad(job, views);
  else if (views) {
    set.call(views[0], re);
    if (im) set.call(views[1], im);
  }

  const x = direct ? re.byteOffset : plan.input;
  const toX = direct ? toRe.byteOffset : plan.output;
  let y = im ? x + plan.pitch : ABSENT;
  let toY = toX + plan.pitch;
  if (direct) {
    y = addressOf(im);
    toY = addressOf(toIm);
  }
  if (job.interleaved) y = x + width;
  if (job.toInterleaved) toY = toX + width;
  const { kernels, address, scratch } = plan;
  if (inverse) kernels.transform(address, scratch, 1, y, x, 0, toY, toX, 0, scale);
  else kernels.transform(address, scratch, 1, x, y, 0, toX, toY, 0, scale * plan.gain);

  if (!views) return;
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
