// How the lines along one axis of a grid reach the kernels.
import type { Width } from '../../backend/fourier-kernels.js';
import { hasQuickPasses } from './passes.js';
import type { Form, Problem } from './plan.js';

/** The middle axis of a grid of `[slabs, size, lines]`. Its lines are rows if there is one to a slab, else columns. */
export interface Axis {
  readonly form: Form;
  readonly size: number;
  readonly slabs: number;
  readonly lines: number;
}

/** Lines that cannot run where they lie are gathered a `strip` at a time. */
export interface Schedule extends Problem {
  readonly strip: number;
  /** The bytes from line to line of a strip, or from value to value if they lie side by side. */
  readonly pitch: number;
  /** The bytes of each part of a strip. */
  readonly bytes: number;
}

/** Lines side by side fill about this much of each buffer. */
const BATCH_BYTES = 2 ** 12;
/** Columns are turned into rows in strips of four cache lines. */
const STRIP_BYTES = 256;
/** The most of each part that is gathered or copied in at once. */
export const MAX_PART_BYTES = 2 ** 27;
/** A slab up to this size stays in the cache, so its columns can run side by side where they lie. */
const MAX_SLAB_BYTES = 2 ** 18;
/** In a slab of a multiple of this size, the inputs of a butterfly would compete for one cache set. */
const CLASHING_BYTES = 2 ** 15;
/** Strips of longer columns, side by side, would leave the cache. */
const MAX_BATCHED_SIZE = 128;
/** A line shorter than this cannot fill its vectors alone, or pay for starting its steps. */
const SHORT_BYTES = 128;

/** How many lines run side by side, one in each lane. */
function batchOf({ form, size, slabs, lines }: Axis, width: Width): number {
  if (slabs * lines < 4 || !hasQuickPasses(size)) return 1;
  const most = (Math.max(2, Math.floor(BATCH_BYTES / (64 * size))) * 64) / width;
  const isShort = size * width < SHORT_BYTES;
  // Rows must be transposed first, and real lines forgo the half-size transform.
  if (lines === 1) return isShort ? Math.min(most, slabs) : 1;
  if (form !== 'complex' && size % 2 === 0 && !isShort) return 1;
  const slabBytes = size * lines * width;
  if (slabBytes <= MAX_SLAB_BYTES && slabBytes % CLASHING_BYTES !== 0) return lines;
  return size <= MAX_BATCHED_SIZE ? most : 1;
}

/** It depends on the whole axis and not on a range of it, so every way to share a grid gives the same numbers. */
export function scheduleOf(axis: Axis, width: Width): Schedule {
  const { form, size, lines } = axis;
  const batch = batchOf(axis, width);
  const strip = batch > 1 ? batch : Math.min(lines, STRIP_BYTES / width, Math.ceil(MAX_PART_BYTES / (size * width)));
  // Lines lie an odd number of cache lines apart, so that they fall in different sets.
  const pitch = batch > 1 ? batch * width : (Math.ceil((size * width) / 64) | 1) * 64;
  const bytes = batch > 1 ? size * pitch : lines > 1 ? strip * pitch : 0;
  return { form, size, width, batch, interleaved: false, toInterleaved: false, strip, pitch, bytes };
}
