// The solve of solve.ts for degrees up to 3 without a taper, unrolled so that it stays in registers.
//
// So low a degree can do with the powers of u as its basis. The normal equations, whose entries are the moments m₀ … m₆,
// are cut into 2 × 2 blocks [A B; Bᵀ C]. With X = A⁻¹B and S = C − BᵀX, the solve waits for two divisions and not four:
//
//     estimate = tᵀA⁻¹y + (t′ − Xᵀt)ᵀ S⁻¹ (y′ − Xᵀy)
//
// where t and y are the first halves of the derivative's row and of the samples' moments, and t′ and y′ the second.
// For an even degree, the last block's second row and column repeat the first's diagonal entry, and take no part.
import { addProduct, subtractProduct } from './lanes';
import { sumAt } from './moments';
import { judge, LEVERAGE, VARIANCE } from './solve';

/** a·b − c·d. */
function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return subtractProduct(f64x2.mul(a, b), c, d);
}

/** first − a·b − c·d. */
function less(first: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(first, addProduct(f64x2.mul(a, b), c, d));
}

// biome-ignore format: a line for each argument would hide the steps
export function solveCubic(scratch: usize, degree: i32, derivative: i32, statistics: bool, maxCondition: v128, at: v128, back: usize, ahead: usize, otherBack: usize, otherAhead: usize): v128 {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  let t0 = zero;
  let t1 = zero;
  let t2 = zero;
  let t3 = zero;
  if (derivative === 0) {
    t0 = one;
    t1 = at;
    t2 = f64x2.mul(at, at);
    t3 = f64x2.mul(at, t2);
  } else if (derivative === 1) {
    t1 = one;
    t2 = f64x2.add(at, at);
    t3 = f64x2.mul(f64x2.add(t2, at), at);
  } else if (derivative === 2) {
    t2 = f64x2.splat(2);
    t3 = f64x2.mul(f64x2.splat(6), at);
  } else if (derivative === 3) t3 = f64x2.splat(6);

  const m0 = inline.always(sumAt(back, ahead, otherBack, otherAhead, 16));
  let m1 = inline.always(sumAt(back, ahead, otherBack, otherAhead, 32));
  let m2 = inline.always(sumAt(back, ahead, otherBack, otherAhead, 48));
  if (degree === 0) {
    m1 = t1 = zero;
    m2 = m0;
  }
  const inverse = f64x2.div(one, cross(m0, m2, m1, m1));
  // A⁻¹t, and then S⁻¹t′.
  let w0 = f64x2.mul(cross(m2, t0, m1, t1), inverse);
  let w1 = f64x2.mul(cross(m0, t1, m1, t0), inverse);
  const y0 = inline.always(sumAt(back, ahead, otherBack, otherAhead, 128));
  const y1 = inline.always(sumAt(back, ahead, otherBack, otherAhead, 144));
  let estimate = addProduct(f64x2.mul(w0, y0), w1, y1);
  let leverage = statistics ? addProduct(f64x2.mul(w0, t0), w1, t1) : zero;
  let size = f64x2.add(m0, m2);
  // The trace of the inverse, times `scale`. Comparing it so spares the test a wait for the last division.
  let trace = f64x2.mul(size, f64x2.abs(inverse));
  let scale = one;
  if (degree >= 2) {
    const m3 = inline.always(sumAt(back, ahead, otherBack, otherAhead, 64));
    const m4 = inline.always(sumAt(back, ahead, otherBack, otherAhead, 80));
    const x00 = f64x2.mul(cross(m2, m2, m1, m3), inverse);
    const x10 = f64x2.mul(cross(m0, m3, m1, m2), inverse);
    const s00 = less(m4, m2, x00, m3, x10);
    t2 = less(t2, x00, t0, x10, t1);
    const y2 = less(inline.always(sumAt(back, ahead, otherBack, otherAhead, 160)), x00, y0, x10, y1);
    let length = addProduct(addProduct(one, x00, x00), x10, x10);
    let s01 = zero;
    let s11 = s00;
    let y3 = zero;
    if (degree === 2) {
      t3 = zero;
      size = f64x2.add(m0, m4);
    } else {
      const m6 = inline.always(sumAt(back, ahead, otherBack, otherAhead, 112));
      const x01 = f64x2.mul(cross(m2, m3, m1, m4), inverse);
      const x11 = f64x2.mul(cross(m0, m4, m1, m3), inverse);
      s01 = less(inline.always(sumAt(back, ahead, otherBack, otherAhead, 96)), m2, x01, m3, x11);
      s11 = less(m6, m3, x01, m4, x11);
      t3 = less(t3, x01, t0, x11, t1);
      y3 = less(inline.always(sumAt(back, ahead, otherBack, otherAhead, 176)), x01, y0, x11, y1);
      length = addProduct(addProduct(length, x01, x01), x11, x11);
      size = f64x2.add(m0, m6);
    }
    scale = cross(s00, s11, s01, s01);
    w0 = cross(s11, t2, s01, t3);
    w1 = cross(s00, t3, s01, t2);
    estimate = f64x2.add(estimate, f64x2.div(addProduct(f64x2.mul(w0, y2), w1, y3), scale));
    if (statistics) leverage = f64x2.add(leverage, f64x2.div(addProduct(f64x2.mul(w0, t2), w1, t3), scale));
    trace = addProduct(f64x2.mul(trace, f64x2.abs(scale)), length, f64x2.abs(f64x2.add(s00, s11)));
  }
  if (statistics) {
    v128.store(scratch, leverage, LEVERAGE);
    v128.store(scratch, leverage, VARIANCE);
  }
  judge(scratch, m0, f64x2.lt(f64x2.mul(size, trace), f64x2.mul(maxCondition, scale)));
  return estimate;
}
