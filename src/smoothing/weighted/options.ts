// The options that hold a value for each sample. Their lengths are checked with the other options, and their values after.
import type { Check } from '../../core/check.js';
import { clearOf } from '../../core/overlap.js';
import { type FloatArray, isSamples, type NumericArray, readSamples, type Samples } from '../../core/samples.js';
import { type Settings, SMOOTHING_OPTIONS, type SmoothingOptions } from '../options.js';
import { extendsSignal } from '../window.js';

export interface WeightedOptions extends SmoothingOptions {
  /**
   * The position of each sample, in place of `step`: finite, rising or falling, ties allowed. The polynomial is fitted
   * in `x`, and `window` is still a count of samples. It goes with `edges` `'fit'` and `'valid'` only, as `weights` does.
   */
  x?: Samples;
  /** How much each squared residual counts: finite, and 0 or more. A sample of weight 0 is never read. */
  weights?: Samples;
}

export const WEIGHTED_OPTIONS: readonly string[] = /* @__PURE__ */ SMOOTHING_OPTIONS.concat('x', 'weights');

function checkOne(check: Check, name: string, value: unknown, { edges }: Settings, length: number): void {
  if (value === undefined) return;
  if (isSamples(check, name, value) && length >= 0 && value.length !== length) {
    check.range(`${name} must hold one value for each of the ${length} samples, got ${value.length}`);
  }
  if (extendsSignal(edges)) check.range(`${name} cannot be extended by edges '${edges}': use 'fit' or 'valid'`);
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

export function checkPositions(check: Check, x: NumericArray, first: number): void {
  const last = x.length - 1;
  const sign = x[last] >= x[0] ? 1 : -1;
  let sound = 1;
  while (sound <= last && sign * (x[sound] - x[sound - 1]) >= 0) sound++;
  if (last < 0 || (sound > last && Number.isFinite(x[last] - x[0]))) return;

  const bad = x.findIndex((value: number) => !Number.isFinite(value));
  // The ends may be what is wrong, so the direction to name is that of the first step.
  const rises = x[x.findIndex((value: number) => value !== x[0])] > x[0];
  const turn = x.findIndex((value: number, i: number) => (rises ? value < x[i - 1] : value > x[i - 1]));
  if (bad >= 0) check.finite(`x[${first + bad}]`, x[bad]);
  else if (turn < 0) check.range(`x must span a finite distance, but goes from ${x[0]} to ${x[last]}: use other units`);
  else
    check.range(
      `x must only ${rises ? 'rise' : 'fall'}, but x[${first + turn}] is ${x[turn]} after ${x[turn - 1]}: sort the samples by position`,
    );
}

function checkWeights(check: Check, weights: NumericArray, first: number): void {
  let i = 0;
  while (i < weights.length && weights[i] >= 0 && weights[i] < Number.POSITIVE_INFINITY) i++;
  if (i < weights.length) check.refuse(`weights[${first + i}]`, weights[i], 'a finite number of at least 0');
}

/**
 * The settings with `x` and `weights` read, checked, and clear of `out`. It throws whatever has been noted. Messages
 * count their values from `first`.
 */
export function readWeighted(
  check: Check,
  options: Partial<WeightedOptions>,
  settings: Settings,
  out?: FloatArray,
  first = 0,
): Settings {
  if (options.x === undefined && options.weights === undefined) return settings;
  const [x, weights] = (['x', 'weights'] as const).map(
    (name) => options[name] && clearOf(out, readSamples(check, name, options[name])),
  );
  if (x) checkPositions(check, x, first);
  if (weights) checkWeights(check, weights, first);
  check.done();
  return { ...settings, x, weights };
}
