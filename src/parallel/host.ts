// Threads as Node and browsers offer them. Node's modules are asked for at run time, so bundlers see no import.
import type { Store } from '../backend/workspace-heap.js';
import { nodeModule as anyModule } from '../core/node-module.js';
import type { Task } from './tasks.js';

/** A task, and the workspace that its result lies in, with this thread's heap. */
export interface Request {
  readonly task: Task;
  readonly store: Store | undefined;
}

/** Sent once when a thread is ready, then once for each request. */
export interface Reply {
  readonly error?: unknown;
}

export interface Thread {
  post(request: Request): void;
  /** Whether the thread keeps the process alive. */
  keepAlive(alive: boolean): void;
  stop(): Promise<unknown>;
}

export interface Host {
  readonly cores: number;
  start(source: string, onReply: (reply: Reply) => void, onExit: (cause: string) => void): Thread;
}

interface NodePort {
  on<T>(event: string, listener: (value: T) => void): void;
  postMessage(message: Request | Reply): void;
}

interface NodeModules {
  'node:os': { availableParallelism?(): number };
  'node:worker_threads': {
    parentPort: NodePort | null;
    Worker: new (
      source: string,
      options: { eval: true; execArgv: string[] },
    ) => NodePort & { ref(): void; unref(): void; terminate(): Promise<number> };
  };
}

export const nodeModule: <Name extends keyof NodeModules>(name: Name) => NodeModules[Name] | undefined = anyModule;

const nodeHost = ({ Worker }: NodeModules['node:worker_threads']): Host => ({
  cores: nodeModule('node:os')?.availableParallelism?.() ?? 1,
  start(source, onReply, onExit) {
    // The caller's flags, such as modules to preload, are not meant for these threads.
    const worker = new Worker(source, { eval: true, execArgv: [] });
    worker.on('message', onReply);
    for (const event of ['error', 'messageerror']) worker.on(event, (error) => onExit(String(error)));
    worker.on('exit', (code) => onExit(`exit code ${code}`));
    return {
      post: (request) => worker.postMessage(request),
      keepAlive: (alive) => (alive ? worker.ref() : worker.unref()),
      stop: () => worker.terminate(),
    };
  },
});

const webHost = (): Host => ({
  cores: globalThis.navigator?.hardwareConcurrency || 1,
  start(source, onReply, onExit) {
    const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    const worker = new Worker(url);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
    worker.onmessageerror = () => onExit('a reply could not be read');
    worker.onerror = (event) => {
      event.preventDefault();
      onExit(event.message || 'its script did not load; a Content-Security-Policy needs worker-src blob:');
    };
    return {
      post: (request) => worker.postMessage(request),
      keepAlive() {},
      async stop() {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  },
});

/** The means to start threads that share memory, or the reason that there is none. */
export function findHost(): Host | string {
  if (globalThis.crossOriginIsolated === false) {
    return 'the page is not cross-origin isolated: serve it with the COOP and COEP headers';
  }
  if (typeof SharedArrayBuffer === 'undefined') return 'there is no SharedArrayBuffer here';
  const threads = nodeModule('node:worker_threads');
  if (threads) return nodeHost(threads);
  return typeof Worker === 'undefined' ? 'there are no workers here; Node has them from version 20.16' : webHost();
}
