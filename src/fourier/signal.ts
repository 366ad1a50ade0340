// The checks of samples that all the Fourier functions share.
import type { Check } from '../core/check.js';
import { isSamples, type NumericArray, type Samples } from '../core/samples.js';

/** The most points in a transform, along each axis. */
export const MAX_SIZE = 2 ** 24;

function refuseLength(check: Check, name: string, length: number, least: number, most: number): void {
  if (length < least) check.range(`${name} must hold at least ${least} value${least > 1 ? 's' : ''}, got ${length}`);
  else check.range(`${name} has ${length} values, and the limit is ${most}: transform it in shorter pieces`);
}

/** An array of from `least` to `most` samples, none of which is looked at. What is not an array gives an empty one. */
export function checkSignal(check: Check, name: string, value: unknown, least: number, most: number): Samples {
  if (!isSamples(check, name, value)) return [];
  if (value.length < least || value.length > most) refuseLength(check, name, value.length, least, most);
  return value;
}

/** Notes the first sample that is missing or infinite. Returns the largest magnitude before it. */
export function requireFinite(check: Check, samples: NumericArray, nameOf = (index: number) => `y[${index}]`): number {
  let largest = 0;
  for (let i = 0; i < samples.length; i++) {
    const magnitude = Math.abs(samples[i]);
    if (magnitude <= largest) continue;
    if (!Number.isFinite(magnitude)) {
      const what = Number.isNaN(magnitude) ? 'missing' : samples[i];
      check.range(`${nameOf(i)} is ${what}, and every sample must be finite: fill it in first`);
      break;
    }
    largest = magnitude;
  }
  return largest;
}
