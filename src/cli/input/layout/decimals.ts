// What a table's commas and points mean.
import { badData } from '../../failure.js';
import { quoted } from '../../words.js';
import { usualStep } from '../spacing.js';
import { filledWidth, type Separator } from '../text/cells.js';
import { type DecimalMark, evidentMark, isAmbiguous, NumberStyle } from '../text/numbers.js';
import type { Survey } from './survey.js';
import { isColumnName } from './vocabulary.js';

export const DECIMAL_ADVICE = 'Pass --decimal comma or --decimal point';

const BARE_PAIR = /^\s*[-+−]?\d+(,\d+([eE][-+]?\d+)?)?\s*$/;

/** Whether rows such as `3,14` are one column with a decimal comma, rather than two of whole numbers. */
export function isOneColumn({ above, body }: Survey): boolean {
  const pair = body.find(({ cells }) => cells.length > 1);
  if (!pair || !body.every(({ text, kinds }) => BARE_PAIR.test(text) || kinds.join() === 'gap')) return false;
  const header = above.at(-1);
  if (header && filledWidth(header.cells) > 1) return false;

  const wholes = body.map(({ cells }) => Number(cells[0]));
  const step = usualStep(wholes);
  const steps = wholes.slice(1).map((whole, i) => whole - wholes[i]);
  const likeAxis =
    steps.every((each) => each * step > 0) && 2 * steps.filter((each) => each === step).length > steps.length;
  const named =
    header?.line === body[0].line - 1 && (!likeAxis || isColumnName(header.text) || !/\s/.test(header.text));
  const likeDecimals = named || body.some(({ text }) => /^\s*-0,|,0\d/.test(text));
  if (likeAxis !== likeDecimals) return likeDecimals;
  throw badData(`line ${pair.line}: ${quoted(pair.text)} may be one number or two. ${DECIMAL_ADVICE}`);
}

/**
 * A column's own cells settle its decimal mark; failing that, the other columns do. Where nothing does, `1.234` has
 * a decimal point, and `1,234` a decimal comma between semicolons. Any other ambiguous cell is refused when read.
 */
function styleOf(cells: string[], fileMark: DecimalMark | undefined, separator: Separator): NumberStyle {
  const own = evidentMark(cells);
  if (own) return new NumberStyle(own, !cells.some((cell) => cell.includes(own === 'point' ? '.' : ',')));
  const doubtful = cells.find(isAmbiguous);
  if (!doubtful) return new NumberStyle(undefined, false, fileMark === 'comma' || (!fileMark && separator === ';'));
  // 998, 1,002 and 1,010 look like thousands; 1,002 and 1,010 alone do not.
  const grouped = cells.some((cell) => /^[-+−]?\d{3}$/.test(cell)) && !cells.some((cell) => /\d{3}[.,]/.test(cell));
  if (doubtful.includes('.')) {
    const unsure = fileMark === 'comma' || (!fileMark && grouped && separator === ';');
    return new NumberStyle(unsure ? 'comma' : 'point', grouped && fileMark === 'comma');
  }
  if (fileMark) return new NumberStyle(fileMark, fileMark === 'point' && (grouped || separator === ','));
  return new NumberStyle(separator === ';' && !grouped ? 'comma' : 'point', false);
}

/** The style of each column, with a warning if decimal commas were assumed from semicolons alone. */
export function findStyles(
  { body, shape }: Survey,
  separator: Separator,
  declared: DecimalMark | undefined,
): { styles: NumberStyle[]; warning?: string } {
  if (declared) return { styles: shape.kinds.map(() => new NumberStyle(declared, true)) };
  const columns = shape.kinds.map((kind, i) => (kind === 'number' ? body.map(({ cells }) => cells[i] ?? '') : []));
  const fileMark = evidentMark(columns.flat());
  const styles = columns.map((cells) => styleOf(cells, fileMark, separator));
  const assumed = fileMark ? [] : (columns[styles.findIndex(({ mark }) => mark === 'comma')] ?? []);
  const row = assumed.findIndex((cell) => cell.includes(','));
  if (row < 0) return { styles };
  const reading = `line ${body[row].line}: ${quoted(assumed[row])} is read with a decimal comma`;
  return { styles, warning: `${reading}. If it is thousands, pass --decimal point` };
}
