import { type Check, show } from '../../core/check.js';
import type { NumericArray } from '../../core/samples.js';

/** How a sample is stored in a stream of bytes, least significant byte first. */
export type SampleFormat = 'int16' | 'int32' | 'float32' | 'float64';

export const FORMATS: readonly SampleFormat[] = ['int16', 'int32', 'float32', 'float64'];

const ARRAYS = { int16: Int16Array, int32: Int32Array, float32: Float32Array, float64: Float64Array };

function bytesOf(check: Check, chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (!/ArrayBuffer]$/.test(Object.prototype.toString.call(chunk))) {
    check.type(`with decode, a chunk must be bytes such as a Uint8Array, got ${show(chunk)}`);
  }
  check.done();
  return new Uint8Array(chunk as ArrayBuffer);
}

/** Turns chunks of bytes, cut anywhere, into samples. */
export class Decoder {
  /** The start of a sample that the last chunk cut. */
  private rest = new Uint8Array(0);

  constructor(private readonly format: SampleFormat) {}

  take(check: Check, chunk: unknown): NumericArray {
    const Values = ARRAYS[this.format];
    const size = Values.BYTES_PER_ELEMENT;
    const given = bytesOf(check, chunk);
    const bytes = new Uint8Array(this.rest.length + given.length);
    bytes.set(this.rest);
    bytes.set(given, this.rest.length);
    const count = Math.floor(bytes.length / size);
    this.rest = bytes.slice(count * size);
    const bigEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
    for (let i = 0; bigEndian && i < count; i++) bytes.subarray(i * size, (i + 1) * size).reverse();
    return new Values(bytes.buffer, 0, count);
  }

  finish(check: Check): void {
    const { length } = this.rest;
    if (length > 0)
      check.range(
        `the stream ends ${length} bytes into a sample: it is cut short, or decode '${this.format}' is not its format`,
      );
    check.done();
  }
}
