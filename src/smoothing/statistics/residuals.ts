import type { Backend } from '../../backend/select.js';
import { statisticsEngines } from '../../backend/statistics.js';
import type { Check } from '../../core/check.js';
import type { NumericArray } from '../../core/samples.js';
import { centredLag } from '../../polynomial/design.js';
import { planOf } from '../even/plan.js';
import type { Settings } from '../options.js';
import { copyValues, lineOf } from '../strip.js';
import { TILE_VALUES, Tiles } from '../tiles.js';
import type { WeightedFit } from '../weighted/weighted-fit.js';
import { innerVariance } from './variance.js';

/** What one window leaves unexplained, in units of {@link Residuals.unit}. */
export interface ResidualSums {
  readonly sumOfSquares: number;
  /** The residual degrees of freedom: E[sumOfSquares] = σ²·this. */
  readonly freedom: number;
  /** Samples, less the trace of the smoother, which cross-validation divides by. Without a taper it is `freedom`. */
  readonly untraced: number;
}

/** Below this, what is left of the degrees of freedom is rounding. */
export const LEAST_FREEDOM = 1e-3;

/** The range and the number of the samples that count. */
export function survey(
  y: NumericArray,
  weights: NumericArray | undefined,
  backend: Backend,
): { least: number; most: number; count: number } {
  const size = Math.min(y.length, TILE_VALUES);
  const { kernels, heap } = statisticsEngines.reserve(backend, 24 + 16 * size);
  const [totals, samplesAt, weightsAt] = [3, size, size].map((count) => heap.allocate(8 * count));
  heap.f64.set([Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0], totals / 8);
  for (let first = 0; first < y.length; first += size) {
    const count = Math.min(size, y.length - first);
    copyValues(y, first, count, heap.f64, samplesAt / 8);
    if (weights) copyValues(weights, first, count, heap.f64, weightsAt / 8);
    kernels.survey(samplesAt, weights !== undefined, weightsAt, count, totals);
  }
  return { least: heap.f64[totals / 8], most: heap.f64[totals / 8 + 1], count: heap.f64[totals / 8 + 2] };
}

/** Measures the residuals of one signal under centred windows with fitted edges, around any gaps or between them. */
export class Residuals {
  /** The samples that count. */
  readonly count: number;
  /** Half the signal's range. Residuals in this unit keep their squares in range. */
  readonly unit: number;
  private readonly settings: Settings;

  /** It throws whatever has been noted, and for an infinite sample. */
  constructor(
    check: Check,
    private readonly y: NumericArray,
    degree: number,
    backend: Backend,
    { tapered = false, missing, x, weights }: Partial<Settings> = {},
  ) {
    check.done();
    const { least, most, count } = survey(y, weights, backend);
    if (count > 0 && !(Number.isFinite(least) && Number.isFinite(most))) {
      const i = y.findIndex((value: number, at: number) => Math.abs(value) > Number.MAX_VALUE && weights?.[at] !== 0);
      check.range(`y[${i}] is ${y[i]}, so the noise cannot be estimated: replace it with NaN to mark a gap`);
      check.done();
    }
    this.count = count;
    this.unit = most / 2 - least / 2;
    const design = { window: 1, degree, derivative: 0, lag: 0, tapered, lowest: 0 };
    this.settings = {
      ...design,
      scale: 1,
      edges: 'fit',
      fill: 0,
      missing: missing === 'split' ? missing : 'skip',
      backend,
      x,
      weights,
    };
  }

  measure(window: number): ResidualSums {
    const { y } = this;
    const { length } = y;
    const settings = { ...this.settings, window, lag: centredLag(window) };
    const { degree, tapered, x, weights } = settings;
    const plain = this.count === length && !tapered && !x && !weights;
    const line = lineOf(y);
    const tiles = new Tiles(
      settings,
      line,
      undefined,
      length,
      plain ? { pivoted: true } : { variance: innerVariance(settings) },
    );
    const { heap } = tiles.engine;
    const kernels = statisticsEngines.join(tiles.engine);
    // The totals overwrite the list of windows, which a tile has done with by then.
    const { weights: weightsAt, leverages, variances, list: totals } = tiles.fit.weighted as WeightedFit;
    const sums = [0, 0, 0];
    tiles.run(line, undefined, 0, length, ({ samples, first, row, rows, estimates }) => {
      const own = 8 * (row - first);
      kernels.sumResiduals(
        samples + own,
        estimates,
        weights !== undefined,
        weightsAt + own,
        leverages,
        variances,
        rows,
        1 / (this.unit || 1),
        totals,
      );
      for (let k = 0; k < 3; k++) sums[k] += heap.f64[totals / 8 + k];
    });
    // The two edges and one inner output make up a whole projection, whose trace is its rank.
    if (plain) sums.fill(length - (degree + 1) - (length - window) * planOf(settings).leverage, 1);
    return { sumOfSquares: sums[0], freedom: sums[1], untraced: sums[2] };
  }

  /** The estimated σ of a sample of weight 1, in the signal's units. */
  noise({ sumOfSquares, freedom }: ResidualSums): number {
    return this.unit * Math.sqrt(sumOfSquares / freedom);
  }
}
