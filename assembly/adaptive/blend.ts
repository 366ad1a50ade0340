// One rung of adaptive smoothing: moves the current estimates towards a wider fit's, as far as that adds no bias.
//
//     z = (wide − current)² / max(V − W, LEAST_VARIANCE·V)       V and W are their variances, so z is about 1 without bias
//     broad = clip(BROAD_SHARE·(1 − mean of z within `reach` / `limit`)), then its own mean within `reach`
//     local = clip(2 − mean of z within LOCAL_REACH / LOCAL_Z)
//     share = min(broad, local);   current += share·(wide − current);   V += share·(W − V)
//
// Means are differences of running sums, which are reflected at the ends. A wide fit that is not finite is never taken, and
// a current one that is NaN is replaced. Every array needs room for an even count, and each of `sums`, which are two, for
// `reach` + LOCAL_REACH + 2 more on either side. Cost: three passes, and a division for every two samples.
import { BROAD_SHARE, LEAST_VARIANCE, LOCAL_REACH, LOCAL_Z, MOST_Z } from '../../src/backend/adaptive-constants';
import { addProduct, doubles, subtractProduct } from '../smoothing/lanes';

function clip(share: v128): v128 {
  return f64x2.pmax(f64x2.splat(0), f64x2.pmin(f64x2.splat(1), share));
}

/** Stores the running sums after two more values, and returns the second in both lanes. */
function accumulate(sums: usize, total: v128, pair: v128): v128 {
  const both = f64x2.add(pair, v128.shuffle<f64>(f64x2.splat(0), pair, 0, 2));
  v128.store(sums, f64x2.add(total, both), 8);
  return f64x2.add(total, v128.shuffle<f64>(both, both, 1, 1));
}

function reflect(sums: usize, count: i32, reach: i32): void {
  const end = sums + doubles(count);
  store<f64>(sums, 0);
  for (let i = 1; i <= reach; i++) {
    store<f64>(sums - doubles(i), -load<f64>(sums + doubles(i)));
    store<f64>(end + doubles(i), 2 * load<f64>(end) - load<f64>(end - doubles(i)));
  }
}

function sumWithin(sums: usize, reach: i32): v128 {
  return f64x2.sub(v128.load(sums + doubles(reach), 8), v128.load(sums - doubles(reach)));
}

// biome-ignore format: a line for each argument would hide the loops
export function blend(wide: usize, deviations: usize, current: usize, variances: usize, zSums: usize, shareSums: usize, count: i32, unit: f64, gain: f64, reach: i32, limit: f64): void {
  const size = doubles(count);
  let total = f64x2.splat(0);
  for (let at: usize = 0; at < size; at += 16) {
    const change = f64x2.mul(f64x2.sub(v128.load(wide + at), v128.load(current + at)), f64x2.splat(unit));
    const deviation = f64x2.mul(v128.load(deviations + at), f64x2.splat(gain));
    const variance = v128.load(variances + at);
    const expected = f64x2.pmax(subtractProduct(variance, deviation, deviation), f64x2.mul(variance, f64x2.splat(LEAST_VARIANCE)));
    const z = f64x2.pmin(f64x2.div(f64x2.mul(change, change), expected), f64x2.splat(MOST_Z));
    total = inline.always(accumulate(zSums + at, total, v128.bitselect(z, f64x2.splat(1), f64x2.eq(z, z))));
  }
  reflect(zSums, count, max(reach, LOCAL_REACH));

  const mean = 1 / <f64>(2 * reach + 1);
  const slope = f64x2.splat((BROAD_SHARE * mean) / limit);
  total = f64x2.splat(0);
  for (let at: usize = 0; at < size; at += 16) {
    const broad = clip(subtractProduct(f64x2.splat(BROAD_SHARE), sumWithin(zSums + at, reach), slope));
    total = inline.always(accumulate(shareSums + at, total, broad));
  }
  reflect(shareSums, count, reach);

  const localSlope = f64x2.splat(1 / <f64>(LOCAL_Z * (2 * LOCAL_REACH + 1)));
  for (let at: usize = 0; at < size; at += 16) {
    const local = subtractProduct(f64x2.splat(2), sumWithin(zSums + at, LOCAL_REACH), localSlope);
    const share = f64x2.pmax(f64x2.splat(0), f64x2.pmin(f64x2.mul(sumWithin(shareSums + at, reach), f64x2.splat(mean)), local));
    const estimate = v128.load(current + at);
    const variance = v128.load(variances + at);
    const deviation = f64x2.mul(v128.load(deviations + at), f64x2.splat(gain));
    const wideVariance = f64x2.mul(deviation, deviation);
    const change = f64x2.sub(v128.load(wide + at), estimate);
    let blended = addProduct(estimate, share, change);
    let blendedVariance = addProduct(variance, share, f64x2.sub(wideVariance, variance));
    const finite = f64x2.eq(f64x2.sub(change, change), f64x2.splat(0));
    if (!i64x2.all_true(finite)) {
      const present = f64x2.eq(estimate, estimate);
      blended = v128.bitselect(blended, v128.bitselect(estimate, v128.load(wide + at), present), finite);
      blendedVariance = v128.bitselect(blendedVariance, v128.bitselect(variance, wideVariance, present), finite);
    }
    v128.store(current + at, blended);
    v128.store(variances + at, blendedVariance);
  }
}
