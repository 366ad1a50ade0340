// SMOOTH of Casaletto and Rice: Σ W(j)·(y[i + j] ± y[i − j]) over one denominator, where the integer weights W ripple
// out of a backward diagonal and straight into the sum.

import { polynomialEngines } from '../../backend/polynomial.js';
import { Scratch } from '../../backend/scratch.js';
import { Cache } from '../../core/cache.js';
import { copyValues } from '../../core/copies.js';
import type { NumericArray } from '../../core/samples.js';
import { toBackwardDifferences } from '../../polynomial/backward.js';
import { centredLag, type Design } from '../../polynomial/design.js';
import { evaluate } from '../../polynomial/exact.js';
import { reduce } from '../../polynomial/rational.js';
import { REPORT_DEGREE, REPORT_DERIVATIVE } from '../../polynomial/table.js';
import { weightPolynomial } from '../../polynomial/weight-polynomial.js';
import type { Settings } from '../options.js';

const TERMS = REPORT_DEGREE + 1;

/**
 * Pairs of samples that are summed from one exact diagonal. Rounding grows with the length of a block, since a constant
 * signal rounds the same way each time: a single block would miss the accuracy bound from windows near 100,000 on.
 */
const BLOCK = 1024;

const scratch = /* @__PURE__ */ new Scratch();
const diagonal = /* @__PURE__ */ scratch.doubles(TERMS);
const sides = /* @__PURE__ */ scratch.doubles(2 * BLOCK + 1);

interface FoldedPlan {
  /** W(0), the weight of the sample that has no partner. */
  readonly centre: number;
  /** The backward differences of W at j = 1, 1 + BLOCK, 1 + 2·BLOCK, …, in rows of TERMS. */
  readonly diagonals: Float64Array;
  readonly denominator: number;
}

const plans = /* @__PURE__ */ new Cache<number, FoldedPlan>(2 ** 19, ({ diagonals }) => 256 + diagonals.byteLength);

/** Whether SMOOTH covers the estimate at sample `position` of a window. */
export function isInReportRange({ window, degree, derivative, tapered }: Design, position: number): boolean {
  return !tapered && 2 * position + 1 === window && degree <= REPORT_DEGREE && derivative <= REPORT_DERIVATIVE;
}

function planFoldedSum({ window, degree, derivative }: Design): FoldedPlan {
  const half = centredLag(window);
  const { coefficients, denominator } = weightPolynomial({ window, degree, derivative, lag: half });
  const weightsFrom = (j: number): bigint[] =>
    Array.from({ length: TERMS }, (_, k) => evaluate(coefficients, BigInt(2 * (j + k))));
  // In lowest terms, the weights of all but long windows are below 2⁵³, where the ripple is exact.
  const lowest = reduce({ numerators: weightsFrom(0), denominator });
  const factor = denominator / lowest.denominator;
  const diagonals = new Float64Array(TERMS * Math.ceil(half / BLOCK));
  for (let block = 0; block * BLOCK < half; block++) {
    const differences = toBackwardDifferences(weightsFrom(1 + block * BLOCK)).map((exact) => Number(exact / factor));
    diagonals.set(differences, TERMS * block);
  }
  return { centre: Number(lowest.numerators[0]), diagonals, denominator: Number(lowest.denominator) };
}

/** The estimate at `index`, the centre of a full window. Samples near the largest number may overflow it. */
export function foldedEstimate(settings: Settings, samples: NumericArray, index: number): number {
  const { window, degree, derivative, scale } = settings;
  const key = (window * TERMS + degree) * (REPORT_DERIVATIVE + 1) + derivative;
  const { centre, diagonals, denominator } = plans.get(key, () => planFoldedSum(settings));
  const half = centredLag(window);
  const sign = derivative === 1 ? -1 : 1;
  // The weights of a second derivative sum to zero, so an offset can be taken out. Odd weights take it out themselves.
  const pivot = derivative === 2 ? samples[index] : 0;

  return polynomialEngines.borrow(settings.backend, scratch, ({ kernels, heap }) => {
    const cells = heap.f64;
    const middle = sides.address + 8 * BLOCK;
    let sum = 0;
    for (let block = 0, j = 1; j <= half; block++, j += BLOCK) {
      const count = Math.min(BLOCK, half + 1 - j);
      for (let k = 0; k < TERMS; k++) cells[diagonal.address / 8 + k] = diagonals[TERMS * block + k];
      // The first block's two sides lie together.
      copyValues(samples, index - j - count + 1, j === 1 ? 2 * count + 1 : count, cells, middle / 8 - count);
      if (j > 1) copyValues(samples, index + j, count, cells, middle / 8 + 1);
      sum += kernels.foldedSum(diagonal.address, middle + 8, middle - 8, sign, pivot, count);
    }
    return (sum + centre * (samples[index] - pivot)) * (scale / denominator);
  });
}
