// A window of least error that also keeps what a signal was recorded for: its brief features and quick tones.
import { countGaps, extentOf } from '../../core/extent.js';
import {
  type Backend,
  type ChooseWindowOptions,
  chooseWindow,
  estimateNoise,
  smooth,
  smoothAdaptive,
  type WindowChoice,
} from '../../index.js';
import { flattenedRow, medianOf, noiseBesideTone, wildEnds } from './features.js';

export interface WindowOptions extends Pick<ChooseWindowOptions, 'correlation' | 'taper'> {
  degree: number;
  derivative: number;
  backend: Backend;
  /** The positions of the rows, on an uneven axis. */
  x?: Float64Array;
}

export interface FaithfulChoice extends WindowChoice, Narrowed {
  /** The wild rows that were ignored at each end. `feature` counts from the first of the rest. */
  first: number;
  last: number;
  /** The window before it was narrowed. */
  widest: number;
  /** Whether it leaves noise that a blend of windows would remove. */
  isMixed: boolean;
}

interface Narrowed {
  window: number;
  /** The row of the last feature that narrowed it. */
  feature?: number;
  /** Whether a quick tone was being smoothed away. */
  tone?: boolean;
}

/** The choice smooths its input dozens of times, so a long signal is judged by a few stretches of it. */
export const [STRETCHES, STRETCH] = [4, 100_000];
/** A fit is rough if it moves this many times more than the adaptive one from row to row, and by this share of the noise. */
const [ROUGHER, VISIBLE] = [3, 0.03];

/** An instrument that is settling spoils at most this share of the rows at an end. */
const SETTLING = 0.02;
/** Noise alone spans fewer standard deviations than this. */
const NOISE_SPAN = 12;

/** Whether a signal is judged by stretches. */
export const isLong = (length: number) => length > STRETCHES * STRETCH;

/** Stretches spread along the signal, but for those that are mostly gaps or constant, which say nothing of it. */
function stretchesOf(values: Float64Array): Float64Array[] {
  const stretches = Array.from({ length: isLong(values.length) ? STRETCHES : 0 }, (_, i) => {
    const first = Math.floor(((i + 0.5) / STRETCHES) * values.length - STRETCH / 2);
    return values.subarray(first, first + STRETCH);
  }).filter((each) => 2 * countGaps(each) < STRETCH && each.some((value) => value !== each[0]));
  return stretches.length > 0 ? stretches : [values];
}

/** The narrowest window that any stretch asks for, so that a quiet one does not blur a busy one. */
export function leastError(values: Float64Array, options: ChooseWindowOptions): WindowChoice {
  const choices = stretchesOf(values).map((stretch) => chooseWindow(stretch, { ...options, missing: 'skip' }));
  return choices.reduce((narrowest, choice) => (choice.window < narrowest.window ? choice : narrowest));
}

/** Whether a window leaves most of the signal rough, as it must where a sharp part holds it narrow. */
function leavesRough(
  values: Float64Array,
  window: number,
  { degree, taper, correlation, backend }: WindowOptions,
): boolean {
  const [stretch] = stretchesOf(values);
  const usualStep = (fit: Float64Array) => medianOf(fit.length - 1, (row) => Math.abs(fit[row + 1] - fit[row]));
  const estimate = estimateNoise(stretch, { correlation });
  if (estimate.noise === 0 || window > stretch.length) return false;
  const step = usualStep(smooth(stretch, { window, degree, taper, missing: 'skip', backend }));
  if (!(step > VISIBLE * estimate.noise)) return false;
  return step > ROUGHER * usualStep(smoothAdaptive(stretch, { ...estimate, missing: 'skip', backend }));
}

/**
 * Narrows a window until it flattens no feature. The least mean error can sacrifice one pulse to a long quiet record,
 * though the pulse is what the record was made for.
 */
function keepingFeatures(values: Float64Array, widest: number, options: WindowOptions): Narrowed {
  const { degree, taper, backend } = options;
  const pieces = Math.ceil(values.length / (STRETCHES * Math.max(STRETCH, widest)));
  const buffer = new Float64Array(Math.ceil(values.length / pieces));
  const kept: Narrowed = { window: widest };
  for (let piece = 0; piece < pieces; piece++) {
    const [first, end] = [piece, piece + 1].map((k) => Math.floor((k * values.length) / pieces));
    const [samples, x, out] = [
      values.subarray(first, end),
      options.x?.subarray(first, end),
      buffer.subarray(0, end - first),
    ];
    for (; kept.window > degree + 3; kept.window = Math.max(degree + 2, kept.window / 1.3 - 1) | 1) {
      smooth(samples, { window: kept.window, degree, taper, x, missing: 'skip', backend, out });
      if (noiseBesideTone(samples, out) !== undefined) return { window: (degree + 2) | 1, tone: true };
      const feature = flattenedRow(samples, out, kept.window, (kept.feature ?? -1) - first);
      if (feature === undefined) break;
      kept.feature = first + feature;
    }
  }
  return kept;
}

/** The window of least error. Unless the correlation is given, it ignores wild ends and is narrowed to keep features. */
export function faithfulWindow(all: Float64Array, options: WindowOptions): FaithfulChoice {
  const { degree, correlation = 'auto', taper, backend } = options;
  const fit = { degree, derivative: options.derivative > degree ? 0 : options.derivative, correlation, taper, backend };
  if (correlation !== 'auto') {
    const best = leastError(all, fit);
    return { ...best, first: 0, last: 0, widest: best.window, isMixed: leavesRough(all, best.window, options) };
  }

  const without = ([first, last]: [number, number]) => {
    const [values, x] = [all.subarray(first, all.length - last), options.x?.subarray(first, all.length - last)];
    return { first, last, values, x, best: leastError(values, fit) };
  };
  const calm = without(wildEnds(all, Math.min(SETTLING * all.length, 1000)));
  const [low, high] = extentOf(calm.values);
  // Where the rest is only noise, the rows at the end are the signal.
  const isBlank = calm.values.length < all.length && high - low < NOISE_SPAN * calm.best.noise;
  const { first, last, values, x, best } = isBlank ? without([0, 0]) : calm;
  const kept = keepingFeatures(values, best.window, { ...options, x });
  return { ...best, ...kept, first, last, widest: best.window, isMixed: leavesRough(values, kept.window, options) };
}
