// Lists where a signal changes course. The course from one sample to the next is 1 if it rises, 2 if it falls and 3 if
// either is missing; a level step keeps the course that it had.
//
// Of `count` steps between `count + 1` doubles, each whose course is new adds the integer 4·step + course to `out`,
// which has room for `count + 1`. `course` is the one before the first step. Returns how many were added.
// Cost: eight steps that hold their course take four vector comparisons. The rest take no branch, since noise would
// mispredict one at every other sample.

const RISING = 1;
const FALLING = 2;

/** Whether the eight doubles from `low` on are each at most their counterparts from `high` on. */
function allAtMost(low: usize, high: usize): bool {
  const first = v128.and(f64x2.le(v128.load(low), v128.load(high)), f64x2.le(v128.load(low, 16), v128.load(high, 16)));
  const second = v128.and(
    f64x2.le(v128.load(low, 32), v128.load(high, 32)),
    f64x2.le(v128.load(low, 48), v128.load(high, 48)),
  );
  return i64x2.all_true(v128.and(first, second));
}

export function turningPoints(samples: usize, count: i32, course: i32, out: usize): i32 {
  let next = out;
  for (let step = 0; step < count; ) {
    let at = samples + (usize(step) << 3);
    const end = min(step + 8, count);
    const falling = usize(course === FALLING) << 3;
    if (end - step === 8 && course <= FALLING && inline.always(allAtMost(at + falling, at + 8 - falling))) step = end;
    for (; step < end; step++, at += 8) {
      const from = load<f64>(at);
      const to = load<f64>(at, 8);
      const now = (i32(to <= from) | (i32(to >= from) << 1)) ^ (RISING | FALLING);
      const held = select<i32>(now, course, now);
      store<i32>(next, (step << 2) | held);
      next += usize(held !== course) << 2;
      course = held;
    }
  }
  return i32((next - out) >> 2);
}
