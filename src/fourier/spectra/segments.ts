// Feeds the segments of a signal to the kernels' pipeline, a tile of them at a time.
import type { Width } from '../../backend/fourier-kernels.js';
import { Scratch } from '../../backend/scratch.js';
import { JOB_BYTES, JOB_GAIN, JOB_GAIN_EXPONENT, JOB_PLAN, MIN_EXPONENT_64 } from '../../backend/segment-job.js';
import { type FloatArray, isNumericArray, type Samples } from '../../core/samples.js';
import { type LoadedPlan, withPlans } from '../engine/load.js';
import { binsOf } from '../engine/plan.js';
import { widthOf } from '../engine/transform.js';
import type { Segments } from './options.js';

/** A tile of samples, and its rows of the result, stay in the cache. */
const TILE_BYTES = 2 ** 15;
/** Kernels write whole vectors. */
const VECTOR_BYTES = 16;

function copyPiece(samples: Samples, first: number, count: number, to: FloatArray, at: number): void {
  if (isNumericArray(samples)) to.set(count === samples.length ? samples : samples.subarray(first, first + count), at);
  else for (let j = 0; j < count; j++) to[at + j] = samples[first + j] ?? Number.NaN;
}

/** Where the parts of a job lie. */
interface Layout {
  readonly width: Width;
  readonly bins: number;
  /** The segments in a full tile. */
  readonly batch: number;
  readonly job: number;
  readonly tile: number;
  readonly squares: number;
  /** Room for a tile's rows, if they are stored. */
  readonly rows: number;
}

/** Lays a job for the pipeline out in memory, and has `work` feed it. */
function withPipeline<T>(segments: Segments, width: Width, storesRows: boolean, work: (pipeline: Pipeline) => T): T {
  const { segment, hop, count, size, trend, scale, decibels, backend } = segments.settings;
  const bins = binsOf(size);
  const batch = Math.min(count, Math.ceil(TILE_BYTES / (width * Math.max(hop, storesRows ? bins : 0))));
  const own = new Scratch();
  const job = own.area(JOB_BYTES);
  const taper = own.area(segment * width);
  const tile = own.area((segment + (batch - 1) * hop) * width);
  const squares = own.area(bins * width + VECTOR_BYTES);
  const rows = own.area(storesRows ? batch * bins * width + VECTOR_BYTES : 0);
  const problem = { form: 'real', size, width, batch: 1, interleaved: false, toInterleaved: false } as const;

  return withPlans([problem], backend, own, ([plan]) => {
    const { heap, values, address, scratch, input, output } = plan;
    values.set(segments.taper.weights, taper.address / width);
    values.fill(0, squares.address / width, (squares.address + squares.bytes) / width);
    const words = [
      address,
      scratch,
      input,
      output,
      segment,
      size,
      hop,
      taper.address,
      trend,
      +(scale === 'amplitude'),
      +decibels,
      squares.address,
      MIN_EXPONENT_64,
    ];
    heap.i32.set(words, (job.address + JOB_PLAN) / 4);
    return work(
      new Pipeline(segments, plan, {
        width,
        bins,
        batch,
        job: job.address,
        tile: tile.address,
        squares: squares.address,
        rows: rows.address,
      }),
    );
  });
}

class Pipeline {
  constructor(
    private readonly segments: Segments,
    readonly plan: LoadedPlan,
    readonly layout: Layout,
  ) {}

  /** Copies in the segments from number `first` on that fit the tile, and says how many they are. */
  fillTile(first: number): number {
    const { segment, hop, count } = this.segments.settings;
    const { batch, tile, width } = this.layout;
    const taken = Math.min(batch, count - first);
    copyPiece(this.segments.samples, first * hop, (taken - 1) * hop + segment, this.plan.values, tile / width);
    return taken;
  }

  /** Sets the gain for squares that are summed over `count` segments. Each bin also stands for its negative frequency. */
  setGain(count: number): void {
    const { scale, sampleRate } = this.segments.settings;
    const { sum, sumOfSquares } = this.segments.taper;
    const { heap, gain } = this.plan;
    // Taking the powers of 4 out of a divisor keeps any sample rate, and any taper, from overflowing the gain.
    const divisor = scale === 'density' ? sampleRate : Math.abs(sum);
    const fours = Math.floor(Math.log2(divisor) / 2);
    const rest = divisor / 2 ** fours / 2 ** fours;
    const perSegment = scale === 'density' ? 2 / (rest * sumOfSquares) : (scale === 'power' ? 2 : 4) / (rest * rest);
    const factor = (perSegment * gain * gain) / count;
    const exponent = Math.floor(Math.log2(factor) / 2);
    heap.f64[(this.layout.job + JOB_GAIN) / 8] = factor / 4 ** exponent;
    heap.i32[(this.layout.job + JOB_GAIN_EXPONENT) / 4] = exponent - (scale === 'density' ? fours : 2 * fours);
  }

  copyOut(from: number, count: number, to: FloatArray, at: number): void {
    const first = from / this.layout.width;
    to.set(this.plan.values.subarray(first, first + count), at);
  }
}

/** Writes Welch's average to `to`, computed in double precision. Returns the number of segments without a gap. */
export function averageSegments(segments: Segments, to: FloatArray): number {
  return withPipeline(segments, 8, false, (pipeline) => {
    const { job, tile, squares, batch, bins } = pipeline.layout;
    let added = 0;
    for (let first = 0; first < segments.settings.count; first += batch) {
      added += pipeline.plan.kernels.addSegments(job, tile, pipeline.fillTile(first));
    }
    if (added === 0) return 0;
    pipeline.setGain(added);
    pipeline.plan.kernels.storeSum(job, squares);
    pipeline.copyOut(squares, bins, to, 0);
    return added;
  });
}

/** Writes the spectrum of each segment as a row of `to`, computed in its precision. */
export function storeSegments(segments: Segments, to: FloatArray): void {
  withPipeline(segments, widthOf(to), true, (pipeline) => {
    const { job, tile, rows, batch, bins } = pipeline.layout;
    pipeline.setGain(1);
    for (let first = 0; first < segments.settings.count; first += batch) {
      const taken = pipeline.fillTile(first);
      pipeline.plan.kernels.storeSegments(job, tile, taken, rows);
      pipeline.copyOut(rows, taken * bins, to, first * bins);
    }
  });
}

/** Fills `frequency` with that of each bin. */
export function fillFrequencies<T extends FloatArray>(frequency: T, { settings }: Segments): T {
  const { sampleRate, size } = settings;
  for (let k = 0; k < frequency.length; k++) frequency[k] = (k * sampleRate) / size;
  return frequency;
}
