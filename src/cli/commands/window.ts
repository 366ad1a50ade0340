// The window that `smooth` takes when none is given, the reason for it, and whether one window suits the signal.
import {
  type FaithfulChoice,
  faithfulWindow,
  isLong,
  STRETCHES,
  type WindowOptions,
} from '../../smoothing/statistics/faithful-window.js';
import { badData, blaming } from '../failure.js';
import type { Recording, Signal } from '../input/recording.js';
import { count, listed, shownCorrelation } from '../words.js';
import { MAX_PLOTTED } from './shared.js';

/** The window that all rows of a matrix share is the median of this many rows' own. */
const ROWS_ASKED = 9;

type Choice = FaithfulChoice & { name: string };

/** What decided a window, beside the least error. */
const remarksOn = ({ first, last, widest, feature, tone }: Choice, place: Recording['place']) =>
  [
    first > 0 && `the choice ignores ${count(first, 'wild row')} at the start`,
    last > 0 && `the choice ignores ${count(last, 'wild row')} at the end`,
    feature !== undefined && `it was narrowed from ${widest} to keep the feature at ${place(first + feature)}`,
    tone && `it was narrowed from ${widest} to keep a quick oscillation`,
  ].filter((remark) => typeof remark === 'string');

function choiceFor({ name, values, weights }: Signal, options: WindowOptions): Choice {
  const cannotChoose = (reason: string) => badData(`cannot choose a window for ${name}: ${reason}. Pass --window`);
  const counted = weights ? values.map((value, row) => (weights[row] > 0 ? value : Number.NaN)) : values;
  return { name, ...blaming(cannotChoose, () => faithfulWindow(counted, options)) };
}

function explain(choices: readonly Choice[], { length, place }: Recording, options: WindowOptions) {
  const shown = choices.slice(0, MAX_PLOTTED);
  /** Each different text once, with the signals that it holds for unless that is all of them. */
  const grouped = (textsOf: (choice: Choice) => string[]) =>
    Array.from(new Set(shown.flatMap(textsOf)), (text) => {
      const holders = shown.filter((choice) => textsOf(choice).includes(text));
      return holders.length < choices.length ? `${text} (${listed(holders)})` : text;
    });
  const aim = options.derivative > 0 ? `derivative ${options.derivative}` : 'the values';
  const estimates = grouped(({ correlation }) => [shownCorrelation(correlation)]);
  const correlation =
    typeof options.correlation === 'number'
      ? `given as ${options.correlation}`
      : `estimated at ${estimates.join(', ')}`;
  const sampled = isLong(length) ? ` of ${STRETCHES} stretches` : '';
  const mixed = choices.filter(({ isMixed }) => isMixed);
  return {
    reason: [
      `Chosen for the least error in ${aim}${sampled}, with the correlation of the noise ${correlation}`,
      ...grouped((choice) => remarksOn(choice, place)),
    ].join('; '),
    doubts: [
      mixed.length > 0 &&
        `no single window suits ${listed(mixed)}: the one chosen leaves its calm parts rough. Try --adaptive`,
    ],
  };
}

/** A window for each signal, a note on how they were chosen, and warnings. The rows of a matrix share one window. */
export function chooseWindows(recording: Recording, options: WindowOptions) {
  const { signals, labels } = recording;
  const stride = labels ? Math.ceil(signals.length / ROWS_ASKED) : 1;
  const choices = signals.filter((_, i) => i % stride === 0).map((signal) => choiceFor(signal, options));
  if (!labels) return { windows: choices.map(({ window }) => window), ...explain(choices, recording, options) };
  const median = choices.toSorted((a, b) => a.window - b.window)[(choices.length - 1) >> 1];
  return { windows: signals.map(() => median.window), ...explain([median], recording, options) };
}
