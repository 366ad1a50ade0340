import uPlot from 'uplot';
import { colour, find } from './dom.js';
import { type Scope, SPAN } from './scope.js';
import { type ScrollingSpectrogram, SEGMENTS } from './spectrogram.js';

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 }).format;

const line = (name: string, width: number): uPlot.Series => ({
  stroke: colour(name),
  width,
  pxAlign: false,
  points: { show: false },
});

const axis = (size: number, space: number, label: (value: number) => string): uPlot.Axis => ({
  size,
  space,
  gap: 4,
  font: '11px system-ui, sans-serif',
  stroke: colour('muted'),
  grid: { stroke: colour('line'), width: 1 },
  ticks: { show: false },
  values: (_, ticks) => ticks.map((tick) => label(tick).replace('-', '−')),
});

const timeAxis = axis(22, 64, (t) => (t === 0 ? 'now' : t > -0.1 ? `${compact(1000 * t)} ms` : `${compact(t)} s`));

const inHertz = (hertz: number) => (hertz < 1000 ? `${hertz} Hz` : `${hertz / 1000} kHz`);

const frequencyAxis: uPlot.Axis = {
  ...axis(22, 64, inHertz),
  splits: (_, __, min, max) => [1, 10, 100, 1000, 10_000].filter((hertz) => hertz >= min && hertz <= max),
  filter: (_, ticks) => ticks,
};

let shown: Scope | undefined;

/** A range that widens at once and narrows slowly, so that the plot does not jitter. A new fit starts it afresh. */
function steadyRange(): uPlot.Range.Function {
  let [low, high] = [0, 0];
  let ranged: Scope | undefined;
  return (_, min, max) => {
    if (ranged !== shown) [low, high, ranged] = [min, max, shown];
    const pace = high - low > 4 * (max - min) ? 0.2 : 0.004;
    low = Math.min(min, low + pace * (min - low));
    high = Math.max(max, high + pace * (max - high));
    const margin = Math.max(0.06 * (high - low), 2e-3);
    return [low - margin, high + margin];
  };
}

function createPlot(card: string, series: uPlot.Series[], options: Partial<uPlot.Options> = {}): uPlot {
  const frame = find(`${card} .plot`);
  const size = () => ({ width: frame.clientWidth, height: frame.clientHeight });
  const defaults: uPlot.Options = {
    ...size(),
    padding: [6, 14, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false }, y: { range: steadyRange() } },
    axes: [timeAxis, axis(44, 36, compact)],
    series: [{}, ...series],
  };
  const plot = new uPlot({ ...defaults, ...options }, undefined, frame);
  new ResizeObserver(() => plot.setSize(size())).observe(frame);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => plot.redraw(true, true));
  return plot;
}

const [band, marker] = [colour('fit', '1c'), colour('fit')];

/** Shades the latest window, and marks the estimate that was taken from its polynomial. */
function drawWindow(plot: uPlot): void {
  if (!shown || shown.fit.adaptive) return;
  const { ctx, bbox, data } = plot;
  const { window, lag } = shown.fit.options;
  const xOf = (index: number) => plot.valToPos(data[0][index], 'x', true);
  const estimate = SPAN - 1 - lag;
  ctx.save();
  ctx.fillStyle = band();
  ctx.fillRect(xOf(SPAN - window), bbox.top, xOf(SPAN - 1) - xOf(SPAN - window), bbox.height);
  ctx.fillStyle = marker();
  ctx.beginPath();
  ctx.arc(xOf(estimate), plot.valToPos(data[2][estimate] ?? 0, 'y', true), 4.5 * uPlot.pxRatio, 0, 2 * Math.PI);
  ctx.fill();
  ctx.restore();
}

// A tapered fit is free to swing wide at the far end of its window, so it has no say in the scale.
const latestFit = { ...line('fit', 2.5), auto: false };

const signal = createPlot('#signal', [line('raw', 1), line('smoothed', 2.5), latestFit], {
  hooks: { draw: [drawWindow] },
});

const derivative = createPlot('#derivative', [{ ...line('slope', 1.5), fill: colour('slope', '22') }]);

const area = (name: string, width: number): uPlot.Series => ({
  ...line(name, width),
  fill: colour(name, '26'),
  fillTo: -200,
});

const spectrum = createPlot('#spectrum', [area('raw', 1.25), area('smoothed', 1.5)], {
  scales: { x: { time: false, distr: 3, range: (_, min, max) => [min, max] }, y: { range: [-110, 0] } },
  axes: [frequencyAxis, axis(44, 28, String)],
});

/** The range of decibels from clear to opaque, below the loudest on screen. */
const CONTRAST = 36;
const ink = colour('smoothed');
let highestHertz = 1;
const image = document.createElement('canvas');

/** Half a row lower, since a bin's frequency is the middle of its row. */
function drawImage({ ctx, bbox }: uPlot): void {
  ctx.drawImage(image, 0, -0.5, image.width, image.height, bbox.left, bbox.top, bbox.width, bbox.height);
}

const spectrogram = createPlot('#spectrogram', [{ show: false }], {
  scales: { x: { time: false }, y: { range: () => [0, highestHertz] } },
  axes: [timeAxis, axis(54, 28, inHertz)].map((options) => ({ ...options, grid: { show: false } })),
  hooks: { draw: [drawImage] },
});

export function drawSpectrogram({ decibels, bins, seconds, hertz, lag }: ScrollingSpectrogram): void {
  const floor = decibels.reduce((most, value) => Math.max(most, value), -40) - CONTRAST;
  const pixels = new ImageData(SEGMENTS, bins);
  for (let at = 0; at < decibels.length; at++) {
    const [x, y] = [Math.floor(at / bins), bins - 1 - (at % bins)];
    pixels.data[4 * (y * SEGMENTS + x) + 3] = 255 * (Math.max(0, decibels[at] - floor) / CONTRAST) ** 2;
  }
  image.width = SEGMENTS;
  image.height = bins;
  const context = image.getContext('2d') as CanvasRenderingContext2D;
  context.putImageData(pixels, -lag, 0);
  context.globalCompositeOperation = 'source-in';
  context.fillStyle = ink();
  context.fillRect(0, 0, SEGMENTS, bins);
  highestHertz = hertz;
  spectrogram.setData([
    [-seconds, 0],
    [0, hertz],
  ]);
}

export function draw(scope: Scope): void {
  shown = scope;
  const { seconds, samples, values, slopes, polynomial } = scope.traces();
  signal.setData([seconds, samples, values, polynomial]);
  derivative.setData([seconds, slopes]);
  const spectra = scope.spectra();
  spectrum.setData([spectra.hertz, spectra.samples, spectra.values]);
}
