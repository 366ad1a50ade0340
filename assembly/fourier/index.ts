// The kernels that src/backend/fourier-kernels.ts describes.
import { PLAN_WIDTH } from '../../src/backend/fourier-steps';
import { JOB_PLAN } from '../../src/backend/segment-job';
import { copyBlock, transposeBlock } from './blocks';
import { largestExponent, NOT_FINITE } from './detrend';
import { addFrames, divideEach } from './overlap-add';
import { storeEach, storeEachBins } from './segments';

export { correlate, fold } from './correlate';
export { addSegments, storeSum } from './segments';
export { transform } from './transform';

export function copy(
  width: i32,
  rows: usize,
  columns: usize,
  from: usize,
  pitch: usize,
  to: usize,
  toPitch: usize,
): void {
  if (width === 4) copyBlock<f32>(rows, columns, from, pitch, to, toPitch);
  else copyBlock<f64>(rows, columns, from, pitch, to, toPitch);
}

export function transpose(
  width: i32,
  rows: usize,
  columns: usize,
  from: usize,
  pitch: usize,
  to: usize,
  toPitch: usize,
): void {
  if (width === 4) transposeBlock<f32>(rows, columns, from, pitch, to, toPitch);
  else transposeBlock<f64>(rows, columns, from, pitch, to, toPitch);
}

export function areFinite(width: i32, values: usize, count: usize): bool {
  return (width === 4 ? largestExponent<f32>(values, count) : largestExponent<f64>(values, count)) !== NOT_FINITE;
}

function isSingle(job: usize): bool {
  return load<i32>(load<usize>(job, JOB_PLAN), PLAN_WIDTH) === 4;
}

export function storeSegments(job: usize, samples: usize, count: usize, to: usize): void {
  if (isSingle(job)) storeEach<f32>(job, samples, count, to);
  else storeEach<f64>(job, samples, count, to);
}

export function storeBins(job: usize, samples: usize, count: usize, re: usize, im: usize): void {
  if (isSingle(job)) storeEachBins<f32>(job, samples, count, re, im);
  else storeEachBins<f64>(job, samples, count, re, im);
}

export function overlapAdd(job: usize, re: usize, im: usize, count: usize, sums: usize, weights: usize): void {
  if (isSingle(job)) addFrames<f32>(job, re, im, count, sums, weights);
  else addFrames<f64>(job, re, im, count, sums, weights);
}

export function divide(width: i32, values: usize, divisors: usize, count: usize): void {
  if (width === 4) divideEach<f32>(values, divisors, count);
  else divideEach<f64>(values, divisors, count);
}
