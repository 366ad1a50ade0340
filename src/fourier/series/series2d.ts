import { type BackendOptions, readBackend } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import { checkGrid, type Grid, type PerAxis, readPair } from '../../core/grid.js';
import { transformGrid } from '../engine/grid.js';
import { binsOf } from '../engine/plan.js';
import { type Complex, conjugate, Powers, product, turnsOf } from '../phase.js';
import { requireFinite } from '../signal.js';
import { readGridAxes } from '../transforms/grids.js';
import type { ComplexResult } from '../transforms/types.js';
import { coefficientOf, type FourierCoefficient } from './harmonics.js';
import { readPeriod } from './series.js';

export interface FourierSeries2dOptions extends BackendOptions {
  /** The spacing of the samples along x (axis 0) and y (axis 1). Default 1. */
  step?: PerAxis;
  /** Where the first sample lies. Default 0. */
  start?: PerAxis;
}

/** `a·cos(φ) + b·sin(φ)`, where `φ = 2π·(i·x / periodX + j·y / periodY)`. */
export interface FourierTerm extends FourierCoefficient {
  i: number;
  j: number;
}

/** The series of a grid of n rows and m columns. */
export interface FourierSeries2d {
  /** The terms with 0 ≤ i ≤ n/2 and 0 ≤ j ≤ m/2, then those with 0 < i < n/2 and −m/2 < j < 0. Can be iterated again. */
  terms: Iterable<FourierTerm>;
  /** @throws TypeError or RangeError unless (i, j) is among the terms. */
  coefficient(i: number, j: number): FourierCoefficient;
  /**
   * The sum of the terms at any point.
   * @throws TypeError or RangeError unless `x` and `y` are finite numbers.
   */
  evaluate(x: number, y: number): number;
}

const OPTIONS = ['step', 'start', 'backend'];

/**
 * The double Fourier series that passes through a grid holding one period in each direction. x runs along axis 0.
 *
 * @example
 * const series = fourierSeries2d([[1, 3], [5, 7]]);
 * series.coefficient(1, 0); // { a: -2, b: 0 }
 * series.evaluate(1, 1); // 7
 *
 * @throws TypeError or RangeError for a malformed grid, a sample that is missing or infinite, or a bad option.
 */
export function fourierSeries2d(grid: Grid, options?: FourierSeries2dOptions): FourierSeries2d {
  const check = new Check('fourierSeries2d');
  const given = check.options(options, OPTIONS);
  const { shape, read } = checkGrid(check, grid, 2);
  const axes = readGridAxes(check, undefined, shape);
  const [n, m] = shape;
  const steps = readPair(check, 'step', given.step, (name, value) => check.step(name, value));
  const starts = readPair(check, 'start', given.start, (name, value) => check.finite(name, value, 0));
  const periods = steps.map((step, axis) => readPeriod(check, shape[axis], step));
  const backend = readBackend(check, given.backend);
  const data = read();
  const nameOf = (at: number): string => `the sample at index ${at} (row ${Math.floor(at / m)}, column ${at % m})`;
  requireFinite(check, data, backend, { advice: 'fill it in first', nameOf });

  const bins = { re: new Float64Array(n * binsOf(m)), im: new Float64Array(n * binsOf(m)) };
  transformGrid({
    form: 'real',
    shape,
    axes,
    inverse: false,
    scale: 1,
    backend,
    re: data,
    im: undefined,
    toRe: bins.re,
    toIm: bins.im,
  });
  return seriesOf(bins, n, m, starts, periods);
}

function seriesOf(
  { re, im }: ComplexResult,
  n: number,
  m: number,
  starts: number[],
  periods: number[],
): FourierSeries2d {
  const powersAt = (x: number, axis: number): Powers => new Powers(turnsOf(x, periods[axis]), binsOf(axis ? m : n));
  const shifts = starts.map(powersAt);
  const lowestJ = (i: number): number => (i === 0 || 2 * i === n ? 0 : 1 - Math.ceil(m / 2));
  const coefficient = (i: number, j: number): FourierCoefficient => {
    const at = j < 0 ? (n - i) * binsOf(m) - j : i * binsOf(m) + j;
    // Every other term also stands for its conjugate.
    const isOwnConjugate = (2 * i) % n === 0 && (2 * j) % m === 0;
    const amplitude = { re: re[at], im: j < 0 ? im[at] : -im[at] };
    const shift = product(shifts[0].get(i), j < 0 ? conjugate(shifts[1].get(-j)) : shifts[1].get(j));
    return coefficientOf(amplitude, (isOwnConjugate ? 1 : 2) / (n * m), shift);
  };
  const term = (i: number, j: number): FourierTerm => {
    const { a, b } = coefficient(i, j);
    return { i, j, a, b };
  };
  /** The phasor of each harmonic along an axis, from `x` back to the first sample. */
  const phasorsFrom = (x: number, axis: number): Complex[] => {
    const powers = powersAt(x, axis);
    return Array.from({ length: binsOf(axis ? m : n) }, (_, k) =>
      product(shifts[axis].get(k), conjugate(powers.get(k))),
    );
  };
  /** Σ of the conjugate bins of a row, from column `first` to `last`, each times its phasor. */
  const rowSum = (row: number, first: number, last: number, phasors: readonly Complex[]): Complex => {
    let x = 0;
    let y = 0;
    for (let j = first, at = row * binsOf(m) + j; j <= last; j++, at++) {
      x += re[at] * phasors[j].re + im[at] * phasors[j].im;
      y += re[at] * phasors[j].im - im[at] * phasors[j].re;
    }
    return { re: x, im: y };
  };
  return {
    terms: {
      *[Symbol.iterator]() {
        for (let i = 0; 2 * i <= n; i++) for (let j = 0; 2 * j <= m; j++) yield term(i, j);
        for (let i = 1; 2 * i < n; i++) for (let j = -1; j >= lowestJ(i); j--) yield term(i, j);
      },
    },
    coefficient(i, j) {
      const check = new Check('coefficient');
      check.integer('i', i, 0, Math.floor(n / 2));
      check.integer('j', j, lowestJ(i), Math.floor(m / 2));
      check.done();
      return coefficient(i, j);
    },
    evaluate(x, y) {
      const check = new Check('evaluate');
      const point = [check.finite('x', x), check.finite('y', y)];
      check.done();
      const [alongX, alongY] = point.map(phasorsFrom);
      const inner = Math.ceil(m / 2) - 1;
      let total = 0;
      for (let i = 0; 2 * i <= n; i++) {
        const whole = rowSum(i, 0, m >> 1, alongY);
        if ((2 * i) % n === 0) {
          // The terms at the ends of this row are their own conjugates, and the others count twice.
          total += product(whole, alongX[i]).re + product(rowSum(i, 1, inner, alongY), alongX[i]).re;
        } else
          total +=
            2 * (product(whole, alongX[i]).re + product(conjugate(rowSum(n - i, 1, inner, alongY)), alongX[i]).re);
      }
      return total / (n * m);
    },
  };
}
