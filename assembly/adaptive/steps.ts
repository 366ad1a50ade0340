// The loops that find a signal's jumps, take them out and put them back. Cost: one pass each.
import { JUMP_SUM } from '../../src/backend/adaptive-constants';
import { doubles } from '../smoothing/lanes';

/** How much a sum of JUMP_SUM samples exceeds the one `apart` samples before it. */
function rise(samples: usize, apart: i32): v128 {
  let sum = f64x2.splat(0);
  for (let k = 0; k < JUMP_SUM; k++, samples += 8)
    sum = f64x2.add(sum, f64x2.sub(v128.load(samples), v128.load(samples - doubles(apart))));
  return sum;
}

function stepAt(samples: usize): v128 {
  return f64x2.abs(f64x2.sub(v128.load(samples), v128.load(samples - 8)));
}

export function listLeaps(samples: usize, count: i32, leastStep: f64, leastRise: f64, list: usize): i32 {
  let listed = 0;
  for (let i = 0; i < count; i += 2, samples += 16) {
    const step = stepAt(samples);
    const others = f64x2.pmax(f64x2.pmax(stepAt(samples - 8), stepAt(samples + 8)), f64x2.splat(leastStep));
    const outer = f64x2.mul(inline.always(rise(samples + doubles(JUMP_SUM), 3 * JUMP_SUM)), f64x2.splat(1.0 / 3));
    const leap = f64x2.abs(f64x2.sub(inline.always(rise(samples, JUMP_SUM)), outer));
    const found = i64x2.bitmask(v128.and(f64x2.gt(step, others), f64x2.gt(leap, f64x2.splat(leastRise))));
    if (found & 1) store<i32>(list + 4 * listed++, i);
    if (found & 2 && i + 1 < count) store<i32>(list + 4 * listed++, i + 1);
  }
  return listed;
}

export function shift(values: usize, count: i32, offset: f64): void {
  for (const end = values + doubles(count); values < end; values += 8) store<f64>(values, load<f64>(values) + offset);
}
