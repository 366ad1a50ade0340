import { Check, show } from '../core/check.js';
import { isSamples, type NumericArray, readSamples, type Samples } from '../core/samples.js';
import { type Axis, type AxisOptions, axisOf } from './axis.js';
import type { Peak } from './find-peaks.js';

export interface PeakAreasOptions extends AxisOptions {}

export interface PeakArea {
  /** The position of the peak's first sample. On a falling axis it is the greater of the two. */
  from: number;
  /** The position of its last sample. */
  to: number;
  /** The integral between them by trapezoids, whichever way the axis runs. */
  area: number;
}

/** For each sample, 1 if a peak is there. */
function readTops(check: Check, peaks: readonly Pick<Peak, 'index'>[], length: number): Uint8Array {
  if (!Array.isArray(peaks)) check.type(`peaks must be an array such as findPeaks gives, got ${show(peaks)}`);
  check.done();
  const isTop = new Uint8Array(length);
  for (let k = 0; k < peaks.length; k++) {
    const index = peaks[k]?.index;
    if (Number.isInteger(index) && index >= 0 && index < length) isTop[index] = 1;
    else check.refuse(`peaks[${k}].index`, index, `the index of one of the ${length} samples of y`);
    check.done();
  }
  return isTop;
}

/** Where the peak at `top` ends in one direction. Of equally low samples before a neighbour, both take the earliest. */
function footOf(samples: NumericArray, isTop: Uint8Array, top: number, direction: 1 | -1): number {
  let at = top;
  let lowest = top;
  while (samples[at] > 0 && !Number.isNaN(samples[at + direction] ?? Number.NaN)) {
    at += direction;
    if (samples[at] < samples[lowest] || (direction < 0 && samples[at] === samples[lowest])) lowest = at;
    if (isTop[at]) return lowest;
  }
  return at;
}

function areaBetween(samples: NumericArray, axis: Axis, first: number, last: number): number {
  let area = 0;
  for (let i = first; i < last; i++) area += (samples[i] / 2 + samples[i + 1] / 2) * Math.abs(axis.span(i, i + 1));
  return area;
}

/**
 * The bounds and area of each peak above zero, in the order given: subtract the `baseline` first. A peak runs out to the
 * first sample at or below zero, or to the lowest sample between it and its neighbour. A gap or an end of the signal cuts
 * it short. One that is not above zero has an area of 0, and one on a missing sample NaN. It costs O(n).
 *
 * @example
 * const areas = peakAreas(above, findPeaks(above, { prominence: 'auto', x }), { x });
 *
 * @throws TypeError or RangeError for bad arguments, such as an `index` outside `y` or an `x` that turns back.
 */
export function peakAreas(y: Samples, peaks: readonly Pick<Peak, 'index'>[], options?: PeakAreasOptions): PeakArea[] {
  const check = new Check('peakAreas');
  const given = check.options(options, ['x', 'step', 'start']);
  const axis = axisOf(check, given, isSamples(check, 'y', y) ? y.length : Number.NaN);
  const samples = readSamples(check, 'y', y);
  const isTop = readTops(check, peaks, samples.length);
  // A peak that is listed many times is measured once.
  const measured = new Map<number, PeakArea>();
  return peaks.map(({ index }) => {
    const known = measured.get(index);
    if (known) return { ...known };
    const first = footOf(samples, isTop, index, -1);
    const last = footOf(samples, isTop, index, 1);
    const area = Number.isNaN(samples[index]) ? Number.NaN : areaBetween(samples, axis, first, last);
    const peak = { from: axis.at(first, 0), to: axis.at(last, 0), area };
    measured.set(index, peak);
    return peak;
  });
}
