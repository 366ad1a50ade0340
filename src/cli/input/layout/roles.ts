// What a column is for, by its name and its first values: counting rows, telling the time, or naming a series.
import { extentOf } from '../../../core/extent.js';
import type { Column } from '../columns.js';
import { looksLikeAxis, stepsNear, usualStep } from '../spacing.js';
import { monthOf, parseCompact } from '../text/dates.js';
import { numberIn } from '../text/numbers.js';
import { changesIn, isWhole, withCompanions } from './calendar.js';
import { isAxisName, isColumnName, isDateName, unitIn, withoutUnit } from './vocabulary.js';

const NUMBERING = '#|no|nr|num|number|id|idx|index|count|counter';
const COUNTED = 'row|rec|record|sample|pt|(data[ _]?)?point|frame|scan|reading|packet|line|entry|obs|seq|sequence';
const COUNTER = new RegExp(
  `^(${NUMBERING}|n|ind|rownames|unnamed: ?0|(${COUNTED})s?[ ._]{0,2}(${NUMBERING})?|.*[ ._](#|no|nr|idx|index))\\.?$`,
  'i',
);
const TIME_UNIT = '[mµun]?s|sec|min|h';
const IS_TIME_UNIT = new RegExp(`^(${TIME_UNIT})$`);
const CLOCK = new RegExp(
  `^(t|ts|ms|secs?|seconds?|millis|micros|milliseconds|minutes|hours|days|m?jd|utc|t[ _/]+(${TIME_UNIT}))$|` +
    '(^|[\\W_])((up|run|sys|wall)?time|timestamp|elapsed|clock|epoch|unix|date|datetime|zeit\\w*|temps|tiempo)($|[\\W_\\d])',
  'i',
);
const SERIES =
  /^(id|(sensor|device|node|station|site|subject|series|group|source|probe|port|channel|ch|run|trial)[ _]?(id|no|#)?)$/i;
const LEVEL = /depth|height|level|altitude|elevation|wave|freq|pressure|position|distance|angle|^(lat|lon|conc|dose)/i;
const PERIOD = /quarter|season|month|week|day|period|half|shift|^sub/i;

/** `TimeStamp` and `elapsedTime` are read as words. */
export const isClockName = (name: string): boolean => CLOCK.test(withoutUnit(name).replace(/([a-z])([A-Z])/g, '$1 $2'));

export function isDated({ name, kind, cells }: Column): boolean {
  if (kind !== 'number') return kind === 'date' || kind === 'time';
  return isDateName(name) && parseCompact(cells[0] ?? '') !== undefined;
}

const rises = (x: Float64Array) => x.every((value, row) => row === 0 || value > x[row - 1]);

/** Whether the column only numbers the rows. Without a name it must not be a year. */
export function isCounter(column: Column): boolean {
  const { name, named, numbers } = column;
  if (!isWhole(column) || (named ? !COUNTER.test(name) && name !== 'i' : numbers[0] >= 1000 && numbers[0] < 2400))
    return false;
  return (
    rises(numbers) &&
    (Number(numbers.at(-1)) - numbers[0] <= 1.2 * (numbers.length - 1) ||
      new RegExp(`^(?!reading)(${COUNTED})`, 'i').test(name))
  );
}

const isQuantity = (name: string) => isColumnName(name) || isAxisName(name) || isClockName(name) || !!unitIn(name);

/** Whether the column counts round and round, as a packet's number does. Unless named so, it `leads` and fills its bits. */
export function wraps({ name, numbers }: Pick<Column, 'name' | 'numbers'>, leads = true): boolean {
  const says = COUNTER.test(name) || /counter|packet|seq/i.test(name);
  if ((!says && (!leads || isQuantity(name))) || !numbers.every(Number.isInteger)) return false;
  const [low, high] = extentOf(numbers);
  let [ones, turns] = [0, 0];
  for (let row = 1; row < numbers.length; row++) {
    if (numbers[row] === numbers[row - 1] + 1) ones++;
    else if (numbers[row] < numbers[row - 1] - (high - low) / 2) turns++;
  }
  const isRound = low === 0 && high >= 7 && Number.isInteger(Math.log2(high + 1));
  return (says || isRound) && turns > 0 && ones > 2 * turns && ones + turns >= 0.9 * (numbers.length - 1);
}

/** Whether a named column counts the rows by its values. */
export function countsRows(column: Column): boolean {
  const { name, named, numbers } = column;
  const start = /count|packet|seq|frame|sample/i.test(name) || numbers[0] === 0 ? numbers[0] : 1;
  const counts =
    named && !isQuantity(name) && numbers.length > 3 && numbers.every((value, row) => value === start + row);
  return counts || wraps(column);
}

/** Whether the column tells the time, alone or with its companions. */
export function isClock(column: Column, columns: readonly Column[]): boolean {
  const { name, unit = unitIn(name), numbers } = column;
  if (isDated(column) || withCompanions(column, columns).length > 1) return true;
  const counted = /^(month|week|day|hour|minute)$/i.test(name) && rises(numbers);
  // In front, a unit of time or the size of a Unix time says as much as a name.
  const leads =
    column.index === 0 &&
    (IS_TIME_UNIT.test(unit ?? '') ||
      /year/i.test(name) ||
      (!column.named && /^1\d{9}(\d{3})?\b/.test(column.cells[0])));
  if (column.kind !== 'number' || !(isClockName(name) || /^year$/i.test(name) || counted || leads)) return false;
  if (!looksLikeAxis(numbers)) return false;
  if (!/^T\b/.test(name)) return true;
  // T is also a temperature, which has another unit or else a less steady pace.
  if (unit) return IS_TIME_UNIT.test(unit);
  return rises(numbers) && stepsNear(numbers, usualStep(numbers)).count >= 0.8 * (numbers.length - 1);
}

/** Some oscilloscopes count the rows, and give the time in two columns of one number each. */
export function scopeSettings(columns: readonly Column[]): { column: Column; value: number }[] {
  const settings = [/^start( ?time)?( ?\(s\))?$/i, /^increment( ?\(s\))?$/i].flatMap((pattern) => {
    const column = columns.find(({ name, cells }) => pattern.test(name) && cells.findLastIndex(Boolean) < 1);
    const value = [...(column?.aliases ?? []), column?.cells[0]].map(numberIn).find(Number.isFinite);
    return column && value !== undefined ? [{ column, value }] : [];
  });
  return settings.length === 2 && settings[1].value !== 0 ? settings : [];
}

/** Later columns that are named as the axis is, with other values: each is the axis of the signals after it. */
export function laterAxes(columns: readonly Column[], lead?: Column): Column[] {
  if (!lead?.named || (lead.kind === 'number' && !looksLikeAxis(lead.numbers))) return [];
  const stem = ({ name }: Column) => withoutUnit(name).replace(/[ ._]?\d+$/, '');
  if (!isClockName(stem(lead)) && !isAxisName(lead.name) && !/^x$/i.test(stem(lead))) return [];
  return columns.filter(
    (column) =>
      column.index > lead.index + 1 &&
      stem(column) === stem(lead) &&
      unitIn(column.name) === unitIn(lead.name) &&
      columns[column.index + 1]?.kind === 'number' &&
      column.kind === lead.kind &&
      (column.kind !== 'number' || looksLikeAxis(column.numbers)) &&
      column.cells.some((cell, row) => cell !== '' && cell !== lead.cells[row]),
  );
}

export const isSeriesName = (name: string): boolean => SERIES.test(name);

/** Whether the same values keep coming in the same order, but for a few rows that are absent. */
export function goesRound(cells: readonly string[]): boolean {
  const successors = new Map<string, string>();
  let kept = 0;
  for (let row = 1; row < cells.length; row++) {
    if (!successors.has(cells[row - 1])) successors.set(cells[row - 1], cells[row]);
    if (cells[row] !== cells[row - 1] && cells[row] === successors.get(cells[row - 1])) kept++;
  }
  return kept >= 0.85 * (cells.length - 1);
}

/** The column, named by the word in front of it if that numbers series, as in `Port 0`. */
export function namedByWord(column: Column, columns: readonly Column[]): Column {
  const [name = '', ...others] = columns[column.index - 1]?.cells ?? [];
  const numbers =
    !column.named && column !== columns.at(-1) && isSeriesName(name) && others.every((word) => word === name);
  return numbers && mayNameSeries({ ...column, name }) ? { ...column, name } : column;
}

/** Whether the column may say which of several series a row belongs to. */
export function mayNameSeries(column: Column): boolean {
  const { name, kind, cells, numbers } = column;
  if (PERIOD.test(name) || /^([QH][1-4]|(mon|tue|wed|thu|fri|sat|sun)(\w*day)?)$/i.test(cells[0])) return false;
  const distinct = new Set(cells).size;
  if (kind === 'text') return 2 * distinct <= cells.length && monthOf(cells[0] ?? '') < 0;
  if (kind !== 'number' || 2 * distinct > cells.length) return false;
  if (isSeriesName(name) || (LEVEL.test(name) && goesRound(cells))) return true;
  return isWhole(column) && distinct <= 3 && cells.length > 5 && changesIn(numbers) === cells.length - 1;
}
