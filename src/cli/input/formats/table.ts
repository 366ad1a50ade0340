// A text table as a recording. The first lines settle the layout; the rest stream past and only numbers are kept.
import { badData, type Failure } from '../../failure.js';
import { count, listed, quoted } from '../../words.js';
import { type AxisCells, readAxis } from '../axis.js';
import { type Column, findLayout, type Layout } from '../layout/layout.js';
import { isRowNumber, otherAxis, select } from '../layout/select.js';
import { isComment } from '../layout/vocabulary.js';
import type { ReadOptions, Recording } from '../recording.js';
import type { Source } from '../source.js';
import { looksLikeAxis } from '../spacing.js';
import { SEPARATORS } from '../text/cells.js';
import { LineDecoder } from '../text/lines.js';
import { RowReader } from './rows.js';

/** The layout is read from this many lines with digits, or from fewer if they are long. */
const HEAD = { lines: 2000, characters: 500_000, fewestLines: 16, mostLines: 100_000 };

function begin(head: readonly string[], options: ReadOptions): RowReader {
  if (head.every((line) => line.trim() === '')) {
    throw badData(`the input is empty${options.skip ? ` after line ${options.skip}` : ''}`);
  }
  const layout = findLayout(head, options);
  const rows = new RowReader(layout, select(layout, options), options.na);
  for (let line = layout.sample[0].line; line <= head.length; line++) rows.read(head[line - 1], line);
  return rows;
}

export async function readTable({ opening, chunks }: Source, options: ReadOptions): Promise<Recording> {
  const decoder = new LineDecoder(opening);
  const head: string[] = [];
  let rows: RowReader | undefined;
  let [line, seen, characters] = [0, 0, 0];
  const take = (text: string) => {
    line++;
    if (rows) return rows.read(text, line);
    head.push(line > options.skip ? text : '');
    if (line <= options.skip) return;
    if (/\d/.test(text) && !isComment(text)) seen++;
    characters += text.length;
    const long = characters >= HEAD.characters && (seen >= HEAD.fewestLines || characters >= 40 * HEAD.characters);
    if (long || seen >= HEAD.lines || line - options.skip >= HEAD.mostLines) rows = begin(head, options);
  };
  for await (const chunk of chunks) decoder.lines(chunk).forEach(take);
  decoder.lines().forEach(take);
  rows ??= begin(head, options);
  rows.end();
  const recording = recordingOf(rows, options);
  if (decoder.encoding !== 'UTF-8') recording.remarks.unshift(decoder.encoding);
  return recording;
}

/** The columns of the axis and of the signals, now that every row is known. */
function settleColumns(rows: RowReader, options: ReadOptions): { axis: Column[]; signals: Column[] } {
  const { axis, tentative, signals: selected } = rows.selection;
  const asked = options.column.length > 0;
  const empty = selected.find((column) => !rows.holdsNumbers(column));
  if (asked && empty) throw badData(`${empty.name} holds no numbers`);
  const signals = selected.filter((column) => rows.holdsNumbers(column));
  if (tentative && !looksLikeAxis(rows.valuesOf(axis[0])))
    return { axis: [], signals: asked ? signals : [...axis, ...signals] };
  if (signals.length === 0) throw noSignal(rows.layout, axis);
  return { axis, signals };
}

function noSignal({ columns, sample }: Layout, axis: readonly Column[]): Failure {
  const way = axis[0]?.kind === 'number' ? ` besides the axis ${axis[0].name}. To use that one, pass --x none` : '';
  const problem = `there is no column of numbers${way}`;
  const text = columns.find((column) => column.kind === 'text' && !axis.includes(column));
  return badData(text ? `${firstWord(text, sample)}, so ${problem}` : problem);
}

/** Where a column of text first shows itself to be one. */
function firstWord({ index, name }: Column, sample: Layout['sample']): string {
  const { line, cells } = sample.find(({ kinds }) => kinds[index] === 'text') ?? sample[0];
  return `line ${line}: ${quoted(cells[index] ?? '')} in ${name} is not a number`;
}

function axisCells(rows: RowReader, columns: readonly Column[], place: Recording['place']): AxisCells {
  const [first] = columns;
  const names = columns.filter((column) => column === first || column.named).map(({ name }) => name);
  const kind = columns.length > 1 ? 'date' : first.kind;
  const numbers = kind === 'number' ? rows.valuesOf(first) : undefined;
  const label = rows.labels.at.bind(rows.labels);
  return { name: names.join(' '), unit: first.unit, kind, numbers, label, place, length: rows.length };
}

/** How the table was written, and what of it was passed over. */
function remarksOn({ layout, skipped }: RowReader, used: readonly Column[], options: ReadOptions): string[] {
  const isText = (column: Column) => column.kind !== 'gap' && !used.includes(column);
  const left = layout.columns.filter((column) => !used.includes(column) && (isText(column) || column.named));
  const lines = [
    layout.skipped > 0 && `${count(layout.skipped, 'line')} above`,
    skipped.comments > 0 && count(skipped.comments, 'comment'),
    skipped.blank > 0 && count(skipped.blank, 'blank line'),
    skipped.footer > 0 && `${count(skipped.footer, 'line')} below, from ${quoted(skipped.footerText)}`,
  ].filter(Boolean);
  return [
    layout.separator !== ',' && layout.separator !== '\n' && SEPARATORS[layout.separator],
    used.some(({ style }) => style.mark === 'comma') && 'decimal commas',
    !options.decimal && used.some(({ style }) => style.thousands) && 'thousands separators',
    options.column.length === 0 && left.length > 0 && `left out ${listed(left.map(({ name }) => name))} (not numeric)`,
    lines.length > 0 && `skipped ${lines.join(', ')}`,
  ].filter((remark) => remark !== false);
}

/** Warnings for the columns that count as text, though a fair share of their first cells are numbers. */
function spoiledColumns({ columns, sample, shape }: Layout, axis: readonly Column[]): string[] {
  const suspects = columns.filter((column) => column.kind === 'text' && column.index > shape.lead);
  return suspects.flatMap((column) => {
    const numbers = sample.filter(({ kinds }) => kinds[column.index] === 'number');
    if (axis.includes(column) || 10 * numbers.length < sample.length) return [];
    return [`${firstWord(column, sample)}, so the column is left out. Correct such cells, or name them with --na`];
  });
}

/** Holds only the lines, so that the reader's columns can be freed. */
const placeIn =
  ({ lines }: RowReader) =>
  (row: number) =>
    `line ${lines.at(row)}`;

function recordingOf(rows: RowReader, options: ReadOptions): Recording {
  const { layout, length, skipped } = rows;
  const columns = settleColumns(rows, options);
  const place = placeIn(rows);
  const axis = columns.axis.length > 0 ? readAxis(axisCells(rows, columns.axis, place), options) : undefined;
  const signals = columns.signals.map((column) => {
    // Signals are changed in place, which must not move the axis.
    const values = columns.axis.includes(column) ? rows.valuesOf(column).slice() : rows.valuesOf(column);
    return { name: column.name, unit: column.unit, values };
  });
  const remarks = remarksOn(rows, [...columns.axis, ...columns.signals], options);
  const warnings = [...layout.warnings, ...rows.selection.warnings];
  if (options.column.length === 0) warnings.push(...spoiledColumns(layout, columns.axis));
  if (layout.columns.length === 1 && skipped.blank > 0 && skipped.blank < length - 1) {
    warnings.push('blank lines are not samples. If they stand for missing ones, write NA on them');
  }
  const poor = !axis || axis.scale?.uneven || isRowNumber(columns.axis[0], layout);
  const better =
    poor && options.x === undefined && layout.shape.last > layout.shape.lead && otherAxis(layout, columns.axis);
  if (better) warnings.push(`${better.name} looks like an axis. If it is the one, pass --x ${better.index + 1}`);
  return { length, signals, axis, place, remarks, warnings, rateHint: layout.rateHint };
}
