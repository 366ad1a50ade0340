// What the commands have in common: their result, and how they take the spacing and the plot's axis from a recording.

import { extentOf } from '../../core/extent.js';
import type { Backend } from '../../index.js';
import { badCall, badData } from '../failure.js';
import { bridgingWindow } from '../input/gaps.js';
import { unitIn } from '../input/layout/vocabulary.js';
import type { Recording, Signal } from '../input/recording.js';
import { longestStretch } from '../input/spacing.js';
import type { Cell, Sheet } from '../output/csv.js';
import type { Panel, PlotAxis } from '../plot/figure.js';
import { count, listed, rounded } from '../words.js';

/** A figure has room for this many columns. */
export const MAX_PLOTTED = 6;

export interface CommonOptions {
  backend: Backend;
  /** From `--step` or `--rate`. */
  step?: number;
  rate?: number;
  plot?: string;
}

export interface Result {
  sheet: Sheet;
  /** What was done, for the notes and the plot's subtitle. */
  summary: string;
  /** What came out, where that can be said in a line. */
  finding?: string;
  /** Called only if a plot was asked for. */
  panels(): Panel[];
  /** Those that are not text do not apply. */
  warnings?: (string | false | undefined)[];
}

/** A name with its unit, unless it holds that already. */
export const titled = ({ name, unit }: { name: string; unit?: string }): string =>
  unit && ![name, unitIn(name)].includes(unit) && !name.includes(`(${unit})`) && !name.includes(`[${unit}]`)
    ? `${name} (${unit})`
    : name;

/** The result of `fit`, which may overwrite `values`. If they are all the same, it is freed of its rounding. */
export function keepingConstant(values: Float64Array, fit: () => Float64Array): Float64Array {
  const [[low, high], out] = [extentOf(values), fit()];
  if (low === high)
    for (let i = 0; i < out.length; i++) if (Math.abs(out[i] - low) <= 1e-9 * Math.abs(low)) out[i] = low;
  return out;
}

/** The axis and the signals under `names`, from row `first` to before row `end`. */
export function sheetOf(
  { axis, signals, length }: Recording,
  names = signals.map(({ name }) => name),
  first = 0,
  end = length,
): Sheet {
  const row = (index: number) => {
    const cells: Cell[] = axis ? [axis.label(first + index)] : [];
    for (const { values } of signals) cells.push(values[first + index]);
    return cells;
  };
  return { header: axis ? [axis.name, ...names] : names, length: end - first, row };
}

/** The unit of the step. One given by hand is the axis's only if it agrees with the axis. */
export function stepUnit({ axis }: Recording, { step, rate }: CommonOptions): string | undefined {
  if (rate !== undefined) return 's';
  if (step === undefined) return axis?.scale ? axis.unit : 'sample';
  return axis?.scale && Math.abs(step / axis.scale.step - 1) < 0.05 ? axis.unit : undefined;
}

/** The step, for results that are wrong without a true one. */
export function evenStep({ axis }: Recording, { step }: CommonOptions): number {
  if (step !== undefined) return step;
  if (axis && !axis.scale) throw badData(`the axis ${axis.name} is text, so it gives no step. Pass --step or --rate`);
  if (!axis?.scale?.uneven) return axis?.scale?.step ?? 1;
  throw badData(`${axis.scale.uneven}. If the rows are in truth evenly spaced, give their --step`);
}

/** Where the samples lie, as the library takes it: `x` on an uneven axis, and otherwise `step`. */
export type Positions = { x?: Float64Array; step?: number };

export function spacingFor(recording: Recording, options: CommonOptions): Positions {
  const x = options.step === undefined ? recording.axis?.scale?.x : undefined;
  return x ? { x } : { step: evenStep(recording, options) };
}

export function refuseWideWindow(window: number, length: number): void {
  if (window <= length) return;
  const way = length > 1 ? `Pass --window ${length} or less` : 'Put each sample on a line';
  throw badData(`a window of ${window} does not fit in ${count(length, 'row')}. ${way}`);
}

export function refuseGaps({ signals, length, place, excerpt }: Recording): void {
  const signal = signals.find(({ values }) => values.some(Number.isNaN));
  if (!signal) return;
  const total = signal.values.map((_, row) => signals.reduce((sum, { values }) => sum + 0 * values[row], 0));
  const [first, last] = longestStretch(total.length, (row) => Number.isNaN(total[row] - total[row - 1]));
  const window = signals.reduce((widest, { values }) => Math.max(widest, bridgingWindow(values, 2)), 5);
  const fillable = window <= length && !Number.isNaN(total[0] + total[length - 1]);
  const ways = [
    last - first > 2 && excerpt && `. Pass ${excerpt(first, last)} for the longest stretch without one`,
    fillable &&
      `. To fill the gaps, at the cost of the highest frequencies, pipe from "equispaced smooth --window ${window}"`,
  ].filter(Boolean);
  const where = `${place(signal.values.findIndex(Number.isNaN))}: ${signal.name}`;
  throw badData(`${where} has a gap, and a transform needs every sample${ways.join('')}`);
}

export function onlySignal({ signals }: Recording, command: string, otherwise = ''): Signal {
  if (signals.length === 1) return signals[0];
  throw badCall(`${command} takes one column: pass --column with one of ${listed(signals)}${otherwise}`);
}

/** The horizontal axis of a plot of the rows: dates, the axis's numbers, or else the step times the row. */
export function rowAxis(
  { axis }: Recording,
  { step, rate }: CommonOptions,
): { axis: PlotAxis; at(row: number): number } {
  if (!axis?.scale) {
    const label = rate !== undefined ? 'time (s)' : step === undefined ? 'sample' : `sample × ${rounded(step)}`;
    return { axis: { label }, at: (row) => row * (step ?? 1) };
  }
  const { calendar, position } = axis.scale;
  if (!calendar) return { axis: { label: titled(axis) }, at: position };
  const label =
    axis.unit === 's' && /(Z|\d:\d\d.*[+-]\d|[A-Z]T$)/.test(axis.label(0)) ? `${axis.name} (UTC)` : axis.name;
  return { axis: { label, scale: 'time' }, at: (row) => calendar.origin + calendar.unit * position(row) };
}
