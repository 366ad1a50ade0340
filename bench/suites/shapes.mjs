// Single precision, short rows, live channels, grids and surfaces.
import { createSmoother, smooth2d } from '../../dist/esm/index.js';
import { errors, live, onGrid, shortRows } from '../runner/cells.mjs';
import { LENGTH, overPlain, smoothing, timeRatio } from '../runner/plain.mjs';
import { cubicError, signal } from '../runner/smoothing.mjs';

const SQUARE = [1000, 1000];

function pushing() {
  const [y, out] = [signal(LENGTH), new Float64Array(LENGTH)];
  const smoother = createSmoother({ window: 31, degree: 3 });
  const run = () => {
    for (let i = 0; i < LENGTH; i++) out[i] = smoother.push(y[i]);
    return out;
  };
  const { error, tolerance } = cubicError(y, 31);
  return { items: LENGTH, run, error: (got) => error(got.subarray(smoother.lag)), tolerance };
}

export const groups = [
  overPlain(
    'everyday shapes, time over plain',
    {
      'window 5': smoothing({ window: 5 }),
      'window 11': smoothing({ window: 11 }),
      'f32, window 11': smoothing({ window: 11 }, { prepare: (y) => Float32Array.from(y) }),
      'rows of 20, window 7': [shortRows(20, 7), 3],
      'rows of 100, window 11': [shortRows(100, 11), 2],
      '100 live channels, a frame a call, window 15': [live({ channels: 100, window: 15 }), 5],
      'push, window 31': [pushing, 17],
      standardErrors: [errors(), 4],
    },
    {
      quick: true,
      others: [
        timeRatio('f32 over f64, window 11', 'f32, window 11', 'window 11', 0.6),
        timeRatio('window 5 over window 11', 'window 5', 'window 11', 0.9),
      ],
    },
  ),
  overPlain(
    'grids of 1000 × 1000, time over plain',
    {
      'axis 0': onGrid(SQUARE, { axis: 0, window: 101 }),
      'axis 1': onGrid(SQUARE, { axis: 1, window: 101 }),
      'smooth2d, window 21': onGrid(SQUARE, { window: 21 }, { call: smooth2d }),
      'smooth2d, window 101': onGrid(SQUARE, { window: 101 }, { call: smooth2d }),
    },
    {
      quick: true,
      others: [
        timeRatio('axis 0 over axis 1', 'axis 0', 'axis 1', 2),
        timeRatio('smooth2d, window 101 over 21', 'smooth2d, window 101', 'smooth2d, window 21', 2),
      ],
    },
  ),
];
