// What Filon's rule and its kernel share. AssemblyScript reads this file too.

/** The closed forms of the moments cancel for small angles, so power series take over below this one. */
export const SERIES_BELOW = 1.5;
/** The terms of each series that reach rounding level at that angle. The kernel needs an even number. */
export const SERIES_TERMS = 12;
