import type { Area, Scratch } from '../../backend/scratch.js';
import type { SmoothingEngine } from '../../backend/smoothing.js';
import * as Job from '../../backend/weighted-job.js';
import { copyValues } from '../../core/copies.js';
import { difference } from '../../core/positions.js';
import type { Settings } from '../options.js';
import type { Stretch } from '../window.js';
import { NewtonFit, nodesFor } from './newton-fit.js';
import { emptyLine } from './quadrature.js';

/**
 * The greatest condition numbers that keep a result within 1e-7, from moments and from the samples themselves. With
 * weights, an estimate that rests on a few light samples loses up to the square root again.
 */
const MOMENT_CONDITION = 2e6;
const WEIGHTED_MOMENT_CONDITION = 4e5;
const SAMPLE_CONDITION = 1e13;
const WEIGHTED_SAMPLE_CONDITION = 1e9;
/** The same for variances of whole windows, which are good to 1e-11. */
const STRICT_CONDITION = 500;
/** Windows longer than this take shorter blocks, which keep the sums in the cache and better conditioned. */
const LONG_WINDOW = 1024;
const RETRY_DIVISOR = 8;
/** Up to this length a fit from the samples costs less than a retry, and up to `RETRY_DIVISOR` times it, than `NewtonFit`. */
const SHORT_WINDOW = 32;

/** The kernel reads the address 0 as "none". */
const ABSENT: Area = { bytes: 0, address: 0 };

/** Fits windows with gaps, positions, weights or a taper, on data in a heap: `begin` a line, `add` its windows, and `fit`. */
export class WeightedFit {
  /** A value for each sample. */
  readonly positions: Area;
  readonly weights: Area;
  /** A value for each output. */
  readonly leverages: Area;
  readonly deviations: Area;
  /** Where the estimates are taken, which is at the samples unless it is replaced. */
  targets: Area;
  private readonly job: Area;
  private readonly list: Area;
  private readonly sums: Area;
  /**
   * The kernel's basis spans a block, of which each window covers only a part, and a polynomial of degree m grows like
   * exp(2m·√share) over the share that is left. The taper counts as half its degree.
   */
  private readonly share: number;
  private readonly block: number;
  /** The settings come in several shapes, so a double that is read from them would be boxed. */
  private readonly scale: number;
  private engine!: SmoothingEngine;
  private listed = 0;
  private readonly line = emptyLine();
  private estimates = 0;
  private clustered: NewtonFit | undefined = undefined;

  /** For up to `length` samples and `outputs` outputs of a line at a time. */
  // biome-ignore format: the sizes read best together
  constructor(private readonly settings: Settings, scratch: Scratch, length: number, outputs: number, positioned: boolean, statistics: boolean) {
    const { window, tapered } = settings;
    const extra = tapered ? Job.TAPER_DEGREE : 0;
    this.scale = settings.scale;
    this.share = Math.min(1, 14 / (settings.degree + extra / 2) ** 2);
    this.block = Math.min(Math.ceil(this.share * Math.min(window, Math.max(LONG_WINDOW, window / 8))), length);
    // The unrolled kernel always takes the sums of a cubic.
    const degree = Math.max(settings.degree, 3);
    const moments = nodesFor({ ...settings, degree }, statistics);
    this.job = scratch.area(Job.JOB_BYTES);
    const rows = Math.max((this.block + 1) * (moments + degree + extra + 2), 4 * Math.min(length, SHORT_WINDOW * RETRY_DIVISOR));
    this.sums = scratch.area(128 + 16 * (9 * (moments + 2) + rows));
    this.list = scratch.area(Job.WINDOW_BYTES * outputs);
    this.targets = this.positions = positioned ? scratch.doubles(length) : ABSENT;
    this.weights = settings.weights ? scratch.doubles(length) : ABSENT;
    this.leverages = statistics ? scratch.doubles(outputs) : ABSENT;
    this.deviations = statistics ? scratch.doubles(outputs) : ABSENT;
    this.line.skip = settings.missing === 'skip';
  }

  /** Call it at the start of each job. */
  open(engine: SmoothingEngine): void {
    const { degree, derivative, tapered, span, minSamples } = this.settings;
    this.engine = engine;
    engine.heap.f64[(this.job.address + Job.JOB_SCALE) >>> 3] = this.scale;
    if (span) engine.heap.f64[(this.job.address + Job.JOB_REACH) >>> 3] = span.reach;
    this.put(Job.JOB_MIN_SAMPLES, minSamples);
    this.put(Job.JOB_DEGREE, degree);
    this.put(Job.JOB_DERIVATIVE, Math.min(derivative, degree + 1));
    this.put(Job.JOB_TAPERED, tapered ? 1 : 0);
    this.put(Job.JOB_SKIP, this.line.skip ? 1 : 0);
    this.put(Job.JOB_POSITIONS, this.positions.address);
    this.put(Job.JOB_TARGETS, this.targets.address);
    this.put(Job.JOB_WEIGHTS, this.weights.address);
    this.put(Job.JOB_LEVERAGES, this.leverages.address);
    this.put(Job.JOB_DEVIATIONS, this.deviations.address);
    this.put(Job.JOB_SCRATCH, this.sums.address);
  }

  /** Copies in `count` of the settings' positions and weights, from `first` on. Huge BigInts are measured from `origin`'s. */
  load(first: number, count: number, origin = first): void {
    const { x, remainders, weights } = this.settings;
    const cells = this.engine.heap.f64;
    const at = this.positions.address >>> 3;
    if (x && remainders) for (let i = 0; i < count; i++) cells[at + i] = difference(x, remainders, origin, first + i);
    else if (x) copyValues(x, first, count, cells, at);
    if (weights) copyValues(weights, first, count, this.engine.heap.f64, this.weights.address >>> 3);
  }

  /** Gives the first `rows` outputs one value of a statistic. */
  fill({ address }: Area, rows: number, value: number): void {
    this.engine.heap.f64.fill(value, address / 8, address / 8 + rows);
  }

  /** Turns to the line whose first sample and estimate are at these addresses, and is one of so many interleaved. */
  begin(samples: number, estimates: number, lines: number): void {
    this.put(Job.JOB_SAMPLES, samples);
    this.put(Job.JOB_ESTIMATES, estimates);
    this.put(Job.JOB_STRIDE, 8 * lines);
    this.line.samples = samples >>> 3;
    this.line.stride = lines;
    this.estimates = estimates >>> 3;
  }

  /** Lists windows `from … to − 1` of a stretch that begins at this `output`. Neither bound of a window may fall. */
  // biome-ignore format: the kernel's arguments read best together
  add({ row, start, end, startStep, endStep }: Stretch, output: number, from: number, to: number): void {
    if (from >= to) return;
    const address = this.list.address + Job.WINDOW_BYTES * this.listed;
    this.engine.kernels.listWindows(start + from * startStep, end + from * endStep, startStep, endStep, row + from, output + from, to - from, address);
    this.listed += to - from;
  }

  /** Lists the spans of a stretch that begins at this `output`, in the run that is samples `low … high − 1`. */
  addSpans({ row, count }: Stretch, output: number, low: number, high: number): void {
    const address = this.list.address + Job.WINDOW_BYTES * this.listed;
    this.engine.kernels.listSpans(this.job.address, low, high, this.settings.lag > 0, row, output, count, address);
    this.listed += count;
  }

  /** Lists one window, whose target has its output's index. */
  addWindow(start: number, end: number, output: number): void {
    const words = this.engine.heap.i32;
    const at = (this.list.address + Job.WINDOW_BYTES * this.listed++) >>> 2;
    words[at] = start;
    words[at + 1] = end;
    words[at + 2] = words[at + 3] = output;
  }

  /** Says that `count` outputs have no estimate. */
  blank(output: number, count: number): void {
    const cells = this.engine.heap.f64;
    for (let i = output; i < output + count; i++) cells[this.estimates + i * this.line.stride] = Number.NaN;
  }

  /** Fits a stretch of whole, even windows, whose variances must be as accurate as the filter's. */
  fitStrictly(stretch: Stretch, output: number): void {
    this.fit();
    this.add(stretch, output, 0, stretch.count);
    this.fit(true);
  }

  /** Fits the listed windows, and empties the list. */
  fit(strict = false): void {
    const { settings, job } = this;
    const { kernels, heap } = this.engine;
    if (settings.minSamples > 1) this.listed = kernels.dropSparse(job.address, this.list.address, this.listed);
    const { weights, tapered } = settings;
    const twice = tapered && this.deviations !== ABSENT;
    const bound = (job.address + Job.JOB_MAX_CONDITION) >>> 3;
    // A shorter block's basis fits a window more closely, which is often all that a refused one needs.
    for (let divisor = 1; divisor <= RETRY_DIVISOR && this.listed > 0; divisor *= RETRY_DIVISOR) {
      heap.f64[(job.address + Job.JOB_SHARE) >>> 3] = this.share / divisor;
      this.put(Job.JOB_BLOCK, Math.ceil(this.block / divisor));
      heap.f64[bound] = strict
        ? STRICT_CONDITION
        : (weights ? WEIGHTED_MOMENT_CONDITION : MOMENT_CONDITION) / (twice ? Job.TAPER_LOSS : 1);
      this.listed = kernels.fitWeighted(job.address, this.list.address, this.listed);
      if (!kernels.fitShort || twice || strict) continue;
      heap.f64[bound] = weights || tapered ? WEIGHTED_SAMPLE_CONDITION : SAMPLE_CONDITION;
      this.listed = kernels.fitShort(job.address, this.list.address, this.listed, SHORT_WINDOW * divisor);
    }
    if (this.listed > 0) this.fitRefused();
    this.listed = 0;
  }

  private fitRefused(): void {
    const { settings, line, targets, deviations } = this;
    const { f64: cells, i32: words } = this.engine.heap;
    this.clustered ??= new NewtonFit(settings, deviations !== ABSENT);
    const fit = this.clustered;
    line.cells = cells;
    line.positions = this.positions === ABSENT ? -1 : this.positions.address >>> 3;
    line.weights = this.weights === ABSENT ? -1 : this.weights.address >>> 3;
    fit.window.reset();
    for (let i = 0, at = this.list.address >>> 2; i < this.listed; i++, at += Job.WINDOW_BYTES / 4) {
      const output = words[at + 3];
      fit.at = targets === ABSENT ? words[at + 2] : cells[(targets.address >>> 3) + words[at + 2]];
      fit.fit(line, words[at], words[at + 1]);
      cells[this.estimates + output * line.stride] = fit.estimate;
      if (deviations === ABSENT) continue;
      cells[(this.leverages.address >>> 3) + output] = fit.leverage;
      cells[(deviations.address >>> 3) + output] = fit.deviation;
    }
  }

  private put(field: number, value: number): void {
    this.engine.heap.i32[(this.job.address + field) >>> 2] = value;
  }
}
