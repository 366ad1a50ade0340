import { createStores, openWorkspace, readBytes } from '../backend/workspace.js';
import type { Store } from '../backend/workspace-heap.js';
import { Check } from '../core/check.js';
import { overlap } from '../core/overlap.js';
import type { FloatArray, NumericArray } from '../core/samples.js';
import { Crew } from './crew.js';
import { findHost } from './host.js';
import { fft2Job, type JobReader, readSignal, type Stage, smooth2dJob, smoothAxisJob, smoothJob } from './jobs.js';
import { Staging } from './staging.js';
import type { Pool, PoolOptions } from './types.js';

const MAX_THREADS = 256;
/** Past this many threads, jobs wait for memory rather than for arithmetic. */
const MAX_DEFAULT_THREADS = 16;
/** Bytes of dropped workspaces that are worth a restart of the threads, which would otherwise keep them alive. */
const MOST_DROPPED = 2 ** 26;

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
  const host = findHost();
  const shared = typeof host !== 'string';
  const check = new Check('createPool');
  const usual = shared ? Math.min(host.cores, MAX_DEFAULT_THREADS) : 1;
  const threads = check.integer('threads', check.options(options, ['threads']).threads, 1, MAX_THREADS, usual);
  check.done();

  const workspaces = new WeakMap<ArrayBufferLike, Store[]>();
  const crew = new Crew(host, threads, (task) => workspaces.get(task.out.buffer));
  const staging = new Staging(shared);
  const underWay = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;
  let dropped = 0;
  const collected = new FinalizationRegistry<number>((bytes) => {
    dropped += bytes;
    if (dropped < MOST_DROPPED) return;
    dropped = 0;
    crew.renew();
  });

  async function run<Result>(name: string, read: JobReader<Result>, input: unknown, given?: object): Promise<Result> {
    if (closing) throw new TypeError(`${name}: the pool is closed: create another`);
    const loans: FloatArray[] = [];
    const returns: [FloatArray, FloatArray][] = [];
    const borrow = (like: NumericArray): FloatArray => {
      const loan = staging.borrow(like, like.length);
      loans.push(loan);
      return loan;
    };
    const stage: Stage = {
      threads: crew.size,
      input(samples, out) {
        if (workspaces.has(samples.buffer) && !(out && overlap(samples, out))) return samples;
        const copy = borrow(samples);
        copy.set(samples);
        return copy;
      },
      output(out) {
        if (workspaces.has(out.buffer)) return out;
        const standIn = borrow(out);
        returns.push([standIn, out]);
        return standIn;
      },
    };
    try {
      const check = new Check(name);
      const signal = readSignal(check, given);
      const { phases, result } = read(check, input, given, stage);
      for (const tasks of phases) await crew.run(tasks, signal);
      for (const [standIn, out] of returns) out.set(standIn);
      return result;
    } finally {
      staging.giveBack(loans);
    }
  }

  /** A method of the pool. Its reader picks the result's precision from the input's, as the method's type says. */
  const method =
    (name: string, read: JobReader<unknown>) =>
    <Result>(input: unknown, given?: object): Promise<Result> => {
      const job = run(`pool.${name}`, read, input, given) as Promise<Result>;
      underWay.add(job);
      return job.finally(() => underWay.delete(job));
    };

  return {
    get mode() {
      return crew.reason === undefined ? 'threads' : 'inline';
    },
    get reason() {
      return crew.reason;
    },
    get threads() {
      return crew.size;
    },
    workspace(bytes) {
      const stores = createStores(readBytes('pool.workspace', bytes), shared ? threads : 0);
      workspaces.set(stores[0].buffer, stores);
      collected.register(stores[0].buffer, bytes);
      return openWorkspace(stores[0], bytes);
    },
    smooth: method('smooth', smoothJob),
    smoothAxis: method('smoothAxis', smoothAxisJob),
    smooth2d: method('smooth2d', smooth2dJob),
    fft2: method('fft2', fft2Job),
    close() {
      closing ??= Promise.allSettled(underWay).then(() => {
        staging.clear();
        return crew.stop();
      });
      return closing;
    },
  };
}
