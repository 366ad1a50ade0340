// Makes plans ready to run: finds them memory, and writes their steps and tables into it.

import type { Engine } from '../../backend/engine.js';
import { fourierEngines, lanesOf } from '../../backend/fourier.js';
import type { FourierKernels, Width } from '../../backend/fourier-kernels.js';
import { HEADER_BYTES, STEP_BYTES, TEMP_BYTES } from '../../backend/fourier-steps.js';
import type { Heap } from '../../backend/heap.js';
import { Scratch } from '../../backend/scratch.js';
import type { ActiveBackend, Backend } from '../../backend/select.js';
import { wasmObstacle } from '../../backend/wasm/load.js';
import { workspaceHeap } from '../../backend/workspace-heap.js';
import { Cache } from '../../core/cache.js';
import { type FloatArray, isFloat32, isFloat64, type NumericArray } from '../../core/samples.js';
import type { Step } from './passes.js';
import { type FourierPlan, type Problem, planTransform } from './plan.js';
import type { Table } from './tables.js';

/** A plan that lies in a heap. It may be run by the job that holds that heap. */
export interface LoadedPlan extends Engine<FourierKernels> {
  readonly key: number;
  /** That of the heap's tables, when the plan joined them. */
  readonly generation: number;
  readonly scratchBytes: number;
  /** The whole heap, as values of the plan's width. */
  readonly values: FloatArray;
  readonly address: number;
  readonly scratch: number;
  readonly pitch: number;
  readonly gain: number;
  /** The pair of buffers that the first step does not write, where input may be put. */
  readonly input: number;
  /** The pair that the last step does not read, where the result may go. */
  readonly output: number;
  /** Views of those four buffers. Making one costs as much as a small transform, so they are kept. */
  views: FloatArray[] | undefined;
}

interface CachedPlan extends FourierPlan {
  readonly key: number;
  readonly width: Width;
  readonly lanes: number;
  /** The memory of a job that needs nothing but this plan. */
  readonly alone: Scratch;
}

/** About what a step's objects take. They count against the caches that keep them alive. */
const OBJECT_BYTES = 512;
const plans = /* @__PURE__ */ new Cache<number, CachedPlan>(2 ** 22, ({ steps }) => (steps.length + 1) * OBJECT_BYTES);

const nameOf = (table: Table, width: Width, lanes: number): string => `${width} ${lanes} ${table.name}`;

/** The bytes that steps and their tables take, leaving out the tables that `heap` has. */
function bytesOf({ steps, width, lanes }: Pick<CachedPlan, 'steps' | 'width' | 'lanes'>, heap?: Heap): number {
  const lengths = new Map<string, number>();
  for (const { table } of steps) if (table) lengths.set(nameOf(table, width, lanes), table.length);
  let bytes = (steps.length + 2) * OBJECT_BYTES;
  for (const [name, length] of lengths) if (!heap?.tables.has(name)) bytes += length * width;
  return bytes;
}

/** A number for each problem on each backend. */
export function keyOf(
  { form, size, width, batch, interleaved, toInterleaved }: Problem,
  backend: ActiveBackend,
): number {
  const forms = form === 'complex' ? 0 : form === 'real' ? 1 : 2;
  const layout = (toInterleaved ? 16 : 0) + (interleaved ? 8 : 0) + (width & 4);
  const own = 64 * size + (backend === 'wasm' ? 32 : 0) + layout + forms;
  // A small integer is the quicker key.
  return batch === 1 ? own : batch * 2 ** 31 + own;
}

/** The backend that a job gets, unless WebAssembly finds no memory or fails its test. */
export const expectedOf = (backend: Backend): ActiveBackend =>
  backend !== 'js' && wasmObstacle() === undefined ? 'wasm' : 'js';

function createPlan(problem: Problem, backend: ActiveBackend, key: number): CachedPlan {
  const { width } = problem;
  const lanes = lanesOf(backend, width);
  const plan = { ...planTransform(problem, lanes), key, width, lanes, alone: new Scratch() };
  plan.alone.area(plan.scratch);
  plan.alone.tables = bytesOf(plan);
  return plan;
}

export function planOf(problem: Problem, backend: ActiveBackend): CachedPlan {
  const key = keyOf(problem, backend);
  return plans.get(key, () => createPlan(problem, backend, key));
}

/** The heap must have room. */
function install(plan: CachedPlan, { backend, kernels, heap }: Engine<FourierKernels>, scratch: number): LoadedPlan {
  const { key, width, lanes, pitch, zeros, gain, scratch: scratchBytes } = plan;
  const values = width === 4 ? heap.f32 : heap.f64;

  const placeTable = ({ table, prepare, count }: Step): number => {
    if (!table) return 0;
    const name = nameOf(table, width, lanes);
    if (!heap.tables.has(name)) {
      const re = heap.keep(table.length * width);
      const im = re + count * width;
      table.fill(values.subarray(re / width, re / width + table.length));
      if (prepare)
        kernels.transform(placeSteps(prepare, prepare.length - 1), scratch, 1, re, im, 0, re, im, 0, 1 / count);
      heap.tables.set(name, re);
    }
    return heap.tables.get(name) as number;
  };
  const placeSteps = (steps: readonly Step[], scaler: number): number => {
    const words = [width, steps.length, pitch, zeros];
    for (const [i, step] of steps.entries()) {
      const { kind, radix = 1, count, stride = 1, swap = false } = step;
      words.push(kind, radix, count, stride, placeTable(step), +swap, +(i === scaler));
    }
    const address = heap.keep(OBJECT_BYTES + HEADER_BYTES + steps.length * STEP_BYTES);
    heap.i32.set(words, address / 4);
    return address;
  };

  const address = placeSteps(plan.steps, plan.scaler);
  const output = scratch + TEMP_BYTES;
  const input = output + (plan.steps.length % 2) * 2 * pitch;
  const { generation } = heap;
  // biome-ignore format: a list of names
  const loaded = { backend, kernels, heap, key, generation, scratchBytes, values, address, scratch, pitch, gain, input, output, views: undefined };
  heap.tables.set(key, loaded);
  return loaded;
}

/** Installs those of the plans that the heap lacks. Their scratch is a job's first area, so its address never changes. */
function load(wanted: readonly CachedPlan[], engine: Engine<FourierKernels>): LoadedPlan[] {
  const { heap } = engine;
  const find = ({ key }: CachedPlan) => heap.tables.get(key) as LoadedPlan | undefined;
  // Counting only the tables that are missing keeps a long transform and its inverse from evicting each other.
  if (!wanted.every(find)) heap.makeRoom(wanted.reduce((total, plan) => total + bytesOf(plan, heap), 0));
  return wanted.map((plan) => find(plan) ?? install(plan, engine, heap.start));
}

/**
 * States a job that makes transforms, one at a time, and has the areas of `own` for itself. It is in `workspace` if that
 * has room, otherwise in private memory. What comes back runs it, and allocates nothing while its plans stay loaded.
 */
export function planJob<T>(
  problems: readonly Problem[],
  backend: Backend,
  own: Scratch,
  work: (plans: LoadedPlan[]) => T,
  workspace?: Heap,
): () => T {
  const expected = expectedOf(backend);
  const wanted = problems.map((problem) => planOf(problem, expected));
  const scratch = new Scratch();
  scratch.area(wanted.reduce((most, plan) => Math.max(most, plan.scratch), 0));
  for (const area of own.areas) scratch.add(area);
  for (const { alone } of wanted) scratch.tables += alone.tables;
  let loaded: LoadedPlan[] = [];
  const start = (engine: Engine<FourierKernels>): T => {
    if (engine.backend !== expected) return withPlans(problems, 'js', own, work, workspace);
    for (let i = 0; i < wanted.length; i++) {
      if (!loaded[i] || engine.heap.tables.get(wanted[i].key) !== loaded[i]) loaded = load(wanted, engine);
    }
    return work(loaded);
  };
  return () => fourierEngines.borrow(backend, scratch, start, workspace);
}

/** Runs such a job once. */
export const withPlans = <T>(...job: Parameters<typeof planJob<T>>): T => planJob(...job)();

/** The plan in a job that has borrowed its `alone`. A short transform would feel the cost of `withPlans`. */
export const loadPlan = (plan: CachedPlan, engine: Engine<FourierKernels>): LoadedPlan =>
  (engine.heap.tables.get(plan.key) as LoadedPlan | undefined) ?? load([plan], engine)[0];

/** The heap of the workspace that holds `result` and the other arrays, if one does and all have the same type. */
export function sharedHeap(result: FloatArray, a?: NumericArray, b?: NumericArray, c?: NumericArray): Heap | undefined {
  const heap = workspaceHeap(result);
  if (!heap) return undefined;
  const isAlike = isFloat32(result) ? isFloat32 : isFloat64;
  return [a, b, c].every((array) => !array || (isAlike(array) && workspaceHeap(array) === heap)) ? heap : undefined;
}
