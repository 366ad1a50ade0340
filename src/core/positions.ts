// Positions on an axis, which may be numbers, dates or BigInts.
import { type Check, show } from './check.js';
import { isSamples, type NumericArray, readSamples, type Samples } from './samples.js';

/** Positions: numbers, `Date`s, which count in milliseconds, or BigInts, whose differences are taken exactly. */
export type Positions = Samples | readonly Date[] | readonly bigint[] | BigInt64Array | BigUint64Array;

/** Positions as doubles, measured from an `origin` that is 0 unless they were BigInts. */
export interface Axis {
  readonly x: NumericArray;
  readonly origin: bigint | undefined;
  /** What rounding took from each BigInt, where any lies over 2⁵³ from the origin. */
  readonly remainders: Float64Array | undefined;
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** Whether `value` is an array that could hold positions; notes the problem if not. Looks at no element. */
export function isPositions(check: Check, name: string, value: unknown): value is Positions {
  return (ArrayBuffer.isView(value) && tagOf(value).startsWith('Big')) || isSamples(check, name, value);
}

/** Position `index` as a number. With an `origin` it must be a BigInt, and without one it must not. */
export function readPosition(check: Check, name: string, values: Positions, index: number, origin?: bigint): number {
  const value: unknown = values[index] ?? Number.NaN;
  if (typeof value === 'bigint' && origin !== undefined) return Number(value - origin);
  if (typeof value === 'number' && origin === undefined) return value;
  if (tagOf(value) !== 'Date' || origin !== undefined) {
    check.type(
      `${name}[${index}] must be ${origin === undefined ? 'a number or a Date' : 'a BigInt'}, as the other positions are, got ${show(value)}`,
    );
  } else if (Number.isNaN(Number(value)))
    check.range(`${name}[${index}] is an invalid Date: mend it, or leave its sample out`);
  check.done();
  return Number(value);
}

/** The origin to measure BigInts from, if position `index` is one. */
export function originAt(values: Positions, index: number): bigint | undefined {
  const value = values[index];
  return typeof value === 'bigint' ? value : undefined;
}

/** Positions `first … end − 1`, which are the caller's own memory if that holds numbers. It first throws whatever has been noted. */
export function readAxis(
  check: Check,
  name: string,
  values: Positions,
  origin = originAt(values, 0),
  first = 0,
  end = values.length,
): Axis {
  check.done();
  if (!Array.isArray(values) && origin === undefined && originAt(values, 0) === undefined && values.length > 0) {
    return { x: readSamples(check, name, values).subarray(first, end), origin, remainders: undefined };
  }
  const x = new Float64Array(end - first);
  let remainders: Float64Array | undefined;
  for (let i = 0; i < x.length; i++) {
    x[i] = readPosition(check, name, values, first + i, origin);
    if (origin === undefined || !(Math.abs(x[i]) > Number.MAX_SAFE_INTEGER && Number.isFinite(x[i]))) continue;
    remainders ??= new Float64Array(x.length);
    remainders[i] = Number((values[first + i] as bigint) - origin - BigInt(x[i]));
  }
  return { x, origin, remainders };
}

/** The number nearest to the position that lies `offset` from the `origin`. */
export function positionFrom(origin: bigint | undefined, offset: number): number {
  if (origin === undefined) return offset;
  const rounded = Number(origin);
  return rounded + (offset + (Number.isFinite(rounded) ? Number(origin - BigInt(rounded)) : 0));
}

/** Position `to` less position `from`. */
export function difference(x: NumericArray, remainders: NumericArray | undefined, from: number, to: number): number {
  return x[to] - x[from] + (remainders ? remainders[to] - remainders[from] : 0);
}

/** Notes positions that are not finite, or that turn back. Messages count them from `first`. */
export function checkPositions(check: Check, { x, remainders }: Omit<Axis, 'origin'>, first = 0): void {
  const last = x.length - 1;
  const sign = difference(x, remainders, 0, last) >= 0 ? 1 : -1;
  let sound = 1;
  while (sound <= last && sign * difference(x, remainders, sound - 1, sound) >= 0) sound++;
  if (last < 0 || (sound > last && Number.isFinite(x[last] - x[0]))) return;

  const bad = x.findIndex((value: number) => !Number.isFinite(value));
  // The ends may be what is wrong, so the direction to name is that of the first step.
  const rises = x[x.findIndex((value: number) => value !== x[0])] > x[0];
  const turn = x.findIndex((_: number, i: number) => (rises ? 1 : -1) * difference(x, remainders, i - 1, i) < 0);
  if (bad >= 0) check.finite(`x[${first + bad}]`, x[bad]);
  else if (turn < 0) check.range(`x must span a finite distance, but goes from ${x[0]} to ${x[last]}: use other units`);
  else
    check.range(
      `x must only ${rises ? 'rise' : 'fall'}, but x[${first + turn}] is ${x[turn]} after ${x[turn - 1]}: sort the samples by position`,
    );
}
