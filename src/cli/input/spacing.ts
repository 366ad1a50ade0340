// Whether a column advances evenly, and where it does not.
import { stepOf } from '../../index.js';
import { roundedLine } from './rounding.js';

/** The median of the differences that are not zero, from a spread of at most a few thousand. */
export function usualStep(x: ArrayLike<number>): number {
  const steps: number[] = [];
  const stride = Math.ceil(x.length / 4001);
  for (let i = 1; i < x.length; i += stride) {
    // An odd offset keeps the sample from falling in step with a pattern in the column.
    let at = i + (steps.length % stride);
    while (x[at] === x[at - 1] && at < i + stride - 1) at++;
    const step = x[at] - x[at - 1];
    if (step) steps.push(step);
  }
  const sign = Math.sign(steps.reduce((sum, step) => sum + Math.sign(step), 0)) || 1;
  return steps.sort((a, b) => sign * (a - b))[(steps.length - 1) >> 1] ?? 0;
}

/** Whether the column is monotonic, or so regular that its few reversals must be faults in an axis. */
export function looksLikeAxis(x: ArrayLike<number>): boolean {
  const step = usualStep(x);
  let [steps, reversals, regular] = [0, 0, 0];
  let previous = Number.NaN;
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i])) continue;
    const difference = x[i] - previous;
    previous = x[i];
    if (Number.isNaN(difference)) continue;
    steps++;
    if (difference * step < 0) reversals++;
    if (Math.abs(difference - step) <= Math.abs(step) / 10) regular++;
  }
  if (step === 0) return false;
  // Two rows that changed places spoil three steps.
  return reversals === 0 || regular >= 0.9 * steps || (reversals === 1 && steps >= 6 && regular >= steps - 3);
}

/** The count and the mean of the differences near `step`. That mean is truer than a median for months. */
export function stepsNear(x: Float64Array, step: number): { count: number; mean: number } {
  let [sum, count] = [0, 0];
  for (let i = 1; i < x.length; i++) {
    if (Math.abs(x[i] - x[i - 1] - step) > Math.abs(step) / 4) continue;
    sum += x[i] - x[i - 1];
    count++;
  }
  return { count, mean: sum / count };
}

/** The first and last row of the longest stretch in which no row `breaks` with the one before it. */
export function longestStretch(length: number, breaks: (row: number) => boolean): [number, number] {
  let best: [number, number] = [0, 0];
  for (let first = 0, row = 1; row <= length; row++) {
    if (row < length && !breaks(row)) continue;
    if (row - 1 - first > best[1] - best[0]) best = [first, row - 1];
    first = row;
  }
  return best;
}

export interface Spacing {
  start: number;
  step: number;
  /** What had to be allowed for. */
  remark?: string;
  /** Absent on an even axis: the first row that turns back, or else jumps. If none does, the axis drifts. */
  fault?: { row: number; kind: 'turn' | 'jump' | 'drift' };
  /** The positions along an uneven axis that does not turn back. */
  x?: Float64Array;
}

/** The step without digits that the axis's rounding to doubles made up, as it does for Unix times. */
function tidied(step: number, x: Float64Array): number {
  const doubt = (Number.EPSILON * Math.max(Math.abs(x[0]), Math.abs(x[x.length - 1]))) / (x.length - 1);
  for (let digits = 1; digits < 16; digits++) {
    const short = Number(step.toPrecision(digits));
    if (Math.abs(short - step) <= doubt) return short;
  }
  return step;
}

/** The least and the greatest step, in the direction that the axis runs. */
export function stepRange(x: Float64Array): [least: number, most: number] {
  const sign = Math.sign(x[x.length - 1] - x[0]);
  let least = Infinity;
  let most = -Infinity;
  for (let i = 1; i < x.length; i++) {
    const size = (x[i] - x[i - 1]) * sign;
    if (size < least) least = size;
    if (size > most) most = size;
  }
  return [least, most];
}

export function unevenSpacing(x: Float64Array, remark?: string): Spacing {
  const [start, usual] = [x[0], usualStep(x)];
  const row = x.findIndex((value, i) => i > 0 && Math.abs(value - x[i - 1] - usual) > Math.abs(usual) / 2);
  if (row >= 0) return { start, step: stepsNear(x, usual).mean, remark, x, fault: { row, kind: 'jump' } };
  const step = (x[x.length - 1] - start) / (x.length - 1);
  return { start, step, remark, x, fault: { row: 1, kind: 'drift' } };
}

const AT_MEAN_STEP = 'a clock coarser than the samples, taken at its mean step';

/** The even spacing of rows that arrive in bursts, if each burst has the time of its first row, or each of its last. */
function bursts(x: Float64Array): Spacing | undefined {
  for (const side of [-1, 1]) {
    const rows = Array.from(x.keys()).filter((row) => row + side in x && x[row] !== x[row + side]);
    if (rows.length < 10) return undefined;
    const [first, last] = [rows[0], rows[rows.length - 1]];
    const step = (x[last] - x[first]) / (last - first);
    const allowed = Math.max(1.5, x.length / rows.length / 2, x.length / 500);
    if (rows.every((row) => Math.abs((x[row] - x[first]) / step - (row - first)) <= allowed))
      return { start: x[0], step, remark: AT_MEAN_STEP };
  }
  return undefined;
}

/** The spacing under a clock that ticks more slowly than the samples come, if that is why stamps repeat. */
function coarseClock(x: Float64Array, tick: number, longest: number): Spacing | undefined {
  const ticks = x.reduce((sum, value, i) => sum + Number(i > 0 && value !== x[i - 1]), 0);
  const ties = x.length - 1 - ticks;
  if (ties < Math.max(3, x.length / 20)) return undefined;
  if (stepsNear(x, tick).count < 0.8 * ticks) return bursts(x);
  // The file starts and ends part of the way through a tick, so only whole ticks are measured.
  const [first, last] = [x.findIndex((value) => value !== x[0]), x.indexOf(x[x.length - 1])];
  const step = ticks > 1 ? (x[last] - x[first]) / (last - first) : tick / Math.max(first, x.length - first);
  // Over a long record the stamps may also wander, by a small part of it. A skipped tick is a hole or a late stamp.
  const late = longest > 1.5 * Math.abs(tick);
  const allowed = Math.max((late ? 1 : 2) * Math.abs(tick), (Math.abs(step) * x.length) / 500);
  if (x.every((value, i) => Math.abs(value - x[0] - i * step) <= allowed) && longest <= 10 * Math.abs(tick)) {
    return { start: x[0], step, remark: AT_MEAN_STEP };
  }
  const spread = new Float64Array(x.length);
  for (let from = 0, to = 0; from < x.length; from = to) {
    while (x[to] === x[from]) to++;
    const room = Math.min(1, to < x.length ? (x[to] - x[from]) / tick : 1) * tick;
    for (let i = from; i < to; i++) spread[i] = x[from] + (room * (i - from)) / (to - from);
  }
  return unevenSpacing(spread, 'a clock coarser than the samples, which are spread over its ticks');
}

/** `exact` positions, such as days, are never taken as rounded. */
export function spacingOf(x: Float64Array, exact = false): Spacing {
  const [start] = x;
  if (x.length < 2) return { start, step: 1 };
  const [least, most] = stepRange(x);
  try {
    // A step of exactly twice another is a lost row, even where that leaves every value as near as `stepOf` asks.
    if (Math.abs(most / least - 2) > 1e-6) return { start, step: tidied(stepOf(x), x) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  const step = usualStep(x);
  if (!(least >= 0 && most > 0 && most < Infinity)) {
    const row = x.findIndex((value, i) => i > 0 && (value - x[i - 1]) * step < 0);
    return { start, step, fault: { row: Math.max(1, row), kind: 'turn' } };
  }
  const line = exact ? undefined : roundedLine(x, least, most);
  if (line) return { ...line, remark: 'taken as rounded' };
  return (least === 0 && coarseClock(x, step, most)) || unevenSpacing(x);
}
