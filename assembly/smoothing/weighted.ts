// Weighted least squares for a list of windows: uneven positions, weights, gaps and a taper, as one problem.
//
// Windows are taken in blocks that share a sample that counts, the pivot. One sweep (moments.ts) gives every window of
// a block its sums, and the solves (solve.ts, cubic.ts) then run two at a time. A window whose equations are too
// ill-conditioned for the block's basis is handed back.
// Cost for each window: (1 + window / block) / 2 steps of the sweep, and half a solve.
// Scratch: the gain (one double), the line, a solve's scratch, then block + 2 rows of sums.
import { LISTED_BYTES, MAX_WEIGHT, TAPER_DEGREE } from '../../src/backend/smoothing-constants';
import { gather, solveCubic } from './cubic';
import { doubles, loadPair, storePair, vectors } from './lanes';
import { CUBIC_MOMENTS, CUBIC_SAMPLE_MOMENTS, Line, sweepMoments } from './moments';
import { CONDITION, ESTIMATE, LEVERAGE, prepareSolves, seriesAt, solve, VARIANCE } from './solve';

function startOf(entry: usize): i32 {
  return load<i32>(entry);
}

function endOf(entry: usize): i32 {
  return load<i32>(entry, 4);
}

function outputOf(entry: usize): i32 {
  return load<i32>(entry, 8);
}

// biome-ignore format: a line for each argument would hide the loop
export function fitWeighted(degree: i32, derivative: i32, tapered: bool, skip: bool, block: i32, maxCondition: i32, samples: usize, lines: i32, positions: usize, weights: usize, list: usize, count: i32, targets: usize, estimates: usize, leverages: usize, variances: usize, scratch: usize): i32 {
  const cubic = degree <= 3 && !tapered;
  const extra = tapered ? TAPER_DEGREE : 0;
  const moments = cubic ? CUBIC_MOMENTS : 2 * degree + 1 + (variances ? 2 * extra : extra);
  const sampleMoments = cubic ? CUBIC_SAMPLE_MOMENTS : degree + 1 + extra;
  const pitch = vectors(1 + moments + sampleMoments);
  const stride = doubles(lines);
  const line = changetype<Line>(scratch + 8);
  const solved = scratch + 80;
  const rows = seriesAt(solved, moments, 9);
  line.samples = samples;
  line.stride = stride;
  line.positions = positions;
  line.weights = weights;
  line.skip = skip;
  if (!cubic) prepareSolves(solved, moments);

  const listEnd = list + LISTED_BYTES * count;
  let refused = list;
  let lowest = 0;
  for (let entry = list; entry < listEnd; ) {
    const low = startOf(entry);
    const firstEnd = endOf(entry);
    lowest = max(lowest, low);
    while (lowest < firstEnd && !line.counts(lowest)) lowest++;
    if (lowest >= firstEnd) {
      entry += LISTED_BYTES;
      continue;
    }
    let pivot = firstEnd - 1;
    while (!line.counts(pivot)) pivot--;
    let last = entry;
    for (const limit = min(pivot, low + block - 1); last + LISTED_BYTES < listEnd && startOf(last + LISTED_BYTES) <= limit; ) last += LISTED_BYTES;
    const high = endOf(last);
    let highest = high - 1;
    while (!line.counts(highest)) highest--;
    const middle = (startOf(last) + firstEnd) >> 1;
    const shared = middle - startOf(last);
    let innermost = min(middle, pivot);
    while (!line.counts(innermost)) innermost++;

    // u rises with the index, also where the positions fall.
    const span = line.position(highest) - line.position(lowest);
    const scale = span !== 0 ? 4 / span : copysign(1, line.position(high - 1) - line.position(low));
    line.centre = line.position(lowest) + span / 2;
    line.scale = scale;
    line.pivot = load<f64>(samples + stride * pivot);
    line.unit = 1 / load<f64>(weights + doubles(pivot));
    if (cubic) inline.always(sweepMoments(true, line, CUBIC_MOMENTS, CUBIC_SAMPLE_MOMENTS, low, middle, high, shared, line.position(innermost), rows));
    else inline.always(sweepMoments(false, line, moments, sampleMoments, low, middle, high, shared, line.position(innermost), rows));

    let power: f64 = 1;
    for (let d = 0; d < derivative && derivative <= degree; d++) power *= scale;
    const gain = f64x2.splat(power * load<f64>(scratch));
    const base = f64x2.splat(derivative === 0 ? line.pivot : 0);
    const centre = f64x2.splat(line.centre);
    const backRows = rows + pitch * (middle - shared);
    const aheadRows = rows - pitch * (middle + shared);
    for (; entry <= last; entry += 2 * LISTED_BYTES) {
      const other = min(entry + LISTED_BYTES, last);
      const output = outputOf(entry);
      const otherOutput = outputOf(other);
      const back = backRows - pitch * startOf(entry);
      const ahead = aheadRows + pitch * endOf(entry);
      const otherBack = backRows - pitch * startOf(other);
      const otherAhead = aheadRows + pitch * endOf(other);
      const target = loadPair(targets + doubles(output), targets + doubles(otherOutput));
      const at = f64x2.mul(f64x2.sub(target, centre), f64x2.splat(scale));
      const between = v128.and(f64x2.le(loadPair(back, otherBack), at), f64x2.ge(loadPair(ahead + 8, otherAhead + 8), at));
      if (!v128.any_true(between)) continue;

      if (cubic) inline.always(solveCubic(solved, degree, derivative, at, back, ahead, otherBack, otherAhead));
      else {
        for (let k = 0; k < moments + sampleMoments; k++) {
          const slot = seriesAt(solved, moments, 0) + vectors(k < moments ? k : k + 2);
          v128.store(slot, inline.always(gather(back, ahead, otherBack, otherAhead, vectors(k + 1))));
        }
        const oldest = loadPair(positions + doubles(startOf(entry)), positions + doubles(startOf(other)));
        const newest = loadPair(positions + doubles(endOf(entry) - 1), positions + doubles(endOf(other) - 1));
        const before = f64x2.mul(f64x2.sub(target, oldest), f64x2.splat(scale));
        const after = f64x2.mul(f64x2.sub(newest, target), f64x2.splat(scale));
        const steps = f64x2(endOf(entry) - startOf(entry) - 1, endOf(other) - startOf(other) - 1);
        solve(solved, moments, degree, derivative, at, f64x2.pmax(before, after), f64x2.div(f64x2.add(before, after), steps));
      }

      const bounded = f64x2.lt(inline.always(gather(back, ahead, otherBack, otherAhead, 16)), f64x2.splat(MAX_WEIGHT));
      const sound = v128.and(bounded, f64x2.lt(v128.load(solved, CONDITION), f64x2.splat(maxCondition)));
      const estimate = f64x2.add(f64x2.mul(v128.load(solved, ESTIMATE), gain), base);
      // All ones is a NaN.
      storePair(estimates + stride * output, estimates + stride * otherOutput, v128.or(estimate, v128.not(between)));
      if (variances) {
        const unit = f64x2.splat(line.unit * power * power);
        storePair(leverages + doubles(output), leverages + doubles(otherOutput), f64x2.mul(v128.load(solved, LEVERAGE), unit));
        storePair(variances + doubles(output), variances + doubles(otherOutput), f64x2.mul(v128.load(solved, VARIANCE), unit));
      }
      const unsound = i64x2.bitmask(v128.andnot(between, sound));
      if (unsound & 1) refused = handBack(entry, refused);
      if (unsound & 2 && other !== entry) refused = handBack(other, refused);
    }
    entry = last + LISTED_BYTES;
  }
  return <i32>(refused - list) / LISTED_BYTES;
}

function handBack(entry: usize, to: usize): usize {
  store<i64>(to, load<i64>(entry));
  store<i32>(to, outputOf(entry), 8);
  return to + LISTED_BYTES;
}
