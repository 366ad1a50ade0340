/** The size of so many doubles. */
export function doubles(count: i32): usize {
  return (<usize>count) << 3;
}

/** The size of so many vectors. */
export function vectors(count: i32): usize {
  return (<usize>count) << 4;
}

/** A vector of the doubles at two addresses. */
export function loadPair(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

export function storePair(first: usize, second: usize, pair: v128): void {
  store<f64>(first, f64x2.extract_lane(pair, 0));
  v128.store64_lane(second, pair, 1);
}

/** sum + a·b, rounded twice: fused instructions are relaxed SIMD, which Safari rejects. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function subtractProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

export function addLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function clear(from: usize, count: i32): void {
  for (let k = 0; k < count; k++) v128.store(from + vectors(k), f64x2.splat(0));
}
