import { Check } from '../core/check.js';
import { originAt, type Positions, readAxis, readPosition } from '../core/positions.js';
import {
  builtIn,
  isFloat32,
  isNumericArray,
  isSamples,
  type NumericArray,
  readSample,
  type Samples,
} from '../core/samples.js';
import { foldedEstimate, isInReportRange } from './even/folded-sum.js';
import type { OrSpan } from './options.js';
import { readSettings, type Settings } from './options.js';
import { extendsRuns, smoothRange } from './signal.js';
import { countSpan } from './span.js';
import { checkWeighted, WEIGHTED_OPTIONS, type WeightedOptions, withSamples } from './weighted/options.js';
import { checkLength, extendedIndex, firstOutput, reachEnd, reachStart } from './window.js';

/** Notes an index that has no output. Where another argument is bad, it checks as much as it still can. */
function checkIndex(check: Check, index: number, settings: Settings, length: number): void {
  const first = firstOutput(settings);
  const last = first + checkLength(check, settings, length) - 1;
  if (length === 0) check.range('y must hold a sample for index to name, but is empty');
  else if (Number.isNaN(check.integer('index', index, 0, length - 1))) return;
  else if (index < first || index > last) {
    check.range(
      `the window at index ${index} passes an end of y: with edges 'valid', index must be from ${first} to ${last}`,
    );
  }
}

/**
 * Values `first … end − 1` of the signal that is `low … high − 1` of an array, extended beyond its ends. Nothing else in
 * the array is looked at.
 */
// biome-ignore format: a line for each argument would hide the loop
function readRange(check: Check, name: string, values: Samples, first: number, end: number, low: number, high: number, { edges, fill }: Settings): NumericArray {
  if (isNumericArray(values) && first >= low && end <= high) return builtIn(values).subarray(first, end);
  const copy = new Float64Array(end - first);
  for (let j = 0; j < copy.length; j++) {
    const index = extendedIndex(first + j - low, high - low, edges);
    copy[j] = index < 0 ? fill : readSample(check, name, values, low + index);
  }
  return copy;
}

/** The run between gaps that holds `index`, as far as its window can tell. */
function runAround(check: Check, y: Samples, index: number, { window, edges }: Settings): [low: number, high: number] {
  const limit = edges === 'wrap' ? y.length : window;
  const present = (i: number): boolean =>
    i >= 0 && i < y.length && Math.abs(i - index) <= limit && !Number.isNaN(readSample(check, 'y', y, i));
  let low = index;
  let high = index;
  while (present(high)) high++;
  while (high > index && present(low - 1)) low--;
  return [low, high];
}

/** The samples in the span of `index`, and on each side the next, which shows where the span ends. */
function spanAround(check: Check, x: Positions, index: number, { span, lag }: Settings): [first: number, end: number] {
  const origin = originAt(x, index);
  const at = readPosition(check, 'x', x, index, origin);
  const within = (i: number): boolean => Math.abs(readPosition(check, 'x', x, i, origin) - at) <= (span?.reach ?? 0);
  let [first, last] = [index, index];
  while (first > 0 && within(first)) first--;
  while (lag > 0 && last < x.length - 1 && within(last)) last++;
  return [first, last + 1];
}

/** The estimate at `index`, which depends on samples `first … end − 1`. */
function estimate(settings: Settings, samples: NumericArray, index: number, first: number, end: number): number {
  const { x, weights, missing, edges } = settings;
  const position = index - first;
  if (!x && !weights && missing !== 'split' && edges !== 'shrink' && isInReportRange(settings, position)) {
    const value = foldedEstimate(settings, samples, index);
    // Gaps, infinities and overflow all show here, and the general method has the rules for them.
    if (Number.isFinite(value)) return value;
  }
  const out = new Float64Array(1);
  const own = samples.subarray(first, end);
  smoothRange({ ...settings, edges: edges === 'shrink' ? edges : 'fit' }, own, position, position + 1, out);
  return out[0];
}

/**
 * What `smooth(y, options)` gives for the sample `y[index]`, to the same accuracy, reading only that sample's window, in `x` and `weights` too.
 * This is the 1969 report's SMOOTH: centred windows up to degree 5 and derivative 2 need no array of weights.
 *
 * @example
 * smoothAt([0, 0, 35, 0, 0], 2, { window: 5 }); // 17
 *
 * @throws TypeError or RangeError, listing every bad argument. With `edges: 'valid'`, `index` still counts in `y`, and
 * its window must fit.
 */
export function smoothAt(y: Samples, index: number, options: OrSpan<WeightedOptions>): number {
  const check = new Check('smoothAt');
  const given = check.options(options as WeightedOptions, WEIGHTED_OPTIONS);
  let settings = readSettings(check, given);
  const length = isSamples(check, 'y', y) ? y.length : Number.NaN;
  checkIndex(check, index, settings, length);
  checkWeighted(check, given, settings, length);
  const { x, weights, step } = given;
  if (settings.span && !x && check.count === 0) settings = countSpan(check, settings, step ?? 1, length);
  check.done();

  let [low, high] = [0, length];
  if (extendsRuns(settings)) {
    [low, high] = runAround(check, y, index, settings);
    if (low === high) return Number.NaN;
    settings = { ...settings, missing: 'propagate' };
  }
  const [first, end] =
    x && settings.span
      ? spanAround(check, x, index, settings)
      : [low + reachStart(settings, index - low, high - low), low + reachEnd(settings, index - low, high - low)];
  // Even a view of the window would take a fifth of a small call.
  const inPlace = isNumericArray(y) && first >= low && end <= high;
  const samples = inPlace ? builtIn(y) : readRange(check, 'y', y, first, end, low, high, settings);
  if (x || weights) {
    const axis = x && readAxis(check, 'x', x, originAt(x, index), first, end);
    const trust = weights && readRange(check, 'weights', weights, first, end, low, high, settings);
    settings = withSamples(check, settings, step, end - first, axis, trust, first);
  }
  const shift = inPlace ? 0 : first;
  const value = estimate(settings, samples, index - shift, first - shift, end - shift);
  return isFloat32(y) ? Math.fround(value) : value;
}
