// How much of a signal a spectrum would spend on its trend, or lose to its taper.

/** Variation below this share of the samples' size is rounding. */
const ROUNDING = 1e-13;

/**
 * The share of the variance that a straight line explains, and of the rest, the share that is left by a taper which
 * rises over the first half `segment` and falls over the last. Nothing, where there is only rounding to share out.
 */
export function sharesOf(values: Float64Array, segment: number): { trend: number; tapered?: number } {
  const { length } = values;
  const middle = (length - 1) / 2;
  let [size, mean, slope] = [0, 0, 0];
  for (let row = 0; row < length; row++) {
    size = Math.max(size, Math.abs(values[row]));
    mean += (values[row] - values[0]) / length;
    slope += (values[row] - values[0]) * ((12 * (row - middle)) / (length ** 3 - length));
  }
  let [total, rest, kept, weights] = [0, 0, 0, 0];
  for (let row = 0; row < length; row++) {
    const centred = values[row] - values[0] - mean;
    const square = ((centred - slope * (row - middle)) / size) ** 2;
    const depth = Math.min(row, length - row) / segment;
    const weight = depth < 0.5 ? Math.sin(Math.PI * depth) ** 4 : 1;
    total += (centred / size) ** 2;
    rest += square;
    kept += weight * square;
    weights += weight;
  }
  const floor = length * ROUNDING ** 2;
  const tapered = rest > floor ? (kept * length) / (weights * rest) : undefined;
  return { trend: total > floor ? 1 - rest / total : 0, tapered };
}
