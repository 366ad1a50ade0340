// The flags of `smooth`, and those that do not go together.
import { smoothAdaptive, smoothingWeights } from '../../index.js';
import { badCall, blaming } from '../failure.js';
import type { CommonOptions } from './shared.js';
import type { Span } from './span.js';

export const EDGES = ['fit', 'mirror', 'nearest', 'wrap', 'constant', 'valid', 'shrink'] as const;
export const FIT_TAPERS = ['none', 'henderson'] as const;
export const GAPS = ['fit', 'keep'] as const;

export interface FitOptions extends CommonOptions {
  window?: number;
  degree?: number;
  derivative: number;
  lag?: number;
  taper: (typeof FIT_TAPERS)[number];
}

export interface SmoothOptions extends FitOptions {
  noise?: number | 'auto';
  correlation?: number | 'auto';
  adaptive?: boolean;
  lambda?: number | 'auto';
  span?: Span;
  minSamples?: number;
  unwrap?: number;
  despike?: number;
  edges: (typeof EDGES)[number];
  gaps: (typeof GAPS)[number];
  weights?: string;
}

/** Whether the ends are fitted, as weights and an uneven axis need, rather than extended. */
export const fitsEnds = ({ edges }: SmoothOptions) => edges === 'fit' || edges === 'valid' || edges === 'shrink';

/** Refuses a fit that no data could satisfy, before any is read. */
export function checkSmooth(options: SmoothOptions): void {
  const { window, span, minSamples, degree, derivative, lag, edges } = options;
  if (options.noise !== undefined && !options.adaptive && !options.despike)
    throw badCall('--noise needs --adaptive or --despike');
  if (options.adaptive) blaming(badCall, () => smoothAdaptive([0], { degree, derivative }));
  if (options.lambda && options.gaps === 'keep') throw badCall('--lambda fills every gap: leave out --gaps keep');
  if (span && lag) throw badCall('--span is centred, or with --lag 0 trailing: pass that, or leave --lag out');
  if (span && edges !== 'shrink') throw badCall(`--span shrinks at the ends: leave out --edges ${edges}`);
  if (minSamples !== undefined && edges !== 'shrink') throw badCall('--min-samples needs --span or --edges shrink');
  if (window === undefined && lag) throw badCall('--lag needs --window');
  if (options.weights !== undefined && !fitsEnds(options)) throw badCall(`--weights does not go with --edges ${edges}`);
  if (options.gaps === 'keep' && edges === 'valid') throw badCall('--gaps keep does not go with --edges valid');
  blaming(badCall, () => smoothingWeights({ window: window ?? 101, degree, derivative, lag, step: options.step }));
}
