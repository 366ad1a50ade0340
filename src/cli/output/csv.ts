// Results as CSV. Numbers take the shortest form that reads back as the same double.
import type { Recording } from '../input/recording.js';
import { PLAIN } from '../input/text/numbers.js';

export type Cell = number | bigint | string;

export interface Sheet {
  header: readonly string[];
  length: number;
  /** Called for each row in order. */
  row(index: number): readonly Cell[];
}

const PIECE_LENGTH = 1 << 16;
/** Where a spreadsheet may start a cell, if a formula follows. After a space, a sign alone is ordinary text. */
const BEFORE_FORMULA = /(?:^|[,;|\t\n])(?:[^\S\t\n]|")*(?=[=+\-@＝＋－＠])| "*(?=[=＝]\S|[+\-@][^\s(|!]*[(|!])/g;

/** Text that a spreadsheet will not run, whatever it splits at: an apostrophe disarms a formula. */
export function textCell(text: string): string {
  if (PLAIN.test(text)) return text;
  const safe = text.replace(/[^\P{Cc}\t\n]/gu, ' ').replace(BEFORE_FORMULA, "$&'");
  return safe !== text || /[",;\t\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The sheet as pieces of text. `onRow` hears how many rows are done. */
export function* csvPieces({ header, length, row }: Sheet, onRow?: (done: number) => void): Generator<string> {
  let piece = `${header.map(textCell).join(',')}\n`;
  for (let index = 0; index < length; index++) {
    const cells = row(index);
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      piece += (typeof cell === 'string' ? textCell(cell) : cell) + (i + 1 < cells.length ? ',' : '\n');
    }
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
    onRow?.(index + 1);
  }
  yield piece;
}

/** A sheet of an axis and its signals, turned so that each signal is a row among its labels, if it was read so. */
export function turned(sheet: Sheet, { signals, labels }: Recording): Sheet {
  if (!labels) return sheet;
  const { names, before } = labels;
  const among = <T>(cells: readonly string[], values: Iterable<T>) => [
    ...cells.slice(0, before),
    ...values,
    ...cells.slice(before),
  ];
  const data = new Float64Array(signals.length * sheet.length);
  const axis = Array.from({ length: sheet.length }, (_, sample) => {
    const cells = sheet.row(sample);
    for (let row = 0; row < signals.length; row++) data[row * sheet.length + sample] = Number(cells[row + 1]);
    return String(cells[0]);
  });
  const row = (index: number) =>
    among(signals[index].labels ?? [], data.subarray(index * sheet.length, (index + 1) * sheet.length));
  return { header: among(names, axis), length: signals.length, row };
}
