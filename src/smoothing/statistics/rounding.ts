// A coarse sensor follows a slow signal in stairs. Its error is a sawtooth, which passes for signal in any window
// shorter than a stair, unless there is noise enough to blur it.
import type { NumericArray } from '../../core/samples.js';
import { MOST_DIFFERENCES, placeOf } from './differences.js';
import { correlationOf } from './noise-gain.js';

export interface Rounding {
  /** The height of a stair, in the given unit. */
  readonly quantum: number;
  /** The samples in which half of them reach another stair. */
  readonly halfStair: number;
  /** The share of the sawtooth's power that noise has not blurred. */
  readonly sharpness: number;
}

/** If more neighbours than this differ, the rounding is fine enough to be ignored. */
const MOST_CHANGES = 0.7;
/** Noise of σ quanta makes 1.13σ of the samples flicker, and leaves exp(−4π²σ²) of the sawtooth's power. */
const FLICKER_THAT_BLURS = 0.145;
/** A change of less than this many quanta is one stair. */
const ONE_STAIR = 1.25;

/** The share of the samples that differ from the one `lag` later, of pairs spread over the signal that touch no gap. */
function shareChanged(y: NumericArray, unit: number, lag: number): number {
  const places = Math.max(0, y.length - lag);
  const pairs = Math.min(places, MOST_DIFFERENCES);
  const stride = places / pairs;
  let changed = 0;
  let present = 0;
  for (let k = 0; k < pairs; k++) {
    const first = placeOf(k, stride);
    const change = y[first + lag] - y[first];
    if (Number.isNaN(change)) continue;
    present++;
    changed += +((change / unit) ** 2 > 0);
  }
  return changed / present;
}

/**
 * The rounding of samples, in the given `unit`, if it is coarse. With `jumps`, larger changes are allowed
 * among the stairs, the first few thousand decide, and the unit may be any.
 * Without, it must be half the range.
 */
export function roundingOf(y: NumericArray, unit: number, jumps = false): Rounding | undefined {
  if (!(shareChanged(y, unit, 1) < MOST_CHANGES)) return undefined;
  let [quantum, changes, stairs, reversals, squares] = [Infinity, 0, 0, 0, 0];
  // The sum of the changes, and the least and the most that this has been.
  let [level, lowest, highest] = [0, 0, 0];
  let i = 1;
  for (let last = 0; i < y.length && !(jumps && changes === MOST_DIFFERENCES); i++) {
    const change = (y[i] - y[i - 1]) / unit;
    if (!change) continue;
    const size = Math.abs(change);
    if (ONE_STAIR * size < quantum) stairs = level = lowest = highest = 0;
    if (size < quantum) quantum = size;
    // A ramp is no flight of stairs.
    if (size < ONE_STAIR * quantum && !((y[i - 1] - y[i - 2]) / change > 0)) stairs++;
    if (size < Infinity) level += change;
    if (level < lowest) lowest = level;
    if (level > highest) highest = level;
    changes++;
    reversals += Number(change * last < 0);
    squares += change * change;
    last = change;
  }
  // Two levels, a few jumps, or jumps of many sizes, are a signal that is made of steps.
  const isSignal = jumps
    ? highest - lowest < ONE_STAIR * quantum || stairs < Math.max(8, changes / 20)
    : quantum > 1.01 || changes < 4 || squares > 2 * changes * quantum ** 2;
  if (isSignal) return undefined;

  let halfStair = 1;
  while (halfStair < y.length / 8 && shareChanged(y, unit, halfStair) <= 0.5) halfStair = Math.ceil(1.3 * halfStair);
  return { quantum, halfStair, sharpness: Math.exp(-((reversals / i / FLICKER_THAT_BLURS) ** 2)) };
}

/**
 * The correlation that lets a window grow past the stairs, given the `density` measured at low frequencies. A sharp
 * sawtooth measures as very dense, yet has no power below its own frequency, so there the length of a stair decides.
 */
export function correlationWith({ halfStair, sharpness }: Rounding, density: number): number {
  const sawtooth = 1 + (sharpness * halfStair) / 2;
  return correlationOf(sawtooth * Math.max(1, density / sawtooth) ** (1 - sharpness));
}
