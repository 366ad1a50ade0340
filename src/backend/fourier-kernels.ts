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

  /**
   * Multiplies `count` doubles, a multiple of 8, by as many `cosines` and `sines`. Writes four sums at `sums`: with
   * the cosines at even and at odd indices, then the same with the sines.
   */
  correlate(samples: number, count: number, cosines: number, sines: number, sums: number): void;
}
