// The steps and kernels that only move values.
import type { FloatArray } from '../../../core/samples.js';
import type { Operands } from './passes.js';

/** Where the imaginary parts of interleaved values begin. */
const partnerOf = (re: number, im: number): number => (im === re - 1 ? im : re + 1);

export function deinterleave({ m, count, re, im, toRe, toIm }: Operands): void {
  const partner = partnerOf(re, im);
  for (let k = 0; k < count; k++) {
    m[toRe + k] = m[re + 2 * k];
    m[toIm + k] = m[partner + 2 * k];
  }
}

export function interleave({ m, count, re, im, toRe, toIm, scale }: Operands): void {
  const partner = partnerOf(toRe, toIm);
  for (let k = 0; k < count; k++) {
    m[toRe + 2 * k] = m[re + k] * scale;
    m[partner + 2 * k] = m[im + k] * scale;
  }
}

export function copyParts({ m, count, re, im, toRe, toIm }: Operands): void {
  m.copyWithin(toRe, re, re + count);
  m.copyWithin(toIm, im, im + count);
}

/** Moves `lines` of `length` values. A line starts `pitch` after the one before, and its values are `stride` apart. */
export function moveLines(
  m: FloatArray,
  lines: number,
  length: number,
  from: number,
  pitch: number,
  stride: number,
  to: number,
  toPitch: number,
  toStride: number,
): void {
  for (let i = 0, source = from, target = to; i < lines; i++, source += pitch, target += toPitch) {
    for (let j = 0; j < length; j++) m[target + j * toStride] = m[source + j * stride];
  }
}
