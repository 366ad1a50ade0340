import { Check } from '../../core/check.js';
import { type OutFor, type ResultOf, readOut, resultFor, type Samples } from '../../core/samples.js';
import { Solver } from './solver.js';
import { type PenaltyOptions, readLambda, readSystem } from './system.js';

export interface WhittakerOptions<T extends Samples = Samples> extends PenaltyOptions {
  /** How much the differences count: any finite number above 0. It smooths over about `lambda^(1 / (2·order))` samples each way. */
  lambda: number;
  /** Where the result goes. It may be the input itself. */
  out?: OutFor<T>;
}

/**
 * Whittaker's smoother: the curve `z` with the least `Σ weight·(y − z)² + lambda·Σ(Δᵒʳᵈᵉʳ z)²`, in O(n) for any lambda. It takes
 * the samples as evenly spaced, and with `missing: 'skip'` fills gaps of any length.
 *
 * @example
 * whittaker([0, 1, null, null, 4], { lambda: 10, missing: 'skip' }); // 0, 1, 2, 3, 4
 *
 * @throws TypeError or RangeError, before anything is written: for bad arguments, over 2²⁵ samples, an infinite one, a missing
 * one without `'skip'`, or fewer than `order` that count.
 */
export function whittaker<T extends Samples>(y: T, options: WhittakerOptions<T>): ResultOf<T> {
  const check = new Check('whittaker');
  const given = check.options(options, ['lambda', 'order', 'weights', 'missing', 'out', 'backend']);
  const lambda = readLambda(check, given.lambda);
  const out = readOut(check, 'out', given.out, y, y?.length);
  const system = readSystem(check, y, given);
  const result = out ?? resultFor(y, system.samples.length);
  const solver = new Solver(system);
  solver.borrow(() => {
    solver.solve(lambda);
    solver.copyCurve(result);
  });
  return (given.out ?? result) as ResultOf<T>;
}
