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
import { over, phasorOfRadians, product, sum, times, type Wide, wide } from '../phase.js';
import { checkSignal, requireFinite } from '../signal.js';
import { MAX_WAVES, paritySums, type Wave } from './direct.js';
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
  const given: ArrayLike<unknown> = isList ? omega : [omega];
  const omegas: number[] = [];
  for (let i = 0; i < given.length; i++) {
    const value = given[i];
    if (!(typeof value === 'number' && Number.isFinite(value)) || Math.abs(value) * reach > Number.MAX_VALUE) {
      const name = isList ? `omega[${i}]` : 'omega';
      if (!Number.isNaN(check.finite(name, value)))
        check.range(`${name} times x overflows, with ${name} ${value}: rescale x`);
      break;
    }
    omegas.push(value);
  }
  return omegas;
}

/** The sums ask for a few phasors past the last sample. Where those angles overflow, the rule gives the sums no weight. */
function waveOf(theta: Wide): Wave {
  return (t) => phasorOfRadians(Number.isFinite(theta.high * t) ? times(theta, t) : theta);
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
  const cos: number[] = [];
  const sin: number[] = [];
  for (let done = 0; done < omegas.length; done += MAX_WAVES) {
    const thetas = omegas.slice(done, done + MAX_WAVES).map((omega) => times(step, omega));
    const waves = thetas.map(waveOf);
    for (const [i, sums] of paritySums(samples, parabolicPart(intervals), waves, backend).entries()) {
      const omega = omegas[done + i];
      const first = phasorOfRadians(times(wide(from), -omega));
      // At a huge ω the two ends carry the whole integral, so the far one takes its phase from `to` itself.
      const last = product(phasorOfRadians(times(wide(to), omega)), first);
      const wave: Wave = (t) => (t === intervals ? last : waves[i](t));
      const integral = filonIntegral(samples, intervals, thetas[i].high, wave, sums);
      // A bad sample spoils every sum, so good input needs no search for one.
      if (!Number.isFinite(integral.re + integral.im)) requireFinite(check, samples, backend);
      const { re, im } = product(integral, { re: first.re * step.high, im: -first.im * step.high });
      cos.push(re + 0);
      sin.push(im + 0);
    }
  }
  if (typeof given.omega === 'number') return { cos: cos[0], sin: sin[0] };
  const result = { cos: resultFor(samples, cos.length), sin: resultFor(samples, sin.length) };
  result.cos.set(cos);
  result.sin.set(sin);
  return result;
}
