// The twin of assembly/smoothing/weighted.ts and moments.ts.
import * as Job from '../../weighted-job.js';
import { AT, CONDITION, ESTIMATE, LEVERAGE, REACH, SPACING, seriesAt, solve, VARIANCE } from './solve.js';

const WINDOW = Job.WINDOW_BYTES / 4;

export const counts = (
  cells: Float64Array,
  samples: number,
  stride: number,
  weights: number,
  skip: number,
  i: number,
): boolean => !(weights && cells[weights + i] === 0) && !(skip && Number.isNaN(cells[samples + stride * i]));

// biome-ignore format: a line for each argument would hide the loops
export function fitWeighted(cells: Float64Array, words: Int32Array, job: number, list: number, count: number): number {
  const degree = words[(job + Job.JOB_DEGREE) >>> 2];
  const derivative = words[(job + Job.JOB_DERIVATIVE) >>> 2];
  const skip = words[(job + Job.JOB_SKIP) >>> 2];
  const samples = words[(job + Job.JOB_SAMPLES) >>> 2] >>> 3;
  const estimates = words[(job + Job.JOB_ESTIMATES) >>> 2] >>> 3;
  const stride = words[(job + Job.JOB_STRIDE) >>> 2] >>> 3;
  const positions = words[(job + Job.JOB_POSITIONS) >>> 2] >>> 3;
  const targets = words[(job + Job.JOB_TARGETS) >>> 2] >>> 3;
  const weights = words[(job + Job.JOB_WEIGHTS) >>> 2] >>> 3;
  const leverages = words[(job + Job.JOB_LEVERAGES) >>> 2] >>> 3;
  const deviations = words[(job + Job.JOB_DEVIATIONS) >>> 2] >>> 3;
  const solved = words[(job + Job.JOB_SCRATCH) >>> 2] >>> 3;
  const extra = words[(job + Job.JOB_TAPERED) >>> 2] ? Job.TAPER_DEGREE : 0;
  const limit = words[(job + Job.JOB_BLOCK) >>> 2];
  const share = cells[(job + Job.JOB_SHARE) >>> 3];
  const moments = 2 * degree + 1 + (deviations ? 2 * extra : extra);
  const sampleMoments = degree + 1 + extra;
  const pitch = moments + 1 + sampleMoments;
  const series = seriesAt(solved, moments, 0);
  const rows = seriesAt(solved, moments, 9);
  cells.fill(0, solved, rows);

  const listEnd = (list >>> 2) + WINDOW * count;
  let refused = list >>> 2;
  let lowest = 0;
  for (let first = refused, last = first; first < listEnd; first = last += WINDOW) {
    const low = words[first];
    const middle = words[first + 1];
    lowest = Math.max(lowest, low);
    while (lowest < middle && !counts(cells, samples, stride, weights, skip, lowest)) lowest++;
    if (lowest >= middle) {
      cells[estimates + stride * words[first + 3]] = Number.NaN;
      continue;
    }
    let pivot = middle - 1;
    while (!counts(cells, samples, stride, weights, skip, pivot)) pivot--;
    const reach = Math.min(limit, Math.ceil(share * (middle - low)));
    const startLimit = Math.min(low + reach, pivot + 1);
    for (let next = last + WINDOW; next < listEnd; last = next, next += WINDOW) {
      if (words[next] >= startLimit || words[next + 1] >= middle + reach || words[next + 1] - words[next] < middle - low - (reach >> 1)) break;
    }
    const lastStart = words[last];
    const high = words[last + 1];
    let highest = high - 1;
    while (!counts(cells, samples, stride, weights, skip, highest)) highest--;

    const span = positions ? cells[positions + highest] - cells[positions + lowest] : highest - lowest;
    const scale = span !== 0 ? 4 / span : positions && cells[positions + high - 1] < cells[positions + low] ? -1 : 1;
    const centre = (positions ? cells[positions + lowest] : lowest) + span / 2;
    const base = cells[samples + stride * pivot];
    const unit = weights ? 1 / cells[weights + pivot] : 1;
    const aheadRows = rows + pitch * (lastStart - low + 1);
    for (let side = 0; side < 2; side++) {
      let row = side ? aheadRows : rows;
      for (let k = 0; k < pitch; k++) cells[row + k] = 0;
      cells[row + moments] = positions ? cells[positions + pivot] : pivot;
      for (let step = 0, steps = side ? high - middle : middle - low; step < steps; step++) {
        const index = side ? middle + step : middle - 1 - step;
        const present = counts(cells, samples, stride, weights, skip, index);
        const next = !side && index >= lastStart ? row : row + pitch;
        const x = positions ? cells[positions + index] : index;
        const u = present ? (x - centre) * scale : 0;
        const y = present ? cells[samples + stride * index] - base : 0;
        cells[next + moments] = present ? x : cells[row + moments];
        for (let k = 0, before = 0, term = present ? (weights ? cells[weights + index] * unit : 1) : 0; k < moments; k++) {
          cells[next + k] = cells[row + k] + term;
          if (k < sampleMoments) cells[next + moments + 1 + k] = cells[row + moments + 1 + k] + term * y;
          const following = u * term - before;
          before = term;
          term = following;
        }
        row = next;
      }
    }

    let gain = cells[(job + Job.JOB_SCALE) >>> 3];
    for (let d = 0; d < derivative && derivative <= degree; d++) gain *= scale;
    const length = Math.max(middle - low, high - lastStart);
    const bound = Math.min(cells[(job + Job.JOB_MAX_CONDITION) >>> 3], Job.MAX_GROWTH / (length + 32) / (deviations && extra ? Job.TAPER_LOSS : 1));
    const maxCondition = Math.abs(gain) < Job.MAX_GAIN && Math.abs(gain) > 1 / Job.MAX_GAIN ? bound : 0;
    for (let window = first; window <= last; window += WINDOW) {
      const start = words[window];
      const end = words[window + 1];
      const target = targets ? cells[targets + words[window + 2]] : words[window + 2];
      const output = words[window + 3];
      const back = rows + pitch * (lastStart - start);
      const ahead = aheadRows + pitch * (end - middle);
      cells[estimates + stride * output] = Number.NaN;
      if (Math.sign(cells[back + moments] - target) * Math.sign(cells[ahead + moments] - target) > 0) continue;
      for (let k = 0; k < pitch; k++) cells[series + (k > moments ? k + 1 : k)] = cells[back + k] + cells[ahead + k];
      const before = (target - (positions ? cells[positions + start] : start)) * scale;
      const after = ((positions ? cells[positions + end - 1] : end - 1) - target) * scale;
      const bounded = cells[series] < Job.MAX_WEIGHT;
      cells[solved + AT] = (target - centre) * scale;
      cells[solved + REACH] = Math.max(before, after);
      cells[solved + SPACING] = (before + after) / (end - start - 1);
      solve(cells, solved, moments, degree, derivative);
      cells[estimates + stride * output] = cells[solved + ESTIMATE] * gain + (derivative === 0 ? base : 0);
      if (deviations) {
        cells[leverages + output] = cells[solved + LEVERAGE] * unit;
        cells[deviations + output] = Math.sqrt(Math.max(cells[solved + VARIANCE], 0)) * (Math.abs(gain) * Math.sqrt(unit));
      }
      if (bounded && cells[solved + CONDITION] < maxCondition) continue;
      for (let k = 0; k < WINDOW; k++) words[refused++] = words[window + k];
    }
  }
  return (refused - (list >>> 2)) / WINDOW;
}
