// Makes plans ready to run: finds them memory, and writes their steps and tables into it.
import type { Engine } from '../../backend/engine.js';
import { fourierEngines, lanesOf } from '../../backend/fourier.js';
import type { FourierKernels, Width } from '../../backend/fourier-kernels.js';
import { HEADER_BYTES, STEP_BYTES, TEMP_BYTES } from '../../backend/fourier-steps.js';
import type { Heap } from '../../backend/heap.js';
import type { Backend } from '../../backend/select.js';
import { wasmObstacle } from '../../backend/wasm/load.js';
import { workspaceHeap } from '../../backend/workspace-heap.js';
import { Cache } from '../../core/cache.js';
import { type FloatArray, isFloat32, isFloat64, type NumericArray } from '../../core/samples.js';
import type { Step } from './passes.js';
import { type FourierPlan, type Problem, planTransform } from './plan.js';
import type { Table } from './tables.js';

/** A plan that lies in a heap. It may be run until that heap's next reservation. */
export interface LoadedPlan {
  readonly kernels: FourierKernels;
  readonly heap: Heap;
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
  /** The bytes that the plan takes in a heap, with its tables. */
  readonly bytes: number;
}

/** About what a step's objects take. They count against the caches that keep them alive. */
const OBJECT_BYTES = 512;
const plans = /* @__PURE__ */ new Cache<number, CachedPlan>(2 ** 22, ({ steps }) => (steps.length + 1) * OBJECT_BYTES);
let latest: CachedPlan | undefined;

const nameOf = (table: Table, width: Width, lanes: number): string => `${width} ${lanes} ${table.name}`;

/** The bytes that steps and their tables take, leaving out the tables that `heap` has. */
function bytesOf(steps: readonly Step[], width: Width, lanes: number, heap?: Heap): number {
  const lengths = new Map<string, number>();
  for (const { table } of steps) if (table) lengths.set(nameOf(table, width, lanes), table.length);
  let bytes = (steps.length + 2) * OBJECT_BYTES;
  for (const [name, length] of lengths) if (!heap?.tables.has(name)) bytes += length * width;
  return bytes;
}

function makePlan(problem: Problem, lanes: number, key: number): CachedPlan {
  return plans.get(key, () => {
    const plan = planTransform(problem, lanes);
    return { ...plan, key, bytes: bytesOf(plan.steps, problem.width, lanes) };
  });
}

function planOf(problem: Problem, isWasm: boolean): CachedPlan {
  const { form, size, width, batch, interleaved, toInterleaved } = problem;
  const forms = form === 'complex' ? 0 : form === 'real' ? 1 : 2;
  const flags = (width & 4) + (interleaved ? 8 : 0) + (toInterleaved ? 16 : 0) + (isWasm ? 32 : 0);
  const key = (batch - 1) * 2 ** 31 + 64 * size + flags + forms;
  if (latest?.key !== key) latest = makePlan(problem, lanesOf(isWasm ? 'wasm' : 'js', width), key);
  return latest;
}

function install(
  plan: CachedPlan,
  width: Width,
  { backend, kernels, heap }: Engine<FourierKernels>,
  scratch: number,
): LoadedPlan {
  const { pitch, zeros, gain } = plan;
  const lanes = lanesOf(backend, width);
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

  heap.makeRoom(bytesOf(plan.steps, width, lanes, heap));
  const address = placeSteps(plan.steps, plan.scaler);
  const output = scratch + TEMP_BYTES;
  const input = output + (plan.steps.length % 2) * 2 * pitch;
  const loaded = { kernels, heap, values, address, scratch, pitch, gain, input, output, views: undefined };
  heap.tables.set(plan.key, loaded);
  return loaded;
}

/**
 * Begins a job that runs a transform, and may allocate `extra` bytes of scratch for itself. It is in `workspace` if that
 * has room, otherwise in private memory.
 */
export function loadPlan(problem: Problem, backend: Backend, extra: number, workspace?: Heap): LoadedPlan {
  const isWasm = backend !== 'js' && wasmObstacle() === undefined;
  const plan = planOf(problem, isWasm);
  const engine =
    (workspace && fourierEngines.reserveIn(workspace, backend, plan.scratch + extra, plan.bytes)) ??
    fourierEngines.reserve(backend, plan.scratch + extra, plan.bytes);
  // WebAssembly could get no memory, or has just failed its test.
  if (isWasm && engine.backend === 'js') return loadPlan(problem, 'js', extra, workspace);
  const { heap } = engine;
  // This is the job's first allocation, so a plan's scratch is always at the same address.
  const scratch = heap.allocate(plan.scratch);
  return (heap.tables.get(plan.key) as LoadedPlan | undefined) ?? install(plan, problem.width, engine, scratch);
}

/** The heap of the workspace that holds `result` and the other arrays, if one does and all have the same type. */
export function sharedHeap(result: FloatArray, a?: NumericArray, b?: NumericArray, c?: NumericArray): Heap | undefined {
  const heap = workspaceHeap(result);
  if (!heap) return undefined;
  const isAlike = isFloat32(result) ? isFloat32 : isFloat64;
  return [a, b, c].every((array) => !array || (isAlike(array) && workspaceHeap(array) === heap)) ? heap : undefined;
}
