// A centred window cannot come near a jump, so the noise would stay on both sides of it. Jumps are therefore taken out
// before the ladder and put back after it. An error in a jump's height leaves a small one, which the ladder handles.
import { adaptiveEngines } from '../../backend/adaptive.js';
import { Scratch } from '../../backend/scratch.js';
import { copyValues } from '../../core/copies.js';
import type { NumericArray } from '../../core/samples.js';
import type { Settings } from '../options.js';
import { smoothRange } from '../signal.js';
import { densityOf } from '../statistics/noise-gain.js';
import { TILE_VALUES } from '../tiles.js';
import type { Noise } from './ladder.js';

export interface Jump {
  /** The first sample after it. */
  readonly index: number;
  readonly height: number;
}

/** A line through some samples on one side, in units of the noise. */
interface Side {
  /** Its value halfway to the other side, less the first sample after the jump, and that value's variance. */
  readonly level: number;
  readonly variance: number;
  readonly squares: number;
}

/** The samples on each side that decide whether there is a jump, and the most that measure it. */
const [SIDE, WIDEST_SIDE] = [16, 512];
/** In standard deviations of a sample: the least step from one to the next, and the least rise, which is 2.7 of its own. */
const [LEAST_STEP, LEAST_RISE] = [2, 8];
/** The least squared height, over its variance. Noise reaches it once in 100,000 samples. */
const LEAST_Z = 20;
/** The most that the two lines may leave of each sample, in variances. */
const MOST_SQUARES = 2;
/** A steep but smooth edge is no jump, so the lines must leave this many variances less than a polynomial of this degree. */
const [LEAST_GAIN, SMOOTH_DEGREE] = [3, 6];

/** The jumps of a signal, in order. */
export function findJumps(settings: Settings, y: NumericArray, { noise, correlation }: Noise): Jump[] {
  const { x } = settings;
  const unit = 1 / noise;
  const density = densityOf(correlation);

  /** The `count` samples after the jump before `index`, or with a `direction` of −1 those before it. */
  const sideOf = (index: number, direction: number, count: number): Side => {
    const first = direction > 0 ? index : index - count;
    const middle = x ? (x[index - 1] + x[index]) / 2 : index - 0.5;
    let us = 0;
    let vs = 0;
    let uus = 0;
    let uvs = 0;
    let vvs = 0;
    const base = y[direction > 0 ? index : index - 1];
    for (let i = first; i < first + count; i++) {
      const u = (x ? x[i] : i) - middle;
      const v = (y[i] - base) * unit;
      us += u;
      vs += v;
      uus += u * u;
      uvs += u * v;
      vvs += v * v;
    }
    const spread = uus - (us * us) / count;
    const slope = (uvs - (us * vs) / count) / spread;
    const level = (base - y[index]) / noise + (vs - slope * us) / count;
    return {
      level,
      variance: (density * uus) / (count * spread),
      squares: vvs - (vs * vs) / count - slope * slope * spread,
    };
  };
  const squaresAt = (index: number): number => sideOf(index, -1, SIDE).squares + sideOf(index, 1, SIDE).squares;

  const fitted = new Float64Array(2 * SIDE);
  const smoothSquaresAt = (index: number): number => {
    const own = y.subarray(index - SIDE, index + SIDE);
    const design = {
      window: 2 * SIDE,
      lag: SIDE,
      degree: SMOOTH_DEGREE,
      x: x?.subarray(index - SIDE, index + SIDE),
      remainders: undefined,
    };
    smoothRange({ ...settings, ...design }, own, 0, 2 * SIDE, fitted);
    return fitted.reduce((sum, value, i) => sum + ((own[i] - value) / noise) ** 2, 0);
  };

  const isJump = (index: number): boolean => {
    const before = sideOf(index, -1, SIDE);
    if (!(before.squares < MOST_SQUARES * 2 * SIDE)) return false;
    const after = sideOf(index, 1, SIDE);
    const squares = before.squares + after.squares;
    if (
      !(
        (after.level - before.level) ** 2 > LEAST_Z * (before.variance + after.variance) &&
        squares < MOST_SQUARES * 2 * SIDE
      )
    )
      return false;
    return (
      [-2, -1, 1, 2].every((k) => !(squaresAt(index + k) <= squares)) && smoothSquaresAt(index) > squares + LEAST_GAIN
    );
  };

  /** The level on one side, from the longest line within `room` that agrees with the shorter ones. */
  const levelOf = (index: number, direction: number, room: number): number => {
    let side = sideOf(index, direction, SIDE);
    for (let count = 2 * SIDE; count <= Math.min(room, WIDEST_SIDE); count *= 2) {
      const wider = sideOf(index, direction, count);
      if (
        !(
          (wider.level - side.level) ** 2 < 4 * (side.variance - wider.variance) &&
          wider.squares < count + 3 * Math.sqrt(2 * count * density)
        )
      )
        break;
      side = wider;
    }
    return side.level;
  };

  const indices = listLeaps(settings, y, LEAST_STEP * noise, LEAST_RISE * noise).filter(isJump);
  return indices.map((index, k) => ({
    index,
    height:
      noise *
      (levelOf(index, 1, (indices[k + 1] ?? y.length) - index) - levelOf(index, -1, index - (indices[k - 1] ?? 0))),
  }));
}

/** The samples that a jump may lie before, of those that have a side's worth on either hand. */
function listLeaps({ backend }: Settings, y: NumericArray, leastStep: number, leastRise: number): number[] {
  const scratch = new Scratch();
  const samples = scratch.doubles(TILE_VALUES + 2 * SIDE);
  const list = scratch.area(4 * TILE_VALUES);
  const indices: number[] = [];
  adaptiveEngines.borrow(backend, scratch, ({ kernels, heap }) => {
    for (let first = SIDE; first <= y.length - SIDE; first += TILE_VALUES) {
      const count = Math.min(TILE_VALUES, y.length - SIDE + 1 - first);
      copyValues(y, first - SIDE, count + 2 * SIDE - 1, heap.f64, samples.address / 8);
      const listed = kernels.listLeaps(samples.address + 8 * SIDE, count, leastStep, leastRise, list.address);
      for (let k = 0; k < listed; k++) indices.push(first + heap.i32[list.address / 4 + k]);
    }
  });
  return indices;
}
