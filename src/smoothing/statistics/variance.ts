// Σw², the variance of an estimate under unit noise and for a step of 1, where the weighted fit does not give it.
import type { NumericArray } from '../../core/samples.js';
import { type Design, leadOf } from '../../polynomial/design.js';
import { sumOfPolynomial } from '../../polynomial/differences.js';
import { evaluate, quotient } from '../../polynomial/exact.js';
import { centred } from '../../polynomial/gram.js';
import { weightPolynomial } from '../../polynomial/weight-polynomial.js';
import { type Plan, planOf } from '../even/plan.js';
import type { Settings } from '../options.js';
import { NewtonFit, nodesFor } from '../weighted/newton-fit.js';
import { type Line, SlidingQuadrature } from '../weighted/quadrature.js';
import { extendedIndex } from '../window.js';

const innerVariances = /* @__PURE__ */ new WeakMap<Plan, number>();

/** For an even, whole window, exactly. */
export function innerVariance(design: Design): number {
  const plan = planOf(design);
  let variance = innerVariances.get(plan);
  if (variance === undefined) {
    const { coefficients, denominator } = weightPolynomial(design);
    const weights = Array.from({ length: 2 * coefficients.length - 1 }, (_, j) =>
      evaluate(coefficients, centred(j, design.window)),
    );
    const squares = weights.map((w) => w * w);
    variance = quotient(sumOfPolynomial(squares, design.window), denominator * denominator);
    innerVariances.set(plan, variance);
  }
  return variance;
}

/**
 * For the outputs whose windows pass the start of a signal, or its end if `backwards`, from that end inwards. An extension
 * repeats samples, noise and all, so their weights add before they are squared. The fill has no noise.
 */
export function extendedVariances(given: Settings, y: NumericArray, backwards: boolean): Float64Array {
  const settings = backwards ? { ...given, lag: leadOf(given) } : given;
  const { window, lag, edges, fill } = settings;
  const { length } = y;
  const lead = leadOf(settings);
  const variances = new Float64Array(Math.min(lead, length));
  // The extended signal, in which the end sample is at `lead`. Only its gaps matter.
  const cells = new Float64Array(variances.length + window - 1);
  for (let i = 0; i < cells.length; i++) {
    const index = extendedIndex(i - lead, length, edges);
    if (Number.isNaN(index < 0 ? fill : y[backwards ? length - 1 - index : index])) cells[i] = Number.NaN;
  }
  const line: Line = { cells, samples: 0, stride: 1, positions: -1, weights: -1, skip: true };
  const fit = new NewtonFit(settings, true);
  const outside = new SlidingQuadrature(nodesFor(settings, true), window);
  const merged = new Float64Array(length < window ? length : 0);

  /** Σ f(x) over the samples present from `start` up to the end sample, for a polynomial f. */
  const sumOutside = (start: number, f: (x: number) => number): number => {
    outside.cover(line, start, lead);
    const { count, x, mass } = outside.nodes;
    let sum = 0;
    for (let j = 0; j < count; j++) sum += mass[j] * f(x[j]);
    return sum;
  };
  const weight = (x: number): number => fit.weightAt(x);
  const square = (x: number): number => weight(x) ** 2;
  const mirrored = (x: number): number => weight(x) * weight(2 * lead - x);

  return variances.map((_, row) => {
    fit.at = row + lead;
    fit.fit(line, row, row + window);
    if (length < window) {
      // The window may pass both ends, and repeat a sample many times.
      merged.fill(0);
      for (let i = row; i < row + window; i++) {
        const index = extendedIndex(i - lead, length, edges);
        if (index >= 0 && cells[i] === 0) merged[index] += weight(i);
      }
      return merged.reduce((sum, each) => sum + each * each, 0);
    }
    if (edges === 'mirror') return fit.deviation ** 2 + 2 * sumOutside(Math.max(row, lead - row - lag), mirrored);
    if (edges === 'wrap') return fit.deviation ** 2;
    const repeats = edges === 'nearest' && cells[lead] === 0 ? sumOutside(row, weight) : 0;
    return fit.deviation ** 2 - sumOutside(row, square) + repeats * (repeats + 2 * weight(lead));
  });
}
