import { fourierEngines } from './fourier.js';
import { smoothingEngines } from './smoothing.js';

/** The backend that `'auto'` picks here. To find out, it loads and tests the smoothing and the Fourier kernels. */
export function activeBackend(): 'wasm' | 'js' {
  try {
    for (const engines of [smoothingEngines, fourierEngines]) engines.load('wasm');
    return 'wasm';
  } catch {
    return 'js';
  }
}
