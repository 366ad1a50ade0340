import { Check } from './check.js';
import { isPositions, type Positions, positionFrom, readAxis } from './positions.js';

/** How far a value may lie from its place, in steps. Axes printed to few digits stay within it; a lost row does not. */
const TOLERANCE = 0.25;

/** The first index from `from` on where `size` is greatest. */
function indexOfGreatest(from: number, length: number, size: (index: number) => number): number {
  let best = from;
  let greatest = size(from);
  for (let i = from + 1; i < length; i++) {
    const candidate = size(i);
    if (candidate > greatest) {
      best = i;
      greatest = candidate;
    }
  }
  return best;
}

/**
 * The signed spacing of an evenly spaced axis, to pass as `step`. It is taken from the first and last values, so
 * rounding in the others does not matter. For `Date`s it is in milliseconds.
 *
 * @example
 * stepOf([4000, 3999.5, 3999, 3998.5]); // -0.5
 *
 * @throws TypeError unless `x` is an array of numbers, `Date`s or BigInts.
 * @throws RangeError, naming the index, if a value is missing, infinite, or more than a quarter step off the line from
 * the first to the last; also if there are fewer than two values, or the ends are equal.
 */
export function stepOf(x: Positions): number {
  const check = new Check('stepOf');
  isPositions(check, 'x', x);
  const { x: axis, origin } = readAxis(check, 'x', x);
  const last = axis.length - 1;
  const given = (position: number) => positionFrom(origin, position);
  if (last < 1) check.range(`x must hold at least 2 values to have a step, got ${axis.length}`);
  let missing = 0;
  while (missing <= last && Number.isFinite(axis[missing])) missing++;
  if (missing <= last) check.range(`x[${missing}] must be a finite number, got ${axis[missing]}`);
  check.done();

  const step = (axis[last] - axis[0]) / last;
  if (step === 0 || !Number.isFinite(step)) {
    check.range(
      `x must rise or fall by a finite step, but x[0] is ${given(axis[0])} and x[${last}] is ${given(axis[last])}`,
    );
  }
  check.done();

  const offset = (i: number): number => Math.abs((axis[i] - axis[0]) / step - i);
  const worst = indexOfGreatest(0, axis.length, offset);
  if (offset(worst) > TOLERANCE) {
    const jump = indexOfGreatest(1, axis.length, (i) => Math.abs(axis[i] - axis[i - 1] - step));
    check.range(
      `x is uneven at index ${worst}: ${given(axis[worst])} is more than a quarter step from ${given(axis[0] + worst * step)}, ` +
        `and the spacing is furthest from its mean of ${step} between x[${jump - 1}] and x[${jump}]: ` +
        'pass the axis itself as the option x, or resample the data',
    );
  }
  check.done();
  return step;
}
