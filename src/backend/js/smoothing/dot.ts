import { PIVOT_NONE, PIVOT_RESTORE } from '../../smoothing-constants.js';

// biome-ignore format: a line for each argument would hide the loop
export function dot(cells: Float64Array, weightsAt: number, window: number, symmetry: number, pivoting: number, sourceAt: number, targetAt: number, count: number, lines: number): void {
  const weights = weightsAt >>> 3;
  const source = sourceAt >>> 3;
  const target = targetAt >>> 3;
  const pairs = symmetry === 0 ? 0 : window >> 1;
  const pivoted = pivoting !== PIVOT_NONE && symmetry >= 0;
  let i = 0;
  // Four outputs at a time share each weight, and their sums do not wait for one another.
  for (; i + 4 <= count; i += 4) {
    let older = (source + i) | 0;
    const p0 = pivoted ? cells[older] : 0;
    const p1 = pivoted ? cells[older + 1] : 0;
    const p2 = pivoted ? cells[older + 2] : 0;
    const p3 = pivoted ? cells[older + 3] : 0;
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    for (let j = 0, newer = (older + (window - 1) * lines) | 0; j < pairs; j++, older += lines, newer -= lines) {
      const w = cells[weights + j];
      s0 += w * (cells[older] - p0 + symmetry * (cells[newer] - p0));
      s1 += w * (cells[older + 1] - p1 + symmetry * (cells[newer + 1] - p1));
      s2 += w * (cells[older + 2] - p2 + symmetry * (cells[newer + 2] - p2));
      s3 += w * (cells[older + 3] - p3 + symmetry * (cells[newer + 3] - p3));
    }
    for (let j = pairs; j < window - pairs; j++, older += lines) {
      const w = cells[weights + j];
      s0 += w * (cells[older] - p0);
      s1 += w * (cells[older + 1] - p1);
      s2 += w * (cells[older + 2] - p2);
      s3 += w * (cells[older + 3] - p3);
    }
    cells[target + i] = s0;
    cells[target + i + 1] = s1;
    cells[target + i + 2] = s2;
    cells[target + i + 3] = s3;
  }
  for (; i < count; i++) {
    let older = source + i;
    const pivot = pivoted ? cells[older] : 0;
    let sum = 0;
    for (let j = 0, newer = older + (window - 1) * lines; j < pairs; j++, older += lines, newer -= lines) {
      sum += cells[weights + j] * (cells[older] - pivot + symmetry * (cells[newer] - pivot));
    }
    for (let j = pairs; j < window - pairs; j++, older += lines) sum += cells[weights + j] * (cells[older] - pivot);
    cells[target + i] = sum;
  }
  for (i = 0; pivoting === PIVOT_RESTORE && i < count; i++) cells[target + i] += cells[source + i];
}
