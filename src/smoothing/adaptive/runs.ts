import { type SmoothAdaptiveOptions, smoothAdaptive } from '../../index.js';

/** Smooths each run between gaps by itself, and leaves the gaps. */
export function smoothRuns(
  values: Float64Array,
  out: Float64Array,
  options: SmoothAdaptiveOptions & { x?: Float64Array },
) {
  for (let first = 0, end = 0; first < values.length; first = ++end) {
    while (end < values.length && !Number.isNaN(values[end])) end++;
    const run = { ...options, x: options.x?.subarray(first, end), out: out.subarray(first, end) };
    if (end > first) smoothAdaptive(values.subarray(first, end), run);
    out.fill(Number.NaN, end, end + 1);
  }
  return out;
}
