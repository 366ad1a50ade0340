// Columns as a recording, whichever format they were read from.
import { badCall, badData, type Failure } from '../failure.js';
import { count, listed, quoted } from '../words.js';
import { type AxisCells, axisOf, evenAxis, readPositions } from './axis.js';
import { metadataAbove, runsAcross } from './layout/doubts.js';
import { isCounter, isDayOfYear } from './layout/roles.js';
import { findColumns, otherAxis, type Selection } from './layout/select.js';
import { findSeries } from './layout/series.js';
import { isValue, type Kind } from './layout/survey.js';
import { headerCells } from './layout/transposed.js';
import type { Axis, Places, ReadOptions, Recording, Signal } from './recording.js';
import { looksLikeAxis } from './spacing.js';
import { respell } from './text/numbers.js';

export const MAX_ROW_SIGNALS = 100_000;

export interface Column {
  index: number;
  name: string;
  /** Whether the name is from the file. */
  named: boolean;
  unit?: string;
  /** What the other rows of the header call it. */
  aliases: string[];
  kind: Kind;
  /** Its cells in the first rows, from which the guesses are made, and the same as numbers. */
  cells: string[];
  numbers: Float64Array;
}

/** What a reader gives. It need keep only the columns of the selection. */
export interface Table extends Places, Pick<AxisCells, 'remedy'> {
  columns: readonly Column[];
  selection: Selection;
  length: number;
  /** Nothing, if the column holds no numbers. */
  valuesOf(column: Column): Float64Array | undefined;
  textOf(column: Column): (row: number) => string;
}

/** The axis's cells as one text. Columns from year to second become an ISO date. */
function joined(axis: readonly Column[], parts: string[]): string {
  if (axis[0].kind === 'date') return parts.join(' ');
  if (isDayOfYear(axis[1])) return `${parts[0]}-${parts[1].padStart(3, '0')}`;
  const [year, month, day, hour, minute = '00', second] = parts.map((part) =>
    part.replace(/\.0*$/, '').replace(/^\d\b/, '0$&'),
  );
  return (
    [year, month, day].filter(Boolean).join('-') + (hour ? ` ${[hour, minute, second].filter(Boolean).join(':')}` : '')
  );
}

function axisCells(table: Table): AxisCells {
  const { selection, length, place, excerpt, remedy } = table;
  const { axis } = selection;
  const [first] = axis;
  const texts = axis.map((column) => table.textOf(column));
  const label =
    axis.length === 1
      ? texts[0]
      : (row: number) =>
          joined(
            axis,
            texts.map((text) => text(row)),
          );
  const names = axis.filter((column) => column === first || column.named).map(({ name }) => name);
  const kind = axis.length > 1 ? 'date' : first.kind;
  const name = axis.length > 1 && !first.named && first.kind === 'number' ? 'date' : names.join(' ');
  const numbers = kind === 'number' ? table.valuesOf(first) : undefined;
  return { name, unit: first.unit, kind, numbers, label, length, place, excerpt, remedy };
}

/** Some oscilloscopes count the rows, and give the time in two columns that hold nothing but their header. */
function scopeAxis(columns: readonly Column[], { name, scale }: Axis): Axis | undefined {
  const [start, increment] = [/^start$/i, /^increment$/i].map((pattern) => {
    const column = columns.find((each) => each.kind === 'gap' && pattern.test(each.name));
    return Number(column?.aliases.map((cell) => respell(cell, 'point') ?? respell(cell, 'comma')).find(Boolean));
  });
  if (scale?.step !== 1 || scale.uneven || !Number.isFinite(start + increment + 1 / increment)) return undefined;
  return {
    ...evenAxis(name, 's', start + increment * scale.position(0), increment),
    remark: 'from Start and Increment',
  };
}

function weightsOf({ selection: { weights: column }, valuesOf, place }: Table): Float64Array | undefined {
  if (!column) return undefined;
  const weights = valuesOf(column)?.map((weight) => weight || 0);
  if (!weights) throw badData(`${column.name} holds no numbers`);
  const row = weights.findIndex((weight) => weight < 0);
  if (row >= 0) throw badData(`${place(row)}: the weight ${weights[row]} in ${column.name} is negative. Correct it`);
  return weights;
}

/** Where a column of text first shows itself to be one. */
function firstWord({ name, cells, numbers }: Column, place: Places['place']): string {
  const row = Math.max(
    0,
    cells.findIndex((cell, i) => cell !== '' && Number.isNaN(numbers[i])),
  );
  return `${place(row)}: ${quoted(cells[row] ?? '')} in ${name} is not a number`;
}

function noSignal({ columns, selection: { axis }, place }: Table): Failure {
  const text = columns.find((column) => column.kind === 'text' && !axis.includes(column));
  // Beside values with a unit or a wrong mark, the axis is not what was meant.
  const lone = axis[0]?.kind === 'number' && axis.length === 1 && !text?.cells.some((cell) => /^\W?\d/.test(cell));
  const besides = axis[0]?.kind === 'number' ? ` besides the axis ${axis[0].name}` : '';
  const problem = `there is no column of numbers${besides}${lone ? `. To use that one, pass --x none --column ${axis[0].index + 1}` : ''}`;
  return badData(text ? `${firstWord(text, place)}, so ${problem}` : problem);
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

type Core = Omit<Recording, 'warnings'>;

/** A column for each series, if a column of labels explains why the axis repeats itself. */
function bySeries(table: Table, cells: AxisCells, x: Float64Array, options: ReadOptions): Core | undefined {
  for (const key of table.selection.labels) {
    const columns = table.selection.signals.filter((column) => column !== key);
    const series = columns.length > 0 && findSeries(x, table.textOf(key));
    if (!series) continue;
    const { rows, members } = series;
    const gather = (values: Float64Array, from: ArrayLike<number>, absent = Number.NaN) =>
      Float64Array.from(from, (row) => (row < 0 ? absent : values[row]));
    const signals = signalsOf(table, columns, options).flatMap(({ name, unit, values, weights }) =>
      members.map((member) => ({
        name: `${name} ${member.label}`,
        unit,
        values: gather(values, member.rows),
        weights: weights && gather(weights, member.rows, 0),
      })),
    );
    // Text is unpacked a block at a time, so it is fetched in the file's order.
    const labels = new Map(Array.from(rows.toSorted(), (row) => [row, cells.label(row)]));
    const [label, place] = [(row: number) => labels.get(rows[row]) ?? '', (row: number) => table.place(rows[row])];
    const numbers = cells.numbers && gather(cells.numbers, rows);
    const shared = { ...cells, length: rows.length, numbers, label, place, excerpt: undefined, remedy: undefined };
    const remarks = [`${members.length} series, told apart by ${key.name}`];
    return { length: rows.length, signals, axis: axisOf(shared, readPositions(shared, options)), place, remarks };
  }
  return undefined;
}

function byColumns(table: Table, options: ReadOptions): Core {
  const { columns, selection, length, place, excerpt } = table;
  const core = (signals: Column[], axis?: Axis) => ({
    length,
    signals: signalsOf(table, signals, options),
    axis,
    place,
    excerpt,
    remarks: [],
  });
  if (selection.axis.length === 0) return core(selection.signals);
  const cells = axisCells(table);
  const isSignal = selection.tentative && !looksLikeAxis(cells.numbers ?? []);
  const reading =
    isSignal && (selection.labels.length === 0 || cells.numbers?.some(Number.isNaN))
      ? undefined
      : readPositions(cells, options);
  const split =
    reading && (reading.spacing.fault || reading.spacing.remark) && bySeries(table, cells, reading.x, options);
  if (split) return split;
  if (isSignal) return core(options.column.length > 0 ? selection.signals : [...selection.axis, ...selection.signals]);
  const axis = axisOf(cells, reading);
  return core(selection.signals, scopeAxis(columns, axis) ?? axis);
}

function byRows(table: Table, options: ReadOptions): Recording {
  const { signals: samples, labels } = table.selection;
  const numbered = options.x?.toLowerCase() !== 'none';
  if (options.x !== undefined && numbered)
    throw badCall('with --rows the header is the axis: leave out --x, or pass --x none');
  if (samples.length === 0) throw noSignal(table);
  if (table.length > MAX_ROW_SIGNALS)
    throw badData(`--rows is limited to ${count(MAX_ROW_SIGNALS, 'row')}, and the table has more`);
  const texts = labels.map((column) => table.textOf(column));
  const columns = samples.map((column) => table.valuesOf(column));
  const title = labels.findIndex(({ kind }) => kind === 'text');
  const all = Array.from({ length: table.length }, (_, row): Signal => {
    const cells = texts.map((text) => text(row));
    const values = new Float64Array(samples.length);
    for (let i = 0; i < values.length; i++) values[i] = columns[i]?.[row] ?? Number.NaN;
    return { name: cells[title] || `row ${row + 1}`, values, labels: cells };
  });
  const cells = numbered ? headerCells(samples) : undefined;
  const label = (sample: number) => samples[sample].name;
  const names = labels.map(({ name }) => name);
  return {
    length: samples.length,
    signals: options.column.length > 0 ? findColumns(all, options.column) : all,
    axis: cells ? axisOf(cells, readPositions(cells, options)) : { ...evenAxis('header', 'sample', 0, 1), label },
    place: (sample) => `column ${samples[sample].index + 1}`,
    remarks: ['a signal in each row', ...(names.length > 0 ? [`labels ${listed(names)}`] : [])],
    warnings: [],
    labels: { names, before: labels.filter(({ index }) => index < samples[0].index).length },
  };
}

/** Warnings of a better axis, of numbers that are left out as text, and of metadata that is taken for samples. */
function doubtsOn(table: Table, recording: Core, options: ReadOptions): string[] {
  const { columns, selection, place } = table;
  const { axis, signals } = recording;
  const valued = columns.filter(({ kind }) => isValue(kind));
  const poor = !axis || axis.scale?.uneven || (isCounter(selection.axis[0]) && axis.scale?.step === 1);
  const better =
    poor &&
    options.x === undefined &&
    !options.grid &&
    valued.length > (axis ? 2 : 1) &&
    otherAxis(columns, selection.axis);
  const spoiled = columns.filter(({ kind, index, numbers, cells }) => {
    const suspect = kind === 'text' && index > valued[0]?.index && options.column.length === 0;
    return (
      suspect && !selection.axis.includes(columns[index]) && 10 * numbers.filter(Number.isFinite).length >= cells.length
    );
  });
  return [
    better && `${better.name} looks like an axis. If it is the one, pass --x ${better.index + 1}`,
    ...spoiled.map(
      (column) => `${firstWord(column, place)}, so the column is left out. Correct such cells, or name them with --na`,
    ),
    !axis && !options.grid && metadataAbove(signals[0].values, table),
  ].filter((warning) => typeof warning === 'string');
}

export function recordingOf(table: Table, options: ReadOptions): Recording {
  if (options.rows) return byRows(table, options);
  const { columns, selection, length } = table;
  const recording = byColumns(table, options);
  if (selection.bySeries) recording.signals = findColumns(recording.signals, options.column);
  const used = new Set([...selection.axis, selection.weights]);
  const held = new Set(recording.signals.map(({ name }) => name));
  const left = columns.filter((column) => {
    const empty =
      column.kind === 'gap' && column.named && !held.has(column.name) && !/^(start|increment)$/i.test(column.name);
    return !used.has(column) && (empty || (column.kind !== 'gap' && column.kind !== 'number'));
  });
  const leftOut = (some: readonly Column[], why: string) =>
    some.length > 0 ? [`left out ${listed(some.map(({ name }) => name))} (${why})`] : [];
  const plain = options.column.length === 0 && recording.remarks.length === 0;
  recording.remarks.push(
    ...leftOut(plain ? left : [], 'not numeric'),
    ...leftOut(selection.unused, 'counting rows or time'),
  );
  const declared = options.column.length > 0 || options.x !== undefined || options.grid;
  const doubt = declared ? undefined : runsAcross(columns, length, recording.axis !== undefined);
  return {
    ...recording,
    doubt,
    warnings: [...selection.warnings, ...(doubt ? [] : doubtsOn(table, recording, options))],
  };
}
