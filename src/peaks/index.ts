export { type BaselineOptions, baseline } from './baseline.js';
export { type DespikeOptions, despike } from './despike.js';
export { type FindPeaksOptions, findPeaks, type Peak } from './find-peaks.js';
export { type PeakArea, type PeakAreasOptions, peakAreas } from './peak-areas.js';
export { type UnwrapOptions, unwrap } from './unwrap.js';
