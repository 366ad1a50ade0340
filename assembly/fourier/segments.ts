// The pipeline of spectra, for the job that src/backend/segment-job.ts lays out: detrend, taper, transform, magnitude,
// then sum or store. Each segment is scaled by a power of two near its largest sample, so that its sums and squares
// neither overflow nor vanish. Rows are written in whole vectors, so each runs over by less than one.
import { ABSENT, PLAN_PITCH } from '../../src/backend/fourier-steps';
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
import { decibels } from './decibels';
import { largestExponent, NOT_FINITE, prepareSegment } from './detrend';
import { transformLines } from './transform';
import { add, mul, splat, zipLow } from './vector';

/** 2^exponent, or the nearest normal double. */
function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>((min(max(exponent + 1023, 1), 2046) as i64) << 52);
}

function rowBytes<T>(job: usize): usize {
  return ((load<usize>(job, JOB_SIZE) >> 1) + 1) * sizeof<T>();
}

/** Where the imaginary parts of the bins lie. The real ones are at the job's output. */
function imaginaryOf(job: usize): usize {
  return load<usize>(job, JOB_OUTPUT) + load<usize>(load<usize>(job, JOB_PLAN), PLAN_PITCH);
}

/** Finds the bins of a segment over 2^exponent. */
function transformSegment<T>(job: usize, samples: usize, exponent: i32): void {
  prepareSegment<T>(job, samples, powerOfTwo(-exponent));
  const plan = load<usize>(job, JOB_PLAN);
  const input = load<usize>(job, JOB_INPUT);
  transformLines<T>(
    plan,
    load<usize>(job, JOB_SCRATCH),
    1,
    input,
    ABSENT,
    0,
    load<usize>(job, JOB_OUTPUT),
    imaginaryOf(job),
    0,
    1,
  );
  store<i32>(job, exponent, JOB_EXPONENT);
}

/** A vector of squared magnitudes: those of bins, or if `summed` those that lie at `re`. */
function squaresAt<T>(summed: bool, re: usize, im: usize): v128 {
  const x = v128.load(re);
  if (summed) return x;
  const y = v128.load(im);
  return add<T>(mul<T>(x, x), mul<T>(y, y));
}

const AMPLITUDE = 0;
const POWER = 1;
const DECIBELS = 2;

/** The values of squares that have had their gain, and are still to be multiplied by `unit²`, which is 4^exponent. */
function valuesOf<T>(scale: i32, squares: v128, unit: v128, exponent: i32): v128 {
  if (scale === DECIBELS) return inline.always(decibels<T>(squares, (2 * exponent) as f64));
  return scale === AMPLITUDE ? mul<T>(v128.sqrt<T>(squares), unit) : mul<T>(mul<T>(squares, unit), unit);
}

/** Writes the job's bins, or its sums, as a row of the result. `summed` and `scale` are constants once this is inlined. */
function scaleRow<T>(summed: bool, scale: i32, job: usize, to: usize): void {
  const re = summed ? load<usize>(job, JOB_SQUARES) : load<usize>(job, JOB_OUTPUT);
  const im = imaginaryOf(job);
  const last = rowBytes<T>(job) - sizeof<T>();
  const gain = splat<T>(load<f64>(job, JOB_GAIN));
  const exponent = load<i32>(job, JOB_EXPONENT) + load<i32>(job, JOB_GAIN_EXPONENT);
  const unit = splat<T>(powerOfTwo(sizeof<T>() === 4 ? min(exponent, 127) : exponent));
  // The gain counts each bin's negative frequency too, but the first and the Nyquist bin are their own.
  const share = splat<T>(load<bool>(job, JOB_AMPLITUDE) ? 0.25 : 0.5);
  const both = zipLow<T>(
    inline.always(squaresAt<T>(summed, re, im)),
    inline.always(squaresAt<T>(summed, re + last, im + last)),
  );
  const ends = inline.always(valuesOf<T>(scale, mul<T>(mul<T>(both, share), gain), unit, exponent));
  // The loop tests at its end, for the reason that detrend.ts gives.
  let at: usize = 0;
  do {
    const squares = mul<T>(inline.always(squaresAt<T>(summed, re + at, im + at)), gain);
    v128.store(to + at, inline.always(valuesOf<T>(scale, squares, unit, exponent)));
    at += 16;
  } while (at <= last);
  v128.store_lane<T>(to, ends, 0);
  if (load<u32>(job, JOB_SIZE) % 2 === 0) v128.store_lane<T>(to + last, ends, 1);
}

export function storeRow<T>(summed: bool, job: usize, to: usize): void {
  if (load<bool>(job, JOB_DECIBELS)) inline.always(scaleRow<T>(summed, DECIBELS, job, to));
  else if (load<bool>(job, JOB_AMPLITUDE)) inline.always(scaleRow<T>(summed, AMPLITUDE, job, to));
  else inline.always(scaleRow<T>(summed, POWER, job, to));
}

export function storeEach<T>(job: usize, samples: usize, count: usize, to: usize): void {
  const bytes = rowBytes<T>(job);
  const hop = load<usize>(job, JOB_HOP) * sizeof<T>();
  const least = sizeof<T>() === 4 ? MIN_EXPONENT_32 : MIN_EXPONENT_64;
  const most = sizeof<T>() === 4 ? MAX_EXPONENT_32 : MAX_EXPONENT_64;
  for (let from = samples, row = to; row < to + count * bytes; from += hop, row += bytes) {
    const exponent = largestExponent<T>(from, load<usize>(job, JOB_SEGMENT));
    if (exponent === NOT_FINITE) for (let at: usize = 0; at < bytes; at += 16) v128.store(row + at, splat<T>(NaN));
    else {
      transformSegment<T>(job, from, min(max(exponent, least), most));
      inline.always(storeRow<T>(false, job, row));
    }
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
    transformSegment<f64>(job, from, exponent);
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(
        squares + at,
        add<f64>(v128.load(squares + at), inline.always(squaresAt<f64>(false, re + at, im + at))),
      );
    }
    added++;
  }
  return added;
}
