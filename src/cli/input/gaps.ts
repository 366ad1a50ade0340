// Numbers that stand for a missing sample.
import { countGaps, extentOf } from '../../core/extent.js';
import { count } from '../words.js';
import type { Recording } from './recording.js';
import { respell } from './text/numbers.js';

/** What archives and instruments commonly write for no value: runs of nines, and a few extremes. */
const SENTINEL = /^(-9\.99+|-99(\.9+)?|-?9{3,}(\.9+)?|99\.9+|-32768|-?(9\.91?|1)e\+3\d)$/;

/** The narrowest centred window in which every gap between samples has one on each side, and enough for this degree. */
export function bridgingWindow(values: Float64Array, degree: number): number {
  const gaps = countGaps(values);
  if (gaps === 0) return 1;
  const present = new Int32Array(values.length - gaps);
  for (let row = 0, kept = 0; row < values.length; row++) if (!Number.isNaN(values[row])) present[kept++] = row;
  let reach = 0;
  for (let next = 1; next < present.length; next++) {
    for (let row = present[next - 1] + 1; row < present[next]; row++) {
      let [left, right] = [next - 1, next];
      while (right - left < degree && right - left < present.length - 1) {
        if (left === 0 || present[right + 1] - row < row - present[left - 1]) right++;
        else left--;
      }
      reach = Math.max(reach, row - present[left], present[right] - row);
    }
  }
  return 2 * reach + 1;
}

/** The largest or smallest value, if it looks like a code for a gap and lies far from all the others. */
function likelySentinel(values: Float64Array): number | undefined {
  return extentOf(values).find((extreme) => {
    if (!SENTINEL.test(String(extreme))) return false;
    const [low, high] = extentOf(values, extreme);
    return low <= high && Math.max(low - extreme, extreme - high) > (high - low) / 2;
  });
}

/** Turns the numbers among `na` into gaps, however they are spelled, and warns of others that look like such codes. */
export function markGaps({ signals, warnings, place }: Recording, na: readonly string[]): void {
  const codes = na.map((text) => Number(respell(text, text.includes(',') ? 'comma' : 'point')));
  for (const { name, values } of signals) {
    for (const code of codes) {
      for (let row = values.indexOf(code); row >= 0; row = values.indexOf(code, row)) values[row] = Number.NaN;
    }
    const code = likelySentinel(values);
    if (code === undefined) continue;
    const times = count(values.filter((value) => value === code).length, 'time');
    const where = `${place(values.indexOf(code))}: ${name} holds ${code} (${times} in all)`;
    warnings.push(`${where}, which is read as a number. If it marks a gap, pass --na ${code}`);
  }
}
