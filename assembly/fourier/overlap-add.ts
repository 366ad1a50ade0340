// The least-squares inverse of short-time transforms (Griffin and Lim, 1984): y[i] = Σ w[j]·x_r[j] / Σ w[j]², over the
// frames x_r that hold sample i at j = i − r·hop. The job is laid out as src/backend/segment-job.ts says, with the plan
// of an inverse real transform. A frame costs that transform and one trip over its samples.
import { ABSENT } from '../../src/backend/fourier-steps';
import {
  JOB_GAIN,
  JOB_HOP,
  JOB_OUTPUT,
  JOB_PLAN,
  JOB_SCRATCH,
  JOB_SEGMENT,
  JOB_TAPER,
} from '../../src/backend/segment-job';
import { rowBytes } from './segments';
import { transform } from './transform';
import { add, mul } from './vector';

export function addFrames<T>(job: usize, re: usize, im: usize, count: usize, sums: usize, weights: usize): void {
  const bytes = rowBytes<T>(job);
  const hop = load<usize>(job, JOB_HOP) * sizeof<T>();
  const end = load<usize>(job, JOB_SEGMENT) * sizeof<T>();
  const plan = load<usize>(job, JOB_PLAN);
  const scratch = load<usize>(job, JOB_SCRATCH);
  const taper = load<usize>(job, JOB_TAPER);
  const frame = load<usize>(job, JOB_OUTPUT);
  for (let row: usize = 0; row < count * bytes; row += bytes, sums += hop, weights += hop) {
    transform(plan, scratch, 1, re + row, im + row, 0, frame, ABSENT, 0, load<f64>(job, JOB_GAIN));
    let at: usize = 0;
    for (; at + 16 <= end; at += 16) {
      const w = v128.load(taper + at);
      v128.store(sums + at, add<T>(v128.load(sums + at), mul<T>(w, v128.load(frame + at))));
      v128.store(weights + at, add<T>(v128.load(weights + at), mul<T>(w, w)));
    }
    for (; at < end; at += sizeof<T>()) {
      const w = v128.load_splat<T>(taper + at);
      v128.store_lane<T>(
        sums + at,
        add<T>(v128.load_splat<T>(sums + at), mul<T>(w, v128.load_splat<T>(frame + at))),
        0,
      );
      v128.store_lane<T>(weights + at, add<T>(v128.load_splat<T>(weights + at), mul<T>(w, w)), 0);
    }
  }
}

export function divideEach<T>(values: usize, divisors: usize, count: usize): void {
  const end = count * sizeof<T>();
  let at: usize = 0;
  for (; at + 16 <= end; at += 16)
    v128.store(values + at, v128.div<T>(v128.load(values + at), v128.load(divisors + at)));
  for (; at < end; at += sizeof<T>()) {
    v128.store_lane<T>(values + at, v128.div<T>(v128.load_splat<T>(values + at), v128.load_splat<T>(divisors + at)), 0);
  }
}
