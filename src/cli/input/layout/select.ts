// Which columns are the axis and which the signals.
import { badCall } from '../../failure.js';
import { listed, quoted } from '../../words.js';
import { type Column, isValue, type Selection } from '../columns.js';
import type { ReadOptions } from '../recording.js';
import { withCompanions } from './calendar.js';
import { isClock, isCounter, isSeriesName, mayNameSeries, scopeSettings } from './roles.js';
import { axisAmong, bookkeeping } from './rules.js';
import { sampleColumns } from './samples.js';
import { withoutUnit } from './vocabulary.js';

/** Each costs the memory and time of a column of text. */
const MAX_KEYS = 3;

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
  const names = listed(columns, 20);
  throw badCall(`there is no column ${quoted(key)}: use a number from 1 to ${columns.length}, or one of ${names}`);
}

/** The columns that `keys` name, each once. */
export const findColumns = <T extends { name: string }>(columns: readonly T[], keys: readonly string[]): T[] => [
  ...new Set(keys.map((key) => findColumn(columns, key))),
];

function chooseAxis(columns: readonly Column[], asked: Column[], keys: Column[], options: ReadOptions, lead?: Column) {
  if (options.x !== undefined)
    return options.x === 'none' ? [] : withCompanions(findColumn(columns, options.x), columns);
  const valued = columns.filter(({ kind }) => isValue(kind));
  const first = lead ?? valued[0];
  if (!first || options.grid || columns.filter(({ kind, named }) => kind !== 'gap' || named).length < 2) return [];
  if (scopeSettings(columns).length > 0 && !isCounter(first) && !isClock(first, columns) && first.name !== 'X')
    return [];
  // No column is fitted against itself, unless it is asked for beside the signals that it is the axis of.
  const isFree = (column: Column) => !asked.includes(column) || (column === first && asked.length > 1);
  const isKey = (column: Column) => keys.includes(column) && isSeriesName(column.name);
  const candidates = [...new Set([first, ...valued])].filter((column) => isFree(column) && !isKey(column));
  return axisAmong(candidates, { columns, first, keys });
}

/** A warning if `key` is the number of one column and the name of another. */
function numberOrName(columns: readonly Column[], key: string): string[] {
  const [taken, named] = [columns[Number(key) - 1], columns.find(({ name }) => name === key)];
  if (!taken || !named || taken === named) return [];
  return [`${key} is taken as a column's number. The column named ${quoted(key)} is number ${named.index + 1}`];
}

/** `lead` is the first column to try as the axis, if not the first with values. */
export function select(columns: readonly Column[], options: ReadOptions, lead?: Column): Selection {
  if (options.rows) {
    const signals = sampleColumns(columns);
    const samples = new Set(signals);
    const labels = columns.filter((column) => !samples.has(column) && (column.kind !== 'gap' || column.named));
    return { axis: [], signals, labels, unused: [], warnings: [] };
  }
  // One series in a column is named by the column and its label, as in "value a".
  const ownerOf = (key: string) =>
    columns.some(({ name }) => [name, withoutUnit(name)].some((each) => folded(each) === folded(key))) ||
    !columns.some(mayNameSeries)
      ? key
      : (columns.findLast(({ name }) => folded(key).startsWith(`${folded(name)} `))?.name ?? key);
  const asked = findColumns(columns, options.column.map(ownerOf));
  const weights = options.weights === undefined ? undefined : findColumn(columns, options.weights);
  const candidates = weights ? columns.with(weights.index, { ...weights, kind: 'gap', named: false }) : columns;
  const keys = candidates.filter(mayNameSeries);
  const axis = chooseAxis(candidates, asked, keys.slice(0, MAX_KEYS), options, lead);
  const free = columns.filter((column) => !axis.includes(column) && column !== weights);
  const numeric = free.filter(({ kind }) => kind === 'number' || kind === 'gap');
  const parted = axis.length > 0 || !(options.grid || options.x);
  const everything = asked.length > 0 || options.grid || options.x === 'none';
  const idle = everything ? [] : bookkeeping(columns, axis);
  const measured = numeric.filter((column) => !idle.includes(column));
  const signals = measured.some(({ kind }) => kind === 'number') ? measured : numeric;
  return {
    axis,
    signals: asked.length > 0 ? asked : signals,
    weights,
    labels: parted ? keys.filter((key) => free.includes(key)).slice(0, MAX_KEYS) : [],
    unused: signals === measured ? idle : [],
    bySeries: options.column.some((key) => ownerOf(key) !== key),
    warnings: [...options.column, options.x ?? ''].flatMap((key) => numberOrName(columns, key)),
  };
}
