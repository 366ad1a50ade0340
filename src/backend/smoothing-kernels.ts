/**
 * The smoothing kernels; assembly/smoothing/ has their formulas and layouts. Arrays are byte addresses in the engine's
 * heap, of doubles unless said otherwise. Data is row-major with `lines` interleaved lines, and a target never overlaps
 * its source. `pivoting` is one of the constants in smoothing-constants.ts.
 */
// biome-ignore format: one line for each kernel reads as a table
export interface SmoothingKernels {
  /** `count` values of output by the dot product. `symmetry` is 1, −1, or 0 for weights that do not fold. */
  dot(weights: number, window: number, symmetry: number, pivoting: number, source: number, target: number, count: number, lines: number): void;

  /**
   * The same for at least 16 singles, with weights and sums in single precision too. It returns whether every output is
   * finite, and so nothing has overflowed. JavaScript has no arithmetic of that precision, and so no twin.
   */
  dotSingle?(weights: number, window: number, symmetry: number, pivoting: number, source: number, target: number, count: number, lines: number): boolean;

  /** `rows` rows of output by the ripple, from `rows + window − 1` rows of input. */
  ripple(table: number, order: number, window: number, block: number, pivoting: number, source: number, target: number, rows: number, lines: number, scratch: number): void;

  /** The polynomial fitted to the window at `source`, evaluated at `rows` of its samples from `first` on. */
  fitEdge(table: number, degree: number, window: number, pivoting: number, source: number, first: number, target: number, rows: number, lines: number, scratch: number): void;

  /** Singles to doubles. The singles may be the upper half of the target. */
  widen(source: number, target: number, count: number): void;
  /** Doubles to singles. The target may be the source. */
  narrow(source: number, target: number, count: number): void;
  transpose(source: number, target: number, rows: number, columns: number): void;

  /** Never false where a value is NaN, and seldom true where none is. */
  holdsNaN(values: number, count: number): boolean;

  /** Writes NaN over each row of weight 0, or whose weight or spacing (`step` ± `tolerance`) breaks with the last. */
  markUneven(samples: number, rows: number, lines: number, positions: number, weights: number, step: number, tolerance: number): void;

  /**
   * Lists the windows of those of `count` outputs whose estimate is NaN, and returns the number of runs. The first output
   * belongs to sample `first` of one line of `length`. Windows slide inside at the ends, and with `split` also at
   * gaps, where they shrink to a short run. Windows of fewer than `shortest` samples are left out.
   */
  listWindows(samples: number, estimates: number, lines: number, weights: number, length: number, first: number, count: number, window: number, lead: number, split: boolean, shortest: number, list: number): number;

  /**
   * Fits each listed window of one line, and evaluates it at its output's entry in `targets`. The windows must rise, and
   * their estimates be NaN, which they stay where no sample counts on one side. Estimates are multiplied by the double at
   * `scratch`. Leverages and variances are written unless `variances` is 0. It returns whether it has refused
   * any window, for a condition number past `maxCondition`. The estimates of those are infinite.
   */
  fitWeighted(degree: number, derivative: number, tapered: boolean, skip: boolean, block: number, maxCondition: number, samples: number, lines: number, positions: number, weights: number, list: number, runs: number, targets: number, estimates: number, leverages: number, variances: number, scratch: number): boolean;
}
