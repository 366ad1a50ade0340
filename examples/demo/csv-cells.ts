export type DecimalMark = '.' | ',';

const GAP = /^(|nan|na|n\/a|#n\/a|null|none|-+|\.)$/i;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const DATE = /^(\d{4}-\d\d(?:-\d\d)?)(?:[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)?(Z|[+-]\d\d:?\d\d)?)?$/;

export const isGap = (cell = '') => GAP.test(cell);

/** Whether a cell is a number under either decimal mark, or is meant as a date or time. */
export const isValue = (cell = '') => /^[+−-]?[.,]?\d[\d.,:/TZ +-]*(e[+-]?\d+)?$/i.test(cell);

/** The number in a cell, or NaN. Thousands may be `grouped` by the other mark. */
export function readNumber(cell: string, mark: DecimalMark, grouped: boolean): number {
  let text = cell.replace('−', '-');
  if (mark === ',') text = text.replace(/[.,]/g, (found) => (found === ',' ? '.' : ','));
  if (grouped && GROUPED.test(text)) text = text.replace(/,/g, '');
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

/** The milliseconds of an ISO 8601 date, or NaN. Without a zone it is UTC, so that no clock change bends the axis. */
export function readDate(cell: string): number {
  const match = DATE.exec(cell.replace(/^(1[89]\d\d|20\d\d)(\d\d)(\d\d)$/, '$1-$2-$3'));
  if (!match) return Number.NaN;
  const [, day, time = '00:00', fraction = '0', zone = 'Z'] = match;
  // Date.parse would move 30 February into March.
  if (!new Date(day).toJSON()?.startsWith(day)) return Number.NaN;
  return Date.parse(`${day}T${time}${zone}`) + 1000 * Number(fraction);
}

/** Text that no spreadsheet takes for a formula, whether it splits the line at commas, semicolons or tabs. */
export const inert = (text: string) => text.replace(/(?<=^|[,;\t\r\n])(?=[\s"]*[=+@-])/g, "'");
