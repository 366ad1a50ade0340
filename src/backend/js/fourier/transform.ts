// Runs a plan that lies in memory, as assembly/fourier/transform.ts does.
import {
  ABSENT,
  CONVOLVE,
  COPY,
  DEINTERLEAVE,
  GATHER,
  HALVE,
  HEADER_BYTES,
  INTERLEAVE,
  MIRROR,
  MULTIPLY,
  PLAN_PITCH,
  PLAN_STEPS,
  PLAN_WIDTH,
  PLAN_ZEROS,
  POSTPROCESS,
  PREPROCESS,
  SCATTER,
  STEP_BYTES,
  STEP_COUNT,
  STEP_KIND,
  STEP_RADIX,
  STEP_SCALES,
  STEP_STRIDE,
  STEP_SWAPS,
  STEP_TABLE,
  TEMP_BYTES,
} from '../../fourier-steps.js';
import type { Heap } from '../../heap.js';
import { convolve, gather, multiply, scatter } from './convolution.js';
import { copyParts, deinterleave, interleave } from './moves.js';
import { type Operands, pass2, pass4, passOdd } from './passes.js';
import { halve, mirror, postprocess, preprocess } from './real.js';

/** Stands in between runs, so that a large heap can be freed. */
const NO_MEMORY = /* @__PURE__ */ new Float64Array(0);
/** Every step is given this one object, so that a live spectrogram allocates nothing. */
// biome-ignore format: the fields read best together
const operands: { -readonly [Key in keyof Operands]: Operands[Key] } = { m: NO_MEMORY, radix: 0, count: 0, stride: 0, table: 0, temp: 0, re: 0, im: 0, toRe: 0, toIm: 0, scale: 1 };

function kernelOf(kind: number, radix: number): (operands: Operands) => void {
  if (kind === DEINTERLEAVE) return deinterleave;
  if (kind === INTERLEAVE) return interleave;
  if (kind === POSTPROCESS) return postprocess;
  if (kind === PREPROCESS) return preprocess;
  if (kind === HALVE) return halve;
  if (kind === MIRROR) return mirror;
  if (kind === MULTIPLY) return multiply;
  if (kind === GATHER) return gather;
  if (kind === CONVOLVE) return convolve;
  if (kind === SCATTER) return scatter;
  if (kind === COPY) return copyParts;
  return radix === 4 ? pass4 : radix === 2 ? pass2 : passOdd;
}

/** One transform. Addresses are bytes. */
export function runPlan(
  heap: Heap,
  plan: number,
  scratch: number,
  re: number,
  im: number,
  toRe: number,
  toIm: number,
  scale: number,
): void {
  const { i32 } = heap;
  const shift = i32[(plan + PLAN_WIDTH) >>> 2] === 4 ? 2 : 3;
  const m = shift === 2 ? heap.f32 : heap.f64;
  const pitch = i32[(plan + PLAN_PITCH) >>> 2] >>> shift;
  const buffers = (scratch + TEMP_BYTES) >>> shift;
  let left = i32[(plan + PLAN_STEPS) >>> 2];
  const zeros = buffers + ((left & 1) * 2 + 1) * pitch;
  const count = i32[(plan + PLAN_ZEROS) >>> 2] >>> shift;
  if (count > 0 && (re === ABSENT || im === ABSENT)) m.fill(0, zeros, zeros + count);
  let x = re === ABSENT ? zeros : re >>> shift;
  let y = im === ABSENT ? zeros : im >>> shift;
  const lastY = toIm === ABSENT ? buffers + pitch : toIm >>> shift;
  operands.m = m;
  operands.temp = scratch >>> shift;
  for (let step = plan + HEADER_BYTES; left > 0; step += STEP_BYTES) {
    left--;
    const toX = left > 0 ? buffers + (left & 1) * 2 * pitch : toRe >>> shift;
    const toY = left > 0 ? toX + pitch : lastY;
    const swaps = i32[(step + STEP_SWAPS) >>> 2];
    const radix = i32[(step + STEP_RADIX) >>> 2];
    const kernel = kernelOf(i32[(step + STEP_KIND) >>> 2], radix);
    operands.radix = radix;
    operands.count = i32[(step + STEP_COUNT) >>> 2];
    operands.stride = i32[(step + STEP_STRIDE) >>> 2];
    operands.table = i32[(step + STEP_TABLE) >>> 2] >>> shift;
    operands.re = swaps ? y : x;
    operands.im = swaps ? x : y;
    operands.toRe = toX;
    operands.toIm = toY;
    operands.scale = i32[(step + STEP_SCALES) >>> 2] ? scale : 1;
    kernel(operands);
    x = toX;
    y = toY;
  }
  operands.m = NO_MEMORY;
}
