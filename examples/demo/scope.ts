// Everything that the demo plots is computed here.
import { createSmoother, type Smoother, smooth, smoothAdaptive, spectrum } from 'equispaced';
import type { Fit } from './fit.js';

/** Samples on screen. */
export const SPAN = 1024;
/** Samples kept: enough that a new smoother has filled its window before it reaches the screen. */
export const HISTORY = SPAN + 512;

/** Moves `trace` left to take `chunk` in at its end. */
export function append(trace: Float64Array, chunk: Float64Array): void {
  const newest = chunk.subarray(-trace.length);
  trace.copyWithin(0, newest.length).set(newest, trace.length - newest.length);
}

/** The recent past of a signal, with its smoothed values and their derivative. */
export class Scope {
  /** Samples by which the estimates trail the signal. */
  readonly lag: number;
  private readonly values = new Float64Array(HISTORY);
  private readonly slopes = new Float64Array(HISTORY);
  private readonly smoothers?: { values: Smoother; slopes: Smoother };

  constructor(
    readonly fit: Fit,
    readonly sampleRate: number,
    readonly samples = new Float64Array(HISTORY),
  ) {
    const { adaptive, derivative, options } = fit;
    this.lag = adaptive ? 0 : options.lag;
    if (!adaptive) {
      const slopes = createSmoother({ ...options, derivative, step: 1 / sampleRate });
      this.smoothers = { values: createSmoother(options), slopes };
    }
    this.take(samples.slice());
  }

  take(chunk: Float64Array): void {
    append(this.samples, chunk);
    if (this.smoothers) {
      append(this.values, this.smoothers.values.process(chunk));
      append(this.slopes, this.smoothers.slopes.process(chunk));
    } else {
      // Adaptive windows look both ways, so new samples revise the past.
      const {
        derivative,
        options: { backend },
      } = this.fit;
      smoothAdaptive(this.samples, { backend, out: this.values });
      smoothAdaptive(this.samples, { backend, derivative, step: 1 / this.sampleRate, out: this.slopes });
    }
  }

  /** The latest fit at each sample of its window. */
  private polynomial(): Float64Array {
    const { window, degree, lag, taper, backend } = this.fit.options;
    const samples = this.samples.subarray(-window);
    // On a single window `smooth` gives one polynomial, but a taper would move along with the estimate.
    if (taper === 'none') return smooth(samples, { window, degree, backend });
    const reach = Math.max(lag, window - 1 - lag);
    const henderson = (u: number) => [1, 2, 3].reduce((product, k) => product * ((reach + k) ** 2 - u * u), 1);
    return smooth(samples, {
      window,
      degree,
      backend,
      weights: samples.map((_, i) => henderson(i + lag + 1 - window)),
    });
  }

  /** The curves against time. Each estimate stands at the sample it belongs to, so it ends `lag` samples early. */
  traces() {
    const { lag } = this;
    const polynomial = this.fit.adaptive ? [] : this.polynomial();
    const gap = (length: number) => new Array<null>(length).fill(null);
    return {
      seconds: Float64Array.from({ length: SPAN }, (_, i) => (i + 1 - SPAN) / this.sampleRate),
      samples: this.samples.subarray(-SPAN),
      values: [...this.values.subarray(lag - SPAN), ...gap(lag)],
      slopes: [...this.slopes.subarray(lag - SPAN), ...gap(lag)],
      polynomial: [...gap(SPAN - polynomial.length), ...polynomial],
    };
  }

  /** The spectra in decibels, without frequency 0, which a logarithmic axis has no place for. */
  spectra() {
    const options = { sampleRate: this.sampleRate, segment: SPAN / 2, backend: this.fit.options.backend };
    const before = spectrum(this.samples.subarray(-SPAN - this.lag, HISTORY - this.lag), options);
    const after = spectrum(this.values.subarray(-SPAN), options);
    const decibels = (amplitudes: Float64Array) => amplitudes.subarray(1).map((a) => 20 * Math.log10(a + 1e-9));
    return { hertz: before.frequency.subarray(1), samples: decibels(before.value), values: decibels(after.value) };
  }
}
