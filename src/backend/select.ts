import type { Check } from '../core/check.js';
import { wasmObstacle } from './wasm/load.js';

/** Where the inner loops run. `'auto'` is WebAssembly SIMD where that works, and plain JavaScript elsewhere. */
export type Backend = 'auto' | 'wasm' | 'js';

/** What a {@link Backend} comes to. */
export type ActiveBackend = 'wasm' | 'js';

export interface BackendOptions {
  /** Default `'auto'`. `'wasm'` throws where WebAssembly SIMD is unavailable. */
  backend?: Backend;
}

const BACKENDS: readonly Backend[] = ['auto', 'wasm', 'js'];

export const wasmRefusal = (cause: unknown): string =>
  `backend 'wasm' is unavailable here (${cause}): use 'auto' or 'js'`;

export function readBackend(check: Check, value: unknown): Backend {
  if (value === undefined) return 'auto';
  const backend = check.choice('backend', value, BACKENDS);
  if (backend === 'wasm' && wasmObstacle() !== undefined) check.range(wasmRefusal(wasmObstacle()));
  return backend;
}
