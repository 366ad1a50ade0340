// How a job over the segments of a signal lies in memory: each field at this offset in bytes. AssemblyScript compiles
// this file too, so it holds plain constants only.

/**
 * A double. For spectra it is from 1 to 4, and a bin's squared magnitude times `GAIN · 4^GAIN_EXPONENT` is its power or
 * squared amplitude. For complex bins, and their inverse, it is the scale of the transform.
 */
export const JOB_GAIN = 0;
// The other fields are 32-bit words.
export const JOB_GAIN_EXPONENT = 8;
/** The plan of a real transform or its inverse, and its scratch. */
export const JOB_PLAN = 12;
export const JOB_SCRATCH = 16;
/** Where that plan may read its input, and where it may write its result. */
export const JOB_INPUT = 20;
export const JOB_OUTPUT = 24;
/** The samples in a segment, the points that it is padded to, and the samples from one segment to the next. */
export const JOB_SEGMENT = 28;
export const JOB_SIZE = 32;
export const JOB_HOP = 36;
/** A segment's weights, none above 1 in magnitude. */
export const JOB_TAPER = 40;
/** The terms of the trend that is taken off: 0, 1 for the mean or 2 for a line. */
export const JOB_TREND = 44;
/** 1 for amplitudes, 0 for powers. */
export const JOB_AMPLITUDE = 48;
export const JOB_DECIBELS = 52;
/** Room for the squared magnitudes, in whole vectors. They are those of the samples over `2^EXPONENT`. */
export const JOB_SQUARES = 56;
export const JOB_EXPONENT = 60;
export const JOB_BYTES = 64;

/** The range of that exponent, which leaves every square, and every factor that undoes it, a normal number. */
export const MIN_EXPONENT_64 = -960;
export const MAX_EXPONENT_64 = 1000;
export const MIN_EXPONENT_32 = -100;
export const MAX_EXPONENT_32 = 120;
