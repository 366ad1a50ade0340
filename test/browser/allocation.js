// Prints the bytes that the built `worklet`, a `smoother` or a `spectrogram` allocates for each block once warm, for each kind of fit.
import { getHeapSpaceStatistics } from 'node:v8';
import { createAdaptiveSmoother, createSmoother, createSpectrogram } from '../../dist/esm/index.js';

const BLOCKS = 2000;
const allocated = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size;

let Processor;
globalThis.AudioWorkletProcessor = class {
  port = { postMessage() {} };
};
globalThis.registerProcessor = (_, registered) => {
  Processor = registered;
};
await import('../../dist/worklet.js');

const block = ({ missing }) => Float32Array.from({ length: 128 }, (_, i) => (missing && i === 50 ? NaN : Math.sin(i)));

/** Stereo that is unplugged now and then, so that its tail is mixed to mono. */
function worklet(processorOptions) {
  const processor = new Processor({ processorOptions });
  const channels = (count) => [Array.from({ length: count }, () => block(processorOptions))];
  const [stereo, unplugged, outputs, mono] = [2, 0, 2, 1].map(channels);
  return (i) => (i % 16 < 12 ? processor.process(stereo, outputs) : processor.process(unplugged, mono));
}

/** It is reset now and then, so that its start is measured too. */
function smoother({ values = 128, ...options }) {
  const live = (options.noise ? createAdaptiveSmoother : createSmoother)(options);
  const [chunk, out] = [0, 1].map(() =>
    block(options)
      .slice(values < 128 ? 48 : 0)
      .slice(0, values),
  );
  const frames = chunk.length / (options.channels ?? 1);
  const times = options.timed && Float64Array.from({ length: frames }, (_, i) => i + Math.sin(i) / 3);
  return (i) => {
    if (i % 16 === 0) live.reset();
    live.process(chunk, out, times);
    if (times) for (let k = 0; k < frames; k++) times[k] += frames;
  };
}

function spectrogram({ double, ...options }) {
  const live = createSpectrogram(options);
  const Type = double ? Float64Array : Float32Array;
  const [chunk, out] = [Type.from(block(options)), new Type(4096)];
  return (i) => {
    if (i % 64 === 0) live.reset();
    live.process(chunk, out);
  };
}

const SUBJECTS = {
  spectrogram: [
    spectrogram,
    { segment: 256 },
    { segment: 400, hop: 160, decibels: true },
    { segment: 61, hop: 50, scale: 'density', double: true },
    { segment: 64, hop: 300, detrend: 'linear' },
    { segment: 32, hop: 48, missing: 'skip' },
  ],
  worklet: [
    worklet,
    ...[5, 101, 5001].map((window) => ({ window, degree: 4 })),
    ...[13, 301].map((window) => ({ window, taper: 'henderson' })),
    { window: 21, missing: 'skip' },
  ],
  smoother: [
    smoother,
    { window: 21, channels: 4 },
    { window: 301, channels: 2, derivative: 1 },
    { window: 21, edges: 'fit', unwrap: 1 },
    { window: 21, channels: 2, missing: 'skip' },
    { window: 9, channels: 2, timed: true },
    { window: 15, channels: 2, timed: true, taper: 'henderson', missing: 'skip', derivative: 1, lag: 0 },
    { window: 9, timed: true, missing: 'skip', values: 4 },
    { window: 9, channels: 4, timed: true, missing: 'skip', values: 4 },
    { window: 301, timed: true, missing: 'skip', values: 4 },
    { span: 12, channels: 2, timed: true, missing: 'skip' },
    { noise: 0.5, channels: 4, timed: true, ahead: 0.5, values: 4 },
    { noise: 0.5, derivative: 1 },
  ],
};

function run(step) {
  for (let i = 0; i < BLOCKS; i++) step(i);
}

function measure(step) {
  globalThis.gc();
  const before = allocated();
  run(step);
  return (allocated() - before) / BLOCKS;
}

const [start, ...fits] = SUBJECTS[process.argv[2]];
const cases = ['wasm', 'js'].flatMap((backend) => fits.map((fit) => ({ ...fit, backend })));
const steps = cases.map(start);
// The compiler allocates too, so each case's best round counts.
const rounds = Array.from({ length: 6 }, () => steps.map(measure));
const least = (i) => Math.min(...rounds.map((round) => round[i]));
console.log(JSON.stringify(cases.map((options, i) => ({ ...options, bytes: least(i) }))));
