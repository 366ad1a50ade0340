// The lines just above a table: which name its columns, and which give their units.

import { badData } from '../../failure.js';
import { count, quoted } from '../../words.js';
import { isValue } from '../columns.js';
import type { ReadOptions } from '../recording.js';
import { filledWidth, type Separator, splitCells } from '../text/cells.js';
import { isNumber } from '../text/numbers.js';
import { hasValue, isBadFirstRow, namesByNumber, wordsOf } from './margins.js';
import { isClockName } from './roles.js';
import type { Head, Row, Shape, Survey } from './survey.js';
import { gapAdvice, isColumnName, isComment, isLabel, isUnit } from './vocabulary.js';

/** Groups, names, units, and a row that says how each value was taken. */
const MAX_HEADER_ROWS = 4;
const COMMENT_MARK = /^\s*(#+|;+|[%!](?=\s)|\/\/)\s*(?=[^\s,;])/;

export interface Header {
  names: string[];
  units: string[];
  /** Every row that may name the columns. */
  rows: string[][];
  lineCount: number;
  /** The line of the names. */
  line?: number;
  warning?: string;
}

export const NO_HEADER: Header = { names: [], units: [], rows: [], lineCount: 0 };

/** The words of a line under the cells of `row` that they start with, or else end with. */
function byPosition(text: string, row: string): string[][] {
  const [words, cells] = [text, row].map((line) => [...line.matchAll(/\S+/g)]);
  const edges = [(word: RegExpExecArray) => word.index, (word: RegExpExecArray) => -word.index - word[0].length];
  return edges.flatMap((edge, fromRight) => {
    const columns = new Map(cells.map((cell, i) => [edge(cell), i]));
    const names = cells.map(() => '');
    let at: number | undefined;
    for (const word of fromRight ? words.toReversed() : words) {
      at = columns.get(edge(word)) ?? at;
      if (at === undefined) return [];
      names[at] = (fromRight ? `${word[0]} ${names[at]}` : `${names[at]} ${word[0]}`).trim();
    }
    const filled = names.filter(Boolean);
    return filled.every(isUnit) || (filled.length === names.length && names.some(isColumnName)) ? [names] : [];
  });
}

/** The line as one cell for each column, or nothing if it does not line up with the table and its first `row`. */
function alignedCells(line: Pick<Row, 'text'> & Partial<Row>, separator: Separator, shape: Shape, row = '') {
  const { text, cells = splitCells(text, separator) ?? [] } = line;
  if (separator !== ' ') return cells.length > shape.last && filledWidth(cells) > shape.lead ? cells : undefined;
  // Between spaces, a name of several words is told by wider gaps around it, its bracketed unit, or its place.
  const gaps = [/\s{2,}|\t/, /\s+(?![\s([])/, /(?<=[)\]])\s+/, /(?<=[)\]]|^\S+)\s+(?![\s([])/];
  const placed = row.includes('  ') ? byPosition(text, row) : [];
  const splits = [cells, ...gaps.map((gap) => text.trim().split(gap)), ...placed];
  // Units may hold spaces in their brackets, and a counter has none.
  const units = text.match(/\([^()]*\)|\[[^[\]]*\]|\S+/g) ?? [];
  if (row && units.length > 1 && units.every(isUnit)) splits.unshift(units, ...placed, ['', ...units]);
  // A timestamp has one name for its two cells.
  const clock = shape.kinds.findIndex((kind, i) => kind === 'time' && shape.kinds[i - 1] === 'date');
  if (clock > 0) splits.push(...splits.map((split) => split.toSpliced(clock, 0, '')));
  // R quotes its names, and gives none to the column of row names.
  if (/^".*"$/.test(text)) splits.push(['', ...cells]);
  return splits.find((split) => split.length === shape.kinds.length);
}

type HeaderRow = Pick<Row, 'cells' | 'line'>;

/** A comment as a row of the header, which is how NumPy and gnuplot write one. */
function commentCells(line: string, separator: Separator, shape: Shape): string[] | undefined {
  const text = line.replace(COMMENT_MARK, '');
  for (const each of separator === '\n' ? ([' '] as const) : ([separator, ' '] as const)) {
    const cells = alignedCells({ text }, each, shape);
    if (cells && filledWidth(cells) <= shape.kinds.length) return cells;
  }
  return undefined;
}

/** Whether a comment that lines up with the table is a setting all the same. After a semicolon, most are. */
const isRemark = (line: string, cells: string[]) =>
  /[:=]/.test(line) ||
  (cells.some(isLabel) && cells.some(isNumber) && !isColumnName(cells[0])) ||
  (/^\s*;/.test(line) && (cells.some(isNumber) || !cells.some(isColumnName)));

function refuseBadFirstRow({ above, body, shape }: Survey, declared?: number): void {
  const row = above.at(-1);
  if (!row || row.line === declared) return;
  const spacing = body.length > 1 ? body[1].line - body[0].line : 1;
  const at = above.findLastIndex((each) => each !== row && !hasValue(each, shape));
  const adjoins = at >= 0 && row.line - above[at].line <= spacing * (above.length - 1 - at);
  if (!isBadFirstRow(row, adjoins ? above[at] : undefined, shape, body[0].line - row.line > spacing)) return;
  const [word] = wordsOf(row, shape);
  const column = row.cells.indexOf(word);
  // A gap in the axis would only be the next error.
  const gap = shape.kinds[column] === 'number' && (column > shape.lead || shape.last === column) ? gapAdvice(word) : '';
  const headed = adjoins && alignedCells(above[at], ',', shape) && above[at].line;
  const skip = `--skip ${row.line}${headed ? ` --header ${headed}` : ''}`;
  const names = !headed && row.cells.length > shape.last ? `, and if it holds the names, --header ${row.line}` : '';
  const way = `Correct it${gap}. If the line is not data, pass ${skip}${names}`;
  throw badData(`line ${row.line}: ${quoted(word)} is not a ${shape.kinds[column]}. ${way}`);
}

const filledIn = (cells: string[], shape: Shape) => cells.filter((cell, i) => cell !== '' && isValue(shape.kinds[i]));
const holdsUnits = (cells: string[], shape: Shape) =>
  2 * filledIn(cells, shape).filter(isUnit).length > filledIn(cells, shape).length;

/** A dash, or a field width such as 20d, is no unit to show. */
const unitsIn = (cells: string[] = []) => cells.map((cell) => cell.replace(/^[([](.*)[)\]]$|^-$|^\d+[sdn]$/, '$1'));

/** Names that repeat, made distinct by the rows of groups above them or of parts below: `nose x`, `tail x`. */
function stacked(rows: string[][], at: number, shape: Shape): string[] | undefined {
  const repeats = (names: string[]) => new Set(filledIn(names, shape)).size < filledIn(names, shape).length;
  if (!repeats(rows[at])) return undefined;
  const isLone = (i: number) => i <= shape.lead && rows[at].indexOf(rows[at][i], i + 1) < 0;
  for (const lowest of [at, at - 1]) {
    let names = rows[lowest];
    if (!names || holdsUnits(names, shape) || filledIn(names, shape).length < filledIn(rows[at], shape).length)
      continue;
    for (const groups of rows.slice(lowest + 1)) {
      if (holdsUnits(groups, shape) && groups.every(Boolean)) break;
      // A cell that spans several columns is written in the first of them.
      let group = '';
      names = names.map((part, i) => {
        if (isLone(i)) return part || groups[i];
        group = groups[i] || group;
        return part && `${group} ${part}`.trim();
      });
      if (!repeats(names)) return names;
    }
  }
  return undefined;
}

/** Of the rows that line up with the table, nearest first, the one with the names and the one with the units. */
function namesAndUnits(header: HeaderRow[], shape: Shape): Header {
  const rows = header.map(({ cells }) => cells);
  const filled = (cells: string[]) => filledIn(cells, shape);
  const yieldsTo = (cells: string[], upper: string[]) => {
    if (filled(upper).some((cell) => cell.split(/\s+/).length > 5)) return false;
    const betterNames = filled(upper).every(isColumnName) && !filled(cells).some(isColumnName);
    const more = filled(upper).length - filled(cells).length;
    // Names such as t, V and A pass for units, but not under a title that a spreadsheet has padded.
    const isTitle = filledWidth(upper) === 1 && more < 0 && new Set(filled(cells)).size === filled(cells).length;
    if (isTitle) return false;
    return holdsUnits(cells, shape) || more > 0 || (more === 0 && (holdsUnits(upper, shape) || betterNames));
  };
  let at = 0;
  while (at + 1 < rows.length && yieldsTo(rows[at], rows[at + 1])) at++;
  const joined = stacked(rows, at, shape);
  // A counter and a clock may be named in the row of the groups alone.
  const upper = rows[at].slice(0, 2).some((name, i) => !name && isColumnName(rows[at + 1]?.[i] || '?'))
    ? rows[at + 1]
    : [];
  const [names, below = []] = [(joined ?? rows[at]).map((name, i) => name || (upper[i] ?? '')), rows[at - 1]];
  const lineCount = Math.min(rows.length, at + (joined ? 2 : 1));
  const found = { names, units: unitsIn(below), rows, lineCount, line: header[at].line };
  // Under stacked names, pandas gives the name of its index a row of its own.
  if (filledWidth(below) === 1 && shape.last > 0 && !isUnit(below[0]))
    return { ...found, names: names.with(0, below[0]), units: [] };
  return joined && !holdsUnits(below, shape) ? { ...found, units: [] } : found;
}

/** The header that `--header` names, with the units if they follow it. */
function declaredHeader(head: Head, line: number, separator: Separator, { above, body, shape }: Survey): Header {
  const { names: text = '', units: under } = head;
  const cells = splitCells(text, separator) ?? [];
  const names =
    (isComment(text, separator) && commentCells(text, separator, shape)) ||
    alignedCells({ text }, separator, shape, body[0].text);
  if (!names) {
    const widths = `${count(filledWidth(cells), 'cell')} where the table has ${shape.last + 1}`;
    throw badData(`line ${line} has ${widths}, so it cannot be the --header`);
  }
  const rows = above.slice(1, MAX_HEADER_ROWS).map((row) => alignedCells(row, separator, shape) ?? []);
  if (under) rows.push(alignedCells({ text: under }, separator, shape) ?? []);
  const units = rows.find((row) => holdsUnits(row, shape));
  return { names, units: unitsIn(units), rows: units ? [names, units] : [names], lineCount: units ? 2 : 1, line };
}

/** Takes the first row out of the survey's body if it holds the names. */
export function findHeader(head: Head, separator: Separator, survey: Survey, options: ReadOptions): Header {
  const { above, body, shape } = survey;
  if (options.header && head.names !== undefined) {
    const cells = splitCells(head.names, separator) ?? [];
    above.unshift({ line: options.header, text: head.names, cells, kinds: cells.map(() => 'text') });
  }
  refuseBadFirstRow(survey, options.header);
  if (options.header !== undefined)
    return options.header ? declaredHeader(head, options.header, separator, survey) : NO_HEADER;

  const rows: HeaderRow[] = [];
  for (const row of above.slice(-MAX_HEADER_ROWS).reverse()) {
    const cells = alignedCells(row, separator, shape, body[0].text);
    const lead = row.cells[shape.lead] ?? '';
    const isSetting =
      hasValue(row, shape) &&
      (rows.length > 0 || (isLabel(lead) && row.cells.length < 4)) &&
      rows.every((each) => !each.cells.every(isUnit));
    if (!cells || isSetting || /[:=]$/.test(lead)) break;
    rows.push({ cells, line: row.line });
  }
  const nearest = above.at(-1);
  const headless = rows.length === 0;
  for (let line = body[0].line - 1; headless && rows.length < 2 && line > (nearest?.line ?? head.from - 1); line--) {
    const text = head.lines[line - head.from];
    if (!/[\p{L}\d]/u.test(text)) continue;
    const cells = isComment(text, separator) && commentCells(text, separator, shape);
    if (!cells || isRemark(text, cells)) break;
    rows.push({ cells, line });
  }
  // A spreadsheet pads a title to the width of the table.
  const untitled = rows.every(({ cells }) => filledWidth(cells) === 1 && shape.last > 1);
  const numbered = untitled ? namesByNumber(survey, options.rows) : 'no';
  if (numbered === 'yes') return namesAndUnits(body.splice(0, 1), shape);
  if (rows.length > 0) return namesAndUnits(rows, shape);

  const { line } = body[0];
  const unlike = `line ${line} is unlike the rows under it. If it holds their names, pass --header ${line}`;
  if (numbered === 'maybe') return { ...NO_HEADER, warning: unlike };
  if (!nearest || nearest.cells.length < 2) return NO_HEADER;
  // Between spaces, most lines that do not fit are titles.
  const mayName =
    separator === ' '
      ? nearest.cells.some(isClockName) && !nearest.kinds.some(isValue)
      : nearest.cells.length <= shape.last;
  if (!mayName) return NO_HEADER;
  const widths = `${count(nearest.cells.length, 'cell')} where the table has ${shape.last + 1}`;
  return { ...NO_HEADER, warning: `line ${nearest.line} has ${widths}, so it is not taken as the header` };
}
