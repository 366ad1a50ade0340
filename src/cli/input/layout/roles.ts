// What a column is for, by its name and its first values: counting rows, telling the time, or naming a series.
import type { Column } from '../columns.js';
import { looksLikeAxis, stepsNear, usualStep } from '../spacing.js';
import { monthOf, parseCompact } from '../text/dates.js';
import { numberIn } from '../text/numbers.js';
import { calendarParts, changesIn, isWhole, withCompanions } from './calendar.js';
import { isDateName, unitIn, withoutUnit } from './vocabulary.js';

const NUMBERING = '#|no|nr|num|number|id|idx|index|count|counter';
const COUNTED = 'row|rec|record|sample|pt|(data[ _]?)?point|frame|scan|reading|packet|line|entry|obs|seq|sequence';
const COUNTER = new RegExp(
  `^(${NUMBERING}|n|ind|rownames|unnamed: ?0|(${COUNTED})s?[ ._]{0,2}(${NUMBERING})?|.*[ ._](#|no|nr|idx|index))\\.?$`,
  'i',
);
const TIME_UNIT = '[mµun]?s|sec|min|h';
const CLOCK = new RegExp(
  `^(t|ms|secs?|seconds?|millis|micros|milliseconds|minutes|hours|days|m?jd|utc|t[ _/]+(${TIME_UNIT}))$|` +
    '(^|[\\W_])(time|timestamp|elapsed|clock|epoch|unix|date|datetime|zeit\\w*|temps|tiempo)($|[\\W_\\d])',
  'i',
);
const SERIES =
  /^(id|(sensor|device|node|station|site|subject|series|group|source|probe|channel|ch|run|trial)[ _]?(id|no|#)?)$/i;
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
  const settings = [/^start$/i, /^increment$/i].flatMap((pattern) => {
    const column = columns.find(({ name, cells }) => pattern.test(name) && cells.findLastIndex(Boolean) < 1);
    const value = [...(column?.aliases ?? []), column?.cells[0]].map(numberIn).find(Number.isFinite);
    return column && value !== undefined ? [{ column, value }] : [];
  });
  return settings.length === 2 && settings[1].value !== 0 ? settings : [];
}

/** The columns beside the axis that are not measurements: counters, parts of a calendar, and other clocks. */
export function bookkeeping(columns: readonly Column[], axis: readonly Column[]): Column[] {
  const known = new Set([...calendarParts(columns), ...scopeSettings(columns).map(({ column }) => column)]);
  const [lead] = axis;
  return columns.filter((column) => {
    const { index, kind, name, named, numbers } = column;
    if (axis.includes(column) || !(kind === 'number' || known.has(column))) return false;
    if (known.has(column) || (isCounter(column) && (named || index < lead?.index))) return true;
    const repeatsAxis =
      named &&
      column.aliases[0] === lead?.aliases[0] &&
      column.aliases.length > 0 &&
      numbers.every((value, row) => value === lead.numbers[row]);
    return repeatsAxis || (lead !== undefined && name !== 'T' && isClock(column, columns));
  });
}

/** Whether the column may say which of several series a row belongs to. */
export function mayNameSeries(column: Column): boolean {
  const { name, kind, cells, numbers } = column;
  if (PERIOD.test(name) || /^([QH][1-4]|(mon|tue|wed|thu|fri|sat|sun)(\w*day)?)$/i.test(cells[0])) return false;
  const distinct = new Set(cells).size;
  if (kind === 'text') return 2 * distinct <= cells.length && monthOf(cells[0] ?? '') < 0;
  if (!isWhole(column)) return false;
  if (SERIES.test(name)) return 2 * distinct <= cells.length;
  return distinct <= 3 && cells.length > 5 && changesIn(numbers) === cells.length - 1;
}
