// What every live smoother shares: its options on frames, and the checks of the frames that it is given.
import { Check } from '../../core/check.js';
import { clearOf, clobbers } from '../../core/overlap.js';
import {
  builtIn,
  type FloatArray,
  isFloat32,
  isFloat64,
  isNumericArray,
  isSamples,
  type NumericArray,
  type OutFor,
  type ResultOf,
  readOut,
  readSamples,
  resultFor,
  type Samples,
} from '../../core/samples.js';

export interface FrameOptions {
  /** Values in each interleaved frame, each smoothed by itself. Default 1. */
  channels?: number;
  /** Whether each frame comes with a time, which takes the place of `step`. Default `false`. */
  timed?: boolean;
  /** Spacing of the frames. Default 1. */
  step?: number;
}

/** Smooths a live signal. There is nothing to free. A call that throws leaves the smoother as it was. */
export interface Smoother {
  /** How many frames each output trails its input by. */
  readonly lag: number;
  /**
   * Takes one sample of one channel, and returns the estimate for the sample `lag` pushes ago. `null` and `undefined` count
   * as NaN. Only a timed smoother looks at `time`.
   * @throws TypeError or RangeError for a sample that is not a number, a time that is missing or falls, or several channels.
   */
  push(sample: number | null | undefined, time?: number): number;
  /**
   * The same for a chunk of whole frames, with one of `times` for each if the smoother is timed. With typed arrays and
   * `out`, which may be the chunk, it allocates nothing.
   * @throws TypeError or RangeError for a bad chunk, `out` or time.
   */
  process<T extends Samples>(chunk: T, out?: OutFor<T>, times?: Samples): ResultOf<T>;
  /** Forgets every sample and time. */
  reset(): void;
}

/** The most values that a filter takes at a time, unless it needs more. It reads a chunk this short before it writes any. */
export const TILE = 4096;

/** A smoother's work, on frames that have been checked. */
export interface FrameFilter {
  push(sample: number, time: number): number;
  process(chunk: NumericArray, out: FloatArray, times: NumericArray | undefined): void;
  reset(): void;
}

export class CheckedSmoother implements Smoother {
  private time = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly filter: FrameFilter,
    private readonly channels: number,
    private readonly timed: boolean,
    readonly lag: number,
  ) {}

  push(sample: number | null | undefined, time?: number): number {
    const value = sample ?? Number.NaN;
    const untimely = this.timed && !(Number.isFinite(time) && (time as number) >= this.time);
    if (typeof value !== 'number' || untimely || this.channels > 1) this.refusePush(value, time, untimely);
    const estimate = this.filter.push(value, this.timed ? (time as number) : 0);
    if (this.timed) this.time = time as number;
    return estimate;
  }

  /** It is apart so that `push` is small enough to be inlined. */
  private refusePush(sample: unknown, time: unknown, untimely: boolean): void {
    const check = new Check('push');
    if (this.channels > 1) check.type(`this smoother has ${this.channels} channels: pass whole frames to process`);
    if (typeof sample !== 'number') check.refuse('sample', sample, 'a number, or null if it is missing');
    if (untimely) refuseTime(check, 'time', time, this.time);
    check.done();
  }

  process<T extends Samples>(chunk: T, out?: OutFor<T>, times?: Samples): ResultOf<T> {
    if (out && this.isReady(chunk, out, times)) {
      this.take(builtIn(chunk), builtIn(out), times && builtIn(times as NumericArray));
      return out as FloatArray as ResultOf<T>;
    }
    const { channels } = this;
    const check = new Check('process');
    const length = isSamples(check, 'chunk', chunk) ? chunk.length : Number.NaN;
    if (length % channels > 0)
      check.range(`chunk must hold whole frames of ${channels} channels, got ${length} values`);
    const given = readOut(check, 'out', out, chunk, length);
    if (!this.timed && times !== undefined) check.type('times needs a smoother that was created with timed: true');
    else if (this.timed && times === undefined) check.refuse('times', times, 'an array with a time for each frame');
    else if (
      this.timed &&
      isSamples(check, 'times', times) &&
      length % channels === 0 &&
      times.length * channels !== length
    ) {
      check.range(`times must hold one time for each of the ${length / channels} frames, got ${times.length}`);
    }
    const samples = readSamples(check, 'chunk', chunk);
    const result = given ?? resultFor(samples, length);
    this.take(clearOf(given, samples, true), result, times && clearOf(given, readSamples(check, 'times', times)));
    return (out ?? result) as ResultOf<T>;
  }

  reset(): void {
    this.filter.reset();
    this.time = Number.NEGATIVE_INFINITY;
  }

  /** Whether a call can go straight through, with no checker to allocate. */
  private isReady(chunk: unknown, out: unknown, times: unknown): chunk is NumericArray {
    if (!isNumericArray(chunk) || !(isFloat32(chunk) ? isFloat32(out) : isFloat64(out))) return false;
    const target = out as FloatArray;
    const { length } = chunk;
    if (target.length !== length || length % this.channels !== 0 || (length > TILE && clobbers(target, chunk, true)))
      return false;
    if (!this.timed) return times === undefined;
    return (
      isNumericArray(times) && times.length * this.channels === length && !(length > TILE && clobbers(target, times))
    );
  }

  private take(chunk: NumericArray, out: FloatArray, times: NumericArray | undefined): void {
    let latest = this.time;
    for (let i = 0; times && i < times.length; latest = times[i++]) {
      if (Number.isFinite(times[i]) && times[i] >= latest) continue;
      const check = new Check('process');
      refuseTime(check, `times[${i}]`, times[i], latest);
      check.done();
    }
    this.filter.process(chunk, out, times);
    this.time = latest;
  }
}

function refuseTime(check: Check, name: string, time: unknown, latest: number): void {
  if (Number.isFinite(check.finite(name, time))) check.range(`${name} must not fall, but is ${time} after ${latest}`);
}

export function readFrames(
  check: Check,
  options: FrameOptions,
  mostChannels: number,
): { channels: number; timed: boolean } {
  const timed = check.choice('timed', options.timed, [false, true]);
  if (timed && options.step !== undefined)
    check.range('a timed smoother takes its spacing from the times: leave out step');
  return { channels: check.integer('channels', options.channels, 1, mostChannels, 1), timed };
}

/** An option that is one value for all channels, or a list with one for each. */
// biome-ignore format: the arguments read best together
export function readPerChannel(check: Check, name: string, value: unknown, channels: number, read: (name: string, value: unknown) => number): Float64Array {
  if (!Array.isArray(value) && !isNumericArray(value)) {
    const each = read(name, value);
    return new Float64Array(check.count > 0 ? 0 : channels).fill(each);
  }
  if (channels > 0 && value.length !== channels) check.range(`${name} must hold one value for each of the ${channels} channels, got ${value.length}`);
  return Float64Array.from(value, (each, i) => read(`${name}[${i}]`, each));
}
