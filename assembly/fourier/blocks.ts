// Moves of blocks of values. A pitch is the bytes from row to row.
import { storeRows } from './vector';

/** Copies `bytes` that do not overlap their target. For short rows `memory.copy` costs too much to start. */
export function copyRow<T>(bytes: usize, from: usize, to: usize): void {
  if (bytes < 16) for (let at: usize = 0; at < bytes; at += sizeof<T>()) store<T>(to + at, load<T>(from + at));
  else if (bytes > 1024) memory.copy(to, from, bytes);
  else {
    for (let at: usize = 0; at < bytes - 16; at += 16) v128.store(to + at, v128.load(from + at));
    v128.store(to + bytes - 16, v128.load(from + bytes - 16));
  }
}

export function copyBlock<T>(rows: usize, columns: usize, from: usize, pitch: usize, to: usize, toPitch: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    inline.always(copyRow<T>(columns * sizeof<T>(), from + row * pitch, to + row * toPitch));
  }
}

/** Writes `rows` by `columns` values as `columns` by `rows`, four rows at a time where the block is large enough. */
export function transposeBlock<T>(
  rows: usize,
  columns: usize,
  from: usize,
  pitch: usize,
  to: usize,
  toPitch: usize,
): void {
  const lanes: usize = 16 / sizeof<T>();
  if (rows < 4 || columns < lanes) {
    for (let row: usize = 0; row < rows; row++) {
      for (let column: usize = 0; column < columns; column++) {
        store<T>(to + column * toPitch + row * sizeof<T>(), load<T>(from + row * pitch + column * sizeof<T>()));
      }
    }
    return;
  }
  // The longer side is the outer loop, so that its cache lines, which may all fall in one set, are each visited once.
  const isTall = rows >= columns;
  const outerEnd = isTall ? rows : columns;
  const innerEnd = isTall ? columns : rows;
  for (let outer: usize = 0; outer < outerEnd; outer += isTall ? 4 : lanes) {
    for (let inner: usize = 0; inner < innerEnd; inner += isTall ? lanes : 4) {
      const row = min(isTall ? outer : inner, rows - 4);
      const column = min(isTall ? inner : outer, columns - lanes);
      const at = from + row * pitch + column * sizeof<T>();
      const a = v128.load(at);
      const b = v128.load(at + pitch);
      const c = v128.load(at + 2 * pitch);
      const d = v128.load(at + 3 * pitch);
      inline.always(storeRows<T>(to + column * toPitch + row * sizeof<T>(), toPitch, a, b, c, d));
    }
  }
}
