// A polynomial at evenly spaced points, by additions alone: `degree` of them for each value.
//
// A diagonal is an array of doubles: the value, then the differences in rising order. A forward diagonal adds to each
// entry its higher neighbour as it was, and a backward one that neighbour's new sum. Either way an addition waits for
// one of the point before, so the loops are scalar.

/** The highest degree whose diagonal is kept in registers. */
const SHORT = 5;

/** Entry `k` of a diagonal. Above the degree it is −0, the one number whose addition changes nothing. */
function entryOf(diagonal: usize, degree: i32, k: i32): f64 {
  return k <= degree ? load<f64>(diagonal + (usize(k) << 3)) : -0.0;
}

function setEntry(diagonal: usize, degree: i32, k: i32, entry: f64): void {
  if (k < degree) store<f64>(diagonal + (usize(k) << 3), entry);
}

function tabulateShort(diagonal: usize, degree: i32, forward: bool, out: usize, end: usize): void {
  let value = entryOf(diagonal, degree, 0);
  let first = entryOf(diagonal, degree, 1);
  let second = entryOf(diagonal, degree, 2);
  let third = entryOf(diagonal, degree, 3);
  let fourth = entryOf(diagonal, degree, 4);
  const fifth = entryOf(diagonal, degree, 5);
  for (; out < end; out += 8) {
    store<f64>(out, value);
    if (forward) {
      value += first;
      first += second;
      second += third;
      third += fourth;
      fourth += fifth;
    } else {
      fourth += fifth;
      third += fourth;
      second += third;
      first += second;
      value += first;
    }
  }
  setEntry(diagonal, degree, 0, value);
  setEntry(diagonal, degree, 1, first);
  setEntry(diagonal, degree, 2, second);
  setEntry(diagonal, degree, 3, third);
  setEntry(diagonal, degree, 4, fourth);
}

function tabulateLong(diagonal: usize, degree: i32, forward: bool, out: usize, end: usize): void {
  const highest = diagonal + (usize(degree) << 3);
  const constant = load<f64>(highest);
  for (; out < end; out += 8) {
    store<f64>(out, load<f64>(diagonal));
    let higher = constant;
    for (let entry = highest; entry > diagonal; ) {
      entry -= 8;
      const old = load<f64>(entry);
      const sum = old + higher;
      store<f64>(entry, sum);
      higher = forward ? old : sum;
    }
  }
}

/** Writes `count` values to `out`, and leaves the diagonal of `degree + 1` entries at the point after them. */
export function tabulate(diagonal: usize, degree: i32, forward: bool, out: usize, count: i32): void {
  const end = out + (usize(count) << 3);
  if (degree <= SHORT) tabulateShort(diagonal, degree, forward, out, end);
  else tabulateLong(diagonal, degree, forward, out, end);
}
