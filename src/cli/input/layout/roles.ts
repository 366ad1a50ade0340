// What a column is for, by its name and its first values: counting rows, telling the time, or naming a series.
import type { Column } from '../columns.js';
import { looksLikeAxis, stepsNear, usualStep } from '../spacing.js';
import { monthOf, parseCompact } from '../text/dates.js';
import { numberIn } from '../text/numbers.js';
import { calendarParts, changesIn, isWhole, withCompanions } from './calendar.js';
import { isAxisName, isColumnName, isDateName, unitIn, withoutUnit } from './vocabulary.js';

const NUMBERING = '#|no|nr|num|number|id|idx|index|count|counter';
const COUNTED = 'row|rec|record|sample|pt|(data[ _]?)?point|frame|scan|reading|packet|line|entry|obs|seq|sequence';
const COUNTER = new RegExp(
  `^(${NUMBERING}|n|ind|rownames|unnamed: ?0|(${COUNTED})s?[ ._]{0,2}(${NUMBERING})?|.*[ ._](#|no|nr|idx|index))\\.?$`,
  'i',
);
const TIME_UNIT = '[mµun]?s|sec|min|h';
const CLOCK = new RegExp(
  `^(t|ms|secs?|seconds?|millis|micros|milliseconds|minutes|hours|days|m?jd|utc|t[ _/]+(${TIME_UNIT}))$|` +
    '(^|[\\W_])((up|run|sys|wall)?time|timestamp|elapsed|clock|epoch|unix|date|datetime|zeit\\w*|temps|tiempo)($|[\\W_\\d])',
  'i',
);
const SERIES =
  /^(id|(sensor|device|node|station|site|subject|series|group|source|probe|channel|ch|run|trial)[ _]?(id|no|#)?)$/i;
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
    (Number(numbers.at(-1)) - numbers[0] <= 1.2 * (numbers.length - 1) || new RegExp(`^(${COUNTED})`, 'i').test(name))
  );
}

/** Whether a named column counts the rows by its values: from 0 or 1, or round and round as a packet's number does. */
export function countsRows({ name, named, numbers }: Column): boolean {
  if (!named || isColumnName(name) || isAxisName(name) || unitIn(name) || numbers.length < 4) return false;
  const wraps = /count|packet|seq|frame|sample/i.test(name);
  const follows = (value: number, row: number) =>
    (row === 0 ? wraps : value === numbers[row - 1] + 1) ||
    ((value === 0 || value === 1) && (row === 0 || (wraps && numbers[row - 1] >= 15)));
  return numbers.every(follows);
}

/** Whether the column tells the time, alone or with its companions. */
export function isClock(column: Column, columns: readonly Column[]): boolean {
  const { name, unit = unitIn(name), numbers } = column;
  if (isDated(column) || withCompanions(column, columns).length > 1) return true;
  const counted = /^(month|week|day|hour|minute)$/i.test(name) && rises(numbers);
  if (column.kind !== 'number' || !(isClockName(name) || /^year$/i.test(name) || counted)) return false;
  if (!looksLikeAxis(numbers)) return false;
  if (!/^T\b/.test(name)) return true;
  // T is also a temperature, which has another unit or else a less steady pace.
  if (unit) return new RegExp(`^(${TIME_UNIT})$`).test(unit);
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
export function laterAxes(columns: readonly Column[], [lead]: readonly Column[]): Column[] {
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

/** The columns beside the axis that are not measurements: counters, parts of a calendar, and other clocks. */
export function bookkeeping(columns: readonly Column[], axis: readonly Column[]): Column[] {
  const known = new Set([
    ...calendarParts(columns),
    ...scopeSettings(columns).map(({ column }) => column),
    ...laterAxes(columns, axis),
  ]);
  const [lead] = axis;
  return columns.filter((column) => {
    const { index, kind, name, named, numbers } = column;
    if (axis.includes(column) || !(kind === 'number' || known.has(column))) return false;
    if (known.has(column) || (isCounter(column) && (named || index < lead?.index))) return true;
    if (index < lead?.index && countsRows(column) && isClock(lead, columns)) return true;
    const repeatsAxis =
      named &&
      column.aliases[0] === lead?.aliases[0] &&
      column.aliases.length > 0 &&
      numbers.every((value, row) => value === lead.numbers[row]);
    return repeatsAxis || (lead !== undefined && name !== 'T' && isClock(column, columns));
  });
}

export const isSeriesName = (name: string): boolean => SERIES.test(name);

/** Whether the same values keep coming in the same order, but for a few rows that are absent. */
function goesRound(cells: readonly string[]): boolean {
  const successors = new Map<string, string>();
  let kept = 0;
  for (let row = 1; row < cells.length; row++) {
    if (!successors.has(cells[row - 1])) successors.set(cells[row - 1], cells[row]);
    if (cells[row] !== cells[row - 1] && cells[row] === successors.get(cells[row - 1])) kept++;
  }
  return kept >= 0.85 * (cells.length - 1);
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
