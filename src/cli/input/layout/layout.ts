// Everything that the first lines of a file settle: separator, header, and each column's kind and number style.
import { quoted } from '../../words.js';
import type { ReadOptions } from '../recording.js';
import { filledWidth, type Separator } from '../text/cells.js';
import type { NumberStyle } from '../text/numbers.js';
import { findStyles, isOneColumn } from './decimals.js';
import { findHeader } from './header.js';
import {
  ALL_SEPARATORS,
  chooseSeparator,
  findTable,
  type Kind,
  kindTest,
  type Row,
  rowsOf,
  type Shape,
} from './survey.js';
import { gapTest, mentionsStep } from './vocabulary.js';

export interface Column {
  index: number;
  name: string;
  /** Whether the name is from the file. */
  named: boolean;
  unit?: string;
  /** What the other rows of the header call it. */
  aliases: string[];
  kind: Kind;
  style: NumberStyle;
}

export interface Layout {
  separator: Separator;
  shape: Shape;
  columns: Column[];
  /** The table's first rows. */
  sample: Row[];
  /** Lines above the table that are neither blank nor its header. */
  skipped: number;
  /** What a line above the table says, if it seems to give the sampling rate. */
  rateHint?: string;
  warnings: string[];
}

/** The line with which a file tells Excel its separator. */
const SEPARATOR_HINT = /^\s*"?sep=(.)\W*$/i;

function separatorsFor(lines: readonly string[], options: ReadOptions): readonly Separator[] {
  const hint = ALL_SEPARATORS.find((separator) => separator === SEPARATOR_HINT.exec(lines[0])?.[1]);
  if (hint) return [hint, '\n'];
  // Decimal commas between separating commas need quotes.
  const bare = options.decimal === 'comma' && !lines.some((line) => /"[^",]*,\d+"/.test(line));
  return ALL_SEPARATORS.filter((separator) => !(bare && separator === ','));
}

export function findLayout(head: readonly string[], options: ReadOptions): Layout {
  const kindOf = kindTest(gapTest(options.na.filter((text) => !Number.isFinite(Number(text)))));
  const lines = head.with(0, head[0].replace(SEPARATOR_HINT, ''));
  let separator = chooseSeparator(lines, separatorsFor(head, options), kindOf);
  let table = findTable(rowsOf(lines, separator, kindOf));
  const several = options.decimal || options.grid || options.x || options.column.includes('2') || lines[0] !== head[0];
  if (separator === ',' && !several && isOneColumn(table)) {
    separator = '\n';
    table = findTable(rowsOf(lines, separator, kindOf));
  }
  const { body, shape } = table;
  const header = findHeader(lines, separator, table);
  while (shape.kinds.length < filledWidth(header.names)) shape.kinds.push('gap');
  const { styles, warning } = findStyles(table, separator, options.decimal);
  const columns = shape.kinds.map((kind, index): Column => {
    const name = header.names[index]?.replace(/\s+/g, ' ');
    const aliases = header.rows.map((row) => row[index] ?? '');
    const unit = header.units[index] || undefined;
    return { index, name: name || `column ${index + 1}`, named: !!name, unit, aliases, kind, style: styles[index] };
  });

  const preamble = lines.slice(0, body[0].line - 1);
  const skipped = preamble.filter((line) => /[^\s,;]/.test(line)).length - header.lineCount + options.skip;
  const rateAt = preamble.findIndex(mentionsStep);
  const rateHint =
    rateAt < 0 ? undefined : `line ${rateAt + 1} says ${quoted(preamble[rateAt].replace(/^\W+/, '').trim())}`;
  const [stray, another] = table.above.filter(({ kinds }) => kinds.every((kind) => kind === 'number'));
  const strays =
    another &&
    `line ${stray.line} starts rows of numbers that are skipped: the table is the one at line ${body[0].line}`;
  const warnings = [header.warning, warning, strays].filter((each) => each !== undefined);
  return { separator, shape, columns, sample: body, skipped, rateHint, warnings };
}
