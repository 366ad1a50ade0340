// Signals pass through the kernels a tile at a time, so working memory does not grow with them.
import type { Check } from '../core/check.js';
import { clearOf } from '../core/overlap.js';
import { type FloatArray, isSamples, type NumericArray, readOut, readSamples, resultFor } from '../core/samples.js';

/** The samples in a tile: few enough to stay in the processor's first cache. */
export const TILE = 2048;

/** Ends the checks of a function that gives one result for each sample, and reads each before it writes there. */
export function readInAndOut(check: Check, y: unknown, out: unknown): [samples: NumericArray, result: FloatArray] {
  const given = readOut(check, 'out', out, y, isSamples(check, 'y', y) ? y.length : Number.NaN);
  const samples = clearOf(given, readSamples(check, 'y', y), true);
  return [samples, given ?? resultFor(y, samples.length)];
}
