// Reads a table's rows into stores, line by line.
import { badData, type Failure } from '../../failure.js';
import { count, quoted } from '../../words.js';
import { DECIMAL_ADVICE } from '../layout/decimals.js';
import type { Column, Layout } from '../layout/layout.js';
import { isBadLastRow } from '../layout/margins.js';
import { isDayOfYear, type Selection } from '../layout/select.js';
import { checkWidth, fits, type Kind, kindTest } from '../layout/survey.js';
import { gapTest, isComment, isTotal } from '../layout/vocabulary.js';
import { filledWidth, hasStrayQuote, isEmptyRow, MAX_CELL_LINES, splitCells } from '../text/cells.js';
import { dateTest, parseClock } from '../text/dates.js';
import { isAmbiguous, isNumber } from '../text/numbers.js';
import { LineStore, NumberStore, TextStore } from '../text/stores.js';

/** A column that is read as numbers, with its cell in the current row. */
interface Reader {
  column: Column;
  store?: NumberStore;
  spelling: string;
  value: number;
  /** The first word in a column that has held no number so far. */
  word?: { cell: string; line: number };
}

export class RowReader {
  length = 0;
  readonly lines = new LineStore();
  readonly labels = new TextStore();
  readonly skipped = { comments: 0, blank: 0, footer: 0, footerText: '' };

  private readonly stores = new Map<Column, NumberStore>();
  private readonly readers: Reader[];
  private readonly axisReader?: Reader;
  /** Columns of dates or times, whose cells are checked here and converted later. */
  private readonly checked: Column[];
  private readonly isGap: (cell: string) => boolean;
  private readonly kindOf: (cell: string) => Kind;
  private readonly isDate = dateTest();
  /** Lines that wait for a closing quote. */
  private open?: { line: number; text: string };
  /** What is wrong with the first line of the footer, should more rows follow it. */
  private footer?: string;
  private blanks = 0;
  private emptyRows: number[] = [];

  constructor(
    readonly layout: Layout,
    readonly selection: Selection,
    na: readonly string[],
  ) {
    const { axis, signals } = selection;
    const lead = layout.columns[layout.shape.lead];
    const numeric = [lead, ...axis].filter(({ kind }) => kind === 'number');
    const soleAxis = axis.length === 1 && axis[0].kind === 'number' ? axis : [];
    for (const column of [...soleAxis, ...signals]) this.stores.set(column, new NumberStore());
    const readerOf = (column: Column) => ({ column, store: this.stores.get(column), spelling: '', value: 0 });
    this.readers = [...new Set([...numeric, ...signals])].map(readerOf);
    this.axisReader = this.readers.find(({ column }) => column === soleAxis[0]);
    this.checked = [...new Set([lead, ...axis])].filter(({ kind }) => kind === 'date' || kind === 'time');
    this.isGap = gapTest(na);
    this.kindOf = kindTest(this.isGap);
  }

  read(text: string, line: number): void {
    const { open } = this;
    if (!open && !(text[0] >= '0' && text[0] <= '9') && this.passesOver(text)) return;
    const row = open ? { line: open.line, text: `${open.text}\n${text}` } : { line, text };
    const cells = splitCells(row.text, this.layout.separator);
    if (!cells && this.footer) this.skipped.footer++;
    else if (open && (cells ? hasStrayQuote(cells) : line - open.line >= MAX_CELL_LINES)) throw unclosed(open.line);
    else {
      this.open = cells ? undefined : row;
      if (cells) this.readCells(cells, row.text, row.line);
    }
  }

  end(): void {
    if (this.open) throw unclosed(this.open.line);
  }

  holdsNumbers(column: Column): boolean {
    return this.stores.get(column)?.isEmpty === false;
  }

  valuesOf(column: Column): Float64Array {
    return (this.stores.get(column) ?? new NumberStore()).take(this.length);
  }

  /** Counts a blank line or a comment. */
  private passesOver(text: string): boolean {
    const { separator, columns } = this.layout;
    if (text.trim() === '' && !(separator === '\t' && text.includes('\t'))) {
      this.blanks++;
      return true;
    }
    if (!isComment(text)) return false;
    // In a column of labels, #7 is a label.
    const cells = splitCells(text, separator) ?? [];
    if (this.isGap(cells[0] ?? text) || (columns[0].kind === 'text' && !this.problemWith(cells))) return false;
    this.skipped.comments++;
    return true;
  }

  private readCells(cells: string[], text: string, line: number): void {
    if (cells[0] === '' && isEmptyRow(cells, text)) {
      // Without an axis to show that a sample is missing, an empty row between others has to be a gap.
      if (this.selection.axis.length === 0) this.emptyRows.push(line);
      else this.blanks++;
      return;
    }
    const problem = this.problemWith(cells);
    if (problem) this.reject(cells, text, line, `line ${line}${problem}`);
    else if (this.footer) throw badData(`${this.footer}. If the table starts after it, pass --skip ${line - 1}`);
    else this.store(cells, line);
  }

  /** Takes a line that is no proper row as part of the footer, or reports it. */
  private reject(cells: string[], text: string, line: number, problem: string): void {
    checkWidth(cells, line);
    if (this.length === 0) throw badData(`${problem}. If the line is not data, pass --skip ${line}`);
    const { shape } = this.layout;
    if (this.footer) {
      if (shape.lead === 0 && fits(cells, shape) && this.kindOf(cells[0]) === shape.kinds[0])
        throw badData(this.footer);
    } else {
      const spacing = this.length > 1 ? this.lines.at(1) - this.lines.at(0) : 1;
      const apart = this.blanks + this.emptyRows.length >= spacing;
      if (isBadLastRow({ line, text, cells, kinds: cells.map(this.kindOf) }, shape, apart)) throw badData(problem);
      this.footer = problem;
      this.skipped.footerText = text.trim();
    }
    this.skipped.footer++;
  }

  /** Parses the cells into the readers. Returns what keeps them from being a row, as the rest of a sentence. */
  private problemWith(cells: string[]): string | undefined {
    const { shape, columns } = this.layout;
    if (!fits(cells, shape) && !this.endsInProse(cells)) {
      const expected = cells.length > shape.last ? shape.kinds.length : shape.last + 1;
      const found = `${count(filledWidth(cells), 'cell')} where the table has ${expected}`;
      return ` has ${found}. Correct it, write NA for a missing value, or put # before the line`;
    }
    if (columns[0].kind === 'text' && isTotal(cells[0])) return ' is a total among the rows. Put # before it';
    const lead = columns[shape.lead];
    if (cells[lead.index] === lead.name) return ' repeats the header. Put # before it to read the parts as one table';
    for (const { index, kind, name } of this.checked) {
      const cell = cells[index];
      if (kind === 'date' ? this.isDate(cell) : parseClock(cell) !== undefined) continue;
      return `: ${quoted(cell)} in ${name} is not a ${kind}. Correct it, or put # before the line`;
    }
    for (const reader of this.readers) {
      const { column, store } = reader;
      const cell = cells[column.index] ?? '';
      reader.spelling = column.style.respell(cell) ?? '';
      reader.value = reader.spelling === '' ? Number.NaN : Number(reader.spelling);
      if (Number.isFinite(reader.value)) continue;
      reader.value = Number.NaN;
      // A column that has been empty so far may turn out to be one of remarks.
      if (this.isGap(cell) || (column.kind === 'gap' && store?.isEmpty && !isNumber(cell))) continue;
      return notNumber(column, cell, reader.spelling);
    }
    return undefined;
  }

  /** Whether the extra cells are the rest of a remark in the last column. */
  private endsInProse(cells: string[]): boolean {
    const last = this.layout.columns.length - 1;
    return last > this.layout.shape.last && cells.length > last && this.kindOf(cells[last]) === 'text';
  }

  private store(cells: string[], line: number): void {
    if (this.emptyRows.length > 0) for (const each of this.emptyRows.splice(0)) this.lines.set(this.length++, each);
    this.skipped.blank += this.blanks;
    this.blanks = 0;
    for (const reader of this.readers) {
      const { column, store, value, word } = reader;
      if (Number.isNaN(value)) {
        const cell = cells[column.index] ?? '';
        if (!this.isGap(cell)) reader.word ??= { cell, line };
      } else if (word) throw badData(`line ${word.line}${notNumber(column, word.cell, '')}`);
      else store?.set(this.length, value);
    }
    const { axis } = this.selection;
    if (axis.length > 0) this.labels.push(this.axisReader?.spelling ?? labelOf(cells, axis));
    this.lines.set(this.length++, line);
  }
}

const unclosed = (line: number): Failure =>
  badData(`line ${line} opens a quote that is never closed. Close or remove it`);

const notNumber = ({ name, kind }: Column, cell: string, spelling: string): string =>
  `: ${quoted(cell)} in ${name} ${whyNoNumber(cell, spelling, kind)}`;

function whyNoNumber(cell: string, spelling: string, kind: Kind): string {
  if (kind === 'date' || kind === 'time') return `is a ${kind}, not a number. Choose another --column`;
  if (isAmbiguous(cell)) return `may have a decimal mark or a thousands separator. ${DECIMAL_ADVICE}`;
  if (spelling === '' && isNumber(cell)) return 'has another decimal mark than the rest. Correct it';
  const way = kind === 'text' ? 'Choose another --column' : 'Correct it';
  return `is not a ${spelling ? 'finite ' : ''}number. ${way}, or count it as a gap with --na ${quoted(cell)}`;
}

/** The axis's cells as one text. Columns of year, month, day, hour and minute become an ISO date. */
function labelOf(cells: readonly string[], axis: readonly Column[]): string {
  if (axis.length === 1) return cells[axis[0].index] ?? '';
  const parts = axis.map(({ index }) => cells[index]);
  if (axis[0].kind === 'date') return parts.join(' ');
  if (isDayOfYear(axis[1])) return `${parts[0]}-${parts[1].padStart(3, '0')}`;
  const [year, month, day, hour, minute = '00'] = parts.map((part) => part.replace(/\.0*$/, '').padStart(2, '0'));
  return [year, month, day].filter(Boolean).join('-') + (hour ? ` ${hour}:${minute}` : '');
}
