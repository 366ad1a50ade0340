/**
 * The whole periods to add to a `change` between two samples so that it is at most half a `period` in size. A change of
 * exactly half a period keeps its sign, as in NumPy. The change from a missing or infinite sample gives 0.
 *
 * To unwrap, sum these over the changes between finite samples, and add `period` times that sum to each sample.
 */
export function turnsToUnwrap(change: number, period: number): number {
  const size = Math.abs(change);
  return size > period / 2 && size < Infinity ? -Math.sign(change) * Math.ceil(size / period - 0.5) : 0;
}
