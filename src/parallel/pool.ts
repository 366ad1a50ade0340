import { createStores, openWorkspace, readBytes } from '../backend/workspace.js';
import type { Store } from '../backend/workspace-heap.js';
import { Check } from '../core/check.js';
import { overlap } from '../core/overlap.js';
import type { FloatArray, NumericArray } from '../core/samples.js';
import { source } from '../generated/worker.js';
import { trackCollected } from './collected.js';
import { findHost } from './host.js';
import { fft2Job, type JobReader, readSignal, type Stage, smooth2dJob, smoothAxisJob, smoothJob } from './jobs.js';
import { Scheduler } from './scheduler.js';
import { Staging } from './staging.js';
import type { Pool, PoolOptions } from './types.js';

const MAX_THREADS = 256;
/** Past this many threads, jobs wait for memory rather than for arithmetic. */
const MAX_DEFAULT_THREADS = 16;

/**
 * Starts a pool of threads: `worker_threads` in Node, Web Workers in a cross-origin-isolated page. Anywhere else it
 * gives the same answers on the caller's thread, and `mode` and `reason` say so.
 *
 * @example
 * const pool = createPool();
 * const smoothed = await pool.smooth(y, { window: 101 });
 * await pool.close();
 *
 * @throws TypeError or RangeError for a bad option.
 */
export function createPool(options?: PoolOptions): Pool {
  // The build for workerd leaves the worker's script out.
  const host = source ? findHost() : 'workerd has no threads';
  const shared = typeof host !== 'string';
  const check = new Check('createPool');
  const usual = shared ? Math.min(host.cores, MAX_DEFAULT_THREADS) : 1;
  const threads = check.integer('threads', check.options(options, ['threads']).threads, 1, MAX_THREADS, usual);
  check.done();

  const workspaces = new WeakMap<ArrayBufferLike, Store[]>();
  const scheduler = new Scheduler(host, source, threads, (task) => workspaces.get(task.out.buffer));
  const track = trackCollected(() => scheduler.restartWorkers());
  const staging = new Staging((bytes) => track(new (shared ? SharedArrayBuffer : ArrayBuffer)(bytes)));
  const pending = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  async function run<Result>(name: string, read: JobReader<Result>, input: unknown, given?: object): Promise<Result> {
    if (closing) throw new TypeError(`${name}: the pool is closed: create another`);
    const staged: FloatArray[] = [];
    const copies: [FloatArray, FloatArray][] = [];
    const acquire = (like: NumericArray): FloatArray => {
      const array = staging.acquire(like);
      staged.push(array);
      return array;
    };
    const stage: Stage = {
      threads: scheduler.size,
      input(samples, out) {
        if (workspaces.has(samples.buffer) && !(out && overlap(samples, out))) return samples;
        const copy = acquire(samples);
        copy.set(samples);
        return copy;
      },
      output(out) {
        if (workspaces.has(out.buffer)) return out;
        const temporary = acquire(out);
        copies.push([temporary, out]);
        return temporary;
      },
    };
    try {
      const check = new Check(name);
      const signal = readSignal(check, given);
      const { phases, result } = read(check, input, given, stage);
      for (const tasks of phases) await scheduler.run(tasks, signal);
      for (const [temporary, out] of copies) out.set(temporary);
      return result;
    } finally {
      staging.release(staged);
    }
  }

  /** A method of the pool. Its reader picks the result's precision from the input's, as the method's type says. */
  const method =
    (name: string, read: JobReader<unknown>) =>
    <Result>(input: unknown, given?: object): Promise<Result> => {
      const job = run(`pool.${name}`, read, input, given) as Promise<Result>;
      pending.add(job);
      return job.finally(() => pending.delete(job));
    };

  return {
    get mode() {
      return scheduler.reason === undefined ? 'threads' : 'inline';
    },
    get reason() {
      return scheduler.reason;
    },
    get threads() {
      return scheduler.size;
    },
    workspace(bytes) {
      const stores = createStores(readBytes('pool.workspace', bytes), shared ? threads : 0);
      workspaces.set(stores[0].buffer, stores);
      track(stores[0].buffer);
      return openWorkspace(stores[0], bytes);
    },
    smooth: method('smooth', smoothJob),
    smoothAxis: method('smoothAxis', smoothAxisJob),
    smooth2d: method('smooth2d', smooth2dJob),
    fft2: method('fft2', fft2Job),
    close() {
      closing ??= Promise.allSettled(pending).then(() => {
        staging.clear();
        return scheduler.stop();
      });
      return closing;
    },
  };
}
