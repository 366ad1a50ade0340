import { type BackendOptions, readBackend } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import { checkGrid, type Grid, type PerAxis, readPair } from '../../core/grid.js';
import { transformGrid } from '../engine/grid.js';
import { binsOf } from '../engine/plan.js';
import { type Complex, phasorOfTurns, product, times, turnsOf } from '../phase.js';
import { requireFinite } from '../signal.js';
import { readGridAxes } from '../transforms/grids.js';
import type { ComplexResult } from '../transforms/types.js';
import { coefficientOf, type FourierCoefficient, readPeriod } from './series.js';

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

/** The phasors of harmonics 0 to size / 2 at `x`. */
function phasorsAt(x: number, period: number, size: number): Complex[] {
  const turns = turnsOf(x, period);
  return Array.from({ length: binsOf(size) }, (_, k) => phasorOfTurns(times(turns, k)));
}

/** The phasor of term (i, j), from those of each axis. */
function phasorOf([alongX, alongY]: Complex[][], i: number, j: number): Complex {
  const { re, im } = alongY[Math.abs(j)];
  return product(alongX[i], { re, im: j < 0 ? -im : im });
}

function seriesOf(
  { re, im }: ComplexResult,
  n: number,
  m: number,
  starts: number[],
  periods: number[],
): FourierSeries2d {
  const phasorsOf = (x: number, y: number): Complex[][] => [phasorsAt(x, periods[0], n), phasorsAt(y, periods[1], m)];
  const shifts = phasorsOf(starts[0], starts[1]);
  const lowestJ = (i: number): number => (i === 0 || 2 * i === n ? 0 : 1 - Math.ceil(m / 2));
  const coefficient = (i: number, j: number): FourierCoefficient => {
    const at = j < 0 ? (n - i) * binsOf(m) - j : i * binsOf(m) + j;
    // Every other term also stands for its conjugate.
    const isOwnConjugate = (2 * i) % n === 0 && (2 * j) % m === 0;
    const amplitude = { re: re[at], im: j < 0 ? im[at] : -im[at] };
    return coefficientOf(amplitude, (isOwnConjugate ? 1 : 2) / (n * m), phasorOf(shifts, i, j));
  };
  return {
    terms: {
      *[Symbol.iterator]() {
        for (let i = 0; 2 * i <= n; i++) for (let j = 0; 2 * j <= m; j++) yield { i, j, ...coefficient(i, j) };
        for (let i = 1; 2 * i < n; i++) for (let j = -1; j >= lowestJ(i); j--) yield { i, j, ...coefficient(i, j) };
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
      const phasors = phasorsOf(check.finite('x', x), check.finite('y', y));
      check.done();
      let total = 0;
      for (let i = 0; 2 * i <= n; i++) {
        for (let j = lowestJ(i); 2 * j <= m; j++) {
          const { a, b } = coefficient(i, j);
          const phasor = phasorOf(phasors, i, j);
          total += a * phasor.re + b * phasor.im;
        }
      }
      return total;
    },
  };
}
