// A window's width along the axis, from how it was typed to the axis's own unit.
import { badCall } from '../failure.js';
import type { Recording } from '../input/recording.js';
import { withUnit } from '../words.js';
import { type CommonOptions, stepUnit } from './shared.js';

export interface Span {
  amount: number;
  /** Absent for the axis's own unit. */
  unit?: string;
}

/** The seconds in each unit of time, by how axes and spans spell it. */
const SECONDS: readonly [RegExp, number][] = [
  [/^(ns|nanoseconds?)$/, 1e-9],
  [/^([uµμ]s(ec)?|microseconds?)$/, 1e-6],
  [/^(ms(ec)?|milliseconds?)$/, 1e-3],
  [/^(s|[Ss]ec(ond)?s?)$/, 1],
  [/^[Mm]in(ute)?s?$/, 60],
  [/^(h|hrs?|[Hh]ours?)$/, 3600],
  [/^(d|[Dd]ays?)$/, 86_400],
  [/^(w|[Ww]eeks?)$/, 604_800],
];

const secondsIn = (unit = '') => SECONDS.find(([spelling]) => spelling.test(unit))?.[1];

/** A number above 0, with or without a unit of time. */
export function parseSpan(text: string): Span | undefined {
  const [, digits, unit] = /^(\+?[\d.]+(?:[eE][-+]?\d+)?) ?(\p{L}+)?$/u.exec(text) ?? [];
  const amount = Number(digits);
  return amount > 0 && amount < Infinity && (unit === undefined || secondsIn(unit)) ? { amount, unit } : undefined;
}

/** The span in the unit of the step, and how the notes name it. */
export function measureSpan({ amount, unit }: Span, recording: Recording, options: CommonOptions) {
  const own = stepUnit(recording, options);
  if (unit === undefined) return { span: amount, text: withUnit(amount, own === 'sample' ? undefined : own) };
  const [given, wanted] = [secondsIn(unit), secondsIn(own)];
  if (given && wanted) return { span: (amount * given) / wanted, text: withUnit(amount, unit) };
  const { axis } = recording;
  const what = options.step !== undefined ? '--step' : axis ? `the axis ${axis.name}` : 'the row number';
  const way = 'Leave out the unit, or give the samples in a second as --rate';
  throw badCall(`--span ${amount}${unit} is a time, but ${what} is not known to be one. ${way}`);
}
