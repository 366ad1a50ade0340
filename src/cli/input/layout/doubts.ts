// Signs that a table which reads well is laid out in another way. Each gives a warning with the flag to pass.
import { extentOf } from '../../extent.js';
import { count, quoted, rounded } from '../../words.js';
import { type Column, isValue, type Table } from '../columns.js';
import type { Places, ReadOptions, Recording } from '../recording.js';
import { changesIn } from './calendar.js';
import { isClock, isCounter } from './roles.js';
import { otherAxis } from './select.js';
import { zigzags } from './series.js';

/** A spectrum has at least `spectrum` samples, and a line of wrapped values at most `wrapped`. */
const WIDTHS = { spectrum: 10, wrapped: 16 };
const MAX_METADATA_LINES = 16;

/** Whether a value is, twice as often as not, nearer to its `neighbour` than to the value under it. */
function nearer(columns: readonly Column[], neighbour: (column: number, row: number) => number | undefined): boolean {
  let [nearer, farther] = [0, 0];
  for (const [column, { numbers }] of columns.entries()) {
    for (let row = 0; row + 1 < numbers.length; row++) {
      const lead = Math.abs(numbers[row + 1] - numbers[row]) - Math.abs(Number(neighbour(column, row)) - numbers[row]);
      if (lead > 0) nearer++;
      if (lead < 0) farther++;
    }
  }
  return nearer > 2 * farther + 2;
}

/** Notices values that follow each other along the rows rather than down the columns. */
export function runsAcross(all: readonly Column[], length: number, hasAxis: boolean): string | undefined {
  const columns = all.filter(({ kind }) => kind === 'number');
  const width = columns.length;
  if (width < 3) return undefined;
  const along = nearer(columns, (column, row) => columns[column + 1]?.numbers[row]);
  const bare = all.every(({ kind, named }) => !named && kind !== 'text');
  const wraps = () => nearer(columns.slice(-1), (_, row) => columns[0].numbers[row + 1]);
  if (along && bare && width <= WIDTHS.wrapped && wraps()) {
    return 'the values seem to run on from each line to the next. If they are one series, pass --wrapped';
  }
  if (length > 1 && (width < WIDTHS.spectrum || !(along || (!hasAxis && width > 2 * length)))) return undefined;
  return `the table has ${count(length, 'row')} of ${width} numbers, and seems to hold a signal in each row. If so, pass --rows`;
}

/** Notices numbers above a column that are no samples: they count the samples, or lie far from them. */
function metadataAbove(values: Float64Array, { place, excerpt }: Places): string | undefined {
  const top = values.subarray(0, Math.min(MAX_METADATA_LINES, values.length >> 1));
  const [low, high] = extentOf(values.subarray(top.length));
  if (!excerpt || !(high > low) || top.length < 4) return undefined;
  const distance = (value: number) => Math.max(low - value, value - high) / (high - low);
  const standsOut = (rows: number) => rows > 1 && values.findIndex((value) => !Number.isInteger(value)) === rows;
  const counter = top.findIndex((value, row) => {
    const above = values.length - value;
    return Number.isInteger(value) && above > row && above <= top.length && (distance(value) > 1 || standsOut(above));
  });
  let rows = counter < 0 ? 0 : values.length - top[counter];
  if (counter < 0) {
    // A decay falls smoothly into the range of the rest, where metadata ends at a stroke.
    rows = top.findLastIndex((value) => distance(value) > 2) + 1;
    const abrupt = rows > 0 && distance(top[rows - 1]) > 4 * Math.max(0.5, distance(values[rows]));
    if (!abrupt || distance(top[0]) < 20 || !Number.isInteger(top[0])) return undefined;
    // A Unix time is followed by the sampling rate.
    if (rows === 1 && top[0] > 1e9 && top[1] > 0 && Number.isInteger(top[1])) rows = 2;
  }
  const sign =
    counter < 0
      ? `${rounded(top[0])} on ${place(0)} is far from the samples`
      : `${top[counter]} on ${place(counter)} counts the rows from ${place(rows)}`;
  return `${sign}. If the table opens with ${count(rows, 'line')} of metadata, pass ${excerpt(rows, values.length - 1)}`;
}

/** Where a column of text first shows itself to be one. */
export function firstWord({ name, cells, numbers }: Column, { place }: Places): string {
  const found = cells.findIndex((cell, i) => cell !== '' && Number.isNaN(numbers[i]));
  const row = Math.max(0, found);
  return `${place(row)}: ${quoted(cells[row] ?? '')} in ${name} is not a number`;
}

/** Warnings of a better axis, of numbers that are left out as text, and of rows that may not belong to the signal. */
export function doubtsOn(table: Table, { axis, signals }: Recording, options: ReadOptions): string[] {
  const { columns, selection } = table;
  const [lead] = selection.axis;
  const valued = columns.filter(({ kind }) => isValue(kind));
  const counts = axis?.scale?.step === 1 && !isClock(lead, columns) && (isCounter(lead) || selection.unused.length > 0);
  const guessed = options.x === undefined && !options.grid && valued.length > (axis ? 2 : 1);
  // Without names, a later column that is even may as well be a ramp.
  const near =
    axis && !axis.scale?.uneven && !columns.some(({ named }) => named) ? columns.slice(0, lead.index + 2) : columns;
  const better = guessed && (!axis || axis.scale?.uneven || counts) && otherAxis(near, selection.axis);
  const spoiled = columns.filter((column) => {
    const suspect = column.kind === 'text' && column.index > valued[0]?.index && column !== lead;
    return (
      suspect &&
      options.column.length === 0 &&
      10 * column.numbers.filter(Number.isFinite).length >= column.cells.length
    );
  });
  const bare = !options.grid && columns.every(({ named, cells }) => !named && cells[0] === columns[0].cells[0]);
  const paired =
    axis &&
    signals[0].values.length === table.length &&
    lead.cells.length > 7 &&
    changesIn(lead.numbers) === (lead.cells.length - 1) >> 1;
  return [
    better && `${better.name} looks like an axis. If it is the one, pass --x ${better.index + 1}`,
    ...spoiled.map(
      (column) => `${firstWord(column, table)}, so the column is left out. Correct such cells, or name them with --na`,
    ),
    !axis && bare && metadataAbove(signals[0].values, table),
    paired &&
      zigzags(signals[0].values.subarray(0, 2000), (row) => `${row % 2}`) &&
      'pairs of rows share a stamp and differ in level. If they are two series, add a column that names them',
  ].filter((warning) => typeof warning === 'string');
}
