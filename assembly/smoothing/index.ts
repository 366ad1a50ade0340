// The smoothing kernels. Their arguments are described in src/backend/smoothing-kernels.ts.
export { narrow, transpose, widen } from './convert';
export { dot, dotSingle } from './dot';
export { fitEdge } from './edge';
export { fitShort } from './forsythe';
export { dropSparse, holdsNaN, listRuns, listSpans, listWindows } from './lists';
export { ripple } from './ripple';
export { fitWeighted } from './weighted';
