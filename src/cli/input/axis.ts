// From the cells of an axis to positions along it: numbers as they are, dates in days, times in seconds.
import { badData } from '../failure.js';
import { quoted, rounded, withUnit } from '../words.js';
import type { Kind } from './layout/survey.js';
import { isDateName } from './layout/vocabulary.js';
import type { Axis, ReadOptions } from './recording.js';
import { type Spacing, spacingOf, usualStep } from './spacing.js';
import {
  DAY,
  type DateOrder,
  dateParser,
  type Moment,
  parseClock,
  parseCompact,
  possibleOrders,
  SHORT_MONTH,
} from './text/dates.js';

export interface AxisCells {
  name: string;
  unit?: string;
  kind: Kind;
  length: number;
  label(row: number): string;
  place(row: number): string;
  /** The values of an axis of numbers. */
  numbers?: Float64Array;
}

interface Reading {
  x: Float64Array;
  spacing: Spacing;
  unit?: string;
  calendar?: { origin: number; unit: number };
  remark?: string;
}

const HOUR = 3600;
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
    // Local midnights are an hour off for half of the year.
    wholeDays &&= Math.abs(x[row] - DAY * Math.round(x[row] / DAY)) <= HOUR;
  }
  const inDays = !timed || Math.abs(usualStep(x)) >= DAY - HOUR;
  if (inDays) for (let row = 0; row < length; row++) x[row] = wholeDays ? Math.round(x[row] / DAY) : x[row] / DAY;
  const origin = first ? 1000 * (first.day * DAY + first.second) : 0;
  return {
    x,
    spacing: spacingOf(x),
    unit: inDays ? 'day' : 's',
    calendar: { origin, unit: inDays ? 1000 * DAY : 1000 },
  };
}

const noDate = ({ place, label }: AxisCells, row: number) =>
  badData(`${place(row)}: ${quoted(label(row))} is not a date like the others. Correct it, or pass --x none`);

/** Dates in the one order of day and month that makes sense of them all. */
function readOrderedDates(cells: AxisCells, options: ReadOptions): Reading | undefined {
  const possible = possibleOrders(cells.label(0));
  const orders: readonly DateOrder[] = options.dates ? [options.dates] : possible;
  const readings = orders.map((order) => readDates(cells, dateParser(order)));
  const valid = readings.filter((reading) => typeof reading !== 'number');
  if (valid.length === 0) throw noDate(cells, Math.max(...(readings as number[])));
  // Jan-01, Jan-02 are more likely days than years.
  if (SHORT_MONTH.test(cells.label(0)) && Math.abs(valid[0].spacing.step) > 300) return undefined;
  const even = valid.filter(({ spacing }) => !spacing.fault);
  const alike = valid.every(({ x }) => x.every((value, row) => value === valid[0].x[row]));
  const [chosen, rival] = even.length > 0 ? even : valid;
  const orderOf = (reading: Reading) => orders[readings.indexOf(reading)];
  if (!rival || alike) return { ...chosen, remark: possible.length > 1 ? ORDER_NAMES[orderOf(chosen)] : undefined };
  if (options.step !== undefined) return undefined;
  const row = Math.max(
    0,
    chosen.x.findIndex((value, i) => value !== rival.x[i]),
  );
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
  const remarks = [
    /^\d+:\d\d$/.test(label(0)) && 'hours:minutes',
    turns && `passing ${short ? 'the hour' : 'midnight'}`,
  ];
  return { x, spacing: spacingOf(x), unit: 's', remark: remarks.filter(Boolean).join(', ') };
}

/** Numbers, unless they are dates without punctuation. */
function readNumbers(cells: AxisCells, x: Float64Array): Reading {
  const gap = x.findIndex(Number.isNaN);
  if (gap >= 0) {
    throw badData(
      `${cells.place(gap)}: the axis ${cells.name} has no value. Fill it in, put # before the line, or pass --x none`,
    );
  }
  const plain = { x, spacing: spacingOf(x), unit: cells.unit ?? /[([]([^()[\]]+)[)\]]$/.exec(cells.name)?.[1] };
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

function describeFault({ name, label, place }: AxisCells, { x, spacing: { step, fault }, unit }: Reading) {
  if (!fault) return undefined;
  const { row, drift } = fault;
  const usual = withUnit(step, unit);
  // On an axis with too few digits, the usual step is not the one to pass as --step.
  const mean = (x[x.length - 1] - x[0]) / (x.length - 1);
  const average = mean / step > 0 && Math.abs(mean / step - 1) > 0.01 ? ` (${rounded(mean)} on average)` : '';
  const how = drift
    ? `has drifted by ${rounded(Math.abs((x[row] - x[0]) / step - row), 2)} steps of ${usual} at ${label(row)}`
    : `goes from ${label(row - 1)} to ${label(row)}${step ? `, where its usual step is ${usual}${average}` : ''}`;
  return `${place(row)}: the axis ${name} is uneven: it ${how}`;
}

// An even axis lets go of its values, which for a long table are as large as a signal.
const linear = (start: number, step: number) => (row: number) => start + row * step;
const tabulated = (x: Float64Array) => (row: number) => x[row];

export function readAxis(cells: AxisCells, options: ReadOptions): Axis {
  const { name, kind, label, numbers } = cells;
  let reading: Reading | undefined;
  if (numbers) reading = readNumbers(cells, numbers);
  else if (kind === 'date') reading = readOrderedDates(cells, options);
  else if (kind === 'time') reading = readTimes(cells);
  if (!reading) return { name, label };
  const { x, spacing, unit, calendar, remark } = reading;
  const scale = {
    position: spacing.fault ? tabulated(x) : linear(x[0], spacing.step),
    step: spacing.step,
    uneven: describeFault(cells, reading),
    x: spacing.fault && x.every((value, i) => i === 0 || (value - x[i - 1]) * spacing.step >= 0) ? x : undefined,
    calendar,
  };
  const remarks = [remark, spacing.coarse && 'taken as rounded'];
  return { name, unit, label, scale, remark: remarks.filter(Boolean).join(', ') };
}
