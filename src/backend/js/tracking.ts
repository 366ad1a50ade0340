import type { Heap } from '../heap.js';
import { HEAD, LEAST_NORM, LEAST_VARIANCE, LOCAL_Z, MEMORY, MOST_SHARE, RUNGS } from '../tracking-constants.js';

/** Updates one channel, whose column of the state begins at `own`, with its sample at `newest`. */
// biome-ignore format: a line for each argument would hide the loop
function update(cells: Float64Array, state: number, own: number, pitch: number, derivative: boolean, newest: number, stride: number, times: number, frame: number): void {
  const pivot = cells[newest];
  if (!Number.isFinite(pivot)) return;
  const ahead = cells[state];
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let s4 = 0;
  let y0 = 0;
  let y1 = 0;
  let y2 = 0;
  let current = Number.NaN;
  let variance = 0;
  for (let rung = 0, age = 0, entry = state + 2; rung < RUNGS; rung++, entry += 3) {
    for (const window = Math.min(cells[entry], frame + 1); age < window; age++) {
      const y = cells[newest - age * stride] - pivot;
      if (!Number.isFinite(y)) continue;
      const u = times ? cells[times + frame - age] - cells[times + frame] : 0 - age;
      s0 += 1;
      s1 += u;
      s2 += u * u;
      s3 += u * u * u;
      s4 += u * u * (u * u);
      y0 += y;
      y1 += u * y;
      y2 += u * u * y;
    }

    let wideVariance = derivative ? 0 : 1 / s0;
    let wide = y0 * wideVariance;
    if (cells[entry + 1] > 0) {
      const centre = s1 / s0;
      const norm1 = s2 - centre * s1;
      if (!(norm1 > LEAST_NORM * s2)) continue;
      const right1 = y1 - centre * y0;
      const at1 = derivative ? 1 : ahead - centre;
      wide += (at1 / norm1) * right1;
      wideVariance += (at1 / norm1) * at1;
      if (cells[entry + 1] > 1) {
        const level = s2 / s0;
        const skew = s3 - centre * s2;
        const tilt = skew / norm1;
        const norm2 = s4 - level * s2 - tilt * skew;
        if (!(norm2 > LEAST_NORM * s4)) continue;
        const at2 = (derivative ? 2 * ahead : ahead * ahead - level) - tilt * at1;
        wide += (at2 / norm2) * (y2 - level * y0 - tilt * right1);
        wideVariance += (at2 / norm2) * at2;
      }
    }

    const change = wide - current;
    if (!Number.isFinite(current)) {
      current = wide;
      variance = wideVariance;
    } else if (Number.isFinite(change)) {
      const raw = (change * cells[own] * change) / Math.max(variance - wideVariance, LEAST_VARIANCE * variance);
      const z = Number.isNaN(raw) ? 2 * LOCAL_Z : Math.min(raw, 2 * LOCAL_Z);
      const memory = own + pitch * (2 + rung);
      cells[memory] += MEMORY * (z - cells[memory]);
      const share = Math.max(0, Math.min(MOST_SHARE * (1 - cells[memory] / cells[entry + 2]), 2 - z / LOCAL_Z));
      current += share * change;
      variance += share * (wideVariance - variance);
    }
  }
  cells[own + pitch] = derivative ? current * cells[state + 1] : current + pivot;
}

/** The plain twin of assembly/tracking. */
export function trackingKernels({ f64: cells }: Heap) {
  return {
    /**
     * Updates the `state` with frames `first … end − 1` of a history, and writes their estimates to `out`, which needs room for
     * one value more. `times` is 0 where frames are a step of 1 apart. A lost sample repeats its channel's latest estimate.
     * The scratch is 5 vectors for every two channels, and WIDEST + 8 more.
     */
    // biome-ignore format: a line for each argument would hide the loop
    track(state: number, derivative: boolean, samples: number, times: number, channels: number, first: number, end: number, out: number, _scratch: number): void {
      const pitch = (channels + 1) & ~1;
      for (let frame = first, at = out >>> 3; frame < end; frame++) {
        for (let channel = 0, own = (state >>> 3) + HEAD; channel < channels; channel++, own++) {
          update(cells, state >>> 3, own, pitch, derivative, (samples >>> 3) + frame * channels + channel, channels, times >>> 3, frame);
          cells[at++] = cells[own + pitch];
        }
      }
    },
  };
}
