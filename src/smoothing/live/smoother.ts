import type { BackendOptions } from '../../backend/select.js';
import { smoothingEngines } from '../../backend/smoothing.js';
import { Check } from '../../core/check.js';
import { clearOf, clobbers } from '../../core/overlap.js';
import {
  builtIn,
  type FloatArray,
  isFloat32,
  isFloat64,
  isNumericArray,
  isSamples,
  type NumericArray,
  type OutFor,
  type ResultOf,
  readOut,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';
import type { OrSpan } from '../options.js';
import { FIT_OPTIONS, MAX_WINDOW, readSettings, type WindowOptions } from '../options.js';
import { countSpan } from '../span.js';
import { LiveFit, type LiveSettings, TILE } from './live-fit.js';

export interface SmootherOptions extends WindowOptions, BackendOptions {
  /** In place of `window`: each fit takes the frames at most this long before the newest, in the units of the times or of `step`. */
  span?: number;
  /** Values in each interleaved frame, each smoothed by itself. Default 1. */
  channels?: number;
  /** Whether each frame comes with a time, which takes the place of `step`. Default `false`. */
  timed?: boolean;
  /** `'skip'` fits around lost samples. With the default, `'propagate'`, outputs are NaN until one leaves the window. */
  missing?: 'propagate' | 'skip';
  /**
   * Until the window is full, `'nearest'` counts the signal as equal to its first sample, and `'fit'` fits the samples so
   * far, at a degree below their count. Default `'nearest'`; a timed smoother always fits.
   * `'shrink'`, which a span implies, also lowers the degree beside ties and lost samples.
   */
  edges?: 'nearest' | 'fit' | 'shrink';
  /** A period, such as 360, to unwrap the samples by first; or one for each channel, `null` for none. Outputs are not wrapped again. */
  unwrap?: number | Samples;
}

/** Smooths a live signal. There is nothing to free. A call that throws leaves the smoother as it was. */
export interface Smoother {
  /** How many frames each output trails its input by. */
  readonly lag: number;
  /**
   * Takes one sample of one channel, and returns the estimate for the sample `lag` pushes ago. `null` and `undefined` count
   * as NaN. Only a timed smoother looks at `time`.
   * @throws TypeError or RangeError for a sample that is not a number, a time that is missing or falls, or several channels.
   */
  push(sample: number | null | undefined, time?: number): number;
  /**
   * The same for a chunk of whole frames, with one of `times` for each if the smoother is timed. With typed arrays and
   * `out`, which may be the chunk, it allocates nothing.
   * @throws TypeError or RangeError for a bad chunk, `out` or time.
   */
  process<T extends Samples>(chunk: T, out?: OutFor<T>, times?: Samples): ResultOf<T>;
  /** Forgets every sample and time. */
  reset(): void;
}

const OPTIONS = /* @__PURE__ */ FIT_OPTIONS.concat(
  'span',
  'minSamples',
  'channels',
  'timed',
  'missing',
  'edges',
  'unwrap',
  'backend',
);
const EDGES = ['nearest', 'fit', 'shrink'] as const;
/** The most values in a window of frames. The history holds up to three, and a long chunk takes five more in the engine. */
const MAX_WINDOW_VALUES = 2 ** 25;
/** The frames in a span that there is room for at first. */
const FIRST_SPAN = 32;

class LiveSmoother implements Smoother {
  readonly lag: number;
  private readonly fit: LiveFit;
  private readonly channels: number;
  private readonly timed: boolean;
  private time = Number.NEGATIVE_INFINITY;

  constructor(settings: LiveSettings) {
    this.lag = settings.lag;
    this.fit = new LiveFit(settings);
    this.channels = settings.channels;
    this.timed = settings.timed;
  }

  push(sample: number | null | undefined, time?: number): number {
    const value = sample ?? Number.NaN;
    const untimely = this.timed && !(Number.isFinite(time) && (time as number) >= this.time);
    if (typeof value !== 'number' || untimely || this.channels > 1) {
      const check = new Check('push');
      if (this.channels > 1) check.type(`this smoother has ${this.channels} channels: pass whole frames to process`);
      if (typeof value !== 'number') check.refuse('sample', value, 'a number, or null if it is missing');
      if (untimely) refuseTime(check, 'time', time, this.time);
      check.done();
    }
    if (!this.timed) return this.fit.push(value, 0);
    const estimate = this.fit.push(value, time as number);
    this.time = time as number;
    return estimate;
  }

  process<T extends Samples>(chunk: T, out?: OutFor<T>, times?: Samples): ResultOf<T> {
    if (out && this.isReady(chunk, out, times)) {
      this.take(builtIn(chunk), builtIn(out), times && builtIn(times as NumericArray));
      return out as FloatArray as ResultOf<T>;
    }
    const { channels } = this;
    const check = new Check('process');
    const length = isSamples(check, 'chunk', chunk) ? chunk.length : Number.NaN;
    if (length % channels > 0)
      check.range(`chunk must hold whole frames of ${channels} channels, got ${length} values`);
    const given = readOut(check, 'out', out, chunk, length);
    if (!this.timed && times !== undefined) check.type('times needs a smoother that was created with timed: true');
    else if (this.timed && times === undefined) check.refuse('times', times, 'an array with a time for each frame');
    else if (
      this.timed &&
      isSamples(check, 'times', times) &&
      length % channels === 0 &&
      times.length * channels !== length
    ) {
      check.range(`times must hold one time for each of the ${length / channels} frames, got ${times.length}`);
    }
    const samples = readSamples(check, 'chunk', chunk);
    const result = given ?? resultFor(samples, length);
    this.take(clearOf(given, samples, true), result, times && clearOf(given, readSamples(check, 'times', times)));
    return (out ?? result) as ResultOf<T>;
  }

  reset(): void {
    this.fit.reset();
    this.time = Number.NEGATIVE_INFINITY;
  }

  /** Whether a call can go straight through, with no checker to allocate. */
  private isReady(chunk: unknown, out: unknown, times: unknown): chunk is NumericArray {
    if (!isNumericArray(chunk) || !(isFloat32(chunk) ? isFloat32(out) : isFloat64(out))) return false;
    const target = out as FloatArray;
    const { length } = chunk;
    if (target.length !== length || length % this.channels !== 0 || (length > TILE && clobbers(target, chunk, true)))
      return false;
    if (!this.timed) return times === undefined;
    return (
      isNumericArray(times) && times.length * this.channels === length && !(length > TILE && clobbers(target, times))
    );
  }

  private take(chunk: NumericArray, out: FloatArray, times: NumericArray | undefined): void {
    let latest = this.time;
    for (let i = 0; times && i < times.length; latest = times[i++]) {
      if (Number.isFinite(times[i]) && times[i] >= latest) continue;
      const check = new Check('process');
      refuseTime(check, `times[${i}]`, times[i], latest);
      check.done();
    }
    this.fit.process(chunk, out, times);
    this.time = latest;
  }
}

function refuseTime(check: Check, name: string, time: unknown, latest: number): void {
  if (Number.isFinite(check.finite(name, time))) check.range(`${name} must not fall, but is ${time} after ${latest}`);
}

function readPeriods(check: Check, unwrap: unknown, channels: number): Float64Array | undefined {
  if (unwrap === undefined) return undefined;
  const read = (name: string, period: unknown): number =>
    Number.isFinite(period) && (period as number) > 0
      ? (period as number)
      : check.refuse(name, period, 'a period above 0, such as 360');
  if (!Array.isArray(unwrap) && !isNumericArray(unwrap)) {
    const period = read('unwrap', unwrap);
    return check.count > 0 ? undefined : new Float64Array(channels).fill(period);
  }
  if (channels > 0 && unwrap.length !== channels)
    check.range(`unwrap must hold a period or null for each of the ${channels} channels, got ${unwrap.length}`);
  return Float64Array.from(unwrap, (period, i) => (period === null ? 0 : read(`unwrap[${i}]`, period)));
}

/**
 * Creates a smoother that gives one value out for each value in. The amortised cost of a sample does not grow with the
 * window; with times or around gaps, it grows with the window's logarithm.
 *
 * @example
 * const velocity = createSmoother({ window: 9, derivative: 1, lag: 0, channels: 2, timed: true });
 * const [vx, vy] = velocity.process([event.x, event.y], undefined, [event.timeStamp]);
 *
 * @throws TypeError or RangeError, listing every bad option.
 */
export function createSmoother(options: OrSpan<SmootherOptions>): Smoother {
  const check = new Check('createSmoother');
  const given = check.options(options as SmootherOptions, OPTIONS);
  const timed = check.choice('timed', given.timed, [false, true]);
  const edges =
    given.span === undefined ? check.choice('edges', given.edges, timed ? EDGES.slice(1) : EDGES) : given.edges;
  const missing = check.choice('missing', given.missing, ['propagate', 'skip'] as const);
  let settings = readSettings(check, {
    ...given,
    edges,
    missing,
    lag: given.lag ?? (given.span === undefined ? undefined : 0),
  });
  if (settings.span && check.count === 0) {
    settings = timed
      ? { ...settings, window: FIRST_SPAN }
      : countSpan(check, settings, given.step ?? 1, Number.POSITIVE_INFINITY);
  }
  const channels = check.integer('channels', given.channels, 1, Number.MAX_SAFE_INTEGER, 1);
  const limit = Math.min(MAX_WINDOW, Math.floor(MAX_WINDOW_VALUES / channels));
  if (!settings.span && channels * settings.window > MAX_WINDOW_VALUES) {
    check.range(
      `channels * window must be at most ${MAX_WINDOW_VALUES}, got ${channels * settings.window}: use several smoothers`,
    );
  }
  if (timed && given.step !== undefined)
    check.range('a timed smoother takes its spacing from the times: leave out step');
  const periods = readPeriods(check, given.unwrap, channels);
  check.done();
  // Loading the kernels now keeps that out of the first block.
  smoothingEngines.load(settings.backend);
  return new LiveSmoother({
    ...settings,
    edges: edges === 'nearest' ? edges : 'shrink',
    channels,
    timed,
    periods,
    limit,
  });
}
