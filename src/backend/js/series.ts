import type { Heap } from '../heap.js';
import { SERIES_BELOW, SERIES_TERMS } from '../series-constants.js';

/** The plain twin of assembly/series. */
export function seriesKernels({ f64 }: Heap) {
  function power(table: number, bits: number, k: number): { re: number; im: number } {
    const coarse = (table >>> 3) + 2 * ((1 << bits) + (k >> bits));
    const fine = (table >>> 3) + 2 * (k & ((1 << bits) - 1));
    return {
      re: f64[coarse] * f64[fine] - f64[coarse + 1] * f64[fine + 1],
      im: f64[coarse] * f64[fine + 1] + f64[coarse + 1] * f64[fine],
    };
  }

  function sumSeries(series: number, square: number): number {
    let sum = 0;
    for (let at = series >>> 3, end = at + 4 * SERIES_TERMS; at < end; at += 4) sum = sum * square + f64[at];
    return sum;
  }

  function cubicPanel(y: number, series: number, phi: number, cos: number, sin: number): { re: number; im: number } {
    const m0 = phi === 0 ? 2 : (2 * sin) / phi;
    const g = phi < SERIES_BELOW ? sumSeries(series + 8, phi * phi) : (m0 - 2 * cos) / (phi * phi);
    const m1 = g * phi;
    const m2 = m0 - 2 * g;
    const m3 = phi < SERIES_BELOW ? sumSeries(series + 24, phi * phi) * phi : (3 * m2 - 2 * cos) / phi;
    return {
      re: (3 / 32) * ((f64[y + 1] + f64[y + 2]) * 18 * g + (f64[y] + f64[y + 3]) * (9 * m2 - m0)),
      im: (3 / 32) * ((f64[y + 2] - f64[y + 1]) * 27 * (m1 - m3) + (f64[y + 3] - f64[y]) * (9 * m3 - m1)),
    };
  }

  return {
    // biome-ignore format: the arguments are those of the kernel
    filonHarmonics(bins: number, intervals: number, ends: number, series: number, steps: number, cubics: number, shifts: number, bits: number, first: number, count: number, a: number, b: number): void {
      const hasCubic = intervals % 2 === 1;
      const size = hasCubic ? intervals : intervals >> 1;
      const y = ends >>> 3;
      for (let i = 0, k = first; i < count; i++, k++) {
        const bin = k % size;
        const own = (bins >>> 3) + 2 * bin;
        const mirrored = (bins >>> 3) + 2 * (bin === 0 ? 0 : size - bin);
        const { re: cos, im: sin } = power(steps, bits, k);
        let oddRe = f64[mirrored + 1] / 2 + f64[own + 1] / 2;
        let oddIm = f64[own] / 2 - f64[mirrored] / 2;

        const theta = ((2 * Math.PI) / intervals) * k;
        let riseRe = f64[y + 4] - f64[y];
        let riseIm = 0;
        let re = 0;
        let im = 0;
        if (hasCubic) {
          const { re: c, im: s } = power(cubics, bits, k);
          const panel = cubicPanel(y + 1, series, 1.5 * theta, c, s);
          re = panel.re * c + panel.im * s;
          im = panel.im * c - panel.re * s;
          riseRe = (c * c - s * s) * f64[y + 1] - f64[y];
          riseIm = -2 * c * s * f64[y + 1];
        } else {
          const turned = oddRe * cos - oddIm * sin;
          oddIm = oddRe * sin + oddIm * cos;
          oddRe = turned;
        }

        const sinc = k === 0 ? 1 : sin / theta;
        const g = theta < SERIES_BELOW ? sumSeries(series + 8, theta * theta) : (2 * (sinc - cos)) / (theta * theta);
        const alpha = sinc * sin - g * (sin + 0.5 * theta * cos);
        const beta = 2 * (sinc * sinc - g * cos);
        re += alpha * riseIm + beta * (f64[mirrored] / 2 + f64[own] / 2 + riseRe / 2) + 2 * g * oddRe;
        im += beta * (f64[mirrored + 1] / 2 - f64[own + 1] / 2 + riseIm / 2) + 2 * g * oddIm - alpha * riseRe;
        const shift = power(shifts, bits, k);
        const weight = (k === 0 ? 1 : 2) / intervals;
        f64[(a >>> 3) + i] = (re * shift.re - im * shift.im) * weight + 0;
        f64[(b >>> 3) + i] = (re * shift.im + im * shift.re) * weight + 0;
      }
    },
  };
}
