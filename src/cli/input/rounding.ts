// Whether an axis that looks uneven is an even one, printed with few digits.

type Line = { start: number; step: number };

const decadeOf = (value: number) => 10 ** Math.floor(Math.log10(Math.abs(value)));

/** The unit of the last printed digit: the same everywhere, or growing with the value if it is the digits that are fixed. */
function lastDigits(x: Float64Array, longest: number): { finest: number; at(value: number): number } | undefined {
  const coarsest = decadeOf(1.01 * longest);
  let [finest, precision] = [coarsest, 0];
  for (const value of x) {
    let unit = coarsest;
    while (Math.abs(value / unit - Math.round(value / unit)) > 1e-3 && unit > 2e-7 * coarsest) unit /= 10;
    finest = Math.min(finest, unit);
    if (Math.abs(value) >= 9.5 * precision * unit) precision = Math.max(precision, decadeOf(value) / unit);
  }
  const at = (value: number) => Math.max(finest, decadeOf(value) / precision);
  // Finer rounding than this cannot be what made the axis uneven.
  return Math.max(at(x[0]), at(x[x.length - 1])) > longest / 20 ? { finest, at } : undefined;
}

/** The least-squares line, in which each value counts by the square of its precision. */
function weightedLine(x: Float64Array, units: Float64Array): Line {
  const mean = (of: (i: number) => number) => units.reduce((sum, unit, i) => sum + of(i) / unit ** 2, 0);
  const total = mean(() => 1);
  const [row, centre] = [mean((i) => i) / total, mean((i) => x[i] - x[0]) / total];
  const step = mean((i) => (i - row) * (x[i] - x[0] - centre)) / mean((i) => (i - row) ** 2);
  return { start: x[0] + centre - row * step, step };
}

/**
 * Whether the longer of two sizes of step comes as rounding brings it: often, and at two neighbouring distances. Rows
 * that are lost, at random or in a fixed rhythm, also give steps of one unit and two.
 */
function beatsLikeRounding(x: Float64Array, between: number): boolean {
  const distances = new Set<number>();
  let [previous, count] = [0, 0];
  for (let i = 1; i < x.length && distances.size < 3; i++) {
    if (Math.abs(x[i] - x[i - 1]) < between) continue;
    if (count++ > 0) distances.add(i - previous);
    previous = i;
  }
  return count > 3 && distances.size === 2;
}

/** The even axis that rounds to `x`, if there is one. `least` and `most` are the sizes of its extreme steps. */
export function roundedLine(x: Float64Array, least: number, most: number): Line | undefined {
  const last = x.length - 1;
  const chord = { start: x[0], step: (x[last] - x[0]) / last };
  const within = ({ start, step }: Line, error: (i: number) => number) =>
    x.every((value, i) => Math.abs(value - start - i * step) < error(i));
  // A clock that ticks 64 times a second rounds to no decimal digit.
  const isTicked = (value: number, i: number) => i === 0 || Math.abs(Math.abs(value - x[i - 1]) / least - 1.5) > 0.35;
  const ticks = Math.abs(most / least - 2) < 0.2 && x.every(isTicked) && beatsLikeRounding(x, 1.5 * least);
  if (ticks && within(chord, () => 1.1 * least)) return chord;
  const digits = lastDigits(x, most);
  if (!digits) return undefined;
  const { finest, at } = digits;
  if (Math.max(at(x[0]), at(x[last])) < 2 * finest) {
    // 360 Hz in milliseconds has steps of 2 and 3. Equal neighbours are left to be read as a coarse clock.
    const [shorter, longer] = [Math.round(least / finest), Math.round(most / finest)];
    const plausible = shorter > 1 || (shorter === 1 && beatsLikeRounding(x, 1.5 * finest));
    return longer === shorter + 1 && plausible && within(chord, () => finest) ? chord : undefined;
  }
  const units = x.map(at);
  const line = weightedLine(x, units);
  return Math.abs(line.step) > 1.5 * finest && within(line, (i) => 0.75 * units[i]) ? line : undefined;
}
