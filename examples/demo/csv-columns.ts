import { isGap, readDate, readNumber } from './csv-cells.js';
import type { Table } from './csv-table.js';

export interface Axis {
  name: string;
  x: Float64Array;
  /** For dates: what `x` counts since the first row, and the cells as they were written. */
  dates?: { unit: 'day' | 'second'; cells: string[] };
}

function refuse({ rows, names }: Table, row: number, column: number, cause: string): never {
  const { line, cells } = rows[row];
  throw new Error(`Line ${line} of “${names[column]}” holds “${(cells[column] ?? '').slice(0, 40)}”, ${cause}.`);
}

/** A column's numbers, with NaN for each gap. Throws at any other text. */
export function readSignal(table: Table, column: number): Float64Array {
  return Float64Array.from(table.rows, ({ cells }, row) => {
    if (isGap(cells[column])) return Number.NaN;
    const value = readNumber(cells[column], table.mark, table.chosen);
    if (Number.isFinite(value)) return value;
    return refuse(table, row, column, `which is not a number with a decimal ${table.mark === ',' ? 'comma' : 'point'}`);
  });
}

/** A column of numbers or ISO dates. Throws unless it is complete, and rises or falls. */
export function readAxis(table: Table, column: number): Axis {
  const cells = table.rows.map((row) => row.cells[column] ?? '');
  const gap = cells.findIndex(isGap);
  if (gap >= 0) refuse(table, gap, column, 'but an axis can have no gaps');

  const axis: Axis = { name: table.names[column], x: Float64Array.from(cells, readDate) };
  const undated = axis.x.findIndex(Number.isNaN);
  if (undated < 0) {
    const [origin] = axis.x;
    const daily = axis.x.every((time) => (time - origin) % 864e5 === 0);
    axis.x = axis.x.map((time) => (time - origin) / (daily ? 864e5 : 1000));
    axis.dates = { unit: daily ? 'day' : 'second', cells };
  } else if (/\d[-/:]\d|\..*\./.test(cells[0])) {
    refuse(table, undated, column, 'which is not an ISO date such as 2024-01-31 or 2024-01-31T08:30');
  } else axis.x = readSignal(table, column);

  const { x } = axis;
  const direction = Math.sign(x[x.length - 1] - x[0]);
  const turn = x.findIndex((position, row) => (position - x[row - 1]) * (direction || 1) < 0);
  if (turn >= 0) refuse(table, turn, column, 'which is out of order. Sort the rows, or choose no axis');
  if (!direction) refuse(table, 0, column, 'as does every line, so it is no axis');
  return axis;
}

/**
 * The columns to show at first. The axis is a column of dates, or else the first of several, and the signal is the first
 * other that reads. `doubts` says why any was passed over.
 */
export function firstColumns(table: Table): { column: number; along?: number; doubts: string[] } {
  const { usable, rows, names } = table;
  const doubts: string[] = [];
  const passes = (role: string, column: number, read: (table: Table, column: number) => unknown) => {
    try {
      read(table, column);
      return true;
    } catch (error) {
      doubts.push(`“${names[column]}” is not used as the ${role}. ${(error as Error).message}`);
      return false;
    }
  };
  if (usable.length === 1) return { column: usable[0], doubts };
  const candidate = usable.find((at) => /^\d{4}-\d\d/.test(rows[0].cells[at])) ?? usable[0];
  // A column that mostly repeats itself, such as the year of monthly data, is a label.
  const varies = 2 * new Set(rows.map(({ cells }) => cells[candidate])).size > rows.length;
  const along = varies && passes('axis', candidate, readAxis) ? candidate : undefined;
  const others = usable.filter((at) => at !== candidate);
  return { column: others.find((at) => passes('signal', at, readSignal)) ?? others[0], along, doubts };
}
