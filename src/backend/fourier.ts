import { binary } from '../generated/fourier.js';
import { Engines } from './engine.js';
import type { FourierKernels, Width } from './fourier-kernels.js';
import { ABSENT, FIRST_PASS, LAST_PASS } from './fourier-steps.js';
import type { Heap } from './heap.js';
import { fourierKernels } from './js/fourier/index.js';
import type { ActiveBackend } from './select.js';

/** The values that a backend's kernels work on at once. */
export const lanesOf = (backend: ActiveBackend, width: Width): number => (backend === 'wasm' ? 16 / width : 1);

/** Two passes of radix 4 over the ramp 0 … 15, whose bin k is −8 + 8i·cot(πk / 16), or 120 for k = 0. */
function transformsRamp(kernels: FourierKernels, heap: Heap, width: Width): boolean {
  const values = width === 4 ? heap.f32 : heap.f64;
  const lanes = lanesOf('wasm', width);
  const pitch = 16 * width;
  const [plan, table, re, im, scratch] = [0, 1, 2, 3, 4].map((i) => heap.start + 256 * i);
  heap.i32.set([width, 2, pitch, pitch, FIRST_PASS, 4, 4, 1, table, 0, 0, LAST_PASS, 4, 1, 4, 0, 0, 1], plan / 4);
  for (let p = 0; p < 4; p++) {
    for (let k = 1; k < 4; k++) {
      const at = table / width + 6 * (p - (p % lanes)) + 2 * lanes * (k - 1) + (p % lanes);
      values[at] = Math.cos((Math.PI * p * k) / 8);
      values[at + lanes] = -Math.sin((Math.PI * p * k) / 8);
    }
  }
  for (let j = 0; j < 16; j++) values[re / width + j] = j;
  kernels.transform(plan, scratch, 1, re, ABSENT, 0, re, im, 0, 1 / 8);
  let error = Math.abs(values[re / width] - 15) + Math.abs(values[im / width]);
  for (let k = 1; k < 16; k++) {
    error += Math.hypot(values[re / width + k] + 1, values[im / width + k] - 1 / Math.tan((Math.PI * k) / 16));
  }
  return error < (width === 4 ? 1e-4 : 1e-12);
}

const knownAnswer = (kernels: FourierKernels, heap: Heap): boolean =>
  ([4, 8] as const).every((width) => transformsRamp(kernels, heap, width));

export const fourierEngines = /* @__PURE__ */ new Engines(binary, fourierKernels, knownAnswer);
