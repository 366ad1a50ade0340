import { type Check, show } from './check.js';

/** The arrays that results come in. */
export type FloatArray = Float32Array | Float64Array;

/** Any typed array of numbers. */
export type NumericArray =
  FloatArray | Int8Array | Int16Array | Int32Array | Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array;

/** Evenly spaced samples. In a plain array, `null` and `undefined` mean a missing sample, as NaN does. */
export type Samples = NumericArray | readonly (number | null | undefined)[];

/** The array that samples of type `T` give: `Float32Array` for `Float32Array`, otherwise `Float64Array`. */
export type ResultOf<T> = T extends Float32Array ? Owned<Float32Array> : Owned<Float64Array>;

/** An array on a plain `ArrayBuffer`, as `new` gives and web APIs want. Spelled so that TypeScript before 5.7 reads it. */
export type Owned<T extends FloatArray> = ReturnType<T['slice']>;

/** An `out` for samples of type `T`. Unlike a new result, it may lie in shared memory. */
export type OutFor<T> = T extends Float32Array ? Float32Array : Float64Array;

/** The getter behind every typed array's `Symbol.toStringTag`. It gives `undefined` for anything else. */
const classNameOf = /* @__PURE__ */ (() =>
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Int8Array.prototype), Symbol.toStringTag)?.get)() as (
  this: unknown,
) => string | undefined;

/** The class name of a typed array from any realm; `instanceof` only knows this one. */
const kindOf = (value: unknown): string | undefined => classNameOf.call(value);

export const isFloat32 = (value: unknown): value is Float32Array => kindOf(value) === 'Float32Array';
export const isFloat64 = (value: unknown): value is Float64Array => kindOf(value) === 'Float64Array';

export function isNumericArray(value: unknown): value is NumericArray {
  const kind = kindOf(value);
  return kind !== undefined && kind !== 'BigInt64Array' && kind !== 'BigUint64Array';
}

/** What was given in place of an array, and how to make one of it if it is an iterable, such as an Arrow vector. */
export function showWithAdvice(value: unknown): string {
  const isIterable = typeof value === 'object' && value !== null && Symbol.iterator in value;
  if (!isIterable || Array.isArray(value) || isNumericArray(value)) return show(value);
  return `${show(value)}: convert it with Array.from${kindOf(value) ? '(values, Number)' : ''}`;
}

/** Whether `value` is a plain or typed array; notes the problem if not. Looks at no element. */
export function isSamples(check: Check, name: string, value: unknown): value is Samples {
  if (isNumericArray(value) || Array.isArray(value)) return true;
  check.type(`${name} must be an array or a typed array of numbers, got ${showWithAdvice(value)}`);
  return false;
}

/** Element `index` of a plain array, as a number. */
export function readSample(check: Check, name: string, samples: ArrayLike<unknown>, index: number): number {
  const sample = samples[index] ?? Number.NaN;
  if (typeof sample === 'number') return sample;
  check.type(`${name}[${index}] must be a number, or null if it is missing, got ${show(sample)}`);
  check.done();
  return Number.NaN;
}

type ViewClass = new (buffer: ArrayBufferLike, offset: number, length: number) => NumericArray;

/**
 * The same memory as an array of this realm's own class. A subclass's `subarray`, `slice` and `map` call its
 * constructor, which may mean anything by their arguments, so no caller's array goes further without passing here.
 */
export function builtIn<T extends NumericArray>(array: T): T {
  if (array.constructor === Float64Array || array.constructor === Float32Array) return array;
  const Class = (globalThis as unknown as Record<string, ViewClass>)[array[Symbol.toStringTag]];
  return array.constructor === Class ? array : (new Class(array.buffer, array.byteOffset, array.length) as T);
}

/**
 * Samples as a typed array: the caller's own memory if it is one, otherwise a checked copy. It first throws whatever
 * has been noted, so call it after the other checks, which need only {@link isSamples} and the length.
 */
export function readSamples(check: Check, name: string, value: unknown): NumericArray {
  check.done();
  isSamples(check, name, value);
  check.done();
  if (!Array.isArray(value)) return builtIn(value as NumericArray);
  const copy = new Float64Array(value.length);
  copySamples(check, name, value, copy, 0);
  return copy;
}

/** Copies samples to `to` from index `at` on, and throws at an element that is not a sample. */
export function copySamples(check: Check, name: string, samples: Samples, to: FloatArray, at: number): void {
  if (isNumericArray(samples)) to.set(samples, at);
  else {
    for (let i = 0; i < samples.length; i++) {
      const sample = samples[i];
      to[at + i] = typeof sample === 'number' ? sample : readSample(check, name, samples, i);
    }
  }
}

/** A new array of the type that results of `samples` have. */
export function resultFor(samples: unknown, length: number): FloatArray {
  return isFloat32(samples) ? new Float32Array(length) : new Float64Array(length);
}

/**
 * An optional `out`, which must have the type that results of `samples` have, and this length unless it is NaN. What
 * comes back is for writing: return the caller's own object, which may be of a subclass.
 */
export function readOut(
  check: Check,
  name: string,
  out: unknown,
  samples: unknown,
  length: number,
): FloatArray | undefined {
  if (out === undefined) return undefined;
  const kind = isFloat32(samples) ? 'Float32Array' : 'Float64Array';
  if (kindOf(out) !== kind) {
    check.type(`${name} must be a ${kind} for these samples, got ${show(out)}`);
    return undefined;
  }
  const array = builtIn(out as FloatArray);
  if (length >= 0 && array.length !== length) check.range(`${name} must have length ${length}, got ${array.length}`);
  return array;
}
