export { type ConvolveOptions, convolve } from './convolve.js';
export { type WindowForCutoffOptions, windowForCutoff } from './cutoff.js';
export { type DecimateOptions, decimate } from './decimate.js';
