// One series that runs along the lines, as diffractometers and Fortran programs write it.
import { badCall, badData } from '../../failure.js';
import { count, quoted } from '../../words.js';
import { evenAxis } from '../axis.js';
import type { Layout } from '../layout/layout.js';
import { gapTest, isComment } from '../layout/vocabulary.js';
import type { ReadOptions, Recording } from '../recording.js';
import { filledWidth, splitCells } from '../text/cells.js';
import { rangeOf } from '../text/lines.js';
import { LineStore, NumberStore } from '../text/stores.js';

export class WrappedReader {
  private lineCount = 0;
  private readonly values = new NumberStore();
  private readonly lines = new LineStore();
  private readonly isGap: (cell: string) => boolean;

  constructor(
    readonly layout: Layout,
    private readonly options: ReadOptions,
  ) {
    this.isGap = gapTest(options.na);
  }

  read(text: string, line: number): void {
    const { separator, styles, shape } = this.layout;
    if (isComment(text, separator)) return;
    // In fields of fixed width, a minus sign may take the place of the space.
    const cells = splitCells(separator === ' ' ? text.replace(/(?<=[\d.])-/g, ' -') : text, separator) ?? [text];
    const width = filledWidth(cells);
    for (const cell of cells.slice(0, width)) {
      const value = Number(styles[shape.lead].respell(cell));
      if (!Number.isFinite(value) && !this.isGap(cell)) {
        const { from } = rangeOf(this.options);
        const way = cell === cells[0] ? `, or pass --lines ${from}:${line - 1} if the values end above it` : '';
        throw badData(`line ${line}: ${quoted(cell)} is not a finite number. Correct it${way}`);
      }
      this.values.set(this.lines.length, Number.isFinite(value) ? value : Number.NaN);
      this.lines.push(line);
    }
    if (width > 0) this.lineCount++;
  }

  finish(): Recording {
    const { lines, layout, options } = this;
    const { length } = lines;
    const range = layout.wrapped?.range;
    if (range && range.points !== length) {
      const end = length > range.points ? lines.at(range.points - 1) : 0;
      let way = `pass --skip ${range.line} --wrapped to read them without it`;
      if (range.points === this.lineCount) way = `pass --skip ${range.line} to read a row from each line`;
      else if (end && lines.at(range.points) > end)
        way = `pass --lines ${rangeOf(options).from}:${end} if the rest are something else, such as their errors`;
      const promise = `as a start, a step and an end, it promises ${count(range.points, 'value')}`;
      throw badData(`line ${range.line}: ${promise}, but ${length} follow. Correct it, or ${way}`);
    }
    if ((options.x ?? 'none') !== 'none' || options.column.length > 0 || options.weights !== undefined) {
      throw badCall('the values run along the lines, so there are no columns to choose from');
    }
    return {
      length,
      signals: [{ name: 'value', values: this.values.take(length) }],
      axis: range && { ...evenAxis('x', undefined, range.start, range.step), remark: `line ${range.line}` },
      place: (row) => `line ${lines.at(row)}`,
      remarks: [`one series along ${count(this.lineCount, 'line')} from line ${layout.firstLine}`],
      warnings: [],
    };
  }
}
