import { binary } from '../generated/tracking.js';
import { type Engine, Engines } from './engine.js';
import type { Heap } from './heap.js';
import { trackingKernels } from './js/tracking.js';

type TrackingKernels = ReturnType<typeof trackingKernels>;
export type TrackingEngine = Engine<TrackingKernels>;

/** Where every rung is a parabola through three frames, the squares have a slope of 4 at 2. */
function knownAnswer(kernels: TrackingKernels, { f64, start }: Heap): boolean {
  const [samples, out] = [start + 512, start + 576];
  f64.fill(3, start / 8, out / 8).set([0, 1], start / 8);
  f64.set([0, 1, 4], samples / 8);
  kernels.track(start, true, samples, 0, 1, 2, 3, out, out + 64);
  return Math.abs(f64[out / 8] - 4) < 1e-9;
}

export const trackingEngines = /* @__PURE__ */ new Engines(binary, trackingKernels, knownAnswer);
