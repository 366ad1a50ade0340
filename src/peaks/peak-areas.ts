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

/** For each sample, the number from 1 of the first peak listed there, or 0. */
function readTops(check: Check, peaks: readonly Pick<Peak, 'index'>[], length: number): Uint32Array {
  if (!Array.isArray(peaks)) check.type(`peaks must be an array such as findPeaks gives, got ${show(peaks)}`);
  check.done();
  const tops = new Uint32Array(length);
  for (let k = 0; k < peaks.length; k++) {
    const index = peaks[k]?.index;
    if (Number.isInteger(index) && index >= 0 && index < length) tops[index] ||= k + 1;
    else check.refuse(`peaks[${k}].index`, index, `the index of one of the ${length} samples of y`);
    check.done();
  }
  return tops;
}

/** Where the peak at `top` ends in one direction. Of equally low samples before a neighbour, both take the earliest. */
function footOf(samples: NumericArray, tops: Uint32Array, top: number, direction: 1 | -1): number {
  let at = top;
  let lowest = top;
  const end = direction > 0 ? samples.length - 1 : 0;
  while (at !== end && samples[at] > 0 && !Number.isNaN(samples[at + direction])) {
    at += direction;
    if (samples[at] < samples[lowest] || (direction < 0 && samples[at] === samples[lowest])) lowest = at;
    if (tops[at]) return lowest;
  }
  return at;
}

function areaBetween(samples: NumericArray, axis: Axis, first: number, last: number): number {
  let area = 0;
  for (let i = first; i < last; i++) area += (samples[i] / 2 + samples[i + 1] / 2) * Math.abs(axis.span(i, i + 1));
  return area;
}

function measure(samples: NumericArray, tops: Uint32Array, axis: Axis, index: number): PeakArea {
  const first = footOf(samples, tops, index, -1);
  const last = footOf(samples, tops, index, 1);
  const area = Number.isNaN(samples[index]) ? Number.NaN : areaBetween(samples, axis, first, last);
  return { from: axis.at(first, 0), to: axis.at(last, 0), area };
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
  const tops = readTops(check, peaks, samples.length);
  const areas = new Array<PeakArea>(peaks.length);
  for (let k = 0; k < peaks.length; k++) {
    const { index } = peaks[k];
    // A peak that is listed many times is measured once.
    areas[k] = tops[index] <= k ? { ...areas[tops[index] - 1] } : measure(samples, tops, axis, index);
  }
  return areas;
}
