// The rules on an `out` that shares memory with an input.
import { type FloatArray, isFloat32, type NumericArray } from './samples.js';

export const isShared = (buffer: ArrayBufferLike): boolean => buffer[Symbol.toStringTag] === 'SharedArrayBuffer';

const rangesMeet = (a: NumericArray, b: NumericArray): boolean =>
  a.byteOffset < b.byteOffset + b.byteLength && b.byteOffset < a.byteOffset + a.byteLength;

/** Whether two arrays are known to share a byte. */
export const overlap = (a: NumericArray, b: NumericArray): boolean => rangesMeet(a, b) && a.buffer === b.buffer;

/** Whether they might. Shared memory that arrives in two messages is two objects, and only their size gives it away. */
function mayOverlap(a: NumericArray, b: NumericArray): boolean {
  if (!rangesMeet(a, b)) return false;
  const first = a.buffer;
  const second = b.buffer;
  return first === second || (isShared(first) && isShared(second) && first.byteLength === second.byteLength);
}

/**
 * Whether writing `out` could destroy a value of `input` before it is read. An algorithm that works `inPlace` reads
 * each index before it writes it, so it is safe where the two match element for element.
 */
export function clobbers(out: FloatArray | undefined, input: NumericArray, inPlace = false): boolean {
  if (!out) return false;
  const matched = input.byteOffset === out.byteOffset && input.byteLength === out.byteLength;
  return !(inPlace && matched && input.length === out.length) && mayOverlap(input, out);
}

/** `input`, or a copy of it if `out` {@link clobbers} it. */
export function clearOf(out: FloatArray | undefined, input: NumericArray, inPlace = false): NumericArray {
  if (!clobbers(out, input, inPlace)) return input;
  return isFloat32(input) ? new Float32Array(input) : new Float64Array(input);
}
