// Rows that an instrument puts among its samples, with a code in place of a position.
import type { Table } from './columns.js';
import { usualStep } from './spacing.js';

/** More rows than this in a run are another block, and no markers. */
const MAX_RUN = 4;

/** The numbers of the rows up to `length` but for `rows`, which are in order. */
function except(length: number, rows: readonly number[]): Float64Array {
  let skipped = 0;
  return new Float64Array(length - rows.length).map((_, row) => {
    while (rows[skipped] === row + skipped) skipped++;
    return row + skipped;
  });
}

/** The rows whose whole number stands far from an axis that runs on around them, if the axis has no other turn. */
export function markerRows(x: Float64Array): number[] {
  const step = usualStep(x);
  const steps = (from: number, to: number) => (x[to] - x[from]) / step;
  const rows: number[] = [];
  const last = x.length - 1;
  for (let row = 1; row < last; row++) {
    if (!Number.isInteger(x[row]) || Math.abs(steps(row - 1, row)) <= 2) continue;
    const isCode = (at: number) => Number.isInteger(x[at]) && x[at] < 0 === x[row] < 0;
    let end = row + 1;
    while (end < Math.min(last, row + MAX_RUN) && isCode(end) && Math.abs(steps(row - 1, end)) > 2) end++;
    if (!(steps(row - 1, row) < -2 || steps(end - 1, end) < -2)) continue;
    // A sample with a damaged position leaves a hole, which a marker does not.
    const across = steps(row - 1, end);
    if (across > 0 && (across < 1.5 || (x[row] < 0 && x[row - 1] >= 0 && x[end] >= 0)))
      while (row < end) rows.push(row++);
  }
  if (rows.length === 0 || 5 * rows.length > x.length) return [];
  if (Number.isInteger(x[0]) && Math.abs(steps(0, 1)) > 2.5) rows.unshift(0);
  if (Number.isInteger(x[last]) && Math.abs(steps(last - 1, last)) > 2.5) rows.push(last);
  const rest = except(x.length, rows).map((row) => x[row]);
  return rest.every((value, row) => row === 0 || (value - rest[row - 1]) * step > 0) ? rows : [];
}

/** The table without these rows. */
export function withoutRows(table: Table, rows: readonly number[]): Table {
  const kept = except(table.length, rows);
  const through = (textAt: (row: number) => string) => (row: number) => textAt(kept[row]);
  const { excerpt } = table;
  return {
    ...table,
    length: kept.length,
    valuesOf(column) {
      const values = table.valuesOf(column);
      return values && kept.map((row) => values[row]);
    },
    textOf: (group) => through(table.textOf(group)),
    place: through(table.place),
    excerpt: excerpt && ((first, last) => excerpt(kept[first], kept[last])),
  };
}
