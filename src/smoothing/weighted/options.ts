// The options that hold a value for each sample. Their lengths are checked with the other options, and their values after.
import type { Check } from '../../core/check.js';
import { clearOf } from '../../core/overlap.js';
import { type Axis, checkPositions, isPositions, type Positions, readAxis } from '../../core/positions.js';
import { type FloatArray, isSamples, type NumericArray, readSamples, type Samples } from '../../core/samples.js';
import { MAX_WINDOW, type Settings, SMOOTHING_OPTIONS, type SmoothingOptions } from '../options.js';
import { countSpan, evenStep, fullestSpan, refuseFullSpan } from '../span.js';
import { extendsSignal } from '../window.js';

export interface WeightedOptions extends SmoothingOptions {
  /**
   * The position of each sample, in place of `step`: finite, rising or falling, ties allowed. The polynomial is fitted
   * in `x`, and `window` is still a count of samples. Like `weights`, it does not go with `edges` that extend the signal.
   */
  x?: Positions;
  /** How much each squared residual counts: finite, and 0 or more. A sample of weight 0 is never read. */
  weights?: Samples;
}

export const WEIGHTED_OPTIONS: readonly string[] = /* @__PURE__ */ SMOOTHING_OPTIONS.concat('x', 'weights');

function checkOne(check: Check, name: 'x' | 'weights', value: unknown, { edges }: Settings, length: number): void {
  if (value === undefined) return;
  const isArray = name === 'x' ? isPositions : isSamples;
  const given = isArray(check, name, value) ? value.length : length;
  if (length >= 0 && given !== length)
    check.range(`${name} must hold one value for each of the ${length} samples, got ${given}`);
  if (extendsSignal(edges))
    check.range(`${name} cannot be extended by edges '${edges}': use 'fit', 'shrink' or 'valid'`);
}

/** Checks all about `x` and `weights` but their values, for lines of `length` samples. */
export function checkWeighted(
  check: Check,
  options: Partial<WeightedOptions>,
  settings: Settings,
  length: number,
): void {
  checkOne(check, 'x', options.x, settings, length);
  checkOne(check, 'weights', options.weights, settings, length);
  if (options.x !== undefined && options.step !== undefined) check.range('x takes the place of step: pass only one');
}

function checkWeights(check: Check, weights: NumericArray, first: number): void {
  let i = 0;
  while (i < weights.length && weights[i] >= 0 && weights[i] < Number.POSITIVE_INFINITY) i++;
  if (i < weights.length) check.refuse(`weights[${first + i}]`, weights[i], 'a finite number of at least 0');
}

/** The settings with `x` and `weights` read, checked, and clear of `out`. It throws whatever has been noted. */
export function readWeighted(
  check: Check,
  options: Partial<WeightedOptions>,
  settings: Settings,
  length: number,
  out?: FloatArray,
): Settings {
  const { x, weights, step } = options;
  if (x === undefined && weights === undefined && !settings.span) return settings;
  const axis = x && readAxis(check, 'x', x);
  const trust = weights && clearOf(out, readSamples(check, 'weights', weights));
  return withSamples(check, settings, step, length, axis && { ...axis, x: clearOf(out, axis.x) }, trust);
}

/** The same, for `length` values that have been read. Messages count them from `first`. */
// biome-ignore format: a line for each argument would hide the steps
export function withSamples(check: Check, settings: Settings, step: number | undefined, length: number, axis: Axis | undefined, weights: NumericArray | undefined, first = 0): Settings {
  const { span, derivative, degree } = settings;
  let result: Settings = { ...settings, x: axis?.x, remainders: axis?.remainders, weights };
  const spacing = !axis ? (step ?? 1) : span && !axis.remainders ? evenStep(axis.x) : Number.NaN;
  const scale = derivative > degree ? 1 : 1 / spacing ** derivative;
  if (span && Number.isFinite(spacing) && Math.abs(Math.log10(Math.abs(scale))) <= 150) result = countSpan(check, { ...result, scale }, spacing, length);
  else if (axis) checkPositions(check, axis, first);
  if (weights) checkWeights(check, weights, first);
  check.done();
  if (!result.span) return result;
  const fullest = fullestSpan(result, length);
  if (fullest > MAX_WINDOW) refuseFullSpan(check, fullest);
  check.done();
  return { ...result, window: Math.max(fullest, degree + 2) };
}
