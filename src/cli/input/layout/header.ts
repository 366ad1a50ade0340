// The lines just above a table: which name its columns, and which give their units.
import { badData } from '../../failure.js';
import { count, quoted } from '../../words.js';
import { filledWidth, type Separator, splitCells } from '../text/cells.js';
import { hasValue, isBadFirstRow, wordsOf } from './margins.js';
import { isValue, type Shape, type Table } from './survey.js';
import { isColumnName, isComment, isLabel, isUnit } from './vocabulary.js';

/** Names, units, and a row that says how each value was taken. */
const MAX_HEADER_ROWS = 3;

export interface Header {
  names: string[];
  units: string[];
  /** Every row that may name the columns. */
  rows: string[][];
  lineCount: number;
  warning?: string;
}

/** The line as one cell for each column, or nothing if it does not line up with the table. */
function alignedCells(text: string, cells: string[], separator: Separator, shape: Shape): string[] | undefined {
  if (separator !== ' ') return cells.length > shape.last && filledWidth(cells) > shape.lead ? cells : undefined;
  // Between spaces, a name of several words is told by wider gaps around it or by its bracketed unit.
  const splits = [cells, text.trim().split(/\s{2,}|\t/), text.trim().split(/\s+(?![\s([])/)];
  // A timestamp has one name for its two cells.
  const clock = shape.kinds.findIndex((kind, i) => kind === 'time' && shape.kinds[i - 1] === 'date');
  if (clock > 0) splits.push(...splits.map((split) => split.toSpliced(clock, 0, '')));
  // R quotes its names, and gives none to the column of row names.
  if (/^".*"$/.test(text)) splits.push(['', ...cells]);
  return splits.find((split) => split.length === shape.kinds.length);
}

/** A comment as a row of the header, which is how NumPy and gnuplot write one. */
function commentCells(line: string, separator: Separator, shape: Shape): string[] | undefined {
  if (!isComment(line) || /[:=]/.test(line)) return undefined;
  const text = line.replace(/^\s*(#+|[%!](?=\s)|\/\/)\s*(?=[^\s,;])/, '');
  for (const each of separator === '\n' ? ([' '] as const) : ([separator, ' '] as const)) {
    const cells = alignedCells(text, splitCells(text, each) ?? [], each, shape);
    if (cells && filledWidth(cells) <= shape.kinds.length) return cells;
  }
  return undefined;
}

function refuseBadFirstRow({ above, body, shape }: Table): void {
  const row = above.at(-1);
  if (!row) return;
  const spacing = body.length > 1 ? body[1].line - body[0].line : 1;
  const at = above.findLastIndex((each) => each !== row && !hasValue(each, shape));
  const adjoins = at >= 0 && row.line - above[at].line <= spacing * (above.length - 1 - at);
  if (!isBadFirstRow(row, adjoins ? above[at] : undefined, shape, body[0].line - row.line > spacing)) return;
  const [word] = wordsOf(row, shape);
  const kind = shape.kinds[row.cells.indexOf(word)];
  const gap = kind === 'number' ? `, count it as a gap with --na ${quoted(word)}` : '';
  const way = `Correct it${gap}, or pass --skip ${row.line} if the line is not data`;
  throw badData(`line ${row.line}: ${quoted(word)} is not a ${kind}. ${way}`);
}

/** Of the rows that line up with the table, nearest first, the one with the names and the one with the units. */
function namesAndUnits(rows: string[][], shape: Shape): Header {
  const filled = (cells: string[]) => cells.filter((cell, i) => cell !== '' && isValue(shape.kinds[i]));
  const holdsUnits = (cells: string[]) => 2 * filled(cells).filter(isUnit).length > filled(cells).length;
  const yieldsTo = (cells: string[], upper: string[]) => {
    if (filled(upper).some((cell) => cell.split(/\s+/).length > 5)) return false;
    const betterNames = filled(upper).every(isColumnName) && !filled(cells).some(isColumnName);
    const more = filled(upper).length - filled(cells).length;
    return holdsUnits(cells) || more > 0 || (more === 0 && (holdsUnits(upper) || betterNames));
  };
  let at = 0;
  while (at + 1 < rows.length && yieldsTo(rows[at], rows[at + 1])) at++;
  // A dash, or a field width such as 20d, is no unit to show.
  const units = (rows[at - 1] ?? []).map((cell) => cell.replace(/^[([](.*)[)\]]$|^-$|^\d+[sdn]$/, '$1'));
  return { names: rows[at], units, rows, lineCount: at + 1 };
}

export function findHeader(lines: readonly string[], separator: Separator, table: Table): Header {
  refuseBadFirstRow(table);
  const { above, body, shape } = table;
  const rows: string[][] = [];
  for (const row of above.slice(-MAX_HEADER_ROWS).reverse()) {
    const cells = alignedCells(row.text, row.cells, separator, shape);
    const lead = row.cells[shape.lead] ?? '';
    const isSetting =
      hasValue(row, shape) && (rows.length > 0 || isLabel(lead)) && rows.every((each) => !each.every(isUnit));
    if (!cells || isSetting || /[:=]$/.test(lead)) break;
    rows.push(cells);
  }
  const nearest = above.at(-1);
  const comments = rows.length > 0 ? [] : lines.slice(nearest?.line ?? 0, body[0].line - 1);
  for (const line of comments
    .filter((each) => /[\p{L}\d]/u.test(each))
    .slice(-2)
    .reverse()) {
    const cells = commentCells(line, separator, shape);
    if (!cells) break;
    rows.push(cells);
  }
  if (rows.length > 0) return namesAndUnits(rows, shape);

  const none = { names: [], units: [], rows: [], lineCount: 0 };
  if (!nearest || separator === ' ' || nearest.cells.length < 2 || nearest.cells.length > shape.last) return none;
  const widths = `${count(nearest.cells.length, 'cell')} where the table has ${shape.last + 1}`;
  return { ...none, warning: `line ${nearest.line} has ${widths}, so it is not taken as the header` };
}
