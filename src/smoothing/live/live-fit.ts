import { smoothingEngines } from '../../backend/smoothing.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';
import { leadOf } from '../../polynomial/design.js';
import { EvenFit } from '../even/even-fit.js';
import type { Settings } from '../options.js';
import { NewtonFit } from '../weighted/newton-fit.js';
import type { Line } from '../weighted/quadrature.js';
import { WeightedFit } from '../weighted/weighted-fit.js';
import { copyFloats, copyPart, ViewCache } from './copies.js';
import { RunningFilter } from './running-filter.js';
import { Unwrapper } from './unwrapper.js';

/** Checked options of a live smoother. `edges` is `'nearest'` or `'fit'`. */
export interface LiveSettings extends Settings {
  readonly channels: number;
  readonly timed: boolean;
  /** The period to unwrap by, or 0. */
  readonly period: number;
}

/** The most values made at a time outside the engine, unless a frame has more. */
const PIECE = 128;
/** The most made at a time inside it, unless the window is longer. A chunk this short is read before any is written. */
export const TILE = 16_384;
/** Fewer values than this are not worth the trip into the engine. */
const FEW = 8;
/** A weighted fit outside the engine costs about as much as so many samples of a window inside it. */
const FIT_COST = 64;

/**
 * Smooths frames as they come. Its state is in ordinary arrays, which the garbage collector frees, and the engine is
 * borrowed only for the length of a call.
 *
 * A chunk that repays a pass over the window goes to the kernels, with the history in front of it. Shorter ones stay
 * here, with a filter and fits that carry their sums along, so the amortised cost of a frame hardly grows with the window.
 */
export class LiveFit {
  private readonly even: EvenFit;
  /** For a few frames at a time, where the window is short. */
  private readonly brief: EvenFit | undefined;
  private readonly weighted: WeightedFit | undefined;
  private readonly running: RunningFilter;
  private readonly unwrapper: Unwrapper | undefined;
  /** One for each channel, made when first needed. */
  private readonly fits: NewtonFit[] = [];
  private readonly line: Line;
  /** The running filter's state, a piece of output, the history's frames, then their times. */
  private readonly cells: Float64Array;
  private readonly output: number;
  private readonly history: number;
  private readonly times: number;
  /** In frames. */
  private readonly piece: number;
  private readonly tile: number;
  private readonly capacity: number;
  /** Views, made once, for the fast copies that `set` gives. A halo is the frames before the next that it depends on. */
  private readonly views: Record<'output' | 'halo' | 'haloTimes', Float64Array>;
  /** The last heap used, and the halo's place in it, which is the same for every call. */
  private heapCells: Float64Array;
  private heapHalo: Float64Array;
  private readonly heapOutput: ViewCache;
  /** The frames in the history, of which the first may be made up. */
  private length = 0;
  /** Frames since the reset, counted up to a window. */
  private seen = 0;

  constructor(private readonly settings: LiveSettings) {
    const { window, channels, timed, period } = settings;
    const skip = settings.missing === 'skip';
    this.piece = Math.ceil(PIECE / channels);
    this.tile = Math.max(Math.ceil(TILE / channels), 2 * window);
    this.capacity = 2 * window + this.piece;
    const job = { rows: this.tile, lines: channels, edges: false, pivoted: false, single: false };
    this.even = new EvenFit(settings, job);
    this.brief = this.even.plan.dot && new EvenFit(settings, { ...job, brief: true });
    this.weighted = timed || skip ? new WeightedFit(settings, this.tile + window, this.tile) : undefined;
    this.running = new RunningFilter(this.even.plan.filter, this.even.pivoting, channels);
    this.unwrapper = period > 0 ? new Unwrapper(period, channels) : undefined;
    this.heapOutput = new ViewCache(channels);
    this.output = this.running.size;
    this.history = this.output + this.piece * channels;
    this.times = this.history + this.capacity * channels;
    const cells = new Float64Array(this.times + (timed ? this.capacity : 0));
    this.cells = this.heapCells = this.heapHalo = cells;
    this.running.prepare(cells, settings.scale);
    this.line = { cells, samples: 0, stride: channels, positions: -1, weights: -1, skip };
    this.views = {
      output: cells.subarray(this.output, this.history),
      halo: cells.subarray(this.history, this.history + (window - 1) * channels),
      haloTimes: cells.subarray(this.times, this.times + window - 1),
    };
  }

  reset(): void {
    this.length = this.seen = 0;
    this.unwrapper?.reset();
    this.running.interrupt();
  }

  push(sample: number, time: number): number {
    const { cells } = this;
    if (this.seen === 0 || this.length === this.capacity) this.rewind();
    cells[this.history + this.length] = sample;
    if (this.settings.timed) cells[this.times + this.length] = time;
    this.admit(cells, this.history, this.times, this.length, 1);
    this.advance(1);
    return cells[this.output];
  }

  process(chunk: NumericArray, out: FloatArray, times: NumericArray | undefined): void {
    const { cells, piece } = this;
    const { window, channels, timed } = this.settings;
    const frames = (chunk.length / channels) | 0;
    if (frames === 0) return;
    const repays = timed
      ? frames * FIT_COST >= window
      : frames >= window || this.brief !== undefined || this.even.plan.filter.kind === 'dot';
    if (repays && (timed || chunk.length >= FEW)) {
      for (let done = 0; done < frames; done += this.tile)
        this.processTile(chunk, out, times, done, Math.min(this.tile, frames - done));
      return;
    }
    if (this.seen === 0 || this.length + frames > this.capacity) this.rewind();
    cells.set(chunk, this.history + this.length * channels);
    if (times) cells.set(times, this.times + this.length);
    this.admit(cells, this.history, this.times, this.length, frames);
    for (let done = 0; done < frames; done += piece) {
      const count = Math.min(piece, frames - done);
      this.advance(count);
      if (count === piece) out.set(this.views.output, done * channels);
      else copyFloats(cells, this.output, count * channels, out, done * channels);
    }
  }

  /** Moves the halo to the start of the history, which leaves room for a window more. */
  private rewind(): void {
    const { cells, history, times, length } = this;
    const { window, channels, timed } = this.settings;
    const dropped = length - (window - 1);
    if (dropped > 0) cells.copyWithin(history, history + dropped * channels, history + length * channels);
    if (dropped > 0 && timed) cells.copyWithin(times, times + dropped, times + length);
    this.length = window - 1;
    this.forgetFits();
  }

  private forgetFits(): void {
    for (let i = 0; i < this.fits.length; i++) this.fits[i].window.reset();
  }

  /** Unwraps new frames from frame `first` on. Before the very first, the signal counts as equal to it. */
  private admit(cells: Float64Array, samples: number, times: number, first: number, frames: number): void {
    const { channels, timed } = this.settings;
    this.unwrapper?.apply(cells, samples + first * channels, frames);
    if (this.seen > 0) return;
    for (let i = samples + first * channels - 1; i >= samples; i--) cells[i] = cells[i + channels];
    for (let i = times + first - 1; timed && i >= times; i--) cells[i] = cells[i + 1];
  }

  /** Turns the next `frames` frames, already written at the end of the history, into outputs. */
  private advance(frames: number): void {
    const { cells, history, output, length } = this;
    const { window, channels, timed, edges } = this.settings;
    if (!timed) this.running.advance(cells, history + length * channels, frames, output);
    if (this.weighted || (edges === 'fit' && this.seen < window))
      this.fitEach(cells, history, this.times, length, frames, output);
    this.length += frames;
    this.seen = Math.min(this.seen + frames, window);
  }

  /** Fits by itself each output of frames from `first` on that is timed, is NaN for a gap, or comes before a full window. */
  private fitEach(
    cells: Float64Array,
    samples: number,
    times: number,
    first: number,
    frames: number,
    target: number,
  ): void {
    const { line, fits, settings } = this;
    const { window, degree, derivative, lag, channels, timed, edges } = settings;
    line.cells = cells;
    line.positions = timed ? times : -1;
    for (let frame = 0; frame < frames; frame++) {
      const newest = first + frame;
      const size = edges === 'fit' ? Math.min(this.seen + frame + 1, window) : window;
      const early = size < window && (size <= lag || Math.min(degree, size - 1) < derivative);
      for (let channel = 0, at = target + frame * channels; channel < channels; channel++, at++) {
        if (early) cells[at] = Number.NaN;
        else if (timed || size < window || (line.skip && Number.isNaN(cells[at]))) {
          while (fits.length <= channel) fits.push(new NewtonFit(settings, false));
          const fit = fits[channel];
          line.samples = samples + channel;
          fit.at = timed ? cells[times + newest - lag] : newest - lag;
          fit.fit(line, newest + 1 - size, newest + 1);
          cells[at] = fit.estimate * settings.scale;
        }
      }
    }
  }

  /** Runs `frames` frames of a chunk, from frame `done` on, through the kernels. */
  private processTile(
    chunk: NumericArray,
    out: FloatArray,
    times: NumericArray | undefined,
    done: number,
    frames: number,
  ): void {
    const { settings, weighted, views } = this;
    const { window, channels } = settings;
    const even = this.brief && frames < window ? this.brief : this.even;
    const halo = window - 1;
    const count = halo + frames;
    const values = frames * channels;
    const engine = smoothingEngines.reserve(
      settings.backend,
      8 * channels * (2 * this.tile + halo) + even.bytes + (weighted?.bytes ?? 0),
    );
    const { kernels, heap } = engine;
    const cells = heap.f64;
    const target = heap.allocate(8 * channels * this.tile);
    const source = heap.allocate(8 * channels * (this.tile + halo));
    const samples = source >>> 3;
    even.open(engine);
    weighted?.open(engine);
    const positions = (weighted?.positions ?? 0) >>> 3;

    this.rewind();
    cells.set(views.halo, samples);
    copyPart(chunk, done * channels, values, cells, samples + halo * channels);
    if (times) {
      weighted?.load(0, count);
      cells.set(views.haloTimes, positions);
      copyPart(times, done, frames, cells, positions + halo);
    }
    this.admit(cells, samples, positions, halo, frames);

    const starting = settings.edges === 'fit' ? Math.min(Math.max(halo - this.seen, 0), frames) : 0;
    if (times) cells.fill(Number.NaN, target >>> 3, (target >>> 3) + values);
    else even.filter(source, target, frames, channels);
    if (weighted && kernels.holdsNaN(target, values)) {
      weighted.load(0, count);
      weighted.refit(source, count, channels, target, leadOf(settings), starting, frames);
    }
    if (starting > 0) this.fitEach(cells, samples, positions, halo, starting, target >>> 3);
    if (frames < halo && values === chunk.length && this.seen > 0 && !this.unwrapper) {
      // The history lacks only this chunk, which is less to copy than a new halo.
      this.cells.set(chunk, this.history + halo * channels);
      if (times) this.cells.set(times, this.times + halo);
      this.length += frames;
    } else {
      if (cells !== this.heapCells) this.heapHalo = cells.subarray(samples, samples + halo * channels);
      this.heapCells = cells;
      cells.copyWithin(samples, samples + values, samples + count * channels);
      views.halo.set(this.heapHalo);
      if (times) copyFloats(cells, positions + frames, halo, views.haloTimes, 0);
    }
    this.heapOutput.drain(cells, target >>> 3, frames, out, done * channels);
    this.seen = Math.min(this.seen + frames, window);
    this.running.interrupt();
    this.forgetFits();
  }
}
