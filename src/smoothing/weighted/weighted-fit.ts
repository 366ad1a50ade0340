import { putRun } from '../../backend/js/smoothing/select.js';
import type { SmoothingEngine } from '../../backend/smoothing.js';
import { RUN_BYTES, TAPER_DEGREE } from '../../backend/smoothing-constants.js';
import { leadOf } from '../../polynomial/design.js';
import type { Settings } from '../options.js';
import { copyValues } from '../strip.js';
import { NewtonFit, nodesFor } from './newton-fit.js';
import type { Line } from './quadrature.js';

/**
 * The greatest condition number that keeps a result within 1e-7. Solving multiplies by it the moments' error, which is up
 * to 2⁻⁵³·(window + 32) / 8. An estimate that rests on a few light samples loses up to its square root again.
 */
function maxConditionOf({ window, weights }: Settings): number {
  return Math.min(weights ? 4e5 : 2e6, 2e9 / (window + 32)) | 0;
}

/** The same for variances of whole windows, which are good to 1e-11. */
const STRICT_CONDITION = 500;
/** Windows longer than this take shorter blocks, which keep the sums in the cache and better conditioned. */
const LONG_WINDOW = 1024;
const RETRY_DIVISOR = 8;

/**
 * Windows in a block. The kernel's basis spans the block, of which each window covers only a part, and a polynomial of
 * degree m grows like exp(2m·√share) over the share that is left. The taper counts as half its degree.
 */
function blockOf({ window, degree, tapered }: Settings): number {
  const share = Math.min(1, 9 / (degree + (tapered ? TAPER_DEGREE / 2 : 0)) ** 2);
  return Math.ceil(share * Math.min(window, Math.max(LONG_WINDOW, window / 8)));
}

const isRefused = (cells: Float64Array, estimate: number): boolean =>
  Math.abs(cells[estimate]) === Number.POSITIVE_INFINITY;

/** Fits windows with gaps, positions, weights or a taper, on data in a heap. `open` follows each reservation of `bytes`. */
export class WeightedFit {
  readonly bytes: number;
  /** Addresses: of a position and a weight for each sample, and of the list of windows. */
  positions = 0;
  weights = 0;
  list = 0;
  /** Addresses of one value for each output, with `statistics`. */
  leverages = 0;
  variances = 0;
  private readonly block: number;
  private readonly scratchBytes: number;
  private engine!: SmoothingEngine;
  private scratch = 0;
  /** How many default positions and weights are in place. */
  private defaults = 0;
  private clustered: { readonly fit: NewtonFit; readonly line: Line } | undefined = undefined;

  /** For up to `length` samples and `outputs` outputs of a line at a time. */
  constructor(
    private readonly settings: Settings,
    private readonly length: number,
    private readonly outputs: number,
    private readonly statistics = false,
  ) {
    this.block = Math.min(blockOf(settings), length);
    // The unrolled kernel always takes the sums of a cubic.
    const degree = Math.max(settings.degree, 3);
    const moments = nodesFor({ ...settings, degree }, statistics);
    const row = 1 + moments + degree + 1 + (settings.tapered ? TAPER_DEGREE : 0);
    this.scratchBytes = 192 + 16 * (9 * (moments + 2) + (this.block + 4) * row);
    this.bytes = this.scratchBytes + 16 * length + RUN_BYTES * (outputs + 1) + (statistics ? 16 * outputs : 0);
  }

  open(engine: SmoothingEngine): void {
    const { heap } = engine;
    this.engine = engine;
    this.defaults = 0;
    this.scratch = heap.allocate(this.scratchBytes);
    this.positions = heap.allocate(8 * this.length);
    this.weights = heap.allocate(8 * this.length);
    this.list = heap.allocate(RUN_BYTES * (this.outputs + 1));
    if (!this.statistics) return;
    this.leverages = heap.allocate(8 * this.outputs);
    this.variances = heap.allocate(8 * this.outputs);
  }

  /** Puts in place the positions and weights of `count` samples from `first` on. Default positions start from 0. */
  load(first: number, count: number): void {
    const { x, weights } = this.settings;
    const cells = this.engine.heap.f64;
    const positionsAt = this.positions >>> 3;
    const weightsAt = this.weights >>> 3;
    if (x) copyValues(x, first, count, cells, positionsAt);
    else for (let i = this.defaults; i < count; i++) cells[positionsAt + i] = i;
    if (weights) copyValues(weights, first, count, cells, weightsAt);
    else if (count > this.defaults) cells.fill(1, weightsAt + this.defaults, weightsAt + count);
    this.defaults = Math.max(this.defaults, count);
  }

  /**
   * Fits those of outputs `from … to − 1` whose estimate is NaN, in `lines` interleaved lines of `length` samples.
   * Output 0 belongs to sample `first`.
   */
  // biome-ignore format: a line for each argument would hide the loop
  refit(samples: number, length: number, lines: number, estimates: number, first: number, from: number, to: number, strict = false): void {
    const { settings, weights, list } = this;
    const { window, degree, derivative } = settings;
    const split = settings.missing === 'split';
    // A short run's degree is below its length, and must still reach the derivative.
    const shortest = derivative > degree ? window : derivative + 1;
    for (let line = 0; from < to && line < lines; line++) {
      const source = samples + 8 * line;
      const target = estimates + 8 * (from * lines + line);
      const runs = this.engine.kernels.listWindows(source, target, lines, weights, length, first + from, to - from, window, leadOf(settings), split, shortest, list);
      if (runs > 0) this.fitListed(source, lines, runs, this.positions + 8 * (first + from), target, from, strict);
    }
  }

  /** Fits the first `runs` runs of windows in the list, at their `targets`. Their statistics go from entry `from` on. */
  // biome-ignore format: a line for each argument would hide the loop
  fitListed(samples: number, lines: number, runs: number, targets: number, estimates: number, from = 0, strict = false): void {
    const { settings, positions, weights, list, scratch, statistics } = this;
    const { degree, derivative, tapered } = settings;
    const { kernels, heap } = this.engine;
    const { f64: cells, i32 } = heap;
    const skip = settings.missing === 'skip';
    const leverages = statistics ? this.leverages + 8 * from : 0;
    const variances = statistics ? this.variances + 8 * from : 0;
    // A tapered variance takes the taper twice, and loses digits to each.
    const maxCondition = strict ? STRICT_CONDITION : maxConditionOf(settings) >> (statistics && tapered ? 5 : 0);
    cells[scratch >>> 3] = settings.scale;
    const order = Math.min(derivative, degree + 1);
    let left = runs;
    // A shorter block's basis fits a window more closely, which is often all that a refused one needs.
    for (let attempt = 0; attempt < 2; attempt++) {
      const block = attempt === 0 ? this.block : Math.ceil(this.block / RETRY_DIVISOR);
      if (!kernels.fitWeighted(degree, order, tapered, skip, block, maxCondition, samples, lines, positions, weights, list, left, targets, estimates, leverages, variances, scratch)) return;
      left = this.keepRefused(left, estimates, lines);
    }

    this.clustered ??= { fit: new NewtonFit(settings, statistics), line: { cells, samples, stride: lines, positions, weights, skip } };
    const { fit, line } = this.clustered;
    line.cells = cells;
    line.samples = samples >>> 3;
    line.stride = lines;
    line.positions = positions >>> 3;
    line.weights = weights >>> 3;
    fit.window.reset();
    for (let run = list >>> 2, end = run + (RUN_BYTES / 4) * left; run < end; run += RUN_BYTES / 4) {
      for (let i = 0, output = i32[run + 3]; i < i32[run + 4]; i++, output++) {
        const estimate = (estimates >>> 3) + output * lines;
        if (!isRefused(cells, estimate)) continue;
        fit.at = cells[(targets >>> 3) + output];
        fit.fit(line, i32[run] + i32[run + 2] * i, i32[run + 1] + i32[run + 2] * i);
        cells[estimate] = fit.estimate * settings.scale;
        if (!statistics) continue;
        cells[(leverages >>> 3) + output] = fit.leverage;
        cells[(variances >>> 3) + output] = fit.variance;
      }
    }
  }

  /** Cuts each run in the list down to the stretch that holds its refused windows, and returns how many runs are left. */
  private keepRefused(runs: number, estimates: number, lines: number): number {
    const { f64: cells, i32 } = this.engine.heap;
    let kept = 0;
    for (let i = 0, run = this.list >>> 2; i < runs; i++, run += RUN_BYTES / 4) {
      const first = (estimates >>> 3) + i32[run + 3] * lines;
      let from = 0;
      let to = i32[run + 4];
      while (from < to && !isRefused(cells, first + from * lines)) from++;
      while (from < to && !isRefused(cells, first + (to - 1) * lines)) to--;
      const moved = i32[run + 2] * from;
      if (from < to)
        putRun(
          i32,
          this.list + RUN_BYTES * kept++,
          i32[run] + moved,
          i32[run + 1] + moved,
          i32[run + 2],
          i32[run + 3] + from,
          to - from,
        );
    }
    return kept;
  }
}
