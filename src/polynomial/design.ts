import type { Check } from '../core/check.js';

/**
 * How much each sample counts by its distance from the estimate. `'henderson'` fades smoothly to nothing beyond the
 * window, which lowers the side lobes and cleans derivatives; for the same cut-off it needs a window 1.4 times as long.
 */
export type FitTaper = 'none' | 'henderson';

/** A least-squares fit to `window` samples, and the estimate taken from it. */
export interface Design {
  readonly window: number;
  readonly degree: number;
  readonly derivative: number;
  /** Samples in the window that come after the one estimated. */
  readonly lag: number;
  /** Whether Henderson's taper applies. */
  readonly tapered?: boolean;
  /** The lowest Gram term kept, by default 0. Surface fits are sums of single terms. */
  readonly lowest?: number;
}

const TAPERS: readonly FitTaper[] = ['none', 'henderson'];

/** The default lag. */
export const centredLag = (window: number): number => (window - 1) >> 1;

/** Samples in the window that come before the one estimated. */
export const leadOf = ({ window, lag }: Pick<Design, 'window' | 'lag'>): number => window - 1 - lag;

export const readTapered = (check: Check, taper: unknown): boolean => check.choice('taper', taper, TAPERS) !== 'none';

/** The degree of a fit to `window` samples, by default the least from 2 up that has this derivative. */
export function readDegree(check: Check, value: unknown, window: number, derivative: number, most: number): number {
  const degree = check.integer('degree', value, 0, most, Math.min(Math.max(2, derivative), window - 1));
  if (degree >= window)
    check.range(`degree ${degree} must be less than window ${window}: lower it or widen the window`);
  else if (degree > most) check.range(`derivative ${derivative} needs a degree above the limit of ${most}`);
  else if (value === undefined && window <= derivative) {
    check.range(
      `window ${window} is too short for derivative ${derivative}: it needs ${derivative + 1} samples or more`,
    );
  }
  return degree;
}

export function readDesign(
  check: Check,
  options: Partial<Record<'window' | 'degree' | 'derivative' | 'lag' | 'taper', unknown>>,
  maxWindow: number,
  maxDegree: number,
): Required<Design> {
  const window = check.integer('window', options.window, 1, maxWindow);
  const derivative = check.integer('derivative', options.derivative, 0, Number.MAX_SAFE_INTEGER, 0);
  const degree = readDegree(check, options.degree, window, derivative, maxDegree);
  const lag = check.integer('lag', options.lag, 0, window - 1, centredLag(window));
  return { window, degree, derivative, lag, tapered: readTapered(check, options.taper), lowest: 0 };
}
