// Which arrays lie in a workspace, where kernels can work on them directly.
import type { NumericArray } from '../core/samples.js';
import { Heap } from './heap.js';

/** A workspace's memory, and the part of it that is one thread's heap. It is plain data, so it can be posted. */
export interface Store {
  readonly buffer: ArrayBufferLike;
  /** Absent where WebAssembly is unavailable. */
  readonly memory?: WebAssembly.Memory;
  readonly start: number;
  readonly limit: number;
}

let heaps: WeakMap<ArrayBufferLike, Heap> | undefined;

export function registerStore({ buffer, memory, start, limit }: Store): void {
  heaps ??= new WeakMap();
  if (!heaps.has(buffer)) heaps.set(buffer, new Heap(buffer, memory, start, limit));
}

/** The heap of the workspace that `view` lies in, if any. Until one exists, no array is asked for its buffer. */
export const workspaceHeap = (view: NumericArray): Heap | undefined => heaps?.get(view.buffer);
