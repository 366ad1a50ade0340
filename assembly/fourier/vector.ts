// Arithmetic and lane moves on vectors of T, which is f32 or f64.

export function add<T>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

export function sub<T>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

export function mul<T>(a: v128, b: v128): v128 {
  return v128.mul<T>(a, b);
}

export function splat<T>(value: f64): v128 {
  return v128.splat<T>(value as T);
}

/** The real part of (x + iy)(c + is). */
export function productRe<T>(x: v128, y: v128, c: v128, s: v128): v128 {
  return v128.sub<T>(v128.mul<T>(x, c), v128.mul<T>(y, s));
}

/** The imaginary part of (x + iy)(c + is). */
export function productIm<T>(x: v128, y: v128, c: v128, s: v128): v128 {
  return v128.add<T>(v128.mul<T>(x, s), v128.mul<T>(y, c));
}

export function reverse<T>(a: v128): v128 {
  return sizeof<T>() === 4 ? v128.shuffle<f32>(a, a, 3, 2, 1, 0) : v128.shuffle<f64>(a, a, 1, 0);
}

/** The even lanes of `a`, then those of `b`. */
export function evens<T>(a: v128, b: v128): v128 {
  return sizeof<T>() === 4 ? v128.shuffle<f32>(a, b, 0, 2, 4, 6) : v128.shuffle<f64>(a, b, 0, 2);
}

/** The odd lanes of `a`, then those of `b`. */
export function odds<T>(a: v128, b: v128): v128 {
  return sizeof<T>() === 4 ? v128.shuffle<f32>(a, b, 1, 3, 5, 7) : v128.shuffle<f64>(a, b, 1, 3);
}

/** The lanes of the lower halves of `a` and `b`, in turn. */
export function zipLow<T>(a: v128, b: v128): v128 {
  return sizeof<T>() === 4 ? v128.shuffle<f32>(a, b, 0, 4, 1, 5) : v128.shuffle<f64>(a, b, 0, 2);
}

/** The lanes of the upper halves of `a` and `b`, in turn. */
export function zipHigh<T>(a: v128, b: v128): v128 {
  return sizeof<T>() === 4 ? v128.shuffle<f32>(a, b, 2, 6, 3, 7) : v128.shuffle<f64>(a, b, 1, 3);
}

/** Stores the lanes of `a` `pitch` bytes apart. */
export function storeLanes<T>(to: usize, pitch: usize, a: v128): void {
  v128.store_lane<T>(to, a, 0);
  v128.store_lane<T>(to + pitch, a, 1);
  if (sizeof<T>() === 4) {
    v128.store_lane<f32>(to + 2 * pitch, a, 2);
    v128.store_lane<f32>(to + 3 * pitch, a, 3);
  }
}

/** Stores each lane of `a`, `b`, `c` and `d` as a row of four values. Rows are `pitch` bytes apart. */
export function storeRows<T>(to: usize, pitch: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = zipLow<T>(a, b);
  const cdLow = zipLow<T>(c, d);
  const abHigh = zipHigh<T>(a, b);
  const cdHigh = zipHigh<T>(c, d);
  if (sizeof<T>() === 4) {
    v128.store(to, zipLow<f64>(abLow, cdLow));
    v128.store(to + pitch, zipHigh<f64>(abLow, cdLow));
    v128.store(to + 2 * pitch, zipLow<f64>(abHigh, cdHigh));
    v128.store(to + 3 * pitch, zipHigh<f64>(abHigh, cdHigh));
  } else {
    v128.store(to, abLow);
    v128.store(to + 16, cdLow);
    v128.store(to + pitch, abHigh);
    v128.store(to + pitch + 16, cdHigh);
  }
}
