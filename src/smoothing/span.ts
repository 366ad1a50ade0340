// Windows that are measured along the axis. On an even axis a span is a count of samples, and becomes one here.
import type { Check } from '../core/check.js';
import type { NumericArray } from '../core/samples.js';
import { MAX_WINDOW, type Settings } from './options.js';
import { type Rule, windowEnd, windowStart } from './window.js';

/** Steps that are off by this share move no window's limit past its slack, and no fit by over 1e-7. */
const EVEN_TOLERANCE = 2e-10;
/** The outputs whose windows are bounded together. */
const STRIDE = 256;

export function refuseFullSpan(check: Check, samples: number, limit = MAX_WINDOW): void {
  check.range(`span holds ${samples} samples, and the limit is ${limit}: shorten it, or thin the samples out`);
}

/** The settings of a span on up to `length` samples that are `step` apart. */
export function countSpan(check: Check, settings: Settings, step: number, length: number): Settings {
  const { span, lag, degree, derivative, minSamples } = settings;
  const steps = Math.min(Math.floor((span?.reach ?? 0) / Math.abs(step)), Math.max(length - 1, 0));
  const window = (lag === 0 ? steps : 2 * steps) + 1;
  if (Math.min(window, length) > MAX_WINDOW) refuseFullSpan(check, Math.min(window, length));
  const lowered = Math.min(degree, window - 1);
  const shortest = derivative > lowered ? window + 1 : Math.max(derivative + 1, minSamples);
  return { ...settings, span: undefined, x: undefined, window, lag: lag === 0 ? 0 : steps, degree: lowered, shortest };
}

/** The spacing of positions that are even but for rounding, and otherwise NaN. */
export function evenStep(x: NumericArray): number {
  const step = (x[x.length - 1] - x[0]) / (x.length - 1);
  const tolerance = EVEN_TOLERANCE * Math.abs(step);
  let even = 1;
  while (even < x.length && Math.abs(x[even] - x[even - 1] - step) < tolerance) even++;
  return even < x.length ? Number.NaN : step;
}

/** At least the samples in the fullest span. It is exact where it would pass the `limit`, and at most twice them and a stride. */
export function fullestSpan(rule: Rule, length: number, limit = MAX_WINDOW, stride = STRIDE): number {
  let fullest = 0;
  for (let row = 0; row < length; row += stride) {
    const last = Math.min(row + stride, length) - 1;
    fullest = Math.max(fullest, windowEnd(rule, last, 0, length) - windowStart(rule, row, 0, length));
  }
  return fullest > limit && stride > 1 ? fullestSpan(rule, length, limit, 1) : fullest;
}
