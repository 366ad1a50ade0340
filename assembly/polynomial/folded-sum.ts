// SMOOTH's inner loop: Σ W(j)·(later[j] + sign·earlier[−j]) for j from 0 to count − 1, each less a pivot.
//
// `diagonal` holds six doubles: W(0), then its backward differences in rising order. They ripple in registers, so no
// weight is stored. Cost: 9 additions and 2 multiplications for each pair of samples.

export function foldedSum(diagonal: usize, later: usize, earlier: usize, sign: f64, pivot: f64, count: i32): f64 {
  let weight = load<f64>(diagonal);
  let first = load<f64>(diagonal, 8);
  let second = load<f64>(diagonal, 16);
  let third = load<f64>(diagonal, 24);
  let fourth = load<f64>(diagonal, 32);
  const fifth = load<f64>(diagonal, 40);
  let sum: f64 = 0;
  for (const end = later + (usize(count) << 3); later < end; later += 8, earlier -= 8) {
    sum += weight * (load<f64>(later) - pivot + sign * (load<f64>(earlier) - pivot));
    fourth += fifth;
    third += fourth;
    second += third;
    first += second;
    weight += first;
  }
  return sum;
}
