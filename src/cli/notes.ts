// What was understood of the input, in two lines.

import { countGaps } from '../core/extent.js';
import { type CommonOptions, stepUnit, titled } from './commands/shared.js';
import type { Recording } from './input/recording.js';
import { count, listed, withUnit } from './words.js';

function describeAxis(recording: Recording, options: CommonOptions): string {
  const { axis, rateHint, length } = recording;
  const where = axis
    ? `Axis ${axis.name}${axis.remark ? ` (${axis.remark})` : ''} from ${axis.label(0)} to ${axis.label(length - 1)}`
    : 'No axis';
  const step = options.step ?? axis?.scale?.step;
  const hint = rateHint && (step ?? 1) === 1 ? `; ${rateHint}: to use that, pass --rate or --step` : '';
  if (step === undefined) return `${where}, so the step is 1 sample${hint}`;
  if (options.step === undefined && axis?.scale?.x) return `${where}, uneven: ${axis.scale.uneven}`;
  const spacing = `${where}, step ${withUnit(step, stepUnit(recording, options))}`;
  if (options.step === undefined) return spacing + hint;
  const own = axis?.scale?.step;
  return `${spacing} as given${own && Math.abs(step / own - 1) > 0.05 ? ` (the axis has ${withUnit(own, axis.unit)})` : ''}`;
}

export function describeInput(recording: Recording, options: CommonOptions): string[] {
  const { length, signals, remarks } = recording;
  const gaps = signals.reduce((sum, { values }) => sum + countGaps(values), 0);
  const content = `Read ${count(length, recording.labels ? 'sample' : 'row')} of ${listed(signals.map(titled))}, ${gaps ? count(gaps, 'gap') : 'no gaps'}`;
  return [[content, ...remarks].join('; '), describeAxis(recording, options)];
}
