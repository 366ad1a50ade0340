// From the cells of an axis to positions along it: numbers as they are, dates in days, times in seconds.
import { badData } from '../failure.js';
import { quoted, rounded, withUnit } from '../words.js';
import type { Kind } from './columns.js';
import { isDateName, unitIn } from './layout/vocabulary.js';
import type { Axis, Places, ReadOptions } from './recording.js';
import { longestStretch, type Spacing, spacingOf, stepRange, stepsNear, unevenSpacing, usualStep } from './spacing.js';
import {
  DAY,
  dateParser,
  HOUR,
  type Moment,
  movedStamp,
  parseClock,
  parseCompact,
  possibleOrders,
  SHORT_MONTH,
} from './text/dates.js';

export interface AxisCells extends Places {
  name: string;
  unit?: string;
  kind: Kind;
  length: number;
  label(row: number): string;
  /** The values of an axis of numbers. */
  numbers?: Float64Array;
}

export interface Reading {
  x: Float64Array;
  spacing: Spacing;
  unit?: string;
  calendar?: { origin: number; unit: number };
  remark?: string;
}

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** Dates counted from the first, in days if they are about a day apart or more; or the first row that is no date. */
function readDates({ length, label }: AxisCells, parse: (cell: string) => Moment | undefined): Reading | number {
  const x = new Float64Array(length);
  let first: Moment | undefined;
  let [timed, wholeDays] = [false, true];
  for (let row = 0; row < length; row++) {
    const moment = parse(label(row));
    if (!moment) return row;
    first ??= moment;
    x[row] = (moment.day - first.day) * DAY + (moment.second - first.second);
    timed ||= moment.second !== 0;
    // A calendar day ends at the same time on the wall, also where summer time makes it an hour shorter.
    wholeDays &&= Math.abs(moment.second + moment.zone - first.second - first.zone) < 60;
  }
  const inDays = !timed || Math.abs(usualStep(x)) >= DAY - HOUR;
  if (inDays) for (let row = 0; row < length; row++) x[row] = wholeDays ? Math.round(x[row] / DAY) : x[row] / DAY;
  const calendar = { origin: first ? 1000 * (first.day * DAY + first.second) : 0, unit: inDays ? 1000 * DAY : 1000 };
  const spacing = spacingOf(x, inDays);
  // Readings taken at different hours are not at their mean step.
  const strays = (day: number, row: number) => Math.abs(day - row * spacing.step) > 60 / DAY;
  const wanders = inDays && !wholeDays && !spacing.fault && x.some(strays);
  return { x, spacing: wanders ? unevenSpacing(x) : spacing, unit: inDays ? 'day' : 's', calendar };
}

const noDate = ({ place, label, remedy }: AxisCells, row: number) =>
  badData(`${place(row)}: ${quoted(label(row))} is not a date like the others. Correct it${remedy?.(row) ?? ''}`);

/** Dates in the one order of day and month that makes sense of them all. */
function readOrderedDates(cells: AxisCells, options: ReadOptions): Reading | undefined {
  const possible = possibleOrders(cells.label(0));
  const orders = options.dates ? [options.dates] : possible;
  const readings = orders.map((order) => readDates(cells, dateParser(order)));
  const valid = readings.filter((reading) => typeof reading !== 'number');
  if (valid.length === 0) throw noDate(cells, Math.max(...(readings as number[])));
  // Jan-01, Jan-02 are more likely days than years.
  if (SHORT_MONTH.test(cells.label(0)) && Math.abs(valid[0].spacing.step) > 300) return undefined;
  const even = valid.filter(({ spacing }) => !spacing.fault);
  const ordered = valid.filter(({ spacing }) => spacing.x);
  const [chosen, ...others] = [even, ordered].find((each) => each.length > 0) ?? valid;
  const rival = others.find(({ x }) => x.some((value, row) => value !== chosen.x[row]));
  const orderOf = (reading: Reading) => orders[readings.indexOf(reading)];
  if (!rival) return { ...chosen, remark: possible.length > 1 ? ORDER_NAMES[orderOf(chosen)] : undefined };
  if (options.step !== undefined) return undefined;
  const row = chosen.x.findIndex((value, i) => value !== rival.x[i]);
  const [a, b] = [orderOf(chosen), orderOf(rival)];
  const doubt = `${quoted(cells.label(row))} may be ${ORDER_NAMES[a]} or ${ORDER_NAMES[b]}`;
  throw badData(`${cells.place(row)}: ${doubt}. Pass --dates ${a} or --dates ${b}`);
}

/** Times of day in seconds, counted on through midnight. */
function readTimes({ length, label }: AxisCells): Reading {
  const x = new Float64Array(length);
  for (let row = 0; row < length; row++) x[row] = parseClock(label(row)) ?? Number.NaN;
  const short = /^\d+:\d\d[.,]/.test(label(0));
  const cycle = short ? HOUR : DAY;
  let turns = 0;
  for (let row = 1, previous = x[0]; row < length; row++) {
    // An elapsed time runs on past the end of the cycle, and so never turns.
    const change = Math.max(x[row], previous) < cycle ? x[row] - previous : 0;
    if (change <= -cycle / 2) turns++;
    if (change > cycle / 2) turns--;
    previous = x[row];
    x[row] += turns * cycle;
  }
  const passing = turns && `passing ${short ? 'the hour' : 'midnight'}`;
  const remarks = [/^\d+:\d\d$/.test(label(0)) && 'hours:minutes', passing];
  return { x, spacing: spacingOf(x), unit: 's', remark: remarks.filter(Boolean).join(', ') };
}

/** Numbers, unless they are dates without punctuation. */
function readNumbers(cells: AxisCells, x: Float64Array): Reading {
  const gap = x.findIndex(Number.isNaN);
  if (gap >= 0) {
    throw badData(`${cells.place(gap)}: the axis ${cells.name} has no value. Fill it in${cells.remedy?.(gap) ?? ''}`);
  }
  const plain = { x, spacing: spacingOf(x), unit: cells.unit ?? unitIn(cells.name) };
  const first = cells.label(0).replace(/\.0+$/, '');
  if (!parseCompact(first)) return plain;
  const named = isDateName(cells.name);
  const dates = readDates(cells, parseCompact);
  if (typeof dates === 'number') {
    if (named && plain.spacing.fault && dates > 0) throw noDate(cells, dates);
    return plain;
  }
  // A counter or a Unix time can pass for YYYYMM or YYYYMMDDHH over a few rows, but then it is even as it stands.
  if (!named && first.length !== 8 && !plain.spacing.fault) return plain;
  return { ...dates, remark: 'YYYYMMDDhhmmss'.slice(0, first.length) };
}

/** The longest ordered stretch, without a row at either end that stands apart from an otherwise even axis. */
function soundRows({ x, spacing: { step } }: Reading): [first: number, last: number] {
  const [first, last] = longestStretch(x.length, (row) => (x[row] - x[row - 1]) * step < 0);
  const jumps = (row: number) => Number(Math.abs(x[row] - x[row - 1]) > 3.5 * Math.abs(step));
  const [from, to] = [first + jumps(first + 1), last - jumps(last)];
  const trimmed = to - from < last - first && to - from > 3 && !spacingOf(x.subarray(from, to + 1)).fault;
  return trimmed ? [from, to] : [first, last];
}

function describeFault({ name, label, place, excerpt, remedy }: AxisCells, reading: Reading): string | undefined {
  const { x, spacing, unit } = reading;
  if (!spacing.fault) return undefined;
  const { row, kind } = spacing.fault;
  const move = `from ${label(row - 1)} to ${label(row)}`;
  const [first, last] = soundRows(reading);
  const flags = last - first > 1 && last - first < x.length - 1 && excerpt?.(first, last);
  const way = flags ? `. To read only the rows from ${label(first)} to ${label(last)}, pass ${flags}` : '';
  if (kind === 'turn') {
    const resumes =
      (x[row + 1] - x[row - 1]) * spacing.step > 0 && Math.abs(x[row] - x[row - 1]) > 1.5 * Math.abs(spacing.step);
    const mend = resumes ? `. Correct it${remedy?.(row) ?? ''}` : way;
    return `${place(row)}: the axis ${name} ${spacing.step ? 'turns back' : 'stays'} ${move}${mend}`;
  }
  if (kind === 'jump' && 4 * stepsNear(x, spacing.step).count >= x.length - 1)
    return `${place(row)} goes ${move}, where the usual step is ${withUnit(spacing.step, unit)}${way}`;
  const [least, most] = stepRange(spacing.x ?? x);
  return `its steps range from ${rounded(least, 3)} to ${withUnit(Number(most.toPrecision(3)), unit)}`;
}

// An even axis lets go of its values, which for a long table are as large as a signal.
const linear = (start: number, step: number) => (row: number) => start + row * step;
const tabulated = (x: Float64Array) => (row: number) => x[row];

/** The position of each row, unless the cells are plain text. */
export function readPositions(cells: AxisCells, options: ReadOptions): Reading | undefined {
  if (cells.numbers) return readNumbers(cells, cells.numbers);
  if (cells.kind === 'date') return readOrderedDates(cells, options);
  return cells.kind === 'time' ? readTimes(cells) : undefined;
}

/** Writes a position as its nearest row, whose clock, if it has one, is moved the rest of the way. */
function stamper(label: Axis['label'], length: number, stated: (row: number) => number, step: number, unit: number) {
  return (position: number) => {
    let [low, high] = [0, length - 1];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((position - stated(middle)) * step < 0) high = middle;
      else low = middle;
    }
    const away = (row: number) => (position - stated(row)) * unit;
    const [near, far] = Math.abs(away(low)) <= Math.abs(away(high)) ? [low, high] : [high, low];
    const moved = (row: number) => movedStamp(label(row), away(row), Math.abs(step) * unit);
    return (Math.abs(step) * unit < 1.5 * DAY && (moved(near) ?? moved(far))) || label(near);
  };
}

export function axisOf(cells: AxisCells, reading: Reading | undefined): Axis {
  const { name, label } = cells;
  if (!reading) return { name, label };
  const { spacing, unit, calendar } = reading;
  const { start, step, fault, x } = spacing;
  const position = fault ? tabulated(x ?? reading.x) : linear(start, step);
  const uneven = describeFault(cells, reading);
  const [first, last] = fault?.kind === 'jump' ? soundRows(reading) : [0, cells.length - 1];
  const stray =
    last - first < cells.length - 1 ? `a row at an end may be a marker and no sample: ${uneven}` : undefined;
  const stated = spacing.remark ? tabulated(reading.x) : position;
  const timed = calendar || cells.kind === 'time';
  const stamp = timed ? stamper(label, cells.length, stated, step, unit === 'day' ? DAY : 1) : undefined;
  const scale = { position, step, uneven, stray, x, stamp, calendar };
  return { name, unit, label, scale, remark: [reading.remark, spacing.remark].filter(Boolean).join(', ') };
}

/** An axis that the file gives by its start and step. Its labels leave out the last digits, which are only rounding. */
export function evenAxis(name: string, unit: string | undefined, start: number, step: number): Axis {
  const position = linear(start, step);
  const label = (row: number) =>
    String(Number((Math.abs(position(row) / step) < 1e-7 ? 0 : position(row)).toPrecision(13)));
  return { name, unit, label, scale: { position, step } };
}
