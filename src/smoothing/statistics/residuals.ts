import type { Backend } from '../../backend/select.js';
import { statisticsEngines } from '../../backend/statistics.js';
import type { Check } from '../../core/check.js';
import { copyValues } from '../../core/copies.js';
import type { NumericArray } from '../../core/samples.js';
import { centredLag } from '../../polynomial/design.js';
import { planOf } from '../even/plan.js';
import { readSettings, type Settings } from '../options.js';
import { lineOf } from '../strip.js';
import { Tiles } from '../tiles.js';
import type { WeightedFit } from '../weighted/weighted-fit.js';
import { survey } from './survey.js';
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

/** The plain filter's rounding could show in residuals below this share of the samples' size. */
const FAINT = 1e-6;

/** Σ (estimate − truth)² in this `unit`, over the rows of `y` that have both. */
export function squaredDistance(
  settings: Settings,
  y: NumericArray,
  truth: NumericArray,
  unit: number,
  pivoted = false,
): number {
  const line = lineOf(y);
  const tiles = new Tiles(settings, line, undefined, y.length, { pivoted });
  let sum = 0;
  tiles.borrow((engine) => {
    const kernels = statisticsEngines.join(engine);
    tiles.smooth(line, undefined, 0, y.length, ({ samples, first, row, rows, estimates }) => {
      const own = samples + 8 * row;
      // The tile has done with its samples, so another truth can take their place.
      if (truth !== y) copyValues(truth, first + row, rows, engine.heap.f64, own / 8);
      sum += kernels.squaredDistance(own, estimates, rows, 1 / (unit || 1));
    });
  });
  return sum;
}

/** Measures the residuals of one signal under centred spans, or centred windows with fitted edges, around any gaps or between them. */
export class Residuals {
  /** The samples that count. */
  readonly count: number;
  /** Half the signal's range. Residuals in this unit keep their squares in range. */
  readonly unit: number;
  /** The largest sample's size, in that unit. */
  private readonly size: number;
  private readonly settings: Settings;
  /** Whether the residuals have proved so faint that the offset must be kept out of the filter, which takes longer. */
  private pivoted = false;

  /** It throws whatever has been noted, and for an infinite sample. */
  constructor(
    check: Check,
    private readonly y: NumericArray,
    degree: number,
    backend: Backend,
    { tapered = false, missing, x, remainders, weights, span, lag }: Partial<Settings> = {},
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
    this.size = Math.max(-least, most) / (this.unit || 1);
    const plain = readSettings(check, { window: 1, missing: missing === 'split' ? missing : 'skip', backend });
    this.settings = { ...plain, degree, tapered, x, remainders, weights };
    if (span)
      this.settings = {
        ...this.settings,
        edges: 'shrink',
        minSamples: 1,
        span: { reach: lag === 0 ? span.reach / 2 : span.reach },
      };
  }

  measure(window: number): ResidualSums {
    const { length } = this.y;
    const settings = { ...this.settings, window, lag: this.settings.span ? 1 : centredLag(window) };
    const { degree, tapered, x, weights } = settings;
    if (this.count < length || tapered || x || weights) return this.measureWeighted(settings);

    let sumOfSquares = squaredDistance(settings, this.y, this.y, this.unit, this.pivoted);
    if (!this.pivoted && sumOfSquares < length * (FAINT * this.size) ** 2) {
      this.pivoted = true;
      sumOfSquares = squaredDistance(settings, this.y, this.y, this.unit, true);
    }
    // The two edges and one inner output make up a whole projection, whose trace is its rank.
    const freedom = length - (degree + 1) - (length - window) * planOf(settings).leverage;
    return { sumOfSquares, freedom, untraced: freedom };
  }

  private measureWeighted(settings: Settings): ResidualSums {
    const { length } = this.y;
    const line = lineOf(this.y);
    const tiles = new Tiles(settings, line, undefined, length, { variance: innerVariance(settings) });
    const totals = tiles.scratch.doubles(3);
    const { weights, leverages, deviations } = tiles.fit.weighted as WeightedFit;
    const scale = 1 / (this.unit || 1);
    const sums = [0, 0, 0];
    tiles.borrow((engine) => {
      const { sumResiduals } = statisticsEngines.join(engine);
      tiles.smooth(line, undefined, 0, length, ({ samples, row, rows, estimates }) => {
        const own = weights.address && weights.address + 8 * row;
        sumResiduals(
          samples + 8 * row,
          estimates,
          own,
          leverages.address,
          deviations.address,
          rows,
          scale,
          totals.address,
        );
        for (let k = 0; k < 3; k++) sums[k] += engine.heap.f64[totals.address / 8 + k];
      });
    });
    return { sumOfSquares: sums[0], freedom: sums[1], untraced: sums[2] };
  }

  /** The estimated σ of a sample of weight 1, in the signal's units. */
  noise({ sumOfSquares, freedom }: ResidualSums): number {
    return this.unit * Math.sqrt(sumOfSquares / freedom);
  }
}
