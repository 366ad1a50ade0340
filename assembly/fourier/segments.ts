// The pipeline of spectra, for the job that src/backend/segment-job.ts lays out: detrend, taper, transform, magnitude,
// then sum or store. Each segment is scaled by a power of two near its largest sample, so that its sums and squares
// neither overflow nor vanish. Rows are written in whole vectors, so each runs over by less than one.
import {
  ABSENT,
  HEADER_BYTES,
  PLAN_PITCH,
  PLAN_STEPS,
  POSTPROCESS,
  STEP_BYTES,
  STEP_KIND,
  STEP_TABLE,
} from '../../src/backend/fourier-steps';
import {
  JOB_AMPLITUDE,
  JOB_DECIBELS,
  JOB_EXPONENT,
  JOB_GAIN,
  JOB_GAIN_EXPONENT,
  JOB_HOP,
  JOB_INPUT,
  JOB_OUTPUT,
  JOB_PLAN,
  JOB_SCRATCH,
  JOB_SEGMENT,
  JOB_SIZE,
  JOB_SQUARES,
  MAX_EXPONENT_32,
  MAX_EXPONENT_64,
  MIN_EXPONENT_32,
  MIN_EXPONENT_64,
} from '../../src/backend/segment-job';
import { largestExponent, NOT_FINITE, prepareSegment } from './detrend';
import { AMPLITUDE, DECIBELS, POWER, squaresOf, valuesOf } from './magnitudes';
import { combine } from './real';
import { runPlan, transform } from './transform';
import { add, mul, splat, sub, zipLow } from './vector';

/** 2^exponent, or the nearest normal double. */
function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>((min(max(exponent + 1023, 1), 2046) as i64) << 52);
}

export function rowBytes<T>(job: usize): usize {
  return ((load<usize>(job, JOB_SIZE) >> 1) + 1) * sizeof<T>();
}

/** Where the imaginary parts of the bins lie. The real ones are at the job's output. */
function imaginaryOf(job: usize): usize {
  return load<usize>(job, JOB_OUTPUT) + load<usize>(load<usize>(job, JOB_PLAN), PLAN_PITCH);
}

/** Finds the bins of a segment over 2^exponent, but for the last `unfinished` steps. */
function transformSegment<T>(job: usize, samples: usize, exponent: i32, unfinished: usize): void {
  prepareSegment<T>(job, samples, powerOfTwo(-exponent));
  const plan = load<usize>(job, JOB_PLAN);
  const input = load<usize>(job, JOB_INPUT);
  const re = load<usize>(job, JOB_OUTPUT);
  inline.always(
    runPlan<T>(plan, load<usize>(job, JOB_SCRATCH), input, ABSENT, re, imaginaryOf(job), splat<T>(1), unfinished),
  );
  store<i32>(job, exponent, JOB_EXPONENT);
}

function lastStep(job: usize): usize {
  const plan = load<usize>(job, JOB_PLAN);
  return plan + HEADER_BYTES + (load<usize>(plan, PLAN_STEPS) - 1) * STEP_BYTES;
}

// What a row is made from.
const SUMS = 0;
const BINS = 1;
/** The input of the plan's post-processing. Square roots are slow, and that step's arithmetic runs beside them. */
const HALF_TRANSFORM = 2;

function squaresAt<T>(source: i32, re: usize, im: usize): v128 {
  return source === SUMS ? v128.load(re) : squaresOf<T>(v128.load(re), v128.load(im));
}

/** Writes a row of the result. `source` and `scale` are constants once this is inlined. */
function scaleRow<T>(source: i32, scale: i32, job: usize, to: usize): void {
  const pitch = load<usize>(load<usize>(job, JOB_PLAN), PLAN_PITCH);
  let re = load<usize>(job, JOB_OUTPUT);
  if (source === SUMS) re = load<usize>(job, JOB_SQUARES);
  else if (source === HALF_TRANSFORM) re += 2 * pitch;
  const im = re + pitch;
  const last = rowBytes<T>(job) - sizeof<T>();
  const gain = splat<T>(load<f64>(job, JOB_GAIN));
  const exponent = load<i32>(job, JOB_EXPONENT) + load<i32>(job, JOB_GAIN_EXPONENT);
  const unit = splat<T>(powerOfTwo(sizeof<T>() === 4 ? min(exponent, 127) : exponent));

  let ends: v128;
  if (source === HALF_TRANSFORM) {
    const halves = zipLow<T>(add<T>(v128.load(re), v128.load(im)), sub<T>(v128.load(re), v128.load(im)));
    ends = squaresOf<T>(add<T>(halves, halves), splat<T>(0));
    const table = load<usize>(lastStep(job), STEP_TABLE);
    inline.always(combine<T>(scale, last / sizeof<T>(), table, re, im, to, to, gain, unit, exponent));
  } else {
    ends = zipLow<T>(
      inline.always(squaresAt<T>(source, re, im)),
      inline.always(squaresAt<T>(source, re + last, im + last)),
    );
    // The loop tests at its end, for the reason that detrend.ts gives.
    let at: usize = 0;
    do {
      const squares = inline.always(squaresAt<T>(source, re + at, im + at));
      v128.store(to + at, inline.always(valuesOf<T>(scale, squares, gain, unit, exponent)));
      at += 16;
    } while (at <= last);
  }
  // The gain counts each bin's negative frequency too, but the first and the Nyquist bin are their own.
  const share = splat<T>(load<bool>(job, JOB_AMPLITUDE) ? 0.25 : 0.5);
  ends = inline.always(valuesOf<T>(scale, mul<T>(ends, share), gain, unit, exponent));
  v128.store_lane<T>(to, ends, 0);
  if (load<u32>(job, JOB_SIZE) % 2 === 0) v128.store_lane<T>(to + last, ends, 1);
}

function storeRow<T>(source: i32, job: usize, to: usize): void {
  if (load<bool>(job, JOB_DECIBELS)) inline.always(scaleRow<T>(source, DECIBELS, job, to));
  else if (load<bool>(job, JOB_AMPLITUDE)) inline.always(scaleRow<T>(source, AMPLITUDE, job, to));
  else inline.always(scaleRow<T>(source, POWER, job, to));
}

export function storeSum(job: usize, to: usize): void {
  inline.always(storeRow<f64>(SUMS, job, to));
}

export function storeEach<T>(job: usize, samples: usize, count: usize, to: usize): void {
  const bytes = rowBytes<T>(job);
  const hop = load<usize>(job, JOB_HOP) * sizeof<T>();
  const least = sizeof<T>() === 4 ? MIN_EXPONENT_32 : MIN_EXPONENT_64;
  const most = sizeof<T>() === 4 ? MAX_EXPONENT_32 : MAX_EXPONENT_64;
  const takesRoots = load<bool>(job, JOB_AMPLITUDE) && !load<bool>(job, JOB_DECIBELS);
  const fuses = takesRoots && load<i32>(lastStep(job), STEP_KIND) === POSTPROCESS;
  for (let from = samples, row = to; row < to + count * bytes; from += hop, row += bytes) {
    const exponent = largestExponent<T>(from, load<usize>(job, JOB_SEGMENT));
    if (exponent === NOT_FINITE) for (let at: usize = 0; at < bytes; at += 16) v128.store(row + at, splat<T>(NaN));
    else {
      transformSegment<T>(job, from, min(max(exponent, least), most), fuses ? 1 : 0);
      if (fuses) inline.always(scaleRow<T>(HALF_TRANSFORM, AMPLITUDE, job, row));
      else inline.always(storeRow<T>(BINS, job, row));
    }
  }
}

/** Nothing is squared, so the segments need no scaling. */
export function storeEachBins<T>(job: usize, samples: usize, count: usize, re: usize, im: usize): void {
  const bytes = rowBytes<T>(job);
  const hop = load<usize>(job, JOB_HOP) * sizeof<T>();
  const plan = load<usize>(job, JOB_PLAN);
  const scratch = load<usize>(job, JOB_SCRATCH);
  const input = load<usize>(job, JOB_INPUT);
  for (let from = samples, row: usize = 0; row < count * bytes; from += hop, row += bytes) {
    prepareSegment<T>(job, from, 1);
    transform(plan, scratch, 1, input, ABSENT, 0, re + row, im + row, 0, load<f64>(job, JOB_GAIN));
  }
}

export function addSegments(job: usize, samples: usize, count: usize): i32 {
  const squares = load<usize>(job, JOB_SQUARES);
  const hop = load<usize>(job, JOB_HOP) * 8;
  const bytes = rowBytes<f64>(job);
  const re = load<usize>(job, JOB_OUTPUT);
  const im = imaginaryOf(job);
  let added = 0;
  for (let from = samples; from < samples + count * hop; from += hop) {
    const own = largestExponent<f64>(from, load<usize>(job, JOB_SEGMENT));
    if (own === NOT_FINITE) continue;
    // The sums keep the exponent of the largest segment so far.
    const old = load<i32>(job, JOB_EXPONENT);
    const exponent = min(max(own, old), MAX_EXPONENT_64);
    if (exponent > old) {
      const factor = splat<f64>(powerOfTwo(old - exponent));
      for (let at = squares; at < squares + bytes; at += 16) {
        v128.store(at, mul<f64>(mul<f64>(v128.load(at), factor), factor));
      }
    }
    transformSegment<f64>(job, from, exponent, 0);
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(
        squares + at,
        add<f64>(v128.load(squares + at), inline.always(squaresAt<f64>(BINS, re + at, im + at))),
      );
    }
    added++;
  }
  return added;
}
