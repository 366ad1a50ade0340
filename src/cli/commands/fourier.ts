import { fourierSeries, fourierSeries2d } from '../../index.js';
import { badCall } from '../failure.js';
import type { Recording } from '../input/recording.js';
import { count, rounded } from '../words.js';
import { seriesPanel } from './series-panel.js';
import { type CommonOptions, evenStep, onlySignal, type Result, refuseGaps, rowAxis, titled } from './shared.js';

export const METHODS = ['dft', 'filon'] as const;

export interface FourierOptions extends CommonOptions {
  method: (typeof METHODS)[number];
  harmonics?: number;
  start?: number;
  endpoint?: boolean;
  grid?: boolean;
}

export function checkFourier({ grid, method, endpoint }: FourierOptions): void {
  if (grid && (method !== 'dft' || endpoint)) throw badCall('--grid takes neither --method filon nor --endpoint');
}

/** A term `a·cos θ + b·sin θ` is also `amplitude·cos(θ − phase)`. Adding zero keeps −0 from turning π into −π. */
const termCells = (a: number, b: number) => [a, b, Math.hypot(a, b), Math.atan2(b + 0, a + 0)];

/** Where the first row is, if the axis says. Dates count from the first row. */
const startOf = ({ axis }: Recording, { start }: FourierOptions) => start ?? (axis?.scale?.position(0) || 0);

export function fourierCommand(recording: Recording, options: FourierOptions): Result {
  if (options.grid) return gridCommand(recording, options);
  const signal = onlySignal(recording, 'fourier', recording.labels ? '' : ', or --grid if the table is a surface');
  const [step, start] = [evenStep(recording, options), startOf(recording, options)];
  refuseGaps(recording);
  const { method, harmonics, endpoint, backend } = options;
  const series = fourierSeries(signal.values, { method, step, start, endpoint, harmonics, backend });
  const { a, b, period } = series;
  const sheet = {
    header: ['k', 'frequency', 'a', 'b', 'amplitude', 'phase'],
    length: a.length,
    row: (k: number) => [k, k / period, ...termCells(a[k], b[k])],
  };
  const panels = () => {
    const { axis: x, at } = rowAxis(recording, options);
    const intervals = recording.length - (endpoint ? 1 : 0);
    const interpolates = method === 'dft' && harmonics === undefined;
    const fitted = { samples: signal.values, series, start, intervals, interpolates };
    return [seriesPanel({ x, y: { label: titled(signal) } }, at, fitted)];
  };
  const origin = recording.axis?.scale?.calendar ? ` at ${recording.axis.label(0)}` : '';
  const terms = `${count(a.length - 1, 'harmonic')} by ${method === 'dft' ? 'DFT' : "Filon's rule"}, period ${rounded(period)}`;
  return { sheet, summary: `${terms}, start ${rounded(start)}${origin}`, panels };
}

/** x runs down the rows and y along them. `--step` and `--start` set both; an axis column sets x. */
function gridCommand(recording: Recording, options: FourierOptions): Result {
  const { signals, length } = recording;
  const step: [number, number] = [evenStep(recording, options), options.step ?? 1];
  const start: [number, number] = [startOf(recording, options), options.start ?? 0];
  refuseGaps(recording);
  const width = signals.length;
  const data = new Float64Array(length * width);
  for (const [j, { values }] of signals.entries()) for (let i = 0; i < length; i++) data[i * width + j] = values[i];
  const { backend, harmonics = Infinity } = options;
  const series = fourierSeries2d({ data, shape: [length, width] }, { step, start, backend });

  const terms: number[] = [];
  for (const { i, j, a, b } of series.terms) if (Math.max(i, Math.abs(j)) <= harmonics) terms.push(i, j, a, b);
  const sheet = {
    header: ['i', 'j', 'a', 'b', 'amplitude', 'phase'],
    length: terms.length / 4,
    row: (n: number) => [terms[4 * n], terms[4 * n + 1], ...termCells(terms[4 * n + 2], terms[4 * n + 3])],
  };

  const panels = () => {
    const [row, column] = [length >> 1, width >> 1];
    // Along a line of the grid, the surface's series is that line's own.
    const cut = (side: number, label: string, samples: Float64Array) => {
      const axes = { x: { label: 'xy'[side] }, y: { label } };
      const series = fourierSeries(samples, { backend });
      const fitted = { samples, series, start: 0, intervals: samples.length, interpolates: true };
      return seriesPanel(axes, (index) => start[side] + index * step[side], fitted);
    };
    return [
      cut(0, `down ${signals[column].name}`, signals[column].values),
      cut(1, `along ${recording.place(row)}`, data.subarray(row * width, (row + 1) * width)),
    ];
  };
  const summary = `${count(sheet.length, 'term')} of a ${length} × ${width} grid`;
  return { sheet, summary, panels };
}
