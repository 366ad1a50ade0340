import { PIVOT_NONE, PIVOT_RESTORE } from '../../smoothing-constants.js';

/** Partial sums are this short so that rounding does not grow with the window. */
const RUN = 256;

// biome-ignore format: a line for each argument would hide the loop
export function fitEdge(cells: Float64Array, tableAt: number, degree: number, window: number, pivoting: number, sourceAt: number, first: number, targetAt: number, rows: number, lines: number, scratch: number): void {
  const table = tableAt >>> 3;
  const source = sourceAt >>> 3;
  const target = targetAt >>> 3;
  const sums = scratch >>> 3;
  const terms = degree + 1;
  const unit = 2 / window;
  const half = (window + 1) >> 1;
  const projections = sums + 2 * terms;
  const coefficients = projections + terms;
  for (let line = 0; line < lines; line++) {
    const pivot = pivoting === PIVOT_NONE ? 0 : cells[source + line];
    for (let k = sums; k < coefficients; k++) cells[k] = 0;
    for (let j = 0; j < half; j++) {
      const opposite = window - 1 - j;
      for (let side = 0; side < 2; side++) {
        const at = side ? opposite : j;
        const x = (2 * at - window + 1) * unit;
        let term = (cells[source + at * lines + line] - pivot) * (j === opposite ? unit / 2 : unit);
        let before = 0;
        for (let k = 0; k < terms; k++) {
          cells[sums + 2 * k + side] += term;
          const following = x * term - cells[table + k] * before;
          before = term;
          term = following;
        }
      }
      if ((j + 1) % RUN !== 0 && j + 1 < half) continue;
      for (let k = 0; k < terms; k++) {
        cells[projections + k] += cells[sums + 2 * k] + cells[sums + 2 * k + 1];
        cells[sums + 2 * k] = cells[sums + 2 * k + 1] = 0;
      }
    }
    for (let k = 0; k < terms; k++) {
      let sum = 0;
      for (let n = 0; n < terms; n++) sum += cells[table + terms * (k + 1) + n] * cells[projections + n];
      cells[coefficients + k] = sum;
    }
    for (let i = 0; i < rows; i++) {
      const x = (2 * (first + i) - window + 1) * unit;
      let value = 0;
      let carried = 0;
      for (let k = degree; k >= 0; k--) {
        const lower = cells[coefficients + k] - carried + x * value;
        carried = cells[table + k] * value;
        value = lower;
      }
      cells[target + i * lines + line] = pivoting === PIVOT_RESTORE ? value + pivot : value;
    }
  }
}
