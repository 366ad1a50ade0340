// What the commands built on Whittaker's smoother share.
import { badData, blaming } from '../failure.js';
import type { Recording, Signal } from '../input/recording.js';
import { listed, rounded } from '../words.js';
import type { CommonOptions } from './shared.js';

/** Calls the library, and names the signal in its refusal. */
export const forSignal = <T>(signal: Signal, call: () => T): T =>
  blaming((message) => badData(`${listed([signal])}: ${message}`), call);

/** A lambda as one would type it: 30, or 3.11e10. */
export function shownLambda(lambda: number, digits?: number): string {
  const text = rounded(lambda, digits);
  return lambda < 1e5 ? text : Number(text).toExponential().replace('+', '');
}

/** The warning for an uneven axis. */
export function takenAsEven({ axis }: Recording, { step }: CommonOptions): string | undefined {
  const uneven = step === undefined ? axis?.scale?.uneven : undefined;
  return uneven && `Whittaker's smoother takes the rows as evenly spaced, but ${uneven}`;
}
