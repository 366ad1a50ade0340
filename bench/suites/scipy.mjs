// Against native code. SciPy has no `out`, so it is given an allocator that reuses warm memory instead.
import { fft, rfft } from '../../dist/esm/index.js';
import { dft, pick, relativeError, someBins } from '../../test/fourier/reference.js';
import { noise } from '../../test/support/signals.js';
import { cubicGrid, shortRows } from '../runner/cells.mjs';
import { withScipy } from '../runner/scipy.mjs';
import { cubicError, cubicSmoothing, signal } from '../runner/smoothing.mjs';

const WINDOWS = [5, 11, 101, 1001];
const SIZES = [1024, 4096, 16_384, 65_536];
const TYPES = { f64: Float64Array, f32: Float32Array };

function smoothers(scipy) {
  const y = signal(1e6);
  return WINDOWS.flatMap((window) => [
    cubicSmoothing(`wasm, window ${window}`, y, window),
    {
      ...scipy(`savgol_filter, window ${window}`, 'savgol_filter', y, { args: [window, 3] }),
      ...cubicError(y, window, { tolerance: 1e-6 }),
      items: y.length,
    },
  ]);
}

/** Rows of 20 at window 7, and of 100 at window 11. */
const ROWS = [
  [20, 7],
  [100, 11],
];

const rows = (scipy) =>
  ROWS.flatMap(([length, window]) => {
    const ours = shortRows(length, window)();
    const { data } = cubicGrid([ours.items / length, length]);
    const theirs = scipy(`savgol_filter, rows of ${length}`, 'savgol_rows', data, { args: [length, window, 3] });
    return [
      { ...ours, name: `wasm, rows of ${length}` },
      { ...ours, ...theirs },
    ];
  });

const cases = (precision) =>
  SIZES.flatMap((size) => ['fft', 'rfft'].map((call) => ({ call, size, label: `${precision} ${call} ${size}` })));

function transforms(scipy, precision) {
  const Type = TYPES[precision];
  return cases(precision).flatMap(({ call, size, label }) => {
    const complex = call === 'fft';
    const z = { re: Type.from(noise(size, 1)), im: complex ? Type.from(noise(size, 2)) : undefined };
    const count = complex ? size : size / 2 + 1;
    const bins = someBins(count);
    const options = { out: { re: new Type(count), im: new Type(count) } };
    const shared = { items: size, tolerance: precision === 'f64' ? 1e-13 : 1e-5 };
    const error = (spectrum) => relativeError(pick(spectrum, bins), dft(z, bins));
    const part = (pairs, parity) => pairs.filter((_, j) => j % 2 === parity);
    const values = complex ? Type.from({ length: 2 * size }, (_, j) => (j % 2 ? z.im : z.re)[j >> 1]) : z.re;
    return [
      { name: `wasm ${label}`, run: complex ? () => fft(z, options) : () => rfft(z.re, options), error, ...shared },
      {
        ...scipy(`scipy ${label}`, call, values, { complex }),
        error: (pairs) => error({ re: part(pairs, 0), im: part(pairs, 1) }),
        ...shared,
      },
    ];
  });
}

export const groups = [
  {
    name: 'SciPy: smoothing 1e6 samples',
    nodeOnly: true,
    contenders: withScipy(smoothers),
    ratios: WINDOWS.map((window) => ({
      label: `speed over savgol_filter, window ${window}`,
      pairs: [[`savgol_filter, window ${window}`, `wasm, window ${window}`]],
    })),
  },
  {
    name: 'SciPy: short rows, 1e5 values',
    nodeOnly: true,
    contenders: withScipy(rows),
    ratios: ROWS.map(([length]) => ({
      label: `speed over savgol_filter, rows of ${length}`,
      pairs: [[`savgol_filter, rows of ${length}`, `wasm, rows of ${length}`]],
      atLeast: 1,
    })),
  },
  ...Object.keys(TYPES).map((precision) => ({
    name: `SciPy: FFT, ${precision}, 1,024 to 65,536 points`,
    nodeOnly: true,
    contenders: withScipy((scipy) => transforms(scipy, precision)),
    ratios: [
      {
        label: 'speed over scipy.fft, mean',
        pairs: cases(precision).map(({ label }) => [`scipy ${label}`, `wasm ${label}`]),
      },
    ],
  })),
];
