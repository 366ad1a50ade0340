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

  /**
   * Lists, as pairs of words, where each run of at least `shortest` of a line's `count` samples starts and ends, and returns
   * their number. A run ends at a NaN of some weight. An `even` one also ends at a weight
   * of 0, a change of weight, or a spacing that is not `step` ± `tolerance`. `positions` and `weights` may be 0, for none.
   */
  listRuns(samples: number, count: number, lines: number, positions: number, weights: number, even: boolean, step: number, tolerance: number, shortest: number, list: number): number;

  /** Lists the `count` windows of a stretch, as weighted-job.ts lays them out. */
  listWindows(start: number, end: number, startStep: number, endStep: number, target: number, output: number, count: number, list: number): void;

  /** Lists the spans of `count` outputs from sample `row` on, within samples `low … high − 1`: trailing, unless `centred`. */
  listSpans(job: number, low: number, high: number, centred: boolean, row: number, output: number, count: number, list: number): void;

  /** Gives NaN to the listed windows in which too few samples count, takes them off the list, and returns how many are left. */
  dropSparse(job: number, list: number, count: number): number;

  /**
   * Fits `count` listed windows of any lengths, neither of whose bounds ever falls. An estimate is NaN where no sample counts
   * on one side of its target. Windows that it cannot vouch for are refused: it moves them to the front of the list, leaves
   * junk in their outputs, and returns their number.
   */
  fitWeighted(job: number, list: number, count: number): number;

  /**
   * The same for windows that `fitWeighted` has refused, from their samples. It refuses those longer than `longest` too, and
   * gives no tapered deviations. In JavaScript, `NewtonFit` takes its place.
   */
  fitShort?(job: number, list: number, count: number, longest: number): number;
}
