import { type Area, Scratch } from '../../backend/scratch.js';
import { type SmoothingEngine, smoothingEngines } from '../../backend/smoothing.js';
import { Views } from '../../core/copies.js';
import { History } from '../../core/history.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';
import { unwrapLine } from '../../core/unwrap.js';
import type { Settings } from '../options.js';
import { type Tile, TileFit } from '../tile-fit.js';
import { NewtonFit } from '../weighted/newton-fit.js';
import { emptyLine } from '../weighted/quadrature.js';
import { emptyStretch, findStretch } from '../window.js';
import { RunningFilter } from './running-filter.js';

/** Checked options of a live smoother. `edges` is `'nearest'` or `'shrink'`. */
export interface LiveSettings extends Settings {
  readonly channels: number;
  readonly timed: boolean;
  /** For each channel, the period to unwrap it by, or 0. */
  readonly periods: Float64Array | undefined;
}

/** The most values made at a time outside the engine, unless a frame has more. */
const PIECE = 128;
/** The most made at a time inside it, unless the window is longer. A chunk this short is read before any is written. */
export const TILE = 4096;
/** Fewer values than this are not worth the trip into the engine. */
const FEW = 8;
/** A weighted fit outside the engine costs about as much as so many samples of a window inside it. */
const FIT_COST = 64;

/**
 * Smooths frames as they come. Its state is in ordinary arrays, which the garbage collector frees, and the engine is
 * borrowed only for the length of a call.
 *
 * A chunk that repays a pass over the window is a tile, with the history in front of it. Shorter ones stay here, with a
 * filter and fits that carry their sums along, so the amortised cost of a frame hardly grows with the window.
 */
export class LiveFit {
  /** In front of its frames lie the running filter's state, a piece of `output`, and the state of each channel's `unwrapping`. */
  private readonly history: History;
  private readonly output: number;
  private readonly unwrapping: number;
  private readonly running: RunningFilter | undefined;
  /** One for each channel, made when first needed. */
  private readonly fits: NewtonFit[] = [];
  private readonly line = emptyLine();
  private readonly stretch = emptyStretch();
  private readonly pieceViews = new Views();
  /** In frames. */
  private readonly piece: number;
  private readonly tileFrames: number;
  private readonly scratch = new Scratch();
  private readonly estimates: Area;
  private readonly samples: Area;
  private readonly driver: TileFit;
  private readonly tile: Tile;
  private readonly tileViews = new Views();
  /** Where the tile's outputs go. */
  private out: FloatArray | undefined = undefined;
  private outAt = 0;
  private started = false;

  constructor(private readonly settings: LiveSettings) {
    const { window, channels, timed, periods } = settings;
    this.piece = Math.ceil(PIECE / channels);
    this.tileFrames = Math.max(Math.ceil(TILE / channels), 2 * window);
    const count = this.tileFrames + window - 1;
    this.estimates = this.scratch.doubles(channels * this.tileFrames);
    this.samples = this.scratch.doubles(channels * count);
    this.driver = new TileFit(settings, this.scratch, count, this.tileFrames, channels, { brief: true, timed });
    this.tile = { lines: channels, first: 0, count: 0, samples: 0, row: 0, rows: 0, estimates: 0 };
    const { even } = this.driver;
    this.running = even && new RunningFilter(even.plan.filter, even.pivoting, channels);
    this.output = this.running?.size ?? 0;
    this.unwrapping = this.output + this.piece * channels;
    this.history = new History(
      channels,
      timed,
      2 * (window - 1) + this.piece,
      this.unwrapping + (periods ? 3 * channels : 0),
    );
    this.running?.prepare(this.history.cells, settings.scale);
    this.line.stride = channels;
    this.line.skip = settings.missing === 'skip';
    this.reset();
  }

  reset(): void {
    this.history.length = this.settings.edges === 'nearest' ? this.settings.window - 1 : 0;
    this.started = false;
    const { periods } = this.settings;
    for (let channel = 0, at = this.unwrapping; periods && channel < periods.length; channel++) {
      this.history.cells[at++] = Number.NaN;
      this.history.cells[at++] = 0;
      this.history.cells[at++] = periods[channel];
    }
    this.running?.interrupt();
    this.forgetFits();
  }

  push(sample: number, time: number): number {
    const { history, running, output } = this;
    const { window, timed } = this.settings;
    if (history.length === history.capacity) this.rewind();
    const { cells } = history;
    if (timed) cells[history.times + history.length] = time;
    cells[history.samples + history.length++] = sample;
    this.admit(1);
    // A whole, even window needs no look at the rule.
    if (running && history.length >= window && !this.line.skip)
      running.advance(cells, history.samples + history.length - 1, 1, output);
    else this.advance(history.length - 1, 1);
    return cells[output];
  }

  process(chunk: NumericArray, out: FloatArray, times: NumericArray | undefined): void {
    const { history, piece, tile } = this;
    const { window, lag, channels, backend } = this.settings;
    const frames = (chunk.length / channels) | 0;
    if (frames === 0) return;
    const plan = this.driver.even?.plan;
    const repays = plan
      ? chunk.length >= FEW && (frames >= window || plan.dot || plan.filter.kind === 'dot')
      : frames * FIT_COST >= window;
    if (repays) {
      for (let done = 0; done < frames; done += tile.rows) {
        tile.rows = Math.min(this.tileFrames, frames - done);
        this.rewind();
        history.append(chunk, times, done, tile.rows);
        this.admit(tile.rows);
        tile.count = history.length;
        tile.row = tile.count - tile.rows - lag;
        this.out = out;
        this.outAt = done * channels;
        smoothingEngines.borrow(backend, this.scratch, this.smoothTile);
      }
      this.out = undefined;
      this.running?.interrupt();
      return;
    }
    if (history.length + frames > history.capacity) this.rewind();
    history.append(chunk, times, 0, frames);
    this.admit(frames);
    for (let done = 0; done < frames; done += piece) {
      const count = Math.min(piece, frames - done);
      this.advance(history.length - frames + done, count);
      this.pieceViews.drain(history.cells, this.output, count * channels, out, done * channels);
    }
  }

  /** A field, so that no call allocates a closure. */
  private readonly smoothTile = (engine: SmoothingEngine): void => {
    const { driver, tile } = this;
    const cells = engine.heap.f64;
    tile.samples = this.samples.address;
    tile.estimates = this.estimates.address;
    driver.open(engine);
    this.history.copyTo(cells, tile.samples >>> 3, (driver.weighted?.positions.address ?? 0) >>> 3);
    driver.smooth(tile);
    this.tileViews.drain(cells, tile.estimates >>> 3, tile.rows * tile.lines, this.out as FloatArray, this.outAt);
  };

  /** Forgets the frames that no later output depends on. */
  private rewind(): void {
    this.history.keep(this.settings.window - 1);
    this.forgetFits();
  }

  private forgetFits(): void {
    for (let i = 0; i < this.fits.length; i++) this.fits[i].window.reset();
  }

  /** Unwraps the last `frames` frames. With edges `'nearest'`, the signal before the very first counts as equal to it. */
  private admit(frames: number): void {
    const { cells, samples, length } = this.history;
    const { channels, periods } = this.settings;
    const first = samples + (length - frames) * channels;
    for (let channel = 0; periods && channel < channels; channel++) {
      if (periods[channel] > 0) unwrapLine(cells, first + channel, frames, channels, this.unwrapping + 3 * channel);
    }
    for (let i = first - 1; !this.started && i >= samples; i--) cells[i] = cells[i + channels];
    this.started = true;
  }

  /** Writes the piece of output for `frames` frames of the history, from frame `first` on. */
  private advance(first: number, frames: number): void {
    const { settings, stretch, running } = this;
    const { cells, samples, length } = this.history;
    const { lag, channels } = settings;
    for (let done = 0; done < frames; done += stretch.count) {
      findStretch(stretch, settings, first + done - lag, first + frames - lag, 0, length);
      const target = this.output + done * channels;
      const filters = running !== undefined && stretch.fit === 'filter';
      if (filters) running.advance(cells, samples + (first + done) * channels, stretch.count, target);
      if (stretch.fit === 'none') cells.fill(Number.NaN, target, target + stretch.count * channels);
      else if (!filters || this.line.skip) this.fitEach(target, filters);
    }
  }

  /** Fits each window of the stretch by itself. Of those that have been `filtered`, only one with a gap, which gave NaN. */
  private fitEach(target: number, filtered: boolean): void {
    const { line, fits, settings, history } = this;
    const { row, count, start, end, startStep } = this.stretch;
    const { channels, timed } = settings;
    const { cells } = history;
    line.cells = cells;
    line.positions = timed ? history.times : -1;
    for (let i = 0, at = target; i < count; i++) {
      for (let channel = 0; channel < channels; channel++, at++) {
        if (filtered && !Number.isNaN(cells[at])) continue;
        while (fits.length <= channel) fits.push(new NewtonFit(settings, false));
        const fit = fits[channel];
        line.samples = history.samples + channel;
        fit.at = timed ? cells[line.positions + row + i] : row + i;
        fit.fit(line, start + i * startStep, end + i);
        cells[at] = fit.estimate;
      }
    }
  }
}
