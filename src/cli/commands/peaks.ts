import { findPeaks, type Peak, type PeakArea, peakAreas, smooth, smoothingWeights } from '../../index.js';
import { hangsDown, plainPeaks, residualNoise, VISIBLE } from '../../peaks/plain-peaks.js';
import { badCall, blaming } from '../failure.js';
import type { Recording, Signal } from '../input/recording.js';
import { COLORS, type Panel, type Series } from '../plot/figure.js';
import { count, listed, rounded, within } from '../words.js';
import { type BaselineOptions, baselineOf, describeBaseline } from './baseline.js';
import { takenAsEven } from './penalised.js';
import {
  keepingConstant,
  MAX_PLOTTED,
  type Result,
  refuseWideWindow,
  rowAxis,
  spacingFor,
  stepUnit,
  titled,
} from './shared.js';

export interface PeaksOptions extends Omit<BaselineOptions, 'subtract'> {
  window?: number;
  degree?: number;
  height?: number;
  prominence?: number;
  distance?: number;
  width?: number;
  baseline?: boolean;
}

interface Found {
  signal: Signal;
  /** The values after any smoothing. */
  smoothed: Float64Array;
  /** With `--baseline`: that curve, and the area of each peak. */
  curve?: Float64Array;
  areas?: PeakArea[];
  peaks: Peak[];
  prominence: number;
  /** Why that prominence, unless it was given. */
  reason?: string;
}

const HEADER = ['column', 'position', 'height', 'prominence', 'width'];
const AREA_HEADER = ['from', 'to', 'area'];
/** More areas than this are too narrow to see. */
const MAX_SHADED = 1000;

/** Refuses a fit that no data could satisfy, before any is read. */
export function checkPeaks({ window, degree, lambda, baseline }: PeaksOptions): void {
  if (lambda !== undefined && !baseline) throw badCall('--lambda needs --baseline');
  if (window === undefined && degree !== undefined) throw badCall('--degree needs --window');
  if (window !== undefined) blaming(badCall, () => smoothingWeights({ window, degree }));
}

/** How far the values stand out from the baseline, on the side of the peaks or valleys. */
const excess = (values: Float64Array, curve: Float64Array, minima?: boolean) =>
  values.map((value, row) => (minima ? curve[row] - value : value - curve[row]));

function chosenPeaks(values: Float64Array, noise: number, find: (prominence: number) => Peak[]) {
  const { bound, ...found } = plainPeaks(values, noise, find);
  const reasons = {
    noise: noise > 0 ? `to clear noise of ${rounded(noise, 2)}` : 'as no noise can be measured',
    ripple: 'to clear the noise and a ripple',
    visible: `${100 * VISIBLE}% of the greatest, which clears the noise`,
  };
  return { ...found, reason: reasons[bound] };
}

function search(signal: Signal, recording: Recording, options: PeaksOptions): Found {
  const { window, degree, height, prominence, distance, width, minima, backend } = options;
  const { x, step } = spacingFor(recording, options);
  const start = x ? undefined : recording.axis?.scale?.position(0);
  const fit = window === undefined ? undefined : { window, degree };
  const { values } = signal;
  const smoothed = fit
    ? keepingConstant(values, () => smooth(values, { ...fit, x, missing: 'skip', backend }))
    : values;
  // The baseline tells peaks from the noise, so it is fitted before any is smoothed away.
  const curve = options.baseline ? baselineOf(signal, options) : undefined;
  const searched = curve ? excess(smoothed, curve) : smoothed;
  const find = (least: number) =>
    findPeaks(searched, { x, step, start, height, prominence: least, distance, width, minima, backend });
  const found =
    prominence === undefined
      ? chosenPeaks(searched, residualNoise(values, backend, fit), find)
      : { prominence, peaks: find(prominence) };
  const areas = curve && peakAreas(excess(smoothed, curve, minima), found.peaks, { x, step, start });
  return { signal, smoothed, curve, areas, ...found };
}

const orderOf = (value: number) => Math.floor(Math.log10(Math.abs(value)));

/** How a position is written, where that is as a date or a time. */
const stampFor = ({ axis }: Recording, { step }: PeaksOptions) => (step === undefined ? axis?.scale?.stamp : undefined);

function panelOf({ signal, smoothed, curve, peaks }: Found, recording: Recording, options: PeaksOptions): Panel {
  const { axis: x, at } = rowAxis(recording, options);
  const step = options.step ?? recording.axis?.scale?.step ?? 1;
  const digits = (position: number) => Math.min(Math.max(2, orderOf(position) - orderOf(step) + 1), 15);
  const label = stampFor(recording, options) ?? ((position: number) => rounded(position, digits(position)));
  const raw: Series = { x: at, y: signal.values };
  const fitted: Series = { x: at, y: smoothed, label: `smoothed, window ${options.window}` };
  const series = options.window === undefined ? [raw] : [{ ...raw, label: 'raw', style: 'faint' } as const, fitted];
  // Rows are quickest to read in their order.
  const marks = peaks
    .map((peak) => ({ ...peak, x: at(peak.index), y: smoothed[peak.index], label: label(peak.position) }))
    .sort((a, b) => b.prominence - a.prominence);
  const panel = { x, y: { label: titled(signal) }, series, marks };
  if (!curve) return panel;
  // Without an axis, the bounds are rows.
  const bounds = peakAreas(excess(smoothed, curve, options.minima), peaks);
  const areas = (bounds.length > MAX_SHADED ? [] : bounds).map(({ from, to }) => {
    const part = (values: Float64Array) => ({ x: (i: number) => at(from + i), y: values.subarray(from, to + 1) });
    return [part(smoothed), part(curve)] as const;
  });
  return { ...panel, series: [...series, { x: at, y: curve, label: 'baseline', color: COLORS[2] }], areas };
}

export function peaksCommand(recording: Recording, options: PeaksOptions): Result {
  const { signals, length } = recording;
  const { window, minima, baseline } = options;
  if (window !== undefined) refuseWideWindow(window, length);
  const found = signals.map((signal) => search(signal, recording, options));
  const cell = stampFor(recording, options) ?? Number;
  const rows = found.flatMap(({ signal, peaks, areas }) =>
    peaks.map((peak, i) => ({ name: signal.name, peak, under: areas?.[i] })),
  );
  const row = (index: number) => {
    const { name, peak, under } = rows[index];
    const area = under ? [cell(under.from), cell(under.to), under.area] : [];
    return [name, cell(peak.position), peak.height, peak.prominence, peak.width, ...area];
  };

  const shown = found.slice(0, MAX_PLOTTED);
  const chosen = shown.map(({ prominence, reason }, i) => `${rounded(prominence, 3)}${within(signals, i)} (${reason})`);
  const dipping = shown.filter(({ smoothed }) => !minima && hangsDown(smoothed)).map(({ signal }) => listed([signal]));
  const unit = stepUnit(recording, options);
  const summary = [
    `Found ${count(rows.length, minima ? 'valley' : 'peak')}${window ? ` after smoothing with window ${window}` : ''}`,
    baseline && `measured from a baseline of ${describeBaseline(recording, options)}`,
    baseline && unit && `areas in value × ${unit}`,
  ];
  return {
    sheet: { header: baseline ? [...HEADER, ...AREA_HEADER] : HEADER, length: rows.length, row },
    summary: summary.filter(Boolean).join(', '),
    finding:
      options.prominence === undefined
        ? `The least prominence was set to ${chosen.join(', ')}. --prominence sets another`
        : undefined,
    panels: () => shown.map((each) => panelOf(each, recording, options)),
    warnings: [
      baseline && takenAsEven(recording, options),
      ...dipping.map((name) => `${name} mostly dips from a baseline. To find the dips, pass --minima`),
    ],
  };
}
