/**
 * Unwraps `count` samples, `stride` apart, where they lie. Two cells at `state` carry over between calls: the last finite
 * sample as it came (NaN at first), and the periods added to it. The third is the period, which as an argument could be boxed.
 * A change of exactly half a period keeps its sign, as in NumPy, and a missing or infinite sample is stepped over.
 */
export function unwrapLine(cells: Float64Array, first: number, count: number, stride: number, state: number): void {
  const period = cells[state + 2];
  let previous = cells[state];
  let turns = cells[state + 1];
  for (let i = first, end = first + count * stride; i < end; i += stride) {
    const sample = cells[i];
    if (!Number.isFinite(sample)) continue;
    const size = Math.abs(sample - previous);
    if (size > period / 2 && size < Infinity) turns -= Math.sign(sample - previous) * Math.ceil(size / period - 0.5);
    previous = sample;
    cells[i] = sample + turns * period;
  }
  cells[state] = previous;
  cells[state + 1] = turns;
}
