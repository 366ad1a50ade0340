import { turnsToUnwrap } from '../../core/unwrap-step.js';

/** Unwraps each channel of a live signal, as `unwrap` does a whole one. */
export class Unwrapper {
  /** For each channel, its last finite sample, then the whole periods added to it. */
  private readonly state: Float64Array;

  constructor(
    private readonly period: number,
    private readonly channels: number,
  ) {
    this.state = new Float64Array(2 * channels);
    this.reset();
  }

  reset(): void {
    this.state.fill(Number.NaN, 0, this.channels).fill(0, this.channels);
  }

  /** Unwraps the next `frames` frames where they lie. */
  apply(cells: Float64Array, at: number, frames: number): void {
    const { state, period, channels } = this;
    for (let channel = 0; channel < channels; channel++) {
      for (let i = at + channel, end = at + frames * channels; i < end; i += channels) {
        const sample = cells[i];
        if (!Number.isFinite(sample)) continue;
        // Most changes are small, and a call would box its argument.
        if (2 * Math.abs(sample - state[channel]) > period)
          state[channels + channel] += turnsToUnwrap(sample - state[channel], period);
        state[channel] = sample;
        cells[i] = sample + period * state[channels + channel];
      }
    }
  }
}
