// A picture of samples beside their Fourier series.
import { onePeriod } from '../../fourier/series/one-period.js';
import type { FourierSeries } from '../../index.js';
import type { Panel } from '../plot/figure.js';

/** With more samples than this, no plot can show what a curve does between them. */
const RESOLVED = 4096;

export interface Fitted {
  samples: Float64Array;
  series: FourierSeries;
  /** Where the first sample is, in the series' own x. */
  start: number;
  /** The steps in one period. */
  intervals: number;
  /** Whether the series passes through every sample. */
  interpolates: boolean;
}

/** The samples as dots and the series as a curve. `at` gives a row's place on the plot's axis. */
export function seriesPanel(axes: Pick<Panel, 'x' | 'y'>, at: (row: number) => number, fitted: Fitted): Panel {
  const { samples, series, start, intervals, interpolates } = fitted;
  const last = samples.length - 1;
  let curve = { x: at, y: samples };
  if (last > 0 && !(interpolates && last > RESOLVED)) {
    const values = onePeriod(series, start, RESOLVED);
    const points = (values.length * last) / intervals;
    const [from, span] = [at(0), at(last) - at(0)];
    curve = { x: (i) => from + (i / points) * span, y: values.subarray(0, Math.floor(points) + 1) };
  }
  const dots = { x: at, y: samples, label: 'samples', style: 'dots' } as const;
  return { ...axes, series: [dots, { ...curve, label: 'Fourier series' }] };
}
