import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { estimateNoise, smoothAdaptive } from '../../../src/index.js';
import { expectClose } from '../../support/expect.js';
import { noise, tabulate } from '../../support/signals.js';
import { cli, expectFailure, lines, scratchFolder } from '../support.js';

const bump = (i, at, width) => Math.exp(-0.5 * ((i - at) / width) ** 2);
const truth = tabulate(1000, (i) => 20 * bump(i, 200, 2) + 3 * bump(i, 650, 80));
const y = noise(1000).map((error, i) => truth[i] + error / 2);
const table = (values, xAt = (i) => i) => `t,y\n${lines(values.length, (i) => `${xAt(i)},${values[i]}`)}`;
const adapted = (values, flags = '', xAt = undefined) => cli(`smooth - --adaptive${flags}`, table(values, xAt));
const holed = y.map((value, i) => (i >= 500 && i < 510 ? Number.NaN : value));

test('keeps a sharp line, calms the rest, and says the noise', async () => {
  const { columns, stderr } = await adapted(y);
  expectClose([columns.y[200]], [20], 1.5);
  expectClose(columns.y.slice(300, 950), truth.slice(300, 950), 0.4);
  expect(stderr).toMatch(/adaptive windows, degree 2.*noise was estimated at 0\.[45]\d* \(correlation 0/s);
});

test.each([
  ['', {}],
  [' --noise auto --degree 4', { degree: 4 }],
  [' --noise 0.8', { noise: 0.8 }],
  [' --noise 0.8 --correlation 0.3', { noise: 0.8, correlation: 0.3 }],
  [' --derivative 2 --step 0.5', { derivative: 2, step: 0.5 }],
])("--adaptive%s gives the library's numbers", async (flags, options) => {
  const { columns, header } = await adapted(y, flags);
  expectClose(columns[header[1]], smoothAdaptive(y, options), 1e-9);
});

test('takes a derivative along an uneven axis', async () => {
  const xAt = (i) => i + (i / 20) ** 2;
  const ramp = noise(500).map((error, i) => 3 * xAt(i) + error / 10);
  const { columns, stderr } = await adapted(ramp, ' --derivative 1', xAt);
  expectClose(columns.y_d1.slice(20, -20), Array(460).fill(3), 0.02);
  expect(stderr).toContain('on the axis as it is');
});

test('fills gaps, or keeps them and smooths each run with the noise of all', async () => {
  expectClose((await adapted(holed)).columns.y.slice(500, 510), truth.slice(500, 510), 0.4);
  const run = (from, to) => [...smoothAdaptive(holed.slice(from, to), estimateNoise(holed))];
  const { columns, stderr } = await adapted(holed, ' --gaps keep');
  expect(columns.y).toEqual([...run(0, 500), ...Array(10).fill(Number.NaN), ...run(510)]);
  expect(stderr).not.toContain('Warning');
});

test.each(['fit', 'keep'])('takes out a spike first, and little else, with --gaps %s', async (gaps) => {
  const { columns, stderr } = await adapted(holed.with(800, 90), ` --despike 5 --gaps ${gaps}`);
  expectClose([columns.y[800]], [truth[800]], 0.4);
  expect(stderr).toMatch(/, \d spikes? taken out/);
});

test('--noise keeps --despike from taking noise for spikes', async () => {
  const spikes = async (flags) =>
    Number(/(\d+) spike/.exec((await cli(`smooth - --window 5 --despike 5${flags}`, table(y))).stderr)[1]);
  expect(await spikes('')).toBeGreaterThan(40);
  for (const sigma of ['0.5', 'auto']) expect(await spikes(` --noise ${sigma}`)).toBeLessThan(10);
});

test('each row of a matrix has its own noise', async () => {
  const scales = [1, 100];
  const input = lines(2, (row) => `s${row},${y.map((value) => value * scales[row]).join(',')}`);
  const { rows } = await cli('smooth - --rows --adaptive', input);
  expectClose(
    rows
      .at(-1)
      .slice(1)
      .map((cell) => cell / 100),
    smoothAdaptive(y),
    1e-6,
  );
});

test('plots the values above their derivative', async () => {
  const plot = join(scratchFolder(), 'adaptive.svg');
  await cli(['smooth', '-', '--adaptive', '--derivative', '1', '--plot', plot], table(y));
  expect(readFileSync(plot, 'utf8')).toMatch(/smoothed, adaptive windows.*y per t/s);
});

test('a few rows come back as they are', async () => {
  for (const few of [[7], [1, 2, 4]]) expectClose((await adapted(few, ' --column y')).columns.y, few, 1e-12);
});

test('names what does not go with it', async () => {
  for (const flag of ['window 5', 'span 5', 'lag 0', 'weights w', 'taper henderson', 'edges wrap', 'min-samples 2']) {
    expectFailure(await adapted([1], ` --${flag}`), 2, '--adaptive', `--${flag.split(' ')[0]}`);
  }
  expectFailure(await adapted([1], ' --noise -1'), 2, '--noise', 'at least 0');
  expectFailure(await adapted([1], ' --degree 1 --derivative 2'), 2, 'degree');
  expectFailure(await cli('smooth - --noise 1', '1\n'), 2, '--noise needs --adaptive or --despike');
});
