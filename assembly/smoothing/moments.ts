// Running sums for weighted fits: the moments Σ weight·Uₖ(u) and Σ weight·Uₖ(u)·(y − pivot).
//
// The Uₖ are Chebyshev's polynomials of the second kind on −2 … 2, so that Uₖ₊₁ = u·Uₖ − Uₖ₋₁, and u is the position,
// scaled to that range. The lanes sweep outwards from one point: the first backwards, the second forwards. After each
// step they store a row of vectors, so that a window around that point is one row's first lane plus another's second:
//
//     the outermost position at which a sample counts | the weights' moments | the samples' moments
//
// Nothing is subtracted back out, so a NaN or a spike stays in its own windows.
// Cost: for every two samples, two additions and up to two multiplications a moment.
import { JOB_POSITIONS, JOB_SAMPLES, JOB_SKIP, JOB_STRIDE, JOB_WEIGHTS } from '../../src/backend/weighted-job';
import { addProduct, clear, doubles, loadPair, vectors } from './lanes';

/** A block of windows, which share one basis and one pivot. */
@unmanaged
export class Block {
  /** u = (position − centre)·scale. */
  centre!: f64;
  scale!: f64;
  pivot!: f64;
  /** One over the pivot's weight, which keeps the sums in range whatever the weights' unit. */
  unit!: f64;
  moments!: i32;
  sampleMoments!: i32;
  /** Whether the solve is that of cubic.ts, whose moments are those of the powers of u. */
  cubic!: bool;
}

/** Entry `index` of some positions, which are their own indices where the address is 0. */
export function positionAt(positions: usize, index: i32): f64 {
  return positions ? load<f64>(positions + doubles(index)) : <f64>index;
}

export function positionsAt(positions: usize, first: i32, second: i32): v128 {
  return positions
    ? loadPair(positions + doubles(first), positions + doubles(second))
    : f64x2.convert_low_i32x4_s(i32x4(first, second, 0, 0));
}

/** One sum of two windows, from the rows where each starts and ends. */
export function sumAt(back: usize, ahead: usize, otherBack: usize, otherAhead: usize, offset: usize): v128 {
  return f64x2.add(loadPair(back + offset, otherBack + offset), loadPair(ahead + offset + 8, otherAhead + offset + 8));
}

/**
 * Sweeps from between samples `middle − 1` and `middle` out to `low` and `high − 1`. The first `shared` steps are in
 * every window, and overwrite the first row. Until a lane meets a sample that counts, its outermost is `innermost`.
 */
// biome-ignore format: a line for each argument would hide the loop
export function sweepMoments(job: usize, block: Block, low: i32, middle: i32, high: i32, shared: i32, innermost: i32, row: usize): void {
  const cubic = block.cubic;
  const moments = block.moments;
  const sampleMoments = block.sampleMoments;
  const samples = load<usize>(job, JOB_SAMPLES);
  const stride = load<usize>(job, JOB_STRIDE);
  const positions = load<usize>(job, JOB_POSITIONS);
  const weights = load<usize>(job, JOB_WEIGHTS);
  const keepNaN = i64x2.splat(load<i32>(job, JOB_SKIP) ? 0 : -1);
  const centre = f64x2.splat(block.centre);
  const scale = f64x2.splat(block.scale);
  const pivot = f64x2.splat(block.pivot);
  const unit = f64x2.splat(block.unit);
  const pitch = vectors(1 + moments + sampleMoments);
  clear(row, 1 + moments + sampleMoments);
  v128.store(row, f64x2.splat(positionAt(positions, innermost)));
  for (let step = 0, steps = max(middle - low, high - middle); step < steps; step++) {
    // A lane that has reached its end repeats a sample, in rows that no window uses.
    const back = max(middle - 1 - step, low);
    const ahead = min(middle + step, high - 1);
    let y = loadPair(samples + stride * back, samples + stride * ahead);
    const x = inline.always(positionsAt(positions, back, ahead));
    let term = unit;
    let counts = v128.or(f64x2.eq(y, y), keepNaN);
    if (weights) {
      const weight = loadPair(weights + doubles(back), weights + doubles(ahead));
      term = f64x2.mul(term, weight);
      counts = v128.and(counts, f64x2.ne(weight, f64x2.splat(0)));
    }
    const next = step < shared ? row : row + pitch;
    v128.store(next, v128.bitselect(x, v128.load(row), counts));
    const u = v128.and(f64x2.mul(f64x2.sub(x, centre), scale), counts);
    y = v128.and(f64x2.sub(y, pivot), counts);
    term = v128.and(term, counts);
    if (cubic) inline.always(addCubic(row, next, u, y, term));
    else inline.always(addAny(row, next, u, y, term, moments, sampleMoments));
    row = next;
  }
}

function addAny(row: usize, next: usize, u: v128, y: v128, term: v128, moments: i32, sampleMoments: i32): void {
  const half = vectors(moments);
  let before = f64x2.splat(0);
  for (let at: usize = 16; at <= half; at += 16) {
    v128.store(next + at, f64x2.add(v128.load(row + at), term));
    if (at <= vectors(sampleMoments)) v128.store(next + half + at, addProduct(v128.load(row + half + at), term, y));
    const following = f64x2.sub(f64x2.mul(u, term), before);
    before = term;
    term = following;
  }
}

/** The same for the powers of u. */
function addCubic(row: usize, next: usize, u: v128, y: v128, term: v128): void {
  v128.store(next, f64x2.add(v128.load(row, 16), term), 16);
  v128.store(next, addProduct(v128.load(row, 128), term, y), 128);
  term = f64x2.mul(term, u);
  v128.store(next, f64x2.add(v128.load(row, 32), term), 32);
  v128.store(next, addProduct(v128.load(row, 144), term, y), 144);
  term = f64x2.mul(term, u);
  v128.store(next, f64x2.add(v128.load(row, 48), term), 48);
  v128.store(next, addProduct(v128.load(row, 160), term, y), 160);
  term = f64x2.mul(term, u);
  v128.store(next, f64x2.add(v128.load(row, 64), term), 64);
  v128.store(next, addProduct(v128.load(row, 176), term, y), 176);
  term = f64x2.mul(term, u);
  v128.store(next, f64x2.add(v128.load(row, 80), term), 80);
  term = f64x2.mul(term, u);
  v128.store(next, f64x2.add(v128.load(row, 96), term), 96);
  term = f64x2.mul(term, u);
  v128.store(next, f64x2.add(v128.load(row, 112), term), 112);
}
