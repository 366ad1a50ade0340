// Between interleaved values and separate parts, for any count. Passes do the same on their way where they can.
import { evens, mul, odds, zipHigh, zipLow } from './vector';

/** Whether interleaved values lie at `im`, with their parts exchanged. */
export function areExchanged<T>(re: usize, im: usize): bool {
  return re - im === sizeof<T>();
}

export function deinterleave<T>(count: usize, from: usize, toRe: usize, toIm: usize): void {
  const end = count * sizeof<T>();
  let at: usize = 0;
  for (; at + 16 <= end; at += 16) {
    const low = v128.load(from + at * 2);
    const high = v128.load(from + at * 2, 16);
    v128.store(toRe + at, evens<T>(low, high));
    v128.store(toIm + at, odds<T>(low, high));
  }
  for (; at < end; at += sizeof<T>()) {
    store<T>(toRe + at, load<T>(from + at * 2));
    store<T>(toIm + at, load<T>(from + at * 2, sizeof<T>()));
  }
}

export function interleave<T>(count: usize, re: usize, im: usize, to: usize, scale: v128): void {
  const end = count * sizeof<T>();
  let at: usize = 0;
  for (; at + 16 <= end; at += 16) {
    const x = mul<T>(v128.load(re + at), scale);
    const y = mul<T>(v128.load(im + at), scale);
    v128.store(to + at * 2, zipLow<T>(x, y));
    v128.store(to + at * 2, zipHigh<T>(x, y), 16);
  }
  for (; at < end; at += sizeof<T>()) {
    v128.store_lane<T>(to + at * 2, mul<T>(v128.load_splat<T>(re + at), scale), 0);
    v128.store_lane<T>(to + at * 2, mul<T>(v128.load_splat<T>(im + at), scale), 0, sizeof<T>());
  }
}
