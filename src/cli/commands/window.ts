// The window that `smooth` takes when none is given, the reason for it, and whether one window suits the signal.
import {
  type Backend,
  type ChooseWindowOptions,
  chooseWindow,
  estimateNoise,
  smooth,
  smoothAdaptive,
  type WindowChoice,
} from '../../index.js';
import { extentOf } from '../extent.js';
import { badData, blaming } from '../failure.js';
import { countGaps } from '../input/gaps.js';
import type { Recording, Signal } from '../input/recording.js';
import { count, listed } from '../words.js';
import { flattenedRow, medianOf, noiseBesideTone, wildEnds } from './features.js';
import { MAX_PLOTTED } from './shared.js';

export interface WindowOptions extends Pick<ChooseWindowOptions, 'correlation' | 'taper'> {
  degree: number;
  derivative: number;
  backend: Backend;
  /** The positions of the rows, on an uneven axis. */
  x?: Float64Array;
}

interface Choice extends WindowChoice {
  /** What else decided it. */
  remarks: string[];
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
const [STRETCHES, STRETCH] = [4, 100_000];
/** A fit is rough if it moves this many times more than the adaptive one from row to row, and by this share of the noise. */
const [ROUGHER, VISIBLE] = [3, 0.03];

/** An instrument that is settling spoils at most this share of the rows at an end. */
const SETTLING = 0.02;
/** Noise alone spans fewer standard deviations than this. */
const NOISE_SPAN = 12;

/** The window that all rows of a matrix share is the median of this many rows' own. */
const ROWS_ASKED = 9;

const isLong = (length: number) => length > STRETCHES * STRETCH;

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

function choose(all: Float64Array, place: Recording['place'], options: WindowOptions): Choice {
  const { degree, correlation = 'auto', taper, backend } = options;
  const fit = { degree, derivative: options.derivative > degree ? 0 : options.derivative, correlation, taper, backend };
  if (correlation !== 'auto') {
    const best = leastError(all, fit);
    return { ...best, remarks: [], isMixed: leavesRough(all, best.window, options) };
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
  const { window, feature, tone } = keepingFeatures(values, best.window, { ...options, x });
  const remarks = [
    first > 0 && `the choice ignores ${count(first, 'wild row')} at the start`,
    last > 0 && `the choice ignores ${count(last, 'wild row')} at the end`,
    feature !== undefined && `it was narrowed from ${best.window} to keep the feature at ${place(first + feature)}`,
    tone && `it was narrowed from ${best.window} to keep a quick oscillation`,
  ].filter((remark) => typeof remark === 'string');
  return { ...best, window, remarks, isMixed: leavesRough(values, window, options) };
}

function choiceFor({ name, values, weights }: Signal, place: Recording['place'], options: WindowOptions) {
  const cannotChoose = (reason: string) => badData(`cannot choose a window for ${name}: ${reason}. Pass --window`);
  const counted = weights ? values.map((value, row) => (weights[row] > 0 ? value : Number.NaN)) : values;
  return { name, ...blaming(cannotChoose, () => choose(counted, place, options)) };
}

function explain(choices: readonly (Choice & { name: string })[], length: number, options: WindowOptions) {
  const shown = choices.slice(0, MAX_PLOTTED);
  /** Each different text once, with the signals that it holds for unless that is all of them. */
  const grouped = (textsOf: (choice: Choice) => string[]) =>
    Array.from(new Set(shown.flatMap(textsOf)), (text) => {
      const holders = shown.filter((choice) => textsOf(choice).includes(text));
      return holders.length < choices.length ? `${text} (${listed(holders)})` : text;
    });
  const aim = options.derivative > 0 ? `derivative ${options.derivative}` : 'the values';
  const estimates = grouped(({ correlation }) => [String(Number(correlation.toFixed(correlation > 0.99 ? 5 : 2)))]);
  const correlation =
    typeof options.correlation === 'number'
      ? `given as ${options.correlation}`
      : `estimated at ${estimates.join(', ')}`;
  const sampled = isLong(length) ? ` of ${STRETCHES} stretches` : '';
  const mixed = choices.filter(({ isMixed }) => isMixed);
  return {
    reason: [
      `Chosen for the least error in ${aim}${sampled}, with the correlation of the noise ${correlation}`,
      ...grouped(({ remarks }) => remarks),
    ].join('; '),
    doubts: [
      mixed.length > 0 &&
        `no single window suits ${listed(mixed)}: the one chosen leaves its calm parts rough. Try --adaptive`,
    ],
  };
}

/** A window for each signal, a note on how they were chosen, and warnings. The rows of a matrix share one window. */
export function chooseWindows({ signals, labels, length, place }: Recording, options: WindowOptions) {
  const stride = labels ? Math.ceil(signals.length / ROWS_ASKED) : 1;
  const choices = signals.filter((_, i) => i % stride === 0).map((signal) => choiceFor(signal, place, options));
  if (!labels) return { windows: choices.map(({ window }) => window), ...explain(choices, length, options) };
  const median = choices.toSorted((a, b) => a.window - b.window)[(choices.length - 1) >> 1];
  return { windows: signals.map(() => median.window), ...explain([median], length, options) };
}
