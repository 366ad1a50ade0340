import type { Heap } from '../heap.js';
import { dot } from './smoothing/dot.js';

/** The plain twins of assembly/filters. */
export function filterKernels({ f64: cells }: Heap) {
  return {
    dot: dot.bind(undefined, cells),

    /** Multiplies a spectrum in place by a response. Each holds `count` real parts, then as many imaginary ones. */
    applyResponse(spectrum: number, response: number, count: number): void {
      for (let at = spectrum >>> 3, by = response >>> 3, end = at + count; at < end; at++, by++) {
        const re = cells[at];
        const im = cells[at + count];
        cells[at] = re * cells[by] - im * cells[by + count];
        cells[at + count] = re * cells[by + count] + im * cells[by];
      }
    },

    /** The largest magnitude of `count` values, a multiple of 4, or NaN if one is not finite. */
    peak(values: number, count: number): number {
      let most = 0;
      for (let at = values >>> 3, end = at + count; at < end; at++) {
        const size = Math.abs(cells[at]);
        if (size <= most) continue;
        if (!Number.isFinite(size)) return Number.NaN;
        most = size;
      }
      return most;
    },

    /** Every `factor`-th output of 2·half + 1 symmetric taps, given up to the middle one. `half` is a multiple of 4. */
    downsample(tapsAt: number, half: number, factor: number, source: number, target: number, count: number): void {
      const taps = tapsAt >>> 3;
      for (let i = 0; i < count; i++) {
        const first = (source >>> 3) + i * factor;
        let even = cells[taps + half] * cells[first + half];
        let odd = 0;
        for (let j = 0, newer = first + 2 * half; j < half; j += 2, newer -= 2) {
          even += cells[taps + j] * (cells[first + j] + cells[newer]);
          odd += cells[taps + j + 1] * (cells[first + j + 1] + cells[newer - 1]);
        }
        cells[(target >>> 3) + i] = even + odd;
      }
    },
  };
}
