// The errors of adaptive smoothing beside its rivals', after a build: node bench/quality.mjs
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { OneEuroFilter } from '1eurofilter';
import { createAdaptiveSmoother, smoothAdaptive } from '../dist/esm/index.js';
import { pointer } from '../test/support/motions.js';
import { bestFixedError, noisyShape, rmsError, SHAPES } from '../test/support/shapes.js';

const SEEDS = [1, 2, 3, 4, 5];
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** PyWavelets' results, or nothing if python3, or the one that PYTHON names, lacks it. */
function wavelets(signals) {
  const script = fileURLToPath(new URL('runner/wavelets.py', import.meta.url));
  const input = JSON.stringify(signals.map((y) => Array.from(y)));
  const { status, stdout } = spawnSync(process.env.PYTHON ?? 'python3', [script], { input, maxBuffer: 2 ** 28 });
  return status === 0 ? JSON.parse(stdout) : undefined;
}

const cases = Object.keys(SHAPES).flatMap((name) => SEEDS.map((seed) => ({ name, ...noisyShape(name, { seed }) })));
const best = cases.map(({ y, truth }) => bestFixedError(y, truth));
const rivals = {
  smoothAdaptive: cases.map(({ y }) => smoothAdaptive(y)),
  PyWavelets: wavelets(cases.map(({ y }) => y)),
};
const table = {};
for (const [rival, results] of Object.entries(rivals)) {
  if (!results) console.log(`${rival} is not installed.`);
  const ratios = results?.map((values, k) => rmsError(values, cases[k].truth) / best[k]);
  for (const name of results ? [...Object.keys(SHAPES), 'all'] : []) {
    const mean = geometricMean(ratios.filter((_, k) => name === 'all' || cases[k].name === name));
    table[name] = { ...table[name], [rival]: Number(mean.toFixed(2)) };
  }
}
console.log("RMS error over the best fixed window's: 4,096 samples, a signal of 7σ, geometric means of five seeds");
console.table(table);

/** The 1€ filter's outputs at each setting on a grid. */
function* oneEuros(y, rate) {
  for (let cutoff = 0.05; cutoff < 10; cutoff *= 1.6) {
    for (let beta = 0.002; beta < 2; beta *= 1.6) {
      const filter = new OneEuroFilter(rate, cutoff, beta, 1);
      yield y.map((sample) => filter.filter(sample));
    }
  }
}

const live = {};
for (const [rate, sigma] of [
  [30, 1],
  [60, 2],
  [240, 0.5],
]) {
  const { y, jitter, errorInMotion } = pointer({ frames: 20_000, rate, sigma });
  const ours = createAdaptiveSmoother({ noise: sigma }).process(y);
  const settings = Array.from(oneEuros(y, rate), (got) => ({ rest: jitter(got), motion: errorInMotion(got) }));
  const least = (some) => Math.min(...some.map(({ motion }) => motion));
  const errors = {
    'at rest': jitter(ours),
    'in motion': errorInMotion(ours),
    '1€ as steady, in motion': least(settings.filter(({ rest }) => rest <= jitter(ours))),
    '1€ at its best, in motion': least(settings),
  };
  live[`${rate} Hz, noise ${sigma}`] = Object.fromEntries(
    Object.entries(errors).map(([name, error]) => [name, Number((error / sigma).toFixed(2))]),
  );
}
console.log('RMS error of a live pointer, over the noise');
console.table(live);
