import { baseline } from '../../index.js';
import type { Recording, Signal } from '../input/recording.js';
import { thinned } from '../plot/decimate.js';
import { COLORS, type Panel } from '../plot/figure.js';
import { forSignal, shownLambda, takenAsEven } from './penalised.js';
import { type CommonOptions, keepingConstant, MAX_PLOTTED, type Result, rowAxis, sheetOf, titled } from './shared.js';

export interface BaselineOptions extends CommonOptions {
  lambda?: number;
  minima?: boolean;
  subtract?: boolean;
}

export const baselineOf = (signal: Signal, { lambda, minima, backend }: BaselineOptions): Float64Array =>
  forSignal(signal, () =>
    keepingConstant(signal.values, () => baseline(signal.values, { lambda, minima, missing: 'skip', backend })),
  );

/** The default is named, since whoever wants another curve needs a number to start from. */
export const describeBaseline = ({ length }: Recording, { lambda }: BaselineOptions): string =>
  `lambda ${lambda === undefined ? `${shownLambda((length / 50) ** 4, 3)} (the default)` : shownLambda(lambda)}`;

export function baselineCommand(recording: Recording, options: BaselineOptions): Result {
  const { subtract, minima } = options;
  const { axis: x, at } = rowAxis(recording, options);
  const panels: Panel[] = [];
  // Each result replaces its samples, so that a long table is held once.
  for (const [i, signal] of recording.signals.entries()) {
    const { values } = signal;
    const curve = baselineOf(signal, options);
    const y = { label: titled(signal) };
    const plotted = options.plot !== undefined && i < MAX_PLOTTED;
    if (plotted) {
      const raw = { ...thinned({ x: at, y: values }), label: 'raw' };
      panels.push({ x, y, series: [raw, { ...thinned({ x: at, y: curve }), label: 'baseline', color: COLORS[2] }] });
    }
    for (let row = 0; row < values.length; row++) values[row] = subtract ? values[row] - curve[row] : curve[row];
    if (plotted && subtract) panels.push({ x, y, series: [{ x: at, y: values, label: 'baseline subtracted' }] });
  }
  const where = minima ? 'above the valleys' : 'under the peaks';
  return {
    sheet: sheetOf(recording),
    summary: `${subtract ? 'Subtracted' : 'Fitted'} the baseline ${where}, ${describeBaseline(recording, options)}`,
    panels: () => panels,
    warnings: [takenAsEven(recording, options)],
  };
}
