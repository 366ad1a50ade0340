// Whittaker's smoother, which minimises Σ weight·(y − z)² + lambda·Σ(Δᵒʳᵈᵉʳ z)².
//
// The state is the diagonal of z's forward differences, A, B and C. From one sample to the next it ripples, and C takes a
// step u at the cost lambda·u². `eliminate` carries forwards what is known of the state, as a triangle of weighted equations,
// with Givens rotations that need no square root. Each sample is rotated in, and then each u is rotated out and its
// equation kept: u = gains·(next state) − constant. `substitute` goes back through those.
//
// Lambda is never added to a weight, and no weight is ever subtracted from, so neither a huge lambda nor a tiny one loses
// digits. The divisions wait for one another, so the lanes sweep from both ends at once. Gains: order + 1 vectors a step.
import * as Job from '../../src/backend/whittaker-job';
import { addProduct, doubles, loadPair, storePair, subtractProduct, vectors } from '../smoothing/lanes';

// biome-ignore format: a line for each argument would hide the loop
function eliminateAt(order: i32, job: usize, samples: usize, weights: usize, length: i32, gains: usize): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const lambda = v128.load64_splat(job + doubles(Job.LAMBDA));
  const overLambda = f64x2.div(one, lambda);
  const scale = f64x2.div(one, v128.load64_splat(job + doubles(Job.UNIT)));
  // The equations a·(A + ab·B + ac·C = pa), b·(B + bc·C = pb) and c·(C = pc).
  let a = f64x2.splat(Job.PRIOR);
  let b = a;
  let c = a;
  let ab = zero;
  let ac = zero;
  let bc = zero;
  let pa = zero;
  let pb = zero;
  let pc = zero;
  let squares = zero;
  let mantissa = one;
  let exponent = zero;
  for (let early: usize = 0, late = doubles(length - 1), end = doubles((length - order) >> 1); early < end; early += 8, late -= 8) {
    let y = loadPair(samples + early, samples + late);
    let w = weights ? f64x2.mul(loadPair(weights + early, weights + late), v128.load64_splat(job + doubles(Job.WEIGHT_SCALE))) : one;
    w = v128.and(w, f64x2.eq(y, y));
    y = v128.and(f64x2.mul(f64x2.sub(y, v128.load64_splat(job + doubles(Job.PIVOT))), scale), f64x2.gt(w, zero));

    // The sample's equation is w·(A + xb·B + xc·C = y), from the first difference that there is.
    let xb = order === 2 ? one : zero;
    let xc = order === 1 ? one : zero;
    if (order > 2) {
      const sum = f64x2.add(a, w);
      const share = f64x2.div(w, sum);
      xb = f64x2.neg(ab);
      xc = f64x2.neg(ac);
      y = f64x2.sub(y, pa);
      w = f64x2.mul(a, share);
      a = sum;
      ab = addProduct(ab, share, xb);
      ac = addProduct(ac, share, xc);
      pa = addProduct(pa, share, y);
    }
    if (order > 1) {
      const sum = order > 2 ? addProduct(b, w, f64x2.mul(xb, xb)) : f64x2.add(b, w);
      const ratio = f64x2.div(w, sum);
      const share = order > 2 ? f64x2.mul(ratio, xb) : ratio;
      xc = order > 2 ? subtractProduct(xc, xb, bc) : f64x2.neg(bc);
      y = subtractProduct(y, xb, pb);
      w = f64x2.mul(b, ratio);
      b = sum;
      bc = addProduct(bc, share, xc);
      pb = addProduct(pb, share, y);
    }
    const sum = addProduct(c, w, f64x2.mul(xc, xc));
    const ratio = f64x2.div(w, sum);
    y = subtractProduct(y, xc, pc);
    squares = addProduct(squares, f64x2.mul(c, ratio), f64x2.mul(y, y));
    c = sum;
    pc = addProduct(pc, f64x2.mul(ratio, xc), y);

    // In terms of the next state, C is C′ − u, B is B′ − C and A is A′ − B. The equations give up their u from the bottom.
    let pivot = f64x2.add(lambda, c);
    let gainC = f64x2.div(c, pivot);
    let gainB = zero;
    let gainA = zero;
    let constant = f64x2.mul(gainC, pc);
    c = f64x2.mul(lambda, gainC);
    if (order > 1) {
      const slope = f64x2.sub(bc, one);
      const next = addProduct(pivot, b, f64x2.mul(slope, slope));
      const part = f64x2.div(b, next);
      bc = subtractProduct(slope, slope, gainC);
      pb = subtractProduct(pb, slope, constant);
      b = f64x2.mul(pivot, part);
      pivot = next;
      gainB = f64x2.mul(part, slope);
      gainC = addProduct(gainC, gainB, bc);
      constant = addProduct(constant, gainB, pb);
    }
    if (order > 2) {
      ab = f64x2.sub(ab, one);
      const slope = f64x2.sub(ac, ab);
      const next = addProduct(pivot, a, f64x2.mul(slope, slope));
      const part = f64x2.div(a, next);
      ab = subtractProduct(ab, slope, gainB);
      ac = subtractProduct(slope, slope, gainC);
      pa = subtractProduct(pa, slope, constant);
      a = f64x2.mul(pivot, part);
      pivot = next;
      gainA = f64x2.mul(part, slope);
      gainB = addProduct(gainB, gainA, ab);
      gainC = addProduct(gainC, gainA, ac);
      constant = addProduct(constant, gainA, pa);
    }
    v128.store(gains, constant);
    v128.store(gains, gainC, 16);
    if (order > 1) v128.store(gains, gainB, 32);
    if (order > 2) v128.store(gains, gainA, 48);
    gains += vectors(order + 1);
    mantissa = f64x2.mul(mantissa, f64x2.mul(pivot, overLambda));
    exponent = i64x2.add(exponent, i64x2.sub(i64x2.shr_u(mantissa, 52), i64x2.splat(1023)));
    mantissa = v128.or(i64x2.shr_u(i64x2.shl(mantissa, 12), 12), one);
  }
  storeEquation(job, 0, a, one, ab, ac, pa);
  storeEquation(job, 1, b, zero, one, bc, pb);
  storeEquation(job, 2, c, zero, zero, one, pc);
  v128.store(job + doubles(Job.SQUARES), squares);
  v128.store(job + doubles(Job.MANTISSA), mantissa);
  v128.store(job + doubles(Job.EXPONENT), f64x2(<f64>i64x2.extract_lane(exponent, 0), <f64>i64x2.extract_lane(exponent, 1)));
}

function storeEquation(job: usize, row: i32, weight: v128, a: v128, b: v128, c: v128, right: v128): void {
  const at = job + doubles(Job.EQUATIONS) + vectors(Job.ROW * row);
  v128.store(at, weight);
  v128.store(at, a, 16);
  v128.store(at, b, 32);
  v128.store(at, c, 48);
  v128.store(at, right, 64);
}

export function eliminate(job: usize, order: i32, samples: usize, weights: usize, length: i32, gains: usize): void {
  if (order === 1) inline.always(eliminateAt(1, job, samples, weights, length, gains));
  else if (order === 2) inline.always(eliminateAt(2, job, samples, weights, length, gains));
  else inline.always(eliminateAt(3, job, samples, weights, length, gains));
}

export function substitute(job: usize, order: i32, gains: usize, length: i32, out: usize): void {
  const pivot = v128.load64_splat(job + doubles(Job.PIVOT));
  const unit = v128.load64_splat(job + doubles(Job.UNIT));
  let a = v128.load(job + doubles(Job.DIFFERENCES));
  let b = v128.load(job + doubles(Job.DIFFERENCES), 16);
  let c = v128.load(job + doubles(Job.DIFFERENCES), 32);
  for (let i = ((length - order) >> 1) - 1; i >= 0; i--) {
    const row = gains + vectors(order + 1) * i;
    let step = f64x2.sub(f64x2.mul(v128.load(row, 16), c), v128.load(row));
    if (order > 1) step = addProduct(step, v128.load(row, 32), b);
    if (order > 2) step = addProduct(step, v128.load(row, 48), a);
    c = f64x2.sub(c, step);
    b = f64x2.sub(b, c);
    a = f64x2.sub(a, b);
    storePair(
      out + doubles(i),
      out + doubles(length - 1 - i),
      addProduct(pivot, order === 1 ? c : order === 2 ? b : a, unit),
    );
  }
}
