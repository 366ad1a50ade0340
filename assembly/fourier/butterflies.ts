// Butterflies: transforms of a few points, one in each lane. Input j is x + iy at `j · leg` bytes from `re` and `im`,
// and output k goes through `put`. `kind` is the kind of pass, a constant once these are inlined.
import {
  DEINTERLEAVING_PASS,
  FIRST_PASS,
  INTERLEAVING_PASS,
  LAST_PASS,
  NARROW_PASS,
} from '../../src/backend/fourier-steps';
import {
  add,
  evens,
  mul,
  odds,
  productIm,
  productRe,
  splat,
  storeLanes,
  storeRows,
  sub,
  zipHigh,
  zipLow,
} from './vector';

/** Added to the kind of a pass whose interleaved values have their parts exchanged. */
export const EXCHANGED = 32;

export function deinterleaves(kind: i32): bool {
  return (kind & ~EXCHANGED) === DEINTERLEAVING_PASS;
}

export function interleaves(kind: i32): bool {
  return (kind & ~EXCHANGED) === INTERLEAVING_PASS;
}

/** Twiddles or scales output `k`, and stores it. In a first pass, `leg` is the distance from lane to lane. */
function put<T>(
  kind: i32,
  k: usize,
  x: v128,
  y: v128,
  re: usize,
  im: usize,
  leg: usize,
  table: usize,
  scale: v128,
): void {
  let outX = x;
  let outY = y;
  const last = kind === LAST_PASS || inline.always(interleaves(kind));
  if (!last && k > 0) {
    // A factor is a vector in a first pass, and one value for all lanes in the others.
    const entry = table + (k - 1) * (kind === FIRST_PASS ? 32 : 2 * sizeof<T>());
    const c = kind === FIRST_PASS ? v128.load(entry) : v128.load_splat<T>(entry);
    const s = kind === FIRST_PASS ? v128.load(entry, 16) : v128.load_splat<T>(entry, sizeof<T>());
    outX = productRe<T>(x, y, c, s);
    outY = productIm<T>(x, y, c, s);
  }
  if (last || kind === NARROW_PASS) {
    outX = mul<T>(outX, scale);
    outY = mul<T>(outY, scale);
  }
  if (kind === NARROW_PASS) {
    v128.store_lane<T>(re + k * leg, outX, 0);
    v128.store_lane<T>(im + k * leg, outY, 0);
  } else if (kind === FIRST_PASS) {
    storeLanes<T>(re + k * sizeof<T>(), leg, outX);
    storeLanes<T>(im + k * sizeof<T>(), leg, outY);
  } else if (kind === INTERLEAVING_PASS) {
    v128.store(re + k * leg, zipLow<T>(outX, outY));
    v128.store(re + k * leg, zipHigh<T>(outX, outY), 16);
  } else if (kind === INTERLEAVING_PASS + EXCHANGED) {
    v128.store(im + k * leg, zipLow<T>(outY, outX));
    v128.store(im + k * leg, zipHigh<T>(outY, outX), 16);
  } else {
    v128.store(re + k * leg, outX);
    v128.store(im + k * leg, outY);
  }
}

export function butterfly2<T>(
  kind: i32,
  re: usize,
  im: usize,
  leg: usize,
  toRe: usize,
  toIm: usize,
  toLeg: usize,
  table: usize,
  scale: v128,
): void {
  const x0 = v128.load(re);
  const y0 = v128.load(im);
  const x1 = v128.load(re + leg);
  const y1 = v128.load(im + leg);
  inline.always(put<T>(kind, 0, add<T>(x0, x1), add<T>(y0, y1), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 1, sub<T>(x0, x1), sub<T>(y0, y1), toRe, toIm, toLeg, table, scale));
}

export function butterfly3<T>(
  kind: i32,
  re: usize,
  im: usize,
  leg: usize,
  toRe: usize,
  toIm: usize,
  toLeg: usize,
  table: usize,
  scale: v128,
): void {
  const half = splat<T>(0.5);
  const sine = splat<T>(0.8660254037844386);
  const x0 = v128.load(re);
  const y0 = v128.load(im);
  const x1 = v128.load(re + leg);
  const y1 = v128.load(im + leg);
  const x2 = v128.load(re + 2 * leg);
  const y2 = v128.load(im + 2 * leg);
  const sumX = add<T>(x1, x2);
  const sumY = add<T>(y1, y2);
  const evenX = sub<T>(x0, mul<T>(sumX, half));
  const evenY = sub<T>(y0, mul<T>(sumY, half));
  const oddX = mul<T>(sub<T>(x1, x2), sine);
  const oddY = mul<T>(sub<T>(y1, y2), sine);
  inline.always(put<T>(kind, 0, add<T>(x0, sumX), add<T>(y0, sumY), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 1, add<T>(evenX, oddY), sub<T>(evenY, oddX), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 2, sub<T>(evenX, oddY), add<T>(evenY, oddX), toRe, toIm, toLeg, table, scale));
}

export function butterfly4<T>(
  kind: i32,
  re: usize,
  im: usize,
  leg: usize,
  toRe: usize,
  toIm: usize,
  toLeg: usize,
  table: usize,
  scale: v128,
): void {
  const x0 = v128.load(re);
  const y0 = v128.load(im);
  const x2 = v128.load(re + 2 * leg);
  const y2 = v128.load(im + 2 * leg);
  const sumX0 = add<T>(x0, x2);
  const sumY0 = add<T>(y0, y2);
  const diffX0 = sub<T>(x0, x2);
  const diffY0 = sub<T>(y0, y2);
  const x1 = v128.load(re + leg);
  const y1 = v128.load(im + leg);
  const x3 = v128.load(re + 3 * leg);
  const y3 = v128.load(im + 3 * leg);
  const sumX1 = add<T>(x1, x3);
  const sumY1 = add<T>(y1, y3);
  const diffX1 = sub<T>(x1, x3);
  const diffY1 = sub<T>(y1, y3);
  inline.always(put<T>(kind, 0, add<T>(sumX0, sumX1), add<T>(sumY0, sumY1), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 1, add<T>(diffX0, diffY1), sub<T>(diffY0, diffX1), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 2, sub<T>(sumX0, sumX1), sub<T>(sumY0, sumY1), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 3, sub<T>(diffX0, diffY1), add<T>(diffY0, diffX1), toRe, toIm, toLeg, table, scale));
}

export function butterfly5<T>(
  kind: i32,
  re: usize,
  im: usize,
  leg: usize,
  toRe: usize,
  toIm: usize,
  toLeg: usize,
  table: usize,
  scale: v128,
): void {
  const cos1 = splat<T>(0.30901699437494745);
  const cos2 = splat<T>(-0.8090169943749475);
  const sin1 = splat<T>(0.9510565162951535);
  const sin2 = splat<T>(0.5877852522924731);
  const x0 = v128.load(re);
  const y0 = v128.load(im);
  const x1 = v128.load(re + leg);
  const y1 = v128.load(im + leg);
  const x4 = v128.load(re + 4 * leg);
  const y4 = v128.load(im + 4 * leg);
  const sumX1 = add<T>(x1, x4);
  const sumY1 = add<T>(y1, y4);
  const diffX1 = sub<T>(x1, x4);
  const diffY1 = sub<T>(y1, y4);
  const x2 = v128.load(re + 2 * leg);
  const y2 = v128.load(im + 2 * leg);
  const x3 = v128.load(re + 3 * leg);
  const y3 = v128.load(im + 3 * leg);
  const sumX2 = add<T>(x2, x3);
  const sumY2 = add<T>(y2, y3);
  const diffX2 = sub<T>(x2, x3);
  const diffY2 = sub<T>(y2, y3);
  const evenX1 = add<T>(x0, add<T>(mul<T>(sumX1, cos1), mul<T>(sumX2, cos2)));
  const evenX2 = add<T>(x0, add<T>(mul<T>(sumX1, cos2), mul<T>(sumX2, cos1)));
  const oddX1 = add<T>(mul<T>(diffX1, sin1), mul<T>(diffX2, sin2));
  const oddX2 = sub<T>(mul<T>(diffX1, sin2), mul<T>(diffX2, sin1));
  const evenY1 = add<T>(y0, add<T>(mul<T>(sumY1, cos1), mul<T>(sumY2, cos2)));
  const evenY2 = add<T>(y0, add<T>(mul<T>(sumY1, cos2), mul<T>(sumY2, cos1)));
  const oddY1 = add<T>(mul<T>(diffY1, sin1), mul<T>(diffY2, sin2));
  const oddY2 = sub<T>(mul<T>(diffY1, sin2), mul<T>(diffY2, sin1));
  const totalX = add<T>(x0, add<T>(sumX1, sumX2));
  const totalY = add<T>(y0, add<T>(sumY1, sumY2));
  inline.always(put<T>(kind, 0, totalX, totalY, toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 1, add<T>(evenX1, oddY1), sub<T>(evenY1, oddX1), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 2, add<T>(evenX2, oddY2), sub<T>(evenY2, oddX2), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 3, sub<T>(evenX2, oddY2), add<T>(evenY2, oddX2), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 4, sub<T>(evenX1, oddY1), add<T>(evenY1, oddX1), toRe, toIm, toLeg, table, scale));
}

/**
 * Sixteen inputs fill the registers of x86-64, and V8 delays arithmetic until a store needs it. So each half of the
 * inputs is used up before the next is loaded: its differences are parked at `temp`, and its share of output 0 is stored.
 */
export function butterfly8<T>(
  kind: i32,
  re: usize,
  im: usize,
  leg: usize,
  toRe: usize,
  toIm: usize,
  toLeg: usize,
  table: usize,
  scale: v128,
  temp: usize,
): void {
  const x0 = v128.load(re);
  const x1 = v128.load(re + leg);
  const x2 = v128.load(re + 2 * leg);
  const x3 = v128.load(re + 3 * leg);
  const x4 = v128.load(re + 4 * leg);
  const x5 = v128.load(re + 5 * leg);
  const x6 = v128.load(re + 6 * leg);
  const x7 = v128.load(re + 7 * leg);
  v128.store(temp, sub<T>(x0, x4), 0);
  v128.store(temp, sub<T>(x1, x5), 16);
  v128.store(temp, sub<T>(x2, x6), 32);
  v128.store(temp, sub<T>(x3, x7), 48);
  const sumX0 = add<T>(x0, x4);
  const sumX1 = add<T>(x1, x5);
  const sumX2 = add<T>(x2, x6);
  const sumX3 = add<T>(x3, x7);
  const aX = add<T>(sumX0, sumX2);
  const bX = add<T>(sumX1, sumX3);
  if (inline.always(interleaves(kind))) v128.store(temp, add<T>(aX, bX), 128);
  else v128.store(toRe, kind === LAST_PASS ? mul<T>(add<T>(aX, bX), scale) : add<T>(aX, bX));

  const y0 = v128.load(im);
  const y1 = v128.load(im + leg);
  const y2 = v128.load(im + 2 * leg);
  const y3 = v128.load(im + 3 * leg);
  const y4 = v128.load(im + 4 * leg);
  const y5 = v128.load(im + 5 * leg);
  const y6 = v128.load(im + 6 * leg);
  const y7 = v128.load(im + 7 * leg);
  v128.store(temp, sub<T>(y0, y4), 64);
  v128.store(temp, sub<T>(y1, y5), 80);
  v128.store(temp, sub<T>(y2, y6), 96);
  v128.store(temp, sub<T>(y3, y7), 112);
  const sumY0 = add<T>(y0, y4);
  const sumY1 = add<T>(y1, y5);
  const sumY2 = add<T>(y2, y6);
  const sumY3 = add<T>(y3, y7);
  const aY = add<T>(sumY0, sumY2);
  const bY = add<T>(sumY1, sumY3);
  if (inline.always(interleaves(kind))) {
    inline.always(put<T>(kind, 0, v128.load(temp, 128), add<T>(aY, bY), toRe, toIm, toLeg, table, scale));
  } else v128.store(toIm, kind === LAST_PASS ? mul<T>(add<T>(aY, bY), scale) : add<T>(aY, bY));

  // The even outputs are a 4-point transform of the sums.
  inline.always(put<T>(kind, 4, sub<T>(aX, bX), sub<T>(aY, bY), toRe, toIm, toLeg, table, scale));
  const cX = sub<T>(sumX0, sumX2);
  const cY = sub<T>(sumY0, sumY2);
  const dX = sub<T>(sumX1, sumX3);
  const dY = sub<T>(sumY1, sumY3);
  inline.always(put<T>(kind, 2, add<T>(cX, dY), sub<T>(cY, dX), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 6, sub<T>(cX, dY), add<T>(cY, dX), toRe, toIm, toLeg, table, scale));

  // The odd outputs are one of the differences, each turned by an eighth more than the one before.
  const root = splat<T>(Math.SQRT1_2);
  const diffX0 = v128.load(temp, 0);
  const diffX1 = v128.load(temp, 16);
  const diffX2 = v128.load(temp, 32);
  const diffX3 = v128.load(temp, 48);
  const diffY0 = v128.load(temp, 64);
  const diffY1 = v128.load(temp, 80);
  const diffY2 = v128.load(temp, 96);
  const diffY3 = v128.load(temp, 112);
  const eX = add<T>(diffX0, diffY2);
  const eY = sub<T>(diffY0, diffX2);
  const fX = add<T>(diffX1, diffY3);
  const fY = sub<T>(diffY1, diffX3);
  const gX = mul<T>(add<T>(fX, fY), root);
  const gY = mul<T>(sub<T>(fY, fX), root);
  inline.always(put<T>(kind, 1, add<T>(eX, gX), add<T>(eY, gY), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 5, sub<T>(eX, gX), sub<T>(eY, gY), toRe, toIm, toLeg, table, scale));
  const hX = sub<T>(diffX0, diffY2);
  const hY = add<T>(diffY0, diffX2);
  const iX = sub<T>(diffX1, diffY3);
  const iY = add<T>(diffY1, diffX3);
  const jX = mul<T>(sub<T>(iY, iX), root);
  const jY = mul<T>(add<T>(iX, iY), root);
  inline.always(put<T>(kind, 3, add<T>(hX, jX), sub<T>(hY, jY), toRe, toIm, toLeg, table, scale));
  inline.always(put<T>(kind, 7, sub<T>(hX, jX), add<T>(hY, jY), toRe, toIm, toLeg, table, scale));
}

/**
 * Any odd radix, in about radix² multiplications. `roots` holds cos and sin of 2πjk / radix for k, then j, from 1 to
 * radix / 2.
 */
export function butterflyOdd<T>(
  kind: i32,
  re: usize,
  im: usize,
  leg: usize,
  toRe: usize,
  toIm: usize,
  toLeg: usize,
  table: usize,
  scale: v128,
  radix: usize,
  roots: usize,
  temp: usize,
): void {
  const x0 = v128.load(re);
  const y0 = v128.load(im);
  const half = radix >> 1;
  const end = temp + half * 64;
  let totalX = x0;
  let totalY = y0;
  for (let pair = temp, low = leg, high = (radix - 1) * leg; pair < end; pair += 64, low += leg, high -= leg) {
    const lowX = v128.load(re + low);
    const lowY = v128.load(im + low);
    const highX = v128.load(re + high);
    const highY = v128.load(im + high);
    const sumX = add<T>(lowX, highX);
    const sumY = add<T>(lowY, highY);
    v128.store(pair, sumX);
    v128.store(pair, sumY, 16);
    v128.store(pair, sub<T>(lowX, highX), 32);
    v128.store(pair, sub<T>(lowY, highY), 48);
    totalX = add<T>(totalX, sumX);
    totalY = add<T>(totalY, sumY);
  }
  inline.always(put<T>(kind, 0, totalX, totalY, toRe, toIm, toLeg, table, scale));
  for (let k: usize = 1, root = roots; k <= half; k++) {
    let evenX = x0;
    let evenY = y0;
    let oddX = splat<T>(0);
    let oddY = oddX;
    for (let pair = temp; pair < end; pair += 64, root += 2 * sizeof<T>()) {
      const c = v128.load_splat<T>(root);
      const s = v128.load_splat<T>(root, sizeof<T>());
      evenX = add<T>(evenX, mul<T>(v128.load(pair), c));
      evenY = add<T>(evenY, mul<T>(v128.load(pair, 16), c));
      oddX = add<T>(oddX, mul<T>(v128.load(pair, 32), s));
      oddY = add<T>(oddY, mul<T>(v128.load(pair, 48), s));
    }
    inline.always(put<T>(kind, k, add<T>(evenX, oddY), sub<T>(evenY, oddX), toRe, toIm, toLeg, table, scale));
    inline.always(put<T>(kind, radix - k, sub<T>(evenX, oddY), add<T>(evenY, oddX), toRe, toIm, toLeg, table, scale));
  }
}

/** The radix-4 butterfly of a first pass, which turns its lanes into rows and so stores whole vectors. */
export function firstButterfly4<T>(
  kind: i32,
  re: usize,
  im: usize,
  leg: usize,
  toRe: usize,
  toIm: usize,
  table: usize,
): void {
  const x0 = inline.always(loadRe<T>(kind, re));
  const y0 = inline.always(loadIm<T>(kind, im));
  const x1 = inline.always(loadRe<T>(kind, re + leg));
  const y1 = inline.always(loadIm<T>(kind, im + leg));
  const x2 = inline.always(loadRe<T>(kind, re + 2 * leg));
  const y2 = inline.always(loadIm<T>(kind, im + 2 * leg));
  const x3 = inline.always(loadRe<T>(kind, re + 3 * leg));
  const y3 = inline.always(loadIm<T>(kind, im + 3 * leg));
  const sumX0 = add<T>(x0, x2);
  const sumY0 = add<T>(y0, y2);
  const diffX0 = sub<T>(x0, x2);
  const diffY0 = sub<T>(y0, y2);
  const sumX1 = add<T>(x1, x3);
  const sumY1 = add<T>(y1, y3);
  const diffX1 = sub<T>(x1, x3);
  const diffY1 = sub<T>(y1, y3);
  const outX1 = add<T>(diffX0, diffY1);
  const outY1 = sub<T>(diffY0, diffX1);
  const c1 = v128.load(table, 0);
  const s1 = v128.load(table, 16);
  const outX2 = sub<T>(sumX0, sumX1);
  const outY2 = sub<T>(sumY0, sumY1);
  const c2 = v128.load(table, 32);
  const s2 = v128.load(table, 48);
  const outX3 = sub<T>(diffX0, diffY1);
  const outY3 = add<T>(diffY0, diffX1);
  const c3 = v128.load(table, 64);
  const s3 = v128.load(table, 80);
  inline.always(
    storeRows<T>(
      toRe,
      4 * sizeof<T>(),
      add<T>(sumX0, sumX1),
      productRe<T>(outX1, outY1, c1, s1),
      productRe<T>(outX2, outY2, c2, s2),
      productRe<T>(outX3, outY3, c3, s3),
    ),
  );
  // Loading the factors again is cheaper than the spills that keeping them would cause.
  inline.always(
    storeRows<T>(
      toIm,
      4 * sizeof<T>(),
      add<T>(sumY0, sumY1),
      productIm<T>(outX1, outY1, v128.load(table, 0), v128.load(table, 16)),
      productIm<T>(outX2, outY2, v128.load(table, 32), v128.load(table, 48)),
      productIm<T>(outX3, outY3, v128.load(table, 64), v128.load(table, 80)),
    ),
  );
}

function loadRe<T>(kind: i32, at: usize): v128 {
  if (kind === FIRST_PASS) return v128.load(at);
  return kind & EXCHANGED ? odds<T>(v128.load(at), v128.load(at, 16)) : evens<T>(v128.load(at), v128.load(at, 16));
}

function loadIm<T>(kind: i32, at: usize): v128 {
  if (kind === FIRST_PASS) return v128.load(at);
  return kind & EXCHANGED ? evens<T>(v128.load(at), v128.load(at, 16)) : odds<T>(v128.load(at), v128.load(at, 16));
}
