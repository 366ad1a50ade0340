// AssemblyScript. The alternatives to the library's `foldedSum`, with its arguments but for the first.

/** Each weight by nested evaluation of (c₅j⁴ + c₃j² + c₁)·j, from j = 1. `coefficients` holds c₁, c₃, c₅. */
export function nestedSum(coefficients: usize, later: usize, earlier: usize, sign: f64, pivot: f64, count: i32): f64 {
  const linear = load<f64>(coefficients);
  const cubic = load<f64>(coefficients, 8);
  const quintic = load<f64>(coefficients, 16);
  let sum: f64 = 0;
  let j: f64 = 1;
  for (const end = later + (usize(count) << 3); later < end; later += 8, earlier -= 8, j++) {
    const square = j * j;
    sum +=
      ((quintic * square + cubic) * square + linear) *
      j *
      (load<f64>(later) - pivot + sign * (load<f64>(earlier) - pivot));
  }
  return sum;
}

/** Each weight from a stored table. */
export function storedSum(table: usize, later: usize, earlier: usize, sign: f64, pivot: f64, count: i32): f64 {
  let sum: f64 = 0;
  for (const end = later + (usize(count) << 3); later < end; later += 8, earlier -= 8, table += 8) {
    sum += load<f64>(table) * (load<f64>(later) - pivot + sign * (load<f64>(earlier) - pivot));
  }
  return sum;
}
