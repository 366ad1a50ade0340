import type { Heap } from './heap.js';
import { privateHeap, residentHeap } from './private-heap.js';
import type { Scratch } from './scratch.js';
import { type ActiveBackend, type Backend, wasmRefusal } from './select.js';
import { type Binary, compile, instantiate, ruleOutWasm, wasmObstacle } from './wasm/load.js';

/** One backend's kernels, with the memory that they address. */
export interface Engine<Kernels> {
  readonly backend: ActiveBackend;
  readonly kernels: Kernels;
  readonly heap: Heap;
}

/** The scratch that a known-answer test may use, from the start of its heap. */
const TEST_BYTES = 2 ** 14;
const MAX_PAUSE = 2 ** 16;

/** A failed allocation costs several garbage collections, so `'auto'` sits out more calls after each one. */
let pause = 0;
let paused = 0;

/** One set of kernels: its binary, its JavaScript twin, and the engines that they have been started as. */
export class Engines<Kernels> {
  private readonly started = { wasm: new WeakMap<Heap, Engine<Kernels>>(), js: new WeakMap<Heap, Engine<Kernels>>() };
  /** Saves small calls the look-up. */
  private resident?: Engine<Kernels>;
  private tested = false;

  constructor(
    private readonly binary: Binary,
    private readonly twin: (heap: Heap) => Kernels,
    /** Whether the kernels get a tiny job right. Some engines have accepted SIMD and computed wrongly. */
    private readonly knownAnswer: (kernels: Kernels, heap: Heap) => boolean,
  ) {}

  /**
   * Runs a job: `work` has the areas of `scratch` until it returns or throws. They lie in the `workspace` heap if that
   * is large enough and within the backend's reach, and otherwise in private memory. A job that begins meanwhile, as
   * when a getter of the caller's array calls the library, gets another heap. Private heaps all start at the same
   * address, so jobs that name no workspace may share one scratch.
   * @throws RangeError if there is not enough memory, or if `'wasm'` cannot run.
   */
  borrow<T>(backend: Backend, scratch: Scratch, work: (engine: Engine<Kernels>) => T, workspace?: Heap): T {
    const bytes = scratch.bytes + scratch.tables;
    const engine = (workspace && this.inWorkspace(workspace, backend, bytes)) ?? this.inPrivate(backend, bytes);
    const { heap } = engine;
    heap.reserve(scratch.bytes);
    scratch.place(heap.start);
    heap.held = true;
    try {
      return work(engine);
    } finally {
      heap.held = false;
    }
  }

  /**
   * Compiles and tests the kernels, and returns the backend that a job would get.
   * @throws RangeError if `'wasm'` cannot run.
   */
  load(backend: Backend): ActiveBackend {
    return this.inPrivate(backend, 0).backend;
  }

  /** The kernels for a job that another set has begun. They are JavaScript's until a job of their own has tested them. */
  join({ backend, heap }: Engine<unknown>): Kernels {
    try {
      return this.start(this.tested ? backend : 'js', heap).kernels;
    } catch {
      return this.start('js', heap).kernels;
    }
  }

  private inPrivate(backend: Backend, bytes: number): Engine<Kernels> {
    const wanted = backend === 'js' || (backend === 'auto' && wasmObstacle() !== undefined) ? 'js' : 'wasm';
    if (this.resident && this.resident.heap === residentHeap(wanted, bytes)) return this.resident;
    const engine = (wanted === 'wasm' && this.tryWasm(backend, bytes)) || this.start('js', privateHeap('js', bytes));
    if (engine.heap === residentHeap(engine.backend, 0)) this.resident = engine;
    return engine;
  }

  private inWorkspace(heap: Heap, backend: Backend, bytes: number): Engine<Kernels> | undefined {
    if (!heap.holds(bytes)) return undefined;
    const active = this.load(backend);
    if (active === 'wasm' && !heap.memory) return undefined;
    try {
      return this.start(active, heap);
    } catch {
      return undefined;
    }
  }

  private tryWasm(backend: Backend, bytes: number): Engine<Kernels> | undefined {
    if (backend === 'auto' && paused > 0 && !residentHeap('wasm', bytes)) {
      paused--;
      return undefined;
    }
    try {
      if (wasmObstacle() !== undefined) throw wasmObstacle();
      if (!this.tested) this.test();
      const engine = this.start('wasm', privateHeap('wasm', bytes));
      pause = paused = 0;
      return engine;
    } catch (cause) {
      if (backend === 'wasm') throw new RangeError(wasmRefusal(cause));
      paused = pause;
      pause = Math.min(2 * pause + 1, MAX_PAUSE);
      return undefined;
    }
  }

  private test(): void {
    compile(this.binary, false);
    const { kernels, heap } = this.start('wasm', privateHeap('wasm', TEST_BYTES));
    heap.reserve(TEST_BYTES);
    try {
      if (!this.knownAnswer(kernels, heap)) throw new Error('its kernels failed a known-answer test');
    } catch (error) {
      ruleOutWasm(error);
    }
    this.tested = true;
  }

  private start(backend: ActiveBackend, heap: Heap): Engine<Kernels> {
    let engine = this.started[backend].get(heap);
    if (!engine) {
      const { memory } = heap;
      const kernels = backend === 'wasm' && memory ? instantiate<Kernels>(this.binary, memory) : this.twin(heap);
      engine = { backend, kernels, heap };
      this.started[backend].set(heap, engine);
    }
    return engine;
  }
}
