// The speed of adaptive smoothing. Its errors are in ../quality.mjs.
import { smoothAdaptive } from '../../dist/esm/index.js';
import { noisyShape, rmsError } from '../../test/support/shapes.js';
import { positions } from '../../test/support/signals.js';
import { LENGTH, overPlain, timeRatio } from '../runner/plain.mjs';
import { sized } from '../runner/size.mjs';

/** Its answer passes if it leaves under half of the noise. */
const adaptive = (length, options) => () => {
  const { y, truth } = noisyShape('bumps', { length });
  const given = { ...options, x: options?.x && positions(options.x, length), out: new Float64Array(length) };
  return { items: length, run: () => smoothAdaptive(y, given), error: (got) => rmsError(got, truth), tolerance: 0.5 };
};

export const groups = [
  overPlain(
    'adaptive smoothing, time over plain',
    {
      smoothAdaptive: [adaptive(LENGTH), 45],
      'in JavaScript': adaptive(LENGTH, { backend: 'js' }),
      'ten times the length': adaptive(sized(10 * LENGTH)),
      'jittered x': adaptive(LENGTH, { x: 'jittered' }),
      'degree 6': adaptive(LENGTH, { degree: 6 }),
    },
    {
      others: [
        { label: 'speed of WebAssembly over JavaScript', pairs: [['in JavaScript', 'smoothAdaptive']], atLeast: 1.8 },
        timeRatio('time at ten times the length', 'ten times the length', 'smoothAdaptive', 12),
      ],
    },
  ),
];
