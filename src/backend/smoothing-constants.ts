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
