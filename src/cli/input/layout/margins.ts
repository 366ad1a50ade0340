// The lines that border a table. One that may have been meant as a row must not pass for a header or a footer.
import { extentOf } from '../../../core/extent.js';
import { isValue } from '../columns.js';
import { looksLikeAxis, spacingOf } from '../spacing.js';
import { splitLoosely } from '../text/cells.js';
import { isNumber, numberIn } from '../text/numbers.js';
import { fits, type Row, type Shape, type Survey } from './survey.js';
import {
  isColumnName,
  isFailedValue,
  isLabel,
  isRowCount,
  isRule,
  isTotal,
  isUnit,
  withoutUnit,
} from './vocabulary.js';

/** The row's cells of text where the table has values, and its first value if that is of another kind. */
export const wordsOf = ({ cells, kinds }: Row, shape: Shape): string[] =>
  cells.filter((_, i) => {
    const misplaced = i === shape.lead && isValue(kinds[i]) && kinds[i] !== shape.kinds[i];
    return misplaced || (kinds[i] === 'text' && isValue(shape.kinds[i]));
  });

/** Whether the row has a value where the table has one. */
export const hasValue = ({ kinds }: Row, shape: Shape): boolean =>
  kinds.some((kind, i) => isValue(kind) && isValue(shape.kinds[i]));

const numbersOf = ({ cells, kinds }: Row) =>
  Float64Array.from(
    cells.filter((_, i) => kinds[i] === 'number'),
    numberIn,
  );
const isOrdered = (x: Float64Array) => x.every((value, i) => i === 0 || (value - x[i - 1]) * (x[1] - x[0]) > 0);

/** Whether the first row of a table without names holds numbers that are its names, or may do so. */
export function namesByNumber({ body, shape }: Survey, across = false): 'yes' | 'maybe' | 'no' {
  const [top, ...rest] = body;
  if (rest.length === 0 || !fits(top.cells, shape)) return 'no';
  const corner = top.kinds[0];
  const down = (column: number) => rest.map(({ cells }) => numberIn(cells[column]));
  // pandas names unnamed columns 0, 1, 2 … and leaves the corner empty if it writes an index.
  if (top.cells.every((cell, i) => cell === (i ? `${i - 1}` : ''))) return 'yes';
  const counts = top.cells.length > 2 && top.cells.every((cell, i) => cell === `${i}`);
  if (counts && rest[0].cells.every((cell) => /[.,]/.test(cell)) && !looksLikeAxis([0, ...down(0)])) return 'yes';

  const names = numbersOf(top).subarray(Number(corner === 'number'));
  const indexed = shape.kinds[0] !== 'gap' && (shape.kinds[0] !== 'number' || looksLikeAxis(down(0)));
  const ordered = names.length > 1 && isOrdered(names);
  if (names.length === 0 || !(ordered || (corner === 'gap' && indexed))) return 'no';
  const apart = top.cells.every((cell, column) => {
    if (column === 0 || top.kinds[column] !== 'number') return true;
    const [low, high] = extentOf(down(column));
    return Math.max(low - numberIn(cell), numberIn(cell) - high) > 3 * (high - low);
  });
  if (corner === 'gap' && indexed) return ordered || apart ? 'yes' : 'no';
  const next = numbersOf(rest[0]).subarray(Number(corner === 'number'));
  const isEven = (x: Float64Array) => !spacingOf(x).fault;
  const unlike = names.length > 3 && ((isEven(names) && !isEven(next)) || (names.length > 7 && !isOrdered(next)));
  if (across) return unlike || (apart && rest.length > 1) ? 'yes' : 'no';
  if (!(apart && rest.length > 3) && !(unlike && names.length > 7)) return 'no';
  return corner === 'number' ? 'maybe' : 'yes';
}

/** Whether the row just above the table is a bad first row. `upper` is the row that would then be the header. */
export function isBadFirstRow(row: Row, upper: Row | undefined, shape: Shape, apart: boolean): boolean {
  const words = wordsOf(row, shape);
  // A row with another separator is one long word.
  if (!apart && words.length > 0 && splitLoosely(row.text).every(isNumber)) return true;
  const datedNames = row.kinds.filter((kind, i) => kind === 'date' && shape.kinds[i] === 'number').length > 2;
  if (!fits(row.cells, shape) || words.length === 0 || datedNames) return false;
  const isUnitRow = words.every(isUnit) && (shape.last > 0 || words[0] !== '-') && !hasValue(row, shape);
  if (!isUnitRow && words.every(isFailedValue)) return true;
  if (apart || isUnitRow) return false;

  const lead = row.cells[shape.lead];
  const name = upper && fits(upper.cells, shape) && !hasValue(upper, shape) ? withoutUnit(upper.cells[shape.lead]) : '';
  const underName = isColumnName(name);
  const underHeader = underName || (name !== '' && !isLabel(name) && (shape.last > 0 || !/\s/.test(name)));
  if (hasValue(row, shape)) {
    if (isLabel(lead)) return underName;
    return (
      underHeader ||
      (words.length === 1 && !isColumnName(lead) && !(numbersOf(row).length > 2 && isOrdered(numbersOf(row))))
    );
  }
  // The same word throughout, under a header, is neither names nor units.
  const alike = words.every((word) => word === words[0]) && (words.length > 1 || shape.last === 0);
  return alike && underHeader && (underName || !isColumnName(words[0]));
}

/** Whether a line that follows the rows, and is not a proper one, is a bad last row rather than a footer's first. */
export function isBadLastRow(row: Row, shape: Shape, apart: boolean): boolean {
  const { text, cells, kinds } = row;
  const lead = cells[shape.lead] ?? '';
  if (isRowCount(text) || isTotal(cells[0]) || (isRule(text) && shape.last > 0)) return false;
  if (shape.lead > 0 && isLabel(cells[0]) && !fits(cells, shape)) return false;
  if (kinds[shape.lead] === shape.kinds[shape.lead] || isFailedValue(lead)) return true;
  if (apart || isLabel(cells[0]) || isLabel(lead)) return false;
  // A row that lost its separators still starts with a digit.
  if (/^\W?\d/.test(lead)) return true;
  const isProse = cells.some((cell) => cell.split(/\s+/).length > 2);
  return fits(cells, shape) && (hasValue(row, shape) || !isProse);
}
