// The kernels of adaptive smoothing. Their arguments are described in src/backend/js/adaptive.ts.
export { blend } from './blend';
export { listLeaps, shift } from './steps';
