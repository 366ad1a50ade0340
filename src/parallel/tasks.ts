// A job is cut into tasks that write disjoint parts of its result. Tasks are plain data, so they can be posted.
import type { FloatArray, NumericArray } from '../core/samples.js';
import { type AxisTransform, transformAxis } from '../fourier/engine/axis.js';
import { axisTransforms, type GridTransform } from '../fourier/engine/grid.js';
import { type Layout, type Part, smoothAlong } from '../smoothing/axis.js';
import type { Settings } from '../smoothing/options.js';
import { type SurfaceJob, smoothSurface } from '../smoothing/surface.js';

export type Task = { out: FloatArray } & (
  | { kind: 'axis'; settings: Settings; samples: NumericArray; layout: Layout; part: Part }
  | { kind: 'surface'; job: SurfaceJob; from: number; to: number }
  | { kind: 'transform'; job: AxisTransform; from: number; to: number }
);

export function runTask(task: Task): void {
  if (task.kind === 'axis') smoothAlong(task.settings, task.samples, task.out, task.layout, task.part);
  else if (task.kind === 'surface') smoothSurface(task.job, task.out, task.from, task.to);
  else transformAxis(task.job, task.from, task.to);
}

/** Fewer values than this take less time than a message does. */
const LEAST_VALUES = 2 ** 15;
/** Tasks of a few milliseconds even out the threads' loads, and let an abort take effect soon. */
const MOST_VALUES = 2 ** 21;

function piecesFor(values: number, threads: number): number {
  return Math.min(threads * Math.ceil(values / (threads * MOST_VALUES)), Math.ceil(values / LEAST_VALUES));
}

/** Cuts `0 … length − 1` into `pieces` ranges, or into fewer so that each holds `least`. */
function cut(length: number, pieces: number, least = 1): [from: number, to: number][] {
  const count = Math.min(pieces, Math.max(1, Math.floor(length / least)));
  const bound = (piece: number): number => Math.floor((piece * length) / count);
  return Array.from({ length: count }, (_, piece) => [bound(piece), bound(piece + 1)]);
}

export function axisTasks(
  settings: Settings,
  samples: NumericArray,
  out: FloatArray,
  layout: Layout,
  threads: number,
): Task[] {
  const { slabs, rows, lines } = layout;
  const pieces = piecesFor(out.length, threads);
  const outRows = out.length / (slabs * lines);
  // A range of rows reads a window beyond its ends, so cutting lines apart is better when they are many and short.
  if (slabs >= pieces || (lines > 1 && outRows < 2 * settings.window * pieces)) {
    return cut(slabs * lines, pieces).map(([fromLine, toLine]) => {
      return { kind: 'axis', settings, samples, out, layout, part: { fromLine, toLine } };
    });
  }
  const ranges = cut(outRows, Math.ceil(pieces / slabs), settings.window);
  return Array.from({ length: slabs }, (_, slab) =>
    ranges.map(
      ([fromRow, toRow]): Task => ({
        kind: 'axis',
        settings,
        samples: samples.subarray(slab * rows * lines, (slab + 1) * rows * lines),
        out: out.subarray((slab * outRows + fromRow) * lines, (slab * outRows + toRow) * lines),
        layout: { slabs: 1, rows, lines },
        part: { fromRow, toRow },
      }),
    ),
  ).flat();
}

export function surfaceTasks(job: SurfaceJob, out: FloatArray, threads: number): Task[] {
  const ranges = cut(job.shape[0], piecesFor(out.length, threads), job.settings[0].window);
  return ranges.map(([from, to]) => ({ kind: 'surface', job, out, from, to }));
}

/** The tasks for each axis, which must wait for those of the axis before. */
export function transformTasks(grid: GridTransform, threads: number): Task[][] {
  const pieces = piecesFor(grid.toRe.length, threads);
  return axisTransforms(grid).map((job) =>
    cut(job.slabs * job.lines, pieces).map(([from, to]) => ({ kind: 'transform', job, out: job.toRe, from, to })),
  );
}
