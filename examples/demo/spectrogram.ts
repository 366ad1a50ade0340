import { createSpectrogram, type LiveSpectrogram } from 'equispaced';
import { append } from './scope.js';

/** Segments on screen. */
export const SEGMENTS = 256;
const SEGMENTS_A_SECOND = 62.5;
/** Voices and whistles lie below this frequency. */
const MAX_HERTZ = 6000;

/** The spectra of a live signal's last few seconds. Each segment is transformed once, when it is complete. */
export class ScrollingSpectrogram {
  readonly seconds: number;
  readonly hertz: number;
  readonly bins: number;
  /** Hops from the middle of the newest segment to the present. */
  readonly lag: number;
  /** A row of `bins` for each segment, oldest first. */
  readonly decibels: Float64Array;
  private readonly live: LiveSpectrogram;

  constructor(sampleRate: number) {
    const hop = Math.round(sampleRate / SEGMENTS_A_SECOND);
    const segment = Math.max(64, 2 ** Math.ceil(Math.log2(hop)));
    this.live = createSpectrogram({ sampleRate, segment, hop, decibels: true });
    this.lag = Math.floor(segment / 2 / hop);
    this.seconds = (SEGMENTS * hop) / sampleRate;
    this.bins = Math.floor(segment * Math.min(0.5, MAX_HERTZ / sampleRate));
    this.hertz = (this.bins * sampleRate) / segment;
    this.decibels = new Float64Array(SEGMENTS * this.bins).fill(Number.NEGATIVE_INFINITY);
  }

  take(chunk: Float64Array): void {
    const { data, shape } = this.live.process(chunk);
    const [rows, columns] = shape;
    for (let row = 0; row < rows; row++) append(this.decibels, data.subarray(row * columns, row * columns + this.bins));
  }
}
