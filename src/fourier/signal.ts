// The checks of samples that all the Fourier functions share.

import { fourierEngines } from '../backend/fourier.js';
import { Scratch } from '../backend/scratch.js';
import type { Backend } from '../backend/select.js';
import type { Check } from '../core/check.js';
import { copyValues } from '../core/copies.js';
import { type FloatArray, isFloat32, isFloat64, isSamples, readSample, type Samples } from '../core/samples.js';

/** The most points in a transform, along each axis. */
export const MAX_SIZE = 2 ** 24;
/** The bytes that the kernels search at a time. */
const TILE_BYTES = 2 ** 14;
/** Fewer samples than this are searched sooner than a kernel starts. */
const MIN_KERNEL_SEARCH = 128;

const scratch = /* @__PURE__ */ new Scratch();
const tile = /* @__PURE__ */ scratch.area(TILE_BYTES);

function refuseLength(check: Check, name: string, length: number, least: number, most: number): void {
  if (length < least) check.range(`${name} must hold at least ${least} value${least > 1 ? 's' : ''}, got ${length}`);
  else check.range(`${name} has ${length} values, and the limit is ${most}: transform it in shorter pieces`);
}

/** An array of from `least` to `most` samples, none of which is looked at. What is not an array gives an empty one. */
export function checkSignal(check: Check, name: string, value: unknown, least: number, most: number): Samples {
  if (!isSamples(check, name, value)) return [];
  if (value.length < least || value.length > most) refuseLength(check, name, value.length, least, most);
  return value;
}

/** How a sample that is not finite is refused. */
interface Refusal {
  /** What to do about a missing one. Without this, missing samples are allowed. */
  readonly advice?: string;
  readonly nameOf?: (index: number) => string;
}

const FILL_IT_IN: Refusal = { advice: 'fill it in first' };

function search(check: Check, samples: Samples, first: number, end: number, { advice, nameOf }: Refusal): void {
  for (let i = first; i < end; i++) {
    const given = samples[i];
    if (Number.isFinite(given)) continue;
    const sample = typeof given === 'number' ? given : readSample(check, 'y', samples, i);
    const name = nameOf ?? ((index: number) => `y[${index}]`);
    if (!Number.isNaN(sample))
      check.range(`${name(i)} is ${sample}, and every sample must be finite: fill it in first`);
    else if (advice) check.range(`${name(i)} is missing, and every sample must be finite: ${advice}`);
    check.done();
  }
}

function searchTiles(check: Check, samples: FloatArray, backend: Backend, refusal: Refusal): void {
  const width = isFloat32(samples) ? 4 : 8;
  fourierEngines.borrow(backend, scratch, ({ kernels, heap }) => {
    for (let first = 0; first < samples.length; first += TILE_BYTES / width) {
      const end = Math.min(samples.length, first + TILE_BYTES / width);
      copyValues(samples, first, end - first, width === 4 ? heap.f32 : heap.f64, tile.address / width);
      if (!kernels.areFinite(width, tile.address, end - first)) search(check, samples, first, end, refusal);
    }
  });
}

/** Throws at the first sample that is not finite. */
export function requireFinite(check: Check, samples: Samples, backend: Backend, refusal = FILL_IT_IN): void {
  const isFloat = isFloat32(samples) || isFloat64(samples);
  if (isFloat && samples.length >= MIN_KERNEL_SEARCH) searchTiles(check, samples, backend, refusal);
  else if (isFloat || Array.isArray(samples)) search(check, samples, 0, samples.length, refusal);
}
