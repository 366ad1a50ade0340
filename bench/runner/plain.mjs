// Groups that time calls against plain smoothing: 1e5 doubles at window 101 and degree 3, with `out`.
import { smooth } from '../../dist/esm/index.js';
import { tabulate } from '../../test/support/signals.js';
import { cubicSmoothing, signal } from './smoothing.mjs';

export const LENGTH = 1e5;
const PLAIN = 'plain';

/**
 * `cells` maps each name to a function that makes a contender, or to `[that, target]`. Its ratio is the time for one of
 * its items over plain's. `others` are further ratios, and `usual` is the target of a cell that names none, not even null.
 */
export function overPlain(name, cells, { others = [], usual, ...group } = {}) {
  const entries = Object.entries(cells).map(([label, cell]) => [label, ...[cell].flat()]);
  return {
    name,
    ...group,
    contenders: () => [
      cubicSmoothing(PLAIN, signal(LENGTH), 101),
      ...entries.map(([label, make]) => ({ ...make(), name: label })),
    ],
    ratios: [
      ...entries.map(([label, , atMost = usual]) => ({ label, pairs: [[label, PLAIN]], perItem: true, atMost })),
      ...others,
    ],
  };
}

export const timeRatio = (label, over, under, atMost) => ({ label, pairs: [[over, under]], atMost });

/** Within ±0.1 on 0 … 1. A cubic fit must give it back, whatever is missing and wherever the samples lie. */
export const cubic = (u) => u * (2 * u - 1) * (u - 1);

/** A contender's `error`: the largest distance from `truth(i)`. It passes over outputs whose truth is `undefined`. */
export const errorFrom = (truth) => (result) =>
  (result.data ?? result).reduce(
    (most, value, i) => Math.max(most, truth(i) === undefined ? 0 : Math.abs(value - truth(i))),
    0,
  );

/** A cell in which `smooth` gives a cubic back. `prepare` turns its samples into those passed. */
export function smoothing(options = {}, { length = LENGTH, prepare = (y) => y } = {}) {
  return () => {
    const given = { window: 101, degree: 3, ...(typeof options === 'function' ? options(length) : options) };
    const { window, derivative, x, edges = 'fit' } = given;
    const at = (i) => (x ? x[i] / x[length - 1] : i / length);
    const y = prepare(tabulate(length, (i) => cubic(at(i))));
    const single = y instanceof Float32Array;
    const shift = edges === 'valid' ? window >> 1 : 0;
    const all = { out: new (single ? Float32Array : Float64Array)(length - 2 * shift), ...given };
    const slope = (u) => (6 * u * u - 6 * u + 1) / (x?.[length - 1] ?? length);
    const isKnown = (i) => edges === 'fit' || (i >= window && i < length - window);
    const truth = (i) => (derivative ? slope : cubic)(at(i + shift));
    // A split signal keeps its gaps, and the ends of a long gap have no sample on one side.
    const filled = (value, i) => (Number.isNaN(value) && Number.isNaN(y[i]) ? truth(i) : value);
    const error = (result) => errorFrom((i) => (isKnown(i) ? truth(i) : undefined))(result.map(filled));
    return { items: length, run: () => smooth(y, all), error, tolerance: single ? 2e-6 : 1e-7 };
  };
}
