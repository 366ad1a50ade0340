/** Sorts the indices in `to` from `start` to `end` by their `values`. On entry `from` holds the same indices. */
export function sortIndices(values: Float64Array, from: Int32Array, to: Int32Array, start: number, end: number): void {
  const middle = (start + end) >> 1;
  if (middle - start > 1) sortIndices(values, to, from, start, middle);
  if (end - middle > 1) sortIndices(values, to, from, middle, end);
  let left = start;
  let right = middle;
  let leftLast = middle - 1;
  let rightLast = end - 1;
  let next = start;
  let last = end - 1;
  for (; next < last; next++, last--) {
    const early = +(values[from[right]] < values[from[left]]);
    to[next] = from[left + ((right - left) & -early)];
    right += early;
    left += early ^ 1;
    const late = +(values[from[rightLast]] < values[from[leftLast]]);
    to[last] = from[rightLast + ((leftLast - rightLast) & -late)];
    leftLast -= late;
    rightLast -= late ^ 1;
  }
  if (next === last) to[next] = from[left <= leftLast ? left : right];
}
