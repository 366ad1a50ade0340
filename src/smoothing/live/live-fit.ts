import { type Area, Scratch } from '../../backend/scratch.js';
import { type SmoothingEngine, smoothingEngines } from '../../backend/smoothing.js';
import { Check } from '../../core/check.js';
import { Views } from '../../core/copies.js';
import { History } from '../../core/history.js';
import type { FloatArray, NumericArray } from '../../core/samples.js';
import { unwrapLine } from '../../core/unwrap.js';
import type { Settings } from '../options.js';
import { fullestSpan, refuseFullSpan } from '../span.js';
import { type Tile, TileFit } from '../tile-fit.js';
import { NewtonFit } from '../weighted/newton-fit.js';
import { emptyLine } from '../weighted/quadrature.js';
import { emptyStretch, findStretch, type Rule, windowStart } from '../window.js';
import { type FrameFilter, TILE } from './frames.js';
import { RunningFilter } from './running-filter.js';

/** Checked options of a live smoother. `edges` is `'nearest'` or `'shrink'`. */
export interface LiveSettings extends Settings {
  readonly channels: number;
  readonly timed: boolean;
  /** The most frames that a span may hold. */
  readonly limit: number;
  /** For each channel, the period to unwrap it by, or 0. */
  readonly periods: Float64Array | undefined;
}

/** What a tile needs in an engine, for windows of up to `window` frames. */
interface TileJob {
  readonly window: number;
  readonly frames: number;
  readonly scratch: Scratch;
  readonly estimates: Area;
  readonly samples: Area;
  readonly driver: TileFit;
}

/** The most values made at a time outside the engine, unless a frame has more. */
const PIECE = 128;
/** Fewer values than this are not worth the trip into the engine. */
const FEW = 8;
/** A weighted fit outside the engine costs about as much as so many samples of a window inside it. */
const FIT_COST = 64;

function planTiles(settings: LiveSettings, window: number): TileJob {
  const { channels, timed, span } = settings;
  const frames = Math.max(Math.ceil(TILE / channels), 2 * window);
  const count = frames + window - 1;
  const scratch = new Scratch();
  const [estimates, samples] = [frames, count].map((rows) => scratch.doubles(channels * rows));
  // A span may hold all of a tile.
  const driver = new TileFit(span ? { ...settings, window: count } : settings, scratch, count, frames, channels, {
    brief: true,
    timed,
  });
  return { window, frames, scratch, estimates, samples, driver };
}

/**
 * Smooths frames as they come. Its state is in ordinary arrays, which the garbage collector frees, and the engine is
 * borrowed only for the length of a call.
 *
 * A chunk that repays a pass over the window is a tile, with the history in front of it. Shorter ones stay here, with a
 * filter and fits that carry their sums along, so the amortised cost of a frame hardly grows with the window.
 */
export class LiveFit implements FrameFilter {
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
  private job: TileJob;
  private readonly tile: Tile;
  private readonly tileViews = new Views();
  /** Where the tile's outputs go. */
  private out: FloatArray | undefined = undefined;
  private outAt = 0;
  private started = false;
  private readonly isPlain: boolean;
  /** The rule for spans, on the history's times. */
  private readonly rule: { -readonly [Key in keyof Rule]: Rule[Key] };

  constructor(private readonly settings: LiveSettings) {
    const { window, channels, timed, periods } = settings;
    this.piece = Math.ceil(PIECE / channels);
    this.job = planTiles(settings, window);
    this.tile = { lines: channels, first: 0, count: 0, samples: 0, row: 0, rows: 0, estimates: 0 };
    const { even } = this.job.driver;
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
    this.rule = { window, lag: 0, edges: 'shrink', missing: 'skip', shortest: 1, span: settings.span, x: undefined };
    this.isPlain = !periods && settings.missing !== 'skip' && settings.shortest <= window;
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
    const { cells, length } = history;
    // A plain sample in a whole, even window needs no look at the rule.
    if (running && this.isPlain && length >= this.job.window && length < history.capacity) {
      cells[history.samples + history.length++] = sample;
      running.step(cells, history.samples + length, output);
      return cells[output];
    }
    return this.pushAny(sample, time);
  }

  private pushAny(sample: number, time: number): number {
    const { history } = this;
    const { timed, limit } = this.settings;
    if (timed && history.length >= limit) this.checkSpans('push', Float64Array.of(time));
    if (history.length === history.capacity) this.rewind();
    const { cells } = history;
    if (timed) cells[history.times + history.length] = time;
    cells[history.samples + history.length++] = sample;
    this.admit(1);
    this.advance(history.length - 1, 1);
    this.followSpan();
    return cells[this.output];
  }

  process(chunk: NumericArray, out: FloatArray, times: NumericArray | undefined): void {
    const { history, piece, tile } = this;
    const { window, lag, channels, backend, span, limit } = this.settings;
    const frames = (chunk.length / channels) | 0;
    if (frames === 0) return;
    if (times && history.length + frames > limit) this.checkSpans('process', times);
    const plan = this.job.driver.even?.plan;
    const repays = plan
      ? chunk.length >= FEW && (frames >= window || plan.dot || plan.filter.kind === 'dot')
      : frames * FIT_COST >= (span ? this.kept() : window);
    if (repays) {
      for (let done = 0; done < frames; done += tile.rows) {
        tile.rows = Math.min(this.job.frames, frames - done);
        this.rewind();
        history.append(chunk, times, done, tile.rows);
        this.admit(tile.rows);
        tile.count = history.length;
        tile.row = tile.count - tile.rows - lag;
        this.out = out;
        this.outAt = done * channels;
        smoothingEngines.borrow(backend, this.job.scratch, this.smoothTile);
        this.followSpan();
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
    this.followSpan();
  }

  /** A field, so that no call allocates a closure. */
  private readonly smoothTile = (engine: SmoothingEngine): void => {
    const { tile } = this;
    const { driver, samples, estimates } = this.job;
    const cells = engine.heap.f64;
    tile.samples = samples.address;
    tile.estimates = estimates.address;
    driver.open(engine);
    this.history.copyTo(cells, tile.samples >>> 3, (driver.weighted?.positions.address ?? 0) >>> 3);
    driver.smooth(tile);
    this.tileViews.drain(cells, tile.estimates >>> 3, tile.rows * tile.lines, this.out as FloatArray, this.outAt);
  };

  /** The first frame in the span of this one. */
  private spanStart(frame: number): number {
    const { cells, times } = this.history;
    this.rule.x = cells;
    return windowStart(this.rule, times + frame, times, times + frame + 1) - times;
  }

  /** The frames that a later output may depend on. */
  private kept(): number {
    const { length } = this.history;
    const { span, window } = this.settings;
    return span ? length && length - this.spanStart(length - 1) : window - 1;
  }

  /** Makes more room if the newest span has outgrown it. */
  private followSpan(): void {
    const { settings, history } = this;
    if (!settings.span || history.length < this.job.window || this.kept() < this.job.window) return;
    this.rewind();
    this.job = planTiles(settings, 2 * history.length);
    history.reserve(3 * history.length);
    this.fits.length = 0;
  }

  /** Throws if frames at these times would put more than the limit in a span. */
  private checkSpans(caller: string, times: NumericArray): void {
    const { span, limit } = this.settings;
    const { cells, length, times: first } = this.history;
    const kept = this.kept();
    if (!span || kept + times.length <= limit) return;
    const x = new Float64Array(kept + times.length);
    x.set(cells.subarray(first + length - kept, first + length));
    x.set(times, kept);
    const check = new Check(caller);
    const fullest = fullestSpan({ ...this.rule, x }, x.length, limit);
    if (fullest > limit) refuseFullSpan(check, fullest, limit);
    check.done();
  }

  private rewind(): void {
    this.history.keep(this.kept());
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
    const { row, count, start, startStep } = this.stretch;
    const { channels, timed, lag, span, minSamples } = settings;
    const { cells } = history;
    line.cells = cells;
    line.positions = timed ? history.times : -1;
    for (let i = 0, at = target; i < count; i++) {
      const first = span ? this.spanStart(row + i) : start + i * startStep;
      const end = row + i + lag + 1;
      for (let channel = 0; channel < channels; channel++, at++) {
        if (filtered && !Number.isNaN(cells[at])) continue;
        while (fits.length <= channel) fits.push(new NewtonFit({ ...settings, window: this.job.window }, false));
        const fit = fits[channel];
        line.samples = history.samples + channel;
        fit.at = timed ? cells[line.positions + row + i] : row + i;
        let lacking = minSamples;
        for (let j = end - 1; lacking > 0 && j >= first; j--)
          if (!Number.isNaN(cells[line.samples + j * channels])) lacking--;
        if (lacking === 0) fit.fit(line, first, end);
        cells[at] = lacking === 0 ? fit.estimate : Number.NaN;
      }
    }
  }
}
