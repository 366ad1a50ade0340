import { smoothingEngines } from '../../backend/smoothing.js';
import { Desk } from '../desk.js';
import type { Settings } from '../options.js';
import { planOf } from '../plan.js';
import { readExtended, type Strip } from '../strip.js';
import { DirectFit } from './direct-fit.js';
import { SlidingFit } from './sliding-fit.js';

/** Receives the estimate at a row, and its Σw², both for a step of 1 and both NaN where there is no fit. */
export type Sink = (row: number, value: number, variance: number) => void;

/** Outputs handled at a time, unless the window is longer. */
const CHUNK = 2048;

/** Consecutive samples of the extended line, and the positions among them of those present. */
export function readSpan(
  line: Strip,
  settings: Settings,
  first: number,
  count: number,
): { values: Float64Array; present: Int32Array } {
  const values = new Float64Array(count);
  readExtended(line, settings, first, count, values, 0);
  const present = new Int32Array(count);
  let found = 0;
  for (let i = 0; i < count; i++) if (!Number.isNaN(values[i])) present[found++] = i;
  return { values, present: present.subarray(0, found) };
}

/** Whether `present[low … high − 1]` determine the polynomial, and reach `position` from both sides. */
function canFit(present: Int32Array, low: number, high: number, degree: number, position: number): boolean {
  return high - low > degree && present[low] <= position && present[high - 1] >= position;
}

/** Fits the samples present for each of rows `from … to − 1` of one line whose window holds a gap, and no others. */
export function refitGaps(settings: Settings, line: Strip, from: number, to: number, sink: Sink): void {
  const { window, lag } = settings;
  const fitted = settings.edges === 'fit';
  const start = fitted ? Math.min(Math.max(from, window - 1 - lag), to) : from;
  const end = fitted ? Math.max(Math.min(to, line.rows - lag), start) : to;
  if (from < start) refitEdge(settings, line, 0, from, start, sink);
  if (end < to) refitEdge(settings, line, line.rows - window, end, to, sink);

  // Gathers the rows that gaps touch into runs. A break shorter than the window costs less to cross than to restart.
  const { data, offset, stride, rows } = line;
  const beyond = new Float64Array(1);
  let runStart = start;
  let runEnd = start;
  const flush = (): void => {
    const chunk = Math.max(CHUNK, window);
    for (let row = runStart; row < runEnd; row += chunk)
      refitRun(settings, line, row, Math.min(row + chunk, runEnd), sink);
  };
  for (let i = start + lag - window + 1; start < end && i < end + lag; i++) {
    const inside = i >= 0 && i < rows;
    if (!inside) readExtended(line, settings, i, 1, beyond, 0);
    if (!Number.isNaN(inside ? data[offset + i * stride] : beyond[0])) continue;
    if (runEnd === start || i - lag > runEnd + window) {
      flush();
      runStart = Math.max(i - lag, start);
    }
    runEnd = Math.min(i - lag + window, end);
  }
  flush();
}

/** Rows that share the first or the last full window. */
function refitEdge(settings: Settings, line: Strip, first: number, from: number, to: number, sink: Sink): void {
  const { window, degree, derivative } = settings;
  const { values, present } = readSpan(line, settings, first, window);
  if (present.length === window) return;
  const direct = new DirectFit(degree);
  if (present.length > degree) direct.fit(present, values);
  for (let row = from; row < to; row++) {
    if (!canFit(present, 0, present.length, degree, row - first)) sink(row, Number.NaN, Number.NaN);
    else sink(row, direct.estimate(row - first, derivative), direct.equations.variance);
  }
}

/** Rows whose windows slide. */
function refitRun(settings: Settings, line: Strip, from: number, to: number, sink: Sink): void {
  const { window, degree, derivative, lag } = settings;
  const lead = window - 1 - lag;
  const rows = to - from;
  const { values, present } = readSpan(line, settings, from - lead, rows + window - 1);
  const moments = planOf(settings).moments();

  const desk = new Desk(smoothingEngines.reserve(settings.backend, 8 * (3 * degree + 12) * (values.length + 8)));
  const mask = desk.take(values.length);
  const signal = desk.take(values.length);
  // An odd stride keeps one row's sums from all falling in the same cache set.
  const stride = rows | 7;
  const sums = desk.take((3 * degree + 2) * stride);
  const zeroed = desk.cells.fill(0, mask, sums);
  for (let k = 0; k < present.length; k++) {
    zeroed[mask + present[k]] = 1;
    zeroed[signal + present[k]] = values[present[k]];
  }
  for (const [k, filter] of moments.filters.entries()) {
    desk.filter(filter, 1, mask, sums + k * stride, rows, 1);
    if (k <= degree) desk.filter(filter, 1, signal, sums + (2 * degree + 1 + k) * stride, rows, 1);
  }

  const { cells } = desk;
  let direct: SlidingFit | undefined;
  for (let i = 0, low = 0, high = 0; i < rows; i++) {
    while (low < present.length && present[low] < i) low++;
    while (high < present.length && present[high] < i + window) high++;
    if (high - low === window) continue;
    if (!canFit(present, low, high, degree, i + lead)) {
      sink(from + i, Number.NaN, Number.NaN);
    } else if (moments.fit(cells, sums + i, stride)) {
      sink(from + i, moments.estimate(), moments.equations.variance);
    } else {
      direct ??= new SlidingFit(degree, present, values);
      direct.slideTo(low, high);
      sink(from + i, direct.estimate(i + lead, derivative), direct.equations.variance);
    }
  }
}
