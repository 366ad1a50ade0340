// Runs the lines of one axis that lie in a heap.
import { ABSENT } from '../../backend/fourier-steps.js';
import type { Area } from '../../backend/scratch.js';
import type { LoadedPlan } from './load.js';
import { lengthOf, resultLengthOf } from './plan.js';
import type { Axis, Schedule } from './schedule.js';

export interface Direction {
  /** Whether a complex transform runs backwards. */
  readonly inverse: boolean;
  readonly scale: number;
}

/** Addresses of `re`, `im`, `toRe` and `toIm`. */
export type Parts = readonly number[];

const shift = (address: number, bytes: number): number => (address === ABSENT ? ABSENT : address + bytes);
export const shiftParts = ([re, im, toRe, toIm]: Parts, bytes: number, toBytes: number): Parts => [
  shift(re, bytes),
  shift(im, bytes),
  shift(toRe, toBytes),
  shift(toIm, toBytes),
];

/** Its `strip` is two areas of the schedule's `bytes`, for the real and the imaginary parts. */
export class LineRunner {
  private readonly length: number;
  private readonly toLength: number;
  private readonly stripRe: number;
  private readonly stripIm: number;

  constructor(
    private readonly job: Axis & Direction,
    private readonly schedule: Schedule,
    private readonly plan: LoadedPlan,
    strip: readonly Area[],
  ) {
    this.length = lengthOf(job.form, job.size);
    this.toLength = resultLengthOf(job.form, job.size);
    this.stripRe = strip[0].address;
    this.stripIm = strip[1].address;
  }

  /** Transforms the first `count` lines of each of `slabs`, in a grid with `lines` to a slab. */
  run(parts: Parts, slabs: number, count: number, lines: number): void {
    const { width, batch } = this.schedule;
    const [re, im, toRe, toIm] = parts;
    const distance = this.length * lines * width;
    const toDistance = this.toLength * lines * width;
    if (lines === batch && count === lines) this.transform(slabs, re, im, distance, toRe, toIm, toDistance);
    else if (this.job.lines === 1) this.runStrips(parts, slabs, distance, toDistance, 0);
    else {
      for (let slab = 0; slab < slabs; slab++) {
        this.runStrips(shiftParts(parts, slab * distance, slab * toDistance), count, width, width, lines * width);
      }
    }
  }

  /** Lines start a `distance` apart. They are columns if their values have a `stride`, and rows if that is 0. */
  private runStrips(
    [re, im, toRe, toIm]: Parts,
    count: number,
    distance: number,
    toDistance: number,
    stride: number,
  ): void {
    const { length, toLength, stripRe, stripIm } = this;
    const { width, batch, strip, pitch } = this.schedule;
    const { kernels } = this.plan;
    const move = stride > 0 && batch > 1 ? kernels.copy : kernels.transpose;
    const gather = (lines: number, from: number, to: number): void =>
      stride > 0
        ? move(width, length, lines, from, stride, to, pitch)
        : move(width, lines, length, from, distance, to, pitch);
    const scatter = (lines: number, from: number, to: number): void =>
      batch > 1
        ? move(width, toLength, lines, from, pitch, to, stride || toDistance)
        : move(width, lines, toLength, from, pitch, to, stride);
    for (let line = 0; line < count; line += strip) {
      const lines = Math.min(strip, count - line);
      gather(lines, re + line * distance, stripRe);
      if (im !== ABSENT) gather(lines, im + line * distance, stripIm);
      this.transform(batch > 1 ? 1 : lines, stripRe, im === ABSENT ? ABSENT : stripIm, pitch, stripRe, stripIm, pitch);
      scatter(lines, stripRe, toRe + line * toDistance);
      if (toIm !== ABSENT) scatter(lines, stripIm, toIm + line * toDistance);
    }
  }

  private transform(
    count: number,
    re: number,
    im: number,
    distance: number,
    toRe: number,
    toIm: number,
    toDistance: number,
  ): void {
    const { kernels, address, scratch, gain } = this.plan;
    const { inverse, scale } = this.job;
    if (inverse) kernels.transform(address, scratch, count, im, re, distance, toIm, toRe, toDistance, scale);
    else kernels.transform(address, scratch, count, re, im, distance, toRe, toIm, toDistance, scale * gain);
  }
}
