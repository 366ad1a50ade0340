// Linear interpolation in a tile of `length` samples: y[k] + (y[k + 1] − y[k])·(t − x[k])/(x[k + 1] − x[k]), with k the
// last sample at or before t. Each of the `count` targets is replaced by its value, or by NaN outside the tile. Where
// `positions` is 0, they are `first`, `first` + 1 … Otherwise three spare doubles must follow them.
// Cost: a few steps for a target that closely follows the last, and O(log length) for any other.
import { doubles } from '../smoothing/lanes';

function at(values: usize, row: i32): f64 {
  return load<f64>(values + doubles(row));
}

/** The last row at or before a position in range. The search gallops on from `low`. */
function search(positions: usize, length: i32, sign: f64, position: f64, low: i32): i32 {
  let high = low + 1;
  if (sign * at(positions, low) > position) low = 0;
  for (let step = 1; high < length && sign * at(positions, high) <= position; high += step, step <<= 1) low = high;
  for (high = min(high, length); high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (sign * at(positions, middle) <= position) low = middle;
    else high = middle;
  }
  return low;
}

// biome-ignore format: a line for each argument would hide the loop
export function interpolate(samples: usize, positions: usize, first: f64, length: i32, propagates: bool, targets: usize, count: i32): void {
  const last = length - 1;
  const sign: f64 = positions && at(positions, last) < at(positions, 0) ? -1 : 1;
  const least = positions ? sign * at(positions, 0) : first;
  const most = positions ? sign * at(positions, last) : first + last;
  // No target lies at or after a NaN, so looking ahead stops at the end.
  for (let spare = 0; positions && spare < 3; spare++) store<f64>(positions + doubles(length + spare), Number.NaN);
  for (let row = 0, end = targets + doubles(count); targets < end; targets += 8) {
    const position = sign * load<f64>(targets);
    let value: f64 = Number.NaN;
    if (position >= least && position <= most) {
      let distance: f64;
      let share: f64;
      if (positions) {
        // Uneven steps would defeat the prediction of a branch for each.
        const near = positions + doubles(row);
        row += <i32>(sign * load<f64>(near, 8) <= position) + <i32>(sign * load<f64>(near, 16) <= position);
        if (sign * at(positions, row) > position || sign * at(positions, row + 1) <= position) row = search(positions, length, sign, position, row);
        distance = load<f64>(targets) - at(positions, row);
        share = distance / (at(positions, row + 1) - at(positions, row));
      } else {
        const whole = floor(position);
        row = <i32>(whole - first);
        share = distance = position - whole;
      }
      const y = at(samples, row);
      const next = at(samples, row < last ? row + 1 : row - 1);
      const rise = next - y;
      if (distance === 0) value = propagates && Number.isNaN(next) ? next : y;
      else value = Number.isFinite(rise) ? y + share * rise : (1 - share) * y + share * next;
    }
    store<f64>(targets, value);
  }
}
