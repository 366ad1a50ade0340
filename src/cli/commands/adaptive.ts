// `smooth --adaptive`: the noise that it assumes, and its runs between gaps.
import { estimateNoise, type SmoothAdaptiveOptions, smoothAdaptive } from '../../index.js';
import type { Signal } from '../input/recording.js';
import { listed, rounded } from '../words.js';
import { MAX_PLOTTED } from './shared.js';

export interface NoiseOptions {
  noise?: number | 'auto';
  correlation?: number | 'auto';
}

export interface Noise {
  noise: number;
  correlation: number;
}

/** The noise as it was given, and estimated where it was not. */
export function noiseFor({ values }: Signal, x: Float64Array | undefined, { noise, correlation }: NoiseOptions): Noise {
  const estimate = estimateNoise(values, { correlation, x });
  return typeof noise === 'number' ? { ...estimate, noise } : estimate;
}

export function describeNoise(signals: readonly Signal[], noises: readonly Noise[], options: NoiseOptions): string {
  const each = noises.slice(0, MAX_PLOTTED).map(({ noise, correlation }, i) => {
    const within = signals.length > 1 ? ` in ${listed([signals[i].name])}` : '';
    return `${rounded(noise, 3)}${within} (correlation ${Number(correlation.toFixed(correlation > 0.99 ? 5 : 2))})`;
  });
  if (typeof options.noise === 'number') return `The noise was given as ${each.join(', ')}`;
  return `The noise was estimated at ${each.join(', ')}. --noise sets another`;
}

/** Smooths each run between gaps by itself, and leaves the gaps. */
export function smoothRuns(
  values: Float64Array,
  out: Float64Array,
  options: SmoothAdaptiveOptions & { x?: Float64Array },
) {
  for (let first = 0, end = 0; first < values.length; first = ++end) {
    while (end < values.length && !Number.isNaN(values[end])) end++;
    const run = { ...options, x: options.x?.subarray(first, end), out: out.subarray(first, end) };
    if (end > first) smoothAdaptive(values.subarray(first, end), run);
    out.fill(Number.NaN, end, end + 1);
  }
  return out;
}
