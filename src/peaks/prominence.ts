import type { Extrema } from './extrema.js';

/**
 * The prominence of the peak at each odd place `k`, stored at `k >> 1`: its height above the higher of its two bases. A
 * base is the lowest point between the peak and the nearest higher one, or the end of the stretch.
 *
 * One pass does it. Peaks wait on a stack, ever lower, until a higher one shows where their right base is.
 */
export function prominencesOf({ heights, length }: Extrema): Float64Array {
  // While a peak waits, this holds its left base.
  const prominences = new Float64Array(length >> 1);
  const waiting = new Uint32Array(length >> 1);
  // The lowest point between each waiting peak and the one before it.
  const dips = new Float64Array(length >> 1);
  let depth = 0;
  for (let peak = 1; peak <= length; peak += 2) {
    const height = peak < length ? heights[peak] : Number.NaN;
    let lowest = heights[peak - 1];
    while (depth > 0 && !(heights[waiting[depth - 1]] >= height)) {
      const passed = waiting[--depth];
      prominences[passed >> 1] = heights[passed] - Math.max(prominences[passed >> 1], lowest);
      lowest = Math.min(lowest, dips[depth]);
    }
    if (Number.isNaN(height)) continue;
    const tied = depth > 0 && heights[waiting[depth - 1]] === height;
    prominences[peak >> 1] = tied ? Math.min(lowest, prominences[waiting[depth - 1] >> 1]) : lowest;
    dips[depth] = lowest;
    waiting[depth++] = peak;
  }
  return prominences;
}
