// The constants of adaptive smoothing's blend. AssemblyScript compiles this file too: plain constants only.
// They were tuned together, on 17 shapes at several lengths and noise levels, and a third either way changes little.

/** The variance of a difference of two fits counts as at least this share of the narrower one's. */
export const LEAST_VARIANCE = 0.1;
/** One sample's z counts for no more than this, so that a spike leaves the running sums their digits. */
export const MOST_Z = 300;
/** The local share falls from 1 to 0 as the mean of z over 2·LOCAL_REACH + 1 samples goes from LOCAL_Z to twice that. */
export const LOCAL_REACH = 3;
export const LOCAL_Z = 15;
/** The broad share would be this where z is 0, but is cut to 1. */
export const BROAD_SHARE = 1.1;

/** A jump is looked for in the sums of this many samples, twice on each side. */
export const JUMP_SUM = 4;
