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
  const [first, last] = longestStretch(
    x.length,
    (i) => (x[i] - x[i - 1]) / usual > Math.min(steps, LONGEST_HOLE.steps),
  );
  const dense = last - first > 2 && (x[last] - x[first]) / usual < 1.9 * (last - first);
  const part = dense && excerpt ? `Pass ${excerpt(first, last)} for the longest stretch without one. ` : '';
  throw badData(`${problem} to bridge. ${part}If the rows are in truth evenly spaced, give their --step`);
}

/** The recording on an even axis over the same range. If it has to be resampled, that is added to the `notes`. */
export function onEvenAxis(recording: Recording, options: CommonOptions, notes: string[]): Recording {
  const { axis, length, place } = recording;
  if (!axis?.scale?.x || options.step !== undefined) return recording;
  const { x, step: usual, calendar } = axis.scale;
  refuseGaps(recording);
  // Where most steps are the usual one, the others are rows that are absent, and the rows that are there keep their places.
  const regular = 2 * stepsNear(x, usual).count >= length - 1;
  const slots = x.reduce(
    (sum, value, i) => sum + (i > 0 && value !== x[i - 1] ? Math.max(1, Math.round((value - x[i - 1]) / usual)) : 0),
    1,
  );
  const span = x[length - 1] - x[0];
  const onGrid = regular && Math.abs(span / usual - slots + 1) < Math.max(0.5, slots / 50);
  const points = onGrid ? slots : length;
  refuseHoles(recording, x, usual, points);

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
  const absent = points > length ? `, filling in ${count(points - length, 'absent row')}` : '';
  notes.push(
    `Resampled to ${count(points, 'row')} at an even step of ${withUnit(step, axis.unit)} by ${window > 2 ? 'cubic' : 'linear'} interpolation${absent}`,
  );
  const scale = even.scale && { ...even.scale, calendar };
  const near = (row: number) => place(Math.round((row * (length - 1)) / (points - 1)));
  return { ...recording, length: points, signals, axis: { ...even, label, scale }, place: near, excerpt: undefined };
}
