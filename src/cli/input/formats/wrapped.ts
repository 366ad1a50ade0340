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

export function wrappedReader(layout: Layout, options: ReadOptions) {
  const { separator, styles, shape } = layout;
  const [values, lines, isGap] = [new NumberStore(), new LineStore(), gapTest(options.na)];
  let lineCount = 0;

  function read(text: string, line: number): void {
    if (isComment(text, separator)) return;
    // In fields of fixed width, a minus sign may take the place of the space.
    const cells = splitCells(separator === ' ' ? text.replace(/(?<=[\d.])-/g, ' -') : text, separator) ?? [text];
    const width = filledWidth(cells);
    for (const cell of cells.slice(0, width)) {
      const value = Number(styles[shape.lead].respell(cell));
      if (!Number.isFinite(value) && !isGap(cell)) {
        const { from } = rangeOf(options);
        const way = cell === cells[0] ? `, or pass --lines ${from}:${line - 1} if the values end above it` : '';
        throw badData(`line ${line}: ${quoted(cell)} is not a finite number. Correct it${way}`);
      }
      values.set(lines.length, Number.isFinite(value) ? value : Number.NaN);
      lines.push(line);
    }
    if (width > 0) lineCount++;
  }

  function finish(): Recording {
    const { length } = lines;
    const range = layout.wrapped?.range;
    if (range && range.points !== length) {
      const end = length > range.points ? lines.at(range.points - 1) : 0;
      let way = `pass --skip ${range.line} --wrapped to read them without it`;
      if (range.points === lineCount) way = `pass --skip ${range.line} to read a row from each line`;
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
      signals: [{ name: 'value', values: values.take(length) }],
      axis: range && { ...evenAxis('x', undefined, range.start, range.step), remark: `line ${range.line}` },
      place: (row) => `line ${lines.at(row)}`,
      remarks: [`one series along ${count(lineCount, 'line')} from line ${layout.firstLine}`],
      warnings: [],
    };
  }
  return { layout, read, finish };
}
