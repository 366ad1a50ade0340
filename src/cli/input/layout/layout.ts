// Everything that the first lines of a file settle: separator, header, and each column's kind and number style.
import { quoted } from '../../words.js';
import type { Column } from '../columns.js';
import type { ReadOptions } from '../recording.js';
import { filledWidth, SEPARATORS, type Separator } from '../text/cells.js';
import { type NumberStyle, numberIn } from '../text/numbers.js';
import { findStyles, isOneColumn } from './decimals.js';
import { findHeader, NO_HEADER } from './header.js';
import { namedByWord } from './roles.js';
import { chooseSeparator, findTable, fits, type Head, kindTest, rowsOf, type Shape, type Survey } from './survey.js';
import { gapTest, isColumnName, mentionsStep } from './vocabulary.js';

export interface Layout {
  separator: Separator;
  shape: Shape;
  columns: Column[];
  styles: NumberStyle[];
  firstLine: number;
  headerLine?: number;
  /** Present if one series runs along the lines. */
  wrapped?: { range?: Range };
  /** Lines above the table that are neither blank nor its header. */
  skipped: number;
  /** What a line above the table says, if it seems to give the sampling rate. */
  rateHint?: string;
  warnings: string[];
}

/** A line that gives an axis by its start, step and end. */
interface Range {
  line: number;
  start: number;
  step: number;
  points: number;
}

/** The range above wrapped values. It has three numbers and perhaps a title, so it is no row of the table. */
function rangeIn({ above, body: [row, next], shape }: Survey): Range | undefined {
  const bare = shape.last - shape.lead > 2 && !shape.kinds.includes('text');
  const titled = row.kinds[3] === 'text' && (shape.last > 3 || !fits(row.cells, shape));
  const named = above.at(-1)?.cells.length === shape.kinds.length && above.at(-1)?.cells.some(isColumnName);
  if (!next || !bare || named || !(titled || row.cells.length === 3)) return undefined;
  const [start, step, end] = row.cells.slice(0, 3).map(numberIn);
  const steps = (end - start) / step;
  const whole = steps > shape.last && steps < 1e9 && Math.abs(steps - Math.round(steps)) < 0.05;
  return whole ? { line: row.line, start, step, points: Math.round(steps) + 1 } : undefined;
}

/** The line with which a file tells Excel its separator. */
const SEPARATOR_HINT = /^\s*"?sep=(.)\W*$/i;

function separatorsFor(lines: readonly string[], options: ReadOptions): readonly Separator[] {
  const all = Object.keys(SEPARATORS) as Separator[];
  const hint = all.find((separator) => separator === SEPARATOR_HINT.exec(lines[0])?.[1]);
  if (hint) return [hint, '\n'];
  // Decimal commas between separating commas need quotes.
  const bare = options.decimal === 'comma' && !lines.some((line) => /"[^",]*,\d+"/.test(line));
  return all.filter((separator) => !(bare && separator === ','));
}

export function findLayout(given: Omit<Head, 'kindOf'>, options: ReadOptions): Layout {
  const kindOf = kindTest(gapTest(options.na.filter((text) => !Number.isFinite(Number(text)))));
  const head = { ...given, kindOf, lines: given.lines.with(0, given.lines[0].replace(SEPARATOR_HINT, '')) };
  const { lines, from } = head;
  let separator = chooseSeparator(head, separatorsFor(given.lines, options));
  let survey = findTable(rowsOf(head, separator));
  const declared =
    options.decimal || options.grid || options.x || options.column.includes('2') || head.names?.includes(',');
  if (separator === ',' && !declared && lines[0] === given.lines[0] && isOneColumn(survey)) {
    separator = '\n';
    survey = findTable(rowsOf(head, separator));
  }
  const { above, body, shape } = survey;
  const range = options.rows || options.grid || options.header ? undefined : rangeIn(survey);
  const wrapped = range || options.wrapped ? { range } : undefined;
  // Shorter lines of numbers above wrapped values are their header.
  const full = body.findIndex(({ cells }) => fits(cells, shape));
  if (wrapped) body.splice(0, Math.max(Number(!!range), full));
  const header = wrapped ? NO_HEADER : findHeader(head, separator, survey, options);
  while (shape.kinds.length < filledWidth(header.names)) shape.kinds.push('gap');
  const { styles, warning } = findStyles(survey, separator, options.decimal);
  const sample = body.filter(({ cells }) => fits(cells, shape));
  const plain = shape.kinds.map((kind, index): Column => {
    const name = header.names[index]?.replace(/\s+/g, ' ');
    const aliases = header.rows.map((row) => row[index] ?? '');
    const unit = header.units[index] || undefined;
    const cells = sample.map((row) => row.cells[index] ?? '');
    const numbers = Float64Array.from(cells, (cell) => Number(styles[index].respell(cell)));
    return { index, name: name || `column ${index + 1}`, named: !!name, unit, aliases, kind, cells, numbers };
  });
  const columns = plain.map((column) => namedByWord(column, plain));

  const firstLine = body[0].line;
  const preamble = lines.slice(0, firstLine - from);
  const skipped = preamble.filter((line) => /[^\s,;]/.test(line)).length - header.lineCount + from - 1;
  const rateAt = preamble.findIndex(mentionsStep);
  const rateHint =
    rateAt < 0 ? undefined : `line ${from + rateAt} says ${quoted(preamble[rateAt].replace(/^\W+/, '').trim())}`;
  const strays = above.filter(({ kinds }) => kinds.every((kind) => kind === 'number'));
  const earlier =
    strays.length > 1 && !wrapped
      ? `line ${strays[0].line} starts rows of numbers that are skipped: the table is the one at line ${firstLine}. For those, pass --lines ${from}:${strays.at(-1)?.line}`
      : undefined;
  const warnings = [header.warning, warning, earlier].filter((each) => each !== undefined);
  const headerLine = header.line;
  return { separator, shape, columns, styles, firstLine, headerLine, wrapped, skipped, rateHint, warnings };
}
