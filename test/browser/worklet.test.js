import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { smooth } from '../../src/index.js';
import { Channels } from '../../src/worklet/channels.js';
import { expectClose } from '../support/expect.js';
import { chunksOf, noise, tabulate } from '../support/signals.js';
import { mix, render } from './render.js';
import { describeInChromium, openFolder } from './support.js';

const sound = (length, seed) => Array.from(Float32Array.from(noise(length, seed), (value) => value / 4));

/** What `smooth` makes of `length` samples in which each clip plays its channel `c`, or its only one, heard `lag` late. */
function expected(clips, c, length, options) {
  const y = new Float64Array(length);
  for (const { at, channels } of clips) y.set(channels[c] ?? channels[0], at);
  const lag = options.lag ?? (options.window - 1) >> 1;
  const delayed = tabulate(length + lag, (i) => y[Math.max(i - lag, 0)]);
  return smooth(delayed, { ...options, edges: 'nearest' }).subarray(0, length);
}

async function play(clips, length, node, headers) {
  const { page, errors } = await openFolder('.', headers);
  return { errors, ...(await page.evaluate(render, { clips, length, node })) };
}

test('the worklet is one file, without imports or the FFT', async () => {
  const source = readFileSync('dist/worklet.js', 'utf8');
  expect(source).not.toMatch(/\bimport\s*[({"'*]|\brequire\(/);
  // A minifier may escape quotes and backslashes in its own way.
  const plain = (text) => text.replace(/\W/g, '');
  const holds = async (name) =>
    plain(source).includes(plain((await import(`../../src/generated/${name}.ts`)).binary.text));
  expect([await holds('smoothing'), await holds('fourier')]).toEqual([true, false]);
});

test.each(['worklet', 'smoother', 'spectrogram'])('a warm %s allocates nothing', (subject) => {
  const flags = ['--expose-gc', '--min-semi-space-size=16', '--no-concurrent-recompilation'];
  const cases = JSON.parse(execFileSync(process.execPath, [...flags, 'test/browser/allocation.js', subject]));
  expect(cases.length).toBeGreaterThan(8);
  // The smallest object takes 12 bytes, and reading the heap's size adds a fraction of a byte to each block.
  expect(cases.filter(({ bytes }) => !(Math.abs(bytes) < 2))).toEqual([]);
});

test('blocks may change their length, in the tail too', () => {
  const options = { window: 301 };
  const clips = [{ at: 0, channels: [sound(505, 1)] }];
  const [input, output] = [Float32Array.from(clips[0].channels[0]), new Float32Array(1010)];
  const channels = new Channels(options, 'speakers');
  let at = 0;
  for (const block of chunksOf(output, [128, 1, 256, 120])) {
    channels.process(at < input.length ? [input.subarray(at, at + block.length)] : [], [block]);
    at += block.length;
  }
  expectClose(output, expected(clips, 0, 1010, options), 2e-7);
});

describeInChromium('the worklet', () => {
  test.each([
    [{ window: 7 }, 'wasm', 3],
    [{ window: 101, degree: 3, derivative: 1, step: 0.1, lag: 0 }, 'wasm', 0],
    [{ window: 1000, degree: 4 }, 'wasm', 499],
    [{ window: 301, backend: 'js' }, 'js', 150],
    [{ window: 23, degree: 3, taper: 'henderson' }, 'wasm', 11],
    [{ window: 501, taper: 'henderson', lag: 100 }, 'wasm', 100],
  ])('matches smooth on each channel with %o', async (processorOptions, backend, lag) => {
    const clips = [{ at: 0, channels: [sound(4096, 1), sound(4096, 2)] }];
    const { message, output, errors } = await play(clips, 4096, { processorOptions });
    expect([message, errors]).toEqual([{ backend, lag }, []]);
    for (const c of [0, 1]) expectClose(output[c], expected(clips, c, 4096, processorOptions), 2e-7);
  });

  test('stays continuous while mono and stereo sources come and go', async () => {
    const processorOptions = { window: 401 };
    const clips = [
      { at: 256, channels: [sound(512, 1)] },
      { at: 896, channels: [sound(512, 2), sound(512, 3)] },
      { at: 1536, channels: [sound(512, 4)] },
      { at: 3072, channels: [sound(512, 5), sound(512, 6)] },
    ];
    const { output } = await play(clips, 4608, { processorOptions, outputChannelCount: [2] });
    for (const c of [0, 1]) expectClose(output[c], expected(clips, c, 4608, processorOptions), 2e-7);
  });

  test.each(['speakers', 'discrete'])(
    'mixes %s channels to any count as the browser does',
    async (channelInterpretation) => {
      const { page } = await openFolder('.');
      const processorOptions = { window: 21 };
      for (const from of [1, 2, 3, 4, 6]) {
        const channels = Array.from({ length: from }, (_, c) => sound(256, c + 1));
        for (const count of [1, 2, 3, 4, 6]) {
          const node = { processorOptions, channelInterpretation, outputChannelCount: [count] };
          const { output } = await page.evaluate(render, { clips: [{ at: 0, channels }], length: 256, node });
          const mixed = [{ at: 0, channels: await page.evaluate(mix, { channels, count, channelInterpretation }) }];
          expect(output).toHaveLength(count);
          for (let c = 0; c < count; c++) expectClose(output[c], expected(mixed, c, 256, processorOptions), 2e-7);
        }
      }
    },
  );

  test('mixes the tails when the output narrows to mono', async () => {
    const processorOptions = { window: 401 };
    const clips = [{ at: 0, channels: [sound(1024, 1), sound(1024, 2)] }];
    const { output } = await play(clips, 2048, { processorOptions });
    const [left, right] = [0, 1].map((c) => expected(clips, c, 2048, processorOptions));
    const tail = tabulate(1024, (i) => (left[1024 + i] + right[1024 + i]) / 2);
    for (const channel of output) expectClose(channel.slice(1024), tail, 2e-7);
  });

  test('falls back to JS where the CSP forbids WebAssembly', async () => {
    const processorOptions = { window: 31 };
    const clips = [{ at: 0, channels: [sound(1024, 1)] }];
    const headers = { 'Content-Security-Policy': "script-src 'self'" };
    const { message, output } = await play(clips, 1024, { processorOptions }, headers);
    expect(message).toEqual({ backend: 'js', lag: 15 });
    expectClose(output[0], expected(clips, 0, 1024, processorOptions), 2e-7);
  });

  test.each([
    [{ processorOptions: { window: 5, degree: 7 } }, 'RangeError', 'degree 7 must be less than window 5'],
    [{ processorOptions: { windowSize: 5 } }, 'TypeError', 'unknown option windowSize: use window'],
    [{ processorOptions: { window: 5, channels: 2 } }, 'TypeError', 'channels does not apply to an audio node'],
    [{ window: 5 }, 'TypeError', 'processorOptions is required'],
    [{ processorOptions: { window: 5 }, numberOfInputs: 2 }, 'RangeError', 'numberOfInputs must be 1, got 2'],
  ])('posts what is wrong with %o', async (node, name, words) => {
    const { message, output } = await play([{ at: 0, channels: [sound(128, 1)] }], 128, node);
    expect([message.error.name, message.error.message]).toEqual([name, expect.stringContaining(words)]);
    expectClose(output[0], new Float32Array(128), 0);
  });
});
