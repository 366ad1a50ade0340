// Reads a table's rows into stores, line by line.
import { badData } from '../../failure.js';
import { count, quoted } from '../../words.js';
import type { Column, Kind, Selection } from '../columns.js';
import { stampOf } from '../layout/calendar.js';
import { DECIMAL_ADVICE } from '../layout/decimals.js';
import type { Layout } from '../layout/layout.js';
import { select } from '../layout/select.js';
import { checkWidth, fits, kindTest } from '../layout/survey.js';
import { gapAdvice, gapTest, isComment, isTotal } from '../layout/vocabulary.js';
import type { ReadOptions, Recording } from '../recording.js';
import { recordingOf } from '../table.js';
import { filledWidth, hasStrayQuote, isEmptyRow, MAX_CELL_LINES, SEPARATORS, splitCells } from '../text/cells.js';
import { dateTest, parseClock } from '../text/dates.js';
import { isAmbiguous, isNumber, type NumberStyle } from '../text/numbers.js';
import { LineStore, NumberStore, TextStore } from '../text/stores.js';
import { Footer, placesIn } from './footer.js';

/** A column that is read as numbers, with its cell in the current row. */
interface Reader {
  column: Column;
  style: NumberStyle;
  store?: NumberStore;
  spelling: string;
  value: number;
  /** The first word in a column that has held no number so far. */
  word?: { cell: string; line: number };
}

export class RowReader {
  private readonly lines = new LineStore();
  private readonly skipped = { comments: 0, blank: 0 };
  private readonly selection: Selection;
  private readonly readers: Reader[];
  /** The axis and the labels, each under its first column, with how to get its text from the current row. */
  private readonly texts: { column: Column; store: TextStore; textIn(cells: string[]): string }[];
  /** Columns of dates or times, whose cells are checked here and converted later. */
  private readonly checked: Column[];
  private readonly isGap: (cell: string) => boolean;
  private readonly kindOf: (cell: string) => Kind;
  private readonly isDate = dateTest();
  /** Lines that wait for a closing quote. */
  private open?: { line: number; text: string };
  private footer?: Footer;
  private blanks = 0;
  /** The first row after a blank line. */
  private firstBlank = 0;
  private firstInfinity = 0;
  private emptyRows: number[] = [];

  constructor(
    readonly layout: Layout,
    private readonly options: ReadOptions,
  ) {
    this.selection = select(layout.columns, options);
    const { axis, signals, weights, labels } = this.selection;
    const lead = layout.columns[layout.shape.lead];
    const numeric = [lead, ...axis].filter(({ kind }) => kind === 'number');
    const soleAxis = axis.length === 1 && axis[0].kind === 'number' ? axis : [];
    const stored = new Set([...soleAxis, ...signals, ...(weights ? [weights] : [])]);
    this.readers = [...new Set([...numeric, ...stored])].map((column) => {
      const store = stored.has(column) ? new NumberStore() : undefined;
      return { column, style: layout.styles[column.index], store, spelling: '', value: 0 };
    });
    const groups = [axis, ...labels.map((column) => [column])].filter((group) => group.length > 0);
    this.texts = groups.map((group) => ({ column: group[0], store: new TextStore(), textIn: this.textReader(group) }));
    this.checked = [...new Set([lead, ...axis])].filter(({ kind }) => kind === 'date' || kind === 'time');
    this.isGap = gapTest(options.na);
    this.kindOf = kindTest(this.isGap);
  }

  /** Numbers keep their digits, with a decimal point. */
  private textReader(group: readonly Column[]): (cells: string[]) => string {
    if (group.length > 1) return stampOf(group, (cells: string[], index) => cells[index]);
    const [{ index, kind }] = group;
    const reader = this.readers.find(({ column }) => column.index === index);
    if (reader) return () => reader.spelling;
    const style = kind === 'number' ? this.layout.styles[index] : undefined;
    return ({ [index]: cell = '' }) => style?.respell(cell) ?? cell;
  }

  read(text: string, line: number): void {
    const { open } = this;
    if (!open && !(text[0] >= '0' && text[0] <= '9') && this.passesOver(text)) return;
    const row = open ? { line: open.line, text: `${open.text}\n${text}` } : { line, text };
    const cells = splitCells(row.text, this.layout.separator);
    if (!cells && this.footer) this.footer.lineCount++;
    else if (open && (cells ? hasStrayQuote(cells) : line - open.line >= MAX_CELL_LINES)) throw unclosed(open.line);
    else {
      this.open = cells ? undefined : row;
      if (cells) this.readCells(cells, row.text, row.line);
    }
  }

  finish(): Recording {
    if (this.open) throw unclosed(this.open.line);
    const { layout, selection, skipped, footer, options } = this;
    const { length } = this.lines;
    const warnings = footer?.close() ?? [];
    const numbers = new Map(this.readers.map(({ column, store }) => [column, store]));
    const texts = new Map(this.texts.map(({ column, store }) => [column, store.at.bind(store)]));
    const valuesOf = (column: Column) =>
      numbers.get(column)?.isEmpty === false ? numbers.get(column)?.take(length) : undefined;
    const textOf = ([column]: readonly Column[]) => texts.get(column) ?? (() => '');
    const places = placesIn(this.lines, layout.headerLine, options);
    const recording = recordingOf({ columns: layout.columns, selection, length, valuesOf, textOf, ...places }, options);

    const styles = this.readers.map(({ style }) => style);
    const lines = [
      layout.skipped > 0 && `${count(layout.skipped, 'line')} above`,
      skipped.comments > 0 && count(skipped.comments, 'comment'),
      skipped.blank > 0 && count(skipped.blank, 'blank line'),
      footer && `${count(footer.lineCount, 'line')} below, from ${quoted(footer.first.text.trim())}`,
    ].filter(Boolean);
    const remarks = [
      layout.separator !== ',' && layout.separator !== '\n' && SEPARATORS[layout.separator],
      styles.some(({ mark }) => mark === 'comma') && 'decimal commas',
      !options.decimal && styles.some(({ thousands }) => thousands) && 'thousands separators',
      this.firstInfinity > 0 && `∞ as a gap, first on line ${this.firstInfinity}`,
      ...recording.remarks,
      lines.length > 0 && `skipped ${lines.join(', ')}`,
    ].filter((remark) => remark !== false);
    if (!recording.axis && this.firstBlank && skipped.blank < length - 1) {
      const missing = layout.columns.length === 1 ? ' If they stand for missing ones, write NA on them.' : '';
      const first = places.excerpt(0, this.firstBlank - 1);
      warnings.push(`blank lines are not samples.${missing} If they part blocks, pass ${first} for the first`);
    }
    return { ...recording, remarks, warnings: [...recording.warnings, ...warnings] };
  }

  /** Counts a blank line or a comment. */
  private passesOver(text: string): boolean {
    const { separator, columns } = this.layout;
    if (text.trim() === '' && !(separator === '\t' && text.includes('\t'))) {
      this.blanks++;
      return true;
    }
    // Between semicolons, a row that lacks its axis has a number next.
    const remark =
      this.selection.axis[0]?.index === 0 && /^; *\p{L}[^;]*$/u.test(text) && !this.isGap(text.slice(1).trim());
    if (!remark && !isComment(text, separator)) return false;
    // In a column of labels, #7 is a label.
    const cells = splitCells(text, separator) ?? [];
    if ((!remark && this.isGap(cells[0] ?? text)) || (columns[0].kind === 'text' && !this.problemWith(cells)))
      return false;
    this.skipped.comments++;
    return true;
  }

  private readCells(cells: string[], text: string, line: number): void {
    if (cells[0] === '' && isEmptyRow(cells, text)) {
      // Without an axis to show that a sample is missing, an empty row between others has to be a gap.
      if (this.selection.axis.length === 0 && !this.options.rows) this.emptyRows.push(line);
      else this.blanks++;
      return;
    }
    const problem = this.problemWith(cells);
    if (problem) this.reject(cells, text, line, `line ${line}${problem}`);
    else if (this.footer) this.footer.resume(line);
    else this.store(cells, line);
  }

  /** Takes a line that is no proper row as part of the footer, or reports it. */
  private reject(cells: string[], text: string, line: number, problem: string): void {
    checkWidth(cells, line);
    const { lines, layout } = this;
    if (lines.length === 0) {
      // A line that is wider than the rows is metadata, and the names above it are its own.
      const isWider = filledWidth(cells) > layout.shape.last + 1 && layout.columns.at(-1)?.kind === 'gap';
      const header = layout.headerLine && !isWider ? ` --header ${layout.headerLine}` : '';
      const why = isWider ? `line ${line} has more cells than the rows under it` : problem;
      throw badData(`${why}. If the line is not data, pass --skip ${line}${header}`);
    }
    const row = { line, text, cells, kinds: cells.map(this.kindOf) };
    if (this.footer) this.footer.add(row);
    else {
      const apart = this.blanks + this.emptyRows.length >= (lines.length > 1 ? lines.at(1) - lines.at(0) : 1);
      this.footer = new Footer(row, problem, apart, lines.at(lines.length - 1), layout, this.options);
    }
  }

  /** Parses the cells into the readers. Returns what keeps them from being a row, as the rest of a sentence. */
  private problemWith(cells: string[]): string | undefined {
    const { shape, columns } = this.layout;
    if (!fits(cells, shape) && !this.endsInProse(cells)) {
      const expected = cells.length > shape.last ? shape.kinds.length : shape.last + 1;
      const found = `${count(filledWidth(cells), 'cell')} where the table has ${expected}`;
      const bare =
        cells.length <= shape.last && shape.last > 1 && columns.every(({ named, kind }) => !named && kind !== 'text');
      const wrapped = bare ? '. If one series runs along the lines, pass --wrapped' : '';
      return ` has ${found}. Correct it, write NA for a missing value, or put # before the line${wrapped}`;
    }
    if (columns[0].kind === 'text' && isTotal(cells[0])) return ' is a total among the rows. Put # before it';
    const lead = columns[shape.lead];
    if (cells[lead.index] === lead.name && !isNumber(lead.name))
      return ' repeats the header. Put # before it to read the parts as one table';
    for (const { index, kind, name } of this.checked) {
      const cell = cells[index];
      if (kind === 'date' ? this.isDate(cell) : parseClock(cell) !== undefined) continue;
      return `: ${quoted(cell)} in ${name} is not a ${kind}. Correct it, or put # before the line`;
    }
    for (const reader of this.readers) {
      const { column, style, store } = reader;
      const cell = cells[column.index] ?? '';
      reader.spelling = style.respell(cell) ?? '';
      reader.value = reader.spelling === '' ? Number.NaN : Number(reader.spelling);
      if (Number.isFinite(reader.value)) continue;
      reader.value = Number.NaN;
      // A column that has been empty so far may turn out to be one of remarks.
      if (this.isGap(cell) || (column.kind === 'gap' && store?.isEmpty && !isNumber(cell))) continue;
      return notNumber(column, cell, reader.spelling, this.selection.axis.includes(column));
    }
    return undefined;
  }

  /** Whether the extra cells are the rest of a remark in the last column. */
  private endsInProse(cells: string[]): boolean {
    const last = this.layout.columns.length - 1;
    return last > this.layout.shape.last && cells.length > last && this.kindOf(cells[last]) === 'text';
  }

  private store(cells: string[], line: number): void {
    if (this.emptyRows.length > 0) for (const each of this.emptyRows.splice(0)) this.lines.push(each);
    if (this.blanks > 0) this.firstBlank ||= this.lines.length;
    this.skipped.blank += this.blanks;
    this.blanks = 0;
    for (const reader of this.readers) {
      const { column, store, value, word } = reader;
      if (Number.isNaN(value)) {
        const cell = cells[column.index] ?? '';
        if (!this.isGap(cell)) reader.word ??= { cell, line };
        else if (cell.endsWith('∞')) this.firstInfinity ||= line;
      } else if (word) throw badData(`line ${word.line}${notNumber(column, word.cell, '')}`);
      else store?.set(this.lines.length, value);
    }
    for (const text of this.texts) text.store.push(text.textIn(cells));
    this.lines.push(line);
  }
}

const unclosed = (line: number) => badData(`line ${line} opens a quote that is never closed. Close or remove it`);

function notNumber({ name, kind }: Column, cell: string, spelling: string, inAxis = false): string {
  const it = `: ${quoted(cell)} in ${name}`;
  if (kind === 'date' || kind === 'time') return `${it} is a ${kind}, not a number. Choose another --column`;
  if (isAmbiguous(cell)) return `${it} may have a decimal mark or a thousands separator. ${DECIMAL_ADVICE}`;
  if (spelling === '' && isNumber(cell)) return `${it} has another decimal mark than the rest. Correct it`;
  const way = kind === 'text' ? 'Choose another --column' : 'Correct it';
  return `${it} is not a ${spelling ? 'finite ' : ''}number. ${way}${inAxis ? ', or put # before the line' : gapAdvice(cell)}`;
}
