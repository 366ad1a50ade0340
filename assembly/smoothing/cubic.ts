// The solve of solve.ts for degrees up to 3 without a taper, unrolled so that it stays in registers.
// Here pₖ = Uₖ + aₖ·Uₖ₋₁ + bₖ·Uₖ₋₂ + cₖ·Uₖ₋₃, and sₖₗ = Σ weight·pₖ·Uₗ, of which sₖₖ is the norm dₖ.
import { addProduct, subtractProduct } from './lanes';
import { CONDITION, ESTIMATE, LEVERAGE, VARIANCE } from './solve';

/** One moment of two windows, each the first lane of one row of sums plus the second lane of another. */
export function gather(back: usize, ahead: usize, otherBack: usize, otherAhead: usize, offset: usize): v128 {
  return f64x2.add(
    v128.shuffle<f64>(v128.load(back + offset), v128.load(otherBack + offset), 0, 2),
    v128.shuffle<f64>(v128.load(ahead + offset), v128.load(otherAhead + offset), 1, 3),
  );
}

/** above + below − α·own. */
function shifted(above: v128, below: v128, alpha: v128, own: v128): v128 {
  return subtractProduct(f64x2.add(above, below), alpha, own);
}

// biome-ignore format: a line for each argument would hide the steps
export function solveCubic(scratch: usize, degree: i32, derivative: i32, at: v128, b: usize, a: usize, otherB: usize, otherA: usize): void {
  const one = f64x2.splat(1);
  // The derivative of U₀ = 1, U₁ = u, U₂ = u² − 1 and U₃ = u³ − 2u.
  let t0 = f64x2.splat(0);
  let t1 = t0;
  let t2 = t0;
  let t3 = t0;
  if (derivative === 0) {
    t0 = one;
    t1 = at;
    t2 = f64x2.sub(f64x2.mul(at, at), one);
    t3 = f64x2.sub(f64x2.mul(at, t2), at);
  } else if (derivative === 1) {
    t1 = one;
    t2 = f64x2.add(at, at);
    t3 = addProduct(f64x2.splat(-2), f64x2.add(t2, at), at);
  } else if (derivative === 2) {
    t2 = f64x2.splat(2);
    t3 = f64x2.mul(f64x2.splat(6), at);
  } else if (derivative === 3) t3 = f64x2.splat(6);

  const s00 = inline.always(gather(b, a, otherB, otherA, 16));
  const y0 = inline.always(gather(b, a, otherB, otherA, 128));
  const inverse0 = f64x2.div(one, s00);
  let weight = f64x2.mul(t0, inverse0);
  let estimate = f64x2.mul(weight, y0);
  let leverage = weight;
  let trace = inverse0;
  if (degree >= 1) {
    const s01 = inline.always(gather(b, a, otherB, otherA, 32));
    const s02 = inline.always(gather(b, a, otherB, otherA, 48));
    const y1 = inline.always(gather(b, a, otherB, otherA, 144));
    // Each ratio sₖ,ₖ₊₁ / dₖ is α₀ + … + αₖ, which is −aₖ₊₁.
    const ratio0 = f64x2.mul(s01, inverse0);
    const s11 = shifted(s02, s00, ratio0, s01);
    const inverse1 = f64x2.div(one, s11);
    let value = subtractProduct(t1, ratio0, t0);
    weight = f64x2.mul(value, inverse1);
    estimate = addProduct(estimate, weight, subtractProduct(y1, ratio0, y0));
    leverage = addProduct(leverage, weight, value);
    trace = addProduct(trace, addProduct(one, ratio0, ratio0), f64x2.abs(inverse1));
    if (degree >= 2) {
      const s03 = inline.always(gather(b, a, otherB, otherA, 64));
      const s04 = inline.always(gather(b, a, otherB, otherA, 80));
      const y2 = inline.always(gather(b, a, otherB, otherA, 160));
      const s12 = shifted(s03, s01, ratio0, s02);
      const s13 = shifted(s04, s02, ratio0, s03);
      const ratio1 = f64x2.mul(s12, inverse1);
      const alpha1 = f64x2.sub(ratio1, ratio0);
      const beta1 = f64x2.mul(s11, inverse0);
      const s22 = subtractProduct(shifted(s13, s11, alpha1, s12), beta1, s02);
      const inverse2 = f64x2.div(one, s22);
      const b2 = addProduct(f64x2.sub(one, beta1), alpha1, ratio0);
      value = addProduct(subtractProduct(t2, ratio1, t1), b2, t0);
      weight = f64x2.mul(value, inverse2);
      estimate = addProduct(estimate, weight, addProduct(subtractProduct(y2, ratio1, y1), b2, y0));
      leverage = addProduct(leverage, weight, value);
      trace = addProduct(trace, addProduct(addProduct(one, ratio1, ratio1), b2, b2), f64x2.abs(inverse2));
      if (degree >= 3) {
        const s05 = inline.always(gather(b, a, otherB, otherA, 96));
        const s14 = shifted(s05, s03, ratio0, s04);
        const s15 = shifted(inline.always(gather(b, a, otherB, otherA, 112)), s04, ratio0, s05);
        const s23 = subtractProduct(shifted(s14, s12, alpha1, s13), beta1, s03);
        const s24 = subtractProduct(shifted(s15, s13, alpha1, s14), beta1, s04);
        const ratio2 = f64x2.mul(s23, inverse2);
        const alpha2 = f64x2.sub(ratio2, ratio1);
        const beta2 = f64x2.mul(s22, inverse1);
        const inverse3 = f64x2.div(one, subtractProduct(shifted(s24, s22, alpha2, s23), beta2, s13));
        const b3 = addProduct(f64x2.sub(f64x2.add(one, b2), beta2), alpha2, ratio1);
        const c3 = subtractProduct(f64x2.sub(f64x2.mul(beta2, ratio0), ratio1), alpha2, b2);
        const y3 = inline.always(gather(b, a, otherB, otherA, 176));
        value = addProduct(addProduct(subtractProduct(t3, ratio2, t2), b3, t1), c3, t0);
        weight = f64x2.mul(value, inverse3);
        estimate = addProduct(estimate, weight, addProduct(addProduct(subtractProduct(y3, ratio2, y2), b3, y1), c3, y0));
        leverage = addProduct(leverage, weight, value);
        const length = addProduct(addProduct(addProduct(one, ratio2, ratio2), b3, b3), c3, c3);
        trace = addProduct(trace, length, f64x2.abs(inverse3));
      }
    }
  }
  v128.store(scratch, estimate, ESTIMATE);
  v128.store(scratch, leverage, LEVERAGE);
  v128.store(scratch, leverage, VARIANCE);
  v128.store(scratch, f64x2.mul(s00, trace), CONDITION);
}
