// The library's own memory, which ordinary arrays are copied through. Every kernel set of a backend shares it.
import { capacityFor, Heap } from './heap.js';
import type { ActiveBackend } from './select.js';
import { createMemory, MAX_BYTES, PAGE_BYTES } from './wasm/load.js';

const LEAST_BYTES = 2 ** 20;
/** A heap up to this size is kept. A larger one is the garbage collector's to take between calls. */
export const RESIDENT_BYTES = 2 ** 26;

const resident: { wasm?: Heap; js?: Heap } = {};
const collectable: { wasm?: { deref(): Heap | undefined }; js?: { deref(): Heap | undefined } } = {};

function createHeap(backend: ActiveBackend, bytes: number): Heap {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  if (backend === 'js') return new Heap(new ArrayBuffer(pages * PAGE_BYTES));
  const memory = createMemory(pages, false);
  return new Heap(memory.buffer, memory);
}

/** The heap that is kept, if it has room for a job of `bytes`. One that has had to drop tables asks to be replaced. */
export function residentHeap(backend: ActiveBackend, bytes: number): Heap | undefined {
  const heap = backend === 'wasm' ? resident.wasm : resident.js;
  return heap?.holds(bytes) && (heap.evictions === 0 || heap.limit === RESIDENT_BYTES) ? heap : undefined;
}

/**
 * A heap for a job of `bytes`. One that is too small, or that a job holds, is replaced, with room to spare where that
 * can be had: pages that are never touched cost nothing.
 * @throws RangeError if there is not enough memory.
 */
export function privateHeap(backend: ActiveBackend, bytes: number): Heap {
  const needed = capacityFor(bytes);
  const huge = needed > RESIDENT_BYTES;
  const known = huge ? collectable[backend]?.deref() : residentHeap(backend, bytes);
  // Two huge plans that only just fit would go on evicting each other's tables.
  const isCramped = huge && known !== undefined && known.evictions > 0 && known.limit < Math.min(2 * needed, MAX_BYTES);
  if (known?.holds(bytes) && !isCramped) return known;
  if (needed > MAX_BYTES) throw new RangeError(`this call needs ${needed} bytes of working memory; ${MAX_BYTES} exist`);

  const old = resident[backend];
  const roomy = huge ? 2 * needed : Math.max(LEAST_BYTES, 4 * needed, old && !old.held ? 2 * old.limit : 0);
  let heap: Heap;
  try {
    heap = createHeap(backend, Math.min(roomy, huge ? MAX_BYTES : RESIDENT_BYTES));
  } catch {
    heap = old?.holds(bytes) ? old : createHeap(backend, needed);
    heap.evictions = 0;
  }
  const { WeakRef: Weak } = globalThis as { WeakRef?: new (heap: Heap) => { deref(): Heap | undefined } };
  if (!huge) resident[backend] = heap;
  else if (Weak) collectable[backend] = new Weak(heap);
  return heap;
}
