// Weighted least squares for a list of windows: uneven positions, weights, gaps and a taper, as one problem.
//
// Windows are taken in blocks that share a sample that counts, the pivot. One sweep (moments.ts) gives every window of
// a block its sums, and the solves (solve.ts, cubic.ts) then run two at a time, from both ends of a run inwards.
// Cost for each window: (1 + window / block) / 2 steps of the sweep, and half a solve.
// Scratch: the gain (one double), the line, a solve's scratch, then block + 4 rows of sums.
import { RUN_BYTES, TAPER_DEGREE } from '../../src/backend/smoothing-constants';
import { mirrored, solveCubic } from './cubic';
import { addProduct, clear, doubles, loadPair, storePair, vectors } from './lanes';
import { CUBIC_MOMENTS, CUBIC_SAMPLE_MOMENTS, Line, sweepMoments } from './moments';
import { Run } from './select';
import { LEVERAGE, seriesAt, solve, VARIANCE } from './solve';

/**
 * Solves `count` windows of a run, from the one at `start … end − 1` on. `backRows` and `aheadRows` are where the sums of
 * a window that starts, or ends, at sample 0 would be. Returns whether it refused any.
 */
// biome-ignore format: a line for each argument would hide the loop
function solveRun(line: Line, start: i32, end: i32, slide: i32, count: i32, backRows: usize, aheadRows: usize, pitch: usize, targets: usize, estimates: usize, leverages: usize, variances: usize): bool {
  const solved = changetype<usize>(line) + offsetof<Line>();
  const degree = line.degree;
  const derivative = line.derivative;
  let refused = f64x2.splat(0);
  for (let i = 0, j = count - 1; i <= j; i++, j--) {
    let back = backRows - pitch * (start + slide * i);
    let ahead = aheadRows + pitch * (end + slide * i);
    const apart = pitch * slide * (j - i);
    const target = loadPair(targets + doubles(i), targets + doubles(j));
    const scale = f64x2.splat(line.scale);
    const at = f64x2.mul(f64x2.sub(target, f64x2.splat(line.centre)), scale);
    // Positions are compared as given, since rounding u could bring a target from outside onto the outermost sample.
    const first = loadPair(back, back - apart);
    const last = loadPair(ahead + 8, ahead + apart + 8);
    const between = v128.and(f64x2.le(f64x2.pmin(first, last), target), f64x2.ge(f64x2.pmax(first, last), target));
    if (!v128.any_true(between)) continue;
    if (back !== ahead + apart) {
      // The two windows do not mirror each other, so their sums are gathered in a row of their own.
      const gathered = line.zeros - pitch;
      for (let k: usize = 16; k < pitch; k += 16) {
        v128.store(gathered + k, f64x2.add(loadPair(back + k, back - apart + k), loadPair(ahead + k + 8, ahead + apart + k + 8)));
      }
      back = gathered;
      ahead = line.zeros;
    }
    const maxCondition = f64x2.splat(line.maxCondition);
    let solution: v128;
    if (line.cubic) solution = inline.always(solveCubic(solved, degree, derivative, variances !== 0, maxCondition, at, back, ahead));
    else {
      for (let k = 0; k < line.moments + line.sampleMoments; k++) {
        v128.store(seriesAt(solved, line.moments, 0) + vectors(k < line.moments ? k : k + 2), inline.always(mirrored(back, ahead, vectors(k + 1))));
      }
      const oldest = line.positions + doubles(start);
      const newest = line.positions + doubles(end - 1);
      const before = f64x2.mul(f64x2.sub(target, loadPair(oldest + doubles(slide * i), oldest + doubles(slide * j))), scale);
      const after = f64x2.mul(f64x2.sub(loadPair(newest + doubles(slide * i), newest + doubles(slide * j)), target), scale);
      const spacing = f64x2.div(f64x2.add(before, after), f64x2.splat(end - start - 1));
      solution = solve(solved, line.moments, degree, derivative, maxCondition, at, f64x2.pmax(before, after), spacing);
    }

    // All ones is a NaN.
    solution = v128.or(solution, v128.not(between));
    refused = v128.or(refused, f64x2.eq(solution, f64x2.splat(Number.POSITIVE_INFINITY)));
    storePair(estimates + line.stride * i, estimates + line.stride * j, addProduct(f64x2.splat(line.base), solution, f64x2.splat(line.gain)));
    if (variances) {
      const unit = f64x2.splat(line.varianceGain);
      storePair(leverages + doubles(i), leverages + doubles(j), f64x2.mul(v128.load(solved, LEVERAGE), unit));
      storePair(variances + doubles(i), variances + doubles(j), f64x2.mul(v128.load(solved, VARIANCE), unit));
    }
  }
  return v128.any_true(refused);
}

// biome-ignore format: a line for each argument would hide the loop
export function fitWeighted(degree: i32, derivative: i32, tapered: bool, skip: bool, block: i32, maxCondition: i32, samples: usize, lines: i32, positions: usize, weights: usize, list: usize, runs: i32, targets: usize, estimates: usize, leverages: usize, variances: usize, scratch: usize): bool {
  const line = changetype<Line>(scratch + 8);
  const solved = scratch + 8 + offsetof<Line>();
  const extra = tapered ? TAPER_DEGREE : 0;
  line.cubic = degree <= 3 && !tapered;
  line.degree = degree;
  line.derivative = derivative;
  line.maxCondition = maxCondition;
  line.moments = line.cubic ? CUBIC_MOMENTS : 2 * degree + 1 + (variances ? 2 * extra : extra);
  line.sampleMoments = line.cubic ? CUBIC_SAMPLE_MOMENTS : degree + 1 + extra;
  line.samples = samples;
  line.stride = doubles(lines);
  line.positions = positions;
  line.weights = weights;
  line.skip = skip;
  const pitch = vectors(1 + line.moments + line.sampleMoments);
  line.zeros = seriesAt(solved, line.moments, 9) + pitch;
  const rows = line.zeros + pitch;
  // The zeros between a solve's series stay, and so does one row of them.
  const cleared = line.cubic ? line.zeros : solved;
  clear(cleared, <i32>(rows - cleared) >> 4);

  const listEnd = list + RUN_BYTES * runs;
  let refused = false;
  let lowest = 0;
  // `done` windows of the run at `list` have been solved.
  for (let done = 0; list < listEnd; ) {
    let run = changetype<Run>(list);
    if (done === run.count) {
      list += RUN_BYTES;
      done = 0;
      continue;
    }
    const low = run.start + run.slide * done;
    const firstEnd = run.end + run.slide * done;
    lowest = max(lowest, low);
    while (lowest < firstEnd && !line.counts(lowest)) lowest++;
    if (lowest >= firstEnd) {
      done++;
      continue;
    }
    let pivot = firstEnd - 1;
    while (!line.counts(pivot)) pivot--;
    const limit = min(pivot, low + block - 1);
    let last = list;
    while (last + RUN_BYTES < listEnd && changetype<Run>(last + RUN_BYTES).start <= limit) last += RUN_BYTES;
    run = changetype<Run>(last);
    let lastStart = min(limit, run.start + run.slide * (run.count - 1));
    // With the sweep's start right in the middle, sliding windows mirror one another.
    if (lastStart > max(low, run.start) && (lastStart + firstEnd) & 1) lastStart--;
    const taken = run.slide ? lastStart - run.start + 1 : run.count;
    const high = lastStart + run.end - run.start;
    let highest = high - 1;
    while (!line.counts(highest)) highest--;
    const middle = (lastStart + firstEnd) >> 1;
    const shared = middle - lastStart;
    let innermost = min(middle, pivot);
    while (!line.counts(innermost)) innermost++;

    // u rises with the index, also where the positions fall.
    const span = line.position(highest) - line.position(lowest);
    line.scale = span !== 0 ? 4 / span : copysign(1, line.position(high - 1) - line.position(low));
    line.centre = line.position(lowest) + span / 2;
    line.pivot = load<f64>(samples + line.stride * pivot);
    line.unit = 1 / load<f64>(weights + doubles(pivot));
    let power: f64 = 1;
    for (let d = 0; d < derivative && derivative <= degree; d++) power *= line.scale;
    line.gain = power * load<f64>(scratch);
    line.varianceGain = line.unit * power * power;
    line.base = derivative === 0 ? line.pivot : 0;
    sweepMoments(line, low, middle, high, shared, innermost, rows);

    for (; ; list += RUN_BYTES, done = 0) {
      run = changetype<Run>(list);
      const moved = run.slide * done;
      const offset = doubles(run.output + done);
      const count = (list === last ? taken : run.count) - done;
      if (solveRun(line, run.start + moved, run.end + moved, run.slide, count, rows + pitch * lastStart, rows - pitch * (middle + shared), pitch, targets + offset, estimates + offset * lines, leverages + offset, variances ? variances + offset : 0)) refused = true;
      if (list === last) break;
    }
    done = taken;
  }
  return refused;
}
