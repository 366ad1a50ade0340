import { Check } from '../core/check.js';
import { createMemory, MAX_BYTES, PAGE_BYTES } from './wasm/load.js';
import { registerStore, type Store } from './workspace-heap.js';

/** Memory that JavaScript and the kernels share. It is garbage-collected with its last view. */
export interface Workspace {
  /**
   * A new zeroed view, which never detaches.
   * @throws RangeError when the workspace has no room left for it.
   */
  float64(length: number): Float64Array;
  /** As {@link Workspace.float64}, in single precision. */
  float32(length: number): Float32Array;
}

const MIB = 2 ** 20;
const MAX_WORKSPACE_BYTES = 3072 * MIB;
/** The most that a thread gets for scratch and tables. Beside the jobs that need more, copying costs little. */
const MAX_HEAP_BYTES = 8 * MIB;

/** Makes a fixed memory: WebAssembly's where possible, otherwise a plain buffer. */
function allocate(pages: number, shared: boolean): Pick<Store, 'buffer' | 'memory'> {
  try {
    const memory = createMemory(pages, shared);
    return { buffer: memory.buffer, memory };
  } catch {
    // Each WebAssembly memory reserves gigabytes of address space, which runs out long before memory does.
    return { buffer: new (shared ? SharedArrayBuffer : ArrayBuffer)(pages * PAGE_BYTES) };
  }
}

/**
 * A workspace's memory as the calling thread and each of `workers` more see it: the caller's `bytes`, then a heap for
 * each thread. The memory cannot grow without detaching views, so a job that outgrows its heap uses private memory.
 */
export function createStores(bytes: number, workers: number): Store[] {
  const ownPages = Math.ceil(bytes / PAGE_BYTES);
  const left = (MAX_BYTES - ownPages * PAGE_BYTES) / (workers + 1);
  // A transform's scratch and tables come to about three times its data.
  const heapPages = Math.floor(Math.min(MIB + 3 * bytes, MAX_HEAP_BYTES, left) / PAGE_BYTES);
  const startOf = (thread: number): number => (ownPages + thread * heapPages) * PAGE_BYTES;
  const memory = allocate(startOf(workers + 1) / PAGE_BYTES, workers > 0);
  return Array.from({ length: workers + 1 }, (_, i) => ({ ...memory, start: startOf(i), limit: startOf(i + 1) }));
}

export function readBytes(caller: string, bytes: unknown): number {
  const check = new Check(caller);
  const checked = check.integer('bytes', bytes, 0, MAX_WORKSPACE_BYTES);
  check.done();
  return checked;
}

/** Hands out views of the first `bytes` of a store. */
export function openWorkspace(store: Store, bytes: number): Workspace {
  registerStore(store);
  let used = 0;
  const take = (caller: string, length: number, size: number): number => {
    const check = new Check(caller);
    const needed = check.integer('length', length, 0, Number.MAX_SAFE_INTEGER) * size;
    const offset = Math.ceil(used / size) * size;
    if (offset + needed > bytes) {
      check.range(
        `${length} values need ${needed} bytes, and ${bytes - used} of ${bytes} are left: create a larger workspace`,
      );
    }
    check.done();
    used = offset + needed;
    return offset;
  };
  return {
    float64: (length) => new Float64Array(store.buffer, take('float64', length, 8), length),
    float32: (length) => new Float32Array(store.buffer, take('float32', length, 4), length),
  };
}

/**
 * Creates `bytes` of memory, up to 3 GiB, that the kernels can address. When a call's input and `out` both lie in one
 * workspace, nothing is copied in or out. There is nothing to free.
 *
 * @example
 * const space = createWorkspace(16e6);
 * const y = space.float64(1e6);
 * const out = space.float64(1e6);
 * smooth(y, { window: 101, out });
 *
 * @throws TypeError or RangeError unless `bytes` is a whole number within the limit.
 */
export function createWorkspace(bytes: number): Workspace {
  return openWorkspace(createStores(readBytes('createWorkspace', bytes), 0)[0], bytes);
}
