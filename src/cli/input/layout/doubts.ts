// Signs that a table which reads well is laid out in another way. Each gives a warning with the flag to pass.
import { count, rounded } from '../../words.js';
import type { Places } from '../recording.js';
import type { Column } from '../table.js';

/** A spectrum has at least `spectrum` samples, and a line of wrapped values at most `wrapped`. */
const WIDTHS = { spectrum: 10, wrapped: 16 };
const MAX_METADATA_LINES = 16;

/** Whether a value is, twice as often as not, nearer to its `neighbour` than to the value under it. */
function nearer(columns: readonly Column[], neighbour: (column: number, row: number) => number | undefined): boolean {
  let [nearer, farther] = [0, 0];
  for (const [column, { numbers }] of columns.entries()) {
    for (let row = 0; row + 1 < numbers.length; row++) {
      const lead = Math.abs(numbers[row + 1] - numbers[row]) - Math.abs(Number(neighbour(column, row)) - numbers[row]);
      if (lead > 0) nearer++;
      if (lead < 0) farther++;
    }
  }
  return nearer > 2 * farther + 2;
}

/** Notices values that follow each other along the rows rather than down the columns. */
export function runsAcross(all: readonly Column[], length: number, hasAxis: boolean): string | undefined {
  const columns = all.filter(({ kind }) => kind === 'number');
  const width = columns.length;
  if (width < 3) return undefined;
  const along = nearer(columns, (column, row) => columns[column + 1]?.numbers[row]);
  const bare = all.every(({ kind, named }) => !named && kind !== 'text');
  const wraps = () => nearer(columns.slice(-1), (_, row) => columns[0].numbers[row + 1]);
  if (along && bare && width <= WIDTHS.wrapped && wraps()) {
    return 'the values seem to run on from each line to the next. If they are one series, pass --wrapped';
  }
  if (length > 1 && (width < WIDTHS.spectrum || !(along || (!hasAxis && width > 2 * length)))) return undefined;
  return `the table has ${count(length, 'row')} of ${width} numbers, and seems to hold a signal in each row. If so, pass --rows`;
}

/** Notices numbers above a column that are no samples: they count the samples, or lie far from them. */
export function metadataAbove(values: Float64Array, { place, excerpt }: Places): string | undefined {
  const top = values.subarray(0, Math.min(MAX_METADATA_LINES, values.length >> 1));
  let [low, high, whole] = [Infinity, -Infinity, true];
  for (let row = top.length; row < values.length; row++) {
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
    if (whole && values[row] % 1) whole = false;
  }
  if (!excerpt || !(high > low) || top.length < 4) return undefined;
  const distance = (value: number) => Math.max(low - value, value - high) / (high - low);
  const counter = top.findIndex((value, row) => {
    const above = values.length - value;
    return Number.isInteger(value) && above > row && above <= top.length && (!whole || distance(value) > 1);
  });
  let rows = counter < 0 ? 0 : values.length - top[counter];
  if (counter < 0) {
    // A decay falls smoothly into the range of the rest, where metadata ends at a stroke.
    rows = top.findLastIndex((value) => distance(value) > 2) + 1;
    const abrupt = rows > 0 && distance(top[rows - 1]) > 4 * Math.max(0.5, distance(values[rows]));
    if (!abrupt || distance(top[0]) < 20 || !Number.isInteger(top[0])) return undefined;
    // A Unix time is followed by the sampling rate.
    if (rows === 1 && top[0] > 1e9 && top[1] > 0 && Number.isInteger(top[1])) rows = 2;
  }
  const sign =
    counter < 0
      ? `${rounded(top[0])} on ${place(0)} is far from the samples`
      : `${top[counter]} on ${place(counter)} counts the rows from ${place(rows)}`;
  return `${sign}. If the table opens with ${count(rows, 'line')} of metadata, pass ${excerpt(rows, values.length - 1)}`;
}
