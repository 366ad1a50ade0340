import { expect } from 'vitest';
import { backends, noise } from '../support/signals.js';
import { relativeError } from './reference.js';

/** Each backend in each precision, with the promised relative RMS error and the workspace method for its arrays. */
export const variants = backends.flatMap((backend) => [
  { backend, Type: Float64Array, view: 'float64', bound: 2e-15 },
  { backend, Type: Float32Array, view: 'float32', bound: 6e-7 },
]);

/** Complex noise that both precisions hold exactly. */
export const complexNoise = (length, seed = length) => ({
  re: noise(length, seed).map(Math.fround),
  im: noise(length, seed + 1e6).map(Math.fround),
});

export const cast = (Type, { re, im }) => ({ re: Type.from(re), im: Type.from(im) });

export function expectAccurate(actual, expected, bound, label) {
  expect(relativeError(actual, expected), label).toBeLessThanOrEqual(bound);
}
