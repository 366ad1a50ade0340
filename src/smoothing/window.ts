// Which samples an output's window covers, and which outputs there are.
import type { Check } from '../core/check.js';
import { leadOf } from '../polynomial/design.js';
import type { Edges, Settings } from './options.js';

/** Whether windows pass the ends of the signal, and take made-up samples there. */
export const extendsSignal = (edges: Edges): boolean => edges !== 'fit' && edges !== 'valid';

/** The first sample in the window of output `row`, in a signal of `length`. */
export function windowStart(settings: Settings, row: number, length: number): number {
  const start = row - leadOf(settings);
  return extendsSignal(settings.edges) ? start : Math.max(0, Math.min(start, length - settings.window));
}

/** The first sample that output `row` depends on. A gap that splits the signal can push the window to either side. */
export function reachStart(settings: Settings, row: number, length: number): number {
  return settings.missing === 'split' ? Math.max(0, row - settings.window + 1) : windowStart(settings, row, length);
}

/** The sample after the last that it depends on. */
export function reachEnd(settings: Settings, row: number, length: number): number {
  return settings.missing === 'split'
    ? Math.min(length, row + settings.window)
    : windowStart(settings, row, length) + settings.window;
}

/** The sample that stands at `index` when `length` samples are extended, or −1 where the fill does. */
export function extendedIndex(index: number, length: number, edges: Edges): number {
  if (index >= 0 && index < length) return index;
  if (edges === 'constant') return -1;
  if (edges === 'nearest' || length === 1) return index < 0 ? 0 : length - 1;
  const period = edges === 'wrap' ? length : 2 * length - 2;
  const phase = ((index % period) + period) % period;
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
  if (!(window > length) || extendsSignal(edges) || missing === 'split') return outputCount(settings, length);
  const other = edges === 'valid' ? '' : `, or ${advice}`;
  check.range(`window ${window} is longer than the ${length} samples${where}: shorten it${other}`);
  return Number.NaN;
}
