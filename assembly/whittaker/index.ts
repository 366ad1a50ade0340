// The kernels of Whittaker's smoother and of baselines. Their arguments are described in src/backend/js/whittaker.ts.
export { reweight } from './reweight';
export { eliminate, substitute } from './sweeps';
