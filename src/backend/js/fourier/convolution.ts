// The steps around the convolutions of Bluestein and Rader, as defined in ../../fourier-steps.ts.
import { KEPT_AT } from '../../fourier-steps.js';
import type { Operands } from './passes.js';

const keptAt = ({ m, temp }: Operands): number => temp + KEPT_AT / m.BYTES_PER_ELEMENT;

export function multiply({ m, count, stride, table, re, im, toRe, toIm, scale }: Operands): void {
  for (let k = 0; k < count; k++) {
    const c = m[table + k];
    const s = m[table + count + k];
    m[toRe + k] = (m[re + k] * c - m[im + k] * s) * scale;
    m[toIm + k] = (m[re + k] * s + m[im + k] * c) * scale;
  }
  m.fill(0, toRe + count, toRe + stride);
  m.fill(0, toIm + count, toIm + stride);
}

export function gather(operands: Operands): void {
  const { m, count, table, re, im, toRe, toIm } = operands;
  const kept = keptAt(operands);
  m[kept] = m[re];
  m[kept + 1] = m[im];
  for (let k = 0; k < count; k++) {
    const from = m[table + k] | 0;
    m[toRe + k] = m[re + from];
    m[toIm + k] = m[im + from];
  }
}

export function convolve(operands: Operands): void {
  const { m, re, im, toRe, toIm } = operands;
  const kept = keptAt(operands);
  multiply(operands);
  m[toRe] += m[kept];
  m[toIm] += m[kept + 1];
  m[kept] += m[re];
  m[kept + 1] += m[im];
}

export function scatter(operands: Operands): void {
  const { m, count, table, re, im, toRe, toIm, scale } = operands;
  const kept = keptAt(operands);
  m[toRe] = m[kept] * scale;
  m[toIm] = m[kept + 1] * scale;
  for (let k = 0; k < count; k++) {
    const to = m[table + k] | 0;
    m[toRe + to] = m[re + k] * scale;
    m[toIm + to] = m[im + k] * scale;
  }
}
