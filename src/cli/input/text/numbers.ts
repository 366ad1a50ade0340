// Numbers as people write them: either decimal mark, grouped thousands, a typographic minus, Fortran's exponent.

export type DecimalMark = 'point' | 'comma';

/** A number as JavaScript reads it. */
export const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const PLAIN_COMMA = /^[+-]?\d+(?:,\d+)?(?:[eE][+-]?\d+)?$/;
const WRITTEN = {
  point: /^([+−-]?)(\d*|[1-9]\d{0,2}([,'’\s])\d{3}(?:\3\d{3})*)(?:\.(\d*))?(?:[eEdD]([+−-]?\d+))?$/,
  comma: /^([+−-]?)(\d*|[1-9]\d{0,2}([.'’\s])\d{3}(?:\3\d{3})*)(?:,(\d+))?(?:[eEdD]([+−-]?\d+))?$/,
};

/** A number with one mark before three digits, which is a thousand times larger if the mark groups thousands. */
export const isAmbiguous = (cell: string): boolean => /^[+−-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);

/** The cell's digits as JavaScript reads them, or nothing if it is no number with this decimal mark. */
export function respell(cell: string, mark: DecimalMark): string | undefined {
  if (mark === 'point' && PLAIN.test(cell)) return cell;
  if (mark === 'comma' && PLAIN_COMMA.test(cell)) return cell.replace(',', '.');
  const match = WRITTEN[mark].exec(cell);
  if (!match || !(match[2] || match[4])) return undefined;
  const [, sign, whole, , fraction, exponent] = match;
  const text = sign + whole.replace(/\D/g, '') + (fraction ? `.${fraction}` : '') + (exponent ? `e${exponent}` : '');
  return text.replaceAll('−', '-');
}

/** The value of a cell that stands alone, so that either mark may be its decimal one; else NaN. */
export const numberIn = (cell = ''): number => Number(respell(cell, 'point') ?? respell(cell, 'comma'));

export const isNumber = (cell: string): boolean => (respell(cell, 'point') ?? respell(cell, 'comma')) !== undefined;

/** The decimal mark that most of the telling cells have, if any tells. */
export function evidentMark(cells: readonly string[]): DecimalMark | undefined {
  const against = (mark: DecimalMark) => cells.filter((cell) => isNumber(cell) && !respell(cell, mark)).length;
  const [points, commas] = [against('comma'), against('point')];
  if (points + commas === 0) return undefined;
  return commas > points ? 'comma' : 'point';
}

/** How one column writes its numbers. */
export class NumberStyle {
  /**
   * @param mark The decimal mark, unknown while only whole numbers have been seen.
   * @param thousands Whether an ambiguous number with the other mark is known to be a whole one.
   * @param wary Whether the file suggests decimal commas, so that a first point may group thousands.
   */
  constructor(
    public mark: DecimalMark | undefined,
    readonly thousands: boolean,
    private readonly wary = false,
  ) {}

  /** The cell's digits as JavaScript reads them, or nothing if it is no number in this style. */
  respell(cell: string): string | undefined {
    if (!this.mark && /[.,]/.test(cell)) {
      if (this.wary && isAmbiguous(cell)) return undefined;
      this.mark = evidentMark([cell]);
    }
    if (this.mark !== 'comma' && PLAIN.test(cell)) return cell;
    const mark = this.mark ?? 'point';
    if (!this.thousands && cell.includes(mark === 'point' ? ',' : '.') && isAmbiguous(cell)) return undefined;
    return respell(cell, mark);
  }
}
