import { type Backend, type BackendOptions, readBackend } from '../backend/select.js';
import type { Check } from '../core/check.js';
import type { NumericArray } from '../core/samples.js';
import { type Design, type FitTaper, readDesign } from '../polynomial/design.js';

export const MAX_WINDOW = 4_000_001;
export const MAX_DEGREE = 20;

/**
 * What happens where a window would pass an end of the signal. For the samples `a b c`:
 * `'fit'` evaluates the first or last full window's polynomial; `'mirror'` extends them as `c b | a b c`, `'nearest'`
 * as `a a | a b c`, `'wrap'` as `b c | a b c` and `'constant'` with `fill`; `'valid'` keeps only the full windows.
 */
export type Edges = 'fit' | 'mirror' | 'nearest' | 'wrap' | 'constant' | 'valid';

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
  /** Later samples in each fit; 0 is causal. Default `floor((window - 1) / 2)`. */
  lag?: number;
  /** Default `'none'`. */
  taper?: FitTaper;
}

export interface SmoothingOptions extends FitOptions, BackendOptions {
  /** Default `'fit'`. */
  edges?: Edges;
  /** The value beyond the ends with `edges: 'constant'`. Default 0. */
  fill?: number;
  /** Default `'propagate'`. */
  missing?: Missing;
}

export const FIT_OPTIONS: readonly string[] = ['window', 'degree', 'derivative', 'step', 'lag', 'taper'];
export const SMOOTHING_OPTIONS: readonly string[] = /* @__PURE__ */ FIT_OPTIONS.concat(
  'edges',
  'fill',
  'missing',
  'backend',
);

const EDGES: readonly Edges[] = ['fit', 'mirror', 'nearest', 'wrap', 'constant', 'valid'];
const MISSING: readonly Missing[] = ['propagate', 'skip', 'split'];

/** Checked options with their defaults filled in. */
export interface Settings extends Required<Design> {
  /** 1 / step^derivative. */
  readonly scale: number;
  /** Windows shrink at the start of a live signal. */
  readonly edges: Edges | 'shrink';
  /** A window of fewer samples gives no estimate: its degree, which is below their number, would miss the derivative. */
  readonly shortest: number;
  readonly fill: number;
  readonly missing: Missing;
  readonly backend: Backend;
  /** One for each sample of a line. */
  readonly x: NumericArray | undefined;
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

/** Checks the options that every one-dimensional smoother shares. It leaves out `x` and `weights`. */
export function readSettings(check: Check, options: Partial<SmoothingOptions>): Settings {
  const { window, degree, derivative, lag, tapered, lowest } = readDesign(check, options, MAX_WINDOW, MAX_DEGREE);
  const scale = derivativeScale(check, check.step('step', options.step), derivative, degree);
  const edges = check.choice('edges', options.edges, EDGES);
  const { fill = 0 } = options;
  if (typeof fill !== 'number') check.refuse('fill', fill, 'a number');
  const missing = readMissing(check, options.missing);
  if (missing === 'split' && edges === 'valid') {
    check.range(`missing 'split' gives an output for every sample, so it cannot go with edges 'valid': use 'fit'`);
  }
  const backend = readBackend(check, options.backend);
  return {
    window,
    degree,
    derivative,
    lag,
    tapered,
    lowest,
    scale,
    edges,
    shortest: derivative > degree ? window : derivative + 1,
    fill,
    missing,
    backend,
    x: undefined,
    weights: undefined,
  };
}
