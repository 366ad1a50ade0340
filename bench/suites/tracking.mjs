// The speed of the live adaptive smoother, a frame a call. Its errors are in ../quality.mjs.
import { OneEuroFilter } from '1eurofilter';
import { createAdaptiveSmoother } from '../../dist/esm/index.js';
import { noise, positions } from '../../test/support/signals.js';
import { LENGTH, overPlain } from '../runner/plain.mjs';

/** Channels at rest in noise of 1. An answer passes if the last frames hold under half of it. */
const tracking = (channels, start) => () => {
  const count = LENGTH / channels;
  const [y, seconds] = [noise(LENGTH), positions('jittered', count, 1, 0, 1 / 60)];
  const out = new Float64Array(LENGTH);
  const cut = (values, size) => Array.from({ length: count }, (_, i) => values.subarray(size * i, size * (i + 1)));
  const [frames, outs, times] = [cut(y, channels), cut(out, channels), cut(seconds, 1)];
  const run = () => {
    const step = start(channels);
    for (let i = 0; i < count; i++) step(frames[i], outs[i], times[i]);
    return out;
  };
  return { items: LENGTH, run, error: (got) => Math.hypot(...got.subarray(-1000)) / Math.sqrt(1000), tolerance: 0.5 };
};

const ours = (backend) => (channels) => {
  const live = createAdaptiveSmoother({ noise: 1, channels, timed: true, backend });
  return (frame, out, time) => live.process(frame, out, time);
};

function oneEuro(channels) {
  const filters = Array.from({ length: channels }, () => new OneEuroFilter(60, 1, 0.007, 1));
  return (frame, out, time) => {
    for (let channel = 0; channel < channels; channel++)
      out[channel] = filters[channel].filter(frame[channel], time[0]);
  };
}

export const groups = [
  overPlain(
    'live adaptive smoother, time over plain',
    {
      '100 channels': [tracking(100, ours()), 60],
      '100 channels, in JavaScript': tracking(100, ours('js')),
      '100 channels, 1eurofilter': tracking(100, oneEuro),
      '2 channels': tracking(2, ours()),
      '2 channels, 1eurofilter': tracking(2, oneEuro),
    },
    {
      others: ['100 channels', '2 channels'].map((name) => ({
        label: `speed over 1eurofilter, ${name}`,
        pairs: [[`${name}, 1eurofilter`, name]],
      })),
    },
  ),
];
