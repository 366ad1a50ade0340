// Transforms every line along one axis of a grid. It takes a range of lines, so that threads can share the grid.
import { ABSENT } from '../../backend/fourier-steps.js';
import { copyRuns } from '../copy-runs.js';
import { type Direction, LineRunner, type Parts, shiftParts } from './lines.js';
import { type LoadedPlan, loadPlan, sharedHeap } from './load.js';
import { lengthOf, resultLengthOf } from './plan.js';
import { type Axis, MAX_PART_BYTES, scheduleOf } from './schedule.js';
import { addressOf, type Operands, widthOf } from './transform.js';

/** Each part of the result either is a part of the input, with lines of the same length, or overlaps none. */
export interface AxisTransform extends Axis, Direction, Operands {}

/** Small slabs are copied in tiles that stay in the cache. */
const TILE_BYTES = 2 ** 16;

/** Transforms lines `from` up to `to`, which are counted through all the slabs. */
export function transformAxis(job: AxisTransform, from = 0, to = job.slabs * job.lines): void {
  if (from >= to) return;
  const { form, size, lines, backend, re, im, toRe, toIm } = job;
  const schedule = scheduleOf(job, widthOf(toRe));
  const { width } = schedule;
  const length = lengthOf(form, size);
  const toLength = resultLengthOf(form, size);

  // Other arrays go through a tile: several whole slabs, or a band of the lines of one.
  const band = Math.min(lines, to - from, Math.ceil(MAX_PART_BYTES / (size * width)));
  const tileSlabs = Math.min(Math.ceil((to - from) / lines), Math.ceil(TILE_BYTES / (size * lines * width)));
  const tileBytes = tileSlabs * band * size * width;
  const workspace = sharedHeap(toRe, toIm, re, im);
  const shared = workspace && loadPlan(schedule, backend, 2 * schedule.bytes, workspace);
  const isDirect = shared !== undefined && shared.heap === workspace;
  const plan = isDirect
    ? shared
    : loadPlan(schedule, backend, 2 * schedule.bytes + (form === 'complex' ? 2 : 3) * tileBytes);
  const runner = new LineRunner(job, schedule, plan);
  const parts = isDirect ? [re, im, toRe, toIm].map(addressOf) : allocateTile(job, plan, tileBytes);
  const { values } = plan;

  for (let line = from; line < to; ) {
    const slab = Math.floor(line / lines);
    const first = line - slab * lines;
    const count = Math.min(lines - first, to - line, isDirect ? lines : band);
    const slabs = count < lines ? 1 : Math.min(Math.floor((to - line) / lines), isDirect ? job.slabs : tileSlabs);
    const at = slab * length * lines + first;
    const toAt = slab * toLength * lines + first;
    if (isDirect) runner.run(shiftParts(parts, at * width, toAt * width), slabs, count, lines);
    else {
      copyRuns(slabs * length, count, re, at, lines, values, parts[0] / width, count);
      if (im) copyRuns(slabs * length, count, im, at, lines, values, parts[1] / width, count);
      runner.run(parts, slabs, count, count);
      copyRuns(slabs * toLength, count, values, parts[2] / width, count, toRe, toAt, lines);
      if (toIm) copyRuns(slabs * toLength, count, values, parts[3] / width, count, toIm, toAt, lines);
    }
    line += slabs * count;
  }
}

/** Complex lines are transformed in place. The others change their length, so their three parts lie apart. */
function allocateTile({ form, im }: AxisTransform, { heap }: LoadedPlan, bytes: number): Parts {
  const [first, second] = [heap.allocate(bytes), heap.allocate(bytes)];
  const imaginary = im ? second : ABSENT;
  if (form === 'complex') return [first, imaginary, first, second];
  return [first, imaginary, heap.allocate(bytes), form === 'real' ? second : ABSENT];
}
