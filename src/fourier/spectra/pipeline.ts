// Lays out the job that the segment kernels run, a tile of segments at a time.
import type { Width } from '../../backend/fourier-kernels.js';
import { type Area, Scratch } from '../../backend/scratch.js';
import {
  JOB_AMPLITUDE,
  JOB_BYTES,
  JOB_DECIBELS,
  JOB_EXPONENT,
  JOB_GAIN,
  JOB_GAIN_EXPONENT,
  JOB_HOP,
  JOB_INPUT,
  JOB_OUTPUT,
  JOB_PLAN,
  JOB_SCRATCH,
  JOB_SEGMENT,
  JOB_SIZE,
  JOB_SQUARES,
  JOB_TAPER,
  JOB_TREND,
  MIN_EXPONENT_64,
} from '../../backend/segment-job.js';
import type { FloatArray } from '../../core/samples.js';
import { type LoadedPlan, planJob } from '../engine/load.js';
import { binsOf } from '../engine/plan.js';
import type { Segmentation } from './options.js';
import type { TaperWeights } from './tapers.js';

/** What is kept of each segment: its share of Welch's average, its spectrum, its complex bins, or from those its samples. */
export type Kept = 'average' | 'spectra' | 'bins' | 'samples';

/** A tile of samples, and its rows of the result, stay in the cache. */
const TILE_BYTES = 2 ** 15;
/** Kernels write whole vectors. */
const VECTOR_BYTES = 16;

/** The most segments in a tile. */
export const batchOf = ({ hop, size }: Segmentation, width: Width, kept: Kept): number =>
  Math.ceil(TILE_BYTES / (width * Math.max(hop, kept === 'average' ? 0 : binsOf(size))));

/** The samples that `count` segments reach over. */
export const spanOf = ({ segment, hop }: Segmentation, count: number): number => segment + (count - 1) * hop;

/** A job and its memory. It may be run many times, and allocates nothing after the first. */
export class Pipeline {
  readonly bins: number;
  /** The segments in a full tile. */
  readonly batch: number;
  readonly job: Area;
  readonly tile: Area;
  /** The sum of the taper's squares at each sample of the tile, for the inverse. */
  readonly weights: Area;
  readonly squares: Area;
  /** A tile's rows, and their imaginary parts. */
  readonly rows: Area;
  readonly imaginary: Area;
  private readonly taperArea: Area;
  private readonly scratch = new Scratch();
  /** The gain of one segment, as `gain · 4^exponent`, but for the plan's own. */
  private readonly gain: number;
  private readonly exponent: number = 0;

  /** No run has more than `count` segments. The taper is copied in soonest if it has the job's precision. */
  constructor(
    readonly settings: Segmentation,
    private readonly taper: Omit<TaperWeights, 'weights'> & { readonly weights: FloatArray },
    readonly width: Width,
    private readonly kept: Kept,
    count: number,
  ) {
    const { scratch } = this;
    const { segment, size, scale, sampleRate } = settings;
    this.bins = binsOf(size);
    this.batch = Math.min(count, batchOf(settings, width, kept));
    const rowBytes = this.batch * this.bins * width + VECTOR_BYTES;
    const isComplex = kept === 'bins' || kept === 'samples';
    this.job = scratch.area(JOB_BYTES);
    this.taperArea = scratch.area(segment * width);
    this.tile = scratch.area(spanOf(settings, this.batch) * width);
    this.weights = scratch.area(kept === 'samples' ? this.tile.bytes : 0);
    this.squares = scratch.area(isComplex ? 0 : this.bins * width + VECTOR_BYTES);
    this.rows = scratch.area(kept === 'average' ? 0 : rowBytes);
    this.imaginary = scratch.area(isComplex ? rowBytes : 0);

    if (isComplex) this.gain = kept === 'bins' ? taper.scale : 1 / size / taper.scale;
    else {
      // Taking the powers of 4 out of a divisor keeps any sample rate, and any taper, from overflowing the gain.
      const divisor = scale === 'density' ? sampleRate : Math.abs(taper.sum);
      const fours = Math.floor(Math.log2(divisor) / 2);
      const rest = divisor / 2 ** fours / 2 ** fours;
      // Each bin also stands for its negative frequency.
      this.gain = scale === 'density' ? 2 / (rest * taper.sumOfSquares) : (scale === 'power' ? 2 : 4) / (rest * rest);
      this.exponent = scale === 'density' ? -fours : -2 * fours;
    }
  }

  /** Returns the function that lays the job out in memory and has `work` feed it. */
  prepare<T>(work: (plan: LoadedPlan) => T): () => T {
    const { settings, width } = this;
    const form = this.kept === 'samples' ? 'hermitian' : 'real';
    const problem = { form, size: settings.size, width, batch: 1, interleaved: false, toInterleaved: false } as const;
    return planJob([problem], settings.backend, this.scratch, (plans) => {
      this.write(plans[0]);
      return work(plans[0]);
    });
  }

  /** The index of an area's first value. */
  indexOf(area: Area): number {
    return area.address >>> (this.width === 4 ? 2 : 3);
  }

  clear({ values }: LoadedPlan, area: Area): void {
    values.fill(0, this.indexOf(area), this.indexOf(area) + area.bytes / this.width);
  }

  /** Sets the gain for squares that are summed over `count` segments. */
  setGain({ heap, gain }: LoadedPlan, count: number): void {
    let factor = (this.gain * gain * gain) / count;
    let { exponent } = this;
    for (; factor > 0 && factor < 1; exponent--) factor *= 4;
    for (; factor >= 4 && factor < Number.POSITIVE_INFINITY; exponent++) factor /= 4;
    heap.f64[(this.job.address + JOB_GAIN) >>> 3] = factor;
    heap.i32[(this.job.address + JOB_GAIN_EXPONENT) >>> 2] = exponent;
  }

  private write(plan: LoadedPlan): void {
    const { settings, kept } = this;
    const { i32, f64 } = plan.heap;
    const job = this.job.address;
    i32[(job + JOB_PLAN) >>> 2] = plan.address;
    i32[(job + JOB_SCRATCH) >>> 2] = plan.scratch;
    i32[(job + JOB_INPUT) >>> 2] = plan.input;
    i32[(job + JOB_OUTPUT) >>> 2] = plan.output;
    i32[(job + JOB_SEGMENT) >>> 2] = settings.segment;
    i32[(job + JOB_SIZE) >>> 2] = settings.size;
    i32[(job + JOB_HOP) >>> 2] = settings.hop;
    i32[(job + JOB_TAPER) >>> 2] = this.taperArea.address;
    i32[(job + JOB_TREND) >>> 2] = settings.trend;
    i32[(job + JOB_AMPLITUDE) >>> 2] = settings.scale === 'amplitude' ? 1 : 0;
    i32[(job + JOB_DECIBELS) >>> 2] = settings.decibels ? 1 : 0;
    i32[(job + JOB_SQUARES) >>> 2] = this.squares.address;
    i32[(job + JOB_EXPONENT) >>> 2] = MIN_EXPONENT_64;
    plan.values.set(this.taper.weights, this.indexOf(this.taperArea));
    if (kept === 'average') this.clear(plan, this.squares);
    else if (kept === 'spectra') this.setGain(plan, 1);
    else f64[(job + JOB_GAIN) >>> 3] = this.gain * plan.gain;
  }
}
