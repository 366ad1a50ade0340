// Fitted edges: one window's least-squares polynomial, evaluated at many of its samples.
//
// With x = (2j − window + 1)·2 / window, the monic Gram polynomials follow pₖ₊₁ = x·pₖ − βₖ·pₖ₋₁. The window is
// projected on them, a matrix turns the projections into the coefficients of the wanted derivative, and Clenshaw's
// recurrence evaluates those. The pivot is the window's first sample. Cost: O(window·degree) for each line.
// Table: β₀ … β_degree, then the matrix by rows. Scratch: 4·(degree + 1) doubles.
import { PIVOT_NONE, PIVOT_RESTORE } from '../../src/backend/smoothing-constants';
import { addLanes, addProduct, doubles, loadPair, storePair, subtractProduct, vectors } from './lanes';

/** Partial sums are this short so that rounding does not grow with the window. */
const RUN = 256;

/** projections[k] = Σ pₖ(x)·y·2 / window. The lanes walk inwards from the window's two ends. */
function project(
  betas: usize,
  terms: i32,
  window: i32,
  source: usize,
  stride: usize,
  pivot: v128,
  sums: usize,
  projections: usize,
): void {
  const unit = 2 / <f64>window;
  const half = (window + 1) >> 1;
  for (let k = 0; k < terms; k++) {
    store<f64>(projections + doubles(k), 0);
    v128.store(sums + vectors(k), f64x2.splat(0));
  }
  for (let start = 0; start < half; start += RUN) {
    for (let j = start; j < min(start + RUN, half); j++) {
      const opposite = window - 1 - j;
      const x = f64x2.mul(f64x2.splat(<f64>(opposite - j) * unit), f64x2(-1, 1));
      const weight = f64x2.splat(j === opposite ? unit / 2 : unit);
      let term = f64x2.mul(f64x2.sub(loadPair(source + stride * j, source + stride * opposite), pivot), weight);
      let before = f64x2.splat(0);
      for (let k = 0; k < terms; k++) {
        const sum = sums + vectors(k);
        v128.store(sum, f64x2.add(v128.load(sum), term));
        const following = subtractProduct(f64x2.mul(x, term), v128.load64_splat(betas + doubles(k)), before);
        before = term;
        term = following;
      }
    }
    for (let k = 0; k < terms; k++) {
      const sum = sums + vectors(k);
      store<f64>(projections + doubles(k), load<f64>(projections + doubles(k)) + addLanes(v128.load(sum)));
      v128.store(sum, f64x2.splat(0));
    }
  }
}

// biome-ignore format: a line for each argument would hide the loop
export function fitEdge(table: usize, degree: i32, window: i32, pivoting: i32, source: usize, first: i32, target: usize, rows: i32, lines: i32, sums: usize): void {
  const terms = degree + 1;
  const stride = doubles(lines);
  const unit = f64x2.splat(2 / <f64>window);
  const projections = sums + vectors(terms);
  const coefficients = projections + doubles(terms);
  for (const end = source + stride; source < end; source += 8, target += 8) {
    const pivot = pivoting === PIVOT_NONE ? f64x2.splat(0) : v128.load64_splat(source);
    project(table, terms, window, source, stride, pivot, sums, projections);
    for (let k = 0; k < terms; k++) {
      let sum: f64 = 0;
      for (let n = 0; n < terms; n++) sum += load<f64>(table + doubles(terms * (k + 1) + n)) * load<f64>(projections + doubles(n));
      store<f64>(coefficients + doubles(k), sum);
    }
    for (let i = 0; i < rows; i += 2) {
      const other = min(i + 1, rows - 1);
      const x = f64x2.mul(f64x2(<f64>(2 * (first + i) - window + 1), <f64>(2 * (first + other) - window + 1)), unit);
      let value = f64x2.splat(0);
      let carried = value;
      for (let k = degree; k >= 0; k--) {
        const lower = addProduct(f64x2.sub(v128.load64_splat(coefficients + doubles(k)), carried), x, value);
        carried = f64x2.mul(v128.load64_splat(table + doubles(k)), value);
        value = lower;
      }
      storePair(target + stride * i, target + stride * other, pivoting === PIVOT_RESTORE ? f64x2.add(value, pivot) : value);
    }
  }
}
