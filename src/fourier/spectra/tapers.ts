import { Cache } from '../../core/cache.js';
import type { Check } from '../../core/check.js';
import { isNumericArray, readSamples, type Samples } from '../../core/samples.js';
import { Roots } from '../engine/roots.js';

/** The window that a segment is multiplied by, in its periodic form. */
export type Taper = 'hann' | 'hamming' | 'blackman' | 'flattop' | 'none';

const TAPERS: readonly Taper[] = ['hann', 'hamming', 'blackman', 'flattop', 'none'];

/** Weight j of n is Σ c[k]·cos(2πjk / n). The flat top is D'Antona and Ferrero's, as in SciPy and MATLAB. */
const COSINES: Readonly<Record<Taper, readonly number[]>> = {
  hann: [0.5, -0.5],
  hamming: [0.54, -0.46],
  blackman: [0.42, -0.5, 0.08],
  flattop: [0.21557895, -0.41663158, 0.277263158, -0.083578947, 0.006947368],
  none: [1],
};

/** Weights of at most about 1 in magnitude. */
export interface TaperWeights {
  readonly weights: Float64Array;
  /** What the caller's weights were divided by. */
  readonly scale: number;
  readonly sum: number;
  readonly sumOfSquares: number;
}

const CACHE_BYTES = 2 ** 23;
const cache = /* @__PURE__ */ new Cache<number, TaperWeights>(CACHE_BYTES, ({ weights }) => weights.byteLength + 512);

function withSums(weights: Float64Array, scale = 1): TaperWeights {
  let sum = 0;
  let sumOfSquares = 0;
  for (let j = 0; j < weights.length; j++) {
    sum += weights[j];
    sumOfSquares += weights[j] * weights[j];
  }
  return { weights, scale, sum, sumOfSquares };
}

function makeTaper(cosines: readonly number[], length: number): TaperWeights {
  const weights = new Float64Array(length);
  const roots = new Roots(length);
  const root = new Float64Array(2);
  for (let j = 0; 2 * j <= length; j++) {
    let weight = cosines[0];
    for (let k = 1; k < cosines.length; k++) {
      roots.write((j * k) % length, root, 0, 1);
      weight += cosines[k] * root[0];
    }
    weights[j] = weight;
    if (j > 0) weights[length - j] = weight;
  }
  return withSums(weights);
}

/** The name of a taper, or an array of `segment` weights that have not been looked at. */
export function checkTaper(check: Check, taper: unknown, segment: number): Taper | Samples {
  if (!Array.isArray(taper) && !isNumericArray(taper)) return check.choice('taper', taper, TAPERS);
  if (taper.length !== segment && segment > 0) {
    check.range(`taper must have one weight for each of the ${segment} samples of a segment, got ${taper.length}`);
  }
  return taper;
}

function readWeights(check: Check, taper: Samples, needsSum: boolean): TaperWeights {
  const weights = new Float64Array(readSamples(check, 'taper', taper));
  let largest = 0;
  for (let j = 0; j < weights.length; j++) {
    if (!Number.isFinite(weights[j])) check.finite(`taper[${j}]`, weights[j]);
    check.done();
    largest = Math.max(largest, Math.abs(weights[j]));
  }
  for (let j = 0; j < weights.length; j++) weights[j] /= largest;
  const found = withSums(weights, largest);
  if (largest === 0) check.range('taper must have a weight other than 0');
  // A sum that is all rounding error would turn into huge amplitudes.
  else if (needsSum && Math.abs(found.sum) <= weights.length * Number.EPSILON) {
    check.range("taper sums to 0, so it gives no amplitude or power: use scale 'density'");
  }
  check.done();
  return found;
}

/** The weights of a checked taper. Amplitudes and powers are divided by their sum, so with `needsSum` it must not be 0. */
export function readTaper(check: Check, taper: Taper | Samples, segment: number, needsSum: boolean): TaperWeights {
  if (typeof taper !== 'string') return readWeights(check, taper, needsSum);
  // A single sample would fall on the taper's zero.
  const make = (): TaperWeights => makeTaper(COSINES[segment > 1 ? taper : 'none'], segment);
  return 8 * segment > CACHE_BYTES ? make() : cache.get(segment * TAPERS.length + TAPERS.indexOf(taper), make);
}
