// An even axis for the Fourier commands, by resampling where the file's is not.
import { resample } from '../../index.js';
import { badData } from '../failure.js';
import { evenAxis } from '../input/axis.js';
import type { Recording } from '../input/recording.js';
import { longestStretch, stepRange, stepsNear } from '../input/spacing.js';
import { count, rounded, withUnit } from '../words.js';
import { type CommonOptions, refuseGaps } from './shared.js';

/** A hole is too long to bridge if it is longer than both this many steps and this part of the record. */
const LONGEST_HOLE = { steps: 16, part: 0.02 };
/** A stretch's rate is measured over this many steps, and resampling multiplies the rows by at most as much. */
const STRETCH = 16;
const OR_STEP = 'If the rows are in truth evenly spaced, give their --step';

function refuseHoles({ axis, place, excerpt }: Recording, x: Float64Array, usual: number, points: number): void {
  const sparse = points >= 2 * x.length;
  const steps = sparse ? 4 : Math.max(LONGEST_HOLE.steps, LONGEST_HOLE.part * points);
  const row = x.findIndex((value, i) => i > 0 && (value - x[i - 1]) / usual > steps);
  if (row < 0 && !sparse) return;
  const hole = `goes from ${axis?.label(row - 1)} to ${axis?.label(row)}, a hole of ${rounded((x[row] - x[row - 1]) / usual, 3)} steps`;
  const problem =
    row < 0
      ? `the axis ${axis?.name} lacks as many rows as it has, too many`
      : `${place(row)}: the axis ${axis?.name} ${hole}, too long`;
  const hop = Math.min(steps, LONGEST_HOLE.steps);
  const [first, last] = longestStretch(x.length, (i) => (x[i] - x[i - 1]) / usual > hop);
  const dense = last - first > 2 && (x[last] - x[first]) / usual < 1.9 * (last - first);
  const part = dense && excerpt ? `Pass ${excerpt(first, last)} for the longest stretch without one. ` : '';
  throw badData(`${problem} to bridge. ${part}${OR_STEP}`);
}

/** At least `points`, and enough for the densest stretch, whose tones would otherwise fold down to false frequencies. */
function pointsForBand({ axis, place }: Recording, x: Float64Array, points: number): number {
  const reach = Math.min(STRETCH, Math.max(4, x.length >> 2), x.length - 1);
  const width = (row: number) => Math.abs(x[row + reach] - x[row]) || Infinity;
  let densest = 0;
  for (let row = 1; row + reach < x.length; row++) if (width(row) < width(densest)) densest = row;
  const needed = Math.round((reach * Math.abs(x[x.length - 1] - x[0])) / width(densest)) + 1;
  // Instruments leave the top fifth of their band empty.
  if (needed <= STRETCH * x.length) return needed > 1.25 * points ? needed : points;
  const problem = `the axis ${axis?.name} is ${rounded(needed / x.length, 3)} times as dense here as on average`;
  throw badData(`${place(densest)}: ${problem}, too uneven to resample. Transform each stretch alone. ${OR_STEP}`);
}

/** A warning if most of the axis passes in pauses between short runs of rows. They may be true, so they are kept. */
export function inBursts({ axis }: Recording, { step }: CommonOptions): string | undefined {
  if (!axis?.scale?.x || step !== undefined || axis.unit === 'day') return undefined;
  const { x, step: usual } = axis.scale;
  const span = x[x.length - 1] - x[0];
  const pauses = x.map((value, i) => value - x[i - 1]).filter((gap, i, all) => gap / usual > 5 && gap / all[i + 1] > 5);
  if (pauses.length < Math.max(3, x.length / 1100) || pauses.reduce((a, b) => a + b) / span < 2 / 3) return undefined;
  return `the rows come in bursts. If they are even samples that were stamped on arrival, the result is wrong: pass their --rate, or the mean --step ${rounded(span / (x.length - 1), 4)}`;
}

/** The recording on an even axis over the same range. If it has to be resampled, that is added to the `notes`. */
export function onEvenAxis(recording: Recording, options: CommonOptions, notes: string[]): Recording {
  const { axis, length, place } = recording;
  if (!axis?.scale?.x || options.step !== undefined) return recording;
  const { x, step: usual, calendar } = axis.scale;
  refuseGaps(recording);
  // Where most steps are the usual one, the others are rows that are absent, and the rows that are there keep their places.
  const regular = 2 * stepsNear(x, usual).count >= length - 1;
  let slots = 1;
  for (let i = 1; i < length; i++) if (x[i] !== x[i - 1]) slots += Math.max(1, Math.round((x[i] - x[i - 1]) / usual));
  const span = x[length - 1] - x[0];
  const onGrid = regular && Math.abs(span / usual - slots + 1) < Math.max(0.5, slots / 50);
  const rows = onGrid ? slots : length;
  refuseHoles(recording, x, usual, rows);
  const points = pointsForBand(recording, x, rows);

  const step = span / (points - 1);
  const to = Float64Array.from({ length: points }, (_, i) => (i < points - 1 ? x[0] + i * step : x[length - 1]));
  // A cubic loses less of the high frequencies than a line, but swings across a hole or between close neighbours.
  const [least, most] = stepRange(x);
  const window = length >= 4 && most < 5 * least ? 4 : 2;
  const end = x.indexOf(x[length - 1]) + 1;
  const fit = { x: x.subarray(0, end), to, window, backend: options.backend };
  const signals = recording.signals.map((each) => ({ ...each, values: resample(each.values.subarray(0, end), fit) }));
  const even = evenAxis(axis.name, axis.unit, x[0], step);
  const label = (row: number) => (row === 0 ? axis.label(0) : even.label(row));
  const absent = rows > length ? `, filling in ${count(rows - length, 'absent row')}` : '';
  const how = `${window > 2 ? 'cubic' : 'linear'} interpolation${points > rows ? ', to keep the densest band' : absent}`;
  notes.push(`Resampled to ${count(points, 'row')} at an even step of ${withUnit(step, axis.unit)} by ${how}`);
  const scale = even.scale && { ...even.scale, calendar };
  const near = (row: number) => place(Math.round((row * (length - 1)) / (points - 1)));
  return { ...recording, length: points, signals, axis: { ...even, label, scale }, place: near, excerpt: undefined };
}
