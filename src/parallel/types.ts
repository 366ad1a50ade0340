import type { Workspace } from '../backend/workspace.js';
import type { Grid, GridResult } from '../core/grid.js';
import type { OutFor, ResultOf, Samples } from '../core/samples.js';
import type {
  ComplexGrid,
  ComplexGridResult,
  ComplexResult,
  ComplexResultOf,
  TransformOptions,
} from '../fourier/transforms/types.js';
import type { SmoothAxisOptions } from '../smoothing/axis.js';
import type { OrSpan } from '../smoothing/options.js';
import type { SmoothOptions } from '../smoothing/smooth.js';
import type { Smooth2dOptions } from '../smoothing/surface.js';

export interface PoolOptions {
  /** From 1 to 256. Default: one for each core, up to 16. */
  threads?: number;
}

export interface JobOptions {
  /** Stops the job, which rejects with the signal's reason. An `out` in a workspace may then be partly written. */
  signal?: AbortSignal;
}

/**
 * Threads that share out large jobs. Each method takes the arguments of the function of the same name, and rejects
 * where that throws. Arrays in the pool's workspaces are used as they lie, so leave them alone until the job settles.
 * Other inputs are copied during the call, and any other `out` is written when the job has succeeded.
 */
export interface Pool {
  /** `'inline'` where threads cannot start or share memory: jobs then run on the caller's thread, in slices. */
  readonly mode: 'threads' | 'inline';
  /** Why the mode is `'inline'`. A page that forbids workers may say so only by the end of the first job. */
  readonly reason: string | undefined;
  /** The threads that do the work: 1 when the mode is `'inline'`. */
  readonly threads: number;
  /** As `createWorkspace`, but visible to every thread. It outlives the pool. */
  workspace(bytes: number): Workspace;
  smooth<T extends Samples>(y: T, options: OrSpan<SmoothOptions<T>> & JobOptions): Promise<ResultOf<T>>;
  smoothAxis<T extends Samples>(
    grid: Grid<T>,
    options: OrSpan<SmoothAxisOptions<T>> & JobOptions,
  ): Promise<GridResult<ResultOf<T>>>;
  smooth2d<T extends Samples>(
    grid: Grid<T>,
    options: Smooth2dOptions<T> & JobOptions,
  ): Promise<GridResult<ResultOf<T>>>;
  fft2<Re extends Samples, Im extends Samples = Re>(
    z: ComplexGrid<Re, Im>,
    options?: TransformOptions<ComplexResult<OutFor<ComplexResultOf<Re, Im>>>> & JobOptions,
  ): Promise<ComplexGridResult<ComplexResultOf<Re, Im>>>;
  /** Refuses new jobs, lets those under way finish, and stops the threads. An idle pool does not keep Node alive. */
  close(): Promise<void>;
}
