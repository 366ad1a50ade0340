// What follows a table's rows: notes, a bad last row, or another block. And the flags that read one part of the file.
import { badData } from '../../failure.js';
import { quoted } from '../../words.js';
import type { Layout } from '../layout/layout.js';
import { hasValue, isBadLastRow } from '../layout/margins.js';
import { fits, type Row } from '../layout/survey.js';
import type { Places, ReadOptions } from '../recording.js';
import { rangeOf } from '../text/lines.js';
import type { LineStore } from '../text/stores.js';

/** The flags that read these lines. A part that does not start at the top has to be told where its names are. */
function linesFlag(from: number, to: number, header?: number): string {
  return `--lines ${from}:${to < Infinity ? to : ''}${header ? ` --header ${header}` : ''}`;
}

/** Holds only the lines, so that the reader's columns can be freed. */
export function placesIn(lines: LineStore, header: number | undefined, options: ReadOptions): Required<Places> {
  const range = rangeOf(options);
  return {
    place: (row) => `line ${lines.at(row)}`,
    excerpt: (first, last) =>
      linesFlag(
        first > 0 ? lines.at(first) : range.from,
        last < lines.length - 1 ? lines.at(last) : range.to,
        first > 0 ? header : options.header,
      ),
    remedy: (row) =>
      `, or put # before the line${row === 0 && !header ? `. If it holds the names, pass --header ${lines.at(0)}` : ''}`,
  };
}

/** Rows in the table's shape, after lines that are none. */
interface Block {
  /** The first of those lines, and whether one of them could name the columns. */
  top: number;
  headed: boolean;
  from: number;
  to: number;
}

export class Footer {
  lineCount = 1;
  /** Whether the first line may have been meant as a row. */
  private readonly suspect: boolean;
  private latest: Block;
  private longest?: Block;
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
    this.latest = { top: first.line, headed: fits(first.cells, shape), from: 0, to: 0 };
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
    if (this.latest.from) this.latest = { top: row.line, headed: false, from: 0, to: 0 };
    const damaged = shape.lead === 0 && fits(row.cells, shape) && row.kinds[0] === shape.kinds[0];
    if (damaged && !this.longest) throw badData(this.problem);
    this.lineCount++;
    this.latest.headed ||= fits(row.cells, shape);
    if (row.kinds.every((kind) => kind !== 'text')) this.strays[Math.min(2, this.strays.length)] = row.line;
  }

  /** Takes a proper row, which shows that the footer was none. */
  resume(line: number): void {
    const { latest, longest } = this;
    latest.from ||= line;
    latest.to = line;
    if (!longest || latest.to - latest.from > longest.to - longest.from) this.longest = latest;
  }

  /** Returns the warnings, if the lines were a footer indeed. */
  close(): string[] {
    const { first, longest, problem, strays, layout } = this;
    if (longest) {
      const { top, headed, from, to } = longest;
      const flags = headed ? linesFlag(top, to) : linesFlag(from, to, layout.headerLine);
      const other = `${flags} for ${top === first.line ? 'the next' : 'the longest'}`;
      // A number or two above the names are settings.
      const ways = this.end - layout.firstLine < 2 && to - from > 2 ? other : `${this.above} for the first or ${other}`;
      const join = ways === other ? '' : '. If they are one table, put # before the lines between them';
      throw badData(`line ${first.line}, ${quoted(first.text.trim())}, parts blocks of rows. Pass ${ways}${join}`);
    }
    if (this.suspect && strays.length < 3) throw badData(problem);
    if (strays.length < 3) return [];
    return [
      `line ${strays[0]} starts more rows of numbers, which are skipped. For those, pass ${linesFlag(first.line, strays[2])}`,
    ];
  }
}
