// The steps around the convolution in Rader's method. A table of indices holds them as values of T.
import { KEPT_AT } from '../../src/backend/fourier-steps';
import { multiply } from './multiply';
import { splat } from './vector';

function offsetAt<T>(entry: usize): usize {
  return (load<T>(entry) as i32 as usize) * sizeof<T>();
}

export function gather<T>(
  count: usize,
  table: usize,
  temp: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
): void {
  store<T>(temp, load<T>(re), KEPT_AT);
  store<T>(temp, load<T>(im), KEPT_AT + sizeof<T>());
  for (let at: usize = 0; at < count * sizeof<T>(); at += sizeof<T>()) {
    const from = offsetAt<T>(table + at);
    store<T>(toRe + at, load<T>(re + from));
    store<T>(toIm + at, load<T>(im + from));
  }
}

export function convolve<T>(
  count: usize,
  table: usize,
  temp: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
): void {
  multiply<T>(count, count, table, re, im, toRe, toIm, splat<T>(1));
  const x = load<T>(temp, KEPT_AT);
  const y = load<T>(temp, KEPT_AT + sizeof<T>());
  store<T>(toRe, add<T>(load<T>(toRe), x));
  store<T>(toIm, add<T>(load<T>(toIm), y));
  store<T>(temp, add<T>(load<T>(re), x), KEPT_AT);
  store<T>(temp, add<T>(load<T>(im), y), KEPT_AT + sizeof<T>());
}

export function scatter<T>(
  count: usize,
  table: usize,
  temp: usize,
  re: usize,
  im: usize,
  toRe: usize,
  toIm: usize,
  scale: T,
): void {
  store<T>(toRe, mul<T>(load<T>(temp, KEPT_AT), scale));
  store<T>(toIm, mul<T>(load<T>(temp, KEPT_AT + sizeof<T>()), scale));
  for (let at: usize = 0; at < count * sizeof<T>(); at += sizeof<T>()) {
    const to = offsetAt<T>(table + at);
    store<T>(toRe + to, mul<T>(load<T>(re + at), scale));
    store<T>(toIm + to, mul<T>(load<T>(im + at), scale));
  }
}
