import Papa from 'papaparse';
import { type DecimalMark, isGap, isValue } from './csv-cells.js';

interface Row {
  line: number;
  cells: string[];
}

/** The rows of data in a file, still as text. */
export interface Table {
  names: string[];
  rows: Row[];
  /** The columns that hold numbers or dates. */
  usable: number[];
  mark: DecimalMark;
  /** Whether the visitor chose the mark. Only then does the other one count as grouping thousands. */
  chosen: boolean;
}

const MAX_MEGABYTES = 25;
const ASK = 'Choose the decimal mark.';

const most = <T>(items: T[], test: (item: T) => boolean) => 2 * items.filter(test).length > items.length;
const widthOf = ({ cells }: Row) => cells.reduce((width, cell, at) => (cell ? at + 1 : width), 0);
const spread = <T>(items: T[]) => items.filter((_, at) => at % Math.ceil(items.length / 500) === 0);

async function decode(file: Blob): Promise<string> {
  if (file.size > MAX_MEGABYTES * 1e6)
    throw new Error(`It is over ${MAX_MEGABYTES} MB, the most that this page takes. The command line reads more.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
  let text = new TextDecoder(encoding).decode(bytes);
  if (text.includes('\ufffd')) text = new TextDecoder('windows-1252').decode(bytes);
  if (text.includes('\0')) throw new Error('It is not text. Export it as CSV.');
  return text.replace(/\r\n?/g, '\n');
}

/** Papa Parse's own guess would split decimal commas, and be misled by the lines above the header. */
function delimiterOf(text: string, mark?: DecimalMark): string {
  const lines = spread(text.split('\n').filter((line) => /^(?!#).*\d/.test(line)));
  const inMost = (pattern: RegExp) => most(lines, (line) => pattern.test(line.trim()));
  if (inMost(/;/)) return ';';
  if (most(lines, (line) => line.includes('\t'))) return '\t';
  if (inMost(/^-?\d+(,\d+)?( +-?\d+(,\d+)?)+$/)) return ' ';
  if (mark === ',' && inMost(/^-?\d+(,\d+)?$/)) return ';';
  if (inMost(/,/)) return ',';
  return inMost(/\d +[-+.\d]/) ? ' ' : ',';
}

function split(text: string, delimiter: string): Row[] {
  let tidy = text.replace(/^#(?!N\/A).*/gm, '#');
  if (delimiter === ' ') tidy = tidy.replace(/^ +| +$| +(?= )/gm, '');
  const { data, errors } = Papa.parse<string[]>(tidy, { delimiter, newline: '\n' });
  if (errors.length) throw new Error(`Line ${(errors[0].row ?? 0) + 1} has a quote that is not closed properly.`);
  const rows = data.map((cells, at) => ({ line: at + 1, cells: cells.map((cell) => cell.trim()) }));
  return rows.filter(({ cells }) => cells.length > 1 || cells[0] !== '#');
}

function markOf(rows: Row[], delimiter: string): DecimalMark {
  let doubt: string | undefined;
  for (const { line, cells } of rows) {
    for (const cell of cells) {
      const mark = /^[+−-]?\d*([.,])\d+(e[+-]?\d+)?$/i.exec(cell)?.[1] as DecimalMark | undefined;
      if (!mark) continue;
      const mayGroup = /^[+−-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell) && (mark === ',' || delimiter === ';');
      if (!mayGroup) return mark;
      doubt ??= `“${cell}” on line ${line} may hold decimals or thousands. ${ASK}`;
    }
  }
  if (doubt) throw new Error(doubt);
  return '.';
}

/** Finds the data in a file, between any lines of text above and below. Throws an Error that a visitor can act on. */
export async function readTable(file: Blob, mark?: DecimalMark): Promise<Table> {
  const text = await decode(file);
  const delimiter = delimiterOf(text, mark);
  const all = split(text, delimiter);
  const sample = spread(all.filter(({ cells }) => cells.some(isValue)));
  const typical = sample.map(({ cells }) => cells.length).sort((a, b) => a - b)[sample.length >> 1] ?? 0;
  const holdsValues = (column: number) => {
    const filled = sample.map(({ cells }) => cells[column]).filter((cell) => !isGap(cell));
    return most(filled, isValue);
  };
  const usable = [...Array(typical).keys()].filter(holdsValues);
  if (!usable.length) throw new Error('It has no column of numbers.');

  const isData = ({ cells }: Row) =>
    isValue(cells[usable[0]]) || (isGap(cells[usable[0]]) && usable.some((column) => isValue(cells[column])));
  // A first line with an empty corner is a header, even if its names are numbers.
  const start = all.findIndex((row) => isData(row) && (row.line > 1 || row.cells[usable[0]] !== ''));
  const end = all.map(isData).lastIndexOf(true) + 1;
  // A blank line is a gap only where there is a single column.
  const rows = all.slice(start, end).filter((row) => typical === 1 || widthOf(row) > 0);
  if (rows.length < 3) throw new Error('It has fewer than 3 rows of numbers.');

  const above = all.slice(0, start).filter((row) => widthOf(row) > 0);
  // Of two like lines just above the data, the second holds units.
  const [before, last] = [above.at(-2), above.at(-1)];
  const paired = above.length === 2 && before?.cells.length === last?.cells.length && typical > 1;
  const header = last && last.cells.length > Math.max(...usable) ? last.cells : undefined;
  const nameOf = (column: number) =>
    [paired && before?.cells[column], header?.[column]].filter(Boolean).join(' ') || `column ${column + 1}`;

  const width = Math.max(typical, header?.length ?? 0);
  const ragged = rows.find((row) => widthOf(row) > width || (delimiter === ' ' && widthOf(row) < typical));
  if (ragged) throw new Error(`Line ${ragged.line} has ${widthOf(ragged)} cells, where others have ${typical}.`);
  const digitsOnly = ({ cells }: Row) => /^-?\d+,\d+$/.test(cells.join());
  if (!mark && !header && delimiter === ',' && most(sample, digitsOnly))
    throw new Error(`“${rows[0].cells.join()}” on line ${rows[0].line} may be one number or two. ${ASK}`);

  const names = [...Array(typical).keys()].map(nameOf);
  return { names, rows, usable, mark: mark ?? markOf(rows, delimiter), chosen: mark !== undefined };
}
