// Transforms every line along one axis of a grid. It takes a range of lines, so that threads can share the grid.
import { ABSENT } from '../../backend/fourier-steps.js';
import { type Area, Scratch } from '../../backend/scratch.js';
import { copyRows } from '../../core/copies.js';
import { type Direction, LineRunner, type Parts, shiftParts } from './lines.js';
import { type LoadedPlan, sharedHeap, withPlans } from './load.js';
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
  const scratch = new Scratch();
  const strip = [scratch.area(schedule.bytes), scratch.area(schedule.bytes)];

  const transformLines = (plan: LoadedPlan, parts: Parts, isDirect: boolean): void => {
    const runner = new LineRunner(job, schedule, plan, strip);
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
        copyRows(slabs * length, count, re, at, lines, values, parts[0] / width, count);
        if (im) copyRows(slabs * length, count, im, at, lines, values, parts[1] / width, count);
        runner.run(parts, slabs, count, count);
        copyRows(slabs * toLength, count, values, parts[2] / width, count, toRe, toAt, lines);
        if (toIm) copyRows(slabs * toLength, count, values, parts[3] / width, count, toIm, toAt, lines);
      }
      line += slabs * count;
    }
  };

  const workspace = sharedHeap(toRe, toIm, re, im);
  const inPlace = ([plan]: LoadedPlan[]): boolean => {
    if (plan.heap === workspace) transformLines(plan, [re, im, toRe, toIm].map(addressOf), true);
    return plan.heap === workspace;
  };
  if (workspace && withPlans([schedule], backend, scratch, inPlace, workspace)) return;
  const tileBytes = tileSlabs * band * size * width;
  const tile = [tileBytes, tileBytes, form === 'complex' ? 0 : tileBytes].map((bytes) => scratch.area(bytes));
  withPlans([schedule], backend, scratch, ([plan]) => transformLines(plan, partsOf(job, tile), false));
}

/** Complex lines are transformed in place. The others change their length, so their three parts lie apart. */
function partsOf({ form, im }: AxisTransform, tile: readonly Area[]): Parts {
  const [first, second, third] = tile.map(({ address }) => address);
  const imaginary = im ? second : ABSENT;
  if (form === 'complex') return [first, imaginary, first, second];
  return [first, imaginary, third, form === 'real' ? second : ABSENT];
}
