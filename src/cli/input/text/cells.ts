// Lines to cells: RFC 4180 quoting, with padding, single quotes around a plain cell, and runs of spaces as a separator.

/** The separators, in order of preference. A line feed separates nothing, so it stands for a single column. */
export const SEPARATORS = {
  '\t': 'tabs',
  ';': 'semicolons',
  '|': 'bars',
  ',': 'commas',
  ' ': 'spaces',
  '\n': 'one column',
} as const;
export type Separator = keyof typeof SEPARATORS;

/** The most lines that one quoted cell may span. */
export const MAX_CELL_LINES = 100;

/** The trimmed cells of a line, or nothing if it ends inside quotes and so goes on in the next line. */
export function splitCells(line: string, separator: Separator): string[] | undefined {
  const text = separator === ' ' ? line.trim().replaceAll('\t', ' ') : line;
  const cells: string[] = [];
  for (let start = 0; start <= text.length; ) {
    while (text[start] === ' ') start++;
    let end = cellEnd(text, separator, start);
    let cell = text.slice(start, end).trim();
    if (cell[0] === '"') {
      const open = text.indexOf('"', start);
      const close = closingQuote(text, open);
      if (close < 0) return undefined;
      const after = cellEnd(text, separator, close);
      // With text after the closing quote, the quotes are part of the cell.
      if (text.slice(close + 1, after).trim() === '') {
        cell = text
          .slice(open + 1, close)
          .replaceAll('""', '"')
          .trim();
        end = after;
      }
    } else if (cell[0] === "'" && cell.length > 1 && cell.endsWith("'")) cell = cell.slice(1, -1).trim();
    cells.push(cell);
    start = end + 1;
  }
  return cells;
}

/** The pieces of a line between any of the usual separators. */
export const splitLoosely = (line: string): string[] => line.trim().split(/[\s,;]+/);

function cellEnd(text: string, separator: Separator, from: number): number {
  const end = text.indexOf(separator, from);
  return end < 0 ? text.length : end;
}

function closingQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  return close;
}

/** Whether lines that were joined at an open quote did not close it properly. */
export const hasStrayQuote = (cells: readonly string[]): boolean =>
  cells.some((cell) => cell[0] === '"' && cell.includes('\n'));

/** A row of bare separators. A lone `""` is not one: it is how a single column writes an empty cell. */
export const isEmptyRow = (cells: readonly string[], line: string): boolean =>
  filledWidth(cells) === 0 && line.trim() !== '""';

/** The number of cells up to the last one that holds something. */
export const filledWidth = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell !== '') + 1;
