// The twin of assembly/smoothing/solve.ts. Numbers come and go through `cells`, where V8 does not box them.
import { TAPER_DEGREE } from '../../weighted-job.js';

/** The first cells of a solve's scratch: three arguments, then four results. */
export const AT = 0;
export const REACH = 1;
export const SPACING = 2;
export const ESTIMATE = 3;
export const LEVERAGE = 4;
export const VARIANCE = 5;
export const CONDITION = 6;

/** Series `index` in that scratch. The first two take the moments. The cells between series must be zero. */
export const seriesAt = (scratch: number, moments: number, index: number): number =>
  scratch + 8 + (moments + 2) * index;

function taper(cells: Float64Array, scratch: number, moments: number, count: number): void {
  const at = cells[scratch + AT];
  for (let k = 1; 2 * k <= TAPER_DEGREE; k++) {
    const r = cells[scratch + REACH] + k * cells[scratch + SPACING];
    let lower = 0;
    let middle = cells[moments + 1] - at * cells[moments];
    for (let i = moments; i < moments + count - 2 * k; i++) {
      const upper = cells[i + 2] + cells[i] - at * cells[i + 1];
      cells[i] -= (upper + lower - at * middle) / (r * r);
      lower = middle;
      middle = upper;
    }
  }
}

export function solve(cells: Float64Array, scratch: number, moments: number, degree: number, derivative: number): void {
  const at = cells[scratch + AT];
  const pitch = moments + 2;
  let sums = seriesAt(scratch, moments, 0);
  const samples = sums + pitch;
  const target = samples + pitch;
  const kernel = target + pitch;
  let squared = kernel + pitch;
  let olderSums = squared + pitch;
  let polynomial = olderSums + pitch;
  let older = polynomial + pitch;
  const spare = moments - (2 * degree + 1);

  let size = cells[sums];
  if (spare > 0) {
    taper(cells, scratch, sums, moments);
    taper(cells, scratch, samples, degree + 1 + TAPER_DEGREE);
    const growth = Math.max((Math.abs(at) + 2) / cells[scratch + REACH], 1);
    size *= (growth * growth * growth) ** 2;
  }
  if (spare > TAPER_DEGREE) {
    for (let k = 0; k < moments; k++) cells[squared + k] = cells[sums + k];
    taper(cells, scratch, squared, moments - TAPER_DEGREE);
  }
  for (let d = 0; d <= derivative; d++) {
    for (let k = 0, before = 0, value = d === 0 ? 1 : 0; k <= degree; k++) {
      const following = at * value - before + (d > 0 ? d * cells[target + k] : 0);
      cells[target + k] = before = value;
      value = following;
    }
  }
  for (let k = 0; k <= degree; k++) {
    cells[polynomial + k] = cells[older + k] = cells[kernel + k] = 0;
    cells[olderSums + 2 * k] = cells[olderSums + 2 * k + 1] = 0;
  }
  cells[polynomial] = 1;

  let estimate = 0;
  let leverage = 0;
  let trace = 0;
  for (let k = 0, lastInverse = 0, lastRatio = 0; k <= degree; k++) {
    const inverse = 1 / cells[sums + k];
    const ratio = cells[sums + k + 1] * inverse;
    const alpha = ratio - lastRatio;
    const beta = cells[sums + k] * lastInverse;
    let projection = 0;
    let value = 0;
    for (let i = 0; i <= k; i++) {
      const coefficient = cells[polynomial + i];
      projection += coefficient * cells[samples + i];
      value += coefficient * cells[target + i];
      trace += coefficient * coefficient * Math.abs(inverse);
    }
    estimate += value * inverse * projection;
    leverage += value * inverse * value;
    for (let i = 0; spare > TAPER_DEGREE && i <= k; i++) cells[kernel + i] += value * inverse * cells[polynomial + i];
    for (let i = k + 1; i < 2 * degree - k; i++) {
      cells[olderSums + i] =
        cells[sums + i + 1] + cells[sums + i - 1] - alpha * cells[sums + i] - beta * cells[olderSums + i];
    }
    for (let i = 0; k < degree && i < k + 2; i++) {
      const neighbours = cells[polynomial + i + 1] + cells[polynomial + i - 1];
      cells[older + i] = neighbours - alpha * cells[polynomial + i] - beta * cells[older + i];
    }
    let newer = olderSums;
    olderSums = sums;
    sums = newer;
    newer = older;
    older = polynomial;
    polynomial = newer;
    lastInverse = inverse;
    lastRatio = ratio;
  }

  let variance = spare > TAPER_DEGREE ? 0 : leverage;
  older = seriesAt(scratch, moments, 8);
  for (let k = 0; spare > TAPER_DEGREE && k <= degree; k++) {
    for (let i = 0; i <= degree; i++) variance += cells[kernel + k] * cells[kernel + i] * cells[squared + i];
    for (let i = 0; i < 2 * degree - k; i++) {
      cells[older + i] = cells[squared + i + 1] + cells[squared + i - 1] - (k > 0 ? cells[older + i] : 0);
    }
    const newer = older;
    older = squared;
    squared = newer;
  }
  cells[scratch + ESTIMATE] = estimate;
  cells[scratch + LEVERAGE] = leverage;
  cells[scratch + VARIANCE] = variance;
  cells[scratch + CONDITION] = size * trace;
}
