import { TAPER_DEGREE } from '../../backend/weighted-job.js';
import type { Design } from '../../polynomial/design.js';
import type { Settings } from '../options.js';
import { type Line, SlidingQuadrature } from './quadrature.js';

/** The nodes that a fit's sums need: one more than the degree of weight·taper·p·q, or of the taper's square. */
export const nodesFor = ({ degree, tapered }: Design, variances: boolean): number =>
  2 * degree + 1 + (tapered ? TAPER_DEGREE * (variances ? 2 : 1) : 0);

/**
 * A weighted fit in a basis of the window's own, for windows whose samples cluster too much for the kernel's, and for
 * windows that come one at a time. The basis is Newton's, on nodes picked in Leja's order: each as far as it can be from
 * those before. Its values are then at most 1, and products of exact differences give them to full precision.
 *
 * Numbers come and go through fields, which V8 does not box, so a fit allocates nothing.
 */
export class NewtonFit {
  /** The position of the estimate. Set it before `fit`. */
  at = Number.NaN;
  /** The results, for positions as they are given. The estimate is NaN where there is no fit. */
  estimate = Number.NaN;
  leverage = Number.NaN;
  deviation = Number.NaN;
  readonly window: SlidingQuadrature;
  private readonly scale: number;
  /** To the window's farthest sample, and its mean spacing. */
  private reach = Number.NaN;
  private spacing = Number.NaN;
  /** The taper at each node, then a column of √(weight·taper)·basis for each term. */
  private readonly tapers: Float64Array;
  private readonly columns: Float64Array;
  /** Basis polynomial k is the one before, times (x − roots[k − 1])·gains[k]. */
  private readonly roots: Float64Array;
  private readonly gains: Float64Array;
  /** The normal equations as L·D·Lᵀ by rows, with D on the diagonal. */
  private readonly factors: Float64Array;
  private readonly right: Float64Array;
  private readonly derivatives: Float64Array;
  /** The estimate's weights are weight·taper times the polynomial with these coefficients. */
  private readonly kernel: Float64Array;

  constructor(
    private readonly design: Pick<Settings, keyof Design | 'scale' | 'minSamples'>,
    private readonly variances: boolean,
  ) {
    const terms = design.degree + 1;
    this.scale = design.scale;
    this.window = new SlidingQuadrature(nodesFor(design, variances), design.window);
    this.tapers = new Float64Array(this.window.nodes.x.length);
    this.columns = new Float64Array(terms * this.tapers.length);
    this.factors = new Float64Array(terms * terms);
    [this.roots, this.gains, this.right, this.kernel, this.derivatives] = [0, 0, 0, 0, 1].map(
      (more) => new Float64Array(terms + more),
    );
  }

  /** Fits samples `start … end − 1`, at a degree below their number. */
  fit(line: Line, start: number, end: number): void {
    const { nodes } = this.window;
    const { cells, positions } = line;
    const { degree, derivative, minSamples } = this.design;
    const wanted = Math.min(degree + 1, end - start);
    this.window.cover(line, start, end);
    const oldest = positions < 0 ? start : cells[positions + start];
    const newest = positions < 0 ? end - 1 : cells[positions + end - 1];
    this.reach = Math.max(Math.abs(this.at - oldest), Math.abs(newest - this.at));
    this.spacing = this.design.tapered ? Math.abs(newest - oldest) / (end - start - 1) : 0;
    this.estimate = Number.NaN;
    if (nodes.count === 0 || this.at < nodes.least || this.at > nodes.most) return;
    const terms = this.factor(wanted);
    if (minSamples > 0 ? terms <= derivative : terms < wanted) return;
    this.evaluate(terms);
    this.estimate *= this.scale;
    if (this.variances && this.spacing > 0) this.sumSquares(terms);
    // A power of the reach could overflow where the results do not.
    for (let d = 0; d < this.design.derivative && d < terms - 1; d++) {
      this.estimate /= this.reach;
      this.deviation /= this.reach;
    }
  }

  /** The weight that the latest estimate, of the full degree, gives a sample of weight 1 at `x`. */
  weightAt(x: number): number {
    const { kernel, roots, gains } = this;
    let sum = kernel[this.design.degree];
    for (let k = this.design.degree; k > 0; k--) sum = kernel[k - 1] + sum * gains[k] * (x - roots[k - 1]);
    return (
      (sum * gains[0] * gains[0] * this.taperAt(x)) /
      (this.reach || 1) ** Math.min(this.design.derivative, this.design.degree)
    );
  }

  private taperAt(x: number): number {
    const distance = Math.abs(x - this.at);
    let taper = 1;
    for (let k = 1; this.spacing > 0 && 2 * k <= TAPER_DEGREE; k++) {
      const root = this.reach + k * this.spacing;
      taper *= ((root - distance) / root) * ((root + distance) / root);
    }
    return taper;
  }

  /** Builds the basis and factors the normal equations. Returns the terms that it has, one for each distinct position. */
  private factor(wanted: number): number {
    const terms = this.roots.length;
    const { tapers, columns, roots, gains, factors, right } = this;
    const { count, x, weight, mass, value } = this.window.nodes;
    for (let j = 0; j < count; j++) {
      tapers[j] = this.taperAt(x[j]);
      columns[j] = Math.sqrt(weight[j]) * Math.sqrt(tapers[j]);
    }
    for (let k = 0, column = 0, row = 0; k < wanted; k++, column += count, row += terms) {
      let largest = 0;
      for (let j = 0; j < count; j++) {
        if (k > 0) columns[column + j] = columns[column - count + j] * (x[j] - roots[k - 1]);
        if (Math.abs(columns[column + j]) <= largest) continue;
        largest = Math.abs(columns[column + j]);
        roots[k] = x[j];
      }
      if (largest === 0) return k;
      gains[k] = 1 / largest;
      let rest = 0;
      for (let j = 0; j < count; j++) {
        columns[column + j] *= gains[k];
        rest += value[j] * columns[j] * columns[column + j];
      }
      for (let i = 0; i <= k; i++) {
        let entry = 0;
        for (let j = 0; j < count; j++) entry += mass[j] * columns[column + j] * columns[i * count + j];
        for (let n = 0; n < i; n++) entry -= factors[row + n] * factors[i * terms + n] * factors[n * terms + n];
        factors[row + i] = i < k ? entry / factors[i * terms + i] : entry;
        if (i < k) rest -= factors[row + i] * right[i];
      }
      right[k] = rest;
    }
    return wanted;
  }

  private evaluate(terms: number): void {
    const { roots, gains, factors, right, derivatives, kernel } = this;
    const pitch = roots.length;
    const order = Math.min(this.design.derivative, terms);
    let estimate = 0;
    let leverage = 0;
    for (let d = 0; d <= order; d++) derivatives[d] = d === 0 ? 1 : 0;
    for (let k = 0; k < terms; k++) {
      // The derivatives of a product, one factor at a time, by Leibniz's rule, with the reach as the unit.
      for (let d = order; k > 0 && d >= 0; d--) {
        derivatives[d] =
          gains[k] * (derivatives[d] * (this.at - roots[k - 1]) + (d > 0 ? d * this.reach * derivatives[d - 1] : 0));
      }
      let entry = derivatives[order];
      for (let i = 0; i < k; i++) entry -= factors[k * pitch + i] * factors[i * pitch + i] * kernel[i];
      kernel[k] = entry / factors[k * pitch + k];
      estimate += kernel[k] * right[k];
      leverage += kernel[k] * entry;
    }
    for (let k = terms - 1; this.variances && k > 0; k--) {
      for (let i = 0; i < k; i++) kernel[i] -= factors[k * pitch + i] * kernel[k];
    }
    this.estimate = order === 0 ? estimate + this.window.nodes.pivot : estimate;
    this.leverage = leverage * gains[0] * gains[0];
    this.deviation = Math.sqrt(Math.max(leverage, 0)) * gains[0];
  }

  private sumSquares(terms: number): void {
    const { tapers, columns, kernel, gains } = this;
    const { count, mass } = this.window.nodes;
    let sum = 0;
    for (let j = 0; j < count; j++) {
      let weight = 0;
      for (let k = 0; k < terms; k++) weight += kernel[k] * columns[k * count + j];
      sum += mass[j] * tapers[j] * weight * weight;
    }
    this.deviation = Math.sqrt(Math.max(sum, 0)) * gains[0];
  }
}
