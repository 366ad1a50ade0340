import { Check } from '../../core/check.js';
import type { Samples } from '../../core/samples.js';
import { Solver } from './solver.js';
import { type PenaltyOptions, readSystem } from './system.js';

export type ChooseLambdaOptions = PenaltyOptions;

/** In powers of ten of the greatest weight: the least lambda tried, and how far the greatest lies past a curve that spans the signal. */
const [LEAST_POWER, SPARE_POWERS] = [-8, 2];
/** The likelihood may have several tops, so it is first tried at this step. */
const FIRST_STEP = 2;
const LAST_STEP = 0.002;
/** Residuals that are this share of the range are rounding. */
const ROUNDING = 1e-14;

/**
 * The lambda for `whittaker` with the greatest restricted likelihood (REML), which assumes uncorrelated noise: correlated noise
 * passes for signal. Samples that only a polynomial explains give a lambda so large that the curve is that polynomial.
 *
 * @example
 * whittaker(y, { lambda: chooseLambda(y) });
 *
 * @throws TypeError or RangeError as `whittaker` does, but it needs one sample more.
 */
export function chooseLambda(y: Samples, options?: ChooseLambdaOptions): number {
  const check = new Check('chooseLambda');
  const system = readSystem(check, y, check.options(options, ['order', 'weights', 'missing', 'backend']), 1);
  const { samples, order, count, heaviest } = system;
  const most = Math.ceil(2 * order * Math.log10(samples.length)) + SPARE_POWERS;
  const lambdaAt = (power: number): number =>
    Math.min(Math.max(heaviest * 10 ** power, Number.MIN_VALUE), Number.MAX_VALUE);
  const solver = new Solver(system);
  return solver.borrow(() => {
    let best = most;
    let least = solver.deviance(lambdaAt(most));
    if (solver.squares < count * ROUNDING ** 2) return lambdaAt(most);
    const attempt = (power: number): boolean => {
      const deviance = power >= LEAST_POWER && power <= most ? solver.deviance(lambdaAt(power)) : least;
      if (!(deviance < least)) return false;
      [best, least] = [power, deviance];
      return true;
    };
    for (let power = most - FIRST_STEP; power >= LEAST_POWER; power -= FIRST_STEP) attempt(power);
    for (let step = FIRST_STEP / 2; step > LAST_STEP; step /= 2) if (!attempt(best + step)) attempt(best - step);
    return lambdaAt(best);
  });
}
