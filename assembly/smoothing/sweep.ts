// One sweep of a running difference diagonal s[0 … order] over samples. Each sample y does, for k = 0 … order,
//
//     s[k] += s[k + 1] + c[k]·(y − pivot)
//
// after which s[0] = Σ p(age)·(y − pivot), where c holds the forward differences of the polynomial p.
// The two lanes sweep two runs of samples that lie `apart` bytes from each other.
// Cost: order + 1 multiplications and 2·order + 1 additions for every two samples, and one more for a pivot.
import { addProduct, clear, loadPair, storePair, vectors } from './lanes';

export enum Sweep {
  /** Starts from zero, and stores s[0] after each sample in `partials`, going up. */
  Suffix,
  /** Starts from `state`, and writes to `target` s[0] plus one of `partials`, going down. */
  Prefix,
  /** Starts from zero with c = (0, … 0, gain), and leaves in `state` the binomial moments, highest first. */
  Moments,
}

/** Entry `k` of the diagonal after one more sample. Its branches fold away once the order and kind are constants. */
function next(kind: Sweep, order: i32, k: i32, entry: v128, above: v128, c: v128, y: v128): v128 {
  if (k > order) return entry;
  if (k === order) return addProduct(entry, c, y);
  return f64x2.add(entry, kind === Sweep.Moments ? above : addProduct(above, c, y));
}

function emit(kind: Sweep, value: v128, partials: usize, target: usize, apart: usize): usize {
  if (kind === Sweep.Suffix) v128.store(partials, value);
  if (kind === Sweep.Prefix) storePair(target, target + apart, f64x2.add(value, v128.load(partials)));
  return kind === Sweep.Suffix ? partials + 16 : partials - 16;
}

/** The diagonal fills the registers, so only the first coefficients join it there. */
// biome-ignore format: one line keeps the signatures comparable
function inRegisters(kind: Sweep, pivoted: bool, order: i32, c: usize, state: usize, pivot: v128, source: usize, apart: usize, stride: usize, count: i32, partials: usize, target: usize): void {
  const zero = f64x2.splat(0);
  const seeded = kind === Sweep.Prefix;
  const c0 = order >= 0 ? v128.load64_splat(c, 0) : zero;
  const c1 = order >= 1 ? v128.load64_splat(c, 8) : zero;
  const c2 = order >= 2 ? v128.load64_splat(c, 16) : zero;
  const c3 = order >= 3 ? v128.load64_splat(c, 24) : zero;
  const c4 = order >= 4 ? v128.load64_splat(c, 32) : zero;
  let s0 = seeded && order >= 0 ? v128.load(state, 0) : zero;
  let s1 = seeded && order >= 1 ? v128.load(state, 16) : zero;
  let s2 = seeded && order >= 2 ? v128.load(state, 32) : zero;
  let s3 = seeded && order >= 3 ? v128.load(state, 48) : zero;
  let s4 = seeded && order >= 4 ? v128.load(state, 64) : zero;
  let s5 = seeded && order >= 5 ? v128.load(state, 80) : zero;
  let s6 = seeded && order >= 6 ? v128.load(state, 96) : zero;
  let s7 = seeded && order >= 7 ? v128.load(state, 112) : zero;
  let s8 = seeded && order >= 8 ? v128.load(state, 128) : zero;
  let s9 = seeded && order >= 9 ? v128.load(state, 144) : zero;
  let s10 = seeded && order >= 10 ? v128.load(state, 160) : zero;
  for (const end = source + stride * count; source !== end; source += stride, target += stride) {
    const y = pivoted ? f64x2.sub(loadPair(source, source + apart), pivot) : loadPair(source, source + apart);
    s0 = inline.always(next(kind, order, 0, s0, s1, c0, y));
    s1 = inline.always(next(kind, order, 1, s1, s2, c1, y));
    s2 = inline.always(next(kind, order, 2, s2, s3, c2, y));
    s3 = inline.always(next(kind, order, 3, s3, s4, c3, y));
    s4 = inline.always(next(kind, order, 4, s4, s5, c4, y));
    if (order >= 5) s5 = inline.always(next(kind, order, 5, s5, s6, v128.load64_splat(c, 40), y));
    if (order >= 6) s6 = inline.always(next(kind, order, 6, s6, s7, v128.load64_splat(c, 48), y));
    if (order >= 7) s7 = inline.always(next(kind, order, 7, s7, s8, v128.load64_splat(c, 56), y));
    if (order >= 8) s8 = inline.always(next(kind, order, 8, s8, s9, v128.load64_splat(c, 64), y));
    if (order >= 9) s9 = inline.always(next(kind, order, 9, s9, s10, v128.load64_splat(c, 72), y));
    if (order >= 10) s10 = inline.always(next(kind, order, 10, s10, zero, v128.load64_splat(c, 80), y));
    partials = inline.always(emit(kind, s0, partials, target, apart));
  }
  if (kind !== Sweep.Moments) return;
  if (order >= 0) v128.store(state, s0, 0);
  if (order >= 1) v128.store(state, s1, 16);
  if (order >= 2) v128.store(state, s2, 32);
  if (order >= 3) v128.store(state, s3, 48);
  if (order >= 4) v128.store(state, s4, 64);
  if (order >= 5) v128.store(state, s5, 80);
  if (order >= 6) v128.store(state, s6, 96);
  if (order >= 7) v128.store(state, s7, 112);
  if (order >= 8) v128.store(state, s8, 128);
  if (order >= 9) v128.store(state, s9, 144);
  if (order >= 10) v128.store(state, s10, 160);
}

// biome-ignore format: one line keeps the signatures comparable
function inMemory(kind: Sweep, order: i32, c: usize, state: usize, pivot: v128, source: usize, apart: usize, stride: usize, count: i32, partials: usize, target: usize): void {
  const top = state + vectors(order);
  if (kind !== Sweep.Prefix) clear(state, order + 1);
  for (const end = source + stride * count; source !== end; source += stride, target += stride) {
    const y = f64x2.sub(loadPair(source, source + apart), pivot);
    let entry = v128.load(state);
    let weight = c;
    for (let at = state; at < top; at += 16, weight += 8) {
      const above = v128.load(at, 16);
      v128.store(at, inline.always(next(kind, 1, 0, entry, above, v128.load64_splat(weight), y)));
      entry = above;
    }
    v128.store(top, addProduct(entry, v128.load64_splat(weight), y));
    partials = inline.always(emit(kind, v128.load(state), partials, target, apart));
  }
}

/**
 * Call with `inline.always` and a constant `kind`, so that each of the planner's orders compiles to a loop of its own.
 * Only the commonest, that of quadratic and cubic smoothing, has a loop without the pivot; the others subtract zero.
 */
// biome-ignore format: one line keeps the signatures comparable
export function sweep(kind: Sweep, pivoted: bool, order: i32, c: usize, state: usize, pivot: v128, source: usize, apart: usize, stride: usize, count: i32, partials: usize, target: usize): void {
  if (order === 2 && !pivoted) inline.always(inRegisters(kind, false, 2, c, state, pivot, source, apart, stride, count, partials, target));
  else if (order === 1) inline.always(inRegisters(kind, true, 1, c, state, pivot, source, apart, stride, count, partials, target));
  else if (order === 2) inline.always(inRegisters(kind, true, 2, c, state, pivot, source, apart, stride, count, partials, target));
  else if (order === 3) inline.always(inRegisters(kind, true, 3, c, state, pivot, source, apart, stride, count, partials, target));
  else if (order === 4) inline.always(inRegisters(kind, true, 4, c, state, pivot, source, apart, stride, count, partials, target));
  else if (order === 5) inline.always(inRegisters(kind, true, 5, c, state, pivot, source, apart, stride, count, partials, target));
  else if (order === 6) inline.always(inRegisters(kind, true, 6, c, state, pivot, source, apart, stride, count, partials, target));
  else if (order === 8) inline.always(inRegisters(kind, true, 8, c, state, pivot, source, apart, stride, count, partials, target));
  else if (order === 10) inline.always(inRegisters(kind, true, 10, c, state, pivot, source, apart, stride, count, partials, target));
  else inline.always(inMemory(kind, order, c, state, pivot, source, apart, stride, count, partials, target));
}
