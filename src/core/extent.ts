/** The least and the greatest value, passing over gaps and any that equal `without`. */
export function extentOf(values: ArrayLike<number>, without = Number.NaN): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low && value !== without) low = value;
    if (value > high && value !== without) high = value;
  }
  return [low, high];
}

/** How many values are NaN. */
export function countGaps(values: Float64Array): number {
  let gaps = 0;
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) gaps++;
  return gaps;
}
