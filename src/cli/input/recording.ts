// What every reader is asked for, and what it gives.
import type { DateOrder } from './text/dates.js';
import type { DecimalMark } from './text/numbers.js';

export interface ReadOptions {
  column: readonly string[];
  na: readonly string[];
  skip: number;
  x?: string;
  /** Overrides the axis's spacing. */
  step?: number;
  decimal?: DecimalMark;
  dates?: DateOrder;
  /** Every column is data unless `x` names one. */
  grid?: boolean;
}

export interface Signal {
  name: string;
  unit?: string;
  /** NaN in a gap. */
  values: Float64Array;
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
    /** The positions along an uneven axis, unless it turns back. Neighbours may be equal. */
    x?: Float64Array;
    /** For dates: the milliseconds since 1970 at position 0, and in one unit. */
    calendar?: { origin: number; unit: number };
  };
}

export interface Recording {
  length: number;
  signals: Signal[];
  axis?: Axis;
  /** Where a row is in the file, such as `line 12`. */
  place(row: number): string;
  /** How the file was read. */
  remarks: string[];
  warnings: string[];
  /** What a line says, if it seems to give the sampling rate. */
  rateHint?: string;
}
