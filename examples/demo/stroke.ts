// One unbroken movement of a pointer. Its events come at uneven times, so the smoothers fit on each event's own.
import { createAdaptiveSmoother, createSmoother, type Smoother } from 'equispaced';
import type { Fit } from './fit.js';
import { gaussian } from './sources.js';

/** Frames on screen. */
const TRAIL = 240;
/** A pointer's own noise, in pixels. */
const NOISE = 1;

export class Stroke {
  readonly trail: Record<'raw' | 'adaptive' | 'fixed', Float64Array>[] = [];
  /** In pixels a second. */
  readonly velocity = new Float64Array(2);
  /** Of the newest frame, in seconds. */
  time = Number.NEGATIVE_INFINITY;
  private readonly adaptive: Smoother;
  private readonly adaptiveSlope: Smoother;
  private readonly fixed: Smoother;

  /** `jitter` is the standard deviation of the noise to add, in pixels. */
  constructor(
    private readonly jitter: number,
    { taper, backend }: Fit['options'],
  ) {
    const frames = { channels: 2, timed: true, backend };
    const noise = Math.hypot(NOISE, jitter);
    this.adaptive = createAdaptiveSmoother({ ...frames, noise });
    this.adaptiveSlope = createAdaptiveSmoother({ ...frames, noise, derivative: 1 });
    this.fixed = createSmoother({ ...frames, window: 15, degree: 2, lag: 0, taper });
  }

  take(position: number[], time: number): void {
    // An event can be stamped before a frame that was repeated at rest, and a smoother refuses a time that falls.
    this.time = Math.max(time, this.time);
    const raw = Float64Array.from(position, (value) => value + this.jitter * gaussian());
    const through = (smoother: Smoother) => smoother.process(raw, undefined, [this.time]);
    this.trail.push({ raw, adaptive: through(this.adaptive), fixed: through(this.fixed) });
    if (this.trail.length > TRAIL) this.trail.shift();
    this.velocity.set(through(this.adaptiveSlope));
  }
}
