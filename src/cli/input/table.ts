// A table as a recording, whichever format it was read from.
import { badData, type Failure } from '../failure.js';
import { count, listed } from '../words.js';
import { type AxisCells, axisOf, evenAxis, readPositions } from './axis.js';
import type { Column, Table } from './columns.js';
import { stampKind } from './layout/calendar.js';
import { doubtsOn, firstWord, runsAcross } from './layout/doubts.js';
import { scopeSettings, wraps } from './layout/roles.js';
import { findColumns } from './layout/select.js';
import { findSeries, type Series } from './layout/series.js';
import { markerRows, withoutRows } from './markers.js';
import type { Axis, ReadOptions, Recording, Signal } from './recording.js';
import { looksLikeAxis } from './spacing.js';
import { byRows } from './transposed.js';

function axisCells(table: Table): AxisCells {
  const { selection, length, place, excerpt, remedy } = table;
  const { axis } = selection;
  const [first] = axis;
  const names = axis.filter(({ named, kind }) => named || kind === 'date').map(({ name }) => name);
  const { name, kind } = axis.length === 1 ? first : { name: names.join(' ') || 'date', kind: stampKind(axis) };
  const numbers = kind === 'number' ? table.valuesOf(first) : undefined;
  return { name, kind, numbers, unit: first.unit, length, label: table.textOf(axis), place, excerpt, remedy };
}

/** The time that an oscilloscope's settings give, in place of a count of the rows or of no axis. */
function scopeAxis(columns: readonly Column[], axis?: Axis): Axis | undefined {
  const [start, increment] = scopeSettings(columns).map(({ value }) => value);
  if (!increment || (axis && (axis.scale?.step !== 1 || axis.scale.uneven))) return axis;
  const first = start + increment * (axis?.scale?.position(0) ?? 0);
  return { ...evenAxis(axis?.name ?? 'time', 's', first, increment), remark: 'from Start and Increment' };
}

function weightsOf({ selection: { weights: column }, valuesOf, place }: Table): Float64Array | undefined {
  if (!column) return undefined;
  const weights = valuesOf(column)?.map((weight) => weight || 0);
  if (!weights) throw badData(`${column.name} holds no numbers`);
  const row = weights.findIndex((weight) => weight < 0);
  if (row >= 0) throw badData(`${place(row)}: the weight ${weights[row]} in ${column.name} is negative. Correct it`);
  return weights;
}

function noSignal(table: Table): Failure {
  const { axis } = table.selection;
  const text = table.columns.find((column) => column.kind === 'text' && !axis.includes(column));
  // Beside values with a unit or a wrong mark, the axis is not what was meant.
  const lone = axis[0]?.kind === 'number' && axis.length === 1 && !text?.cells.some((cell) => /^\W?\d/.test(cell));
  const besides = axis[0]?.kind === 'number' ? ` besides the axis ${axis[0].name}` : '';
  const problem = `there is no column of numbers${besides}${lone ? `. To use that one, pass --x none --column ${axis[0].index + 1}` : ''}`;
  return badData(text ? `${firstWord(text, table)}, so ${problem}` : problem);
}

function signalsOf(table: Table, columns: readonly Column[], options: ReadOptions): Signal[] {
  const weights = weightsOf(table);
  const signals = columns.flatMap((column) => {
    const { name, unit } = column;
    const values = table.valuesOf(column);
    if (!values && options.column.length > 0) throw badData(`${name} holds no numbers`);
    // Signals are changed in place, which must not move the axis.
    return values
      ? [{ name, unit, values: table.selection.axis.includes(column) ? values.slice() : values, weights }]
      : [];
  });
  if (signals.length === 0) throw noSignal(table);
  return signals;
}

/** A signal for each series in each column, on the positions that any of them has. */
function bySeries(table: Table, cells: AxisCells | undefined, series: Series, options: ReadOptions): Recording {
  const { keys, rows, members } = series;
  const gather = (values: Float64Array, from: ArrayLike<number>, absent = Number.NaN) =>
    Float64Array.from(from, (row) => (row < 0 ? absent : values[row]));
  const columns = table.selection.signals.filter((column) => !keys.includes(column));
  const signals = signalsOf(table, columns, options).flatMap(({ name, unit, values, weights }) =>
    members.map((member) => ({
      name: `${name} ${member.label.replace(/:$/, '')}`,
      unit,
      values: gather(values, member.rows),
      weights: weights && gather(weights, member.rows, 0),
    })),
  );
  const place = (row: number) => table.place(rows[row]);
  const remarks = [`${members.length} series, told apart by ${keys.map((key) => key.name).join(' and ')}`];
  const recording = { length: rows.length, signals, place, remarks, warnings: [] };
  if (!cells) return recording;
  // Text is unpacked a block at a time, so it is fetched in the file's order.
  const labels: string[] = Array(table.length);
  for (const row of rows.toSorted()) labels[row] = cells.label(row);
  const label = (row: number) => labels[rows[row]];
  const numbers = cells.numbers && gather(cells.numbers, rows);
  const shared = { ...cells, length: rows.length, numbers, label, place, excerpt: undefined, remedy: undefined };
  return { ...recording, axis: axisOf(shared, readPositions(shared, options)) };
}

function byColumns(table: Table, options: ReadOptions): Recording {
  const { columns, selection, length, place, excerpt } = table;
  const cells = selection.axis.length > 0 ? axisCells(table) : undefined;
  // An axis of numbers is a guess, which the rest of the file may yet show to be a signal.
  const tentative = options.x === undefined && cells?.kind === 'number';
  const isSignal = tentative && !looksLikeAxis(cells?.numbers ?? []);
  // An axis that starts over with each series looks like a signal until they are told apart.
  const readable = !isSignal || (selection.labels.length > 0 && !cells?.numbers?.some(Number.isNaN));
  const reading = cells && readable ? readPositions(cells, options) : undefined;
  const repeats = Boolean(reading?.spacing.fault ?? reading?.spacing.remark);
  const series = (reading || !cells) && findSeries(table, reading?.x, repeats);
  if (series) return bySeries(table, cells, series, options);
  // A counter may first wrap far below the rows that the axis was chosen from.
  const isCount = tentative && repeats && cells?.numbers && wraps({ ...cells, numbers: cells.numbers });

  const chosen =
    isSignal && !isCount && options.column.length === 0 ? [...selection.axis, ...selection.signals] : selection.signals;
  const signals = signalsOf(table, chosen, options);
  const own = cells && !isSignal && !isCount ? axisOf(cells, reading) : undefined;
  const axis = options.grid ? own : scopeAxis(columns, own);
  const held = new Set(signals.map(({ name }) => name));
  const isLeft = (column: Column) =>
    column.kind === 'gap' ? column.named && !held.has(column.name) : column.kind !== 'number';
  const left = columns.filter((column) => isLeft(column) && ![...selection.axis, ...selection.unused].includes(column));
  const remarks = leftOut(options.column.length === 0 ? left : [], 'not numeric');
  if (isCount) remarks.push(...leftOut(selection.axis, 'a counter that wraps'));
  return { length, signals, axis, place, excerpt, remarks, warnings: [] };
}

const leftOut = (columns: readonly Column[], why: string) =>
  columns.length > 0 ? [`left out ${listed(columns)} (${why})`] : [];

export function recordingOf(whole: Table, options: ReadOptions): Recording {
  if (options.rows) return byRows(whole, options);
  const [lead, companion] = whole.selection.axis;
  const positions = lead?.kind === 'number' && !companion ? whole.valuesOf(lead) : undefined;
  const markers = positions ? markerRows(positions) : [];
  const table = markers.length > 0 ? withoutRows(whole, markers) : whole;
  const { columns, selection, length } = table;
  const recording = byColumns(table, options);
  if (selection.bySeries) recording.signals = findColumns(recording.signals, options.column);
  recording.remarks.push(...leftOut(selection.unused, 'counting rows or time'));
  if (markers.length > 0) {
    const rows = `${count(markers.length, 'row')} out of step with ${lead.name}, from ${whole.place(markers[0])}`;
    recording.warnings.push(`left out ${rows}, as markers. If they are samples, pass --x none`);
  }
  const declared = options.column.length > 0 || options.x !== undefined || options.grid;
  const doubt = declared ? undefined : runsAcross(columns, length, recording.axis && selection.axis[0]);
  recording.warnings.unshift(...selection.warnings);
  if (!doubt) recording.warnings.push(...doubtsOn(table, recording, options));
  return { ...recording, doubt };
}
