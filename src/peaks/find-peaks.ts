import { type BackendOptions, readBackend } from '../backend/select.js';
import { Check } from '../core/check.js';
import { isSamples, type NumericArray, readSamples, type Samples } from '../core/samples.js';
import { type Axis, type AxisOptions, axisOf } from './axis.js';
import { Crossings } from './crossings.js';
import { Extrema } from './extrema.js';
import { noiseProminence, withoutTwins } from './noisy-peaks.js';
import { readLeast, readLeastOrAuto } from './options.js';
import { prominencesOf } from './prominence.js';

export interface FindPeaksOptions extends AxisOptions, BackendOptions {
  /** The least value of a peak's highest sample. With `minima`, the greatest value of a valley's lowest. */
  height?: number;
  /**
   * The least prominence, or `'auto'` for one that the noise of `estimateNoise` seldom reaches. Equal samples on one top
   * then count as one peak. Noise that has been smoothed passes for signal.
   */
  prominence?: number | 'auto';
  /** The least distance between the highest samples of two peaks. Of two that are closer, the higher stays. */
  distance?: number;
  /** The least width. */
  width?: number;
  /** Finds valleys instead. Default false. */
  minima?: boolean;
}

export interface Peak {
  /** The highest sample; on a plateau the middle one, rounded down. */
  index: number;
  /** Where the parabola through that sample and its neighbours has its top, if that is near; on a plateau, the middle. */
  position: number;
  /** The value at `position`. */
  height: number;
  /** How far the signal must fall from the highest sample to reach a higher one, or an end, on the easier side. */
  prominence: number;
  /** The width at half the prominence, between linearly interpolated crossings. NaN if the prominence is infinite. */
  width: number;
}

const OPTIONS = ['height', 'prominence', 'distance', 'width', 'minima', 'x', 'step', 'start', 'backend'];
/** Peaks three steps of 0.7 apart are at least 2.1 apart, whichever way the product rounds. */
const ROUNDING = 1e-9;

/** The first sample of the plateau that ends at `last`. */
function plateauStart(samples: NumericArray, last: number): number {
  let first = last;
  while (samples[first - 1] === samples[last]) first--;
  return first;
}

/**
 * The peaks that are left when each, from the highest down, removes the lower ones within `distance`. Of two equal ones
 * the later counts as higher. No sorting is needed: a peak is in doubt only while ever higher ones follow closely.
 */
function spacedOut(peaks: Uint32Array, { samples, indices, heights }: Extrema, axis: Axis, distance: number) {
  const middleOf = (peak: number) => (plateauStart(samples, indices[peak]) + indices[peak]) >>> 1;
  const middles = peaks.map(middleOf);
  const areClose = (a: number, b: number) => Math.abs(axis.span(middles[a], middles[b])) < distance * (1 - ROUNDING);
  const kept = new Uint8Array(peaks.length);
  const rising: number[] = [];
  for (let k = 0; k <= peaks.length; k++) {
    const top = rising.length > 0 ? rising[rising.length - 1] : -1;
    if (top >= 0 && k < peaks.length && areClose(top, k)) {
      if (heights[peaks[k]] >= heights[peaks[top]]) rising.push(k);
      continue;
    }
    for (let winner = -1; rising.length > 0; ) {
      const next = rising.pop() as number;
      if (winner >= 0 && areClose(next, winner)) continue;
      winner = next;
      kept[winner] = 1;
    }
    rising.push(k);
  }
  return peaks.filter((_, k) => kept[k]);
}

/**
 * A peak at the top of its parabola, or where it has none, at the middle of its plateau. Even steps lift the top by at
 * most an eighth of the larger drop to a neighbour. Beside a small step it runs away, so past a quarter it is not used.
 */
function peakAt(samples: NumericArray, last: number, axis: Axis, prominence: number, width: number): Peak {
  const first = plateauStart(samples, last);
  let offset = axis.span(first, last) / 2;
  let height = samples[last];
  if (first === last) {
    const before = axis.span(last - 1, last);
    const after = axis.span(last, last + 1);
    const rise = (height - samples[last - 1]) / before;
    const fall = (samples[last + 1] - height) / after;
    const slope = (rise * after + fall * before) / (before + after);
    const shift = (slope / (rise - fall)) * ((before + after) / 2);
    const lift = (slope * shift) / 2;
    const drop = Math.max(Math.abs(height - samples[last - 1]), Math.abs(height - samples[last + 1]));
    if (Number.isFinite(lift) && Math.abs(lift) <= drop / 4) {
      offset = shift;
      height += lift;
    }
  }
  return { index: (first + last) >>> 1, position: axis.at(first, offset), height, prominence, width };
}

/**
 * Finds the local maxima that meet every given condition, in the order of the samples, as SciPy's `find_peaks` does.
 * Positions, distances and widths are in the units of `x`, or of `step` and `start`. An end of the signal is never a
 * peak, and a missing sample ends a stretch likewise. It costs O(n log n) at worst.
 *
 * @example
 * const peaks = findPeaks(smooth(y, { window: 11 }), { prominence: 0.5, step: 0.01 });
 *
 * @throws TypeError or RangeError for bad arguments, such as a negative `width` or an `x` that turns back.
 */
export function findPeaks(y: Samples, options?: FindPeaksOptions): Peak[] {
  const check = new Check('findPeaks');
  const given = check.options(options, OPTIONS);
  const sign = check.choice('minima', given.minima, [false, true]) ? -1 : 1;
  const leastHeight = sign * check.finite('height', given.height, -sign * Infinity);
  const givenProminence = readLeastOrAuto(check, 'prominence', given.prominence);
  const distance = readLeast(check, 'distance', given.distance);
  const leastWidth = readLeast(check, 'width', given.width);
  const backend = readBackend(check, given.backend);
  const axis = axisOf(check, given, isSamples(check, 'y', y) ? y.length : Number.NaN);
  const samples = readSamples(check, 'y', y);

  const extrema = new Extrema(samples, sign, backend);
  const { indices, heights } = extrema;
  let candidates = new Uint32Array(extrema.length >> 1);
  let count = 0;
  for (let peak = 1; peak < extrema.length; peak += 2) if (heights[peak] >= leastHeight) candidates[count++] = peak;
  candidates = candidates.subarray(0, count);
  if (distance > 0) candidates = spacedOut(candidates, extrema, axis, distance);

  const prominences = prominencesOf(extrema);
  const leastProminence = givenProminence ?? noiseProminence(samples, axis.x);
  if (givenProminence === undefined) {
    const clear = candidates.filter((peak) => prominences[peak >> 1] >= leastProminence);
    candidates = Uint32Array.from(withoutTwins(clear, (peak) => peak, extrema.heights, leastProminence));
  }
  const crossings = new Crossings(extrema);
  const peaks: Peak[] = [];
  for (let k = 0; k < candidates.length; k++) {
    const peak = candidates[k];
    const prominence = prominences[peak >> 1];
    if (prominence < leastProminence) continue;
    const level = heights[peak] - prominence / 2;
    const width = Number.isFinite(level)
      ? Math.abs(axis.span(crossings.find(peak, -1, level), crossings.find(peak, 1, level)))
      : Number.NaN;
    if (!(width < leastWidth * (1 - ROUNDING))) peaks.push(peakAt(samples, indices[peak], axis, prominence, width));
  }
  return peaks;
}
