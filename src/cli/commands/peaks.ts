import { findPeaks, type Peak, smooth, smoothingWeights } from '../../index.js';
import { extentOf } from '../extent.js';
import { badCall, blaming } from '../failure.js';
import { countGaps } from '../input/gaps.js';
import type { Recording, Signal } from '../input/recording.js';
import { DAY } from '../input/text/dates.js';
import type { Cell } from '../output/csv.js';
import type { Panel, Series } from '../plot/figure.js';
import { count, listed, rounded } from '../words.js';
import { noiseOf, plainPeaks } from './prominence.js';
import {
  type CommonOptions,
  MAX_PLOTTED,
  type Result,
  refuseWideWindow,
  rowAxis,
  spacingFor,
  titled,
} from './shared.js';

export interface PeaksOptions extends CommonOptions {
  window?: number;
  degree?: number;
  height?: number;
  prominence?: number;
  distance?: number;
  width?: number;
  minima?: boolean;
}

interface Found {
  signal: Signal;
  /** The values after any smoothing. */
  searched: Float64Array;
  peaks: Peak[];
  prominence: number;
  /** Why that prominence, unless it was given. */
  reason?: string;
}

const HEADER = ['column', 'position', 'height', 'prominence', 'width'];

/** Refuses a fit that no data could satisfy, before any is read. */
export function checkPeaks({ window, degree }: PeaksOptions): void {
  if (window === undefined && degree !== undefined) throw badCall('--degree needs --window');
  if (window !== undefined) blaming(badCall, () => smoothingWeights({ window, degree }));
}

function search(signal: Signal, recording: Recording, options: PeaksOptions): Found {
  const { window, degree, height, prominence, distance, width, minima, backend } = options;
  const { x, step } = spacingFor(recording, options);
  const start = x ? undefined : recording.axis?.scale?.position(0);
  const fit = window === undefined ? undefined : { window, degree };
  const searched = fit ? smooth(signal.values, { ...fit, x, missing: 'skip', backend }) : signal.values;
  const find = (least: number) =>
    findPeaks(searched, { x, step, start, height, prominence: least, distance, width, minima, backend });
  if (prominence !== undefined) return { signal, searched, prominence, peaks: find(prominence) };
  return { signal, searched, ...plainPeaks(searched, noiseOf(signal.values, backend, fit), find) };
}

/** Whether the signal keeps to the top of its range and dips from there, as a transmission spectrum does. */
function hangsDown(values: Float64Array): boolean {
  const [low, high] = extentOf(values);
  const mean = values.reduce((sum, value) => sum + (value || 0), 0) / (values.length - countGaps(values));
  return mean - low > 5 * (high - mean) && findPeaks(values, { minima: true, prominence: (high - low) / 2 }).length > 0;
}

const orderOf = (value: number) => Math.floor(Math.log10(Math.abs(value)));

/** How positions are written: as dates on a calendar axis, and otherwise as numbers. */
function positionWriters(recording: Recording, options: PeaksOptions) {
  const scale = recording.axis?.scale;
  const step = Math.abs(options.step ?? scale?.step ?? 1);
  const calendar = options.step === undefined ? scale?.calendar : undefined;
  if (!calendar) {
    const digits = (position: number) => Math.min(Math.max(2, orderOf(position) - orderOf(step) + 1), 15);
    return {
      cell: (position: number): Cell => position,
      label: (position: number) => rounded(position, digits(position)),
    };
  }
  const stamp = (position: number) => new Date(Math.round(calendar.origin + calendar.unit * position)).toISOString();
  const zone = rowAxis(recording, options).axis.label.endsWith('(UTC)') ? 'Z' : '';
  const interval = step * calendar.unit;
  return {
    cell: (position: number): Cell => stamp(position).slice(0, interval < 60_000 ? -1 : -5) + zone,
    label: (position: number) => {
      if (interval >= 1000 * DAY) return stamp(position + (500 * DAY) / calendar.unit).slice(0, 10);
      return interval >= 60_000 ? stamp(position).slice(5, 16).replace('T', ' ') : stamp(position).slice(11, 19);
    },
  };
}

function panelOf({ signal, searched, peaks }: Found, recording: Recording, options: PeaksOptions): Panel {
  const { axis: x, at } = rowAxis(recording, options);
  const { label } = positionWriters(recording, options);
  const raw: Series = { x: at, y: signal.values };
  const smoothed: Series = { x: at, y: searched, label: `smoothed, window ${options.window}` };
  const series = options.window === undefined ? [raw] : [{ ...raw, label: 'raw', style: 'faint' } as const, smoothed];
  const marks = peaks
    .toSorted((a, b) => b.prominence - a.prominence)
    .map(({ index, position }) => ({ x: at(index), y: searched[index], label: label(position) }));
  return { x, y: { label: titled(signal) }, series, marks };
}

export function peaksCommand(recording: Recording, options: PeaksOptions): Result {
  const { signals, length } = recording;
  const { window, minima } = options;
  if (window !== undefined) refuseWideWindow(window, length);
  const found = signals.map((signal) => search(signal, recording, options));
  const { cell } = positionWriters(recording, options);
  const rows = found.flatMap(({ signal, peaks }) => peaks.map((peak) => ({ name: signal.name, peak })));
  const row = (index: number) => {
    const { name, peak } = rows[index];
    return [name, cell(peak.position), peak.height, peak.prominence, peak.width];
  };

  const shown = found.slice(0, MAX_PLOTTED);
  const within = ({ name }: Signal) => (signals.length > 1 ? ` in ${listed([name])}` : '');
  const chosen = shown.map(
    ({ signal, prominence, reason }) => `${rounded(prominence, 3)}${within(signal)} (${reason})`,
  );
  const dipping = minima ? [] : shown.filter(({ searched }) => hangsDown(searched));
  return {
    sheet: { header: HEADER, length: rows.length, row },
    summary: `Found ${count(rows.length, minima ? 'valley' : 'peak')}${window ? ` after smoothing with window ${window}` : ''}`,
    finding:
      options.prominence === undefined
        ? `The least prominence was set to ${chosen.join(', ')}. --prominence sets another`
        : undefined,
    panels: () => shown.map((each) => panelOf(each, recording, options)),
    warnings: dipping.map(
      ({ signal }) => `${listed([signal.name])} mostly dips from a baseline. To find the dips, pass --minima`,
    ),
  };
}
