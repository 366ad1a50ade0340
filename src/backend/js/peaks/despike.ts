import type { Heap } from '../../heap.js';
import { sortIndices } from './sort.js';

/** The samples present in a window, in order. They enter and leave by their index. */
interface Ordered {
  readonly present: number;
  enter(index: number): void;
  leave(index: number): void;
  /** The sample that has `k` below it. */
  smallest(k: number): number;
}

class SortedArray implements Ordered {
  present = 0;

  constructor(
    private readonly samples: Float64Array,
    private readonly sorted: Float64Array,
  ) {}

  enter(index: number): void {
    const { sorted } = this;
    const sample = this.samples[index];
    if (Number.isNaN(sample)) return;
    let k = this.present++;
    for (; k > 0 && sorted[k - 1] > sample; k--) sorted[k] = sorted[k - 1];
    sorted[k] = sample;
  }

  leave(index: number): void {
    const { sorted } = this;
    const sample = this.samples[index];
    if (Number.isNaN(sample)) return;
    let k = --this.present;
    for (let held = sorted[k]; held !== sample; ) {
      const lower = sorted[--k];
      sorted[k] = held;
      held = lower;
    }
  }

  smallest(k: number): number {
    return this.sorted[k];
  }
}

class RankTree implements Ordered {
  present = 0;
  private readonly order: Int32Array;
  private readonly ranks: Int32Array;
  private readonly tree: Int32Array;
  private readonly firstLeaf: number = 0;

  constructor(
    private readonly samples: Float64Array,
    scratch: Int32Array,
  ) {
    const { length } = samples;
    this.order = scratch.subarray(0, length);
    this.ranks = scratch.subarray(length, 2 * length);
    this.tree = scratch.subarray(2 * length);
    let size = 0;
    for (let i = 0; i < length; i++) if (!Number.isNaN(samples[i])) this.order[size++] = i;
    this.ranks.set(this.order);
    sortIndices(samples, this.ranks, this.order, 0, size);
    this.ranks.fill(-1);
    for (let rank = 0; rank < size; rank++) this.ranks[this.order[rank]] = rank;
    for (let level = 8; level < size; level *= 8) this.firstLeaf += level;
    this.tree.fill(0, 0, this.firstLeaf + size + 8);
  }

  enter(index: number): void {
    this.count(this.ranks[index], 1);
  }

  leave(index: number): void {
    this.count(this.ranks[index], -1);
  }

  smallest(k: number): number {
    const { tree, firstLeaf } = this;
    let node = -1;
    while (node < firstLeaf) for (node = (node + 1) << 3; tree[node] <= k; node++) k -= tree[node];
    return this.samples[this.order[node - firstLeaf]];
  }

  private count(rank: number, change: number): void {
    if (rank < 0) return;
    this.present += change;
    for (let node = this.firstLeaf + rank; node >= 0; node = (node >> 3) - 1) this.tree[node] += change;
  }
}

function judge(sample: number, ordered: Ordered, limit: number, tolerance: number, poison: number): number {
  if (Number.isNaN(sample)) return sample;
  const { present } = ordered;
  const half = present >> 1;
  const even = present % 2 === 0;
  const high = ordered.smallest(half);
  const low = even ? ordered.smallest(half - 1) : high;
  const median = even ? high / 2 + low / 2 : high;
  const distance = Math.abs(sample - median);
  if (distance <= tolerance) return sample;
  if (limit === 0 || low === Infinity || high === -Infinity) return distance > 0 ? median + poison : sample;
  let lower = 0;
  let upper = Infinity;
  for (let first = 0, last = present - half - 1; first <= last; ) {
    const start = (first + last) >> 1;
    const below = median - ordered.smallest(start);
    const above = ordered.smallest(start + half) - median;
    if (distance <= limit * below && distance <= limit * above) return sample;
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
  return even && distance > limit * (lower / 2 + upper / 2) ? median + poison : sample;
}

/** The plain twins of assembly/peaks/despike.ts. They judge every sample, without its batches. */
export function despikeKernels({ f64, i32 }: Heap) {
  const kernel =
    (start: (samples: Float64Array, scratch: number) => Ordered) =>
    (
      from: number,
      count: number,
      window: number,
      limit: number,
      tolerance: number,
      poison: number,
      out: number,
      scratch: number,
    ) => {
      const samples = f64.subarray(from / 8, from / 8 + count + window - 1);
      const ordered = start(samples, scratch);
      for (let i = 0; i < window - 1; i++) ordered.enter(i);
      for (let i = 0; i < count; i++) {
        ordered.enter(i + window - 1);
        f64[(out >>> 3) + i] = judge(samples[i + (window >> 1)], ordered, limit, tolerance, poison);
        ordered.leave(i);
      }
    };
  return {
    despikeNarrow: kernel((samples, scratch) => new SortedArray(samples, f64.subarray(scratch / 8))),
    despikeWide: kernel((samples, scratch) => new RankTree(samples, i32.subarray(scratch / 4))),
  };
}
