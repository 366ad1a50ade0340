import { fourierEngines } from '../../backend/fourier.js';
import type { Width } from '../../backend/fourier-kernels.js';
import { Check } from '../../core/check.js';
import { Views } from '../../core/copies.js';
import { History } from '../../core/history.js';
import { clearOf } from '../../core/overlap.js';
import {
  type FloatArray,
  isFloat32,
  isFloat64,
  type NumericArray,
  type OutFor,
  type Owned,
  type ResultOf,
  readOut,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import { binsOf } from '../engine/plan.js';
import {
  checkRows,
  checkSegmentation,
  countSegments,
  fillFrequencies,
  readSignal,
  readSpectrumTaper,
  type Segmentation,
  SPECTRUM_OPTIONS,
} from './options.js';
import { batchOf, Pipeline, spanOf } from './pipeline.js';
import type { Spectrogram, SpectrogramOptions } from './spectrogram.js';
import type { TaperWeights } from './tapers.js';

type Rows<T extends FloatArray = FloatArray> = Omit<Spectrogram<T>, 'frequency'>;

/** A spectrogram of a signal that comes in chunks. */
export interface LiveSpectrogram {
  /** The frequency of each column. */
  readonly frequency: Owned<Float64Array>;
  /**
   * The rows that this chunk completes, in its precision. There are at most `ceil(chunk.length / hop)`. With `out`, which
   * must have room for them, the result is a view of it that lasts until the next call.
   * @throws TypeError or RangeError for a sample that `spectrogram` refuses, or a bad `out`. The chunk then changes nothing.
   */
  process<T extends Samples>(chunk: T, out?: OutFor<T>): Rows<ResultOf<T>>;
  /** Forgets the signal, and starts again at time 0. */
  reset(): void;
}

/** The results that an `out` has given, by their number of rows, and the times that they share. */
interface Results {
  readonly times: Owned<Float64Array>;
  readonly byRows: Map<number, Rows>;
}

/** Whether no sample is infinite, nor missing unless that is allowed. The kernels' search would allocate. */
function areAllowed(samples: FloatArray, skips: boolean): boolean {
  const { length } = samples;
  let i = 0;
  // A finite sum clears eight samples with one test.
  for (; i + 8 <= length; i += 8) {
    const low = samples[i] + samples[i + 1] + samples[i + 2] + samples[i + 3];
    const high = samples[i + 4] + samples[i + 5] + samples[i + 6] + samples[i + 7];
    if (!Number.isFinite(low + high)) break;
  }
  for (; i < length; i++) {
    if (!Number.isFinite(samples[i]) && !(skips && Number.isNaN(samples[i]))) return false;
  }
  return true;
}

class Live implements LiveSpectrogram {
  readonly frequency: Owned<Float64Array>;
  private readonly bins: number;
  private readonly batch: number;
  /** The samples from the start of the next segment on. */
  private readonly history: History<Float32Array>;
  /** The samples still to come before that start, if the hop is longer than a segment. */
  private gap = 0;
  private rowsSoFar = 0;
  private check = new Check('process');
  private readonly results = new WeakMap<FloatArray, Results>();
  private single: (() => void) | undefined = undefined;
  private double: (() => void) | undefined = undefined;
  /** The segments in this tile, and where their rows go. */
  private taken = 0;
  private data: FloatArray | undefined = undefined;
  private dataAt = 0;

  constructor(
    private readonly settings: Segmentation,
    private readonly taper: TaperWeights,
  ) {
    this.bins = binsOf(settings.size);
    this.frequency = fillFrequencies(new Float64Array(this.bins), settings);
    this.batch = batchOf(settings, 8, 'spectra');
    this.history = new History(1, false, spanOf(settings, this.batch));
    // Sound comes in single precision, and a copy that converts is several times slower.
    this.history.cells = new Float32Array(this.history.capacity);
  }

  reset(): void {
    this.history.length = this.gap = this.rowsSoFar = 0;
  }

  process<T extends Samples>(chunk: T, out?: OutFor<T>): Rows<ResultOf<T>> {
    // A check is used again until it has refused something.
    if (this.check.count > 0) this.check = new Check('process');
    const { check, settings, bins } = this;
    const samples = readSamples(check, 'chunk', chunk);
    const count = countSegments(settings, this.history.length - this.gap + samples.length);
    const values = checkRows(check, count, settings);
    const room = readOut(check, 'out', out, samples, -1);
    if (room && room.length < values) {
      check.range(
        `out must have room for ${count} rows of ${bins} bins, ${values} values, got ${room.length}: allow a row for every hop in a chunk, rounded up`,
      );
    }
    check.done();
    if ((isFloat32(samples) || isFloat64(samples)) && !areAllowed(samples, settings.skips))
      readSignal(check, samples, settings, 'chunk');

    const rows: Rows = room
      ? this.rowsIn(room, count)
      : { time: new Float64Array(count), data: resultFor(samples, values), shape: [count, bins] };
    this.take(count > 0 ? clearOf(room, samples) : samples, rows.data);
    const { hop, segment, sampleRate } = settings;
    for (let i = 0; i < count; i++) rows.time[i] = ((this.rowsSoFar + i) * hop + segment / 2) / sampleRate;
    this.rowsSoFar += count;
    return rows as Rows<ResultOf<T>>;
  }

  private rowsIn(out: FloatArray, count: number): Rows {
    const { bins } = this;
    let results = this.results.get(out);
    if (!results || results.times.length < count) {
      results = { times: new Float64Array(Math.floor(out.length / bins)), byRows: new Map() };
      this.results.set(out, results);
    }
    let rows = results.byRows.get(count);
    if (!rows) {
      rows = { time: results.times.subarray(0, count), data: out.subarray(0, count * bins), shape: [count, bins] };
      results.byRows.set(count, rows);
    }
    return rows;
  }

  /** Passes the samples through the history, a tile at a time, and writes the rows that they complete. */
  private take(samples: NumericArray, data: FloatArray): void {
    const { history, settings } = this;
    if (!isFloat32(samples) && isFloat32(history.cells)) history.cells = new Float64Array(history.cells);
    this.data = data;
    this.dataAt = 0;
    for (let done = 0; done < samples.length; ) {
      const passed = Math.min(this.gap, samples.length - done);
      const added = Math.min(history.capacity - history.length, samples.length - done - passed);
      history.append(samples, undefined, done + passed, added);
      done += passed + added;
      this.gap -= passed;
      this.taken = countSegments(settings, history.length);
      if (this.taken === 0) continue;
      this.jobFor(data)();
      this.dataAt += this.taken * this.bins;
      const left = history.length - this.taken * settings.hop;
      history.keep(Math.max(left, 0));
      this.gap = Math.max(0 - left, 0);
    }
    this.data = undefined;
  }

  private jobFor(data: FloatArray): () => void {
    if (isFloat32(data)) {
      this.single ??= this.createJob(4);
      return this.single;
    }
    this.double ??= this.createJob(8);
    return this.double;
  }

  private createJob(width: Width): () => void {
    const weights = width === 4 ? new Float32Array(this.taper.weights) : this.taper.weights;
    const pipeline = new Pipeline(this.settings, { ...this.taper, weights }, width, 'spectra', this.batch);
    const { job, tile, rows } = pipeline;
    const views = new Views();
    return pipeline.prepare(({ kernels, values }) => {
      this.history.copyTo(values, pipeline.indexOf(tile), 0);
      kernels.storeSegments(job.address, tile.address, this.taken, rows.address);
      views.drain(values, pipeline.indexOf(rows), this.taken * this.bins, this.data as FloatArray, this.dataAt);
    });
  }
}

/**
 * Creates a live `spectrogram`, with the same options but `out`. However the signal is cut into chunks, their rows joined
 * are those of the whole. Its memory does not grow.
 *
 * @example
 * const live = createSpectrogram({ sampleRate: 48000, segment: 1024, hop: 480, decibels: true });
 * const { time, data, shape } = live.process(chunk);
 *
 * @throws TypeError or RangeError, listing every bad option.
 */
export function createSpectrogram(options: Omit<SpectrogramOptions, 'out'>): LiveSpectrogram {
  const check = new Check('createSpectrogram');
  const settings = checkSegmentation(check, check.options(options, SPECTRUM_OPTIONS));
  const taper = readSpectrumTaper(check, settings);
  // Loading the kernels now keeps that out of the first chunk.
  fourierEngines.load(settings.backend);
  return new Live(settings, taper);
}
