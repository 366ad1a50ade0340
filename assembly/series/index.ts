// Harmonics of a Fourier series by Filon's rule. With θ = 2πk / n for n intervals, s = sin θ / θ and g = 2(s − cos θ) / θ²,
//
//     a + ib = (2 / n)·shift·(β·(even + rise / 2) + γ·odd − iα·rise + cubic)
//     α = s·sin θ − g·(sin θ + θ·cos θ / 2),  β = 2(s² − g·cos θ),  γ = 2g
//
// `even` and `odd` are Σ y[j]·exp(iθj) over those j, and `rise` is the last such term under the parabolas less the first.
// An odd n ends with a cubic through four samples.
//
// A vector is one complex value. `bins` is the transform of the even samples as real parts and the odd ones as imaginary
// parts: n / 2 pairs, or for an odd n each sample in its own place. `ends` holds the first sample and the last four.
// `series` holds the power series of the moments, as `panels.ts` makes them. `steps`, `cubics` and `shifts` hold the powers
// of exp(iθ), exp(1.5iθ) and the shift: 2^bits fine ones, then the coarse ones.
// Cost: about 80 operations for each harmonic, and twice that for an odd n.

import { SERIES_BELOW, SERIES_TERMS } from '../../src/backend/series-constants';

function scaled(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

function conjugate(z: v128): v128 {
  return v128.xor(z, i64x2(0, i64.MIN_VALUE));
}

function timesMinusI(z: v128): v128 {
  return conjugate(v128.shuffle<f64>(z, z, 1, 0));
}

function product(a: v128, b: v128): v128 {
  return f64x2.sub(
    f64x2.mul(a, v128.shuffle<f64>(b, b, 0, 0)),
    f64x2.mul(timesMinusI(a), v128.shuffle<f64>(b, b, 1, 1)),
  );
}

function power(table: usize, bits: i32, k: i32): v128 {
  const fine = 1 << bits;
  return product(v128.load(table + (usize(fine + (k >> bits)) << 4)), v128.load(table + (usize(k & (fine - 1)) << 4)));
}

/** One of the four series, as two chains that run side by side. */
function sumSeries(series: usize, square: f64): f64 {
  const fourth = square * square;
  let high: f64 = 0;
  let low: f64 = 0;
  for (let at = series; at < series + usize(32 * SERIES_TERMS); at += 64) {
    high = high * fourth + load<f64>(at);
    low = low * fourth + load<f64>(at, 32);
  }
  return high * square + low;
}

/** ∫ y(t)·exp(iθt) dt from −1.5 to 1.5, where φ = 1.5θ. */
function cubicPanel(ends: usize, series: usize, phi: f64, phasor: v128): v128 {
  const cos = f64x2.extract_lane(phasor, 0);
  const m0 = phi === 0 ? 2 : (2 * f64x2.extract_lane(phasor, 1)) / phi;
  const g = phi < SERIES_BELOW ? sumSeries(series + 8, phi * phi) : (m0 - 2 * cos) / (phi * phi);
  const m1 = g * phi;
  const m2 = m0 - 2 * g;
  const m3 = phi < SERIES_BELOW ? sumSeries(series + 24, phi * phi) * phi : (3 * m2 - 2 * cos) / phi;
  const y0 = load<f64>(ends, 8);
  const y1 = load<f64>(ends, 16);
  const y2 = load<f64>(ends, 24);
  const y3 = load<f64>(ends, 32);
  const even = (y1 + y2) * 18 * g + (y0 + y3) * (9 * m2 - m0);
  const odd = (y2 - y1) * 27 * (m1 - m3) + (y3 - y0) * (9 * m3 - m1);
  return scaled(f64x2(even, odd), 3.0 / 32);
}

/** Writes `count` harmonics from `first` on to `a` and `b`. */
export function filonHarmonics(
  bins: usize,
  intervals: i32,
  ends: usize,
  series: usize,
  steps: usize,
  cubics: usize,
  shifts: usize,
  bits: i32,
  first: i32,
  count: i32,
  a: usize,
  b: usize,
): void {
  const hasCubic = (intervals & 1) !== 0;
  const size = hasCubic ? intervals : intervals >> 1;
  const angle = (2 * Math.PI) / f64(intervals);
  const weight = 2 / f64(intervals);
  const atStart = f64x2(load<f64>(ends), 0);
  for (let k = first, bin = first % size; k < first + count; k++, a += 8, b += 8) {
    const mirrored = scaled(v128.load(bins + (usize(bin === 0 ? 0 : size - bin) << 4)), 0.5);
    const own = scaled(conjugate(v128.load(bins + (usize(bin) << 4))), 0.5);
    if (++bin === size) bin = 0;
    const step = power(steps, bits, k);
    const even = f64x2.add(mirrored, own);
    let odd = timesMinusI(f64x2.sub(mirrored, own));

    const theta = angle * f64(k);
    let atEnd = f64x2(load<f64>(ends, 32), 0);
    let total = f64x2.splat(0);
    if (hasCubic) {
      const phasor = power(cubics, bits, k);
      const centre = conjugate(phasor);
      total = product(cubicPanel(ends, series, 1.5 * theta, phasor), centre);
      atEnd = scaled(product(centre, centre), load<f64>(ends, 8));
    } else odd = product(odd, step);
    const rise = f64x2.sub(atEnd, atStart);

    const cos = f64x2.extract_lane(step, 0);
    const sin = f64x2.extract_lane(step, 1);
    const sinc = k === 0 ? 1 : sin / theta;
    const g = theta < SERIES_BELOW ? sumSeries(series + 8, theta * theta) : (2 * (sinc - cos)) / (theta * theta);
    total = f64x2.add(total, scaled(timesMinusI(rise), sinc * sin - g * (sin + 0.5 * theta * cos)));
    total = f64x2.add(total, scaled(f64x2.add(even, scaled(rise, 0.5)), 2 * (sinc * sinc - g * cos)));
    total = f64x2.add(total, scaled(odd, 2 * g));
    total = scaled(product(total, power(shifts, bits, k)), k === 0 ? 0.5 * weight : weight);
    // Adding zero turns −0 into 0.
    total = f64x2.add(total, f64x2.splat(0));
    v128.store_lane<f64>(a, total, 0);
    v128.store_lane<f64>(b, total, 1);
  }
}
