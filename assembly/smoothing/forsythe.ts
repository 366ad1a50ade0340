// Weighted least squares on a window's own samples, two windows side by side, for those that weighted.ts refuses.
//
// Forsythe's recurrence pₖ₊₁ = (u − αₖ)·pₖ − βₖ·pₖ₋₁ gives the values of the window's orthogonal polynomials, and each
// term is taken out of the residual r as it comes. With dₖ = Σ weight·pₖ², and t the derivative at the target,
//
//     estimate = Σₖ t(pₖ)·(Σ weight·pₖ·r) / dₖ        leverage = Σₖ t(pₖ)² / dₖ
//
// u is 0 at the target and spans 2. Rounding grows with the square root of the condition number Σₖ d₀ / dₖ, where that
// of moments grows with the number itself.
// Cost: degree + 1 passes over the window.
// Scratch: two vectors for each derivative of pₖ and pₖ₋₁, then four for each sample: u, and √weight times pₖ, pₖ₋₁ and r.
import * as Job from '../../src/backend/weighted-job';
import { addProduct, clear, doubles, loadPair, subtractProduct, vectors } from './lanes';
import { positionsAt } from './moments';
import { counts, endOf, refuse, sampleAt, startOf, storeFits, weightAt } from './weighted';

const ROW_BYTES = 64;

function pivotOf(job: usize, window: usize): i32 {
  let pivot = endOf(window) - 1;
  while (!inline.always(counts(job, pivot))) pivot--;
  return pivot;
}

/** Fits two windows, and returns a bit for each whose estimate can be trusted. */
function fitPair(job: usize, first: usize, other: usize): i32 {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const derivative = load<i32>(job, Job.JOB_DERIVATIVE);
  const samples = load<usize>(job, Job.JOB_SAMPLES);
  const stride = load<usize>(job, Job.JOB_STRIDE);
  const positions = load<usize>(job, Job.JOB_POSITIONS);
  const weights = load<usize>(job, Job.JOB_WEIGHTS);
  const tapered = load<i32>(job, Job.JOB_TAPERED);
  const keepNaN = i64x2.splat(load<i32>(job, Job.JOB_SKIP) ? 0 : -1);
  const orders = load<usize>(job, Job.JOB_SCRATCH);
  const rows = orders + vectors(2 * derivative + 2);
  const start = startOf(first);
  const otherStart = startOf(other);
  const last = endOf(first) - 1;
  const otherLast = endOf(other) - 1;
  const steps = f64x2(last - start, otherLast - otherStart);
  const rowsEnd = rows + ROW_BYTES * (max(last - start, otherLast - otherStart) + 1);
  // biome-ignore format: it is one gather
  const target = positionsAt(load<usize>(job, Job.JOB_TARGETS), load<i32>(first, Job.WINDOW_TARGET), load<i32>(other, Job.WINDOW_TARGET));
  const before = f64x2.sub(target, positionsAt(positions, start, otherStart));
  const after = f64x2.sub(positionsAt(positions, last, otherLast), target);
  const scale = f64x2.div(f64x2.splat(2), f64x2.add(before, after));
  const reach = f64x2.pmax(f64x2.mul(before, scale), f64x2.mul(after, scale));
  const spacing = f64x2.div(f64x2.splat(2), steps);
  const pivot = pivotOf(job, first);
  const otherPivot = pivotOf(job, other);
  const base = f64x2(sampleAt(job, pivot), sampleAt(job, otherPivot));
  const unit = f64x2.div(one, f64x2(weightAt(job, pivot), weightAt(job, otherPivot)));

  let norm = zero;
  let moment = zero;
  let projection = zero;
  let present = zero;
  for (let row = rows, i = 0, step = zero; row < rowsEnd; row += ROW_BYTES, i++, step = f64x2.add(step, one)) {
    // The shorter window repeats its last sample, which then does not count.
    const index = min(start + i, last);
    const otherIndex = min(otherStart + i, otherLast);
    const y = loadPair(samples + stride * index, samples + stride * otherIndex);
    const u = f64x2.mul(f64x2.sub(inline.always(positionsAt(positions, index, otherIndex)), target), scale);
    let counted = v128.and(v128.or(f64x2.eq(y, y), keepNaN), f64x2.le(step, steps));
    let p = one;
    if (weights | tapered) {
      if (weights) p = loadPair(weights + doubles(index), weights + doubles(otherIndex));
      counted = v128.and(counted, f64x2.ne(p, zero));
      p = f64x2.mul(p, unit);
      for (let k = 0, root = reach; tapered && k < Job.TAPER_DEGREE; k += 2) {
        root = f64x2.add(root, spacing);
        const ratio = f64x2.div(u, root);
        p = f64x2.mul(p, subtractProduct(one, ratio, ratio));
      }
      p = f64x2.sqrt(p);
    }
    p = v128.and(p, counted);
    const residual = v128.and(f64x2.mul(f64x2.sub(y, base), p), counted);
    v128.store(row, u);
    v128.store(row, p, 16);
    v128.store(row, zero, 32);
    v128.store(row, residual, 48);
    present = f64x2.add(present, v128.and(one, counted));
    norm = addProduct(norm, p, p);
    moment = addProduct(moment, f64x2.mul(p, p), u);
    projection = addProduct(projection, p, residual);
  }

  const lowers = load<i32>(job, Job.JOB_MIN_SAMPLES);
  const terms = lowers ? present : f64x2.add(steps, one);
  const total = norm;
  let estimate = zero;
  let leverage = zero;
  let trace = zero;
  let lastInverse = zero;
  clear(orders, 2 * derivative + 2);
  v128.store(orders, one);
  for (let k = 0; ; k++) {
    const wanted = f64x2.lt(f64x2.splat(k), terms);
    const inverse = v128.and(f64x2.div(one, norm), wanted);
    const coefficient = f64x2.mul(projection, inverse);
    const value = v128.load(rows - 32);
    estimate = addProduct(estimate, value, coefficient);
    leverage = addProduct(leverage, f64x2.mul(value, value), inverse);
    trace = f64x2.add(trace, inverse);
    if (k === load<i32>(job, Job.JOB_DEGREE)) break;

    const alpha = f64x2.mul(moment, inverse);
    const beta = f64x2.mul(norm, lastInverse);
    lastInverse = inverse;
    // pₖ₊₁⁽ᵈ⁾ = d·pₖ⁽ᵈ⁻¹⁾ − αₖ·pₖ⁽ᵈ⁾ − βₖ·pₖ₋₁⁽ᵈ⁾ at the target.
    for (let at = orders, order = zero, lower = zero; at < rows; at += 32, order = f64x2.add(order, one)) {
      const p = v128.load(at);
      v128.store(at, subtractProduct(subtractProduct(f64x2.mul(order, lower), alpha, p), beta, v128.load(at, 16)));
      v128.store(at, p, 16);
      lower = p;
    }
    norm = moment = projection = zero;
    for (let row = rows; row < rowsEnd; row += ROW_BYTES) {
      const u = v128.load(row);
      const p = v128.load(row, 16);
      const next = subtractProduct(f64x2.mul(f64x2.sub(u, alpha), p), beta, v128.load(row, 32));
      const residual = subtractProduct(v128.load(row, 48), coefficient, p);
      v128.store(row, next, 16);
      v128.store(row, p, 32);
      v128.store(row, residual, 48);
      norm = addProduct(norm, next, next);
      moment = addProduct(moment, f64x2.mul(next, next), u);
      projection = addProduct(projection, next, residual);
    }
  }

  let gain = v128.load64_splat(job, Job.JOB_SCALE);
  for (let d = 0; d < derivative; d++) gain = f64x2.mul(gain, scale);
  const size = f64x2.abs(gain);
  let sound = f64x2.lt(f64x2.mul(total, trace), v128.load64_splat(job, Job.JOB_MAX_CONDITION));
  sound = v128.and(sound, f64x2.lt(total, f64x2.splat(Job.MAX_WEIGHT)));
  sound = v128.and(sound, f64x2.gt(size, f64x2.splat(1 / Job.MAX_GAIN)));
  estimate = addProduct(derivative ? zero : base, estimate, gain);
  // What is not finite may have overflowed on the way.
  sound = v128.and(sound, f64x2.eq(f64x2.sub(estimate, estimate), zero));
  // All ones is a NaN.
  if (lowers) estimate = v128.or(estimate, f64x2.le(terms, f64x2.splat(derivative)));
  storeFits(job, first, other, estimate, leverage, leverage, unit, size);
  return i64x2.bitmask(sound);
}

export function fitShort(job: usize, list: usize, count: i32, longest: i32): i32 {
  const last = list + Job.WINDOW_BYTES * (count - 1);
  let refused = list;
  for (let first = list; first <= last; first += 2 * Job.WINDOW_BYTES) {
    const other = min(first + Job.WINDOW_BYTES, last);
    const fits = max(endOf(first) - startOf(first), endOf(other) - startOf(other)) <= longest;
    refused = refuse(refused, first, other, fits ? fitPair(job, first, other) : 0);
  }
  return <i32>(refused - list) / Job.WINDOW_BYTES;
}
