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
import { add, mul, splat } from './vector';

/** 2^exponent, or the nearest normal double. */
function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>((min(max(exponent + 1023, 1), 2046) as i64) << 52);
}

function rowBytes<T>(job: usize): usize {
  return ((load<usize>(job, JOB_SIZE) >> 1) + 1) * sizeof<T>();
}

/** Sets the job's squares to those of a segment over 2^exponent, or `adds` those to them. */
function squareBins<T>(adds: bool, job: usize, samples: usize, exponent: i32): void {
  const plan = load<usize>(job, JOB_PLAN);
  const re = load<usize>(job, JOB_OUTPUT);
  const im = re + load<usize>(plan, PLAN_PITCH);
  prepareSegment<T>(job, samples, powerOfTwo(-exponent));
  transformLines<T>(plan, load<usize>(job, JOB_SCRATCH), 1, load<usize>(job, JOB_INPUT), ABSENT, 0, re, im, 0, 1);
  const squares = load<usize>(job, JOB_SQUARES);
  for (let at: usize = 0, end = rowBytes<T>(job); at < end; at += 16) {
    const x = v128.load(re + at);
    const y = v128.load(im + at);
    const square = add<T>(mul<T>(x, x), mul<T>(y, y));
    v128.store(squares + at, adds ? add<T>(v128.load(squares + at), square) : square);
  }
  store<i32>(job, exponent, JOB_EXPONENT);
}

/** Writes the job's squares as a row of the result. */
export function storeRow<T>(job: usize, to: usize): void {
  const squares = load<usize>(job, JOB_SQUARES);
  const end = rowBytes<T>(job);
  const isAmplitude = load<bool>(job, JOB_AMPLITUDE);
  // The gain counts each bin's negative frequency too, but the first and the Nyquist bin are their own.
  const share: f64 = isAmplitude ? 0.25 : 0.5;
  const nyquist = squares + end - sizeof<T>();
  store<T>(squares, ((load<T>(squares) as f64) * share) as T);
  if (load<u32>(job, JOB_SIZE) % 2 === 0) store<T>(nyquist, ((load<T>(nyquist) as f64) * share) as T);

  const gain = splat<T>(load<f64>(job, JOB_GAIN));
  const exponent = load<i32>(job, JOB_EXPONENT) + load<i32>(job, JOB_GAIN_EXPONENT);
  const unit = splat<T>(powerOfTwo(sizeof<T>() === 4 ? min(exponent, 127) : exponent));
  if (load<bool>(job, JOB_DECIBELS)) {
    for (let at: usize = 0; at < end; at += 16) {
      v128.store(to + at, inline.always(decibels<T>(mul<T>(v128.load(squares + at), gain), (2 * exponent) as f64)));
    }
  } else if (isAmplitude) {
    for (let at: usize = 0; at < end; at += 16) {
      v128.store(to + at, mul<T>(v128.sqrt<T>(mul<T>(v128.load(squares + at), gain)), unit));
    }
  } else {
    for (let at: usize = 0; at < end; at += 16) {
      v128.store(to + at, mul<T>(mul<T>(mul<T>(v128.load(squares + at), gain), unit), unit));
    }
  }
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
      inline.always(squareBins<T>(false, job, from, min(max(exponent, least), most)));
      storeRow<T>(job, row);
    }
  }
}

export function addSegments(job: usize, samples: usize, count: usize): i32 {
  const squares = load<usize>(job, JOB_SQUARES);
  const hop = load<usize>(job, JOB_HOP) * 8;
  let added = 0;
  for (let from = samples; from < samples + count * hop; from += hop) {
    const own = largestExponent<f64>(from, load<usize>(job, JOB_SEGMENT));
    if (own === NOT_FINITE) continue;
    // The sums keep the exponent of the largest segment so far.
    const old = load<i32>(job, JOB_EXPONENT);
    const exponent = min(max(own, old), MAX_EXPONENT_64);
    if (exponent > old) {
      const factor = splat<f64>(powerOfTwo(old - exponent));
      for (let at = squares; at < squares + rowBytes<f64>(job); at += 16) {
        v128.store(at, mul<f64>(mul<f64>(v128.load(at), factor), factor));
      }
    }
    inline.always(squareBins<f64>(true, job, from, exponent));
    added++;
  }
  return added;
}
