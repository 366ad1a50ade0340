import { spectrogram } from 'equispaced';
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
  private readonly segment: number;
  private readonly hop: number;
  /** The samples from the start of the next segment on. */
  private waiting = new Float64Array(0);

  constructor(private readonly sampleRate: number) {
    this.hop = Math.round(sampleRate / SEGMENTS_A_SECOND);
    this.segment = Math.max(64, 2 ** Math.ceil(Math.log2(this.hop)));
    this.lag = Math.floor(this.segment / 2 / this.hop);
    this.seconds = (SEGMENTS * this.hop) / sampleRate;
    this.bins = Math.floor(this.segment * Math.min(0.5, MAX_HERTZ / sampleRate));
    this.hertz = (this.bins * sampleRate) / this.segment;
    this.decibels = new Float64Array(SEGMENTS * this.bins).fill(Number.NEGATIVE_INFINITY);
  }

  take(chunk: Float64Array): void {
    const { sampleRate, segment, hop, bins } = this;
    this.waiting = Float64Array.from([...this.waiting, ...chunk]);
    if (this.waiting.length < segment) return;
    const options = { sampleRate, segment, overlap: 1 - hop / segment, decibels: true };
    const { data, shape } = spectrogram(this.waiting, options);
    const [rows, columns] = shape;
    for (let row = 0; row < rows; row++) append(this.decibels, data.subarray(row * columns, row * columns + bins));
    this.waiting = this.waiting.subarray(rows * hop);
  }
}
