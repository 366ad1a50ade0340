// Several series in one table, interleaved or one after another, with a column that tells them apart.
import { extentOf } from '../../../core/extent.js';
import type { Column, Selection, Table } from '../columns.js';
import { goesRound, isSeriesName } from './roles.js';

const MAX_SERIES = 256;

export interface Series {
  keys: Column[];
  /** For each position on the shared axis, a row that has it. */
  rows: Uint32Array;
  /** Each series' label, and its row at each position, or −1. */
  members: { label: string; rows: Int32Array }[];
}

/** Whether the values leap from row to row, but change far less between the rows of one label. */
function zigzags(values: Float64Array, labelOf: (row: number) => string): boolean {
  const latest = new Map<string, number>();
  let [within, across] = [0, 0];
  for (const [row, value] of values.entries()) {
    const step = Math.abs(value - (latest.get(labelOf(row)) ?? Number.NaN));
    const leap = Math.abs(value - values[row - 1]);
    if (step + leap >= 0) [within, across] = [within + step, across + leap];
    latest.set(labelOf(row), value);
  }
  return values.length > 3 * latest.size && across > 4 * within;
}

/** Whether the values follow a sine of this period, in which each change is a fixed multiple of its neighbours' sum. */
function isTone(values: Float64Array, period: number): boolean {
  const changes = values.subarray(1).map((value, row) => value - values[row]);
  let [size, rest] = [0, 0];
  for (let row = 1; row < changes.length - 1; row++) {
    size += Math.abs(changes[row]);
    rest += Math.abs(changes[row - 1] + changes[row + 1] - 2 * Math.cos((2 * Math.PI) / period) * changes[row]);
  }
  return period > 3 && rest < size / 2;
}

/** A signal whose level goes by a row's place among those that share its stamp, as when series have no labels. */
export function unlabelledSeries({ axis, signals }: Selection): Column | undefined {
  const places: number[] = [];
  for (const row of axis[0].cells.keys()) {
    places.push(axis.every(({ cells }) => cells[row] === cells[row - 1]) ? places[row - 1] + 1 : 0);
  }
  const period = extentOf(places)[1] + 1;
  if (period < 2) return undefined;
  return signals.find(({ numbers }) => zigzags(numbers, (row) => `${places[row]}`) && !isTone(numbers, period));
}

/** The series that `labelOf` names, if each runs one way without a repeat, and they share positions or are `apart`. */
function groupRows(length: number, axis: Float64Array | undefined, labelOf: (row: number) => string, apart: boolean) {
  const x = axis ?? new Float64Array(length);
  const groups = new Map<string, number[]>();
  let sign = 0;
  for (let row = 0; row < x.length; row++) {
    const label = labelOf(row);
    const group = groups.get(label) ?? [];
    if (group.length === 0 && groups.set(label, group).size > MAX_SERIES) return undefined;
    // Without an axis, a row's position is its turn in its series.
    if (!axis) x[row] = group.length;
    if (group.length > 0) {
      const direction = Math.sign(x[row] - x[group[group.length - 1]]);
      sign ||= direction;
      if (direction === 0 || direction !== sign) return undefined;
    }
    group.push(row);
  }
  const positions = x
    .map((value) => sign * value)
    .sort()
    .filter((value, i, sorted) => i === 0 || value !== sorted[i - 1]);
  const cells = groups.size * positions.length;
  if (sign === 0 || (positions.length > 0.75 * x.length && !apart) || cells > 8 * x.length) return undefined;
  const shared = new Uint32Array(positions.length);
  const members = [...groups].map(([label, group]) => {
    const rows = new Int32Array(positions.length).fill(-1);
    let at = 0;
    for (const row of group) {
      while (positions[at] !== sign * x[row]) at++;
      shared[at] = rows[at] = row;
    }
    return { label, rows };
  });
  return { rows: shared, members };
}

/**
 * The series that one column of labels tells apart, or else all of them together. `repeats` is about the axis `x`.
 * Without an axis, the series must take turns, or be named in front, as by `Port 0`.
 */
export function findSeries(table: Table, x: Float64Array | undefined, repeats: boolean): Series | undefined {
  const { labels, signals } = table.selection;
  for (const keys of [...labels.map((key) => [key]), ...(labels.length > 1 ? [labels] : [])]) {
    const signal = signals.find((column) => !keys.includes(column));
    if (!signal) continue;
    const [{ kind, name, named, index }] = keys;
    const isLabel = kind === 'text' || isSeriesName(name) || (!named && table.columns[index - 1]?.kind === 'text');
    const head = signal.cells.map((_, row) => keys.map(({ cells }) => cells[row]).join());
    const apart = isLabel && zigzags(signal.numbers, (row) => head[row]);
    const alternate = 2 * head.filter((label, row) => row > 0 && label !== head[row - 1]).length > head.length;
    const areSeries =
      ((!named || index === 0) && isSeriesName(name)) || (alternate && (apart || (isLabel && goesRound(head))));
    if (!(x ? repeats || apart : areSeries)) continue;
    const texts = keys.map((key) => table.textOf([key]));
    const labelOf = (row: number) => texts.map((text) => text(row)).join(' ');
    const series = groupRows(table.length, x, labelOf, apart);
    if (series) return { ...series, keys };
  }
  return undefined;
}
