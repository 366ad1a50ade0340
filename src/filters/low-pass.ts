// The filter of `decimate`: a sinc under Kaiser's taper, whose transition runs from 0.8 to 1 of the new Nyquist frequency.
import { Cache } from '../core/cache.js';

/** How many outputs' worth of samples the filter reaches to each side. It and β are Kaiser's estimates for 65 dB. */
export const REACH = 20;
const BETA = 6.2;
/** The middle of the transition, as a share of the new Nyquist frequency. */
const CUTOFF = 0.9;

const filters = /* @__PURE__ */ new Cache<number, Float64Array>(2 ** 20, (taps) => taps.byteLength);

/** The modified Bessel function I₀, by its series. */
function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > Number.EPSILON * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

function design(factor: number): Float64Array {
  const half = REACH * factor;
  const taps = new Float64Array(half + 1).map((_, j) => {
    const angle = (Math.PI * CUTOFF * (half - j)) / factor;
    return (j === half ? 1 : Math.sin(angle) / angle) * besselI0(BETA * Math.sqrt(1 - (1 - j / half) ** 2));
  });
  const total = 2 * taps.reduce((sum, tap) => sum + tap) - taps[half];
  return taps.map((tap) => tap / total);
}

/** The symmetric taps for a factor, up to the middle one. The whole filter sums to 1. */
export const lowPass = (factor: number): Float64Array => filters.get(factor, () => design(factor));
