/** The bytes in one value: single or double precision. */
export type Width = 4 | 8;

/** The inner loops of Fourier analysis. Arrays are byte addresses in the engine's heap, and distances are bytes. */
export interface FourierKernels {
  /**
   * Runs a plan, laid out as `fourier-steps.ts` says, on `lines` inputs in turn. One part of the input may be `ABSENT`,
   * and so may `toIm`. Only the first step reads an input and only the last writes its result, so the two may overlap.
   */
  transform(
    plan: number,
    scratch: number,
    lines: number,
    re: number,
    im: number,
    distance: number,
    toRe: number,
    toIm: number,
    toDistance: number,
    scale: number,
  ): void;

  /** Copies a block of `rows` by `columns` values. A pitch is the bytes from row to row. */
  copy(width: Width, rows: number, columns: number, from: number, pitch: number, to: number, toPitch: number): void;

  /** Writes such a block as `columns` by `rows`. */
  transpose(
    width: Width,
    rows: number,
    columns: number,
    from: number,
    pitch: number,
    to: number,
    toPitch: number,
  ): void;

  /** Whether none of `count` values is NaN or infinite. WebAssembly answers 0 or 1. */
  areFinite(width: Width, values: number, count: number): boolean | number;

  /**
   * Adds the squared magnitudes of `count` segments of doubles to those of a job, laid out as `segment-job.ts` says.
   * It leaves out segments that are not finite, and returns the number of the others.
   */
  addSegments(job: number, samples: number, count: number): number;

  /** Writes the spectrum of those sums, which it uses up. It may write one vector more. */
  storeSum(job: number, to: number): void;

  /** Writes the spectrum of each of `count` segments, or NaN if it is not finite. It may write one vector more. */
  storeSegments(job: number, samples: number, count: number, to: number): void;

  /** Writes the complex bins of each of `count` segments, as rows of `re` and `im`. */
  storeBins(job: number, samples: number, count: number, re: number, im: number): void;

  /** Inverts `count` such rows. Each is tapered and added to `sums`, and the taper's squares to `weights`, a hop apart. */
  overlapAdd(job: number, re: number, im: number, count: number, sums: number, weights: number): void;

  /** Divides `count` values by as many divisors. */
  divide(width: Width, values: number, divisors: number, count: number): void;

  /** Folds `blocks` of `block` doubles, a power of two from 8, into as many values for `correlate`. */
  fold(samples: number, blocks: number, block: number, to: number): void;

  /**
   * The Fourier sums of an even number of folded blocks, for an angle θ in each of one or two `lanes`. A complex vector is two real parts
   * and two imaginary ones; `phasors` has one for each of θ, 2θ, 4θ … below the number of samples. `sums` gets those of
   * the even and of the odd samples, counted from indices `block / 2 − 1` and `block / 2`. It needs room for two
   * complex vectors a block, and `table` for `block` values.
   */
  correlate(
    folded: number,
    blocks: number,
    block: number,
    lanes: number,
    phasors: number,
    table: number,
    sums: number,
  ): void;
}
