// Where the samples of a signal with peaks lie.
import type { Check } from '../core/check.js';
import {
  checkPositions,
  difference,
  isPositions,
  type Axis as Listed,
  type Positions,
  positionFrom,
  readAxis,
} from '../core/positions.js';
import type { NumericArray } from '../core/samples.js';

export interface AxisOptions {
  /** The position of each sample, rising or falling, in place of `step` and `start`. `Date`s count in milliseconds. */
  x?: Positions;
  /** Spacing of the samples, negative for a descending axis. Default 1. */
  step?: number;
  /** The position of the first sample. Default 0. */
  start?: number;
}

/** The positions of the samples. */
export interface Axis {
  /** The positions, if they are listed. */
  readonly x?: NumericArray;
  /** The position that lies `shift` past a sample. */
  at(index: number, shift: number): number;
  /** The signed distance from one index to another, which loses nothing to an offset. */
  span(from: number, to: number): number;
}

function evenAxis(start: number, step: number): Axis {
  return { at: (index, shift) => start + index * step + shift, span: (from, to) => (to - from) * step };
}

function listedAxis({ x, origin, remainders }: Listed): Axis {
  const between = (from: number, to: number) => difference(x, remainders, from, to);
  const past = (index: number, whole: number) => (index > whole ? (index - whole) * between(whole, whole + 1) : 0);
  const span = (from: number, to: number) => {
    const [first, last] = [Math.floor(from), Math.floor(to)];
    return between(first, last) + (past(to, last) - past(from, first));
  };
  return { x, at: (index, shift) => positionFrom(origin, x[index] + shift), span };
}

export function axisOf(check: Check, { x, step, start }: AxisOptions, length: number): Axis {
  if (x === undefined) return evenAxis(check.finite('start', start, 0), check.step('step', step));
  if (step !== undefined || start !== undefined) check.range('x gives the positions, so leave out step and start');
  if (isPositions(check, 'x', x) && length >= 0 && x.length !== length) {
    check.range(`x must have the length of y, ${length}, got ${x.length}`);
  }
  check.done();
  const positions = readAxis(check, 'x', x);
  checkPositions(check, positions);
  return listedAxis(positions);
}
