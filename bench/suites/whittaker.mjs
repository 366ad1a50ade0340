// Whittaker's smoother and baselines.
import airPLS from 'ml-airpls';
import { baseline, chooseLambda, whittaker } from '../../dist/esm/index.js';
import { rmsError } from '../../test/support/shapes.js';
import { noise, tabulate } from '../../test/support/signals.js';
import { LENGTH, overPlain } from '../runner/plain.mjs';
import { withScipy } from '../runner/scipy.mjs';

const LAMBDA = 1e9;

/** A drift in noise of 1. An answer passes if it is within half the noise of it. */
function drifting(length, peak = 0) {
  const truth = tabulate(length, (i) => 20 * Math.sin((3 * i) / length));
  const y = noise(length).map((error, i) => truth[i] + error + peak * Math.exp(-((((i % 10_000) - 5000) / 40) ** 2)));
  return { y, out: new Float64Array(length), items: length, error: (curve) => rmsError(curve, truth), tolerance: 0.5 };
}

const smoothing =
  (options, length = LENGTH) =>
  () => {
    const { y, out, ...rest } = drifting(length);
    return { ...rest, run: () => whittaker(y, { lambda: LAMBDA, ...options, out }) };
  };

function choosing() {
  const { y, error, ...rest } = drifting(LENGTH);
  return { ...rest, run: () => chooseLambda(y), error: (lambda) => error(whittaker(y, { lambda })) };
}

/** The rounds that arPLS takes, which `baseline` does not tell. */
function roundsOf(y) {
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  let weights = y.map(() => 1);
  for (let rounds = 1; ; rounds++) {
    const residuals = whittaker(y, { lambda: LAMBDA, weights }).map((value, i) => y[i] - value);
    const below = residuals.filter((residual) => residual < 0);
    const mean = total(below) / below.length;
    const deviation = Math.sqrt(total(below.map((residual) => (residual - mean) ** 2)) / (below.length - 1));
    const next = residuals.map((residual) => 1 / (1 + Math.exp((2 * (residual + mean)) / deviation - 4)));
    if (
      rounds > 50 ||
      rmsError(next, weights) <
        1e-3 *
          rmsError(
            weights,
            y.map(() => 0),
          )
    )
      return rounds;
    weights = next;
  }
}

/** Its items are samples times rounds. */
function ourBaseline() {
  const { y, out, ...rest } = drifting(LENGTH, 50);
  return { ...rest, y, name: 'baseline', items: LENGTH * roundsOf(y), run: () => baseline(y, { lambda: LAMBDA, out }) };
}

/** It penalises first differences, so it needs another lambda for a like curve. */
function besideAirpls() {
  const ours = ourBaseline();
  const run = () =>
    airPLS(
      ours.y.map((_, i) => i),
      ours.y,
      { lambda: 1e5 },
    );
  return [ours, { ...ours, name: 'ml-airpls', items: LENGTH * run().iteration, run: () => run().baseline }];
}

function besideScipy(scipy) {
  const ours = { ...smoothing()(), name: 'whittaker' };
  return [ours, { ...ours, ...scipy('whittaker_henderson', 'whittaker', drifting(LENGTH).y, { args: [LAMBDA] }) }];
}

function besidePybaselines(scipy) {
  const ours = ourBaseline();
  return [ours, { ...ours, ...scipy('pybaselines', 'arpls', ours.y, { args: [LAMBDA] }) }];
}

const speed = (label, theirs, ours, atLeast) => [{ label, pairs: [[theirs, ours]], perItem: true, atLeast }];

export const groups = [
  overPlain('Whittaker, time over plain', {
    'order 1': smoothing({ order: 1, lambda: 1e4 }),
    'order 2': [smoothing(), 10],
    'order 3': smoothing({ order: 3 }),
    'order 2, ten times the length': smoothing({}, 10 * LENGTH),
    'order 2, in JavaScript': smoothing({ backend: 'js' }),
    chooseLambda: choosing,
  }),
  {
    name: 'Whittaker beside SciPy',
    nodeOnly: true,
    contenders: withScipy(besideScipy, 'whittaker'),
    ratios: speed('speed over whittaker_henderson', 'whittaker_henderson', 'whittaker', 4),
  },
  {
    name: 'Whittaker: baseline beside ml-airpls',
    contenders: besideAirpls,
    ratios: speed('speed of a round over ml-airpls', 'ml-airpls', 'baseline', 30),
  },
  {
    name: 'Whittaker: baseline beside pybaselines',
    nodeOnly: true,
    contenders: withScipy(besidePybaselines, 'arpls'),
    ratios: speed("speed of a round over pybaselines' arpls", 'pybaselines', 'baseline', 3),
  },
];
