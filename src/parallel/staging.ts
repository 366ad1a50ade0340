import { type FloatArray, isFloat32, type NumericArray } from '../core/samples.js';

/** Enough for the input and the result of a job on ten million doubles. */
const MAX_KEPT_BYTES = 2 ** 28;

interface Spare {
  deref(): ArrayBufferLike | undefined;
}

/** The least of the sizes that buffers come in to hold `bytes`. Each is a quarter more than the one before. */
function sizeClassOf(bytes: number): number {
  let size = 256;
  while (size < bytes) size = Math.ceil(1.25 * size);
  return size;
}

/**
 * Arrays that threads can see, which ordinary ones are copied through. Fresh pages are slow, so the latest buffers are
 * kept, up to a number of bytes. The others are reused until they are collected: engines do not count shared memory
 * towards a collection, so buffers that were simply dropped would pile up.
 */
export class Staging {
  /** By size. */
  private readonly spares = new Map<number, Spare[]>();
  /** The spares that cannot be collected, oldest first. */
  private readonly kept = new Set<ArrayBufferLike>();
  private keptBytes = 0;

  constructor(private readonly createBuffer: (bytes: number) => ArrayBufferLike) {}

  /** An array of junk, with the length and the precision of `like`. */
  acquire(like: NumericArray): FloatArray {
    const size = sizeClassOf(like.length * (isFloat32(like) ? 4 : 8));
    const spares = this.spares.get(size) ?? [];
    let buffer: ArrayBufferLike | undefined;
    while (!buffer && spares.length > 0) buffer = spares.pop()?.deref();
    buffer ??= this.createBuffer(size);
    this.letGo(buffer);
    return isFloat32(like) ? new Float32Array(buffer, 0, like.length) : new Float64Array(buffer, 0, like.length);
  }

  release(arrays: readonly FloatArray[]): void {
    const Weak = (globalThis as { WeakRef?: new (buffer: ArrayBufferLike) => Spare }).WeakRef;
    if (!Weak) return;
    for (const { buffer } of arrays) {
      const spares = this.spares.get(buffer.byteLength) ?? [];
      spares.push(new Weak(buffer));
      this.spares.set(buffer.byteLength, spares);
      if (buffer.byteLength > MAX_KEPT_BYTES) continue;
      this.kept.add(buffer);
      this.keptBytes += buffer.byteLength;
    }
    for (const oldest of this.kept) {
      if (this.keptBytes <= MAX_KEPT_BYTES) break;
      this.letGo(oldest);
    }
  }

  clear(): void {
    this.spares.clear();
    this.kept.clear();
    this.keptBytes = 0;
  }

  private letGo(buffer: ArrayBufferLike): void {
    if (this.kept.delete(buffer)) this.keptBytes -= buffer.byteLength;
  }
}
