// Stockham passes, as defined in ../../fourier-steps.ts, with the tables that the WebAssembly kernels read.
// Every array is an index into `m`, the whole heap. A last pass is the others' case of a single p, without a table.
import type { FloatArray } from '../../../core/samples.js';

/** The arguments of a step, with addresses as indices. */
export interface Operands {
  m: FloatArray;
  radix: number;
  count: number;
  stride: number;
  table: number;
  temp: number;
  re: number;
  im: number;
  toRe: number;
  toIm: number;
  scale: number;
}

export function pass2({ m, count, stride, table, re, im, toRe, toIm, scale }: Operands): void {
  const leg = count * stride;
  for (let p = 0; p < count; p++) {
    const c = p > 0 ? m[table + 2 * p] : scale;
    const s = p > 0 ? m[table + 2 * p + 1] : 0;
    for (let from = p * stride, to = 2 * from, end = from + stride; from < end; from++, to++) {
      const x0 = m[re + from];
      const y0 = m[im + from];
      const x1 = m[re + from + leg];
      const y1 = m[im + from + leg];
      m[toRe + to] = (x0 + x1) * scale;
      m[toIm + to] = (y0 + y1) * scale;
      m[toRe + to + stride] = (x0 - x1) * c - (y0 - y1) * s;
      m[toIm + to + stride] = (x0 - x1) * s + (y0 - y1) * c;
    }
  }
}

export function pass4({ m, count, stride, table, re, im, toRe, toIm, scale }: Operands): void {
  const leg = count * stride;
  for (let p = 0, entry = table; p < count; p++, entry += 6) {
    const c1 = p > 0 ? m[entry] : scale;
    const s1 = p > 0 ? m[entry + 1] : 0;
    const c2 = p > 0 ? m[entry + 2] : scale;
    const s2 = p > 0 ? m[entry + 3] : 0;
    const c3 = p > 0 ? m[entry + 4] : scale;
    const s3 = p > 0 ? m[entry + 5] : 0;
    for (let from = p * stride, to = 4 * from, end = from + stride; from < end; from++, to++) {
      const x0 = m[re + from];
      const y0 = m[im + from];
      const x1 = m[re + from + leg];
      const y1 = m[im + from + leg];
      const x2 = m[re + from + 2 * leg];
      const y2 = m[im + from + 2 * leg];
      const x3 = m[re + from + 3 * leg];
      const y3 = m[im + from + 3 * leg];
      const outX1 = x0 - x2 + (y1 - y3);
      const outY1 = y0 - y2 - (x1 - x3);
      const outX2 = x0 + x2 - (x1 + x3);
      const outY2 = y0 + y2 - (y1 + y3);
      const outX3 = x0 - x2 - (y1 - y3);
      const outY3 = y0 - y2 + (x1 - x3);
      m[toRe + to] = (x0 + x2 + (x1 + x3)) * scale;
      m[toIm + to] = (y0 + y2 + (y1 + y3)) * scale;
      m[toRe + to + stride] = outX1 * c1 - outY1 * s1;
      m[toIm + to + stride] = outX1 * s1 + outY1 * c1;
      m[toRe + to + 2 * stride] = outX2 * c2 - outY2 * s2;
      m[toIm + to + 2 * stride] = outX2 * s2 + outY2 * c2;
      m[toRe + to + 3 * stride] = outX3 * c3 - outY3 * s3;
      m[toIm + to + 3 * stride] = outX3 * s3 + outY3 * c3;
    }
  }
}

export function passOdd({ m, radix, count, stride, table, temp, re, im, toRe, toIm, scale }: Operands): void {
  const leg = count * stride;
  const half = radix >> 1;
  const pairsEnd = temp + 4 * half;
  for (let p = 0, entry = table + 2 * half * half - 2; p < count; p++, entry += 2 * (radix - 1)) {
    for (let from = p * stride, to = radix * from, end = from + stride; from < end; from++, to++) {
      const x0 = m[re + from];
      const y0 = m[im + from];
      let totalX = x0;
      let totalY = y0;
      for (let pair = temp, low = from + leg, high = from + (radix - 1) * leg; pair < pairsEnd; pair += 4) {
        totalX += m[pair] = m[re + low] + m[re + high];
        totalY += m[pair + 1] = m[im + low] + m[im + high];
        m[pair + 2] = m[re + low] - m[re + high];
        m[pair + 3] = m[im + low] - m[im + high];
        low += leg;
        high -= leg;
      }
      m[toRe + to] = totalX * scale;
      m[toIm + to] = totalY * scale;
      for (let k = 1, root = table; k <= half; k++) {
        let evenX = x0;
        let evenY = y0;
        let oddX = 0;
        let oddY = 0;
        for (let pair = temp; pair < pairsEnd; pair += 4, root += 2) {
          evenX += m[pair] * m[root];
          evenY += m[pair + 1] * m[root];
          oddX += m[pair + 2] * m[root + 1];
          oddY += m[pair + 3] * m[root + 1];
        }
        const opposite = radix - k;
        const c = p > 0 ? m[entry + 2 * k] : scale;
        const s = p > 0 ? m[entry + 2 * k + 1] : 0;
        const oppositeC = p > 0 ? m[entry + 2 * opposite] : scale;
        const oppositeS = p > 0 ? m[entry + 2 * opposite + 1] : 0;
        m[toRe + to + k * stride] = (evenX + oddY) * c - (evenY - oddX) * s;
        m[toIm + to + k * stride] = (evenX + oddY) * s + (evenY - oddX) * c;
        m[toRe + to + opposite * stride] = (evenX - oddY) * oppositeC - (evenY + oddX) * oppositeS;
        m[toIm + to + opposite * stride] = (evenX - oddY) * oppositeS + (evenY + oddX) * oppositeC;
      }
    }
  }
}
