// Everything that the demo plots is computed here.
import { createSmoother, type Smoother, smooth, spectrum } from 'equispaced';

export interface Fit {
  window: number;
  degree: number;
  lag: number;
  taper: 'none' | 'henderson';
  backend: 'wasm' | 'js';
}

/** Samples on screen. */
export const SPAN = 1024;
/** Samples kept: enough that a new smoother has filled its window before it reaches the screen. */
export const HISTORY = SPAN + 512;

/** Moves `trace` left to take `chunk` in at its end. */
export function append(trace: Float64Array, chunk: Float64Array): void {
  const newest = chunk.subarray(-trace.length);
  trace.copyWithin(0, newest.length).set(newest, trace.length - newest.length);
}

/** The recent past of a signal, and what two live smoothers made of it. */
export class Scope {
  private readonly values = new Float64Array(HISTORY);
  private readonly slopes = new Float64Array(HISTORY);
  private readonly valueSmoother: Smoother;
  private readonly slopeSmoother: Smoother;

  constructor(
    readonly fit: Fit,
    readonly sampleRate: number,
    readonly samples = new Float64Array(HISTORY),
  ) {
    this.valueSmoother = createSmoother(fit);
    this.slopeSmoother = createSmoother({ ...fit, derivative: 1, step: 1 / sampleRate });
    this.valueSmoother.process(samples, this.values);
    this.slopeSmoother.process(samples, this.slopes);
  }

  take(chunk: Float64Array): void {
    append(this.samples, chunk);
    append(this.values, this.valueSmoother.process(chunk));
    append(this.slopes, this.slopeSmoother.process(chunk));
  }

  /** The latest fit at each sample of its window. */
  private polynomial(): Float64Array {
    const { window, degree, lag, taper, backend } = this.fit;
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
    const { window, lag } = this.fit;
    const gap = (length: number) => new Array<null>(length).fill(null);
    return {
      seconds: Float64Array.from({ length: SPAN }, (_, i) => (i + 1 - SPAN) / this.sampleRate),
      samples: this.samples.subarray(-SPAN),
      values: [...this.values.subarray(lag - SPAN), ...gap(lag)],
      slopes: [...this.slopes.subarray(lag - SPAN), ...gap(lag)],
      polynomial: [...gap(SPAN - window), ...this.polynomial()],
    };
  }

  /** The spectra in decibels, without frequency 0, which a logarithmic axis has no place for. */
  spectra() {
    const options = { sampleRate: this.sampleRate, segment: SPAN / 2, backend: this.fit.backend };
    const before = spectrum(this.samples.subarray(-SPAN - this.fit.lag, HISTORY - this.fit.lag), options);
    const after = spectrum(this.values.subarray(-SPAN), options);
    const decibels = (amplitudes: Float64Array) => amplitudes.subarray(1).map((a) => 20 * Math.log10(a + 1e-9));
    return { hertz: before.frequency.subarray(1), samples: decibels(before.value), values: decibels(after.value) };
  }
}
