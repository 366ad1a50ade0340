// Cuts a whole signal into segments for the pipeline, and puts one together from its frames.
import { copyValues } from '../../core/copies.js';
import { type FloatArray, isNumericArray, type NumericArray, type Samples } from '../../core/samples.js';
import type { LoadedPlan } from '../engine/load.js';
import { widthOf } from '../engine/transform.js';
import type { Segmentation } from './options.js';
import { Pipeline, spanOf } from './pipeline.js';
import type { TaperWeights } from './tapers.js';

/** Where `count` segments lie in a signal. The first begins at `start`, and there are zeros outside the signal. */
export interface Segments {
  readonly settings: Segmentation;
  readonly taper: TaperWeights;
  readonly start: number;
  readonly count: number;
}

/** Copies the segments into the tile, as many as fit at a time, and has `keep` take those from number `first` on. */
function cut(
  samples: Samples,
  { settings, start, count }: Segments,
  pipeline: Pipeline,
  { values }: LoadedPlan,
  keep: (first: number, taken: number) => void,
): void {
  const tile = pipeline.indexOf(pipeline.tile);
  for (let first = 0; first < count; first += pipeline.batch) {
    const taken = Math.min(pipeline.batch, count - first);
    const span = spanOf(settings, taken);
    const from = start + first * settings.hop;
    const before = Math.max(0, -from);
    const end = Math.min(span, samples.length - from);
    if (end - before < span) values.fill(0, tile, tile + span);
    if (isNumericArray(samples)) copyValues(samples, from + before, end - before, values, tile + before);
    else for (let j = before; j < end; j++) values[tile + j] = samples[from + j] ?? Number.NaN;
    keep(first, taken);
  }
}

/** Writes Welch's average to `to`, computed in double precision. Returns the number of segments without a gap. */
export function averageSegments(samples: Samples, segments: Segments, to: FloatArray): number {
  const pipeline = new Pipeline(segments.settings, segments.taper, 8, 'average', segments.count);
  const { job, tile, squares, bins } = pipeline;
  return pipeline.prepare((plan) => {
    let added = 0;
    cut(samples, segments, pipeline, plan, (_, taken) => {
      added += plan.kernels.addSegments(job.address, tile.address, taken);
    });
    if (added === 0) return 0;
    pipeline.setGain(plan, added);
    plan.kernels.storeSum(job.address, squares.address);
    copyValues(plan.values, pipeline.indexOf(squares), bins, to, 0);
    return added;
  })();
}

/** Writes each segment's spectrum as a row of `to`, or with `toIm` its complex bins, computed in their precision. */
export function storeSegments(samples: Samples, segments: Segments, to: FloatArray, toIm?: FloatArray): void {
  const pipeline = new Pipeline(
    segments.settings,
    segments.taper,
    widthOf(to),
    toIm ? 'bins' : 'spectra',
    segments.count,
  );
  const { job, tile, rows, imaginary, bins } = pipeline;
  pipeline.prepare((plan) => {
    const { kernels, values } = plan;
    cut(samples, segments, pipeline, plan, (first, taken) => {
      if (toIm) kernels.storeBins(job.address, tile.address, taken, rows.address, imaginary.address);
      else kernels.storeSegments(job.address, tile.address, taken, rows.address);
      copyValues(values, pipeline.indexOf(rows), taken * bins, to, first * bins);
      if (toIm) copyValues(values, pipeline.indexOf(imaginary), taken * bins, toIm, first * bins);
    });
  })();
}

/** Writes to `to` the signal whose segments' bins are nearest to the rows of `re` and `im`. */
export function joinSegments(re: NumericArray, im: NumericArray, segments: Segments, to: FloatArray): void {
  const { settings, start, count } = segments;
  const pipeline = new Pipeline(settings, segments.taper, widthOf(to), 'samples', count);
  const { job, tile, weights, rows, imaginary, bins, batch, width } = pipeline;
  const span = spanOf(settings, batch);
  pipeline.prepare((plan) => {
    const { kernels, values } = plan;
    pipeline.clear(plan, tile);
    pipeline.clear(plan, weights);
    for (let first = 0; first < count; first += batch) {
      const taken = Math.min(batch, count - first);
      copyValues(re, first * bins, taken * bins, values, pipeline.indexOf(rows));
      copyValues(im, first * bins, taken * bins, values, pipeline.indexOf(imaginary));
      kernels.overlapAdd(job.address, rows.address, imaginary.address, taken, tile.address, weights.address);
      // No later frame reaches these samples. The others move to the front of the tile.
      const done = first + taken < count ? Math.min(span, taken * settings.hop) : span;
      kernels.divide(width, tile.address, weights.address, done);
      const from = start + first * settings.hop;
      const before = Math.max(0, -from);
      const end = Math.min(done, to.length - from);
      copyValues(values, pipeline.indexOf(tile) + before, end - before, to, from + before);
      for (const at of [pipeline.indexOf(tile), pipeline.indexOf(weights)]) {
        values.copyWithin(at, at + done, at + span).fill(0, at + span - done, at + span);
      }
    }
  })();
}
