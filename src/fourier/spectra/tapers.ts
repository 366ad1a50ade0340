import { Cache } from '../../core/cache.js';
import { Roots } from '../engine/roots.js';

/** The window that a segment is multiplied by, in its periodic form. */
export type Taper = 'hann' | 'hamming' | 'blackman' | 'flattop' | 'none';

export const TAPERS: readonly Taper[] = ['hann', 'hamming', 'blackman', 'flattop', 'none'];

/** Weight j of n is Σ c[k]·cos(2πjk / n). The flat top is D'Antona and Ferrero's, as in SciPy and MATLAB. */
const COSINES: Readonly<Record<Taper, readonly number[]>> = {
  hann: [0.5, -0.5],
  hamming: [0.54, -0.46],
  blackman: [0.42, -0.5, 0.08],
  flattop: [0.21557895, -0.41663158, 0.277263158, -0.083578947, 0.006947368],
  none: [1],
};

interface TaperWeights {
  readonly weights: Float64Array;
  readonly sum: number;
  readonly sumOfSquares: number;
}

const MAX_CACHED_LENGTH = 2 ** 19;
const cache = /* @__PURE__ */ new Cache<string, TaperWeights>(MAX_CACHED_LENGTH, ({ weights }) => weights.length + 64);

function makeTaper(cosines: readonly number[], length: number): TaperWeights {
  const weights = new Float64Array(length).fill(cosines[0]);
  const roots = new Roots(length);
  const root = new Float64Array(2);
  let sum = 0;
  let sumOfSquares = 0;
  for (let j = 0; j < length; j++) {
    for (let k = 1; k < cosines.length; k++) {
      roots.write((j * k) % length, root, 0, 1);
      weights[j] += cosines[k] * root[0];
    }
    sum += weights[j];
    sumOfSquares += weights[j] * weights[j];
  }
  return { weights, sum, sumOfSquares };
}

export function taperOf(taper: Taper, length: number): TaperWeights {
  // A single sample would fall on the taper's zero.
  const make = (): TaperWeights => makeTaper(COSINES[length > 1 ? taper : 'none'], length);
  return length > MAX_CACHED_LENGTH ? make() : cache.get(`${taper} ${length}`, make);
}
