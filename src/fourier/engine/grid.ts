// A transform of a grid along several axes, as one transform along each.

import { ABSENT } from '../../backend/fourier-steps.js';
import { Scratch } from '../../backend/scratch.js';
import { copyValues } from '../../core/copies.js';
import { sizeOf } from '../../core/grid.js';
import { resultFor } from '../../core/samples.js';
import { type AxisTransform, transformAxis } from './axis.js';
import { type Direction, LineRunner } from './lines.js';
import { sharedHeap, withPlans } from './load.js';
import { binsOf, type Form } from './plan.js';
import { type Axis, scheduleOf } from './schedule.js';
import { type Operands, widthOf } from './transform.js';

/** Its parts may overlap as those of an {@link AxisTransform} may. */
export interface GridTransform extends Direction, Operands {
  /** The form along the last of `axes`. Along the others it is complex. */
  readonly form: Form;
  /** The number of points along each axis. */
  readonly shape: readonly number[];
  readonly axes: readonly number[];
}

type Stage = Axis & Direction;

/** A grid whose parts are no larger is copied in and out once for all its axes. */
const MAX_WHOLE_BYTES = 2 ** 24;

/** A copy of `shape` with another `length` along one axis. */
export const resized = (shape: readonly number[], axis: number, length: number): number[] =>
  shape.map((own, i) => (i === axis ? length : own));

function stageOf(form: Form, shape: readonly number[], axis: number, inverse: boolean, scale: number): Stage {
  let slabs = 1;
  let lines = 1;
  for (let i = 0; i < axis; i++) slabs *= shape[i];
  for (let i = axis + 1; i < shape.length; i++) lines *= shape[i];
  return { form, size: shape[axis], slabs, lines, inverse, scale };
}

/** The axes in the order that they run. Real values go in at the first, or come out at the last. */
function stagesOf({ form, shape, axes, inverse, scale }: GridTransform): Stage[] {
  const last = axes[axes.length - 1];
  const complexShape = form === 'complex' ? shape : resized(shape, last, binsOf(shape[last]));
  const others: Stage[] = [];
  for (let i = axes.length - 2; i >= 0; i--) {
    if (shape[axes[i]] > 1) others.push(stageOf('complex', complexShape, axes[i], inverse || form === 'hermitian', 1));
  }
  const own = stageOf(form, shape, last, inverse, scale);
  return form === 'hermitian' ? [...others, own] : [own, ...others];
}

/** The number of complex values between one stage and the next. */
const middleLength = (job: GridTransform): number => (job.form === 'hermitian' ? job.re : job.toRe).length;

/** The transforms that make up that of a grid. Each must be finished before the next begins. */
export function axisTransforms(job: GridTransform, stages = stagesOf(job)): AxisTransform[] {
  const { backend, toRe, toIm } = job;
  // On the way to real values, the bins fit neither the input, which must not change, nor the result.
  const needsRoom = job.form === 'hermitian' && stages.length > 1;
  const [x, y] = needsRoom ? [0, 1].map(() => resultFor(toRe, middleLength(job))) : [toRe, toIm];
  return stages.map(({ form, size, slabs, lines, inverse, scale }, i) => {
    const [re, im] = i === 0 ? [job.re, job.im] : [x, y];
    const isLast = i === stages.length - 1;
    return {
      form,
      size,
      slabs,
      lines,
      inverse,
      scale,
      backend,
      re,
      im,
      toRe: isLast ? toRe : x,
      toIm: isLast ? toIm : y,
    };
  });
}

function transformWhole(job: GridTransform, stages: readonly Stage[]): void {
  const { form, backend, re, im, toRe, toIm } = job;
  const width = widthOf(toRe);
  const schedules = stages.map((stage) => scheduleOf(stage, width));
  const scratch = new Scratch();
  const middle = middleLength(job);
  const areas = [middle, middle, form === 'complex' ? 0 : sizeOf(job.shape)].map((count) =>
    scratch.area(count * width),
  );
  const stripBytes = schedules.reduce((most, { bytes }) => Math.max(most, bytes), 0);
  const strip = [scratch.area(stripBytes), scratch.area(stripBytes)];

  withPlans(schedules, backend, scratch, (plans) => {
    const { values } = plans[0];
    const [x, y, real] = areas.map(({ address }) => address);
    values.set(re, (form === 'real' ? real : x) / width);
    if (im) values.set(im, y / width);
    for (const [i, stage] of stages.entries()) {
      const parts = [
        stage.form === 'real' ? real : x,
        i > 0 || im ? y : ABSENT,
        stage.form === 'hermitian' ? real : x,
        stage.form === 'hermitian' ? ABSENT : y,
      ];
      new LineRunner(stage, schedules[i], plans[i], strip).run(parts, stage.slabs, stage.lines, stage.lines);
    }
    copyValues(values, (toIm ? x : real) / width, toRe.length, toRe, 0);
    if (toIm) copyValues(values, y / width, toIm.length, toIm, 0);
  });
}

export function transformGrid(job: GridTransform): void {
  const { re, im, toRe, toIm } = job;
  const stages = stagesOf(job);
  const fits = toRe.length > 0 && toRe.byteLength <= MAX_WHOLE_BYTES;
  const isShared = job.form !== 'hermitian' && sharedHeap(toRe, toIm, re, im);
  if (stages.length > 1 && fits && !isShared) transformWhole(job, stages);
  else for (const each of axisTransforms(job, stages)) transformAxis(each);
}
