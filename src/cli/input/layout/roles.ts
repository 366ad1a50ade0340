// What a column is for, by its name and its first values: counting rows, telling the time, or naming a series.
import { looksLikeAxis, usualStep } from '../spacing.js';
import type { Column } from '../table.js';
import { monthOf, parseCompact } from '../text/dates.js';
import { isDateName, withoutUnit } from './vocabulary.js';

const COUNTER =
  /^(#|i|n|nr|no|num|number|id|idx|ind|index|pt|obs|seq|sequence|count|counter|rownames|unnamed: ?0|\.\.\.1|(row|rec|record|sample|point|data ?point|frame|scan|reading|packet|line|entry|s)s?[ ._]{0,2}(#|no|nr|num|number|id|idx|index|count|counter)?)\.?$/i;
const CLOCK =
  /^(t|ms|secs?|seconds?|millis|micros|milliseconds|minutes|hours|days|m?jd|utc)$|^t[ _/]+([mµun]?s|sec|min|h)$|(^|[\W_])(time|timestamp|elapsed|clock|epoch|unix|date|datetime|zeit|temps|tiempo)($|[\W_\d])/i;
const SERIES =
  /^(id|(sensor|device|node|station|site|subject|series|group|source|probe|channel|ch|run|trial|well|tag)[ _]?(id|no|#)?)$/i;
const PERIOD = /quarter|season|month|week|day|period|half|shift/i;

/** From the year down. Each has its names and its greatest value. */
const CALENDAR: readonly (readonly [names: RegExp, most: number])[] = [
  [/^#?(year|yr|yy|yyyy)$/i, 9999],
  [/^(month|mon?|mm)$/i, 12],
  [/^(day|dy|dd)$/i, 31],
  [/^(hour|hr|hh)$/i, 24],
  [/^(minute|min|mm|mn)$/i, 59],
  [/^(second|sec|ss)$/i, 60],
];
const OTHER_PARTS = /^(doy|day[ _]?of[ _]?(year|week)|week|weekday|quarter|sub ?(frame)?)$/i;

/** `TimeStamp` and `elapsedTime` are read as words. */
export const isClockName = (name: string): boolean => CLOCK.test(withoutUnit(name).replace(/([a-z])([A-Z])/g, '$1 $2'));

export const isDayOfYear = (column?: Column): boolean => column?.kind === 'number' && /^doy$/i.test(column.name);

const isWhole = ({ kind, numbers }: Column) => kind === 'number' && numbers.every(Number.isInteger);
const changes = (x: Float64Array) => x.filter((value, i) => i > 0 && value !== x[i - 1]).length;

/** Whether the column runs one way but for starting over, as the hand of a clock does. */
function cycles({ kind, numbers: x }: Column, most: number): boolean {
  const half = (Math.max(...x) - Math.min(...x)) / 2;
  const runs = (sign: number) =>
    x.every((value, i) => i === 0 || sign * (value - x[i - 1]) >= 0 || Math.abs(value - x[i - 1]) > half);
  return kind === 'number' && x.every((value) => value >= 0 && value <= most) && (runs(1) || runs(-1));
}

/** A year, a month and so on that have no names. Only a year that repeats needs the others. */
function unnamedCalendar(rest: readonly Column[]): Column[] {
  const { numbers: years } = rest[0];
  if (
    !isWhole(rest[0]) ||
    !years.every((year) => year >= 1600 && year < 2400) ||
    2 * changes(years) >= years.length - 1
  )
    return [];
  let stamps = years;
  for (let part = 1; part < Math.min(CALENDAR.length, rest.length - 1); part++) {
    const { named, numbers } = rest[part];
    if (named || !isWhole(rest[part]) || !cycles(rest[part], CALENDAR[part][1]) || (part < 3 && numbers.includes(0)))
      break;
    stamps = stamps.map((stamp, row) => 100 * stamp + numbers[row]);
    if (changes(stamps) === stamps.length - 1 && looksLikeAxis(stamps)) return rest.slice(0, part + 1);
  }
  return [];
}

/** The column, with those after it that complete its date. */
export function withCompanions(first: Column, columns: readonly Column[]): Column[] {
  const rest = columns.slice(first.index, first.index + CALENDAR.length + 1);
  if (first.kind === 'date' && rest[1]?.kind === 'time') return rest.slice(0, 2);
  if (CALENDAR[0][0].test(first.name) && isDayOfYear(rest[1])) return rest.slice(0, 2);
  if (!first.named) return [first, ...unnamedCalendar(rest).slice(1)];
  const isPart = ({ kind, cells }: Column) => kind === 'number' || monthOf(cells[0] ?? '') >= 0;
  const mismatch = CALENDAR.findIndex(([names], i) => !(rest[i] && isPart(rest[i]) && names.test(rest[i].name)));
  return rest.slice(0, mismatch < 0 ? CALENDAR.length : Math.max(1, mismatch));
}

export function isDated({ name, kind, cells }: Column): boolean {
  if (kind !== 'number') return kind === 'date' || kind === 'time';
  return isDateName(name) && parseCompact(cells[0] ?? '') !== undefined;
}

/** Whether the column only numbers the rows. Without a name it must not be a year. */
export function isCounter(column: Column): boolean {
  const { name, named, numbers } = column;
  if (!isWhole(column) || (named ? !COUNTER.test(name) : numbers[0] >= 1000 && numbers[0] < 2400)) return false;
  return numbers.every((value, row) => row === 0 || value > numbers[row - 1]) && (named || usualStep(numbers) === 1);
}

/** Whether the column tells the time, alone or with its companions. */
export function isClock(column: Column, columns: readonly Column[]): boolean {
  const { name, unit = /[([](\w+)[)\]]$/.exec(name)?.[1] ?? '', numbers, kind } = column;
  if (isDated(column) || withCompanions(column, columns).length > 1) return true;
  if (kind !== 'number' || !(isClockName(name) || /^(year|month|week|day|hour|minute)$/i.test(name))) return false;
  // T is also a temperature, which a unit shows.
  return looksLikeAxis(numbers) && (!/^T\b/.test(name) || /^([mµun]?s|sec|min|h|)$/.test(unit));
}

/** The columns beside the axis that are not measurements: counters, parts of a calendar, and other clocks. */
export function bookkeeping(columns: readonly Column[], axis: readonly Column[]): Column[] {
  const mostOf = (column?: Column) =>
    OTHER_PARTS.test(column?.name ?? '') ? 366 : CALENDAR.findLast(([names]) => names.test(column?.name ?? ''))?.[1];
  // Alone, mm is rain, hr a heart rate and min a minimum.
  const isPlain = (column?: Column) => mostOf(column) !== undefined && !/^(mm|mn|mo|min|hr)$/i.test(column?.name ?? '');
  const isPart = (column: Column) => {
    const sure = isPlain(column) || [-1, 1].some((side) => isPlain(columns[column.index + side]));
    return sure && isWhole(column) && mostOf(column) !== undefined && cycles(column, mostOf(column) ?? 0);
  };
  const calendar = columns.flatMap((column) =>
    column.named ? [] : unnamedCalendar(columns.slice(column.index, column.index + 7)),
  );
  const isDecimalYear = ({ named, numbers }: Column) =>
    !named && calendar.length > 0 && numbers.every((value, row) => Math.floor(value) === calendar[0].numbers[row]);
  return columns.filter((column) => {
    if (column.kind !== 'number' || axis.includes(column)) return false;
    if (calendar.includes(column) || isDecimalYear(column) || isPart(column)) return true;
    if (isCounter(column) && (column.named || column.index < (axis[0]?.index ?? 0))) {
      return !/^(n|count)$/i.test(column.name) || usualStep(column.numbers) === 1;
    }
    return axis.length > 0 && column.name !== 'T' && isClock(column, columns);
  });
}

/** Whether the column may say which of several series a row belongs to. */
export function mayNameSeries(column: Column): boolean {
  const { name, named, kind, cells } = column;
  if (PERIOD.test(name) || /^[QH][1-4]$/.test(cells[0]) || monthOf(cells[0] ?? '') >= 0) return false;
  const distinct = new Set(cells).size;
  if (kind === 'text' || (isWhole(column) && SERIES.test(name))) return 2 * distinct <= cells.length;
  return !named && isWhole(column) && distinct <= 3 && changes(column.numbers) === cells.length - 1 && cells.length > 5;
}
