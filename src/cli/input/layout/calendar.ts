// Dates and times that are spread over several columns.
import type { Column, Kind } from '../columns.js';
import { looksLikeAxis } from '../spacing.js';
import { DATE_ORDERS, dateParser, MINUTES_AND_SECONDS, monthOf, parseCompact } from '../text/dates.js';
import { isDateName } from './vocabulary.js';

/** From the year down, each with its names and its greatest value. */
const PARTS: readonly (readonly [names: RegExp, most: number])[] = [
  [/^#?(year|yr|yy|yyyy|jahr|ann[ée]e|a[ñn]o)$/i, 9999],
  [/^(month|mon?|mm|monat|mois|m[eê]s)$/i, 12],
  [/^(day|dy|dd|tag|jour|d[ií]a)$/i, 31],
  [/^(hour|hr|hh|stunde|heure|hora)$/i, 24],
  [/^(minute|min|mm|mn)$/i, 59],
  [/^(second|sec|ss)$/i, 60],
];
const [YEAR, HOUR] = [0, 3];
const DAY_OF_YEAR = /^(doy|day[ _]?of[ _]?year)$/i;
const OTHER_PARTS = /^(day[ _]?of[ _]?week|week|weekday|quarter|sub ?(frame)?)$/i;

/** What is left of a time beside its larger part. */
const REMAINDERS = /^(hhmm(ss)?|([mnu]|milli|micro|nano)secs?)$/i;

export const isWhole = ({ kind, numbers }: Column): boolean => kind === 'number' && numbers.every(Number.isInteger);
export const changesIn = (x: Float64Array): number => x.filter((value, i) => i > 0 && value !== x[i - 1]).length;

/** Whether the column runs one way but for starting over, as the hand of a clock does. */
function cycles(column: Column, most: number): boolean {
  const x = column.numbers;
  if (!isWhole(column) || !x.every((value) => value >= 0 && value <= most)) return false;
  const half = (Math.max(...x) - Math.min(...x)) / 2;
  const steps = x.subarray(1).map((value, i) => value - x[i]);
  return [1, -1].some((sign) => steps.every((step) => sign * step >= 0 || Math.abs(step) > half));
}

/** A year, a month and so on that have no names, from the column `first` on. Only a year that repeats needs the others. */
function unnamedCalendar(first: Column, columns: readonly Column[]): Column[] {
  let stamps = first.numbers;
  const isYear = !first.named && isWhole(first) && stamps.every((year) => year >= 1600 && year < 2400);
  if (!isYear || 2 * changesIn(stamps) >= stamps.length - 1) return [];
  const rest = columns.slice(first.index, Math.min(first.index + PARTS.length, columns.length - 1));
  for (let part = 1; part < rest.length; part++) {
    const { named, numbers } = rest[part];
    if (named || !cycles(rest[part], PARTS[part][1]) || (part < HOUR && numbers.includes(0))) break;
    stamps = stamps.map((stamp, row) => 100 * stamp + numbers[row]);
    if (changesIn(stamps) === stamps.length - 1 && looksLikeAxis(stamps)) return rest.slice(0, part + 1);
  }
  return [];
}

const isDay = ({ kind, name, cells: [cell = ''] }: Column) =>
  kind === 'date' ? !cell.includes(':') : isDateName(name) && /^\d{8}$/.test(cell) && parseCompact(cell) !== undefined;

/** Whether a day is absent in any order of day and month, which the times of day alone would not show. */
function skipsDays({ cells }: Column): boolean {
  return DATE_ORDERS.map(dateParser).every((parse) => {
    const days = [...new Set(cells)].map((cell) => parse(cell)?.day ?? Number.NaN);
    return days.some((day, i) => i > 0 && Math.abs(day - days[i - 1]) !== 1);
  });
}

/** The column and its neighbours, largest part first, if together they give a date or a time of day. */
export function withCompanions(column: Column, columns: readonly Column[]): Column[] {
  const next = columns[column.index + 1];
  if (column.kind === 'date' && next?.kind === 'time') return [column, next];
  if (column.kind === 'time' && next?.kind === 'date' && skipsDays(next)) return [next, column];
  if (isDay(column) && PARTS[HOUR][0].test(next?.name ?? '')) {
    const clock = withCompanions(next, columns);
    if (clock[0] === next && cycles(next, 24) && changesIn(next.numbers) > new Set(column.cells).size)
      return [column, ...clock];
  }
  if (PARTS[YEAR][0].test(column.name) && next?.kind === 'number' && DAY_OF_YEAR.test(next.name)) return [column, next];
  if (!column.named) return [column, ...unnamedCalendar(column, columns).slice(1)];
  const isPart = (each?: Column) =>
    PARTS.some(([names]) => names.test(each?.name ?? '')) &&
    (each?.kind === 'number' || monthOf(each?.cells[0] ?? '') >= 0);
  let [from, to] = [column.index, column.index];
  while (isPart(columns[to]) && to - column.index < PARTS.length) to++;
  while (isPart(columns[from - 1]) && to - from < PARTS.length) from--;
  const groups = [YEAR, HOUR].map((largest) => {
    const group: Column[] = [];
    for (const [names, most] of PARTS.slice(largest)) {
      const inRange = ({ numbers }: Column) => !numbers.some((value) => value >= most + 1);
      const part = columns
        .slice(from, to)
        .find((each) => names.test(each.name) && inRange(each) && !group.includes(each));
      if (!part) break;
      group.push(part);
    }
    return group;
  });
  // A heart rate may stand beside a minimum, so hours and minutes must behave as such.
  const ticks = (group: Column[]) =>
    group !== groups[1] ||
    (cycles(group[0], 24) &&
      cycles(group[1], 59) &&
      2 * changesIn(group[0].numbers) < Math.max(...group.map(({ numbers }) => changesIn(numbers))));
  return groups.find((group) => group.length > 1 && group.includes(column) && ticks(group)) ?? [column];
}

export const stampKind = ([first]: readonly Column[]): Kind => (PARTS[HOUR][0].test(first.name) ? 'time' : 'date');

/** A part without what a program that knows only floats adds to it, as in `3.000e+00`. */
function partOf(cell: string, digits: number): string {
  if (!/\D/.test(cell)) return cell.padStart(digits, '0');
  const number = Number(cell.replace(',', '.'));
  return Number.isNaN(number) ? cell : String(number).replace(/^\d+/, (whole) => whole.padStart(digits, '0'));
}

/** The cells that such columns have in a row as one text, in the form of ISO 8601. */
export function stampOf<Row>(group: readonly Column[], cellIn: (row: Row, index: number) => string) {
  const [first, second] = group.map((column) => (row: Row) => cellIn(row, column.index));
  if (!second) return first;
  if (group[1].kind === 'time')
    return (row: Row) => `${first(row)} ${MINUTES_AND_SECONDS.test(second(row)) ? '00:' : ''}${second(row)}`;
  if (DAY_OF_YEAR.test(group[1].name)) return (row: Row) => `${partOf(first(row), 4)}-${partOf(second(row), 3)}`;
  const dateParts = isDay(group[0]) ? 1 : stampKind(group) === 'time' ? 0 : HOUR;
  return (row: Row) => {
    let stamp = dateParts === 1 ? first(row) : partOf(first(row), 2);
    for (let i = 1; i < group.length; i++)
      stamp += (i < dateParts ? '-' : i === dateParts ? ' ' : ':') + partOf(cellIn(row, group[i].index), 2);
    return group.length === dateParts + 1 ? `${stamp}:00` : stamp;
  };
}

/** The columns that hold a part of a date or a time, or a year with decimals beside one without. */
export function calendarParts(columns: readonly Column[]): Column[] {
  const mostOf = (name = '') =>
    DAY_OF_YEAR.test(name) || OTHER_PARTS.test(name) ? 366 : PARTS.findLast(([names]) => names.test(name))?.[1];
  // Unless it follows the next larger part, mm is rain, hr a heart rate and min a minimum.
  const isPlain = ({ name, index }: Column) =>
    !/^(mm|mn|mo|min|hr)$/i.test(name) ||
    PARTS.some(
      ([names], i) =>
        names.test(name) &&
        PARTS[i - 1]?.[0].test(columns[index - 1]?.name ?? '') &&
        cycles(columns[index - 1], PARTS[i - 1][1]),
    );
  const unnamed = columns.flatMap((column) => unnamedCalendar(column, columns));
  return columns.filter((column) => {
    const { name, named, numbers } = column;
    if (REMAINDERS.test(name)) return cycles(column, 1e9);
    if (named) return isPlain(column) && cycles(column, mostOf(name) ?? -1);
    return unnamed.includes(column) || numbers.every((value, row) => Math.floor(value) === unnamed[0]?.numbers[row]);
  });
}
