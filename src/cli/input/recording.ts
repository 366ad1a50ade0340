// What every reader is asked for, and what it gives.
import type { DateOrder } from './text/dates.js';
import type { DecimalMark } from './text/numbers.js';

export interface ReadOptions {
  column: readonly string[];
  na: readonly string[];
  skip: number;
  lines?: LineRange;
  /** The line that holds the names, or 0 for none. */
  header?: number;
  /** The axis's column, or `none`. */
  x?: string;
  weights?: string;
  /** Overrides the axis's spacing. */
  step?: number;
  decimal?: DecimalMark;
  dates?: DateOrder;
  /** Every column is data unless `x` names one. */
  grid?: boolean;
  /** Each row is a signal. */
  rows?: boolean;
  /** One signal runs along the lines. */
  wrapped?: boolean;
}

/** Counted from 1, both ends included. */
export interface LineRange {
  from: number;
  to: number;
}

export interface Signal {
  name: string;
  unit?: string;
  /** NaN in a gap. */
  values: Float64Array;
  weights?: Float64Array;
  /** With `rows`: the other cells of its row. */
  labels?: string[];
}

export interface Axis {
  name: string;
  unit?: string;
  /** A row's place on the axis as it was typed. Quickest for rows in order. */
  label(row: number): string;
  /** How its cells were read, where that is not plain. */
  remark?: string;
  /** Absent for an axis of plain text. */
  scale?: {
    position(row: number): number;
    step: number;
    /** Where the spacing first breaks, if it does. `step` is then the usual one. */
    uneven?: string;
    /** A warning of a row at an end that stands far from an otherwise even axis. */
    stray?: string;
    /** The positions along an uneven axis, unless it turns back. Neighbours may be equal. */
    x?: Float64Array;
    /** For dates and times: a position in the form and zone of the rows around it. */
    stamp?(position: number): string;
    /** For dates: the milliseconds since 1970 at position 0, and in one unit. */
    calendar?: { origin: number; unit: number };
  };
}

/** How messages point into the file. */
export interface Places {
  /** Where a row is, such as `line 12`. */
  place(row: number): string;
  /** The flags that read only these rows, in a format that has any. */
  excerpt?(first: number, last: number): string;
  /** The end of a sentence, with another way than correcting the row. */
  remedy?(row: number): string;
}

export interface Recording extends Places {
  length: number;
  signals: Signal[];
  axis?: Axis;
  /** How the file was read. */
  remarks: string[];
  warnings: string[];
  /** What a line says, if it seems to give the sampling rate. */
  rateHint?: string;
  /** Another layout that the file may have, with its flag. If a command fails, this is the likely cause. */
  doubt?: string;
  /** With `rows`: the names of the label columns, and how many of them stand before the samples. */
  labels?: { names: string[]; before: number };
}
