import { type FourierSeries, irfft } from '../../index.js';

/**
 * One period from `start` on, in `least` points or more, by an inverse transform: summing every term at every point would
 * take quadratic time.
 */
export function onePeriod({ a, b, period }: FourierSeries, start: number, least: number): Float64Array {
  const pointsPerCycle = a.length < 1 << 17 ? 8 : 2;
  const size = 2 ** Math.ceil(Math.log2(Math.max(least, pointsPerCycle * a.length)));
  const [re, im] = [new Float64Array(size / 2 + 1), new Float64Array(size / 2 + 1)];
  re[0] = a[0];
  for (let k = 1; k < a.length; k++) {
    const angle = 2 * Math.PI * k * ((start / period) % 1);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    re[k] = (a[k] * cos + b[k] * sin) / 2;
    im[k] = (a[k] * sin - b[k] * cos) / 2;
  }
  return irfft({ re, im }, { size, norm: 'forward' });
}
