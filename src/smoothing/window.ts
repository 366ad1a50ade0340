// Which samples an output's window covers, and which outputs there are. Every fit reads that from here.
import type { Check } from '../core/check.js';
import { difference } from '../core/positions.js';
import { leadOf } from '../polynomial/design.js';
import { MAX_WINDOW, type Settings } from './options.js';

/** The settings that place a window. */
export type Rule = Pick<Settings, 'window' | 'lag' | 'edges' | 'missing' | 'shortest'> &
  Partial<Pick<Settings, 'span' | 'x' | 'remainders'>>;

/**
 * Outputs `row … row + count − 1`, whose windows follow one pattern: the first is samples `start … end − 1`, and each
 * bound moves on by its step, 0 or 1.
 */
export interface Stretch {
  /**
   * The fit that suits them where the samples are even: a `'filter'` for whole windows that slide, an `'edge'` for one whole
   * window that they share, and otherwise a `'weighted'` fit. With `'none'` they have no estimate. Windows that are a `'span'`
   * follow no pattern, so a kernel lists them for the weighted fit.
   */
  fit: 'filter' | 'edge' | 'weighted' | 'span' | 'none';
  row: number;
  count: number;
  start: number;
  end: number;
  startStep: number;
  endStep: number;
}

export const emptyStretch = (): Stretch => ({
  fit: 'none',
  row: 0,
  count: 0,
  start: 0,
  end: 0,
  startStep: 0,
  endStep: 0,
});

/** Whether windows pass the ends of the signal, and take made-up samples there. */
export const extendsSignal = (edges: Rule['edges']): boolean =>
  edges !== 'fit' && edges !== 'valid' && edges !== 'shrink';

/** The farthest sample in the span of output `row`, on the way to sample `limit`. */
function farthest({ span, x, remainders }: Rule, row: number, limit: number): number {
  let inside = row;
  for (let outside = limit + (limit < row ? -1 : 1); span && x && Math.abs(outside - inside) > 1; ) {
    const middle = Math.floor((inside + outside) / 2);
    if (Math.abs(difference(x, remainders, row, middle)) <= span.reach) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** The first sample in the window of output `row`, in a signal or a run that is samples `low … high − 1`. */
export function windowStart(rule: Rule, row: number, low: number, high: number): number {
  if (rule.span) return farthest(rule, row, low);
  const start = row - leadOf(rule);
  if (extendsSignal(rule.edges)) return start;
  return Math.max(low, rule.edges === 'shrink' ? start : Math.min(start, high - rule.window));
}

/** The sample after its last. */
export function windowEnd(rule: Rule, row: number, low: number, high: number): number {
  if (rule.span) return farthest(rule, row, rule.lag === 0 ? row : high - 1) + 1;
  const end = row + rule.lag + 1;
  if (extendsSignal(rule.edges)) return end;
  return Math.min(high, rule.edges === 'shrink' ? end : Math.max(end, low + rule.window));
}

/** Makes `stretch` the one that begins at output `row` and ends before `to`. Live smoothers may not allocate a new one. */
export function findStretch(stretch: Stretch, rule: Rule, row: number, to: number, low: number, high: number): void {
  const { window, lag, shortest } = rule;
  stretch.row = row;
  if (rule.span) {
    stretch.fit = row < low || shortest > MAX_WINDOW ? 'none' : 'span';
    stretch.count = Math.min(to, row < low ? low : high) - row;
    return;
  }
  const start = windowStart(rule, row, low, high);
  const end = windowEnd(rule, row, low, high);
  const size = end - start;
  const head = low + leadOf(rule);
  const tail = high - lag;
  const early = row < head;
  const late = row >= tail;
  const shrinks = rule.edges === 'shrink';
  stretch.start = start;
  stretch.end = end;
  stretch.startStep = early || (late && !shrinks) ? 0 : 1;
  stretch.endStep = late || (early && !shrinks) ? 0 : 1;
  stretch.fit = !early && !late ? 'filter' : size === window && !shrinks ? 'edge' : 'weighted';
  let stop = Math.min(early ? head : to, late ? high : tail);
  const growth = stretch.endStep - stretch.startStep;
  if (row < low) stop = low;
  else if (size < shortest && growth > 0) stop = Math.min(stop, row + shortest - size);
  else if (size >= shortest && growth < 0) stop = Math.min(stop, row + size - shortest + 1);
  if (row < low || size < shortest) stretch.fit = 'none';
  stretch.count = Math.min(stop, to) - row;
}

/** The first sample that output `row` depends on. A gap that splits the signal can push the window to either side. */
export function reachStart(rule: Rule, row: number, length: number): number {
  return windowStart(rule, row, 0, rule.missing === 'split' ? row + 1 : length);
}

/** The sample after the last that it depends on. */
export function reachEnd(rule: Rule, row: number, length: number): number {
  return windowEnd(rule, row, rule.missing === 'split' ? row : 0, length);
}

/** The samples after which a mirrored or wrapped signal repeats. */
export const periodOf = (length: number, edges: Rule['edges']): number =>
  edges === 'wrap' ? length : Math.max(2 * length - 2, 1);

/** The sample that stands at `index` when `length` samples are extended, or −1 where the fill does. */
export function extendedIndex(index: number, length: number, edges: Rule['edges']): number {
  if (index >= 0 && index < length) return index;
  if (edges === 'constant') return -1;
  if (edges === 'nearest') return index < 0 ? 0 : length - 1;
  const period = periodOf(length, edges);
  const phase = index >= 0 ? index % period : period - 1 - ((-1 - index) % period);
  return phase < length ? phase : period - phase;
}

/** The sample that the first output belongs to. */
export const firstOutput = (settings: Settings): number => (settings.edges === 'valid' ? leadOf(settings) : 0);

/** The number of outputs for `length` samples that are enough. */
export const outputCount = ({ window, edges }: Settings, length: number): number =>
  edges === 'valid' ? length - window + 1 : length;

const SPLIT_ADVICE = `fit what there is with missing: 'split'`;

/** The same, or NaN, with the problem and some `advice` noted, if they are too few. */
export function checkLength(
  check: Check,
  settings: Settings,
  length: number,
  where = '',
  advice = SPLIT_ADVICE,
): number {
  const { window, edges, missing } = settings;
  if (!(window > length) || extendsSignal(edges) || missing === 'split' || edges === 'shrink')
    return outputCount(settings, length);
  const other = edges === 'valid' ? '' : `, or ${advice}`;
  check.range(`window ${window} is longer than the ${length} samples${where}: shorten it${other}`);
  return Number.NaN;
}
