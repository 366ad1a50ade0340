// Convolution by overlap-save. Two neighbouring blocks are the real and imaginary parts of one transform.
//
// A transform spreads a gap, or the rounding of its largest sample, over all its outputs. So a tile is done in rounds:
// each keeps only the runs of samples that are far smaller than the last round's largest, and redoes the outputs that
// lie wholly in them. Most tiles need one round, and one with a spike needs two.
import { filterEngines } from '../backend/filters.js';
import { ABSENT } from '../backend/fourier-steps.js';
import { Scratch } from '../backend/scratch.js';
import { copyValues } from '../core/copies.js';
import { withPlans } from '../fourier/engine/load.js';
import { type Convolution, copyPadded } from './convolution.js';

/** An output may bear the rounding of a sample this many times the largest of its own. */
const DYNAMIC_RANGE = 2 ** 10;
/** Transforms of values between this and its reciprocal, and their products, neither overflow nor underflow. */
const SAFE_MAGNITUDE = 2 ** 400;
/** Unused values after each part of a spectrum. Parts a power of two apart would share their places in the cache. */
const STAGGER = 40;

/** The samples of a tile from `start` to before `end`. */
type Run = readonly [start: number, end: number];

/** The parts of `runs` that hold `window` or more samples, all below `limit` in magnitude. */
function runsBelow(tile: Float64Array, runs: readonly Run[], window: number, limit: number): Run[] {
  const found: Run[] = [];
  for (const [first, last] of runs) {
    for (let start = first, end = first; start + window <= last; start = end + 1) {
      // Looking from a window's far end mostly rules it out at one glance.
      end = start + window - 1;
      while (end >= start && Math.abs(tile[end]) < limit) end--;
      if (end >= start) continue;
      end = start + window;
      while (end < last && Math.abs(tile[end]) < limit) end++;
      found.push([start, end]);
    }
  }
  return found;
}

function clearAllBut(tile: Float64Array, runs: readonly Run[]): void {
  let from = 0;
  for (const [start, end] of runs) {
    tile.fill(0, from, start);
    from = end;
  }
  tile.fill(0, from);
}

/** The power of two to divide values by, which is 1 unless their `peak` is extreme. */
function unitOf(peak: number): number {
  if (peak === 0 || (peak < SAFE_MAGNITUDE && peak > 1 / SAFE_MAGNITUDE)) return 1;
  return 2 ** Math.min(1023, Math.floor(Math.log2(peak)));
}

/** Convolves by transforms of `size` points, a power of two. */
export function convolveByFft({ samples, taps, first, out, backend }: Convolution, size: number): void {
  const reach = taps.length - 1;
  const hop = size - reach;
  const length = 4 * Math.ceil((hop + size) / 4);
  const pitch = size + STAGGER;
  const scratch = new Scratch();
  const source = scratch.doubles(length);
  const response = scratch.doubles(2 * pitch);
  const spectrum = scratch.doubles(2 * pitch);
  const problem = { form: 'complex', size, width: 8, batch: 1, interleaved: false, toInterleaved: false } as const;
  const active = filterEngines.load(backend);

  withPlans([problem], backend, scratch, ([plan]) => {
    const { heap } = plan;
    const kernels = filterEngines.join({ backend: active, heap, kernels: plan.kernels });
    const tile = heap.f64.subarray(source.address / 8, source.address / 8 + length);
    const [re, im] = [spectrum.address, spectrum.address + 8 * pitch];

    /** Transforms the tile's first block, and its second unless that is `ABSENT`, in this `unit`. */
    const forward = (unit: number, second: number, to: number, scale: number): void => {
      const kept = unit === 1 ? undefined : tile.slice();
      if (kept) for (let i = 0; i < length; i++) tile[i] /= unit;
      plan.kernels.transform(plan.address, plan.scratch, 1, source.address, second, 0, to, to + 8 * pitch, 0, scale);
      if (kept) tile.set(kept);
    };
    /** Copies the outputs that lie in a run. Each block's first `reach` values have wrapped around. */
    const save = ([start, end]: Run, done: number): void => {
      const last = end - reach;
      const middle = Math.max(start, Math.min(hop, last));
      copyValues(heap.f64, re / 8 + reach + start, middle - start, out, done + start);
      copyValues(heap.f64, im / 8 + reach + middle - hop, last - middle, out, done + middle);
    };

    // The unused values are multiplied too, and junk may be subnormal, which is slow.
    for (const part of [re, im, response.address, response.address + 8 * pitch])
      heap.f64.fill(0, part / 8 + size, part / 8 + pitch);
    copyPadded(taps, 0, length, tile, 0);
    const tapUnit = unitOf(kernels.peak(source.address, length));
    forward(tapUnit, ABSENT, response.address, 1 / size);

    for (let done = 0; done < out.length; done += 2 * hop) {
      const count = Math.min(2 * hop, out.length - done);
      copyPadded(samples, first + done - reach, count + reach, tile, 0);
      for (let runs: Run[] = [[0, count + reach]]; runs.length > 0; ) {
        clearAllBut(tile, runs);
        const peak = kernels.peak(source.address, length);
        if (peak > 0) {
          const unit = unitOf(peak);
          forward(unit, source.address + 8 * hop, re, 1);
          kernels.applyResponse(re, response.address, pitch);
          plan.kernels.transform(plan.address, plan.scratch, 1, im, re, 0, im, re, 0, unit * tapUnit);
          for (const run of runs) save(run, done);
        } else {
          // Silence gives zeros, and gaps NaN until the next round redoes what lies between them.
          for (const [start, end] of runs) out.fill(peak, done + start, done + end - reach);
        }
        runs = runsBelow(tile, runs, taps.length, Number.isNaN(peak) ? Number.POSITIVE_INFINITY : peak / DYNAMIC_RANGE);
      }
    }
  });
}
