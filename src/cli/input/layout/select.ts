// Which columns are the axis and which the signals.
import { badCall } from '../../failure.js';
import { listed, quoted } from '../../words.js';
import type { ReadOptions } from '../recording.js';
import { looksLikeAxis, spacingOf } from '../spacing.js';
import { monthOf, parseCompact } from '../text/dates.js';
import type { Column, Layout } from './layout.js';
import { fits } from './survey.js';
import { isDateName, withoutUnit } from './vocabulary.js';

export interface Selection {
  /** One column, or those that together give a date: date and time, or year, month and day. */
  axis: Column[];
  /** Whether the axis is a guess, which the rest of the file may yet show to be a signal. */
  tentative: boolean;
  signals: Column[];
  warnings: string[];
}

const folded = (name: string) => name.trim().normalize('NFKC').toLowerCase();

/** The column with this name, or this number from 1. A name may leave out its unit. */
function findColumn<T extends { name: string; aliases?: string[] }>(columns: readonly T[], key: string): T {
  const numbered = /^\d+$/.test(key) && columns[Number(key) - 1];
  if (numbered) return numbered;
  const tests = [
    ({ name }: T) => name === key,
    ({ name }: T) => folded(name) === folded(key),
    ({ name, aliases = [] }: T) => [withoutUnit(name), ...aliases].some((each) => each && folded(each) === folded(key)),
  ];
  const found = tests.map((test) => columns.filter(test)).find((matches) => matches.length > 0) ?? [];
  if (found.length === 1) return found[0];
  const numbers = found.map((column) => columns.indexOf(column) + 1).join(' and ');
  if (found.length > 1) throw badCall(`columns ${numbers} are each called ${quoted(key)}: give the number of one`);
  const names = listed(
    columns.map(({ name }) => name),
    20,
  );
  throw badCall(`there is no column ${quoted(key)}: use a number from 1 to ${columns.length}, or one of ${names}`);
}

/** The columns that `keys` name, each once. */
export const findColumns = <T extends { name: string }>(columns: readonly T[], keys: readonly string[]): T[] => [
  ...new Set(keys.map((key) => findColumn(columns, key))),
];

const CALENDAR_PARTS = [
  /^#?(year|yr|yy|yyyy)$/i,
  /^(month|mon?|mm)$/i,
  /^(day|dy|dd)$/i,
  /^(hour|hr|hh)$/i,
  /^(minute|min|mm|mn)$/i,
];

export const isDayOfYear = (column?: Column): boolean => column?.kind === 'number' && /^doy$/i.test(column.name);

/** The column, with those after it that complete its date. */
function withCompanions(first: Column, { columns, sample }: Layout): Column[] {
  const rest = columns.slice(first.index);
  if (first.kind === 'date' && rest[1]?.kind === 'time') return rest.slice(0, 2);
  if (CALENDAR_PARTS[0].test(first.name) && isDayOfYear(rest[1])) return rest.slice(0, 2);
  const isPart = ({ kind, index }: Column) => kind === 'number' || monthOf(sample[0].cells[index] ?? '') >= 0;
  const mismatch = CALENDAR_PARTS.findIndex((name, i) => !(rest[i] && isPart(rest[i]) && name.test(rest[i].name)));
  return rest.slice(0, mismatch < 0 ? CALENDAR_PARTS.length : Math.max(1, mismatch));
}

/** The column's values in the first rows. */
function sampleOf({ index, style }: Column, { sample, shape }: Layout): Float64Array {
  const rows = sample.filter(({ cells }) => fits(cells, shape));
  return Float64Array.from(rows, ({ cells }) => Number(style.respell(cells[index])));
}

function isDated({ index, name, kind }: Column, { sample }: Layout): boolean {
  if (kind !== 'number') return kind === 'date' || kind === 'time';
  return isDateName(name) && parseCompact(sample[0].cells[index] ?? '') !== undefined;
}

function chooseAxis(layout: Layout, asked: readonly Column[], options: ReadOptions): Column[] {
  const { columns, shape } = layout;
  if (options.x?.toLowerCase() === 'none') return [];
  if (options.x !== undefined) return withCompanions(findColumn(columns, options.x), layout);
  if (options.grid || columns.filter(({ kind, named }) => kind !== 'gap' || named).length < 2) return [];
  const lead = columns[shape.lead];
  const group = withCompanions(lead, layout);
  if (lead.kind !== 'number' || group.length > 1) return group;
  // The only numbers in a table are data, if they stand beside labels or were asked for.
  const onlyData = shape.lead === shape.last && (shape.lead > 0 || asked.includes(lead));
  if (!onlyData && looksLikeAxis(sampleOf(lead, layout))) return group;
  const dated = columns.find((column) => isDated(column, layout));
  return dated ? withCompanions(dated, layout) : [];
}

/** Whether the column only numbers the rows. */
export const isRowNumber = ({ name, named }: Column, { columns }: Layout): boolean =>
  named ? /^(#|n|no\.?|id|index|row|record|sample)$/i.test(name) : columns.some((column) => column.named);

/** A column that would make a good axis, other than those that are one. */
export function otherAxis(layout: Layout, axis: readonly Column[]): Column | undefined {
  const others = layout.columns.filter((column) => !axis.includes(column));
  const isEven = (x: Float64Array) => x.length > 2 && !spacingOf(x).fault;
  const dated = others.find((column) => column.kind === 'date');
  return dated ?? others.find((column) => column.kind === 'number' && isEven(sampleOf(column, layout)));
}

/** A warning if `key` is the number of one column and the name of another. */
function numberOrName(columns: readonly Column[], key: string): string[] {
  const [taken, named] = [columns[Number(key) - 1], columns.find(({ name }) => name === key)];
  if (!taken || !named || taken === named) return [];
  return [`${key} is taken as a column's number. The column named ${quoted(key)} is number ${named.index + 1}`];
}

export function select(layout: Layout, options: ReadOptions): Selection {
  const asked = findColumns(layout.columns, options.column);
  const axis = chooseAxis(layout, asked, options);
  const others = layout.columns.filter((column) => !axis.includes(column) && ['number', 'gap'].includes(column.kind));
  const tentative = options.x === undefined && axis.length === 1 && axis[0].kind === 'number';
  const keys = [...options.column, options.x ?? ''];
  const warnings = keys.flatMap((key) => numberOrName(layout.columns, key));
  return { axis, tentative, signals: asked.length > 0 ? asked : others, warnings };
}
