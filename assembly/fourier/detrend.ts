// The first half of a segment's pipeline: its size, its trend and its taper. Two or three trips over its samples.
//
// The hot loops test at their end. V8 moves what only a loop uses into it, unless the loop is sure to run.
import { JOB_INPUT, JOB_SEGMENT, JOB_SIZE, JOB_TAPER, JOB_TREND } from '../../src/backend/segment-job';
import { add, mul, splat, sub } from './vector';

/** The exponent of NaN and of the infinities. */
export const NOT_FINITE = 1024;
/** Sums are moved to a double after this many bytes, so that a long segment in single precision loses nothing. */
const BLOCK_BYTES: usize = 4096;

/** The binary exponent of the largest of `count` values. Without their signs, their upper words order as they do. */
export function largestExponent<T>(values: usize, count: usize): i32 {
  const end = values + count * sizeof<T>();
  const mask = sizeof<T>() === 4 ? i32x4.splat(0x7f800000) : i64x2.splat(0x7ff0000000000000);
  let largest = i32x4.splat(0);
  let at = values;
  if (at + 64 <= end) {
    do {
      const low = i32x4.max_s(v128.and(v128.load(at), mask), v128.and(v128.load(at, 16), mask));
      const high = i32x4.max_s(v128.and(v128.load(at, 32), mask), v128.and(v128.load(at, 48), mask));
      largest = i32x4.max_s(largest, i32x4.max_s(low, high));
      at += 64;
    } while (at + 64 <= end);
  }
  for (; at < end; at += sizeof<T>()) largest = i32x4.max_s(largest, v128.and(v128.load_splat<T>(at), mask));
  largest = i32x4.max_s(largest, v128.shuffle<i32>(largest, largest, 2, 3, 0, 1));
  const word = max(i32x4.extract_lane(largest, 0), i32x4.extract_lane(largest, 1));
  if (sizeof<T>() === 8) return (word >> 20) - 1023;
  return word === 0x7f800000 ? NOT_FINITE : (word >> 23) - 127;
}

function sumLanes<T>(a: v128): f64 {
  const low = (v128.extract_lane<T>(a, 0) as f64) + (v128.extract_lane<T>(a, 1) as f64);
  return sizeof<T>() === 8 ? low : low + (f32x4.extract_lane(a, 2) as f64) + (f32x4.extract_lane(a, 3) as f64);
}

/** `first`, `first + 1` … in the lanes. */
function ramp<T>(first: f64): v128 {
  return add<T>(splat<T>(first), sizeof<T>() === 4 ? f32x4(0, 1, 2, 3) : f64x2(0, 1));
}

/** Writes the job's input: the segment at `samples` times `factor`, less its trend, tapered and padded. */
export function prepareSegment<T>(job: usize, samples: usize, factor: f64): void {
  const linear = load<i32>(job, JOB_TREND) === 2;
  const count = load<u32>(job, JOB_SEGMENT) as f64;
  const end = load<usize>(job, JOB_SEGMENT) * sizeof<T>();
  const middle = (count - 1) / 2;
  const factors = splat<T>(factor);
  const lanes = splat<T>(16 / sizeof<T>());
  // Measuring from the first sample keeps a large offset out of the sums.
  let origin = 0.0;
  let total = 0.0;
  let moment = 0.0;
  if (load<i32>(job, JOB_TREND) > 0) {
    origin = (load<T>(samples) as f64) * factor;
    const origins = splat<T>(origin);
    let times = ramp<T>(-middle);
    let at: usize = 0;
    while (at + 64 <= end) {
      let totals = splat<T>(0);
      let moments = totals;
      const last = min(end - 64, at + BLOCK_BYTES);
      do {
        const from = samples + at;
        const a = sub<T>(mul<T>(v128.load(from), factors), origins);
        const b = sub<T>(mul<T>(v128.load(from, 16), factors), origins);
        const c = sub<T>(mul<T>(v128.load(from, 32), factors), origins);
        const d = sub<T>(mul<T>(v128.load(from, 48), factors), origins);
        const upper = add<T>(c, d);
        const all = add<T>(add<T>(a, b), upper);
        totals = add<T>(totals, all);
        if (linear) {
          // b, c and d lie one, two and three vectors after a.
          const later = add<T>(add<T>(b, d), add<T>(upper, upper));
          moments = add<T>(moments, add<T>(mul<T>(all, times), mul<T>(later, lanes)));
          times = add<T>(times, splat<T>(64 / sizeof<T>()));
        }
        at += 64;
      } while (at <= last);
      total += sumLanes<T>(totals);
      if (linear) moment += sumLanes<T>(moments);
    }
    for (; at < end; at += sizeof<T>()) {
      const value = (load<T>(samples + at) as f64) * factor - origin;
      total += value;
      if (linear) moment += value * (((at / sizeof<T>()) as f64) - middle);
    }
  }

  // The mean is taken off in two parts, as one value of T cannot hold it.
  const mean = (origin + total / count) as T as f64;
  const means = splat<T>(mean);
  const rests = splat<T>(origin - mean + total / count);
  const slopes = splat<T>(count > 1 ? (12 * moment) / (count * (count * count - 1)) : 0);
  const taper = load<usize>(job, JOB_TAPER);
  const to = load<usize>(job, JOB_INPUT);
  // The plan's buffers are whole cache lines, so these loops may run on to the end of one.
  let at: usize = 0;
  if (linear) {
    let times = ramp<T>(-middle);
    do {
      const values = sub<T>(sub<T>(mul<T>(v128.load(samples + at), factors), means), rests);
      v128.store(to + at, mul<T>(sub<T>(values, mul<T>(slopes, times)), v128.load(taper + at)));
      times = add<T>(times, lanes);
      at += 16;
    } while (at < end);
  } else {
    do {
      const a = sub<T>(sub<T>(mul<T>(v128.load(samples + at), factors), means), rests);
      const b = sub<T>(sub<T>(mul<T>(v128.load(samples + at, 16), factors), means), rests);
      const c = sub<T>(sub<T>(mul<T>(v128.load(samples + at, 32), factors), means), rests);
      const d = sub<T>(sub<T>(mul<T>(v128.load(samples + at, 48), factors), means), rests);
      v128.store(to + at, mul<T>(a, v128.load(taper + at)));
      v128.store(to + at, mul<T>(b, v128.load(taper + at, 16)), 16);
      v128.store(to + at, mul<T>(c, v128.load(taper + at, 32)), 32);
      v128.store(to + at, mul<T>(d, v128.load(taper + at, 48)), 48);
      at += 64;
    } while (at < end);
  }
  const padding = load<usize>(job, JOB_SIZE) * sizeof<T>() - end;
  if (padding > 0) memory.fill(to + end, 0, padding);
}
