// The steps that let a complex transform serve for real data. assembly/fourier/real.ts has the formulas.
import type { Operands } from './passes.js';

function combine({ m, count, table, re, im, toRe, toIm }: Operands, sign: number): void {
  for (let low = 1, high = count - 1; low <= high; low++, high--) {
    const c = m[table + 2 * low - 2];
    const s = m[table + 2 * low - 1];
    const sumX = m[re + low] + m[re + high];
    const sumY = sign * (m[im + low] - m[im + high]);
    const diffX = sign * (m[re + low] - m[re + high]);
    const diffY = m[im + low] + m[im + high];
    const turnedX = diffX * s + diffY * c;
    const turnedY = diffY * s - diffX * c;
    m[toRe + low] = sumX + turnedX;
    m[toIm + low] = sumY + turnedY;
    m[toRe + high] = sumX - turnedX;
    m[toIm + high] = turnedY - sumY;
  }
}

export function postprocess(operands: Operands): void {
  const { m, count, re, im, toRe, toIm } = operands;
  m[toRe] = 2 * (m[re] + m[im]);
  m[toIm] = 0;
  m[toRe + count] = 2 * (m[re] - m[im]);
  m[toIm + count] = 0;
  combine(operands, 1);
}

export function preprocess(operands: Operands): void {
  const { m, count, re, toRe, toIm } = operands;
  m[toRe] = m[re] + m[re + count];
  m[toIm] = m[re] - m[re + count];
  combine(operands, -1);
}

export function halve({ m, count, stride, re, im, toRe, toIm }: Operands): void {
  const last = (count >> 1) * stride;
  for (let at = 0; at < last + stride; at++) {
    m[toRe + at] = m[re + at];
    m[toIm + at] = at < stride || (at >= last && count % 2 === 0) ? 0 : m[im + at];
  }
}

export function mirror(operands: Operands): void {
  const { m, count, stride, re, im, toRe, toIm } = operands;
  halve(operands);
  for (let low = stride, high = (count - 1) * stride; low < high; low += stride, high -= stride) {
    for (let q = 0; q < stride; q++) {
      m[toRe + high + q] = m[re + low + q];
      m[toIm + high + q] = m[im + low + q];
      m[toIm + low + q] = -m[im + low + q];
    }
  }
}
