// What the smoothing planner and both backends agree on. AssemblyScript compiles this file too: plain constants only.

/** A filter takes the samples as they are. */
export const PIVOT_NONE = 0;
/**
 * A filter first subtracts one sample of the window, the pivot. Weights that sum to 0 then give exactly 0 for a
 * constant, and an offset costs no accuracy.
 */
export const PIVOT_DROP = 1;
/** The same for weights that sum to 1, so the pivot is added back. */
export const PIVOT_RESTORE = 2;

/**
 * The size of a run of windows in a list, five i32: the first window's first sample, the one after its last, how far each
 * window slides (0 or 1), the first one's output, and their count.
 */
export const RUN_BYTES = 20;

/** The degree of Henderson's taper as a polynomial. */
export const TAPER_DEGREE = 6;

/** A window whose weights sum to more than this times its pivot's could overflow with the largest samples. */
export const MAX_WEIGHT = 1e15;
