// The state of a live adaptive smoother, and the constants of its blend. AssemblyScript compiles this file too: plain
// constants only. They were tuned together, on pointers at 30 to 240 Hz in several noises, and on motion capture.

/**
 * The state is doubles: how far ahead the estimate is, a factor for it, and the window, degree and limit of each rung. Rows of
 * one value for each channel follow, padded to an even length: 1 / noise², the latest estimate, and each rung's mean of z.
 */
export const RUNGS = 8;
/** The longest window. */
export const WIDEST = 32;
export const HEAD = 2 + 3 * RUNGS;

/** The variance of a difference of two fits counts as at least this share of the narrower one's. */
export const LEAST_VARIANCE = 0.1;
/** The share falls from 1 to 0 as this frame's z goes from LOCAL_Z to twice that. More counts no more, so a jump is soon forgotten. */
export const LOCAL_Z = 10;
/** The weight of this frame in the mean of z. */
export const MEMORY = 0.25;
/** The share at a mean z of 0. Since it is below 1, no rung decides alone, and the output moves smoothly between them. */
export const MOST_SHARE = 0.77;
/** A term whose norm is below this share of its moment's is rounding: the window has too few distinct times for it. */
export const LEAST_NORM = 1e-9;
