// A table as its reader gives it, whatever the format.
import type { Places } from './recording.js';

export type Kind = 'number' | 'date' | 'time' | 'text' | 'gap';

export const isValue = (kind: Kind | undefined): boolean => kind === 'number' || kind === 'date' || kind === 'time';

export interface Column {
  index: number;
  name: string;
  /** Whether the name is from the file. */
  named: boolean;
  unit?: string;
  /** What the other rows of the header call it. */
  aliases: string[];
  kind: Kind;
  /** Its cells in the first rows, from which the guesses are made, and the same as numbers. */
  cells: string[];
  numbers: Float64Array;
}

export interface Selection {
  /** One column, or those that together give a date: date and time, or year, month and day. */
  axis: Column[];
  signals: Column[];
  weights?: Column;
  /** Columns to keep as text: those that may tell series apart, or with `rows` the labels. */
  labels: Column[];
  /** Counters and clocks, which are left out. */
  unused: Column[];
  /** Whether `--column` asks for one of several series in a column. */
  bySeries?: boolean;
  warnings: string[];
}

/** A reader need keep only the columns of the selection. */
export interface Table extends Places {
  columns: readonly Column[];
  selection: Selection;
  length: number;
  /** Nothing, if the column holds no numbers. */
  valuesOf(column: Column): Float64Array | undefined;
  /** The text of one label column, or the stamp of the axis's columns. */
  textOf(group: readonly Column[]): (row: number) => string;
}
