import { Check } from '../../core/check.js';
import type { Owned } from '../../core/samples.js';
import { binsOf } from '../engine/plan.js';
import { MAX_SIZE } from '../signal.js';

function frequencies(caller: string, oneSided: boolean, n: number, step: number | undefined): Owned<Float64Array> {
  const check = new Check(caller);
  check.integer('n', n, 1, MAX_SIZE);
  const period = n * check.step('step', step);
  check.done();
  const values = new Float64Array(oneSided ? binsOf(n) : n);
  for (let k = 1; k < values.length; k++) values[k] = (oneSided || 2 * k < n ? k : k - n) / period;
  return values;
}

/**
 * The frequency of each bin of an `n`-point {@link fft}, in cycles per unit of `step` (default 1).
 *
 * @example
 * fftFrequencies(4, 0.5); // [0, 0.5, -1, -0.5]
 *
 * @throws TypeError or RangeError unless `n` is an integer from 1 to 2²⁴ and `step` is finite and not 0.
 */
export function fftFrequencies(n: number, step?: number): Owned<Float64Array> {
  return frequencies('fftFrequencies', false, n, step);
}

/**
 * The frequency of each bin of the {@link rfft} of `n` samples, in cycles per unit of `step` (default 1).
 *
 * @example
 * rfftFrequencies(4, 0.5); // [0, 0.5, 1]
 *
 * @throws TypeError or RangeError as {@link fftFrequencies} does.
 */
export function rfftFrequencies(n: number, step?: number): Owned<Float64Array> {
  return frequencies('rfftFrequencies', true, n, step);
}
