// Signs that a table which reads well is laid out in another way. Each gives a warning with the flag to pass.
import { extentOf } from '../../../core/extent.js';
import { count, quoted, rounded } from '../../words.js';
import { type Column, isValue, type Table } from '../columns.js';
import type { Places, ReadOptions, Recording } from '../recording.js';
import { looksLikeAxis, spacingOf } from '../spacing.js';
import { countsRows, isClock, isClockName, isCounter, laterAxes } from './roles.js';
import { headerCells, sampleColumns } from './samples.js';
import { unlabelledSeries } from './series.js';
import { isAxisName } from './vocabulary.js';

/** A spectrum has at least `spectrum` samples, and a line of wrapped values at most `wrapped`. */
const WIDTHS = { spectrum: 10, wrapped: 16 };
/** Fewer rows than this are no signal to smooth. */
const FEWEST_ROWS = 4;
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

const runsAlong = (columns: readonly Column[]) => nearer(columns, (column, row) => columns[column + 1]?.numbers[row]);

/** Whether bare lines hold one series: the values are near along each line, and from its end to the next line's start. */
function runsOn(columns: readonly Column[]): boolean {
  if (columns.length < 3 || columns.length > WIDTHS.wrapped) return false;
  return runsAlong(columns) && nearer(columns.slice(-1), (_, row) => columns[0].numbers[row + 1]);
}

/** Whether the names are the positions along a spectrum, and not just numbers for channels. */
function namesPositions(columns: readonly Column[]): boolean {
  const positions = headerCells(sampleColumns(columns))?.numbers ?? [];
  return positions.length >= WIDTHS.spectrum && ![0, 1].includes(positions[0]) && looksLikeAxis(positions);
}

/** Notices values that follow each other along the rows rather than down the columns. */
export function runsAcross(all: readonly Column[], length: number, axis: Column | undefined): string | undefined {
  const columns = all.filter(({ kind }) => kind === 'number');
  const width = columns.length;
  if (width < 3) return undefined;
  const bare = all.every(({ kind, named }) => !named && kind !== 'text');
  const runOn = 'seem to run on from each line to the next. If they are one series,';
  if (bare && runsOn(columns)) return `the values ${runOn} pass --wrapped`;
  if (bare && axis && runsOn(columns.slice(1)))
    return `the values after the first column ${runOn} remove that column and pass --wrapped`;
  const numbered = axis && (axis.named ? isCounter(axis) || countsRows(axis) : isCounter(axis) && axis.numbers[0] <= 1);
  const isWide = width >= WIDTHS.spectrum || (length < FEWEST_ROWS && width > 2 * length + 2);
  const isMatrix = runsAlong(columns) || (!axis && width > 2 * length) || ((!axis || numbered) && namesPositions(all));
  if (length > 1 && !(isWide && (isMatrix || length < FEWEST_ROWS))) return undefined;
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

/** Whether a column that no rule chose is even, or is named as an axis and never turns. */
function mayBeAxis(column: Column, columns: readonly Column[]): boolean {
  const { kind, name, numbers: x } = column;
  if (kind !== 'number' || x.length < 3 || x.some(Number.isNaN) || isCounter(column)) return kind === 'date';
  const { fault, remark } = spacingOf(x);
  return isClock(column, columns) || isAxisName(name) ? fault?.kind !== 'turn' : !fault && !remark;
}

/** Warnings of a better axis, of numbers that are left out as text, and of rows that may not belong to the signal. */
export function doubtsOn(table: Table, { axis, signals }: Recording, options: ReadOptions): string[] {
  const { columns, selection } = table;
  const [lead] = selection.axis;
  const valued = columns.filter(({ kind }) => isValue(kind));
  const counts = lead && axis?.scale?.step === 1 && !isClock(lead, columns) && (isCounter(lead) || countsRows(lead));
  const guessed = options.x === undefined && !options.grid && valued.length > (axis ? 2 : 1);
  // Without names, a later column that is even may as well be a ramp.
  const isEven = lead && axis && !axis.scale?.uneven;
  const near = isEven && !columns.some(({ named }) => named) ? columns.slice(0, lead.index + 2) : columns;
  const unused =
    guessed && (!axis || axis.scale?.uneven || counts) ? near.filter((column) => !selection.axis.includes(column)) : [];
  const better = unused.find((column) => mayBeAxis(column, columns));
  const worded = options.column.length > 0 ? [] : columns.filter((column) => column.kind === 'text' && column !== lead);
  const spoiled = worded.filter(
    ({ index, numbers, cells }) =>
      index > valued[0]?.index && 10 * numbers.filter(Number.isFinite).length >= cells.length,
  );
  const bare = !options.grid && columns.every(({ named, cells }) => !named && cells[0] === columns[0].cells[0]);
  const mixed = lead && axis && signals[0].values.length === table.length && unlabelledSeries(selection);
  const [first] = valued;
  const isTime = guessed && !axis && !better && first.name !== 'T' && isClockName(first.name);
  const unordered = isTime && !looksLikeAxis(table.valuesOf(first) ?? first.numbers);
  const [second] = options.column.length === 0 ? laterAxes(columns, lead) : [];
  return [
    unordered &&
      `${first.name} is out of order, so it is taken as a signal. If it is the axis, sort the rows or pass --x ${first.index + 1}`,
    second &&
      `column ${second.index + 1} is another axis, but all signals are taken on the first. For the one after it, pass --x ${second.index + 1} --column ${second.index + 2}`,
    axis?.scale?.stray,
    !second && better && `${better.name} looks like an axis. If it is the one, pass --x ${better.index + 1}`,
    ...spoiled.map(
      (column) => `${firstWord(column, table)}, so the column is left out. Correct such cells, or name them with --na`,
    ),
    !axis && bare && metadataAbove(signals[0].values, table),
    mixed &&
      `rows that share a stamp differ in level by their order, in ${mixed.name}. If they are two series or more, label them in a column named series`,
  ].filter((warning) => typeof warning === 'string');
}
