// The coefficients of one period of samples: one harmonic by a direct sum, or all of them by the DFT.
import type { Backend } from '../../backend/select.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';
import { realBins } from '../engine/transform.js';
import { type Complex, Powers, phasorOfTurns, product, times, turnsOf, type Wide } from '../phase.js';
import { paritySums, totalOf, type Wave } from './direct.js';
import { filonIntegral, parabolicPart } from './panels.js';

/** The weights of one harmonic's cosine and sine. */
export interface FourierCoefficient {
  a: number;
  b: number;
}

/** One checked period. */
export interface Period {
  readonly intervals: number;
  readonly period: number;
  /** Where the first sample lies, in periods. */
  readonly offset: Wide;
  readonly isFilon: boolean;
  readonly backend: Backend;
}

/** The coefficients of a harmonic whose complex amplitude, counted from the first sample, is `amplitude · weight`. */
export function coefficientOf(amplitude: Complex, weight: number, shift: Complex): FourierCoefficient {
  const { re, im } = product(amplitude, shift);
  // Adding zero turns −0 into 0.
  return { a: re * weight + 0, b: im * weight + 0 };
}

/** What the DFT adds to every sum, so as to use the mean of both ends. */
const halfRise = (samples: NumericArray, intervals: number): number =>
  (samples[intervals % samples.length] - samples[0]) / 2;
const dftWeight = (k: number, intervals: number): number => (k === 0 || 2 * k === intervals ? 1 : 2) / intervals;

/** Harmonic `k` alone. */
export function harmonicOf(
  samples: NumericArray,
  { intervals, offset, isFilon, backend }: Period,
  k: number,
): FourierCoefficient {
  // Two periods are taken off at a time, because a wave is also asked for half steps.
  const half = turnsOf(k, 2 * intervals);
  const wave: Wave = (t) => phasorOfTurns(times(half, 2 * t));
  const [sums] = paritySums(samples, isFilon ? parabolicPart(intervals) : intervals, [wave], backend);
  const shift = phasorOfTurns(times(offset, k));
  if (isFilon) {
    const integral = filonIntegral(samples, intervals, (2 * Math.PI * k) / intervals, wave, sums);
    return coefficientOf(integral, (k === 0 ? 1 : 2) / intervals, shift);
  }
  const { re, im } = totalOf(sums);
  return coefficientOf({ re: re + halfRise(samples, intervals), im }, dftWeight(k, intervals), shift);
}

/** Fills `a` and `b` from harmonic 0 up. */
export function fillByDft(
  samples: NumericArray,
  { intervals, offset, backend }: Period,
  a: FloatArray,
  b: FloatArray,
): void {
  const { re, im } = realBins(samples, intervals, backend);
  const rise = halfRise(samples, intervals);
  const shifts = new Powers(offset, a.length);
  for (let k = 0; k < a.length; k++) {
    const coefficient = coefficientOf({ re: re[k] + rise, im: -im[k] }, dftWeight(k, intervals), shifts.get(k));
    a[k] = coefficient.a;
    b[k] = coefficient.b;
  }
}
