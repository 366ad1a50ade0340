import { DifferenceDiagonal, exactWeights, smoothAt, weightTable } from '../../dist/esm/index.js';

const BACKENDS = ['wasm', 'js'];
const POINTS = 64;

/** The report's heaviest case, the first derivative by a quintic: c₁, c₃, c₅ and the denominator, from Appendix II. */
function quinticSlope(n) {
  const nested = (...coefficients) => coefficients.reduce((sum, c) => sum * n + c);
  const factors = [n - 2, n - 1, n, n + 1, n + 2, n + 3, 2 * n - 3, 2 * n - 1, 2 * n + 1, 2 * n + 3, 2 * n + 5];
  return {
    coefficients: [
      nested(3675, 14700, -7350, -73500, -13965, 111720, 26460, -44100, 10584),
      nested(-13230, -39690, 33075, 132300, -37485, -110250, 26460),
      nested(10395, 20790, -24255, -34650, 8316),
    ],
    denominator: factors.reduce((product, factor) => product * factor, 4),
  };
}

/** Samples of a quintic, and a contender's fields for its slopes at `POINTS` centres, which the fit gives exactly. */
function slopes(window) {
  const half = (window - 1) / 2;
  const y = Float64Array.from({ length: window + POINTS }, (_, i) => (i / window) ** 5);
  const out = new Float64Array(POINTS);
  const error = () => Math.max(...out.map((slope, i) => Math.abs(slope * window - 5 * ((half + i) / window) ** 4)));
  return { y, out, fields: { items: POINTS * window, error, tolerance: 1e-11 } };
}

/** The three ways as bare scalar kernels on one memory, since only the ripple is reachable through the public API. */
async function bareKernels(window) {
  // By URL, so that a bundler leaves the compiler out of a page.
  const load = (path) => import(/* @vite-ignore */ new URL(path, import.meta.url).href);
  const { jsAlternatives, wasmAlternatives } = await load('../kernels/weights.mjs');
  const { polynomialKernels } = await load('../../.build/modules/backend/js/polynomial.js');
  const { instantiate } = await load('../../.build/modules/backend/wasm/load.js');
  const { binary } = await load('../../.build/modules/generated/polynomial.js');

  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 });
  const heap = { f64: new Float64Array(memory.buffer) };
  let used = 0;
  const put = (values) => {
    heap.f64.set(values, used);
    used += values.length;
    return 8 * (used - values.length);
  };

  const half = (window - 1) / 2;
  const { y, out, fields } = slopes(window);
  const exact = exactWeights({ window, degree: 5, derivative: 1 });
  const weights = exact.numerators.slice(half + 1);
  const diagonal = DifferenceDiagonal.fromValues(weights.slice(0, 6)).entries.reverse();
  const closed = quinticSlope(half);
  const ways = [
    ['ripple', 'foldedSum', put(diagonal.map(Number)), Number(exact.denominator)],
    ['nested', 'nestedSum', put(closed.coefficients), closed.denominator],
    ['stored', 'storedSum', put(weights.map(Number)), Number(exact.denominator)],
  ];
  const first = put(y) + 8 * half;
  const kernels = {
    wasm: { ...instantiate(binary, memory), ...(await wasmAlternatives(memory)) },
    js: { ...polynomialKernels(heap), ...jsAlternatives(heap) },
  };
  return BACKENDS.flatMap((backend) =>
    ways.map(([way, name, source, denominator]) => {
      const kernel = kernels[backend][name];
      const run = () => {
        for (let i = 0, centre = first; i < POINTS; i++, centre += 8) {
          out[i] = kernel(source, centre + 8, centre - 8, -1, y[half + i], half) / denominator;
        }
      };
      return { name: `${backend} ${way}`, run, ...fields };
    }),
  );
}

function wholeCall(window, backend) {
  const { y, out, fields } = slopes(window);
  const options = { window, degree: 5, derivative: 1, backend };
  const run = () => {
    for (let i = 0; i < POINTS; i++) out[i] = smoothAt(y, (window - 1) / 2 + i, options);
  };
  return { name: `${backend} smoothAt`, run, ...fields };
}

function sourcesOfWeights(window) {
  return {
    name: `report, weights by ripple, nesting or table, window ${window}`,
    quick: window === 101,
    nodeOnly: true,
    contenders: async () => [...(await bareKernels(window)), ...BACKENDS.map((backend) => wholeCall(window, backend))],
    ratios: BACKENDS.flatMap((backend) =>
      ['nested', 'stored'].map((way) => ({
        label: `${backend}: speed of the ripple over ${way} weights`,
        pairs: [[`${backend} ${way}`, `${backend} ripple`]],
      })),
    ),
  };
}

function tabulation() {
  const count = 4096;
  const quartic = (x) => (((x + 2) * x + 5) * x + 6) * x + 1;
  const error = (values) => Math.max(...values.map((value, x) => Math.abs(value - quartic(x))));
  const fields = { items: count, error, tolerance: 0 };
  const nested = () => {
    const values = new Float64Array(count);
    for (let x = 0; x < count; x++) values[x] = quartic(x);
    return values;
  };
  const take = (backend) => () => DifferenceDiagonal.fromCoefficients([1, 6, 5, 2, 1], { backend }).take(count);
  return [
    ...BACKENDS.map((backend) => ({ name: `${backend} take`, run: take(backend), ...fields })),
    { name: 'nested evaluation', run: nested, ...fields },
  ];
}

function exactTools() {
  // Smoothing weights sum to 1.
  const error = (rows) => rows.filter((row) => row.numerators.reduce((a, b) => a + b) !== row.denominator).length;
  const windows = Array.from({ length: 48 }, (_, i) => 7 + 2 * i);
  return Object.entries({
    'js exactWeights, window 10,001, degree 6': () => [exactWeights({ window: 10_001, degree: 6 })],
    'js weightTable to window 101': () => [...weightTable({ degree: 5, maxWindow: 101 })],
    'js exactWeights to window 101': () => windows.map((window) => exactWeights({ window, degree: 5 })),
  }).map(([name, run]) => ({ name, run, items: 1, error, tolerance: 0 }));
}

export const groups = [
  ...[21, 101, 2001].map(sourcesOfWeights),
  {
    name: 'report, a quartic at 4,096 points',
    contenders: tabulation,
    ratios: [
      { label: 'speed of take over nested evaluation', pairs: [['nested evaluation', 'wasm take']] },
      { label: 'speed of WASM over our JS', pairs: [['js take', 'wasm take']] },
    ],
  },
  {
    name: 'report, exact weights',
    contenders: exactTools,
    ratios: [
      {
        label: 'speed of weightTable over exactWeights for each window',
        pairs: [['js exactWeights to window 101', 'js weightTable to window 101']],
      },
    ],
  },
];
