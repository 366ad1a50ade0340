// Running sums for weighted fits: the moments Σ weight·Uₖ(u) and Σ weight·Uₖ(u)·(y − pivot).
//
// The Uₖ are Chebyshev's polynomials of the second kind on −2 … 2, so that Uₖ₊₁ = u·Uₖ − Uₖ₋₁, and u is the position,
// scaled to that range. The lanes sweep outwards from one point: the first backwards, the second forwards. After each
// step they store a row of vectors, so that a window around that point is one row's first lane plus another's second:
//
//     the outermost u at which a sample counts | the weights' moments | the samples' moments
//
// Nothing is subtracted back out, so a NaN or a spike stays in its own windows.
// Cost: for every two samples, two additions and up to two multiplications a moment.
import { addProduct, clear, doubles, loadPair, vectors } from './lanes';

/** The moments that the unrolled sweep and solve use, whatever the degree up to 3. */
export const CUBIC_MOMENTS = 7;
export const CUBIC_SAMPLE_MOMENTS = 4;

/** One line of samples, and how the current block of windows sees it. */
@unmanaged
export class Line {
  samples!: usize;
  stride!: usize;
  positions!: usize;
  weights!: usize;
  /** Whether a NaN is left out, rather than spoiling its windows. */
  skip!: bool;
  /** u = (position − centre)·scale. */
  centre!: f64;
  scale!: f64;
  pivot!: f64;
  /** One over the pivot's weight, which keeps the sums in range whatever the weights' unit. */
  unit!: f64;

  counts(index: i32): bool {
    const missing = this.skip && Number.isNaN(load<f64>(this.samples + this.stride * index));
    return !missing && load<f64>(this.weights + doubles(index)) !== 0;
  }

  position(index: i32): f64 {
    return load<f64>(this.positions + doubles(index));
  }
}

/**
 * Sweeps from between samples `middle − 1` and `middle` out to `low` and `high − 1`. The first `shared` steps are in
 * every window, and overwrite the first row. Call with `inline.always` and a constant `cubic`.
 */
// biome-ignore format: a line for each argument would hide the loop
export function sweepMoments(cubic: bool, line: Line, moments: i32, sampleMoments: i32, low: i32, middle: i32, high: i32, shared: i32, innermost: f64, row: usize): void {
  const samples = line.samples;
  const stride = line.stride;
  const positions = line.positions;
  const weights = line.weights;
  const keepNaN = i64x2.splat(line.skip ? 0 : -1);
  const centre = f64x2.splat(line.centre);
  const scale = f64x2.splat(line.scale);
  const pivot = f64x2.splat(line.pivot);
  const unit = f64x2.splat(line.unit);
  const pitch = vectors(1 + moments + sampleMoments);
  clear(row, 1 + moments + sampleMoments);
  v128.store(row, f64x2.splat((innermost - line.centre) * line.scale));
  for (let step = 0, steps = max(middle - low, high - middle); step < steps; step++) {
    // A lane that has reached its end repeats a sample, in rows that no window uses.
    const back = max(middle - 1 - step, low);
    const ahead = min(middle + step, high - 1);
    let y = loadPair(samples + stride * back, samples + stride * ahead);
    let term = loadPair(weights + doubles(back), weights + doubles(ahead));
    let u = f64x2.mul(f64x2.sub(loadPair(positions + doubles(back), positions + doubles(ahead)), centre), scale);
    const counts = v128.and(f64x2.ne(term, f64x2.splat(0)), v128.or(f64x2.eq(y, y), keepNaN));
    const next = step < shared ? row : row + pitch;
    v128.store(next, v128.bitselect(u, v128.load(row), counts));
    u = v128.and(u, counts);
    y = v128.and(f64x2.sub(y, pivot), counts);
    term = v128.and(f64x2.mul(term, unit), counts);
    if (cubic) inline.always(addCubic(row, next, u, y, term));
    else addAny(row, next, u, y, term, moments, sampleMoments);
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

function addCubic(row: usize, next: usize, u: v128, y: v128, t0: v128): void {
  const t1 = f64x2.mul(u, t0);
  const t2 = f64x2.sub(f64x2.mul(u, t1), t0);
  const t3 = f64x2.sub(f64x2.mul(u, t2), t1);
  v128.store(next, f64x2.add(v128.load(row, 16), t0), 16);
  v128.store(next, f64x2.add(v128.load(row, 32), t1), 32);
  v128.store(next, f64x2.add(v128.load(row, 48), t2), 48);
  v128.store(next, f64x2.add(v128.load(row, 64), t3), 64);
  v128.store(next, addProduct(v128.load(row, 128), t0, y), 128);
  v128.store(next, addProduct(v128.load(row, 144), t1, y), 144);
  v128.store(next, addProduct(v128.load(row, 160), t2, y), 160);
  v128.store(next, addProduct(v128.load(row, 176), t3, y), 176);
  const t4 = f64x2.sub(f64x2.mul(u, t3), t2);
  const t5 = f64x2.sub(f64x2.mul(u, t4), t3);
  v128.store(next, f64x2.add(v128.load(row, 80), t4), 80);
  v128.store(next, f64x2.add(v128.load(row, 96), t5), 96);
  v128.store(next, f64x2.add(v128.load(row, 112), f64x2.sub(f64x2.mul(u, t5), t4)), 112);
}
