// What follows a table's rows: notes, a bad last row, or another block. And the flags that read one part of the file.
import { badData } from '../../failure.js';
import type { Layout } from '../layout/layout.js';
import { hasValue, isBadLastRow } from '../layout/margins.js';
import { fits, type Row } from '../layout/survey.js';
import type { ReadOptions } from '../recording.js';
import type { Table } from '../table.js';
import { rangeOf } from '../text/lines.js';
import type { LineStore } from '../text/stores.js';

/** The flags that read these lines. A part that does not start at the top has to be told where its names are. */
function linesFlag(from: number, to: number, header?: number): string {
  return `--lines ${from}:${to < Infinity ? to : ''}${header ? ` --header ${header}` : ''}`;
}

/** Holds only the lines, so that the reader's columns can be freed. */
export function placesIn(lines: LineStore, length: number, header: number | undefined, options: ReadOptions) {
  const range = rangeOf(options);
  return {
    place: (row) => `line ${lines.at(row)}`,
    excerpt: (first, last) =>
      linesFlag(
        first > 0 ? lines.at(first) : range.from,
        last < length - 1 ? lines.at(last) : range.to,
        first > 0 ? header : options.header,
      ),
    remedy: (row) =>
      `, or put # before the line${row === 0 && !header ? `. If it holds the names, pass --header ${lines.at(0)}` : ''}`,
  } satisfies Partial<Table>;
}

export class Footer {
  lineCount = 1;
  /** Whether the first line may have been meant as a row. */
  private readonly suspect: boolean;
  /** Whether a line could name the columns of a next block. */
  private headed: boolean;
  /** The lines of the next block's rows, if it has the table's shape. */
  private next?: { from: number; to: number; continues: boolean };
  /** Rows of numbers in another shape. */
  private readonly strays: number[] = [];

  /** `problem` is what keeps the `first` line from being a row, and `end` is the line of the table's last row. */
  constructor(
    readonly first: Row,
    private readonly problem: string,
    apart: boolean,
    private readonly end: number,
    private readonly layout: Layout,
    private readonly options: ReadOptions,
  ) {
    const { shape } = layout;
    this.suspect = isBadLastRow(first, shape, apart);
    this.headed = fits(first.cells, shape);
    const bad =
      this.suspect &&
      (hasValue(first, shape) || (shape.last === 0 && !apart && first.cells[0] !== layout.columns[0].name));
    if (bad) throw badData(apart ? `${problem}. If the table ends above it, pass ${this.above}` : problem);
  }

  private get above(): string {
    return linesFlag(rangeOf(this.options).from, this.end, this.options.header);
  }

  /** Takes a line that is no proper row. */
  add(row: Row): void {
    const { shape } = this.layout;
    if (this.next) this.close();
    if (shape.lead === 0 && fits(row.cells, shape) && row.kinds[0] === shape.kinds[0]) throw badData(this.problem);
    this.lineCount++;
    this.headed ||= fits(row.cells, shape);
    if (row.kinds.every((kind) => kind !== 'text')) this.strays[Math.min(2, this.strays.length)] = row.line;
  }

  /** Takes a proper row, which shows that the footer was none. The axis `continues` at it, or starts over. */
  resume(line: number, continues: boolean): void {
    this.next = { from: line, continues, ...this.next, to: line };
  }

  /** Returns the warnings, if the lines were a footer indeed. */
  close(): string[] {
    const { first, next, problem, strays, layout } = this;
    if (next) {
      const below = this.headed ? linesFlag(first.line, next.to) : linesFlag(next.from, next.to, layout.headerLine);
      const between = next.from - first.line > 1 ? 'the lines between them' : 'the line';
      const join = next.continues ? `. If they are one table, put # before ${between}` : '';
      throw badData(
        `line ${first.line} parts two blocks of rows. Pass ${this.above} for the first or ${below} for the next${join}`,
      );
    }
    if (this.suspect && strays.length < 3) throw badData(problem);
    if (strays.length < 3) return [];
    return [
      `line ${strays[0]} starts more rows of numbers, which are skipped. For those, pass ${linesFlag(first.line, strays[2])}`,
    ];
  }
}
