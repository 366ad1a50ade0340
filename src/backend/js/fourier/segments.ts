// The pipeline of spectra, as in assembly/fourier/segments.ts, detrend.ts and overlap-add.ts.
import type { FloatArray } from '../../../core/samples.js';
import { ABSENT, PLAN_PITCH, PLAN_WIDTH } from '../../fourier-steps.js';
import type { Heap } from '../../heap.js';
import {
  JOB_AMPLITUDE,
  JOB_DECIBELS,
  JOB_EXPONENT,
  JOB_GAIN,
  JOB_GAIN_EXPONENT,
  JOB_HOP,
  JOB_INPUT,
  JOB_OUTPUT,
  JOB_PLAN,
  JOB_SCRATCH,
  JOB_SEGMENT,
  JOB_SIZE,
  JOB_SQUARES,
  JOB_TAPER,
  JOB_TREND,
  MAX_EXPONENT_32,
  MAX_EXPONENT_64,
  MIN_EXPONENT_32,
  MIN_EXPONENT_64,
} from '../../segment-job.js';
import { runPlan } from './transform.js';

/** The largest magnitude among `count` values, or NaN if one of them is. */
export function largestOf(m: FloatArray, first: number, count: number): number {
  let largest = 0;
  for (let at = first; at < first + count; at++) {
    const magnitude = Math.abs(m[at]);
    if (magnitude <= largest) continue;
    if (Number.isNaN(magnitude)) return magnitude;
    largest = magnitude;
  }
  return largest;
}

/** A job's fields, with the addresses of values as indices into `m`. */
export class SegmentJob {
  private m: FloatArray;
  private job = 0;
  private shift = 3;
  private bins = 0;

  constructor(private readonly heap: Heap) {
    this.m = heap.f64;
  }

  /** Turns to the job at this address, so that no call allocates an object. */
  at(job: number): this {
    const { heap } = this;
    this.job = job;
    const single = heap.i32[(this.field(JOB_PLAN) + PLAN_WIDTH) >>> 2] === 4;
    this.m = single ? heap.f32 : heap.f64;
    this.shift = single ? 2 : 3;
    this.bins = (this.field(JOB_SIZE) >> 1) + 1;
    return this;
  }

  addSegments(samples: number, count: number): number {
    const { m, bins } = this;
    const squares = this.index(JOB_SQUARES);
    let added = 0;
    for (let i = 0, from = samples >>> 3; i < count; i++, from += this.field(JOB_HOP)) {
      const old = this.field(JOB_EXPONENT);
      const exponent = Math.max(old, this.exponentOf(from));
      if (Number.isNaN(exponent)) continue;
      if (exponent > old) for (let k = 0, factor = 4 ** (old - exponent); k < bins; k++) m[squares + k] *= factor;
      this.addSquares(from, exponent);
      added++;
    }
    return added;
  }

  storeSegments(samples: number, count: number, to: number): void {
    const { m, bins, shift } = this;
    const squares = this.index(JOB_SQUARES);
    for (
      let i = 0, from = samples >>> shift, row = to >>> shift;
      i < count;
      i++, from += this.field(JOB_HOP), row += bins
    ) {
      const exponent = this.exponentOf(from);
      if (Number.isNaN(exponent)) m.fill(Number.NaN, row, row + bins);
      else {
        m.fill(0, squares, squares + bins);
        this.addSquares(from, exponent);
        this.storeRow(row);
      }
    }
  }

  storeBins(samples: number, count: number, re: number, im: number): void {
    const bytes = this.bins << this.shift;
    for (let i = 0; i < count; i++) {
      this.prepare((samples >>> this.shift) + i * this.field(JOB_HOP), 1);
      this.transform(this.field(JOB_INPUT), ABSENT, re + i * bytes, im + i * bytes);
    }
  }

  overlapAdd(re: number, im: number, count: number, sums: number, weights: number): void {
    const { m, shift } = this;
    const bytes = this.bins << shift;
    const segment = this.field(JOB_SEGMENT);
    const taper = this.index(JOB_TAPER);
    const frame = this.index(JOB_OUTPUT);
    for (let i = 0; i < count; i++) {
      this.transform(re + i * bytes, im + i * bytes, this.field(JOB_OUTPUT), ABSENT);
      const sum = (sums >>> shift) + i * this.field(JOB_HOP);
      const weight = (weights >>> shift) + i * this.field(JOB_HOP);
      for (let j = 0; j < segment; j++) {
        m[sum + j] += m[taper + j] * m[frame + j];
        m[weight + j] += m[taper + j] * m[taper + j];
      }
    }
  }

  storeRow(to: number): void {
    const { m, bins } = this;
    const squares = this.index(JOB_SQUARES);
    const isAmplitude = this.field(JOB_AMPLITUDE);
    const share = isAmplitude ? 0.25 : 0.5;
    m[squares] *= share;
    if (this.field(JOB_SIZE) % 2 === 0) m[squares + bins - 1] *= share;
    const gain = this.heap.f64[(this.job + JOB_GAIN) >>> 3];
    const exponent = this.field(JOB_EXPONENT) + this.field(JOB_GAIN_EXPONENT);
    const unit = 2 ** Math.min(exponent, 1023);
    if (this.field(JOB_DECIBELS)) {
      for (let k = 0; k < bins; k++) m[to + k] = (Math.log2(m[squares + k] * gain) + 2 * exponent) * 3.010299956639812;
    } else if (isAmplitude) for (let k = 0; k < bins; k++) m[to + k] = Math.sqrt(m[squares + k] * gain) * unit;
    else for (let k = 0; k < bins; k++) m[to + k] = m[squares + k] * gain * unit * unit;
  }

  private transform(re: number, im: number, toRe: number, toIm: number): void {
    const gain = this.heap.f64[(this.job + JOB_GAIN) >>> 3];
    runPlan(this.heap, this.field(JOB_PLAN), this.field(JOB_SCRATCH), re, im, toRe, toIm, gain);
  }

  private field(offset: number): number {
    return this.heap.i32[(this.job + offset) >>> 2];
  }

  private index(offset: number): number {
    return this.field(offset) >>> this.shift;
  }

  /** The power of two that a segment is divided by. NaN if a sample is not finite. */
  private exponentOf(from: number): number {
    const largest = largestOf(this.m, from, this.field(JOB_SEGMENT));
    if (!Number.isFinite(largest)) return Number.NaN;
    const exponent = Math.floor(Math.log2(largest));
    if (this.shift === 2) return Math.min(Math.max(exponent, MIN_EXPONENT_32), MAX_EXPONENT_32);
    return Math.min(Math.max(exponent, MIN_EXPONENT_64), MAX_EXPONENT_64);
  }

  private prepare(from: number, factor: number): void {
    const { m } = this;
    const count = this.field(JOB_SEGMENT);
    const trend = this.field(JOB_TREND);
    const middle = (count - 1) / 2;
    const origin = trend > 0 ? m[from] * factor : 0;
    let total = 0;
    let moment = 0;
    for (let j = 0; j < count && trend > 0; j++) {
      const value = m[from + j] * factor - origin;
      total += value;
      moment += value * (j - middle);
    }
    const mean = total / count;
    const slope = trend === 2 && count > 1 ? (12 * moment) / (count * (count * count - 1)) : 0;
    const taper = this.index(JOB_TAPER);
    const to = this.index(JOB_INPUT);
    for (let j = 0; j < count; j++)
      m[to + j] = (m[from + j] * factor - origin - mean - slope * (j - middle)) * m[taper + j];
    m.fill(0, to + count, to + this.field(JOB_SIZE));
  }

  private addSquares(from: number, exponent: number): void {
    const { m, heap, bins, shift } = this;
    const plan = this.field(JOB_PLAN);
    const output = this.field(JOB_OUTPUT);
    const pitch = heap.i32[(plan + PLAN_PITCH) >>> 2];
    this.prepare(from, 2 ** -exponent);
    runPlan(heap, plan, this.field(JOB_SCRATCH), this.field(JOB_INPUT), ABSENT, output, output + pitch, 1);
    const squares = this.index(JOB_SQUARES);
    const re = output >>> shift;
    const im = (output + pitch) >>> shift;
    for (let k = 0; k < bins; k++) m[squares + k] += m[re + k] * m[re + k] + m[im + k] * m[im + k];
    heap.i32[(this.job + JOB_EXPONENT) >>> 2] = exponent;
  }
}
