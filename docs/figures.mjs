// Redraws the figures in docs/images: npm run figures
import { readFileSync, writeFileSync } from 'node:fs';
import {
  baseline,
  chooseWindow,
  rfft,
  rfftFrequencies,
  smooth,
  smooth2d,
  smoothAdaptive,
  smoothAxis,
  smoothingWeights,
  spectrogram,
  standardErrors,
} from 'equispaced';
import { COLORS, renderFigure } from '../.build/modules/cli/figure.js';
import { noise, tabulate, withGaps } from '../test/support/signals.js';

const [BLUE, ORANGE, GREEN] = COLORS;
const dataset = (name) => readFileSync(new URL(`../node_modules/vega-datasets/data/${name}`, import.meta.url), 'utf8');
const save = (name, svg) => writeFileSync(new URL(`images/${name}.svg`, import.meta.url), svg);
const draw = (name, figure) => save(name, renderFigure({ width: 820, panelHeight: 170, ...figure }));
const panel = (x, across, up, ...series) => ({
  x: { label: across },
  y: { label: up },
  series: series.map((each) => ({ x, ...each })),
});

const bell = (x, centre, width) => Math.exp(-(((x - centre) / width) ** 2));
const x = tabulate(400, (i) => i);
const truth = x.map((at) => bell(at, 110, 28) + 0.6 * bell(at, 250, 45));
const noisy = noise(x.length, 3).map((value, i) => truth[i] + 0.07 * value);
const gappy = withGaps(noisy, 0.15).fill(NaN, 99, 124).fill(NaN, 280, 305);

function overview() {
  const at = tabulate(1200, (i) => i);
  const y = noise(at.length, 2).map(
    (error, i) => error + 20 * bell(i, 250, 3) + 5 * bell(i, 560, 110) + (i > 950 ? 8 : 0),
  );
  const fit = (label, values, color) => panel(at, '', label, { y, style: 'faint' }, { y: values, color });
  draw('overview', {
    title: 'A narrow window leaves the noise, and a wide one loses the peak',
    panelHeight: 105,
    panels: [
      fit('window 7', smooth(y, { window: 7 }), ORANGE),
      fit('window 151', smooth(y, { window: 151 }), ORANGE),
      fit('adaptive', smoothAdaptive(y), BLUE),
    ],
  });
}

function gaps() {
  const y = smooth(gappy, { window: 71, degree: 4, missing: 'skip' });
  draw('gaps', {
    title: 'A fit across gaps finds the peak that is missing',
    width: 940,
    panels: [
      panel(
        x,
        'sample',
        'value',
        { y: gappy, style: 'dots', color: '#aab2bb', label: 'samples present' },
        { y: truth, color: GREEN, label: 'the true curve' },
        { y, color: BLUE, label: "window 71, degree 4, missing 'skip'" },
      ),
    ],
  });
}

function taper() {
  const fits = [
    { options: { window: 101 }, color: ORANGE, label: 'no taper, window 101' },
    { options: { window: 145, taper: 'henderson' }, color: BLUE, label: "Henderson's, window 145" },
  ];
  const frequency = rfftFrequencies(8192).slice(0, 820);
  const responses = fits.map(({ options, ...style }) => {
    const { re, im } = rfft(smoothingWeights(options), { size: 8192 });
    return { y: frequency.map((_, k) => Math.max(-70, 20 * Math.log10(Math.hypot(re[k], im[k])))), ...style };
  });
  const y = noise(1200, 5).map((value, i) => Math.sin(i / 120) + 0.3 * value);
  const inner = (values) => values.subarray(100, 1100);
  const slopes = fits.map(({ options, color }) => ({
    y: inner(smooth(smooth(y, options), { window: 3, derivative: 1 })),
    color,
  }));
  draw('taper', {
    title: 'At the same cut-off: lower side lobes, and a cleaner slope',
    panelHeight: 150,
    panels: [
      panel(frequency, 'cycles a sample', 'gain in dB', ...responses),
      panel(inner(y.map((_, i) => i)), 'sample', 'slope of the smoothed wave', ...slopes),
    ],
  });
}

function axis() {
  const spectra = [0, 1, 2, 3].map((k) =>
    noise(x.length, 10 + k).map((value, i) => k + 0.08 * value + bell(i, 90 + 40 * k, 22) + 0.4 * bell(i, 320, 15)),
  );
  const { data } = smoothAxis(spectra, { axis: 1, window: 31 });
  const series = spectra.flatMap((y, k) => [
    { y, style: 'faint' },
    { y: data.subarray(k * x.length, (k + 1) * x.length) },
  ]);
  draw('axis', { title: 'Every row of a matrix in one call', panels: [panel(x, 'column', 'value', ...series)] });
}

function windows() {
  const { window, noise: sigma } = chooseWindow(noisy);
  const fitted = (size, color, remark) => ({
    y: smooth(noisy, { window: size }),
    color,
    label: `window ${size}${remark}`,
  });
  draw('window', {
    title: 'The window that cross-validation picks',
    subtitle: `It estimates the noise as ${sigma.toFixed(3)}; the true value is 0.07.`,
    panels: [
      panel(x, 'sample', 'value', fitted(7, '#aab2bb', ''), fitted(151, ORANGE, ''), fitted(window, BLUE, ', chosen')),
    ],
  });
}

function peaksOnBaseline() {
  const y = noise(x.length, 8).map(
    (error, i) => 0.5 * error + 80 * bell(i, 128, 4) + 25 * bell(i, 260, 6) + 40 * Math.sin(i / 200),
  );
  const under = baseline(y);
  const minutes = x.map((i) => i / 40);
  draw('baseline', {
    title: 'The baseline passes under the peaks',
    panelHeight: 120,
    panels: [
      panel(minutes, '', 'signal', { y, color: BLUE }, { y: under, color: ORANGE, label: 'baseline' }),
      panel(minutes, 'minutes', 'above it', { y: y.map((value, i) => value - under[i]), color: BLUE }),
    ],
  });
}

function errors() {
  const options = { window: 71, degree: 4, missing: 'skip' };
  const [y, error] = [smooth(gappy, options), standardErrors(gappy, options)];
  const bound = (sign) => ({ y: y.map((value, i) => value + sign * 1.96 * error[i]), color: ORANGE });
  draw('errors', {
    title: 'Standard errors widen at the edges and in gaps',
    panelHeight: 140,
    panels: [
      panel(x, '', 'value', { y, color: BLUE, label: 'estimate' }, { ...bound(1), label: '± 1.96 errors' }, bound(-1)),
      panel(x, 'sample', 'standard error', { y: error, color: ORANGE }),
    ],
  });
}

/** A grid as twelve shades from light to dark, each one path of unit squares. */
function heatMap(values, width, left, hue, title) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const paths = Array.from({ length: 12 }, () => '');
  const shadeAt = (i) => Math.min(11, Math.floor((12 * (values[i] - low)) / (high - low)));
  for (let i = 0, run = 1; i < values.length; i += run, run = 1) {
    while ((i + run) % width > 0 && shadeAt(i + run) === shadeAt(i)) run++;
    paths[shadeAt(i)] += `M${i % width} ${Math.floor(i / width)}h${run}v1h-${run}z`;
  }
  const shades = paths.map((d, shade) => `<path d="${d}" fill="hsl(${hue},70%,${96 - 6.5 * shade}%)"/>`);
  return `<text x="${left}" y="24">${title}: ${Math.round(low)} (light) to ${Math.round(high)} (dark)</text>
<g transform="translate(${left} 36) scale(4.4)" shape-rendering="crispEdges">\n${shades.join('\n')}\n</g>`;
}

function surface() {
  const { width, height, values } = JSON.parse(dataset('volcano.json'));
  const rise = (derivative) =>
    smooth2d({ data: values, shape: [height, width] }, { window: 7, step: 10, derivative }).data;
  const across = rise([0, 1]);
  const slopes = rise([1, 0]).map((down, i) => (Math.atan(Math.hypot(down, across[i])) * 180) / Math.PI);
  const maps = [
    heatMap(values, width, 18, 205, 'Height in metres'),
    heatMap(slopes, width, 419, 22, 'Slope in degrees'),
  ];
  const page = 'xmlns="http://www.w3.org/2000/svg" width="820" height="320" font-family="sans-serif" font-size="14"';
  save(
    'surface',
    `<svg ${page}>\n<title>Maunga Whau</title>\n<rect width="820" height="320" fill="#fff"/>\n${maps.join('\n')}\n</svg>\n`,
  );
}

function timeAndFrequency() {
  const [sampleRate, seconds] = [1000, 11];
  const y = noise(10_740, 7).map((value, i) => {
    const t = i / sampleRate;
    const chirp = Math.sin(2 * Math.PI * (20 * t + (450 * t ** 3) / (3 * seconds ** 2)));
    return chirp + (t < 6 ? 0.3 * Math.sin(2 * Math.PI * 380 * t) : 0) + (i === 8040 ? 4 : 0) + 0.002 * value;
  });
  const { data, shape } = spectrogram(y, { sampleRate, segment: 120, decibels: true });
  const [times, bins] = shape;
  const pixels = tabulate(data.length, (i) =>
    Math.max(-60, data[(i % times) * bins + bins - 1 - Math.floor(i / times)]),
  );
  const map = heatMap(pixels, times, 18, 205, 'A chirp, a tone and a click, in decibels');
  const caption =
    '<text x="18" y="326">Time runs across, from 0 to 10.7 s. Frequency runs up, from 0 to 500 Hz.</text>';
  const page = 'xmlns="http://www.w3.org/2000/svg" width="820" height="340" font-family="sans-serif" font-size="14"';
  save(
    'spectrogram',
    `<svg ${page}>\n<title>A spectrogram</title>\n<rect width="820" height="340" fill="#fff"/>\n${map}\n${caption}\n</svg>\n`,
  );
}

for (const figure of [overview, gaps, taper, axis, surface, windows, peaksOnBaseline, errors, timeAndFrequency])
  figure();
