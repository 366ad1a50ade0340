// Hampel's rule: a sample further than `limit` median absolute deviations from the median of its window becomes that
// median plus `poison`, which is 0 or NaN. A sample within `tolerance` of the median always stays.
//
// Both kernels read `count + window − 1` doubles, in which NaN is no sample, and write the `count` in the middle to
// `out`. They differ in how they keep the window in order:
//
// - Narrow: a sorted array, which each step rewrites without a branch. O(window) a sample; `scratch` holds
//   `window + 3` doubles.
// - Wide: all the samples are sorted once, and a tree of counts says which ranks are in the window. O(log window) a
//   sample; `scratch` holds 36 bytes for each sample read, and 512 more.
import { sortRecords } from './sort';

/** Up to this many samples, `judgeFew` is the quicker. */
const FEW = 17;

/** Each node of the tree counts the samples in eight nodes of the level below. Node k's children start at 8k + 8. */
let tree: usize = 0;
let firstLeaf = 0;
/** Doubles if the window is narrow, and records if it is wide. */
let sorted: usize = 0;
let tolerated: f64 = 0;

/** The sample of a wide window that has `k` below it. */
function selectRank(k: i32): f64 {
  let node = -1;
  while (node < firstLeaf) {
    node = (node + 1) << 3;
    let sum = 0;
    let passed = 0;
    for (let at = tree + (usize(node) << 2), end = at + 28; at < end; at += 4) {
      const size = load<i32>(at);
      sum += size;
      const isBelow = (sum - k - 1) >> 31;
      passed += size & isBelow;
      node -= isBelow;
    }
    k -= passed;
  }
  return load<f64>(sorted + (usize(node - firstLeaf) << 4));
}

function smallest(k: i32, wide: bool): f64 {
  return wide ? selectRank(k) : load<f64>(sorted + (usize(k) << 3));
}

/**
 * The rule for one sample among `present`. The ends of any span of half the sorted window lie on either side of the
 * deviation sought, so bisection closes in on it, and most samples are settled by the first span tried.
 */
function judge(sample: f64, present: i32, limit: f64, poison: f64, wide: bool): f64 {
  if (Number.isNaN(sample)) return sample;
  const half = present >> 1;
  const high = inline.always(smallest(half, wide));
  const low = present & 1 ? high : inline.always(smallest(half - 1, wide));
  const median = present & 1 ? high : high / 2 + low / 2;
  const distance = abs(sample - median);
  if (distance <= tolerated) return sample;
  // No distance is allowed by a limit of 0, or where most samples are one infinity. Below, either would give NaN.
  if (limit === 0 || low === Infinity || high === -Infinity) return distance > 0 ? median + poison : sample;
  let lower: f64 = 0;
  let upper: f64 = Infinity;
  for (let first = 0, last = present - half - 1; first <= last; ) {
    const start = (first + last) >> 1;
    const below = median - inline.always(smallest(start, wide));
    const above = inline.always(smallest(start + half, wide)) - median;
    if (i32(distance <= limit * below) & i32(distance <= limit * above)) return sample;
    if (below > above) {
      first = start + 1;
      if (below < upper) upper = below;
      if (above > lower) lower = above;
    } else {
      last = start - 1;
      if (above < upper) upper = above;
      if (below > lower) lower = below;
    }
    if (distance > limit * upper) return median + poison;
  }
  return !(present & 1) && distance > limit * (lower / 2 + upper / 2) ? median + poison : sample;
}

/** Takes `leaving` out of the sorted array and puts `entering` in. Its vacant places hold infinity. */
function exchange(window: i32, leaving: f64, entering: f64): void {
  const vacant = f64x2.splat(Infinity);
  const removed = f64x2.pmin(vacant, f64x2.splat(leaving));
  const added = f64x2.pmin(vacant, f64x2.splat(entering));
  let pair = v128.load(sorted);
  let before = f64x2.splat(-Infinity);
  for (let at = sorted, end = at + (usize(window) << 3); at < end; at += 16) {
    const next = v128.load(at, 16);
    const kept = v128.bitselect(pair, v128.shuffle<f64>(pair, next, 1, 2), f64x2.lt(pair, removed));
    v128.store(at, f64x2.pmax(v128.shuffle<f64>(before, kept, 1, 2), f64x2.pmin(kept, added)));
    before = kept;
    pair = next;
  }
}

/** The rule for an odd count of finite spread. It tries every span, which for a few is quicker than branching. */
function judgeFew(sample: f64, present: i32, limit: f64, poison: f64): f64 {
  const half = usize(present >> 1) << 3;
  const median = v128.load64_splat(sorted + half);
  let least = f64x2.splat(Infinity);
  for (let at = sorted, last = at + half; at <= last; at += 16) {
    // One load across two of the stores just made would have to wait for both.
    const ends = v128.load64_lane(at + half + 8, v128.load64_zero(at + half), 1);
    const reach = f64x2.pmax(f64x2.sub(median, v128.load(at)), f64x2.sub(ends, median));
    least = f64x2.pmin(least, reach);
  }
  least = f64x2.pmin(least, v128.shuffle<f64>(least, least, 1, 0));
  const value = f64x2.splat(sample);
  const allowed = f64x2.pmax(f64x2.mul(f64x2.splat(limit), least), f64x2.splat(tolerated));
  const isSpike = f64x2.gt(f64x2.abs(f64x2.sub(value, median)), allowed);
  return f64x2.extract_lane(v128.bitselect(f64x2.add(median, f64x2.splat(poison)), value, isSpike), 0);
}

export function despikeNarrow(
  samples: usize,
  count: i32,
  window: i32,
  limit: f64,
  tolerance: f64,
  poison: f64,
  out: usize,
  scratch: usize,
): void {
  tolerated = tolerance;
  sorted = scratch;
  for (let k = 0; k < window + 3; k++) store<f64>(sorted + (usize(k) << 3), Infinity);
  let present = 0;
  for (let i = 1 - window; i < count; i++) {
    const first = samples + (usize(i) << 3);
    const leaving = i > 0 ? load<f64>(first - 8) : NaN;
    const entering = load<f64>(first + (usize(window - 1) << 3));
    inline.always(exchange(window, leaving, entering));
    present += i32(Number.isNaN(leaving)) - i32(Number.isNaN(entering));
    if (i < 0) continue;
    const sample = load<f64>(first + (usize(window >> 1) << 3));
    const result =
      present & 1 && present <= FEW && load<f64>(sorted + (usize(present - 1) << 3)) - load<f64>(sorted) < Infinity
        ? inline.always(judgeFew(sample, present, limit, poison))
        : inline.always(judge(sample, present, limit, poison, false));
    store<f64>(out + (usize(i) << 3), result);
  }
}

/** Sorts the samples, writes each one's rank (−1 if it is missing) to `ranks`, and starts an empty tree. */
function rankSamples(samples: usize, length: i32, ranks: usize, scratch: usize): void {
  sorted = scratch;
  const spare = sorted + (usize(length) << 4);
  let size = 0;
  for (let i = 0; i < length; i++) {
    const sample = load<f64>(samples + (usize(i) << 3));
    const record = i64x2.replace_lane(f64x2.splat(sample), 1, i);
    v128.store(sorted + (usize(size) << 4), record);
    v128.store(spare + (usize(size) << 4), record);
    size += i32(!Number.isNaN(sample));
  }
  sortRecords(spare, sorted, size);
  memory.fill(ranks, 255, usize(length) << 2);
  for (let rank = 0; rank < size; rank++) {
    store<i32>(ranks + (usize(load<i32>(sorted + (usize(rank) << 4), 8)) << 2), rank);
  }
  tree = spare;
  firstLeaf = 0;
  for (let level = 8; level < size; level <<= 3) firstLeaf += level;
  memory.fill(tree, 0, usize(firstLeaf + size + 8) << 2);
}

/** Counts sample `i` into or out of the window, and returns the change in the samples present. */
function countSample(ranks: usize, i: i32, change: i32): i32 {
  const rank = load<i32>(ranks + (usize(i) << 2));
  if (rank < 0) return 0;
  for (let node = firstLeaf + rank; node >= 0; node = (node >> 3) - 1) {
    const at = tree + (usize(node) << 2);
    store<i32>(at, load<i32>(at) + change);
  }
  return change;
}

export function despikeWide(
  samples: usize,
  count: i32,
  window: i32,
  limit: f64,
  tolerance: f64,
  poison: f64,
  out: usize,
  scratch: usize,
): void {
  tolerated = tolerance;
  const length = count + window - 1;
  const ranks = scratch + (usize(length) << 5) + 512;
  rankSamples(samples, length, ranks, scratch);
  let present = 0;
  for (let i = 0; i < window - 1; i++) present += countSample(ranks, i, 1);

  // A step moves each quantile by at most one rank. So four samples bound the median and the deviation of a whole
  // batch of windows, and only what lies outside those bounds is judged.
  let lowMedian: f64 = 0;
  let highMedian: f64 = 0;
  let allowed: f64 = 0;
  for (let i = 0, batchEnd = 0; i < count; i++) {
    present += inline.always(countSample(ranks, i + window - 1, 1));
    if (i === batchEnd) {
      // Longer batches need fewer bounds, but looser ones.
      const steps = i32(0.6 * sqrt(f64(present)));
      const middle = (present >> 1) - 1 - steps;
      const quartile = (present + 2 * steps + 1) >> 2;
      allowed = -1;
      if (quartile <= middle) {
        lowMedian = selectRank(middle);
        highMedian = selectRank(present - 1 - middle);
        allowed = limit * min(lowMedian - selectRank(quartile), selectRank(present - 1 - quartile) - highMedian);
      }
      batchEnd += steps + 1;
    }
    let sample = load<f64>(samples + (usize(i + (window >> 1)) << 3));
    if (!(sample - lowMedian <= allowed && highMedian - sample <= allowed)) {
      sample = judge(sample, present, limit, poison, true);
    }
    store<f64>(out + (usize(i) << 3), sample);
    present += inline.always(countSample(ranks, i, -1));
  }
}
