import { type Area, Scratch } from '../../backend/scratch.js';
import { type Backend, type BackendOptions, readBackend } from '../../backend/select.js';
import { type TrackingEngine, trackingEngines } from '../../backend/tracking.js';
import { HEAD, RUNGS, WIDEST } from '../../backend/tracking-constants.js';
import { Check } from '../../core/check.js';
import { Views } from '../../core/copies.js';
import { History } from '../../core/history.js';
import type { FloatArray, NumericArray, Samples } from '../../core/samples.js';
import {
  CheckedSmoother,
  type FrameFilter,
  type FrameOptions,
  readFrames,
  readPerChannel,
  type Smoother,
  TILE,
} from './frames.js';

export interface AdaptiveSmootherOptions extends FrameOptions, BackendOptions {
  /** The standard deviation of a sample's error, or one for each channel: that of a signal at rest. */
  noise: number | Samples;
  /** 0 (default) for the value, or 1 for the velocity. */
  derivative?: 0 | 1;
  /** The estimate is for this long after the newest frame, in the units of the times or of `step`. Default 0. */
  ahead?: number;
}

/** The windows and degrees that follow the narrowest fit. The kernel needs windows that never fall. */
const WINDOWS = [5, 8, 13, 21, 21, WIDEST, WIDEST];
const DEGREES = [2, 2, 2, 2, 1, 1, 0];
/** The mean z at which a window of 1 would be given up. A wide window's z changes more slowly, and its limit is lower. */
const [FIRST_LIMIT, LIMIT_POWER] = [11, -0.25];
const MAX_CHANNELS = 2 ** 20;

class Tracker implements FrameFilter {
  private readonly history: History;
  /** As tracking-constants.ts lays it out. */
  private readonly state: Float64Array;
  private readonly tileFrames: number;
  private readonly scratch = new Scratch();
  private readonly areas: Record<'state' | 'samples' | 'times' | 'estimates' | 'sums', Area>;
  private readonly stateViews = new Views();
  private readonly estimateViews = new Views();
  /** The frames in this tile, and where their outputs go. */
  private frames = 0;
  private out: FloatArray | undefined = undefined;
  private outAt = 0;
  private readonly pushed = new Float64Array(1);
  private readonly pushedTime = new Float64Array(1);

  // biome-ignore format: the settings read best together
  constructor(private readonly noise: Float64Array, private readonly timed: boolean, private readonly derivative: boolean, ahead: number, step: number, private readonly backend: Backend) {
    const { scratch } = this;
    const channels = noise.length;
    this.history = new History(channels, timed, WIDEST);
    this.state = new Float64Array(HEAD + (2 + RUNGS) * ((channels + 1) & ~1));
    // The sample is its own narrowest estimate, but a slope or a forecast takes a line through two.
    const narrowest = derivative || ahead !== 0 ? [2, 1, 1] : [1, 0, 1];
    const rungs = WINDOWS.flatMap((window, k) => [window, DEGREES[k], FIRST_LIMIT * window ** LIMIT_POWER]);
    this.state.set([ahead / Math.abs(step), 1 / step, ...narrowest, ...rungs]);
    this.tileFrames = Math.ceil(TILE / channels);
    const held = this.tileFrames + 2 * WIDEST;
    this.areas = {
      state: scratch.doubles(this.state.length),
      samples: scratch.doubles(held * channels + 1),
      times: scratch.doubles(held),
      estimates: scratch.doubles(this.tileFrames * channels + 1),
      sums: scratch.area(16 * (5 * Math.ceil(channels / 2) + WIDEST + 8)),
    };
    this.reset();
  }

  reset(): void {
    const { state, noise } = this;
    const pitch = (noise.length + 1) & ~1;
    this.history.length = 0;
    state.fill(1, HEAD).fill(Number.NaN, HEAD + pitch, HEAD + 2 * pitch);
    for (let channel = 0; channel < noise.length; channel++)
      state[HEAD + channel] = 1 / (noise[channel] * noise[channel]);
  }

  push(sample: number, time: number): number {
    const { pushed, pushedTime } = this;
    pushed[0] = sample;
    pushedTime[0] = time;
    this.process(pushed, pushed, this.timed ? pushedTime : undefined);
    return pushed[0];
  }

  process(chunk: NumericArray, out: FloatArray, times: NumericArray | undefined): void {
    const channels = this.noise.length;
    const frames = (chunk.length / channels) | 0;
    this.out = out;
    for (let done = 0; done < frames; done += this.frames) {
      this.frames = Math.min(this.tileFrames, frames - done);
      this.outAt = done * channels;
      this.history.keep(WIDEST - 1);
      this.history.append(chunk, times, done, this.frames);
      trackingEngines.borrow(this.backend, this.scratch, this.track);
    }
    this.out = undefined;
  }

  /** A field, so that no call allocates a closure. */
  private readonly track = ({ kernels, heap }: TrackingEngine): void => {
    const { history, frames } = this;
    const { state, samples, times, estimates, sums } = this.areas;
    const channels = this.noise.length;
    const cells = heap.f64;
    cells.set(this.state, state.address >>> 3);
    history.copyTo(cells, samples.address >>> 3, times.address >>> 3);
    // After an odd number of channels the kernel reads one value more, and a NaN there would pass for a gap.
    cells[(samples.address >>> 3) + history.length * channels] = 0;
    // biome-ignore format: the kernel's arguments read best together
    kernels.track(state.address, this.derivative, samples.address, this.timed ? times.address : 0, channels, history.length - frames, history.length, estimates.address, sums.address);
    this.state.set(this.stateViews.atLeast(cells, state.address >>> 3, this.state.length, this.state.length));
    this.estimateViews.drain(cells, estimates.address >>> 3, frames * channels, this.out as FloatArray, this.outAt);
  };
}

/**
 * Creates a live filter with no delay and one setting, the `noise`. At rest it averages many frames, and in motion it fits few,
 * so it is steady without lagging. A lost or infinite sample is stepped over: its output repeats the one before.
 *
 * @example
 * const pointer = createAdaptiveSmoother({ noise: 1, channels: 2, timed: true });
 * const [x, y] = pointer.process([event.x, event.y], undefined, [event.timeStamp]);
 *
 * @throws TypeError or RangeError, listing every bad option.
 */
export function createAdaptiveSmoother(options: AdaptiveSmootherOptions): Smoother {
  const check = new Check('createAdaptiveSmoother');
  const given = check.options(options, ['noise', 'channels', 'timed', 'step', 'derivative', 'ahead', 'backend']);
  const { channels, timed } = readFrames(check, given, MAX_CHANNELS);
  const noise = readPerChannel(check, 'noise', given.noise, channels, (name, value) =>
    Number.isFinite(value) && (value as number) >= 0
      ? (value as number)
      : check.refuse(name, value, 'a standard deviation of 0 or more'),
  );
  const derivative = check.integer('derivative', given.derivative, 0, 1, 0);
  const ahead = check.finite('ahead', given.ahead, 0);
  if (ahead < 0)
    check.range(`ahead must be 0 or more, got ${ahead}: for an estimate of the past, use createSmoother with a lag`);
  const step = check.step('step', given.step);
  const backend = readBackend(check, given.backend);
  check.done();
  // Loading the kernel now keeps that out of the first frame.
  trackingEngines.load(backend);
  return new CheckedSmoother(new Tracker(noise, timed, derivative === 1, ahead, step, backend), channels, timed, 0);
}
