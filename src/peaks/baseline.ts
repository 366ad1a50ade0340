import { Check } from '../core/check.js';
import { type OutFor, type ResultOf, readOut, resultFor, type Samples } from '../core/samples.js';
import { Solver } from '../smoothing/penalised/solver.js';
import { type PenaltyOptions, readLambda, readSystem } from '../smoothing/penalised/system.js';

export interface BaselineOptions<T extends Samples = Samples> extends Pick<PenaltyOptions, 'missing' | 'backend'> {
  /** How stiff the curve is, as for `whittaker`. Default `(n / 50)⁴`. Raise it where the curve climbs into broad peaks. */
  lambda?: number;
  /** Gives the curve above the valleys, as for transmittance. Default `false`. */
  minima?: boolean;
  /** Where the result goes. It may be the input itself. */
  out?: OutFor<T>;
}

const MOST_ROUNDS = 50;
/** The rounds end when the weights change by under this share of their norm. */
const TOLERANCE = 1e-3;

/**
 * The curve under the peaks, by arPLS (Baek, Park, Ahn and Choo, Analyst 140, 2015): Whittaker's smoother, repeated with
 * weights that fade where the samples stand above the last curve by more than the noise.
 *
 * @example
 * const under = baseline(spectrum);
 * const peaks = findPeaks(spectrum.map((value, i) => value - under[i]), { prominence: 'auto' });
 *
 * @throws TypeError or RangeError as `whittaker` does.
 */
export function baseline<T extends Samples>(y: T, options?: BaselineOptions<T>): ResultOf<T> {
  const check = new Check('baseline');
  const given = check.options(options, ['lambda', 'minima', 'missing', 'out', 'backend']);
  const asked = given.lambda === undefined ? undefined : readLambda(check, given.lambda);
  const sign = check.choice('minima', given.minima, [false, true]) ? -1 : 1;
  const out = readOut(check, 'out', given.out, y, y?.length);
  const system = readSystem(check, y, { missing: given.missing, backend: given.backend });
  const { length } = system.samples;
  const lambda = asked ?? (length / 50) ** 4;
  const result = out ?? resultFor(y, length);
  const solver = new Solver(system, true);
  solver.borrow(() => {
    solver.solve(lambda);
    for (let round = 0; round < MOST_ROUNDS && solver.reweight(sign) >= TOLERANCE; round++) solver.solve(lambda);
    solver.copyCurve(result);
  });
  return (given.out ?? result) as ResultOf<T>;
}
