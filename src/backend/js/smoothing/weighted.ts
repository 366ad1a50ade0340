// The twin of assembly/smoothing/weighted.ts and moments.ts. A row of sums holds the backward sweep's, then the forward's.
import type { Heap } from '../../heap.js';
import { MAX_WEIGHT, RUN_BYTES, TAPER_DEGREE } from '../../smoothing-constants.js';
import { AT, CONDITION, ESTIMATE, LEVERAGE, REACH, SPACING, seriesAt, solve, VARIANCE } from './solve.js';

const RUN = RUN_BYTES / 4;

const counts = (cells: Float64Array, sample: number, weight: number, skip: boolean): boolean =>
  cells[weight] !== 0 && !(skip && Number.isNaN(cells[sample]));

// biome-ignore format: a line for each argument would hide the loop
export function fitWeighted({ f64: cells, i32 }: Heap, degree: number, derivative: number, tapered: boolean, skip: boolean, block: number, maxCondition: number, samplesAt: number, lines: number, positionsAt: number, weightsAt: number, list: number, runs: number, targets: number, estimates: number, leverages: number, variances: number, scratch: number): boolean {
  const samples = samplesAt >>> 3;
  const positions = positionsAt >>> 3;
  const weights = weightsAt >>> 3;
  const solved = (scratch >>> 3) + 1;
  const extra = tapered ? TAPER_DEGREE : 0;
  const moments = 2 * degree + 1 + (variances ? 2 * extra : extra);
  const sampleMoments = degree + 1 + extra;
  const half = 1 + moments + sampleMoments;
  const series = seriesAt(solved, moments, 0);
  const rows = seriesAt(solved, moments, 9);
  cells.fill(0, solved, rows);

  const listEnd = (list >>> 2) + RUN * runs;
  let refused = false;
  let lowest = 0;
  // `done` windows of the run at `run` have been solved.
  for (let run = list >>> 2, done = 0; run < listEnd; ) {
    if (done === i32[run + 4]) {
      run += RUN;
      done = 0;
      continue;
    }
    const low = i32[run] + i32[run + 2] * done;
    const firstEnd = i32[run + 1] + i32[run + 2] * done;
    lowest = Math.max(lowest, low);
    while (lowest < firstEnd && !counts(cells, samples + lowest * lines, weights + lowest, skip)) lowest++;
    if (lowest >= firstEnd) {
      done++;
      continue;
    }
    let pivot = firstEnd - 1;
    while (!counts(cells, samples + pivot * lines, weights + pivot, skip)) pivot--;
    const limit = Math.min(pivot, low + block - 1);
    let last = run;
    while (last + RUN < listEnd && i32[last + RUN] <= limit) last += RUN;
    const lastStart = Math.min(limit, i32[last] + i32[last + 2] * (i32[last + 4] - 1));
    const high = lastStart + firstEnd - low;
    let highest = high - 1;
    while (!counts(cells, samples + highest * lines, weights + highest, skip)) highest--;
    const middle = (lastStart + firstEnd) >> 1;
    const shared = middle - lastStart;
    let innermost = Math.min(middle, pivot);
    while (!counts(cells, samples + innermost * lines, weights + innermost, skip)) innermost++;

    const span = cells[positions + highest] - cells[positions + lowest];
    const scale = span !== 0 ? 4 / span : Math.sign(cells[positions + high - 1] - cells[positions + low]) || 1;
    const centre = cells[positions + lowest] + span / 2;
    const base = cells[samples + pivot * lines];
    const unit = 1 / cells[weights + pivot];
    for (let side = 0; side < 2; side++) {
      let row = rows + side * half;
      cells.fill(0, row, row + half)[row] = cells[positions + innermost];
      for (let step = 0, steps = side ? high - middle : middle - low; step < steps; step++) {
        const index = side ? middle + step : middle - 1 - step;
        const present = counts(cells, samples + index * lines, weights + index, skip);
        const next = step < shared ? row : row + 2 * half;
        const u = present ? (cells[positions + index] - centre) * scale : 0;
        const y = present ? cells[samples + index * lines] - base : 0;
        cells[next] = cells[present ? positions + index : row];
        for (let k = 1, before = 0, term = present ? cells[weights + index] * unit : 0; k <= moments; k++) {
          cells[next + k] = cells[row + k] + term;
          if (k <= sampleMoments) cells[next + moments + k] = cells[row + moments + k] + term * y;
          const following = u * term - before;
          before = term;
          term = following;
        }
        row = next;
      }
    }

    let power = 1;
    for (let d = 0; d < derivative && derivative <= degree; d++) power *= scale;
    for (; ; done++) {
      if (done === i32[run + 4] && run < last) {
        run += RUN;
        done = 0;
      }
      const start = i32[run] + i32[run + 2] * done;
      if (done === i32[run + 4] || start > lastStart) break;
      const end = start + firstEnd - low;
      const output = i32[run + 3] + done;
      const back = rows + 2 * half * (lastStart - start);
      const ahead = rows + 2 * half * (end - middle - shared) + half;
      const target = cells[(targets >>> 3) + output];
      if (Math.sign(cells[back] - target) * Math.sign(cells[ahead] - target) > 0) continue;
      for (let k = 0; k < half - 1; k++) cells[series + (k < moments ? k : k + 2)] = cells[back + 1 + k] + cells[ahead + 1 + k];
      const before = (target - cells[positions + start]) * scale;
      const after = (cells[positions + end - 1] - target) * scale;
      const bounded = cells[series] < MAX_WEIGHT;
      cells[solved + AT] = (target - centre) * scale;
      cells[solved + REACH] = Math.max(before, after);
      cells[solved + SPACING] = (before + after) / (end - start - 1);
      solve(cells, solved, moments, degree, derivative);
      cells[(estimates >>> 3) + output * lines] = cells[solved + ESTIMATE] * (power * cells[solved - 1]) + (derivative === 0 ? base : 0);
      if (variances) {
        cells[(leverages >>> 3) + output] = cells[solved + LEVERAGE] * unit * power * power;
        cells[(variances >>> 3) + output] = cells[solved + VARIANCE] * unit * power * power;
      }
      if (bounded && cells[solved + CONDITION] < maxCondition) continue;
      cells[(estimates >>> 3) + output * lines] = Number.POSITIVE_INFINITY;
      refused = true;
    }
  }
  return refused;
}
