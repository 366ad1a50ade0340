// Chooses between the dot product and overlap-save, from measured costs.
import type { ActiveBackend } from '../backend/select.js';

/** A tile gives `tile` outputs, by the dot product or as two blocks in one complex transform of `size` points. */
export type ConvolutionPlan =
  | { readonly method: 'direct'; readonly tile: number }
  | { readonly method: 'fft'; readonly tile: number; readonly size: number };

/** The most taps. Their transforms stay within the Fourier engine's limit. */
export const MAX_TAPS = 2 ** 22;
const DIRECT_TILE = 2048;
const MIN_SIZE = 64;

/** In nanoseconds: a tap of one output, and a point in one of a transform's log₂(size) levels. */
const COSTS = { wasm: { tap: 0.15, level: 0.33 }, js: { tap: 0.6, level: 1.1 } };
/** The same for starting a job of transforms, and for each of its tiles. */
const START_COST = 3000;
const TILE_COST = 400;
/** Longer transforms outgrow the cache, and each doubling makes a level this share dearer. */
const CACHED_LEVELS = 14;
const CACHE_PENALTY = 0.15;

/** The quickest way to `count` outputs of a filter with this many taps. */
export function planConvolution(count: number, taps: number, backend: ActiveBackend): ConvolutionPlan {
  const { tap, level } = COSTS[backend];
  let best: ConvolutionPlan = { method: 'direct', tile: Math.min(count, DIRECT_TILE) };
  let least = count * taps * tap;
  for (let size = MIN_SIZE; size <= Math.min(4 * MAX_TAPS, 2 * (count + taps)); size *= 2) {
    if (size < taps) continue;
    const tile = 2 * (size - taps + 1);
    const tiles = Math.ceil(count / tile);
    const levels = Math.log2(size);
    const transform = size * levels * level * (1 + CACHE_PENALTY * Math.max(0, levels - CACHED_LEVELS));
    const cost = START_COST + tiles * TILE_COST + (2 * tiles + 1) * transform;
    if (cost < least) [best, least] = [{ method: 'fft', tile, size }, cost];
  }
  return best;
}
