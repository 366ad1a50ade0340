// JSON that is a table: an array of numbers, of rows or of records, or an object of arrays.
import { badData } from '../../failure.js';
import { count, listed, quoted } from '../../words.js';
import type { Column } from '../columns.js';
import { stampOf } from '../layout/calendar.js';
import { namesByNumber } from '../layout/margins.js';
import { select } from '../layout/select.js';
import { kindTest, MAX_COLUMNS, prevailingKind, shapeOf } from '../layout/survey.js';
import { gapTest, mentionsStep } from '../layout/vocabulary.js';
import type { ReadOptions, Recording } from '../recording.js';
import { type Source, wholeOf } from '../source.js';
import { looksLikeAxis } from '../spacing.js';
import { recordingOf } from '../table.js';
import { textOf } from '../text/lines.js';
import { respell } from '../text/numbers.js';

/** `containers` counts arrays and objects, and `cells` rows times columns. */
export const JSON_LIMITS = { mebibytes: 128, depth: 16, containers: 4_000_000, cells: 100_000_000 };
const SURVEYED_CELLS = 20_000;

/** Put before a key that is a number, which JavaScript would otherwise move to the front. */
const KEEP_ORDER = '\u2060';
const bare = (key: string) => key.replace(KEEP_ORDER, '').trim();

const otherShape = (what: string) =>
  badData(`the JSON ${what}. It must be an array of numbers, of rows or of records, or an object of arrays`);

/** The end of each bracket outside the strings, with the depth after it. Stops when `visit` returns true. */
function scanBrackets(text: string, visit: (end: number, depth: number, opens: boolean) => unknown): void {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') for (at++; at < text.length && text[at] !== '"'; at++) at += Number(text[at] === '\\');
    const opens = character === '[' || character === '{';
    if (!opens && character !== ']' && character !== '}') continue;
    depth += opens ? 1 : -1;
    if (visit(at + 1, depth, opens)) return;
  }
}

/** The text with null for the NaN that Python writes, and with keys that keep their order. */
function mended(text: string): string {
  let inString = false;
  return text.replace(/\\.|"\d+"\s*:|"|NaN/g, (token) => {
    if (token === '"') inString = !inString;
    else if (!inString) return token === 'NaN' ? 'null' : token.replace('"', `"${KEEP_ORDER}`);
    return token;
  });
}

function parse(source: string): unknown {
  const lineAt = (text: string, at: number) => text.slice(0, at).replace(/[^\n]+/g, '').length + 1;
  let [depth, containers] = [0, 0];
  scanBrackets(source, (end, level, opens) => {
    depth = level;
    if (!opens) return;
    if (depth === 1 && containers > 0) throw otherShape(`has a second value on line ${lineAt(source, end)}`);
    if (depth > JSON_LIMITS.depth) throw otherShape(`is nested deeper than the limit of ${JSON_LIMITS.depth}`);
    if (++containers > JSON_LIMITS.containers) {
      throw badData(`the JSON has more than the limit of ${count(JSON_LIMITS.containers, 'array')} and objects`);
    }
  });
  const text = /NaN|"\d+"\s*:/.test(source) ? mended(source) : source;
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    const [, reason, at] =
      /^(.*?)(?:(?: in JSON)? at position (\d+).*| is not valid JSON)?$/s.exec((error as Error).message) ?? [];
    throw badData(
      `the JSON is ${depth > 0 ? 'cut short or ' : ''}damaged${at ? ` on line ${lineAt(text, Number(at))}` : ''}: ${reason}`,
    );
  }
}

/** A table's columns, whatever their shape in the file. `names` has an empty one for a column without. */
interface Fields {
  names: string[];
  length: number;
  at(row: number, column: number): unknown;
  /** Items before the first row. */
  offset?: number;
  /** The members of an object that are not columns. */
  others?: [string, unknown][];
}

const isScalar = (value: unknown) => typeof value !== 'object' || value === null;
const isRecord = (value: unknown): value is Record<string, unknown> => !isScalar(value) && !Array.isArray(value);
const holdsArray = (value: unknown): boolean =>
  Array.isArray(value) || (isRecord(value) && Object.values(value).some(holdsArray));

/** An array of scalars, or a column of a table, under its dotted name, which starts with `parent`. */
type List = { name: string; parent: string; length: number; at(row: number): unknown };

const picksOf = ({ column, x, weights }: ReadOptions) => [...column, x ?? '', weights ?? ''].filter(Boolean);

function listsIn(value: unknown, parent: string, key: string, options: ReadOptions): List[] {
  if (isScalar(value)) return [];
  const [name, items] = [parent + key, Array.isArray(value) ? value : undefined];
  if (items?.every(isScalar)) return [{ name, parent, length: items.length, at: (row) => items[row] }];
  const path = name && `${name}.`;
  const isRow = (row: unknown) => Array.isArray(row) && row.length === items?.[0].length && row.every(isScalar);
  if (items?.every(isRow) || (items?.every(isRecord) && !holdsArray(items[0]))) {
    const column = picksOf(options).map((pick) => pick.slice(path.length));
    const { names, length, at } = fieldsOf(items, { ...options, column });
    return names.map((key, i) => ({
      name: path + (bare(key) || i + 1),
      parent: path,
      length,
      at: (row) => at(row, i),
    }));
  }
  const members = Object.entries(value as object);
  return members.flatMap(([key, member], i) => listsIn(member, path, items ? `${i + 1}` : bare(key), options));
}

/** Nested arrays are read only by name. Those of the same length beside them or further out may give the axis. */
function fromArrays(object: object, options: ReadOptions): Fields {
  const [lists, picks] = [listsIn(object, '', '', options), picksOf(options)];
  const picked = lists.filter(({ name }) => picks.includes(name));
  if (lists.length === 0) throw otherShape('is an object without arrays');
  if (!picked.some(({ name }) => name !== options.x || picks.length === 1) && lists.some(({ parent }) => parent))
    throw badData(`the JSON has nested arrays. Pass --column, and --x for an axis, with one of ${listed(lists, 20)}`);
  const wanted = picked.length > 0 ? picked : lists;
  const { name, length } = wanted.reduce((a, b) => (b.length > a.length ? b : a));
  const cells = ({ length, at }: List) => Array.from({ length }, (_, row) => at(row));
  const short = wanted.find((list) => list.length < length && cells(list).some((cell) => typeof cell === 'number'));
  if (short) {
    const lengths = `${count(short.length, 'item')} in ${quoted(short.name)} and ${length} in ${quoted(name)}`;
    throw badData(`the JSON has ${lengths}. Give the arrays one length, with null for a gap`);
  }
  const near = ({ parent }: List) => parent === '' || picked.some(({ name }) => name.startsWith(parent));
  const columns = lists.filter((list) => list.length === length && near(list));
  const names = columns.map((list) => (picked.includes(list) ? list.name : list.name.slice(list.parent.length)));
  const used = new Set(columns.flatMap(({ name }) => [name, name.split('.', 1)[0]]));
  const others = Object.entries(object).filter(([key]) => !used.has(bare(key)));
  return { names, length, at: (row, column) => columns[column].at(row), others };
}

function fromRows(rows: unknown[][], { rows: across }: ReadOptions): Fields {
  const [first] = rows;
  const ragged = rows.findIndex((row) => row.length !== first.length);
  if (ragged >= 0)
    throw badData(
      `the JSON's item ${ragged + 1} has ${count(rows[ragged].length, 'cell')} where the first has ${first.length}`,
    );
  if (!rows.every((row) => row.every(isScalar))) throw otherShape('has rows that hold arrays or objects');
  const kindOf = kindTest(gapTest([]));
  const body = rows.slice(0, 16).map((row) => {
    const cells = row.slice(0, MAX_COLUMNS).map(cellOf);
    return { line: 0, text: '', cells, kinds: cells.map(kindOf) };
  });
  const shape = shapeOf(body.slice(1), body[0].cells.length);
  const worded =
    body[0].kinds[shape.lead] === 'text' || (shape.last > 0 && first[0] === '' && body[0].kinds[shape.last] === 'text');
  const named = worded || namesByNumber({ above: [], body, shape }, across) === 'yes';
  const offset = Number(named);
  const names = first.map((cell) => (named ? cellOf(cell) : ''));
  return { names, length: rows.length - offset, at: (row, column) => rows[row + offset][column], offset };
}

function fieldsOf(value: unknown, options: ReadOptions): Fields {
  if (isRecord(value)) return fromArrays(value, options);
  const items = value as unknown[];
  if (items.every(isScalar)) return { names: [''], length: items.length, at: (row) => items[row] };
  if (items.every(Array.isArray)) return fromRows(items, options);
  if (!items.every(isRecord)) throw otherShape('is an array of mixed items');
  const keys = new Set<string>();
  for (const record of items) for (const key in record) keys.add(key);
  if ([...keys].some((key) => Array.isArray(items[0][key]))) return fromArrays(items, options);
  const member = (item: unknown, key: string) => (isRecord(item) && Object.hasOwn(item, key) ? item[key] : null);
  const dotted = picksOf(options).filter((pick) => !keys.has(pick) && keys.has(pick.split('.')[0]));
  const names = [...keys, ...new Set(dotted)];
  const at = (row: number, column: number) =>
    column < keys.size ? member(items[row], names[column]) : names[column].split('.').reduce(member, items[row]);
  return { names, length: items.length, at };
}

const cellOf = (value: unknown) =>
  value === null ? '' : isScalar(value) ? String(value).replaceAll('\0', ' ').trim() : '{…}';

export async function readJson(source: Source, options: ReadOptions): Promise<Recording> {
  const value = parse(textOf(await wholeOf(source, 'JSON', JSON_LIMITS.mebibytes)));
  const { names, length, at, offset = 0, others = [] } = fieldsOf(value, options);
  if (names.length > MAX_COLUMNS || names.length * length > JSON_LIMITS.cells) {
    throw badData(
      `the JSON passes the limit of ${count(MAX_COLUMNS, 'column')} or ${count(JSON_LIMITS.cells, 'cell')}`,
    );
  }
  const isGap = gapTest(options.na);
  const kindOf = kindTest(isGap);
  const numberOf = (item: unknown) =>
    typeof item === 'number' ? item : Number(respell(cellOf(item), options.decimal ?? 'point'));
  const surveyed = Math.min(length, Math.max(16, Math.min(2000, Math.floor(SURVEYED_CELLS / names.length))));
  const columns = names.map((key, index): Column => {
    const cells = Array.from({ length: surveyed }, (_, row) => cellOf(at(row, index)));
    const name = bare(key);
    const [kind, numbers] = [prevailingKind(cells.map(kindOf)), Float64Array.from(cells, numberOf)];
    return { index, name: name || `column ${index + 1}`, named: name !== '', aliases: [], kind, cells, numbers };
  });
  if (length === 0 || !columns.some(({ kind }) => kind === 'number' || kind === 'gap'))
    throw otherShape('holds no numbers');

  const place = (row: number) => `item ${row + offset + 1}`;
  const onlyWords = (index: number) => Array.from({ length }, (_, row) => numberOf(at(row, index))).every(Number.isNaN);
  const valuesOf = ({ index, name, kind }: Column) => {
    const values = new Float64Array(length);
    for (let row = 0; row < length; row++) {
      values[row] = numberOf(at(row, index));
      const cell = Number.isFinite(values[row]) ? '' : cellOf(at(row, index));
      if (isGap(cell)) values[row] = cell ? Number.NaN : values[row];
      else if (kind === 'gap' && onlyWords(index)) return undefined;
      else
        throw badData(
          `${place(row)}: ${quoted(cell)} in ${name} is not a finite number. Correct it, or write null for a gap`,
        );
    }
    return values.every(Number.isNaN) ? undefined : values;
  };
  // Keys are often sorted, so the axis need not come first.
  const lead = columns.find(({ name, numbers }) => name === 'x' && looksLikeAxis(numbers));
  const selection = select(columns, options, lead);
  const textIn = (group: readonly Column[]) => stampOf(group, (row: number, index) => cellOf(at(row, index)));
  const recording = recordingOf({ columns, selection, length, valuesOf, textOf: textIn, place }, options);
  recording.remarks.unshift('JSON');
  if (others.length > 0) recording.remarks.push(`skipped ${listed(others.map(([key]) => key))}`);
  const rate = others.map(([key, item]) => `${key}: ${cellOf(item)}`).find(mentionsStep);
  return { ...recording, rateHint: rate && `the JSON says ${quoted(rate)}` };
}

/** A table's header or first comment may open with a bracket too, but then other text follows the closing one. */
export function isJson(opening: Buffer, { skip }: ReadOptions): boolean {
  // JSON under a comment or in a Markdown fence is damaged JSON, and no table.
  const text = textOf(opening).replace(/^(?:[^\S\n]*(?:\/\/|```).*\r?\n)+/, '');
  if (skip || !/^\s*(\{\s*(["'}]|\w+\s*:)|\[\s*([-\d"[\]{]|null|NaN|true|false|$))/.test(text)) return false;
  let rest = '';
  scanBrackets(text, (end, depth) => {
    if (depth === 0) rest = text.slice(end);
    return depth === 0;
  });
  return /^\s*$|^[^\S\n]*\n\s*[[{`]/.test(rest);
}
