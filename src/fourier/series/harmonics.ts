// The coefficients of one period of samples: one harmonic by a direct sum, or all of them by transforms.
import type { Backend } from '../../backend/select.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';
import { realBins } from '../engine/transform.js';
import { type Complex, Powers, phasorOfTurns, product, times, turnsOf, type Wide } from '../phase.js';
import { type ParitySums, paritySums, totalOf, type Wave } from './direct.js';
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

function filonCoefficient(
  samples: NumericArray,
  intervals: number,
  k: number,
  wave: Wave,
  sums: ParitySums,
  shift: Complex,
): FourierCoefficient {
  const integral = filonIntegral(samples, intervals, (2 * Math.PI * k) / intervals, wave, sums);
  return coefficientOf(integral, (k === 0 ? 1 : 2) / intervals, shift);
}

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
  if (isFilon) return filonCoefficient(samples, intervals, k, wave, sums, shift);
  const { re, im } = totalOf(sums);
  return coefficientOf({ re: re + halfRise(samples, intervals), im }, dftWeight(k, intervals), shift);
}

function fillByDft(samples: NumericArray, { intervals, offset, backend }: Period, a: FloatArray, b: FloatArray): void {
  const { re, im } = realBins(samples, intervals, backend);
  const rise = halfRise(samples, intervals);
  const shifts = new Powers(offset, a.length);
  for (let k = 0; k < a.length; k++) {
    const coefficient = coefficientOf({ re: re[k] + rise, im: -im[k] }, dftWeight(k, intervals), shifts.get(k));
    a[k] = coefficient.a;
    b[k] = coefficient.b;
  }
}

/** Σ y[j]·exp(2πi·jk / n) for k < n, from the bins of n samples. */
const sumAt = ({ re, im }: { re: Float64Array; im: Float64Array }, n: number, k: number): Complex => ({
  re: re[k < re.length ? k : n - k],
  im: k < re.length ? -im[k] : im[n - k],
});

function fillByFilon(
  samples: NumericArray,
  { intervals, offset, backend }: Period,
  a: FloatArray,
  b: FloatArray,
): void {
  const end = parabolicPart(intervals);
  const masked = new Float64Array(intervals);
  const [even, odd] = [0, 1].map((parity) => {
    masked.fill(0);
    for (let j = parity; j < end; j += 2) masked[j] = samples[j];
    return realBins(masked, intervals, backend);
  });
  const shifts = new Powers(offset, a.length);
  // These are all the places where the rule asks for a wave.
  const [atOne, atEnd, atCubic, atCubicCentre] = [1, end, 1.5, end + 1.5].map(
    (t) => new Powers(turnsOf(t, intervals), a.length),
  );
  let k = 0;
  const wave: Wave = (t) => {
    if (t === 1) return atOne.get(k);
    if (t === end) return atEnd.get(k);
    return (t === 1.5 ? atCubic : atCubicCentre).get(k);
  };
  for (; k < a.length; k++) {
    const bin = k < intervals ? k : k % intervals;
    const sums = { even: sumAt(even, intervals, bin), odd: sumAt(odd, intervals, bin) };
    const coefficient = filonCoefficient(samples, intervals, k, wave, sums, shifts.get(k));
    a[k] = coefficient.a;
    b[k] = coefficient.b;
  }
}

/** Fills `a` and `b` from harmonic 0 up, after one transform for the DFT or two for Filon's rule. */
export function fillHarmonics(samples: NumericArray, period: Period, a: FloatArray, b: FloatArray): void {
  (period.isFilon ? fillByFilon : fillByDft)(samples, period, a, b);
}
