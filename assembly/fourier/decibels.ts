import { add, mul, splat, sub } from './vector';

/** Scaling by 2 to this power makes every subnormal number a normal one. */
function liftOf<T>(): f64 {
  return sizeof<T>() === 4 ? 24 : 54;
}

/** `sum · z + 1 / odd`: one step of Horner's rule. */
function term<T>(sum: v128, z: v128, odd: f64): v128 {
  return add<T>(mul<T>(sum, z), splat<T>(1 / odd));
}

/**
 * 10·log10(p · 2^exponent), for finite p ≥ 0. With p = m · 2^e and m from √½ to √2, s = (m − 1) / (m + 1) is at most
 * 0.172, and ln m = 2·(s + s³/3 + s⁵/5 + …) needs five terms in single precision and ten in double.
 */
export function decibels<T>(p: v128, exponent: f64): v128 {
  const single = sizeof<T>() === 4;
  const one = splat<T>(1);
  const bits = mul<T>(p, splat<T>(single ? 16777216 : 18014398509481984));
  // This addition carries into the exponent's field just where the mantissa is past √2.
  const biased = single
    ? i32x4.shr_u(i32x4.add(bits, i32x4.sub(one, splat<T>(Math.SQRT1_2))), 23)
    : i64x2.shr_u(i64x2.add(bits, i64x2.sub(one, splat<T>(Math.SQRT1_2))), 52);
  const m = single
    ? i32x4.sub(i32x4.add(bits, one), i32x4.shl(biased, 23))
    : i64x2.sub(i64x2.add(bits, one), i64x2.shl(biased, 52));
  // No instruction turns 64-bit lanes into doubles, but a small integer is the last bits of 2⁵² plus itself.
  const big = splat<T>(4503599627370496);
  const field = single ? f32x4.convert_i32x4_s(biased) : sub<T>(v128.or(biased, big), big);
  const e = add<T>(field, splat<T>(exponent - liftOf<T>() - (single ? 127 : 1023)));

  const s = v128.div<T>(sub<T>(m, one), add<T>(m, one));
  const z = mul<T>(s, s);
  let sum = splat<T>(single ? 1.0 / 9 : 1.0 / 19);
  if (!single) sum = term<T>(term<T>(term<T>(term<T>(term<T>(sum, z, 17), z, 15), z, 13), z, 11), z, 9);
  sum = term<T>(term<T>(term<T>(term<T>(sum, z, 7), z, 5), z, 3), z, 1);
  const level = add<T>(mul<T>(e, splat<T>(3.010299956639812)), mul<T>(mul<T>(s, splat<T>(20 * Math.LOG10E)), sum));
  return v128.bitselect(splat<T>(-Infinity), level, v128.eq<T>(p, splat<T>(0)));
}
