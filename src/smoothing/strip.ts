// Views of the caller's arrays, and copies between them and a heap.
import { copyRows } from '../core/copies.js';
import type { FloatArray, NumericArray } from '../core/samples.js';

/** Neighbouring lines of an array: sample `row` of line `line` is `data[offset + row·stride + line·pitch]`. */
export interface Strip<T extends NumericArray = NumericArray> {
  readonly data: T;
  readonly offset: number;
  readonly stride: number;
  /** 1 for interleaved lines. Otherwise the lines follow one another whole, and `stride` is 1. */
  readonly pitch: number;
  readonly rows: number;
  readonly lines: number;
}

/** A whole array as one line, whose first element is row `firstRow`. */
export function lineOf<T extends NumericArray>(data: T, firstRow = 0): Strip<T> {
  return { data, offset: 0 - firstRow, stride: 1, pitch: 1, rows: firstRow + data.length, lines: 1 };
}

/** Rows `start … end − 1` of a strip, as a signal of their own. */
export function rowsOf<T extends NumericArray>(strip: Strip<T>, start: number, end: number): Strip<T> {
  return { ...strip, offset: strip.offset + start * strip.stride, rows: end - start };
}

/** Calls `visit` for each run between gaps of one line that holds any of rows `from … to − 1`, and `gap` for the rest. */
export function forEachRun(
  { data, offset, stride, rows }: Strip,
  from: number,
  to: number,
  visit: (start: number, end: number) => void,
  gap?: (row: number) => void,
): void {
  for (let row = from; row < to; row++) {
    let start = row;
    for (let at = offset + row * stride; row < rows && !Number.isNaN(data[at]); at += stride) row++;
    if (row > start) {
      while (start > 0 && !Number.isNaN(data[offset + (start - 1) * stride])) start--;
      visit(start, row);
    }
    if (row < to) gap?.(row);
  }
}

/** Whether a strip's values lie together. They are then copied in one piece, and in their own order. */
export const isContiguous = ({ stride, pitch, lines }: Strip): boolean => stride === lines || pitch > 1;

/** Copies rows `first … first + count − 1` to `cells` from index `at` on, with no space between them. */
export function readRows(strip: Strip, first: number, count: number, cells: FloatArray, at: number): void {
  const { data, offset, stride, lines } = strip;
  copyRows(count, lines, data, offset + first * stride, isContiguous(strip) ? lines : stride, cells, at, lines);
}

/** The reverse of {@link readRows}. */
export function writeRows(strip: Strip<FloatArray>, first: number, count: number, cells: FloatArray, at: number): void {
  const { data, offset, stride, lines } = strip;
  copyRows(count, lines, cells, at, lines, data, offset + first * stride, isContiguous(strip) ? lines : stride);
}
