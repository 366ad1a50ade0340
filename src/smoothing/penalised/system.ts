// The checks that Whittaker's smoother, the choice of its lambda and baselines share.
import { type Backend, type BackendOptions, readBackend } from '../../backend/select.js';
import type { Check } from '../../core/check.js';
import { isSamples, type NumericArray, readSamples, type Samples } from '../../core/samples.js';
import { survey } from '../statistics/survey.js';

export interface PenaltyOptions extends BackendOptions {
  /** The order of the differences that are penalised: 1, 2 (default) or 3. A huge lambda gives a polynomial of one less. */
  order?: 1 | 2 | 3;
  /** How much each squared residual counts: finite, and 0 or more. A sample of weight 0 is never read. */
  weights?: Samples;
  /** `'skip'` fills every gap. With the default, `'propagate'`, a missing sample is refused, since it would spoil them all. */
  missing?: 'propagate' | 'skip';
}

/** Checked samples, and what a solver needs to know of them. */
export interface System {
  readonly samples: NumericArray;
  readonly weights: NumericArray | undefined;
  readonly order: number;
  readonly backend: Backend;
  /** The samples that count, the middle of their range, half that range, and the greatest weight. */
  readonly count: number;
  readonly middle: number;
  readonly unit: number;
  readonly heaviest: number;
}

/** At order 3, a solver takes 56 bytes a sample. */
const MAX_LENGTH = 2 ** 25;
/** A smaller range is taken as this, so that one over it is finite. */
const LEAST_UNIT = 1e-300;

export function readLambda(check: Check, lambda: unknown): number {
  return Number.isFinite(lambda) && (lambda as number) > 0
    ? (lambda as number)
    : check.refuse('lambda', lambda, 'a finite number above 0');
}

/** The greatest weight, and the number that are not 0. */
function checkWeights(check: Check, weights: NumericArray): [heaviest: number, positive: number] {
  let heaviest = 0;
  let positive = 0;
  for (let i = 0; i < weights.length && check.count === 0; i++) {
    const weight = weights[i];
    if (!(weight >= 0 && weight < Number.POSITIVE_INFINITY))
      check.refuse(`weights[${i}]`, weight, 'a finite number of at least 0');
    if (weight > heaviest) heaviest = weight;
    if (weight > 0) positive++;
  }
  check.done();
  return [heaviest, positive];
}

/** It throws whatever has been noted. The samples that count must fix a polynomial, and leave so many to `spare`. */
export function readSystem(check: Check, y: unknown, options: PenaltyOptions, spare = 0): System {
  const order = check.integer('order', options.order, 1, 3, 2);
  const skips = check.choice('missing', options.missing, ['propagate', 'skip']) === 'skip';
  const backend = readBackend(check, options.backend);
  const length = isSamples(check, 'y', y) ? y.length : Number.NaN;
  if (length > MAX_LENGTH)
    check.range(`y has ${length} samples, and the limit is ${MAX_LENGTH}: take it in pieces that overlap`);
  if (
    options.weights !== undefined &&
    isSamples(check, 'weights', options.weights) &&
    length >= 0 &&
    options.weights.length !== length
  ) {
    check.range(`weights must hold one value for each of the ${length} samples, got ${options.weights.length}`);
  }
  const samples = readSamples(check, 'y', y);
  const weights = options.weights && readSamples(check, 'weights', options.weights);
  const [heaviest, positive] = weights ? checkWeights(check, weights) : [1, length];
  const { least, most, count } = survey(samples, weights, backend);
  const find = (test: (sample: number) => boolean): number =>
    samples.findIndex((sample: number, i: number) => test(sample) && weights?.[i] !== 0);
  if (count < positive && !skips)
    check.range(`y[${find(Number.isNaN)}] is missing: pass missing: 'skip' to fill the gaps`);
  if (count > 0 && !(Number.isFinite(least) && Number.isFinite(most))) {
    const i = find((sample) => Math.abs(sample) === Number.POSITIVE_INFINITY);
    check.range(
      `y[${i}] is ${samples[i]}, which would spoil every output: replace it with NaN, and pass missing: 'skip'`,
    );
  }
  if (count < order + spare)
    check.range(`order ${order} needs at least ${order + spare} samples that count, got ${count}`);
  check.done();
  const unit = most / 2 - least / 2;
  return { samples, weights, order, backend, count, middle: least + unit, unit: Math.max(unit, LEAST_UNIT), heaviest };
}
