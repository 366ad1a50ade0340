import { type BackendOptions, readBackend } from '../../backend/select.js';
import { Check } from '../../core/check.js';
import {
  isNumericArray,
  type NumericArray,
  type ResultOf,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { type Complex, over, phasorOfRadians, product, sum, times, wide } from '../phase.js';
import { checkSignal, requireFinite } from '../signal.js';
import { paritySums, type Wave } from './direct.js';
import { filonIntegral, parabolicPart } from './panels.js';

export interface FilonOptions<Omega = number | readonly number[] | NumericArray> extends BackendOptions {
  /** Where the first sample lies. */
  from: number;
  /** Where the last sample lies, on either side of `from`. */
  to: number;
  /** The angular frequency, in radians per unit of x, or an array of them. */
  omega: Omega;
}

/** ∫ y(x)·cos(ωx) dx and ∫ y(x)·sin(ωx) dx. */
export interface FilonIntegrals<T = number> {
  cos: T;
  sin: T;
}

const OPTIONS = ['from', 'to', 'omega', 'backend'];

/** Each ω, which times `reach` must still be a number. */
function readOmegas(check: Check, omega: unknown, reach: number): number[] {
  const isList = Array.isArray(omega) || isNumericArray(omega);
  const omegas: number[] = [];
  for (const [i, given] of (isList ? omega : [omega]).entries()) {
    const name = isList ? `omega[${i}]` : 'omega';
    const value = check.finite(name, given);
    if (Number.isNaN(value)) break;
    if (Math.abs(value) * reach > Number.MAX_VALUE) {
      check.range(`${name} times x overflows, with ${name} ${value}: rescale x`);
      break;
    }
    omegas.push(value);
  }
  return omegas;
}

/**
 * Integrates samples against a cosine and a sine by Filon's rule, however few samples fall in each cycle. `y` includes
 * both ends. The result is exact for quadratics, at any ω and any count from 3. An array of ω gives arrays.
 *
 * @example
 * filon([0, 0.5, 1], { from: 0, to: 1, omega: Math.PI }).sin; // 1/π, the integral of x·sin(πx)
 *
 * @throws TypeError or RangeError for fewer than 3 samples, a sample that is missing or infinite, or a bad option.
 */
export function filon(y: Samples, options: FilonOptions<number>): FilonIntegrals;
export function filon<T extends Samples>(
  y: T,
  options: FilonOptions<readonly number[] | NumericArray>,
): FilonIntegrals<ResultOf<T>>;
export function filon<T extends Samples>(y: T, options: FilonOptions): FilonIntegrals | FilonIntegrals<ResultOf<T>>;
export function filon(y: Samples, options: FilonOptions): FilonIntegrals<unknown> {
  const check = new Check('filon');
  const given = check.options(options, OPTIONS);
  checkSignal(check, 'y', y, 3, Number.POSITIVE_INFINITY);
  const from = check.finite('from', given.from);
  const to = check.finite('to', given.to);
  if (Math.abs(to - from) > Number.MAX_VALUE) check.range(`the span from ${from} to ${to} overflows: rescale x`);
  const omegas = readOmegas(check, given.omega, Math.abs(from) + Math.abs(to));
  const backend = readBackend(check, given.backend);
  const samples = readSamples(check, 'y', y);

  const intervals = samples.length - 1;
  const step = over(sum(to, -from), intervals);
  const integrate = (omega: number): Complex => {
    const theta = times(step, omega);
    const first = phasorOfRadians(times(wide(from), -omega));
    // At a huge ω the two ends carry the whole integral, so the far one takes its phase from `to` itself.
    const last = product(phasorOfRadians(times(wide(to), omega)), first);
    const wave: Wave = (t) => (t === intervals ? last : phasorOfRadians(times(theta, t)));
    const sums = paritySums(samples, parabolicPart(intervals), wave, backend);
    const integral = filonIntegral(samples, intervals, theta.high, wave, sums);
    // A bad sample spoils every sum, so good input needs no search for one.
    if (!Number.isFinite(integral.re + integral.im)) requireFinite(check, samples);
    check.done();
    return product(integral, { re: first.re * step.high, im: -first.im * step.high });
  };
  const integrals = omegas.map(integrate);
  if (typeof given.omega === 'number') return { cos: integrals[0].re + 0, sin: integrals[0].im + 0 };
  const result = { cos: resultFor(samples, omegas.length), sin: resultFor(samples, omegas.length) };
  for (const [i, { re, im }] of integrals.entries()) {
    result.cos[i] = re + 0;
    result.sin[i] = im + 0;
  }
  return result;
}
