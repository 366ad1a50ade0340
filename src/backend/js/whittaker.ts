import type { Heap } from '../heap.js';
import * as Job from '../whittaker-job.js';

/** One lane of `eliminateAt` in assembly/whittaker/sweeps.ts. Places are indices. */
// biome-ignore format: a line for each argument would hide the loop
function sweep(cells: Float64Array, job: number, order: number, samples: number, weights: number, length: number, gains: number, lane: number): void {
  const lambda = cells[job + Job.LAMBDA];
  const scale = 1 / cells[job + Job.UNIT];
  let a = Job.PRIOR;
  let b = a;
  let c = a;
  let ab = 0;
  let ac = 0;
  let bc = 0;
  let pa = 0;
  let pb = 0;
  let pc = 0;
  let squares = 0;
  let mantissa = 1;
  let exponent = 0;
  for (let step = 0, at = gains + lane; step < (length - order) >> 1; step++, at += 2 * (order + 1)) {
    const i = lane ? length - 1 - step : step;
    let w = Number.isNaN(cells[samples + i]) ? 0 : weights ? cells[weights + i] * cells[job + Job.WEIGHT_SCALE] : 1;
    let y = w > 0 ? (cells[samples + i] - cells[job + Job.PIVOT]) * scale : 0;
    let xb = order === 2 ? 1 : 0;
    let xc = order === 1 ? 1 : 0;
    if (order > 2) {
      const share = w / (a + w);
      xb = -ab;
      xc = -ac;
      y -= pa;
      const sum = a + w;
      w = a * share;
      a = sum;
      ab += share * xb;
      ac += share * xc;
      pa += share * y;
    }
    if (order > 1) {
      const sum = b + w * (xb * xb);
      const ratio = w / sum;
      xc -= xb * bc;
      y -= xb * pb;
      w = b * ratio;
      b = sum;
      bc += ratio * xb * xc;
      pb += ratio * xb * y;
    }
    const sum = c + w * (xc * xc);
    const ratio = w / sum;
    y -= xc * pc;
    squares += c * ratio * (y * y);
    pc += ratio * xc * y;

    let pivot = lambda + sum;
    let gainC = sum / pivot;
    let gainB = 0;
    let constant = gainC * pc;
    c = lambda * gainC;
    if (order > 1) {
      const slope = bc - 1;
      const next = pivot + b * (slope * slope);
      const part = b / next;
      bc = slope - slope * gainC;
      pb -= slope * constant;
      b = pivot * part;
      pivot = next;
      gainB = part * slope;
      gainC += gainB * bc;
      constant += gainB * pb;
    }
    if (order > 2) {
      const slope = ac - (ab - 1);
      const next = pivot + a * (slope * slope);
      const part = a / next;
      ab = ab - 1 - slope * gainB;
      ac = slope - slope * gainC;
      pa -= slope * constant;
      a = pivot * part;
      pivot = next;
      cells[at + 6] = part * slope;
      gainB += part * slope * ab;
      gainC += part * slope * ac;
      constant += part * slope * pa;
    }
    cells[at] = constant;
    cells[at + 2] = gainC;
    if (order > 1) cells[at + 4] = gainB;
    for (mantissa *= pivot / lambda; mantissa > 2 ** 64; exponent += 64) mantissa *= 2 ** -64;
  }
  const results = [a, 1, ab, ac, pa, b, 0, 1, bc, pb, c, 0, 0, 1, pc, squares, mantissa, exponent];
  for (let k = 0; k < results.length; k++) cells[job + Job.EQUATIONS + 2 * k + lane] = results[k];
}

/** The plain twins of assembly/whittaker. The `length` less the `order` must be even. */
export function whittakerKernels({ f64: cells }: Heap) {
  return {
    /** Sweeps in from both ends, up to the middle `order` samples. A NaN has weight 0, and `weights` may be 0, for none. */
    eliminate(job: number, order: number, samples: number, weights: number, length: number, gains: number): void {
      for (const lane of [0, 1])
        sweep(cells, job >>> 3, order, samples >>> 3, weights >>> 3, length, gains >>> 3, lane);
    },

    /** Writes the curve, but for its middle `order` values. `out` may be the samples. */
    substitute(jobAt: number, order: number, gains: number, length: number, out: number): void {
      const job = jobAt >>> 3;
      for (let lane = 0; lane < 2; lane++) {
        let a = cells[job + Job.DIFFERENCES + lane];
        let b = cells[job + Job.DIFFERENCES + 2 + lane];
        let c = cells[job + Job.DIFFERENCES + 4 + lane];
        for (let i = ((length - order) >> 1) - 1; i >= 0; i--) {
          const row = (gains >>> 3) + 2 * (order + 1) * i + lane;
          c -=
            cells[row + 2] * c -
            cells[row] +
            (order > 1 ? cells[row + 4] * b : 0) +
            (order > 2 ? cells[row + 6] * a : 0);
          b -= c;
          a -= b;
          const value = order === 1 ? c : order === 2 ? b : a;
          cells[(out >>> 3) + (lane ? length - 1 - i : i)] = cells[job + Job.PIVOT] + value * cells[job + Job.UNIT];
        }
      }
    },

    /**
     * Replaces the weights by those of arPLS for the residuals times `scale`, and returns their change over their old norm. It
     * leaves them, and returns 0, unless at least two different residuals are negative.
     */
    reweight(samples: number, curve: number, count: number, scale: number, weights: number): number {
      let negatives = 0;
      let sum = 0;
      let squares = 0;
      for (let i = 0; i < count; i++) {
        const residual = (cells[(samples >>> 3) + i] - cells[(curve >>> 3) + i]) * scale;
        if (!(residual < 0)) continue;
        negatives++;
        sum += residual;
        squares += residual * residual;
      }
      const mean = sum / negatives;
      const deviation = Math.sqrt((squares - mean * sum) / (negatives - 1));
      if (!(deviation > 0 && negatives > 1)) return 0;
      let changes = 0;
      squares = 0;
      for (let i = 0, at = weights >>> 3; i < count; i++, at++) {
        const residual = (cells[(samples >>> 3) + i] - cells[(curve >>> 3) + i]) * scale;
        const old = Number.isNaN(residual) ? 0 : cells[at];
        cells[at] = 1 / (1 + Math.exp(Math.min((2 * (residual + mean)) / deviation - 4, Job.MOST_EXPONENT))) || 0;
        changes += (cells[at] - old) ** 2;
        squares += old * old;
      }
      return Math.sqrt(changes / squares);
    },
  };
}
