import type { Extrema } from './extrema.js';

/** A binary tree of the lowest valleys. Node k's children are 2k and 2k + 1, and its second half holds the valleys. */
function treeOf({ heights, length }: Extrema): Float64Array {
  const valleys = (length + 1) >> 1;
  const firstLeaf = 2 ** (32 - Math.clz32(valleys));
  const lowest = new Float64Array(2 * firstLeaf).fill(Infinity, firstLeaf + valleys);
  for (let k = 0; k < valleys; k++) lowest[firstLeaf + k] = heights[2 * k];
  for (let node = firstLeaf - 1; node > 0; node--) lowest[node] = Math.min(lowest[2 * node], lowest[2 * node + 1]);
  return lowest;
}

/** Finds where the signal first falls to a level on either side of a peak, in O(log n) however far away that is. */
export class Crossings {
  private tree?: Float64Array;

  constructor(private readonly extrema: Extrema) {}

  /** The fractional index of the crossing to the left (`side` −1) or right (1) of `peak`. A base must be at or below `level`. */
  find(peak: number, side: number, level: number): number {
    const { samples, sign, indices } = this.extrema;
    const valley = this.nearestValley(peak, side, level);
    let above = indices[valley - side];
    let below = indices[valley];
    while (side * (below - above) > 1) {
      const middle = (above + below) >>> 1;
      if (sign * samples[middle] > level) above = middle;
      else below = middle;
    }
    const high = sign * samples[above];
    return above + side * ((high - level) / (high - sign * samples[below]) || 0);
  }

  private nearestValley(peak: number, side: number, level: number): number {
    if (this.extrema.heights[peak + side] <= level) return peak + side;
    this.tree ??= treeOf(this.extrema);
    const lowest = this.tree;
    const firstLeaf = lowest.length >> 1;
    const nearChild = side < 0 ? 1 : 0;
    let node = firstLeaf + ((peak + side) >> 1);
    while (lowest[node] > level) {
      node += side;
      if ((node & 1) === nearChild) node >>= 1;
    }
    while (node < firstLeaf) {
      node = 2 * node + nearChild;
      if (lowest[node] > level) node += side;
    }
    return 2 * (node - firstLeaf);
  }
}
