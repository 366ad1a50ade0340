import type { BackendOptions } from '../../backend/select.js';
import { smoothingEngines } from '../../backend/smoothing.js';
import { Check } from '../../core/check.js';
import type { Samples } from '../../core/samples.js';
import { FIT_OPTIONS, MAX_WINDOW, type OrSpan, readSettings, type WindowOptions } from '../options.js';
import { countSpan } from '../span.js';
import { CheckedSmoother, type FrameOptions, readFrames, readPerChannel, type Smoother } from './frames.js';
import { LiveFit } from './live-fit.js';

export interface SmootherOptions extends WindowOptions, FrameOptions, BackendOptions {
  /** In place of `window`: each fit takes the frames at most this long before the newest, in the units of the times or of `step`. */
  span?: number;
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

function readPeriods(check: Check, unwrap: unknown, channels: number): Float64Array {
  return readPerChannel(check, 'unwrap', unwrap, channels, (name, period) => {
    if (period === null && unwrap !== null) return 0;
    return Number.isFinite(period) && (period as number) > 0
      ? (period as number)
      : check.refuse(name, period, 'a period above 0, such as 360');
  });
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
  const { channels, timed } = readFrames(check, given, Number.MAX_SAFE_INTEGER);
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
  const limit = Math.min(MAX_WINDOW, Math.floor(MAX_WINDOW_VALUES / channels));
  if (!settings.span && channels * settings.window > MAX_WINDOW_VALUES) {
    check.range(
      `channels * window must be at most ${MAX_WINDOW_VALUES}, got ${channels * settings.window}: use several smoothers`,
    );
  }
  const periods = given.unwrap === undefined ? undefined : readPeriods(check, given.unwrap, channels);
  check.done();
  // Loading the kernels now keeps that out of the first block.
  smoothingEngines.load(settings.backend);
  const fit = new LiveFit({
    ...settings,
    edges: edges === 'nearest' ? edges : 'shrink',
    channels,
    timed,
    periods,
    limit,
  });
  return new CheckedSmoother(fit, channels, timed, settings.lag);
}
