// The steps that transforms are made of, and how a plan lies in memory. AssemblyScript compiles this file too, so it
// holds plain constants only.
//
// A step reads one pair of arrays, real and imaginary parts, and writes another that does not overlap it. Interleaved
// values lie at `re`, unless `im` is one value before that: then they lie at `im`, with their parts exchanged.

/**
 * One Stockham pass over `radix · count · stride` values. For p < count, q < stride and j, k < radix, with
 * e(t) = exp(−2πit):
 *
 *     to[q + stride·(radix·p + k)] = e(pk / (radix·count)) · Σⱼ e(jk / radix) · from[q + stride·(p + count·j)]
 *
 * A vector holds neighbouring q, so `stride` must be at least one vector.
 */
export const PASS = 0;
/** A pass with `stride` 1, whose vectors hold neighbouring p. Needs a `count` of at least one vector. */
export const FIRST_PASS = 1;
/** A pass with `count` 1, which needs no twiddle factors. Scales. */
export const LAST_PASS = 2;
/** A pass that uses one lane, for when neither p nor q fills a vector. Radix 2, 4 or odd. Scales. */
export const NARROW_PASS = 3;
/** A first pass of radix 4 that reads interleaved values. */
export const DEINTERLEAVING_PASS = 4;
/** A last pass of radix 4 or 8 that writes interleaved values. Scales. */
export const INTERLEAVING_PASS = 5;
/** Reads `count` interleaved values. */
export const DEINTERLEAVE = 6;
/** Writes `count` values interleaved. Scales. */
export const INTERLEAVE = 7;
/** Turns the transform of `2·count` real values, read as interleaved ones, into twice their `count + 1` bins. */
export const POSTPROCESS = 8;
/** Turns `count + 1` bins into the `count` values whose forward transform, interleaved, is their inverse transform. */
export const PREPROCESS = 9;
/** Keeps the bins that describe `count` real values, out of their full transform, for `stride` lines side by side. */
export const HALVE = 10;
/** Extends such bins to the `count` values whose forward transform is their inverse transform. */
export const MIRROR = 11;
/** Multiplies `count` values by the table's, and pads them with zeros to `stride` values. Scales. */
export const MULTIPLY = 12;
/** Begins Rader's method: takes `count` values in the order of the table's indices, and keeps value 0 aside. */
export const GATHER = 13;
/** Multiplies by the table, and adds the kept value to the first product. Adds the first input to the kept value. */
export const CONVOLVE = 14;
/** Ends Rader's method: puts `count` values at the table's indices, and the kept one at 0. Scales. */
export const SCATTER = 15;
/** Copies `count` values. */
export const COPY = 16;

// A plan is a header and then its steps. Each field is a 32-bit word, at this offset in bytes.

/** The bytes in one value: 4 or 8. */
export const PLAN_WIDTH = 0;
export const PLAN_STEPS = 4;
/** The bytes from each of the four buffers in the scratch to the next. */
export const PLAN_PITCH = 8;
/** The bytes of zeros that stand in for an absent part of the input. */
export const PLAN_ZEROS = 12;
export const HEADER_BYTES = 16;

export const STEP_KIND = 0;
export const STEP_RADIX = 4;
export const STEP_COUNT = 8;
export const STEP_STRIDE = 12;
export const STEP_TABLE = 16;
/** 1 if the step reads real parts as imaginary ones, and the reverse. */
export const STEP_SWAPS = 20;
/** 1 if the step applies the transform's scale. */
export const STEP_SCALES = 24;
export const STEP_BYTES = 28;

/** The address of a part that is not there. */
export const ABSENT = -1;

// A plan's scratch is
//
//     temp | A.re | A.im | B.re | B.im
//
// Steps go back and forth between A and B, and the last one reads B.

/** The bytes of `temp`. A butterfly uses up to `32 · radix` of them, and no radix is above 127. */
export const TEMP_BYTES = 4096;
/** Where in `temp` a complex value is kept from step to step. */
export const KEPT_AT = TEMP_BYTES - 16;
