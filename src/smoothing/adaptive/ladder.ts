// Stagewise aggregation (Belomestny and Spokoiny), which is Lepski's comparison of windows made soft: each rung of a ladder
// of windows replaces the estimate so far wherever the two differ by no more than noise would make them.
import { type AdaptiveKernels, adaptiveEngines } from '../../backend/adaptive.js';
import { LOCAL_REACH } from '../../backend/adaptive-constants.js';
import { Scratch } from '../../backend/scratch.js';
import { smoothingEngines } from '../../backend/smoothing.js';
import { copyValues } from '../../core/copies.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';
import { centredLag } from '../../polynomial/design.js';
import type { Settings } from '../options.js';
import { noiseGains } from '../statistics/noise-gain.js';
import { innerVariance } from '../statistics/variance.js';
import { TileFit } from '../tile-fit.js';
import type { WeightedFit } from '../weighted/weighted-fit.js';
import { reachEnd, reachStart } from '../window.js';
import type { Jump } from './jumps.js';

export interface Noise {
  readonly noise: number;
  readonly correlation: number;
}

interface Rung {
  readonly settings: Settings;
  /** How much the noise's correlation multiplies the fit's standard deviation by. */
  readonly gain: number;
  /** The samples on each side that a comparison is pooled over, and the mean z at which the fit is given up. */
  readonly reach: number;
  readonly limit: number;
}

/** Each window is about this many times the last. Doubling takes a fifth longer, and leaves 2% less error. */
const GROWTH = 2.4;
const REACH_SHARE = 0.17;
/** The limit at a window of 1. A wide window pools more samples, so noise moves their mean less, and its limit is lower. */
const [FIRST_LIMIT, LIMIT_POWER] = [7, -0.1];
/** A tile has this many outputs for each that it must also make on either side, or the least. */
const [TILE_SHARE, LEAST_TILE] = [16, 8192];

/** The rungs from the narrowest fit, whose settings these are, up to window `widest` at this degree. */
export function ladderOf(narrowest: Settings, degree: number, widest: number, correlation: number): Rung[] {
  const { derivative } = narrowest;
  const fits = [narrowest];
  for (let window = (degree + 1) | 1; Math.max(window, degree + 1) < widest; ) {
    window = Math.min(Math.max(2 * Math.round((GROWTH * (window - 1)) / 2) + 1, 3), widest);
    fits.push({ ...narrowest, window, degree, lag: centredLag(window) });
  }
  const [white, coloured] = [0, correlation].map((each) => noiseGains({ degree, derivative, taper: 'none' }, each));
  return fits.map((settings) => {
    const { window } = settings;
    const gain = correlation > 0 && window > degree ? Math.sqrt(coloured(window).variance / white(window).variance) : 1;
    return { settings, gain, reach: Math.ceil(REACH_SHARE * window), limit: FIRST_LIMIT * window ** LIMIT_POWER };
  });
}

/** Adds `sign` times the jumps so far to `count` values, from sample `first` on. */
// biome-ignore format: a line for each argument would hide the loop
function shiftBy(kernels: AdaptiveKernels, jumps: readonly Jump[], sign: number, values: number, first: number, count: number): void {
  for (let k = 0, offset = 0; k < jumps.length; k++) {
    const from = Math.max(jumps[k].index - first, 0);
    offset += sign * jumps[k].height;
    kernels.shift(values + 8 * from, Math.max(Math.min((jumps[k + 1]?.index ?? Infinity) - first, count) - from, 0), offset);
  }
}

/** Writes the blend of the rungs to `out`, which must not overlap the samples, a tile at a time. */
// biome-ignore format: a line for each argument would hide the loops
export function climb(rungs: readonly Rung[], y: NumericArray, noise: number, jumps: readonly Jump[], out: FloatArray): void {
  const { length } = y;
  const top = rungs[rungs.length - 1];
  const { x, derivative, scale, backend } = top.settings;
  // Each rung's share depends on the estimates around it, so a tile makes more of them than it keeps.
  const halo = rungs.reduce((sum, { reach }) => sum + Math.max(2 * reach, LOCAL_REACH), 0);
  const outputs = Math.ceil(length / Math.ceil(length / Math.max(TILE_SHARE * halo, LEAST_TILE)));
  const rows = Math.min(outputs + 2 * halo, length);
  const count = Math.min(rows + top.settings.window - 1, length);
  // Variances are kept for unit noise and a step of about 1, where they are in range.
  const spacing = x ? (Math.abs(x[length - 1] - x[0]) / (length - 1) || 1) ** derivative : 1;
  const unit = Math.min(spacing / Math.abs(scale) / noise, Number.MAX_VALUE);

  // The narrowest values are the samples themselves, which need no fit.
  const fits = rungs.slice(derivative === 0 ? 1 : 0).map((rung) => {
    const own = new Scratch();
    const variance = innerVariance(rung.settings) * scale * scale;
    return { ...rung, own, fit: new TileFit(rung.settings, own, count, rows + 1, 1, { variance, rough: true }) };
  });
  const scratch = new Scratch();
  const margin = top.reach + LOCAL_REACH + 2;
  const [samples, wide, current, variances] = [count, rows + 1, rows + 1, rows + 1].map((size) => scratch.doubles(size));
  const [zSums, shareSums] = [0, 1].map(() => scratch.doubles(rows + 2 * margin));
  // The fits take turns in one area.
  const shared = scratch.area(Math.max(0, ...fits.map(({ own }) => own.bytes)));

  adaptiveEngines.load(backend);
  smoothingEngines.borrow(backend, scratch, (engine) => {
    const kernels = adaptiveEngines.join(engine);
    const cells = engine.heap.f64;
    for (let from = 0, nextJump = 0; from < length; from += outputs) {
      const to = Math.min(from + outputs, length);
      const [low, high] = [Math.max(from - halo, 0), Math.min(to + halo, length)];
      const [first, end] = [reachStart(top.settings, low, length), reachEnd(top.settings, high - 1, length)];
      while (jumps[nextJump]?.index <= first) nextJump++;
      let lastJump = nextJump;
      while (jumps[lastJump]?.index < end) lastJump++;
      const inside = jumps.slice(nextJump, lastJump);

      copyValues(y, first, end - first, cells, samples.address / 8);
      shiftBy(kernels, inside, -1, samples.address, first, end - first);
      const [raw, at] = [samples.address / 8 + low - first, current.address / 8];
      if (derivative === 0) cells.copyWithin(at, raw, raw + high - low);
      else cells.fill(Number.NaN, at, at + high - low);
      cells.fill(1, variances.address / 8, variances.address / 8 + high - low);
      const tile = { lines: 1, first, count: end - first, samples: samples.address, row: low - first, rows: high - low, estimates: wide.address };
      for (const { own, fit, gain, reach, limit } of fits) {
        const weighted = fit.weighted as WeightedFit;
        own.place(shared.address);
        fit.open(engine);
        weighted.load(first, end - first);
        fit.smooth(tile);
        kernels.blend(wide.address, weighted.deviations.address, current.address, variances.address, zSums.address + 8 * margin, shareSums.address + 8 * margin, tile.rows, unit, (gain * spacing) / Math.abs(scale), reach, limit);
      }
      shiftBy(kernels, inside, 1, current.address, low, high - low);
      copyValues(cells, at + from - low, to - from, out, from);
    }
  });
}
