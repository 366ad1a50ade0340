import { type Check, show } from '../core/check.js';

/** A lower bound: finite and not negative, 0 by default. */
export function readLeast(check: Check, name: string, value: unknown): number {
  const least = check.finite(name, value, 0);
  return least < 0 ? check.refuse(name, least, 'at least 0') : least;
}

/** The same, or nothing if it is to come from the noise. */
export function readLeastOrAuto(check: Check, name: string, value: unknown): number | undefined {
  if (typeof value !== 'string') return readLeast(check, name, value);
  if (value !== 'auto') check.type(`${name} must be a finite number or 'auto', got ${show(value)}`);
  return undefined;
}
