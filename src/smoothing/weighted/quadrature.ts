// A window's samples, reduced to a few that give the same sums for every polynomial up to some degree.

/** One line of samples in an array. Each place is the index of sample 0's entry, or −1 if there is no such array. */
export interface Line {
  cells: Float64Array;
  samples: number;
  stride: number;
  /** By default the samples' own indices. */
  positions: number;
  /** By default 1. */
  weights: number;
  /** Whether a NaN is left out, rather than spoiling its windows. */
  skip: boolean;
}

const NO_CELLS = /* @__PURE__ */ new Float64Array(0);

export const emptyLine = (): Line => ({
  cells: NO_CELLS,
  samples: 0,
  stride: 1,
  positions: -1,
  weights: -1,
  skip: false,
});

/**
 * Nodes such that Σ weight·p(x) over some samples is Σ weight·mass·p(x) over the nodes, and Σ weight·(y − pivot)·p(x) is
 * Σ weight·value·p(x). Every node is one of the samples, with its own weight, so rounding in its mass or its value is
 * small beside a term that is truly in the sum. That holds however the samples cluster, and in any basis.
 */
class Nodes {
  count = 0;
  pivot = Number.NaN;
  /** The range of the samples' positions. */
  least = Number.NaN;
  most = Number.NaN;
  readonly x: Float64Array;
  readonly weight: Float64Array;
  readonly mass: Float64Array;
  readonly value: Float64Array;

  constructor(capacity: number) {
    this.x = new Float64Array(capacity);
    this.weight = new Float64Array(capacity);
    this.mass = new Float64Array(capacity);
    this.value = new Float64Array(capacity);
  }

  copy(other: Nodes): void {
    this.count = other.count;
    this.pivot = other.pivot;
    this.least = other.least;
    this.most = other.most;
    for (let j = 0; j < other.count; j++) {
      this.x[j] = other.x[j];
      this.weight[j] = other.weight[j];
      this.mass[j] = other.mass[j];
      this.value[j] = other.value[j];
    }
  }
}

/** Nodes that samples can be added to without end, exact for polynomials of a degree below `size`. */
class Quadrature extends Nodes {
  private readonly basis: Float64Array;
  /** The nodes that a reduction keeps, and one over the largest value of each basis polynomial. */
  private readonly kept: Nodes;
  private readonly gains: Float64Array;

  constructor(readonly size: number) {
    super(64 + 3 * size);
    this.basis = new Float64Array(this.x.length);
    this.kept = new Nodes(size);
    this.gains = new Float64Array(size);
  }

  /** Adds those of samples `from … to − 1` that count. */
  add({ cells, samples, stride, positions, weights, skip }: Line, from: number, to: number): void {
    for (let i = from; i < to; i++) {
      const y = cells[samples + i * stride];
      const weight = weights < 0 ? 1 : cells[weights + i];
      if (weight === 0 || (skip && Number.isNaN(y))) continue;
      // Without `| 0`, V8 boxes the position.
      const x = positions < 0 ? i | 0 : cells[positions + i];
      if (this.count === this.x.length) this.reduce();
      const j = this.count++;
      if (j === 0) this.pivot = y;
      if (j === 0 || x < this.least) this.least = x;
      if (j === 0 || x > this.most) this.most = x;
      this.x[j] = x;
      this.weight[j] = weight;
      this.mass[j] = 1;
      this.value[j] = y - this.pivot;
    }
  }

  /**
   * Keeps `size` nodes at most, in O(count·size). This is Gaussian elimination with partial pivoting: it picks nodes in
   * Leja's order, takes the moments in Newton's basis on them, and solves a triangular system for their masses.
   */
  reduce(): void {
    const { count, size, x, weight, mass, value, basis, kept, gains } = this;
    if (count <= size) return;
    let best = 0;
    for (let j = 0; j < count; j++) if (weight[j] > weight[best]) best = j;
    // One over a tiny weight would overflow.
    const heaviest = weight[best];
    for (let j = 0; j < count; j++) basis[j] = weight[j] / heaviest;
    let nodes = 0;
    for (; nodes < size && basis[best] !== 0; nodes++) {
      const node = x[best];
      const gain = 1 / basis[best];
      kept.x[nodes] = node;
      kept.weight[nodes] = weight[best];
      let masses = 0;
      let values = 0;
      for (let j = 0, largest = 0; j < count; j++) {
        const entry = basis[j] * gain;
        masses += mass[j] * entry;
        values += value[j] * entry;
        basis[j] = entry * (x[j] - node);
        if (Math.abs(basis[j]) > largest) {
          largest = Math.abs(basis[j]);
          best = j;
        }
      }
      gains[nodes] = gain;
      kept.mass[nodes] = masses;
      kept.value[nodes] = values;
    }
    for (let n = nodes - 1; n >= 0; n--) {
      x[n] = kept.x[n];
      weight[n] = kept.weight[n];
      mass[n] = kept.mass[n];
      value[n] = kept.value[n];
      for (let k = 0, entry = weight[n] / heaviest; k < n; k++) {
        entry *= gains[k];
        kept.mass[k] -= mass[n] * entry;
        kept.value[k] -= value[n] * entry;
        entry *= x[n] - kept.x[k];
      }
    }
    this.count = nodes;
  }
}

/** The reduced samples `start … end − 1`, which windows share until one of their ends has moved by `slack`. */
interface Core {
  readonly nodes: Nodes;
  readonly slack: number;
  start: number;
  end: number;
}

/**
 * The nodes of a window that moves along a line, at an amortised cost that grows with the logarithm of its length. Nested
 * cores hold ever more of the window and last ever less long. Each is made from the one inside it, and nothing is
 * subtracted back out.
 */
export class SlidingQuadrature {
  readonly nodes: Quadrature;
  private readonly cores: Core[] = [];

  constructor(size: number, window: number) {
    this.nodes = new Quadrature(size);
    for (let slack = window >> 2; 2 * slack > size + 4; slack >>= 2) {
      this.cores.push({ nodes: new Nodes(size), slack, start: -1, end: -1 });
    }
  }

  /** Call it whenever the line's samples move or change. */
  reset(): void {
    if (this.cores.length > 0) this.cores[0].start = -1;
  }

  /** Makes `nodes` those of samples `start … end − 1`. */
  cover(line: Line, start: number, end: number): void {
    const { nodes, cores } = this;
    let level = 0;
    for (; level < cores.length; level++) {
      const { slack, start: from, end: to } = cores[level];
      if (from < start || from - start > 2 * slack || to > end || end - to > slack) break;
    }
    let from = end;
    let to = end;
    nodes.count = 0;
    if (level > 0) {
      ({ start: from, end: to } = cores[level - 1]);
      nodes.copy(cores[level - 1].nodes);
    }
    nodes.add(line, to, end);
    for (; level < cores.length; level++) {
      const core = cores[level];
      core.start = Math.min(start + core.slack, from);
      core.end = end;
      nodes.add(line, core.start, from);
      nodes.reduce();
      core.nodes.copy(nodes);
      from = core.start;
    }
    nodes.add(line, start, from);
  }
}
