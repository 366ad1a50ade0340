// Several series in one table, interleaved or one after another, with a column that tells them apart.
import type { Column, Table } from '../columns.js';

const MAX_SERIES = 256;

export interface Series {
  keys: Column[];
  /** For each position on the shared axis, a row that has it. */
  rows: Uint32Array;
  /** Each series' label, and its row at each position, or −1. */
  members: { label: string; rows: Int32Array }[];
}

/** Whether the values leap from row to row, but change far less between the rows of one label. */
export function zigzags(values: Float64Array, labelOf: (row: number) => string): boolean {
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

/** The series that `labelOf` names, if each runs one way without a repeat, and they share positions or are `apart`. */
function groupRows(
  x: Float64Array,
  labelOf: (row: number) => string,
  apart: boolean,
): Omit<Series, 'keys'> | undefined {
  const groups = new Map<string, number[]>();
  let sign = 0;
  for (let row = 0; row < x.length; row++) {
    const label = labelOf(row);
    const group = groups.get(label) ?? [];
    if (group.length === 0 && groups.set(label, group).size > MAX_SERIES) return undefined;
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

/** The series that one column of labels tells apart, or else all of them together. `repeats` is about the axis `x`. */
export function findSeries(table: Table, x: Float64Array, repeats: boolean): Series | undefined {
  const { labels, signals } = table.selection;
  for (const keys of [...labels.map((key) => [key]), ...(labels.length > 1 ? [labels] : [])]) {
    const signal = signals.find((column) => !keys.includes(column));
    if (!signal) continue;
    const apart =
      keys[0].kind === 'text' && zigzags(signal.numbers, (row) => keys.map(({ cells }) => cells[row]).join());
    const texts = keys.map((key) => table.textOf([key]));
    const series = (repeats || apart) && groupRows(x, (row) => texts.map((text) => text(row)).join(' '), apart);
    if (series) return { ...series, keys };
  }
  return undefined;
}
