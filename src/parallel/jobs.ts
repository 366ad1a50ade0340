// Each job checks its arguments as the synchronous function does, and says what to run and what to return.
import { type Check, show } from '../core/check.js';
import { type GridResult, sizeOf } from '../core/grid.js';
import { type FloatArray, type NumericArray, resultFor } from '../core/samples.js';
import { FFT2_OPTIONS, readComplexGridJob } from '../fourier/transforms/grids.js';
import type { ComplexGridResult } from '../fourier/transforms/types.js';
import { AXIS_OPTIONS, type Layout, readAxisJob } from '../smoothing/axis.js';
import { readJob, SMOOTH_OPTIONS, type SmoothJob, type SmoothOptions } from '../smoothing/smooth.js';
import { readSurfaceJob, type Smooth2dOptions, SURFACE_OPTIONS } from '../smoothing/surface.js';
import { axisTasks, surfaceTasks, type Task, transformTasks } from './tasks.js';
import type { JobOptions } from './types.js';

/** Turns the caller's arrays into ones that the threads can see. */
export interface Stage {
  readonly threads: number;
  /** The same values, clear of `out` if that is given: one thread must not write what another still reads. */
  input(samples: NumericArray, out?: FloatArray): NumericArray;
  /** An array whose values end up in `out`. */
  output(out: FloatArray): FloatArray;
}

export interface Job<Result> {
  /** Each phase starts when the one before has ended. */
  readonly phases: readonly (readonly Task[])[];
  readonly result: Result;
}

export type JobReader<Result> = (
  check: Check,
  input: unknown,
  options: object | undefined,
  stage: Stage,
) => Job<Result>;

const withSignal = (names: readonly string[]): string[] => names.concat('signal');

export function readSignal(check: Check, options: JobOptions | undefined): AbortSignal | undefined {
  const signal = options?.signal;
  if (signal === undefined || typeof signal?.throwIfAborted === 'function') return signal;
  check.type(`signal must be an AbortSignal, got ${show(signal)}`);
  return undefined;
}

/** The tasks that smooth lines of a checked job. */
function lineTasks({ settings, samples, result }: SmoothJob, layout: Layout, stage: Stage): Task[] {
  const [x, remainders, weights] = [settings.x, settings.remainders, settings.weights].map(
    (each) => each && stage.input(each),
  );
  const staged = { ...settings, x, remainders, weights };
  return axisTasks(staged, stage.input(samples, result), stage.output(result), layout, stage.threads);
}

export const smoothJob: JobReader<FloatArray> = (check, y, options, stage) => {
  const given: Partial<SmoothOptions> = check.options(options, withSignal(SMOOTH_OPTIONS));
  const job = readJob(check, y, given);
  return {
    phases: [lineTasks(job, { slabs: 1, rows: job.samples.length, lines: 1 }, stage)],
    result: given.out ?? job.result,
  };
};

export const smoothAxisJob: JobReader<GridResult<FloatArray>> = (check, grid, options, stage) => {
  const given: Partial<SmoothOptions> = check.options(options, withSignal(AXIS_OPTIONS));
  const job = readAxisJob(check, grid, given);
  return { phases: [lineTasks(job, job.layout, stage)], result: { data: given.out ?? job.result, shape: job.shape } };
};

export const smooth2dJob: JobReader<GridResult<FloatArray>> = (check, grid, options, stage) => {
  const given: Partial<Smooth2dOptions> = check.options(options, withSignal(SURFACE_OPTIONS));
  const job = readSurfaceJob(check, grid, given);
  const { samples, shape } = job;
  const data = job.out ?? resultFor(samples, sizeOf(shape));
  const staged = { ...job, samples: stage.input(samples, data), out: undefined };
  return {
    phases: [surfaceTasks(staged, stage.output(data), stage.threads)],
    result: { data: given.out ?? data, shape },
  };
};

export const fft2Job: JobReader<ComplexGridResult<FloatArray>> = (check, z, options, stage) => {
  const { job, result } = readComplexGridJob(check, false, z, check.options(options, withSignal(FFT2_OPTIONS)), 2);
  const [re, im] = [stage.input(job.re), job.im && stage.input(job.im)];
  const staged = { ...job, re, im, toRe: stage.output(job.toRe), toIm: job.toIm && stage.output(job.toIm) };
  return { phases: transformTasks(staged, stage.threads), result };
};
