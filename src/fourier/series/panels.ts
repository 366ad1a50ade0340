// Filon's rule: a parabola through each pair of intervals, integrated exactly against exp(iθt). An odd number of
// intervals ends with a cubic through the last three.

import { SERIES_BELOW, SERIES_TERMS } from '../../backend/series-constants.js';
import { type Complex, product } from '../phase.js';
import type { ParitySums, Wave } from './direct.js';

/** The number of intervals that the parabolas cover. */
export const parabolicPart = (intervals: number): number => (intervals % 2 === 0 ? intervals : intervals - 3);

/** For each n, from the last down to 0 in steps of 2, the coefficients of φⁿ in the four moments, the odd ones over φ. */
function seriesOfMoments(): number[] {
  const coefficients: number[] = [];
  for (let n = 0, term = 2; n < 2 * SERIES_TERMS; n += 2, term /= -n * (n - 1)) {
    coefficients.unshift(term / (n + 1), term / (n + 1) / (n + 3), term / (n + 3), term / (n + 1) / (n + 5));
  }
  return coefficients;
}

export const SERIES = /* @__PURE__ */ seriesOfMoments();

/** ∫ uᵖ·cos(φu) du for even p, and ∫ uᵖ·sin(φu) du for odd p, from −1 to 1, for p from 0 to 3. */
function moments(phi: number, { re: cos, im: sin }: Complex): Record<'m0' | 'm1' | 'm2' | 'm3', number> {
  let m0 = 0;
  let m1 = 0;
  let m2 = 0;
  let m3 = 0;
  if (Math.abs(phi) >= SERIES_BELOW) {
    m0 = (2 * sin) / phi;
    m1 = (m0 - 2 * cos) / phi;
    m2 = (2 * sin - 2 * m1) / phi;
    m3 = (3 * m2 - 2 * cos) / phi;
  } else {
    const square = phi * phi;
    for (let at = 0; at < SERIES.length; at += 4) {
      m0 = m0 * square + SERIES[at];
      m1 = m1 * square + SERIES[at + 1];
      m2 = m2 * square + SERIES[at + 2];
      m3 = m3 * square + SERIES[at + 3];
    }
    m1 *= phi;
    m3 *= phi;
  }
  return { m0, m1, m2, m3 };
}

/** Filon's α, β and γ: the weights of the two ends, of the even samples and of the odd samples. */
function weights(theta: number, phasor: Complex): Record<'alpha' | 'beta' | 'gamma', number> {
  const { re: cos, im: sin } = phasor;
  if (Math.abs(theta) >= SERIES_BELOW) {
    const sinc = sin / theta;
    const square = theta * theta;
    return {
      alpha: (1 + sinc * cos - 2 * sinc * sinc) / theta,
      beta: (2 * (1 + cos * cos - 2 * sinc * cos)) / square,
      gamma: (4 * (sinc - cos)) / square,
    };
  }
  const { m0, m1, m2 } = moments(theta, phasor);
  return { alpha: (m2 * sin - m1 * cos) / 2, beta: m2 * cos + m1 * sin, gamma: m0 - m2 };
}

/** ∫ y(t)·exp(iθt) dt from −1.5 to 1.5, for the cubic through four samples. */
function cubicPanel(y0: number, y1: number, y2: number, y3: number, theta: number, wave: Wave): Complex {
  const { m0, m1, m2, m3 } = moments(1.5 * theta, wave(1.5));
  // The cubic's even and odd parts in u = t / 1.5, from their values at u = 1/3 and u = 1.
  const even = (y1 + y2) * 9 * (m0 - m2) + (y0 + y3) * (9 * m2 - m0);
  const odd = (y2 - y1) * 27 * (m1 - m3) + (y3 - y0) * (9 * m3 - m1);
  return { re: (3 / 32) * even, im: (3 / 32) * odd };
}

/**
 * ∫ y(t)·exp(iθt) dt from 0 to `intervals`, where sample j is at t = j. `sums` covers the samples before index
 * `parabolicPart(intervals)`. If there is no sample at index `intervals`, the first one closes the period.
 */
export function filonIntegral(
  y: ArrayLike<number>,
  intervals: number,
  theta: number,
  wave: Wave,
  { even, odd }: ParitySums,
): Complex {
  const end = parabolicPart(intervals);
  const last = y[intervals < y.length ? intervals : 0];
  let re = 0;
  let im = 0;
  if (end > 0) {
    const { alpha, beta, gamma } = weights(theta, wave(1));
    const phasor = wave(end);
    const atEnd = end < intervals ? y[end] : last;
    const riseRe = atEnd * phasor.re - y[0];
    const riseIm = atEnd * phasor.im;
    re = alpha * riseIm + beta * (even.re + riseRe / 2) + gamma * odd.re;
    im = beta * (even.im + riseIm / 2) + gamma * odd.im - alpha * riseRe;
  }
  if (end === intervals) return { re, im };
  const closing = product(cubicPanel(y[end], y[end + 1], y[end + 2], last, theta, wave), wave(end + 1.5));
  return { re: re + closing.re, im: im + closing.im };
}
