// Dates and times of day. Nothing here depends on the machine's locale or time zone.

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const [HOUR, DAY] = [3600, 86_400];

/** A day since 1970 and its seconds, kept apart so that fractions lose no digits. `zone` is in seconds ahead of UTC. */
export type Moment = { day: number; second: number; zone: number };

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
// biome-ignore format: a table
const ZONE_HOURS: Readonly<Record<string, number>> = {
  Z: 0, UTC: 0, GMT: 0, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9, AEST: 10, AEDT: 11,
  EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7,
};

const CLOCK =
  /^(\d{1,4}):(\d\d(?:[.,]\d+(?!:))?)(?::(\d\d(?:[.,]\d+|:\d{3})?))? ?([ap]m)? ?([a-z]{1,4})? ?(?:([+-])(\d\d?):?(\d\d)?)?$/i;
export const MINUTES_AND_SECONDS = /^\d{1,4}:[0-5]\d[.,]\d+$/;
const DATE_THEN_CLOCK = /^(.{6,30}?)(?:(?:T|,? +|_)(\d\d?:\d\d.*)|T(\d\d)(?:([.,]\d+)|(\d\d)(\d\d)?)?((?!\d).*))$/;
const WALL_CLOCK = /(?<=^\d{8}T?)\d{4}(?:\d\d)?(?:[.,]\d+)?|(?<![-+\d])\d+(?::\d\d){1,2}(?:[.,:]\d+)?(?: ?[ap]m)?/i;
const UNORDERED = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const COMPACT = /^(\d{4})(\d\d)(?:(\d\d)(?:(\d\d)(\d\d)?(\d\d)?)?)?(?:\.0+)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +/i;
/** How Excel writes a month, but also how some write a day without its year. */
export const SHORT_MONTH = /^(?<month>[a-z]{3})-(?<year>\d\d)$/i;
const DATE_FORMS = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?|[a-z]{3})\2(?<day>\d\d?)$/i,
  /^(?<year>\d{4})(?:[-/M]|[- ](?=[a-z]))(?<month>\d\d?|[a-z]{3,9})$/i,
  /^(?<year>\d{4})[- ]?Q(?<quarter>[1-4])$/i,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<month>\d\d?)[-/](?<year>\d{4})$/,
  /^(?<day>\d\d?)[- ]?(?<month>[a-z]{3,9})\.?[- ]?(?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3,9})\.?[- ](?:(?<day>\d\d?),?[- ])?(?<year>\d{4})$/i,
  SHORT_MONTH,
];

const decimal = (text: string) => Number(text) || Number(text.replace(/[,:]/, '.'));

/** A time on a given day. Hours may pass 24, as in an elapsed time. An offset counts in place of a zone's name. */
function momentOn(day: number | undefined, clock: string): Moment | undefined {
  const [, hours, minutes, seconds = '0', half, name = 'Z', sign, ahead, aheadMinutes = 0] = CLOCK.exec(clock) ?? [];
  if (day === undefined || !hours || (half && Number(hours) > 12)) return undefined;
  const [minute, second] = [decimal(minutes), decimal(seconds)];
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = sign && (sign === '-' ? -60 : 60) * (60 * Number(ahead) + Number(aheadMinutes));
  const zone = typeof offset === 'number' ? offset : HOUR * ZONE_HOURS[name.toUpperCase()];
  if (minute >= 60 || second >= 61 || Number.isNaN(zone)) return undefined;
  return { day, second: 60 * (60 * hour + minute) - zone + second, zone };
}

/** Seconds since midnight in UTC. With no date before it, `10:00.5` is minutes and seconds. */
export const parseClock = (cell: string): number | undefined =>
  MINUTES_AND_SECONDS.test(cell)
    ? 60 * Number.parseInt(cell, 10) + decimal(cell.split(':')[1])
    : momentOn(0, cell)?.second;

/** The stamp moved within its day, in its own form and zone, and with the digits to place it within a `step`. */
export function movedStamp(stamp: string, seconds: number, step: number): string | undefined {
  const [clock] = WALL_CLOCK.exec(stamp) ?? [];
  if (!clock) return undefined;
  const [basic, short] = [!clock.includes(':'), MINUTES_AND_SECONDS.test(stamp)];
  const [, mark = '.', fraction = ''] = /([.,]|(?<=:\d\d:\d\d):)(\d+)/.exec(clock) ?? [];
  const extended = basic ? clock.replace(/^(\d\d)(\d\d)(?=(\d)?)/, (_, h, m, s) => `${h}:${m}${s ? ':' : ''}`) : clock;
  const digits = Math.min(9, Math.max(fraction.length, step < 60 ? 3 : 0));
  const ticks = digits > 0 || step < HOUR || /:.*:/.test(extended) ? 10 ** digits : 1 / 60;
  const from = (short ? parseClock(clock) : momentOn(0, extended)?.second) ?? Number.NaN;
  const [to, cycle] = [Math.round((from + seconds) * ticks) / ticks, short ? HOUR : DAY];
  if (!(to >= 0 && (to < cycle || from >= cycle))) return undefined;
  const [half = ''] = / ?[ap]m$/i.exec(clock) ?? [];
  const [hour, minute] = [Math.floor(to / HOUR), Math.floor(to / 60)];
  const parts = short ? [minute] : [half ? hour % 12 || 12 : hour, minute % 60];
  const texts = parts.map((part, i) => String(part).padStart(i || !(half || /^\d:/.test(clock)) ? 2 : 1, '0'));
  if (ticks >= 1) texts.push((100 + (to % 60)).toFixed(digits).slice(1).replace('.', mark));
  const noon = half.replace(/[ap]/i, (letter) => (letter < 'a' ? 'AP' : 'ap')[Number(hour >= 12)]);
  return stamp.replace(WALL_CLOCK, texts.join(basic ? '' : ':') + noon);
}

/** The month from 0 for its English name, which may be cut short; else −1. */
export const monthOf = (text: string): number =>
  text.length < 3 ? -1 : MONTHS.findIndex((name) => name.startsWith(text.toLowerCase()));

function dayOf(year: string, month: string, day = '1'): number | undefined {
  const fullYear = Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const index = /^\d/.test(month) ? Number(month) - 1 : monthOf(month);
  const date = new Date(0);
  date.setUTCFullYear(fullYear, index, Number(day));
  return date.getUTCMonth() === index && date.getUTCDate() === Number(day) ? date.getTime() / (1000 * DAY) : undefined;
}

function parseDay(text: string, order: DateOrder): number | undefined {
  const unordered = UNORDERED.exec(text);
  if (unordered?.[0] === text) {
    const [, first, , second, third] = unordered;
    if (order === 'ymd') return dayOf(first, second, third);
    return order === 'dmy' ? dayOf(third, second, first) : dayOf(third, first, second);
  }
  if (/^\d{4}-\d{3}$/.test(text)) {
    const [year, ordinal] = text.split('-');
    const [first = 0, last = 0] = [dayOf(year, '1'), dayOf(year, '12', '31')];
    const day = first + Number(ordinal) - 1;
    return day >= first && day <= last ? day : undefined;
  }
  for (const form of DATE_FORMS) {
    const { year, month, day, quarter } = form.exec(text)?.groups ?? {};
    if (year) return dayOf(year, month ?? String(3 * Number(quarter) - 2), day);
  }
  return undefined;
}

/** A parser of dates with an optional time. It remembers the last day, which most timestamps repeat. */
export function dateParser(order: DateOrder): (cell: string) => Moment | undefined {
  let lastText: string | undefined;
  let day: number | undefined;
  return (cell) => {
    const [, text = cell, clock, hours, part = '0', whole, seconds, rest] = DATE_THEN_CLOCK.exec(cell) ?? [];
    if (text !== lastText) [lastText, day] = [text, parseDay(text.replace(WEEKDAY, ''), order)];
    if (!hours) return clock || day === undefined ? momentOn(day, clock ?? '') : { day, second: 0, zone: 0 };
    const minutes = whole ?? (60 * decimal(part)).toFixed(9).padStart(12, '0');
    return momentOn(day, `${hours}:${minutes}${seconds ? `:${seconds}` : ''}${rest}`);
  };
}

/** `YYYYMM` or `YYYYMMDD`, then perhaps hours, minutes and seconds, in a plausible year. */
export function parseCompact(cell: string): Moment | undefined {
  const [, year, month, dayOfMonth, hours = '00', minutes = '00', seconds = '00'] = COMPACT.exec(cell) ?? [];
  if (!(Number(year) >= 1600 && Number(year) < 2400) || Number(hours) > 24) return undefined;
  return momentOn(dayOf(year, month, dayOfMonth), `${hours}:${minutes}:${seconds}`);
}

/** The orders in which a date like this one is written. Where the order does not matter, that is any one. */
export function possibleOrders(cell: string): readonly DateOrder[] {
  const match = UNORDERED.exec(cell);
  if (!match || match[2] === '.') return ['dmy'];
  return match[4].length === 4 ? ['dmy', 'mdy'] : DATE_ORDERS;
}

/** A test of whether a cell is a date in any order. */
export function dateTest(): (cell: string) => boolean {
  const parsers = DATE_ORDERS.map(dateParser);
  return (cell) => parsers.some((parse) => parse(cell));
}
