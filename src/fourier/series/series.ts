import { type Backend, type BackendOptions, readBackend } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import { type FloatArray, type ResultOf, readSamples, resultFor, type Samples } from '../../core/samples.js';
import { phasorOfTurns, times, turnsOf } from '../phase.js';
import { checkSignal, MAX_SIZE, requireFinite } from '../signal.js';
import { paritySums, totalOf, type Wave } from './direct.js';
import { fillByFilon } from './filon-series.js';
import { type FourierCoefficient, fillByDft, harmonicOf, type Period } from './harmonics.js';

export interface FourierCoefficientOptions extends BackendOptions {
  /**
   * `'dft'` (default) gives the series that passes through the samples. `'filon'` estimates the Fourier integrals of
   * the function behind them, for any harmonic.
   */
  method?: 'dft' | 'filon';
  /** The spacing of the samples, negative for a descending axis. Default 1. */
  step?: number;
  /** Where the first sample lies. Default 0. */
  start?: number;
  /** Whether the last sample closes the period, instead of being one step short of that. Default `false`. */
  endpoint?: boolean;
}

export interface FourierSeriesOptions extends FourierCoefficientOptions {
  /** The highest harmonic. Default `floor(n / 2)` for n intervals, which is also the most that `'dft'` allows. */
  harmonics?: number;
}

/** `y(x) = Σ a[k]·cos(2πkx / period) + b[k]·sin(2πkx / period)`, where `a[0]` is the mean. */
export interface FourierSeries<T extends FloatArray = Float64Array> {
  a: T;
  b: T;
  /** The number of intervals times `step`, so it has the sign of `step`. */
  period: number;
  /**
   * The sum at any `x`, from the values that `a` and `b` hold now.
   * @throws TypeError or RangeError unless `x` is a finite number.
   */
  evaluate(x: number): number;
}

const COEFFICIENT_OPTIONS = ['method', 'step', 'start', 'endpoint', 'backend'];
const SERIES_OPTIONS = ['method', 'step', 'start', 'endpoint', 'harmonics', 'backend'];

/** The period of so many intervals. */
export function readPeriod(check: Check, intervals: number, step: number): number {
  if (Math.abs(intervals * step) > Number.MAX_VALUE) check.range(`${intervals} steps of ${step} overflow: rescale x`);
  return intervals * step;
}

function checkPeriod(check: Check, y: unknown, given: FourierCoefficientOptions, mostIntervals: number): Period {
  const isFilon = check.choice('method', given.method, ['dft', 'filon']) === 'filon';
  const closing = +check.choice('endpoint', given.endpoint, [false, true]);
  const { length } = checkSignal(check, 'y', y, (isFilon ? 2 : 1) + closing, mostIntervals + closing);
  const intervals = length - closing;
  const period = readPeriod(check, intervals, check.step('step', given.step));
  const offset = turnsOf(check.finite('start', given.start, 0), period);
  return { intervals, period, offset, isFilon, backend: readBackend(check, given.backend) };
}

function readHarmonic(
  check: Check,
  name: string,
  value: unknown,
  { intervals, isFilon }: Period,
  most: number,
): number {
  const k = check.integer(name, value, 0, most);
  if (!isFilon && intervals > 0 && 2 * k > intervals) {
    const highest = Math.floor(intervals / 2);
    check.range(`${name} must be at most ${highest} for ${intervals} intervals, got ${k}: method 'filon' goes higher`);
  }
  return k;
}

/**
 * The Fourier series of one period of samples, where `y[i]` is the value at `x = start + i·step`. Takes O(n log n).
 *
 * @example
 * const { a, b } = fourierSeries([6, 3, 2, 1], { start: 1 }); // a: [3, -1, -1], b: [0, 2, 0]
 *
 * @throws TypeError or RangeError for too few samples (Filon's rule needs two intervals), more than 2²⁴ intervals, a
 * sample that is missing or infinite, or a bad option.
 */
export function fourierSeries<T extends Samples>(y: T, options?: FourierSeriesOptions): FourierSeries<ResultOf<T>> {
  const check = new Check('fourierSeries');
  const given = check.options(options, SERIES_OPTIONS);
  const checked = checkPeriod(check, y, given, MAX_SIZE);
  const { intervals, period, backend } = checked;
  const highest =
    given.harmonics === undefined
      ? Math.floor(intervals / 2)
      : readHarmonic(check, 'harmonics', given.harmonics, checked, MAX_SIZE);
  const samples = readSamples(check, 'y', y);
  requireFinite(check, samples, backend);

  const a = resultFor(samples, highest + 1);
  const b = resultFor(samples, highest + 1);
  (checked.isFilon ? fillByFilon : fillByDft)(samples, checked, a, b);
  return { a, b, period, evaluate: evaluator(a, b, period, backend) } as FourierSeries<ResultOf<T>>;
}

/** Made apart from `fourierSeries`, so that a series does not keep the samples and their transform alive. */
function evaluator(a: FloatArray, b: FloatArray, period: number, backend: Backend): (x: number) => number {
  return (x) => {
    const check = new Check('evaluate');
    const turns = turnsOf(check.finite('x', x), period);
    check.done();
    const wave: Wave = (k) => phasorOfTurns(times(turns, k));
    return (
      totalOf(paritySums(a, a.length, [wave], backend)[0]).re + totalOf(paritySums(b, b.length, [wave], backend)[0]).im
    );
  };
}

/**
 * Harmonic `k` of {@link fourierSeries} alone, in O(n) and for any number of samples.
 *
 * @example
 * fourierCoefficient([6, 3, 2, 1], 1, { start: 1 }); // { a: -1, b: 2 }
 *
 * @throws TypeError or RangeError for too few samples, a sample that is missing or infinite, a `k` that is not a whole
 * number (at most n / 2 for `'dft'`), or a bad option.
 */
export function fourierCoefficient(y: Samples, k: number, options?: FourierCoefficientOptions): FourierCoefficient {
  const check = new Check('fourierCoefficient');
  const checked = checkPeriod(check, y, check.options(options, COEFFICIENT_OPTIONS), Number.POSITIVE_INFINITY);
  readHarmonic(check, 'k', k, checked, Number.MAX_SAFE_INTEGER);
  const samples = readSamples(check, 'y', y);
  const coefficient = harmonicOf(samples, checked, k);
  // A bad sample spoils every sum, so good input needs no search for one.
  if (!Number.isFinite(coefficient.a + coefficient.b)) requireFinite(check, samples, checked.backend);
  return coefficient;
}
