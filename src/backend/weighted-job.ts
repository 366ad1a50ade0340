// How a weighted fit of one line, and its list of windows, lie in memory: each field at this offset in bytes.
// AssemblyScript compiles this file too, so it holds plain constants only.

/** Four doubles. Estimates are multiplied by the first. */
export const JOB_SCALE = 0;
/** The windows of a block move by less than this share of their length, and by less than `BLOCK` samples. */
export const JOB_SHARE = 8;
/** A window whose condition number is past this is refused. */
export const JOB_MAX_CONDITION = 16;
/** How far a span reaches from its output. */
export const JOB_REACH = 24;
// The other fields are 32-bit words.
export const JOB_BLOCK = 32;
export const JOB_DEGREE = 36;
export const JOB_DERIVATIVE = 40;
export const JOB_TAPERED = 44;
/** 1 if a NaN is left out, 0 if it spoils its windows. */
export const JOB_SKIP = 48;
/** The line's first sample and first estimate, and the bytes from one of either to the next. */
export const JOB_SAMPLES = 52;
export const JOB_ESTIMATES = 56;
export const JOB_STRIDE = 60;
/** The samples' positions and those of the estimates, or 0 where each is its own index. */
export const JOB_POSITIONS = 64;
export const JOB_TARGETS = 68;
/** 0 where every weight is 1. */
export const JOB_WEIGHTS = 72;
/** For each output, its leverage and its standard deviation under unit noise; or 0 where they are not wanted. */
export const JOB_LEVERAGES = 76;
export const JOB_DEVIATIONS = 80;
export const JOB_SCRATCH = 84;
/** Above 0, the degree is lowered to suit the distinct positions that count, and this many samples must count. */
export const JOB_MIN_SAMPLES = 88;
export const JOB_BYTES = 92;

/** A window is four words: its first sample, the one after its last, and the indices of its target and its output. */
export const WINDOW_START = 0;
export const WINDOW_END = 4;
export const WINDOW_TARGET = 8;
export const WINDOW_OUTPUT = 12;
export const WINDOW_BYTES = 16;

/** The degree of Henderson's taper as a polynomial. */
export const TAPER_DEGREE = 6;

/** The moments' error is up to 2⁻⁵³·(length + 32) / 8, so the condition number times length + 32 must stay below this. */
export const MAX_GROWTH = 2e9;
/** A tapered variance takes the taper twice and loses digits to each, so its bounds are this many times lower. */
export const TAPER_LOSS = 32;
/** A window whose weights sum to more than this times its pivot's could overflow with the largest samples. */
export const MAX_WEIGHT = 1e15;
/** A derivative's factor further than this from 1 may have overflowed, or lost digits, where the estimate would not. */
export const MAX_GAIN = 1e300;
