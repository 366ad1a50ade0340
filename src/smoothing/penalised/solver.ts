import { type Area, Scratch } from '../../backend/scratch.js';
import { type WhittakerEngine, whittakerEngines } from '../../backend/whittaker.js';
import * as Job from '../../backend/whittaker-job.js';
import { copyValues } from '../../core/copies.js';
import type { FloatArray } from '../../core/samples.js';
import type { System } from './system.js';

/** Lambda is kept within this factor of the greatest weight. Beyond it the curve no longer changes, and sums could overflow. */
const MOST_STIFFNESS = 1e120;
/** Weights below this are scaled up as if they were it, so that the scale is finite. */
const LEAST_WEIGHT = 1e-300;

/** Row k gives the value k samples on, from the forward differences. */
const BINOMIALS = [
  [1, 0, 0],
  [1, 1, 0],
  [1, 2, 1],
];

/** Row k gives difference k of the reversed signal at the last of `order` samples, from those of the signal at the first. */
const reversal = (order: number): number[][] =>
  BINOMIALS.slice(0, order).map((_, k) =>
    BINOMIALS[0].map((_, n) => (-1) ** k * (BINOMIALS[order - 1 - k][n - k] ?? 0)),
  );

const dot = (first: readonly number[], second: readonly number[]): number =>
  second.reduce((sum, value, k) => sum + value * first[k], 0);

/** A small least-squares problem, whose equations are rotated in one by one as the sweeps' are. */
class Triangle {
  /** For each unknown, the weight of its equation; and that equation's coefficients, then its right side. */
  readonly weights: number[];
  private readonly rows: number[][];
  squares = 0;

  constructor(private readonly size: number) {
    this.weights = new Array(size).fill(Job.PRIOR);
    this.rows = this.weights.map(() => new Array(size + 1).fill(0));
  }

  add(given: number, coefficients: readonly number[], right: number): void {
    const { size, weights, rows } = this;
    const row = [...coefficients.slice(0, size), right];
    let weight = given;
    for (let k = 0; k < size; k++) {
      const sum = weights[k] + weight * row[k] * row[k];
      const ratio = weight / sum;
      for (let n = k + 1; n <= size; n++) {
        row[n] -= row[k] * rows[k][n];
        rows[k][n] += ratio * row[k] * row[n];
      }
      weight = weights[k] * ratio;
      weights[k] = sum;
    }
    this.squares += weight * row[size] * row[size];
  }

  solve(): number[] {
    const solution: number[] = new Array(this.size).fill(0);
    for (let k = this.size - 1; k >= 0; k--) solution[k] = this.rows[k][this.size] - dot(this.rows[k], solution);
    return solution;
  }
}

/** Whittaker's smoother on one system, for any lambdas and weights. It works only within `borrow`. */
export class Solver {
  private readonly scratch = new Scratch();
  private readonly job: Area;
  private readonly samples: Area;
  private readonly weights: Area | undefined;
  private readonly gains: Area;
  private readonly curve: Area;
  /** The two sweeps must be as long as each other, which may take a missing sample at the end. */
  private readonly length: number;
  /** The least penalised sum of squares at the last `deviance`, in the system's unit. */
  squares = 0;
  private engine!: WhittakerEngine;

  /** One that `reweights` keeps its samples beside the curve. */
  constructor(
    private readonly system: System,
    reweights = false,
  ) {
    const { samples, weights, order } = system;
    this.length = samples.length + ((samples.length - order) & 1);
    this.job = this.scratch.doubles(Job.JOB_DOUBLES);
    this.samples = this.scratch.doubles(this.length);
    this.weights = weights || reweights ? this.scratch.doubles(this.length) : undefined;
    this.gains = this.scratch.doubles((order + 1) * (this.length - order));
    this.curve = reweights ? this.scratch.doubles(this.length) : this.samples;
  }

  borrow<T>(work: () => T): T {
    const { samples, weights, backend, middle, unit, heaviest } = this.system;
    return whittakerEngines.borrow(backend, this.scratch, (engine) => {
      const cells = engine.heap.f64;
      this.engine = engine;
      cells.set([1, middle, unit, 1 / Math.max(heaviest, LEAST_WEIGHT)], this.job.address / 8);
      cells[this.samples.address / 8 + this.length - 1] = Number.NaN;
      cells.set(samples, this.samples.address / 8);
      if (this.weights)
        cells.fill(1, this.weights.address / 8 + (weights?.length ?? 0), this.weights.address / 8 + this.length);
      if (this.weights && weights) cells.set(weights, this.weights.address / 8);
      return work();
    });
  }

  /** Finds the curve. Unless it `reweights`, that is the end of its samples. */
  solve(lambda: number): void {
    const { order, middle, unit } = this.system;
    const { kernels, heap } = this.engine;
    const differences = this.eliminate(lambda).solve();
    const at = this.job.address / 8 + Job.DIFFERENCES;
    heap.f64.fill(0, at, at + 6);
    for (const [k, row] of reversal(order).entries()) {
      heap.f64.set([differences[k], dot(row, differences)], at + 2 * (3 - order + k));
      heap.f64[this.curve.address / 8 + (this.length - order) / 2 + k] = middle + unit * dot(BINOMIALS[k], differences);
    }
    kernels.substitute(this.job.address, order, this.gains.address, this.length, this.curve.address);
  }

  /** Minus twice the logarithm of the restricted likelihood, with the noise's variance profiled out, but for a constant. */
  deviance(lambda: number): number {
    const { count, order } = this.system;
    const { squares, weights } = this.eliminate(lambda);
    const field = (index: number): number => this.engine.heap.f64[this.job.address / 8 + index];
    const logarithms = [...weights, field(Job.MANTISSA), field(Job.MANTISSA + 1)].reduce(
      (sum, factor) => sum + Math.log(factor),
      0,
    );
    const exponents = field(Job.EXPONENT) + field(Job.EXPONENT + 1);
    this.squares = squares + field(Job.SQUARES) + field(Job.SQUARES + 1);
    return (count - order) * Math.log(this.squares) + logarithms + Math.LN2 * exponents;
  }

  /** Takes arPLS's weights for the residuals times this `sign`, and returns how much they changed. */
  reweight(sign: number): number {
    const { samples, curve, weights, length, system } = this;
    return this.engine.kernels.reweight(
      samples.address,
      curve.address,
      length,
      sign / system.unit,
      (weights as Area).address,
    );
  }

  copyCurve(out: FloatArray): void {
    copyValues(this.engine.heap.f64, this.curve.address / 8, out.length, out, 0);
  }

  /** Sweeps from both ends, and joins what they know to the samples between them. */
  private eliminate(lambda: number): Triangle {
    const { samples, weights, length } = this;
    const { order, middle, unit } = this.system;
    const { kernels, heap } = this.engine;
    const cells = heap.f64;
    const job = this.job.address / 8;
    const scale = cells[job + Job.WEIGHT_SCALE];
    cells[job + Job.LAMBDA] = Math.min(Math.max(lambda * scale, 1 / MOST_STIFFNESS), MOST_STIFFNESS);
    kernels.eliminate(this.job.address, order, samples.address, weights?.address ?? 0, length, this.gains.address);

    const triangle = new Triangle(order);
    const reversed = reversal(order);
    for (let k = 0, i = (length - order) / 2; k < order; k++, i++) {
      const weight = weights ? cells[weights.address / 8 + i] * scale : 1;
      const sample = cells[samples.address / 8 + i];
      if (weight > 0 && !Number.isNaN(sample)) triangle.add(weight, BINOMIALS[k], (sample - middle) / unit);
    }
    for (let row = 3 - order; row < 3; row++) {
      for (const lane of [0, 1]) {
        const entry = (column: number): number => cells[job + Job.EQUATIONS + 2 * (Job.ROW * row + column) + lane];
        const own = reversed.map((_, k) => entry(4 - order + k));
        triangle.add(
          entry(0),
          lane
            ? own.map((_, n) =>
                dot(
                  own,
                  reversed.map((each) => each[n]),
                ),
              )
            : own,
          entry(4),
        );
      }
    }
    return triangle;
  }
}
