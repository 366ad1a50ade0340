// The weights of arPLS: 1 / (1 + exp(2·(r − 2s + m) / s)), where m and s are the mean and the sample standard deviation of the
// negative residuals r. A missing sample gets 0. Arrays need an even count, made up with a missing sample.
// Cost: two passes, the second with an exponential and a division for every two samples.
import { MOST_EXPONENT } from '../../src/backend/whittaker-job';
import { addLanes, addProduct, doubles, subtractProduct } from '../smoothing/lanes';

/** Adding this leaves a small number's nearest integer in the lowest bits. */
const ROUNDER = 6755399441055744.0;

/** 1 / (1 + exp(exponent)). The exponential is a power of two times a Padé approximant, which is good to 1e-11. */
function logistic(exponent: v128): v128 {
  const rounded = addProduct(f64x2.splat(ROUNDER), exponent, f64x2.splat(Math.LOG2E));
  const x = subtractProduct(exponent, f64x2.sub(rounded, f64x2.splat(ROUNDER)), f64x2.splat(Math.LN2));
  const square = f64x2.mul(x, x);
  const even = addProduct(f64x2.splat(1680), square, f64x2.add(f64x2.splat(180), square));
  const odd = f64x2.mul(x, addProduct(f64x2.splat(840), square, f64x2.splat(20)));
  const denominator = f64x2.sub(even, odd);
  return f64x2.div(denominator, f64x2.add(denominator, i64x2.add(f64x2.add(even, odd), i64x2.shl(rounded, 52))));
}

function residualsAt(samples: usize, curve: usize, scale: f64): v128 {
  return f64x2.mul(f64x2.sub(v128.load(samples), v128.load(curve)), f64x2.splat(scale));
}

export function reweight(samples: usize, curve: usize, count: i32, scale: f64, weights: usize): f64 {
  const zero = f64x2.splat(0);
  const size = doubles(count);
  let negatives = zero;
  let sum = zero;
  let squares = zero;
  for (let at: usize = 0; at < size; at += 16) {
    // With 0 first, a NaN gives 0.
    const negative = f64x2.pmin(zero, residualsAt(samples + at, curve + at, scale));
    negatives = f64x2.add(negatives, v128.and(f64x2.splat(1), f64x2.lt(negative, zero)));
    sum = f64x2.add(sum, negative);
    squares = addProduct(squares, negative, negative);
  }
  const mean = addLanes(sum) / addLanes(negatives);
  const deviation = sqrt((addLanes(squares) - mean * addLanes(sum)) / (addLanes(negatives) - 1));
  if (!(deviation > 0 && addLanes(negatives) > 1)) return 0;

  let changes = zero;
  squares = zero;
  for (let at: usize = 0; at < size; at += 16) {
    const residual = residualsAt(samples + at, curve + at, scale);
    const exponent = addProduct(f64x2.splat((2 * mean) / deviation - 4), residual, f64x2.splat(2 / deviation));
    const present = f64x2.eq(residual, residual);
    const limited = f64x2.pmax(f64x2.splat(-MOST_EXPONENT), f64x2.pmin(f64x2.splat(MOST_EXPONENT), exponent));
    const weight = v128.and(inline.always(logistic(limited)), present);
    const old = v128.and(v128.load(weights + at), present);
    v128.store(weights + at, weight);
    changes = addProduct(changes, f64x2.sub(weight, old), f64x2.sub(weight, old));
    squares = addProduct(squares, old, old);
  }
  return sqrt(addLanes(changes) / addLanes(squares));
}
