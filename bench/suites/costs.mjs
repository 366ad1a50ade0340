// The map of what a sample costs across the API, over plain smoothing. Ordinary calls aim at 10 or less.
import * as library from '../../dist/esm/index.js';
import { noise, positions, tabulate, weightings, withGaps } from '../../test/support/signals.js';
import { errors, live, onGrid, shortRows } from '../runner/cells.mjs';
import { cubic, errorFrom, LENGTH, overPlain, smoothing } from '../runner/plain.mjs';
import { cubicError, signal, tagged } from '../runner/smoothing.mjs';

const { smooth, smooth2d, smoothAt, resample } = library;
const each = (values, entry) => Object.fromEntries(values.map(entry));
const costs = (name, cells) => overPlain(`cost map: ${name}`, cells, { usual: 10 });
const single = (y) => Float32Array.from(y);
const lossy = (share) => (y) => withGaps(y, share);
const skipping = (options, share = 0.01) => smoothing({ missing: 'skip', ...options }, { prepare: lossy(share) });
const onAxis = (kind, options, how) => smoothing((length) => ({ x: positions(kind, length), ...options }), how);

const integers = (Type) => () => {
  const y = Type.from(signal(LENGTH), (value) => 100 + 100 * value);
  const options = { window: 101, degree: 3, out: new Float64Array(LENGTH) };
  return { items: LENGTH, run: () => smooth(y, options), ...cubicError(y, 101, { tolerance: 1e-9 }) };
};

/** The items are the samples of the one window. */
const oneWindow = (window) => () => {
  const y = tabulate(LENGTH, (i) => cubic(i / LENGTH));
  const options = { window, degree: 3 };
  const error = (value) => Math.abs(value - y[6e4]);
  return { items: window, run: () => smoothAt(y, 6e4, options), error, tolerance: 1e-12 };
};

const resampling = (options) => () => {
  const x = positions('jittered', LENGTH);
  const to = tabulate(LENGTH, (i) => x[0] + (i * (x[LENGTH - 1] - x[0])) / LENGTH);
  const y = x.map((at) => cubic(at / LENGTH));
  const error = errorFrom((i) => cubic(to[i] / LENGTH));
  return { items: LENGTH, run: () => resample(y, { x, to, ...options }), error, tolerance: 1e-7 };
};

/** A call on a unit cosine with a period of 16 samples. `read` finds its amplitude in the result. */
const onCosine =
  (length, prepare, read, Type = Float64Array) =>
  () => {
    const y = Type.from(tabulate(length, (i) => Math.cos((Math.PI * (i % 16)) / 8)));
    const error = (result) => Math.abs(read(result, length) - 1);
    return { items: length, run: prepare(y), error, tolerance: 1e-3 };
  };
const bin = ({ re }, length) => (2 * re[length / 16]) / length;
const firstRowBin =
  (columns, rows = 1) =>
  ({ re }) =>
    (2 * re[columns / 16]) / (columns * rows);
const parts = (y, length) => ({ out: { re: new y.constructor(length), im: new y.constructor(length) } });
const calling = (call, input, options) => (y) => call.bind(undefined, input(y), options?.(y));
const asIs = (y) => y;
const complex = (y) => ({ re: y, im: y.map(() => 0) });
const square = (y) => ({ data: y, shape: [256, 256] });
const forward = (length, Type) =>
  onCosine(
    length,
    calling(library.fft, complex, (y) => parts(y, length)),
    bin,
    Type,
  );
const real = (length, Type) =>
  onCosine(
    length,
    calling(library.rfft, asIs, (y) => parts(y, length / 2 + 1)),
    bin,
    Type,
  );
const spectral = (call, options, read) =>
  onCosine(
    2 ** 16,
    calling(call, asIs, () => options),
    read,
  );

/** A call on `input` whose result, as `read` finds it, should be `truth`. */
const giving = (input, call, read, truth, tolerance) => () => {
  const y = input();
  return { items: y.length, run: call(y), error: (result) => Math.abs(read(result, y) - truth), tolerance };
};
const triangles = () => tabulate(LENGTH, (i) => 2 - Math.abs((i % 4) - 2));
const stairs = () => tabulate(LENGTH, (i) => Math.round(50 * Math.sin(i / 3000)));
const evenAxis = () => tabulate(LENGTH, (i) => i / 4);
const quiet = (length) => () => noise(length).map((error) => 1 + error / 100);

export const groups = [
  costs('lengths', {
    ...each([10, 100], (length) => [`${length} samples, window 5`, [smoothing({ window: 5 }, { length }), null]]),
    ...each([1000, 1e4, 1e6, 1e7], (length) => [`${tagged(length)} samples`, smoothing({}, { length })]),
    ...each([1000, 1e5, 1e7], (length) => [
      `${tagged(length)} samples, no out`,
      smoothing({ out: undefined }, { length }),
    ]),
  }),
  costs('windows and degrees', {
    ...each([5, 21, 1001, 10_001, 99_999], (window) => [`window ${window}`, smoothing({ window })]),
    ...each(
      [
        [5, 11],
        [5, 101],
        [8, 21],
        [8, 101],
        [14, 101],
        [20, 101],
        [20, 1001],
      ],
      ([degree, window]) => [`degree ${degree}, window ${window}`, smoothing({ degree, window })],
    ),
    ...each([11, 101], (window) => [`slope, window ${window}`, smoothing({ window, derivative: 1 })]),
    'lag 0': smoothing({ lag: 0 }),
    ...each([11, 101], (window) => [`taper, window ${window}`, smoothing({ window, taper: 'henderson' })]),
    'taper, 1000 samples': smoothing({ taper: 'henderson' }, { length: 1000 }),
  }),
  costs('edges and arrays', {
    ...each(['mirror', 'nearest', 'wrap', 'constant', 'valid'], (edges) => [
      `edges '${edges}', 1000 samples`,
      smoothing({ edges }, { length: 1000 }),
    ]),
    Float32Array: smoothing({}, { prepare: single }),
    'Float32Array, 1000 samples, window 11': smoothing({ window: 11 }, { length: 1000, prepare: single }),
    'plain array': smoothing({}, { prepare: (y) => Array.from(y) }),
    'plain array, 1000 samples, no out': smoothing({ out: undefined }, { length: 1000, prepare: (y) => Array.from(y) }),
    Int16Array: integers(Int16Array),
    Uint8Array: integers(Uint8Array),
  }),
  costs('weighted fits', {
    '0.1% missing': skipping({}, 0.001),
    '1% missing, window 11': skipping({ window: 11 }),
    '1% missing, degree 5': skipping({ degree: 5 }),
    '1% missing, taper': skipping({ taper: 'henderson' }),
    "1% missing, 'split'": skipping({ missing: 'split' }),
    'even x': smoothing((length) => ({ x: tabulate(length, (i) => 10 * i) })),
    'jittered x, 1000 samples': onAxis('jittered', {}, { length: 1000 }),
    'jittered x, window 11': onAxis('jittered', { window: 11 }),
    ...each([5, 10], (degree) => [`jittered x, degree ${degree}`, onAxis('jittered', { degree })]),
    'jittered x, taper': onAxis('jittered', { taper: 'henderson' }),
    'clustered x': onAxis('clustered', { window: 21 }),
    weights: smoothing((length) => ({ weights: weightings('smooth', length) })),
    'resample, linear': resampling(),
    'resample, cubic': resampling({ window: 4 }),
    'resample, window 101': resampling({ window: 101 }),
  }),
  costs('other smoothers', {
    'smoothAt, window 1001': oneWindow(1001),
    'smoothAxis, 2 channels': onGrid([5e4, 2], { axis: 0, window: 101 }),
    'smoothAxis, rows of 1000': shortRows(1000, 101),
    'smoothAxis, f32 rows of 100': shortRows(100, 11, { Type: Float32Array }),
    ...each([5, 21], (window) => [`smooth2d, window ${window}`, onGrid([316, 316], { window }, { call: smooth2d })]),
    'standardErrors, 1% missing': errors({ missing: 'skip' }, lossy(0.01)),
    'live, blocks of 1024': live({ window: 101 }, 1024),
    'live, blocks of 1024, 1% missing': live({ window: 101, missing: 'skip' }, 1024, lossy(0.01)),
    'live, blocks of 1024, timed': live({ window: 101, timed: true }, 1024),
    'live, a timed frame of 2 channels': [live({ window: 15, channels: 2, timed: true }), null],
  }),
  costs('peaks, noise and axes', {
    stepOf: giving(evenAxis, calling(library.stepOf, asIs), asIs, 0.25, 0),
    'peakAreas, a peak in 4 samples': giving(
      triangles,
      calling(library.peakAreas, asIs, library.findPeaks),
      (areas) => areas[9].area,
      4,
      0,
    ),
    'estimateNoise, a coarse sensor': giving(
      stairs,
      calling(library.estimateNoise, asIs),
      (found) => found.noise,
      12 ** -0.5,
      0.05,
    ),
    ...each([20, 100], (length) => [
      `smoothAdaptive, ${length} samples`,
      [giving(quiet(length), calling(library.smoothAdaptive, asIs), (curve) => curve[10], 1, 0.05), null],
    ]),
  }),
  costs('Fourier analysis', {
    ...each([1024, 2 ** 16, 2 ** 20, 16 * 4099], (length) => [`fft of ${length}`, forward(length)]),
    'fft of 65536, f32': forward(2 ** 16, Float32Array),
    ...each([1024, 48_000], (length) => [`rfft of ${length}`, real(length)]),
    'rfft of 1024, plain array, no out': onCosine(
      1024,
      calling(library.rfft, (y) => Array.from(y)),
      bin,
    ),
    'rfft2 of 256 × 256': onCosine(2 ** 16, calling(library.rfft2, square), firstRowBin(256, 256)),
    'rfftn, rows of 256': onCosine(
      2 ** 16,
      calling(library.rfftn, square, () => ({ axes: [-1] })),
      firstRowBin(256),
    ),
    ifft: onCosine(
      2 ** 16,
      calling(library.ifft, (y) => library.fft(complex(y))),
      ({ re }) => re[16],
    ),
    irfft: onCosine(2 ** 16, calling(library.irfft, library.rfft), (y) => y[16]),
    irfft2: onCosine(
      2 ** 16,
      calling(library.irfft2, (y) => library.rfft2(square(y))),
      ({ data }) => data[16],
    ),
    'istft, segment 256': onCosine(
      2 ** 16,
      calling(library.istft, (y) => library.stft(y, { segment: 256 })),
      (y) => y[16],
    ),
    fftShift: onCosine(2 ** 16, calling(library.fftShift, asIs), (shifted) => shifted[0]),
    'spectrum, one segment': spectral(library.spectrum, {}, ({ value }) => value[2 ** 12]),
    'spectrum, segment 256': spectral(library.spectrum, { segment: 256 }, ({ value }) => value[16]),
    'spectrogram, segment 256': spectral(library.spectrogram, { segment: 256 }, ({ data }) => data[16]),
    fourierSeries: spectral(library.fourierSeries, {}, ({ a }) => a[2 ** 12]),
    "fourierSeries, 'filon'": spectral(library.fourierSeries, { method: 'filon' }, ({ a }) => a[2 ** 12]),
    fourierSeries2d: onCosine(
      2 ** 16,
      calling(library.fourierSeries2d, square),
      (series) => series.coefficient(0, 16).a,
    ),
    fourierCoefficient: onCosine(
      2 ** 16,
      (y) => () => library.fourierCoefficient(y, 2 ** 12),
      ({ a }) => a,
    ),
    filon: spectral(library.filon, { from: 0, to: 2 ** 16 - 1, omega: Math.PI / 8 }, ({ cos }) => cos / 2 ** 15),
  }),
];
