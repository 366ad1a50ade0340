// The lines of a JCAMP-DX table `(X++(Y..Y))`: a position, then values in any mix of the standard's number forms.
//
//   plain (AFFN) and packed (PAC)   12 14 -3  or  12+14-3
//   squeezed (SQZ)                  A2A4c     the first digit is a letter, which also gives the sign
//   differences (DIF)               A2Kj7     the same with other letters, added to the value before
//   repeats (DUP)                   A2KU      how many times in all the item before it stands
//
// After a line that ends in a difference, the next starts with the same value again, as a check.
import { badData } from '../../failure.js';
import { count, quoted, rounded } from '../../words.js';
import { splitLoosely } from '../text/cells.js';
import { PLAIN } from '../text/numbers.js';

type Form = 'value' | 'difference' | 'repeat';

/** Each letter's form, and the sign and digit that it stands for. */
const LETTERS = new Map<string, { form: Form; digit: string }>();
for (const [form, letters, sign, first] of [
  ['value', '@ABCDEFGHI', '', 0],
  ['value', 'abcdefghi', '-', 1],
  ['difference', '%JKLMNOPQR', '', 0],
  ['difference', 'jklmnopqr', '-', 1],
  ['repeat', 'STUVWXYZs', '', 1],
] as const) {
  for (const [i, letter] of [...letters].entries()) LETTERS.set(letter, { form, digit: sign + (first + i) });
}

/** E and e are also squeezed digits, so they start an exponent only before a sign. */
const ITEM = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[Ee][+-]\d+)?|[@%A-Za-s]\d*(?:\.\d*)?|[^\s,;]/g;

function itemsOf(text: string): string[] {
  const words = splitLoosely(text).filter(Boolean);
  return words.length > 1 && words.every((word) => PLAIN.test(word)) ? words : (text.match(ITEM) ?? []);
}

export class Ordinates {
  readonly values: Float64Array;
  length = 0;
  private expectsCheck = false;
  /** A clause on the first line whose position is a point or so out, where a wrong count probably arose. */
  drift = '';
  warning?: string;
  /** What the first line's position is out by. JEOL counts positions from the spectrum's end, not from its zero. */
  private offset?: number;

  /** `axis` is as the header declares it, with `factor` for the positions that start the lines. */
  constructor(private readonly axis: { points: number; start: number; step: number; factor: number }) {
    this.values = new Float64Array(axis.points);
  }

  read(text: string, line: number): void {
    const fail = (problem: string) => badData(`line ${line}: ${problem}. Export the file again`);
    const [position, ...items] = itemsOf(text);
    if (!PLAIN.test(position ?? '')) throw fail(`${quoted(text)} does not start with a position`);
    if (items.length === 0) return;
    const { points, start, step, factor } = this.axis;
    const expected = start + step * (this.length - Number(this.expectsCheck));
    // Positions are rounded, and some writers give that of the neighbouring point.
    const [digits, exponent = 0] = position.split(/e/i);
    const rounding = Math.abs(factor) * 10 ** (Number(exponent) - (digits.split('.')[1]?.length ?? 0));
    const shift = Number(position) * factor - expected;
    this.offset ??= Math.abs(shift) - rounding / 2 > 1.25 * Math.abs(step) ? shift : 0;
    const error = Math.abs(shift - this.offset) - (this.offset ? rounding : rounding / 2);
    if (error > Math.abs(step) / 4) this.drift ||= `, and the positions are out from line ${line}`;
    if (!(error <= 1.25 * Math.abs(step)))
      throw fail(
        `it starts at ${rounded(expected + shift)}, but the points before it lead to ${rounded(expected + this.offset)}`,
      );

    let value = this.values[this.length - 1];
    let difference: number | undefined;
    let previous: Form | undefined;
    for (const item of items) {
      const letter = LETTERS.get(item[0]);
      const form = letter?.form ?? 'value';
      const number = Number(letter ? letter.digit + item.slice(1) : item);
      if (!Number.isFinite(number) && item !== '?') throw fail(`${quoted(item)} is not a number`);
      if (form !== 'value' && !previous) throw fail(`${quoted(item)} has no value before it`);
      let times = 1;
      if (form === 'repeat') {
        if (previous === 'repeat' || !Number.isInteger(number)) throw fail(`${quoted(item)} is not a count of repeats`);
        times = number - 1;
      } else if (form === 'difference') difference = number;
      else {
        if (!previous && this.expectsCheck) times = 0;
        if (times === 0 && Math.abs(number - value) > 1e-11 * (1 + Math.abs(value))) {
          if (number !== 0 || this.length < points)
            throw fail(`its check value is ${number}, but the line before ends at ${value}`);
          this.warning = `line ${line}: the table closes with 0 for a check value, so the line before is unchecked`;
        }
        [value, difference] = [number, undefined];
      }
      if (this.length + times > points)
        throw fail(`the values run past the ${count(points, 'point')} of ##NPOINTS${this.drift}`);
      for (; times > 0; times--) {
        value += difference ?? 0;
        this.values[this.length++] = value;
      }
      previous = form;
    }
    this.expectsCheck = difference !== undefined;
  }
}

/** The numbers on a line of a table `(XY..XY)`. `?` is a missing value. */
export function plainNumbers(text: string, line: number): number[] {
  return splitLoosely(text)
    .filter(Boolean)
    .map((word) => {
      if (word === '?' || (PLAIN.test(word) && Number.isFinite(Number(word)))) return Number(word);
      throw badData(`line ${line}: ${quoted(word)} is not a number. Correct it`);
    });
}
