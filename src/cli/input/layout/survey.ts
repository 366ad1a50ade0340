// A look at the first lines of a file, to find the separator and the rows that make up the table.
import { badData } from '../../failure.js';
import { count, quoted } from '../../words.js';
import { isValue, type Kind } from '../columns.js';
import { filledWidth, hasStrayQuote, isEmptyRow, MAX_CELL_LINES, type Separator, splitCells } from '../text/cells.js';
import { dateTest, parseClock } from '../text/dates.js';
import { isNumber } from '../text/numbers.js';
import { isColumnName, isComment, isRule } from './vocabulary.js';

export const MAX_COLUMNS = 16_384;

/** A line that is neither blank nor a comment, with the lines that its quoted cells run into. */
export interface Row {
  line: number;
  text: string;
  cells: string[];
  kinds: Kind[];
}

/** The shape of the table's rows. `lead` is the first column of values, and `last` the last. */
export interface Shape {
  kinds: Kind[];
  lead: number;
  last: number;
}

/** The rows above a table, and those of its own that the survey saw. */
export interface Survey {
  above: Row[];
  body: Row[];
  shape: Shape;
}

export const fits = (cells: readonly string[], shape: Shape): boolean =>
  cells.length > shape.last && filledWidth(cells) <= shape.kinds.length;

export function kindTest(isGap: (cell: string) => boolean): (cell: string) => Kind {
  const isDate = dateTest();
  return (cell) => {
    if (isGap(cell)) return 'gap';
    if (cell.length > 400 || !/\d/.test(cell)) return 'text';
    if (isNumber(cell)) return 'number';
    if (parseClock(cell) !== undefined) return 'time';
    return isDate(cell) ? 'date' : 'text';
  };
}

export function checkWidth(cells: readonly string[], line: number): void {
  if (filledWidth(cells) <= MAX_COLUMNS) return;
  throw badData(`line ${line} has more than the limit of ${count(MAX_COLUMNS, 'column')}: put each sample on a line`);
}

/** The first lines of a file, from line `from` on. `names` is the line that `--header` names, and `units` the next if it is above `from`. */
export interface Head {
  lines: readonly string[];
  from: number;
  names?: string;
  units?: string;
  kindOf(cell: string): Kind;
}

export function rowsOf({ lines, from, kindOf }: Head, separator: Separator): Row[] {
  const rows: Row[] = [];
  for (let i = 0; i < lines.length; i++) {
    const [line, text] = [from + i, lines[i]];
    const opensWithGap = () => kindOf(splitCells(text, separator)?.[0] || '?') === 'gap';
    if (text.trim() === '' || ((isComment(text, separator) || isRule(text)) && !opensWithGap())) continue;
    let cells = splitCells(text, separator);
    for (let end = i + 1; !cells && end < Math.min(lines.length, i + MAX_CELL_LINES); end++) {
      cells = splitCells(lines.slice(i, end + 1).join('\n'), separator);
      if (cells && hasStrayQuote(cells)) cells = [text];
      else if (cells) i = end;
    }
    cells ??= splitCells(`${text}"`, separator) ?? [text];
    checkWidth(cells, line);
    cells = cells.slice(0, MAX_COLUMNS);
    if (!isEmptyRow(cells, text)) rows.push({ line, text, cells, kinds: cells.map(kindOf) });
  }
  return rows;
}

/** How strongly a row speaks for the separator that split it. */
function support({ cells, kinds }: Row, separator: Separator, kindOf: (cell: string) => Kind): number {
  if (!kinds.some(isValue) || (cells.length < 2 && separator !== '\n')) return 0;
  const holdsValues = (cell: string, i: number) => {
    if (kinds[i] === 'number') return separator === ',' && cell.includes(' ');
    if (kinds[i] !== 'text') return false;
    const pieces = cell.split(/[,;|\t]/);
    const endsInValue = [pieces[0], pieces[pieces.length - 1]].some((piece) => isValue(kindOf(piece.trim())));
    return endsInValue || cell.split(' ').every((word) => word === '' || isValue(kindOf(word)));
  };
  // A row that opens with text may be metadata, and values left inside a cell point to another separator.
  return (isValue(kinds.find((kind) => kind !== 'gap')) ? 1 : 0.1) * (cells.some(holdsValues) ? 0.05 : 1);
}

/** The most preferred of the `candidates` that explains the lines about as well as any. */
export function chooseSeparator(head: Head, candidates: readonly Separator[]): Separator {
  const scores = candidates.map((separator) => {
    if (separator !== '\n' && separator !== ' ' && !head.lines.some((line) => line.includes(separator))) return 0;
    return rowsOf(head, separator).reduce((sum, row) => sum + support(row, separator, head.kindOf), 0);
  });
  const best = Math.max(...scores);
  return candidates[scores.findIndex((score) => score >= 0.6 * best)];
}

/** The kind of a column. A few words among values are bad cells; a few values among words are words. */
export function prevailingKind(kinds: readonly Kind[]): Kind {
  const tally = { number: 0, date: 0, time: 0, text: 0, gap: 0 };
  for (const kind of kinds) tally[kind]++;
  const kind = (['number', 'date', 'time'] as const).reduce((a, b) => (tally[b] > tally[a] ? b : a));
  if (tally.text === 0) return tally[kind] ? kind : 'gap';
  // Some oscilloscopes list their settings beside the first rows.
  const settings = tally.text > 2 && tally[kind] < 4 * tally.text && tally[kind] < tally.gap;
  return 2 * tally[kind] >= tally.text && !settings ? kind : 'text';
}

export function shapeOf(rows: readonly Row[], width: number): Shape {
  const kinds = Array.from({ length: width }, (_, i) => prevailingKind(rows.map((row) => row.kinds[i] ?? 'gap')));
  return { kinds, lead: kinds.findIndex(isValue), last: kinds.findLastIndex(isValue) };
}

/** The largest family of rows with one width and text in the same places, counting rows of values the most. */
function commonest(rows: readonly Row[]): Row[] {
  const families = new Map<string, { rows: Row[]; weight: number }>();
  for (const row of rows) {
    const values = row.kinds.filter(isValue).length;
    if (values === 0) continue;
    const key = row.kinds.map((kind) => (kind === 'text' ? 't' : '-')).join('');
    const family = families.get(key) ?? { rows: [], weight: 0 };
    families.set(key, family);
    family.rows.push(row);
    family.weight += row.kinds[0] === 'text' ? 0.1 : 1;
  }
  if (families.size === 0) {
    const example = rows.at(-1);
    throw badData(`found no table of numbers${example ? `: line ${example.line} is ${quoted(example.text)}` : ''}`);
  }
  return [...families.values()].reduce((a, b) => (b.weight >= a.weight ? b : a)).rows;
}

/** Parts the rows into those above the table and its own. A row with a bad cell belongs to the table. */
export function findTable(rows: readonly Row[]): Survey {
  const typical = commonest(rows);
  const rough = shapeOf(typical, typical[0].cells.length);
  const leads = (row: Row) => row.kinds[rough.lead] === rough.kinds[rough.lead];
  const clean = (row: Row) => row.kinds.every((kind, i) => !isValue(rough.kinds[i]) || kind !== 'text');
  const opensWithGap = (row: Row) => row.kinds[rough.lead] === 'gap' && row.kinds.some(isValue);
  const onlyGaps = (row: Row) => row.kinds.every((kind) => kind === 'gap');
  const belongs = (row: Row) => leads(row) || (clean(row) && fits(row.cells, rough) && opensWithGap(row));
  const underName = (i: number) => i > 0 && isColumnName(rows[i - 1].cells[rough.lead] ?? '');
  // A word in front of the values, where the table has nothing, makes the line a setting.
  const isSetting = (row: Row) => rough.kinds[0] === 'gap' && row.kinds[0] === 'text';
  const opens = (row: Row, i: number) => leads(row) && fits(row.cells, rough) && (clean(row) || underName(i));
  // A spreadsheet pads a lone number above the names to the width of the table.
  const isNames = (row: Row) =>
    fits(row.cells, rough) && !row.kinds.some(isValue) && filledWidth(row.cells) > rough.last;
  const isLone = (row: Row) => rough.last > rough.lead && filledWidth(row.cells) <= rough.lead + 1;
  const full = rows.findIndex((row) => leads(row) && !isLone(row));
  const names = rows.slice(0, Math.max(0, full)).findIndex(isNames);
  let first = rows.findIndex((row, i) => i > names && opens(row, i) && !isSetting(row));
  while (first > 0 && (belongs(rows[first - 1]) || onlyGaps(rows[first - 1]))) first--;
  const body = rows.slice(first).filter((row) => belongs(row) || onlyGaps(row));
  return { above: rows.slice(0, first), body, shape: shapeOf(body, rough.kinds.length) };
}
