// A table as a recording, whichever format it was read from.
import { badData, type Failure } from '../failure.js';
import { listed } from '../words.js';
import { type AxisCells, axisOf, evenAxis, readPositions } from './axis.js';
import type { Column, Table } from './columns.js';
import { isTimeOfDay } from './layout/calendar.js';
import { doubtsOn, firstWord, runsAcross } from './layout/doubts.js';
import { scopeSettings } from './layout/roles.js';
import { findColumns } from './layout/select.js';
import { findSeries, type Series } from './layout/series.js';
import type { Axis, ReadOptions, Recording, Signal } from './recording.js';
import { looksLikeAxis } from './spacing.js';
import { byRows } from './transposed.js';

function axisCells(table: Table): AxisCells {
  const { selection, length, place, excerpt, remedy } = table;
  const { axis } = selection;
  const [first] = axis;
  const common = { unit: first.unit, length, label: table.textOf(axis), place, excerpt, remedy };
  if (axis.length === 1) {
    const numbers = first.kind === 'number' ? table.valuesOf(first) : undefined;
    return { ...common, name: first.name, kind: first.kind, numbers };
  }
  const names = axis.filter(({ named, kind }) => named || kind === 'date').map(({ name }) => name);
  return { ...common, name: names.join(' ') || 'date', kind: isTimeOfDay(axis) ? 'time' : 'date' };
}

function scopeAxis(columns: readonly Column[], { name, scale }: Axis): Axis | undefined {
  const [start, increment] = scopeSettings(columns).map(({ value }) => value);
  if (!increment || scale?.step !== 1 || scale.uneven) return undefined;
  const axis = evenAxis(name, 's', start + increment * scale.position(0), increment);
  return { ...axis, remark: 'from Start and Increment' };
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
function bySeries(table: Table, cells: AxisCells, { keys, rows, members }: Series, options: ReadOptions): Recording {
  const gather = (values: Float64Array, from: ArrayLike<number>, absent = Number.NaN) =>
    Float64Array.from(from, (row) => (row < 0 ? absent : values[row]));
  const columns = table.selection.signals.filter((column) => !keys.includes(column));
  const signals = signalsOf(table, columns, options).flatMap(({ name, unit, values, weights }) =>
    members.map((member) => ({
      name: `${name} ${member.label}`,
      unit,
      values: gather(values, member.rows),
      weights: weights && gather(weights, member.rows, 0),
    })),
  );
  // Text is unpacked a block at a time, so it is fetched in the file's order.
  const labels: string[] = Array(table.length);
  for (const row of rows.toSorted()) labels[row] = cells.label(row);
  const [label, place] = [(row: number) => labels[rows[row]], (row: number) => table.place(rows[row])];
  const numbers = cells.numbers && gather(cells.numbers, rows);
  const shared = { ...cells, length: rows.length, numbers, label, place, excerpt: undefined, remedy: undefined };
  const axis = axisOf(shared, readPositions(shared, options));
  const remarks = [`${members.length} series, told apart by ${keys.map((key) => key.name).join(' and ')}`];
  return { length: rows.length, signals, axis, place, remarks, warnings: [] };
}

function byColumns(table: Table, options: ReadOptions): Recording {
  const { columns, selection, length, place, excerpt } = table;
  const cells = selection.axis.length > 0 ? axisCells(table) : undefined;
  const isSignal = selection.tentative && !looksLikeAxis(cells?.numbers ?? []);
  // An axis that starts over with each series looks like a signal until they are told apart.
  const readable = !isSignal || (selection.labels.length > 0 && !cells?.numbers?.some(Number.isNaN));
  const reading = cells && readable ? readPositions(cells, options) : undefined;
  const series = reading && findSeries(table, reading.x, Boolean(reading.spacing.fault ?? reading.spacing.remark));
  if (cells && series) return bySeries(table, cells, series, options);

  const chosen =
    isSignal && options.column.length === 0 ? [...selection.axis, ...selection.signals] : selection.signals;
  const signals = signalsOf(table, chosen, options);
  const axis = cells && !isSignal ? axisOf(cells, reading) : undefined;
  const held = new Set(signals.map(({ name }) => name));
  const isLeft = (column: Column) =>
    column.kind === 'gap' ? column.named && !held.has(column.name) : column.kind !== 'number';
  const left = columns.filter((column) => isLeft(column) && ![...selection.axis, ...selection.unused].includes(column));
  const remarks = leftOut(options.column.length === 0 ? left : [], 'not numeric');
  return { length, signals, axis: axis && (scopeAxis(columns, axis) ?? axis), place, excerpt, remarks, warnings: [] };
}

const leftOut = (columns: readonly Column[], why: string) =>
  columns.length > 0 ? [`left out ${listed(columns)} (${why})`] : [];

export function recordingOf(table: Table, options: ReadOptions): Recording {
  if (options.rows) return byRows(table, options);
  const { columns, selection, length } = table;
  const recording = byColumns(table, options);
  if (selection.bySeries) recording.signals = findColumns(recording.signals, options.column);
  recording.remarks.push(...leftOut(selection.unused, 'counting rows or time'));
  const declared = options.column.length > 0 || options.x !== undefined || options.grid;
  const doubt = declared ? undefined : runsAcross(columns, length, recording.axis && selection.axis[0]);
  return {
    ...recording,
    doubt,
    warnings: [...selection.warnings, ...(doubt ? [] : doubtsOn(table, recording, options))],
  };
}
