// All the harmonics of one period by Filon's rule: one transform gives the sums, and a kernel weighs them where they lie.
import { Scratch } from '../../backend/scratch.js';
import { seriesEngines } from '../../backend/series.js';
import { copyValues } from '../../core/copies.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';
import { type LoadedPlan, withPlans } from '../engine/load.js';
import type { Problem } from '../engine/plan.js';
import { Powers, turnsOf, wide } from '../phase.js';
import type { Period } from './harmonics.js';
import { parabolicPart, SERIES } from './panels.js';

/** Harmonics are copied out this many at a time. */
const TILE = 2 ** 11;

/** Transforms the even samples as real parts and the odd ones as imaginary parts. */
function transformParities(samples: NumericArray, intervals: number, plan: LoadedPlan): void {
  const { values, input, output } = plan;
  const at = input / 8;
  if (intervals % 2 === 0) copyValues(samples, 0, intervals, values, at);
  else {
    values.fill(0, at, at + 2 * intervals);
    for (let j = 0, end = parabolicPart(intervals); j < end; j++) values[at + 2 * j + (j & 1)] = samples[j];
  }
  plan.kernels.transform(plan.address, plan.scratch, 1, input, input + 8, 0, output, output + 8, 0, plan.gain);
}

/** Fills `a` and `b` from harmonic 0 up. */
export function fillByFilon(samples: NumericArray, period: Period, a: FloatArray, b: FloatArray): void {
  const { intervals, offset, backend } = period;
  const hasCubic = intervals % 2 === 1;
  const size = hasCubic ? intervals : intervals / 2;
  const problem: Problem = { form: 'complex', size, width: 8, batch: 1, interleaved: true, toInterleaved: true };
  const angles = [turnsOf(1, intervals), hasCubic ? turnsOf(1.5, intervals) : wide(0), offset];
  const powers = angles.map((turns) => new Powers(turns, a.length));
  const endSamples = [-3, -2, -1, 0].map((back) => samples[Math.max(0, intervals + back) % samples.length]);

  const scratch = new Scratch();
  const ends = scratch.doubles(5);
  const series = scratch.doubles(SERIES.length);
  const tables = powers.map(({ table }) => scratch.doubles(table.length));
  const [toA, toB] = [a, b].map(({ length }) => scratch.doubles(Math.min(TILE, length)));
  seriesEngines.load(backend);
  withPlans([problem], backend, scratch, ([plan]) => {
    const { values, output } = plan;
    const { filonHarmonics } = seriesEngines.join(plan);
    transformParities(samples, intervals, plan);
    values.set([samples[0], ...endSamples], ends.address / 8);
    values.set(SERIES, series.address / 8);
    for (const [i, { table }] of powers.entries()) values.set(table, tables[i].address / 8);
    const [steps, cubics, shifts] = tables.map(({ address }) => address);
    for (let first = 0; first < a.length; first += TILE) {
      const count = Math.min(TILE, a.length - first);
      // biome-ignore format: one call
      filonHarmonics(output, intervals, ends.address, series.address, steps, cubics, shifts, powers[0].bits, first, count, toA.address, toB.address);
      copyValues(values, toA.address / 8, count, a, first);
      copyValues(values, toB.address / 8, count, b, first);
    }
  });
}
