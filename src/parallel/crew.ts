import type { Store } from '../backend/workspace-heap.js';
import { source } from '../generated/worker.js';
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

interface Member {
  readonly thread: Thread;
  /** From 1 up: which scratch space in a workspace is this thread's. The caller's thread has 0. */
  readonly seat: number;
  ready: boolean;
  /** Whether to replace the thread as soon as it is idle. */
  stale?: boolean;
  batch?: Batch;
}

/** Milliseconds of work on the caller's own thread between turns of its event loop. */
const INLINE_SLICE = 20;

/** Hands tasks to threads, oldest first. Where no thread can start, it runs them on the caller's. */
export class Crew {
  private readonly members = new Set<Member>();
  private readonly batches = new Set<Batch>();
  private inlineTimer?: ReturnType<typeof setTimeout>;
  /** Why there are no threads, once that is so. */
  reason?: string;

  constructor(
    private readonly host: Host | string,
    public size: number,
    /** The workspace that a task's result lies in, as each seat sees it. */
    private readonly storesOf: (task: Task) => readonly Store[] | undefined,
  ) {
    for (let seat = 1; seat <= size; seat++) this.hire(seat);
  }

  /** Settles only when no thread is writing for these tasks any more, so that their memory is safe to use again. */
  run(tasks: readonly Task[], signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => {
        this.review(batch, { reason: signal?.reason });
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
      this.review(batch);
      this.dispatch();
    });
  }

  /** Replaces each thread when it is next idle. Nothing else is sure to free the shared memory that it has seen. */
  renew(): void {
    for (const member of this.members) member.stale = member.ready;
    this.dispatch();
  }

  async stop(): Promise<void> {
    const threads = Array.from(this.members, (member) => member.thread);
    this.members.clear();
    for (const thread of threads) thread.hold(true);
    await Promise.all(threads.map((thread) => thread.stop()));
  }

  private hire(seat: number): void {
    if (typeof this.host === 'string') {
      this.giveUpSeat(this.host);
      return;
    }
    try {
      const thread = this.host.start(
        source,
        (reply) => this.onReply(member, reply),
        (cause) => this.onDeath(member, cause),
      );
      const member: Member = { thread, seat, ready: false };
      thread.hold(false);
      this.members.add(member);
    } catch (error) {
      this.giveUpSeat(`a thread could not start: ${error}`);
    }
  }

  private giveUpSeat(reason: string): void {
    if (this.size > 1) this.size--;
    else this.reason = reason;
  }

  private onReply(member: Member, reply: Reply): void {
    member.ready = true;
    this.release(member, 'error' in reply ? { reason: reply.error } : undefined);
    this.dispatch();
  }

  private onDeath(member: Member, cause: string): void {
    if (!this.members.delete(member)) return;
    member.thread.stop();
    this.release(member, {
      reason: new Error(`a thread of the pool died (${cause}); the pool itself is still usable`),
    });
    // One that never started would only fail again.
    if (member.ready) this.hire(member.seat);
    else this.giveUpSeat(`a thread could not start: ${cause}`);
    this.dispatch();
  }

  private release(member: Member, failure?: Failure): void {
    const { batch } = member;
    if (!batch) return;
    member.batch = undefined;
    batch.running--;
    this.review(batch, failure);
  }

  /** Drops the waiting tasks of a batch that has failed, and settles one that has nothing left to do. */
  private review(batch: Batch, failure?: Failure): void {
    batch.failure ??= failure;
    if (batch.failure) batch.waiting = [];
    if (batch.waiting.length === 0 && batch.running === 0 && this.batches.delete(batch)) batch.settle();
  }

  private dispatch(): void {
    for (const member of this.members) {
      if (member.stale && !member.batch) {
        this.members.delete(member);
        member.thread.stop();
        this.hire(member.seat);
        continue;
      }
      const batch = member.ready && !member.batch ? this.nextBatch() : undefined;
      if (!batch) continue;
      const task = batch.waiting.shift() as Task;
      member.batch = batch;
      batch.running++;
      try {
        member.thread.post({ task, store: this.storesOf(task)?.[member.seat] });
      } catch (reason) {
        queueMicrotask(() => this.onReply(member, { error: reason }));
      }
    }
    const busy = this.batches.size > 0;
    for (const { thread } of this.members) thread.hold(busy);
    if (busy && this.reason !== undefined) this.inlineTimer ??= setTimeout(() => this.workInline());
  }

  private nextBatch(): Batch | undefined {
    for (const batch of this.batches) if (batch.waiting.length > 0) return batch;
    return undefined;
  }

  private workInline(): void {
    const end = Date.now() + INLINE_SLICE;
    for (let batch = this.nextBatch(); batch && Date.now() <= end; batch = this.nextBatch()) {
      try {
        runTask(batch.waiting.shift() as Task);
        this.review(batch);
      } catch (reason) {
        this.review(batch, { reason });
      }
    }
    this.inlineTimer = undefined;
    this.dispatch();
  }
}
