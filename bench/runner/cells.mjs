// Cells for `overPlain` that call other functions than `smooth`.
import { createSmoother, smoothAxis, standardErrors } from '../../dist/esm/index.js';
import { noise, tabulate } from '../../test/support/signals.js';
import { cubic, errorFrom, LENGTH } from './plain.mjs';

/** A grid of `shape` with a cubic along each axis. */
export function cubicGrid(shape, Type = Float64Array) {
  const [rows, columns] = shape;
  const data = tabulate(rows * columns, (i) => cubic(Math.floor(i / columns) / rows) + cubic((i % columns) / columns));
  return { data: Type.from(data), shape };
}

/** `smooth2d` or `smoothAxis` giving such a grid back. */
export const onGrid = (shape, options, { call = smoothAxis, Type } = {}) => {
  return () => {
    const grid = cubicGrid(shape, Type);
    const all = { degree: 3, out: grid.data.map(() => 0), ...options };
    const error = errorFrom((i) => grid.data[i]);
    return { items: grid.data.length, run: () => call(grid, all), error, tolerance: Type ? 2e-6 : 1e-7 };
  };
};

export const shortRows = (length, window, how) => onGrid([LENGTH / length, length], { axis: 1, window }, how);

/** A live smoother at lag 0, fed a cubic in calls of so many frames. */
export const live = (options, frames = 1, prepare = (y) => y) => {
  return () => {
    const { channels = 1, timed, window } = options;
    const count = frames * Math.floor(LENGTH / channels / frames);
    const stamps = tabulate(count, (i) => (timed ? i + 0.2 * Math.sin(i * i) : i));
    const truth = tabulate(count * channels, (i) => cubic(stamps[Math.floor(i / channels)] / count) + (i % channels));
    const out = new Float64Array(truth.length);
    const piecesOf = (array, size) =>
      Array.from({ length: count / frames }, (_, k) => array.subarray(k * size, (k + 1) * size));
    const [chunks, outs] = [prepare(truth), out].map((array) => piecesOf(array, frames * channels));
    const times = timed ? piecesOf(stamps, frames) : chunks.map(() => undefined);
    const smoother = createSmoother({ degree: 3, lag: 0, ...options });
    const run = () => {
      smoother.reset();
      for (let k = 0; k < chunks.length; k++) smoother.process(chunks[k], outs[k], times[k]);
      return out;
    };
    const given = prepare(truth);
    // At lag 0 a lost sample has no neighbour on its later side, and so no estimate.
    const settled = (result) => result.map((value, i) => (Number.isNaN(given[i]) ? truth[i] : value));
    const error = (result) => errorFrom((i) => (i < window * channels ? undefined : truth[i]))(settled(result));
    return { items: truth.length, run, error, tolerance: 1e-7 };
  };
};

/** `standardErrors` with σ estimated. A cubic fit's variance is close to 9 / (4·window). */
export const errors = (options, prepare = (y) => y) => {
  return () => {
    const y = prepare(noise(LENGTH));
    const all = { window: 101, degree: 3, out: new Float64Array(LENGTH), ...options };
    const error = (found) => Math.abs(found[500] / Math.sqrt(2.25 / all.window) - 1);
    return { items: LENGTH, run: () => standardErrors(y, all), error, tolerance: 0.05 };
  };
};
