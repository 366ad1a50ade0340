import { smooth, smoothAdaptive } from 'equispaced';

/** What the controls ask for. */
export interface Fit {
  /** Whether the library chooses the windows, so that of `options` only the backend counts. */
  adaptive: boolean;
  /** The order of the derivative that is plotted. */
  derivative: number;
  options: { window: number; degree: number; lag: number; taper: 'none' | 'henderson'; backend: 'wasm' | 'js' };
}

/** Smooths a whole recording with `fit`. */
export function smoothWith(fit: Fit, samples: Float64Array, backend = fit.options.backend, out?: Float64Array) {
  return fit.adaptive ? smoothAdaptive(samples, { backend, out }) : smooth(samples, { ...fit.options, backend, out });
}
