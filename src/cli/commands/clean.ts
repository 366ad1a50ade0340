// Taking the spikes out of a signal before it is fitted.
import { type DespikeOptions, despike } from '../../index.js';
import { badCall, blaming } from '../failure.js';
import type { Signal } from '../input/recording.js';

/**
 * Takes out the spikes, and counts them. They become gaps, or if gaps are to stay empty, samples of weight 0; where the
 * fit takes no weights either, they become the median of their window.
 */
export function despikeSignal(
  signal: Signal,
  rule: Pick<DespikeOptions, 'window' | 'noise'>,
  by: 'gap' | 'weight' | 'median',
): number {
  const { values } = signal;
  const cleaned = blaming(badCall, () => despike(values, rule));
  const weights = by === 'weight' ? (signal.weights?.slice() ?? new Float64Array(values.length).fill(1)) : undefined;
  let spikes = 0;
  for (let row = 0; row < values.length; row++) {
    if (Object.is(cleaned[row], values[row])) continue;
    spikes++;
    values[row] = by === 'gap' ? Number.NaN : cleaned[row];
    if (weights) weights[row] = 0;
  }
  if (weights && spikes > 0) signal.weights = weights;
  return spikes;
}
