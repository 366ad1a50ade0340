// A stable merge sort of 16-byte records, each a double that is not NaN and then its index.
//
// The two halves differ in length by at most one, so a merge can run from both ends at once, for half the records
// each, and never test a bound. It takes no branch on the data. Cost: O(log count) comparisons a record.

/** Merges the sorted halves of `count` records at `from` into `to`. The first half has `count >> 1`. */
function merge(from: usize, to: usize, count: i32): void {
  let left = from;
  let right = from + (usize(count >> 1) << 4);
  let leftLast = right - 16;
  let rightLast = from + (usize(count - 1) << 4);
  let toLast = to + (usize(count - 1) << 4);
  for (; to < toLast; to += 16, toLast -= 16) {
    const early = usize(load<f64>(right) < load<f64>(left));
    v128.store(to, v128.load(left + ((right - left) & (0 - early))));
    right += early << 4;
    left += (early ^ 1) << 4;
    const late = usize(load<f64>(rightLast) < load<f64>(leftLast));
    v128.store(toLast, v128.load(rightLast + ((leftLast - rightLast) & (0 - late))));
    leftLast -= late << 4;
    rightLast -= (late ^ 1) << 4;
  }
  if (to === toLast) v128.store(to, v128.load(select<usize>(left, right, left <= leftLast)));
}

/** Sorts into `to`. On entry `from` holds the same records, and it is used as scratch space. */
export function sortRecords(from: usize, to: usize, count: i32): void {
  const half = count >> 1;
  const offset = usize(half) << 4;
  if (half > 1) sortRecords(to, from, half);
  if (count - half > 1) sortRecords(to + offset, from + offset, count - half);
  if (count > 1) merge(from, to, count);
}
