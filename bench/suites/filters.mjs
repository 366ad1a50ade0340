// Convolution and decimation.
import { convolve, decimate } from '../../dist/esm/index.js';
import { noise, tabulate } from '../../test/support/signals.js';
import { errorFrom, LENGTH, overPlain } from '../runner/plain.mjs';
import { withScipy } from '../runner/scipy.mjs';

/** Every 997th output is checked against the definition. */
const convolving = (taps) => () => {
  const [y, kernel, out] = [noise(LENGTH), noise(taps, 2), new Float64Array(LENGTH + taps - 1)];
  const truth = (i) => (i % 997 ? undefined : kernel.reduce((sum, tap, j) => sum + tap * (y[i - j] ?? 0), 0));
  return {
    y,
    kernel,
    items: LENGTH,
    run: () => convolve(y, kernel, { out }),
    error: errorFrom(truth),
    tolerance: 1e-9,
  };
};

const decimating = (factor) => () => {
  const [y, out] = [tabulate(LENGTH, (i) => i / LENGTH), new Float64Array(Math.ceil(LENGTH / factor))];
  const error = errorFrom((i) => y[i * factor]);
  return { items: LENGTH, run: () => decimate(y, { factor, out }), error, tolerance: 1e-12 };
};

function besideScipy(scipy) {
  const { y, kernel, ...ours } = convolving(1001)();
  const theirs = scipy('oaconvolve', 'oaconvolve', Float64Array.from([...kernel, ...y]), { args: [kernel.length] });
  return [
    { ...ours, name: 'convolve' },
    { ...ours, ...theirs },
  ];
}

export const groups = [
  overPlain('Filters, time over plain', {
    'convolve, 15 taps': [convolving(15), 2],
    'convolve, 101 taps': convolving(101),
    'convolve, 1,001 taps': [convolving(1001), 5],
    'convolve, 10,001 taps': convolving(10_001),
    'decimate by 2': decimating(2),
    'decimate by 100': decimating(100),
  }),
  {
    name: 'Filters beside SciPy',
    nodeOnly: true,
    contenders: withScipy(besideScipy, 'oaconvolve'),
    ratios: [{ label: 'speed over oaconvolve, 1,001 taps', pairs: [['oaconvolve', 'convolve']], atLeast: 1.5 }],
  },
];
