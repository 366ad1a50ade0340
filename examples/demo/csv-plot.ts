import uPlot from 'uplot';
import { readDate } from './csv-cells.js';
import type { Smoothed } from './csv-fit.js';
import { colour, find } from './dom.js';

const frame = find('#csv .plot');
const size = () => ({ width: frame.clientWidth, height: frame.clientHeight });
let plot: uPlot | undefined;

const ticks: uPlot.Axis = {
  font: '11px system-ui, sans-serif',
  stroke: colour('muted'),
  grid: { stroke: colour('line'), width: 1 },
  ticks: { show: false },
};

function label(value: number): string {
  const rounded = Number(value.toPrecision(10));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return plain ? String(rounded) : rounded.toExponential();
}

const numbers: uPlot.Axis = { ...ticks, values: (_, splits) => splits.map(label) };

/** Draws the samples and the result. A derivative has its own scale, on the right. */
export function drawResult({ y, axis, values, derivative }: Smoothed): void {
  const x = axis?.dates?.cells.map((cell) => readDate(cell) / 1000) ?? axis?.x ?? y.map((_, row) => row + 1);
  const data = [x, y, values].map((column) => Array.from(column, (value) => (Number.isNaN(value) ? null : value)));
  // uPlot needs a rising axis.
  if (x[0] > x[x.length - 1]) for (const column of data) column.reverse();
  const ink = colour(derivative ? 'slope' : 'smoothed');
  const options: uPlot.Options = {
    ...size(),
    legend: { show: false },
    cursor: { show: false },
    tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), 'Etc/UTC'),
    scales: { x: { time: Boolean(axis?.dates) } },
    axes: [
      { ...(axis?.dates ? ticks : numbers), size: 38, space: 70 },
      numbers,
      { ...numbers, show: derivative > 0, scale: 'slope', side: 1, stroke: ink, grid: { show: false } },
    ],
    series: [
      {},
      { stroke: colour('raw'), width: 1 },
      { stroke: ink, width: 2, scale: derivative ? 'slope' : 'y', points: { show: false } },
    ],
  };
  plot?.destroy();
  plot = new uPlot(options, data as uPlot.AlignedData, frame);
}

new ResizeObserver(() => plot?.setSize(size())).observe(frame);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => plot?.redraw(true, true));
