// Changes of precision and of layout on the way into a tile and out of it. Cost: about one load and store a vector.
import { doubles, loadPair } from './lanes';

/** The singles may be the upper half of the doubles' own space. */
export function widen(source: usize, target: usize, count: i32): void {
  for (const end = source + 4 * <usize>(count & ~1); source < end; source += 8, target += 16) {
    v128.store(target, f64x2.promote_low_f32x4(v128.load64_zero(source)));
  }
  if (count & 1) store<f64>(target, load<f32>(source));
}

/** The singles may be the lower half of the doubles' own space. */
export function narrow(source: usize, target: usize, count: i32): void {
  for (const end = source + doubles(count & ~1); source < end; source += 16, target += 8) {
    v128.store64_lane(target, f32x4.demote_f64x2_zero(v128.load(source)), 0);
  }
  if (count & 1) store<f32>(target, <f32>load<f64>(source));
}

/** Writes `rows` by `columns` doubles as `columns` by `rows`, two rows at a time. */
export function transpose(source: usize, target: usize, rows: i32, columns: i32): void {
  const pitch = doubles(columns);
  if (rows === 1) memory.copy(target, source, pitch);
  for (let next = 0; rows > 1 && next < rows; next += 2) {
    const row = min(next, rows - 2);
    let from = source + pitch * row;
    for (let to = target + doubles(row), end = from + pitch; from < end; from += 8, to += doubles(rows)) {
      v128.store(to, loadPair(from, from + pitch));
    }
  }
}
