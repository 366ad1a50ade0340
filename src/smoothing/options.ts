import { type Backend, type BackendOptions, readBackend } from '../backend/select.js';
import { type Check, show } from '../core/check.js';
import type { NumericArray } from '../core/samples.js';
import { type Design, type FitTaper, readDesign } from '../polynomial/design.js';

export const MAX_WINDOW = 4_000_001;
export const MAX_DEGREE = 20;

/**
 * What happens where a window would pass an end of the signal. For the samples `a b c`:
 * `'fit'` evaluates the first or last full window's polynomial; `'mirror'` extends them as `c b | a b c`, `'nearest'`
 * as `a a | a b c`, `'wrap'` as `b c | a b c` and `'constant'` with `fill`; `'valid'` keeps only the full windows;
 * `'shrink'` cuts windows short, and lowers the degree where it must.
 */
export type Edges = 'fit' | 'mirror' | 'nearest' | 'wrap' | 'constant' | 'valid' | 'shrink';

/**
 * `'propagate'` gives NaN wherever the window holds a NaN; `'skip'` fits the samples that are present, which fills gaps;
 * `'split'` smooths each run between gaps as a signal of its own, however short, and gaps stay NaN.
 */
export type Missing = 'propagate' | 'skip' | 'split';

/** The least-squares fit, and the estimate taken from it. */
export interface FitOptions {
  /** Samples in each fit, up to 4,000,001. */
  window: number;
  /** Degree of the polynomial: less than `window`, and at most 20. Default `max(2, derivative)`, below `window`. */
  degree?: number;
  /** Order of the derivative. Default 0. Above `degree` the result is zero. */
  derivative?: number;
  /** Spacing of the samples, negative for a descending axis. Default 1. */
  step?: number;
  /** Later samples in each fit. With 0 and `edges: 'shrink'`, no output reads a later sample. Default `floor((window - 1) / 2)`. */
  lag?: number;
  /** Default `'none'`. */
  taper?: FitTaper;
}

/** A fit whose windows may vary. */
export interface WindowOptions extends FitOptions {
  /** In place of `window`: the width of each in the units of `x` or `step`: centred, or with `lag: 0` trailing. Both limits are included. */
  span?: number;
  /** With `span` or `edges: 'shrink'`, an output is NaN where fewer samples count. Default 1. */
  minSamples?: number;
}

/** Options in which `span` may take the place of the required `window`. */
export type OrSpan<Options> = Options | (Omit<Options, 'window'> & { span: number; window?: undefined });

export interface SmoothingOptions extends WindowOptions, BackendOptions {
  /** Default `'fit'`, or with `span`, `'shrink'`. */
  edges?: Edges;
  /** The value beyond the ends with `edges: 'constant'`. Default 0. */
  fill?: number;
  /** Default `'propagate'`. */
  missing?: Missing;
}

export const FIT_OPTIONS: readonly string[] = ['window', 'degree', 'derivative', 'step', 'lag', 'taper'];
export const SMOOTHING_OPTIONS: readonly string[] = /* @__PURE__ */ FIT_OPTIONS.concat(
  'span',
  'minSamples',
  'edges',
  'fill',
  'missing',
  'backend',
);

const EDGES: readonly Edges[] = ['fit', 'mirror', 'nearest', 'wrap', 'constant', 'valid', 'shrink'];
const MISSING: readonly Missing[] = ['propagate', 'skip', 'split'];

/** Checked options with their defaults filled in. */
export interface Settings extends Required<Design> {
  /** 1 / step^derivative. */
  readonly scale: number;
  readonly edges: Edges;
  /**
   * On an uneven axis, how far a window reaches from its output: backwards, and unless `lag` is 0, forwards. `window` is then
   * at least the samples in the fullest.
   */
  readonly span: { readonly reach: number } | undefined;
  /** The fewest samples that must count in a window that lowers its degree to suit them; 0 where windows do not. */
  readonly minSamples: number;
  /** A window of fewer samples gives no estimate: its degree, which is below their number, would miss the derivative. */
  readonly shortest: number;
  readonly fill: number;
  readonly missing: Missing;
  readonly backend: Backend;
  /** The fit whose weights have been folded into this window, which is one period of the extended signal. */
  readonly unfolded?: Design;
  /** One for each sample of a line. */
  readonly x: NumericArray | undefined;
  readonly remainders: NumericArray | undefined;
  readonly weights: NumericArray | undefined;
}

/** 1 / step^derivative, or 1 where the derivative is above the degree and so zero at any step. */
export function derivativeScale(check: Check, step: number, derivative: number, degree: number): number {
  const scale = derivative === 0 || derivative > degree ? 1 : 1 / step ** derivative;
  if (Math.abs(scale) > 1e150 || Math.abs(scale) < 1e-150) {
    check.range(`step ${step} to the power ${derivative} must be between 1e-150 and 1e150: use other units`);
  }
  return scale;
}

export const readMissing = (check: Check, missing: unknown): Missing => check.choice('missing', missing, MISSING);

/** A span's limits are this share of it further out, so that rounding makes no window flicker. */
const SPAN_SLACK = 1e-9;

function readSpan(check: Check, { span, window, lag, edges }: Partial<SmoothingOptions>): Settings['span'] {
  if (span === undefined) {
    if (typeof window === 'string' && /^[\d.]+ *[a-z]/i.test(window))
      check.type(`window counts samples: for a length of time, pass span as a number in the units of x`);
    return undefined;
  }
  if (!(Number.isFinite(span) && span > 0))
    check.refuse('span', span, 'a finite number above 0, in the units of x or step (for dates, milliseconds)');
  if (window !== undefined) check.range('span takes the place of window: pass only one');
  if (lag !== undefined && lag !== 0)
    check.range(`a span is centred, or with lag 0 trailing, got lag ${show(lag)}: use 0 or leave it out`);
  if (edges !== undefined && edges !== 'shrink')
    check.range(`a span shrinks at the ends, so it cannot go with edges ${show(edges)}: leave them out`);
  return { reach: typeof span === 'number' ? (lag === 0 ? span : span / 2) + SPAN_SLACK * span : Number.NaN };
}

/** Checks the options that every one-dimensional smoother shares. It leaves out `x` and `weights`, and so a span's window. */
export function readSettings(check: Check, options: Partial<SmoothingOptions>): Settings {
  const span = readSpan(check, options);
  const design = span ? { ...options, window: MAX_WINDOW, lag: options.lag === 0 ? 0 : 1 } : options;
  const { window, degree, derivative, lag, tapered, lowest } = readDesign(check, design, MAX_WINDOW, MAX_DEGREE);
  const scale = derivativeScale(check, check.step('step', options.step), derivative, degree);
  const edges = span ? 'shrink' : check.choice('edges', options.edges, EDGES);
  const minSamples = edges === 'shrink' ? check.integer('minSamples', options.minSamples, 1, MAX_WINDOW, 1) : 0;
  if (edges !== 'shrink' && options.minSamples !== undefined)
    check.range(`minSamples needs windows that vary: pass span, or edges 'shrink'`);
  const shortest = derivative > degree ? window + Math.sign(minSamples) : Math.max(derivative + 1, minSamples);
  const { fill = 0 } = options;
  if (typeof fill !== 'number') check.refuse('fill', fill, 'a number');
  const missing = readMissing(check, options.missing);
  if (missing === 'split' && edges === 'valid') {
    check.range(`missing 'split' gives an output for every sample, so it cannot go with edges 'valid': use 'fit'`);
  }
  const backend = readBackend(check, options.backend);
  // biome-ignore format: a line for each name would say nothing more
  return { window, degree, derivative, lag, tapered, lowest, scale, edges, span, minSamples, shortest, fill, missing, backend, x: undefined, remainders: undefined, weights: undefined };
}
