// Gaps, uneven positions, spans, weights and the taper.
import { smooth, smoothAxis, standardErrors } from '../../dist/esm/index.js';
import { noise, positions, tabulate, withGaps } from '../../test/support/signals.js';
import { errorFrom, LENGTH, overPlain, smoothing, timeRatio } from '../runner/plain.mjs';
import { PEER, peer, signal } from '../runner/smoothing.mjs';

const skipping = (share, window = 101) =>
  smoothing({ window, missing: 'skip' }, { prepare: (y) => withGaps(y, share) });
const jittered = (window) => smoothing((length) => ({ window, x: positions('jittered', length) }));
const longGaps = (y) => y.map((value, i) => (i % 4000 >= 1500 && i % 4000 < 2400 ? Number.NaN : value));

const onAxis = (kind, options) => smoothing((length) => ({ x: positions(kind, length), ...options }));
const spanning = (kind, span) => onAxis(kind, { window: undefined, span });
const evenSpan = (span) =>
  smoothing((length) => ({ window: undefined, span: span / 10, x: positions('even', length) }));

/** Mirrored edges on runs of ten samples, each at a level of its own, which any fit gives back. */
const mirroredRuns = (window, split) => () => {
  const y = tabulate(LENGTH, (i) =>
    split && i % 11 === 10 ? Number.NaN : Math.sin(Math.floor(i / (split ? 11 : 10))),
  );
  const options = { window, degree: 3, edges: 'mirror', out: new Float64Array(LENGTH) };
  const run = split
    ? () => smooth(y, { ...options, missing: 'split' })
    : () => smoothAxis({ data: y, shape: [LENGTH / 10, 10] }, { ...options, axis: 1 });
  return { items: LENGTH, run, error: errorFrom((i) => (Number.isNaN(y[i]) ? undefined : y[i])), tolerance: 1e-9 };
};

/** The peer has no gaps, and takes `x` only to scale a derivative, so its job is the easier one. */
async function besidePeer() {
  const rival = await peer(signal(1e5), 101);
  return [rival, { ...skipping(0.01)(), name: 'wasm, 1% missing' }, { ...jittered(101)(), name: 'wasm, jittered x' }];
}

function mirroredErrors() {
  const y = noise(1e5).fill(Number.NaN, 3, 4);
  return [1001, 10_001].map((window) => ({
    name: `wasm, window ${window}`,
    items: y.length,
    run: () => standardErrors(y, { window, edges: 'mirror', missing: 'skip', noise: 1 }),
    error: (errors) => Math.abs(errors[5e4] / Math.sqrt(2.25 / window) - 1),
    tolerance: 1e-5,
  }));
}

export const groups = [
  overPlain(
    'weighted fits, time over plain',
    {
      "missing 'skip', nothing missing": [skipping(0), 1.5],
      '1% missing': [skipping(0.01), 10],
      '1% missing, window 1,001': skipping(0.01, 1001),
      '30% missing': [skipping(0.3), 12],
      '900 in a row missing, window 1,001': [smoothing({ window: 1001, missing: 'skip' }, { prepare: longGaps }), 25],
      'jittered x': [jittered(101), 12],
      'jittered x, window 1,001': jittered(1001),
      'degree 6, window 1,001': [smoothing({ window: 1001, degree: 6 }), 3],
      'degree 10, window 1,001': [smoothing({ window: 1001, degree: 10 }), 5],
      "Henderson's taper, window 1,001": [smoothing({ window: 1001, taper: 'henderson' }), 5],
    },
    {
      quick: true,
      others: [
        timeRatio('jittered x, window 1,001 over 101', 'jittered x, window 1,001', 'jittered x', 1.5),
        timeRatio('1% missing, window 1,001 over 101', '1% missing, window 1,001', '1% missing', 3),
      ],
    },
  ),
  overPlain(
    'spans, time over plain',
    {
      'span of 100, with a step': [smoothing(() => ({ window: undefined, span: 10, step: 0.1 })), 1.5],
      'span of 100, even x': [evenSpan(100), 1.5],
      'span of 1,000, even x': evenSpan(1000),
      'span of 100, jittered x': [spanning('jittered', 100), 18],
      'span of 1,000, jittered x': spanning('jittered', 1000),
      'span of 21, Poisson arrivals': [spanning('poisson', 21), 25],
      'span of 210, Poisson arrivals': spanning('poisson', 210),
    },
    {
      others: [
        timeRatio('ten times the span, even x', 'span of 1,000, even x', 'span of 100, even x', 1.5),
        timeRatio('ten times the span, jittered x', 'span of 1,000, jittered x', 'span of 100, jittered x', 1.5),
        timeRatio(
          'ten times the span, Poisson arrivals',
          'span of 210, Poisson arrivals',
          'span of 21, Poisson arrivals',
          1.5,
        ),
      ],
    },
  ),
  overPlain('weighted fits on real axes, time over plain', {
    'Poisson arrivals, window 21': [onAxis('poisson', { window: 21 }), 22],
    'Poisson arrivals, window 7': [onAxis('poisson', { window: 7 }), 30],
    'packets of five, window 11': [onAxis('packets', { window: 11 }), 40],
    'bursts, window 21': [onAxis('bursts', { window: 21 }), 35],
    'jittered x, degree 5': [onAxis('jittered', { degree: 5 }), 35],
    "jittered x, Henderson's taper": [onAxis('jittered', { taper: 'henderson' }), 50],
  }),
  overPlain(
    'mirrored edges on short runs, time over plain',
    {
      'split runs of 10, window 11': mirroredRuns(11, true),
      'split runs of 10, window 1,001': mirroredRuns(1001, true),
      'rows of 10, window 11': mirroredRuns(11, false),
      'rows of 10, window 1,001': mirroredRuns(1001, false),
    },
    {
      others: ['split runs of 10', 'rows of 10'].map((name) =>
        timeRatio(`${name}, window 1,001 over 11`, `${name}, window 1,001`, `${name}, window 11`, 3),
      ),
    },
  ),
  {
    name: 'weighted fits beside the peer, 1e5 samples, window 101',
    contenders: besidePeer,
    ratios: [
      { label: `speed with 1% missing over ${PEER} with none`, pairs: [[PEER, 'wasm, 1% missing']], atLeast: 0.5 },
      { label: `speed with jittered x over ${PEER} with even`, pairs: [[PEER, 'wasm, jittered x']] },
    ],
  },
  {
    name: 'weighted fits, standard errors with mirrored edges and a gap near an end',
    contenders: mirroredErrors,
    ratios: [timeRatio('time at window 10,001 over 1,001', 'wasm, window 10001', 'wasm, window 1001', 12)],
  },
];
