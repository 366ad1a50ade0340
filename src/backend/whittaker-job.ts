// How a job of Whittaker's smoother lies in memory: each field at this index, in doubles. AssemblyScript compiles this file
// too, so it holds plain constants only.

export const LAMBDA = 0;
/** The sweeps work on (sample − PIVOT) / UNIT. */
export const PIVOT = 1;
export const UNIT = 2;
/** What each weight is multiplied by. */
export const WEIGHT_SCALE = 3;

// The other fields are pairs: one for the sweep from the start, and one for the sweep from the end.

/**
 * What a sweep knows of the differences A, B and C where it stops, as three weighted equations in rows of ROW pairs: the
 * weight, the coefficients of A, B and C, and the right side. C is the highest difference; order 2 has no A, and order 1 no B.
 */
export const EQUATIONS = 4;
export const ROW = 5;
/** The least sum of squares so far, and the product of the pivots over lambda as a number and a power of two. */
export const SQUARES = EQUATIONS + 6 * ROW;
export const MANTISSA = SQUARES + 2;
export const EXPONENT = MANTISSA + 2;
/** A, B and C where the sweeps meet, from which they are retraced. */
export const DIFFERENCES = EXPONENT + 2;
export const JOB_DOUBLES = DIFFERENCES + 6;

/** The weight of each equation before any sample. It stands for 0, which would be divided by. */
export const PRIOR = 1e-200;
/** arPLS's logistic function is taken no further out than this, where its weights would become subnormal. */
export const MOST_EXPONENT = 200;
