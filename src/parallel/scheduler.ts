import type { Store } from '../backend/workspace-heap.js';
import type { Host, Reply, Thread } from './host.js';
import { runTask, type Task } from './tasks.js';

interface Failure {
  readonly reason: unknown;
}

/** Tasks that succeed or fail together. */
interface Batch {
  waiting: Task[];
  running: number;
  failure?: Failure;
  readonly settle: () => void;
}

interface PoolWorker {
  readonly thread: Thread;
  /** From 1 up: which of a workspace's heaps is this thread's. The caller's thread has 0. */
  readonly index: number;
  ready: boolean;
  /** Whether to replace the thread as soon as it is idle. */
  stale?: boolean;
  batch?: Batch;
}

/** Milliseconds of work on the caller's own thread between turns of its event loop. */
const INLINE_SLICE = 20;

/** Hands tasks to threads, oldest first. Where no thread can start, it runs them on the caller's. */
export class Scheduler {
  private readonly workers = new Set<PoolWorker>();
  private readonly batches = new Set<Batch>();
  private inlineTimer?: ReturnType<typeof setTimeout>;
  /** Why there are no threads, once that is so. */
  reason?: string;

  constructor(
    private readonly host: Host | string,
    private readonly source: string,
    public size: number,
    /** The workspace that a task's result lies in, as the thread of each index sees it. */
    private readonly storesOf: (task: Task) => readonly Store[] | undefined,
  ) {
    for (let index = 1; index <= size; index++) this.spawn(index);
  }

  /** Settles only when no thread is writing for these tasks any more, so that their memory is safe to use again. */
  run(tasks: readonly Task[], signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => {
        this.update(batch, { reason: signal?.reason });
        this.dispatch();
      };
      const batch: Batch = {
        waiting: [...tasks],
        running: 0,
        settle() {
          signal?.removeEventListener('abort', abort);
          if (batch.failure) reject(batch.failure.reason);
          else resolve();
        },
      };
      signal?.addEventListener('abort', abort);
      this.batches.add(batch);
      this.update(batch);
      this.dispatch();
    });
  }

  /** Replaces each thread when it is next idle. Nothing else is sure to free the shared memory that it has seen. */
  restartWorkers(): void {
    for (const worker of this.workers) worker.stale = worker.ready;
    this.dispatch();
  }

  async stop(): Promise<void> {
    const threads = Array.from(this.workers, (worker) => worker.thread);
    this.workers.clear();
    for (const thread of threads) thread.keepAlive(true);
    await Promise.all(threads.map((thread) => thread.stop()));
  }

  private spawn(index: number): void {
    if (typeof this.host === 'string') {
      this.shrink(this.host);
      return;
    }
    try {
      const thread = this.host.start(
        this.source,
        (reply) => this.onReply(worker, reply),
        (cause) => this.onExit(worker, cause),
      );
      const worker: PoolWorker = { thread, index, ready: false };
      thread.keepAlive(false);
      this.workers.add(worker);
    } catch (error) {
      this.shrink(`a thread could not start: ${error}`);
    }
  }

  private shrink(reason: string): void {
    if (this.size > 1) this.size--;
    else this.reason = reason;
  }

  private onReply(worker: PoolWorker, reply: Reply): void {
    worker.ready = true;
    this.finishTask(worker, 'error' in reply ? { reason: reply.error } : undefined);
    this.dispatch();
  }

  private onExit(worker: PoolWorker, cause: string): void {
    if (!this.workers.delete(worker)) return;
    worker.thread.stop();
    this.finishTask(worker, {
      reason: new Error(`a thread of the pool died (${cause}); the pool itself is still usable`),
    });
    // One that never started would only fail again.
    if (worker.ready) this.spawn(worker.index);
    else this.shrink(`a thread could not start: ${cause}`);
    this.dispatch();
  }

  private finishTask(worker: PoolWorker, failure?: Failure): void {
    const { batch } = worker;
    if (!batch) return;
    worker.batch = undefined;
    batch.running--;
    this.update(batch, failure);
  }

  /** Drops the waiting tasks of a batch that has failed, and settles one that has nothing left to do. */
  private update(batch: Batch, failure?: Failure): void {
    batch.failure ??= failure;
    if (batch.failure) batch.waiting = [];
    if (batch.waiting.length === 0 && batch.running === 0 && this.batches.delete(batch)) batch.settle();
  }

  private dispatch(): void {
    for (const worker of this.workers) {
      if (worker.stale && !worker.batch) {
        this.workers.delete(worker);
        worker.thread.stop();
        this.spawn(worker.index);
        continue;
      }
      const batch = worker.ready && !worker.batch ? this.nextBatch() : undefined;
      if (!batch) continue;
      const task = batch.waiting.shift() as Task;
      worker.batch = batch;
      batch.running++;
      try {
        worker.thread.post({ task, store: this.storesOf(task)?.[worker.index] });
      } catch (reason) {
        queueMicrotask(() => this.onReply(worker, { error: reason }));
      }
    }
    const busy = this.batches.size > 0;
    for (const { thread } of this.workers) thread.keepAlive(busy);
    if (busy && this.reason !== undefined) this.inlineTimer ??= setTimeout(() => this.runInline());
  }

  private nextBatch(): Batch | undefined {
    for (const batch of this.batches) if (batch.waiting.length > 0) return batch;
    return undefined;
  }

  private runInline(): void {
    const end = Date.now() + INLINE_SLICE;
    for (let batch = this.nextBatch(); batch && Date.now() <= end; batch = this.nextBatch()) {
      try {
        runTask(batch.waiting.shift() as Task);
        this.update(batch);
      } catch (reason) {
        this.update(batch, { reason });
      }
    }
    this.inlineTimer = undefined;
    this.dispatch();
  }
}
