// The line of a spectrum that is worth reporting: the highest local peak that stands out from its surroundings.
import { extentOf } from '../../core/extent.js';

export interface Resolution {
  /** Bins from one independent frequency to the next: above 1 where segments were padded. */
  cell: number;
  /** The half-width of the taper's main lobe, in cells. */
  lobe: number;
  /** How many independent segments were averaged. */
  averages: number;
}

export interface MainPeak {
  bin: number;
  /** The centre of its power, in bins. */
  centre: number;
}

/** A bound on the chance that pure noise shows a peak. The true chance is a few in a hundred. */
const FALSE_ALARM = 0.1;
/** However many bins are averaged, a peak has this many times the power of its surroundings. */
const LEAST_RATIO = 3;
/** A broad peak has this many times the power of the trough on each side, however far off that lies. */
const BROAD_RATIO = 15;
/** Peaks closer than this ratio of frequencies have the same surroundings, so only the highest is tried. */
const NEAR = 1.02;
/** One cycle in the record looks like drift, unless there is next to nothing beside it. */
const LONE_CYCLE_RATIO = 1e4;
/** Power this far below the highest bin's is rounding. */
const ROUNDING = 1e-24;

/** The mean power of noise whose median is that of the bins from `first` to `last`, or 0 if there are none. */
function levelOf(power: Float64Array, first: number, last: number): number {
  const [from, to] = [Math.max(1, Math.ceil(first)), Math.min(power.length - 1, Math.floor(last))];
  if (from > to) return 0;
  const length = Math.min(to - from + 1, 255);
  const some = Float64Array.from({ length }, (_, k) => power[from + Math.floor((k * (to - from + 1)) / length)]);
  return some.sort()[length >> 1] / Math.LN2;
}

function meanOf(power: Float64Array, first: number, last: number): number {
  const band = power.subarray(Math.ceil(first), Math.floor(last) + 1);
  return band.reduce((sum, value) => sum + value, 0) / band.length;
}

/** A test for a peak so broad that it is its own surroundings. Troughs span half an octave, so a notch is none. */
function broadTest(power: Float64Array, { cell }: Resolution): (bin: number) => boolean {
  const bands: { first: number; last: number; mean: number }[] = [];
  for (let first = cell; first + 5 * cell < power.length; first *= 1.15) {
    const last = Math.max(Math.SQRT2 * first, first + 5 * cell);
    bands.push({ first, last, mean: meanOf(power, first, last) });
  }
  return (bin) => {
    const level = meanOf(power, 0.9 * bin - cell, 1.1 * bin + cell);
    const troughs = bands.filter(({ mean }) => BROAD_RATIO * mean < level);
    return troughs.some(({ last }) => last < bin) && troughs.some(({ first }) => first > bin);
  };
}

function standsOut(power: Float64Array, bin: number, { cell, lobe, averages }: Resolution): boolean {
  const [skirt, reach] = [lobe * cell, (lobe + 12) * cell];
  const below = bin < skirt + 2 * cell ? 0 : levelOf(power, bin / 3, bin - skirt);
  const above = levelOf(power, bin + skirt, Math.max(3 * bin, bin + reach));
  if (bin < (Math.min(lobe, 3) - 0.5) * cell)
    return lobe <= 2 && power[bin] > LONE_CYCLE_RATIO * power[Math.ceil(bin + skirt)];
  if (bin < skirt + 2 * cell && bin + skirt >= power.length) return false;
  // Drift falls steeply with frequency, so where few bins lie below a peak, those above understate its surroundings.
  const level = Math.max(below, above * (1 + (4 * cell) / bin) ** 2);
  // Each octave has the same share of the false alarms, however many bins it holds.
  const needed = Math.log(((bin / cell) * Math.log(power.length)) / FALSE_ALARM);
  // A broad peak shows in the mean of a band, where the mean of noise is steadier. Chernoff's bound says by how much.
  for (let half = 0; half <= Math.min(bin / 4, 255 * cell); half = 2 * half + Math.ceil(cell)) {
    const ratio = meanOf(power, bin - half, bin + half) / level;
    const terms = averages * Math.max(1, (Math.min(bin + half + 1, power.length) - bin + half) / skirt);
    const surprise = ratio === Infinity ? ratio : terms * (ratio - 1 - Math.log(ratio));
    if (ratio > LEAST_RATIO && surprise > needed) return true;
  }
  return false;
}

function centreOf(power: Float64Array, bin: number, { cell, lobe }: Resolution): number {
  const half = Math.min(Math.round(lobe * cell), bin - 1, power.length - 1 - bin);
  let [sum, moment] = [0, 0];
  for (let k = -half; k <= half; k++) {
    sum += power[bin + k];
    moment += k * power[bin + k];
  }
  // Further off than this, it is drift beside the peak that pulls.
  return Math.abs(moment / sum) > 0.6 * cell && bin <= 3 * lobe * cell ? bin : bin + moment / sum;
}

/** The main peak of a one-sided `power` spectrum, if it has one. */
export function mainPeakOf(power: Float64Array, resolution: Resolution): MainPeak | undefined {
  let least = ROUNDING * extentOf(power)[1];
  let main = 0;
  const isBroad = broadTest(power, resolution);
  for (let first = 1, end = 2; first < power.length; first = end, end = Math.ceil(NEAR * end)) {
    let top = 0;
    for (let bin = first; bin < Math.min(end, power.length); bin++) {
      // A taper spreads the mean into the first bin, up to the same height.
      const isLocal = power[bin] > (bin === 1 ? 1.5 : 1) * power[bin - 1] && !(power[bin + 1] > power[bin]);
      if (isLocal && power[bin] > (top ? power[top] : least)) top = bin;
    }
    if (top && (standsOut(power, top, resolution) || isBroad(top))) [main, least] = [top, power[top]];
  }
  return main ? { bin: main, centre: centreOf(power, main, resolution) } : undefined;
}
