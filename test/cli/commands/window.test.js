import { expect, test } from 'vitest';
import { chooseWindow } from '../../../src/index.js';
import { leastError } from '../../../src/smoothing/statistics/faithful-window.js';
import { correlatedNoise, noise } from '../../support/signals.js';
import { cli, expectFailure, lines } from '../support.js';

const bump = (i, at, width) => Math.exp(-0.5 * ((i - at) / width) ** 2);
const table = (y) => `t,y\n${lines(y.length, (i) => `${i},${y[i]}`)}`;
const seasons = correlatedNoise(1500, 0.7).map((error, i) => 10 * Math.sin(i / 58) + 3 * error);

async function smoothed(y, flags = '') {
  const { stderr, columns, header } = await cli(`smooth -${flags}`, table(y));
  return { stderr, window: Number(/with window (\d+)/.exec(stderr)[1]), result: columns[header[1]] };
}

test('correlated noise is smoothed away, with the reason', async () => {
  const { window, stderr } = await smoothed(seasons);
  expect(window).toBeGreaterThan(120);
  expect(stderr).toMatch(/least error in the values, with the correlation of the noise estimated at 0\.[67]/);
});

test.each([
  [' --correlation 0', {}],
  [' --correlation 0.5 --derivative 1', { correlation: 0.5, derivative: 1 }],
  [' --correlation auto --derivative 2 --degree 3', { correlation: 'auto', derivative: 2, degree: 3 }],
  [' --taper henderson', { correlation: 'auto', taper: 'henderson' }],
])("%s gives the library's window", async (flags, options) => {
  expect((await smoothed(seasons, flags)).window).toBe(chooseWindow(seasons, options).window);
});

test('one pulse in a long quiet record is kept, though the least error would erase it', async () => {
  const y = noise(50_000).map((error, i) => error + 15 * bump(i, 20_000, 2));
  expect(chooseWindow(y, { correlation: 'auto' }).window).toBeGreaterThan(100);
  const { result, stderr } = await smoothed(y);
  expect(result[20_000]).toBeGreaterThan(10);
  expect(stderr).toMatch(/narrowed from \d+ to keep the feature at line 2000\d.*Try --adaptive/s);
});

test.each([23, 2000])('a tone of four rows a cycle is not taken for noise in %i rows', async (length) => {
  const y = noise(length).map((error, i) => i / 100 + Math.sin((Math.PI * i) / 2 + 1) + error / 20);
  expect((await smoothed(y)).window).toBe(5);
  expect((await cli('peaks -', table(y))).rows.length).toBeGreaterThanOrEqual(Math.floor(length / 4) - 1);
});

test('a lone spike is no reason to stop smoothing', async () => {
  const y = noise(3000).map((error, i) => Math.sin(i / 300) + error + (i === 1000 ? 15 : 0));
  expect((await smoothed(y)).window).toBeGreaterThan(200);
});

test('wild rows at one end do not decide the window', async () => {
  const clean = noise(3648).map((error, i) => 30 * bump(i, 2000, 20) + error);
  const wild = await smoothed(clean.map((value, i) => (i < 6 ? (-1) ** i * 3000 : value)));
  expect(wild.window / (await smoothed(clean)).window).toBeCloseTo(1, 1);
  expect(wild.stderr).toMatch(/ignores \d wild rows at the start/);
});

test.each([2, 30])('a pulse %i rows into a quiet record is not taken for wild rows', async (start) => {
  const pulse = (i) => (i > start && i < start + 12 ? Math.sin((Math.PI * (i - start)) / 12) : 0);
  const { result } = await smoothed(noise(4096).map((error, i) => pulse(i) + error / 500));
  expect(result[start + 6]).toBeGreaterThan(0.95);
});

test('spikes that were taken out do not hold the window narrow', async () => {
  const y = noise(3000).map((error, i) => Math.sin(i / 200) + error / 10 + (i % 170 === 99 ? 8 : 0));
  expect((await smoothed(y, ' --despike 7')).window).toBeGreaterThan(100);
});

test.each(['', ' --correlation 0', ' --derivative 1'])(
  'a sharp line beside a broad one names --adaptive%s',
  async (flags) => {
    const y = noise(2000).map((error, i) => 40 * bump(i, 400, 2) + 5 * bump(i, 1300, 150) + error / 2);
    expect((await smoothed(y, flags)).stderr).toMatch(/Warning: no single window suits y: .*--adaptive/);
  },
);

test('a steady wave, a constant and pure noise raise no warning', async () => {
  const waves = [5, 15, 40].map((rows) => noise(2000, rows).map((error, i) => Math.sin(i / rows) + error / 5));
  for (const y of [...waves, seasons, Array(2000).fill(3), noise(2000)]) {
    expect((await smoothed(y)).stderr).not.toContain('Warning');
  }
});

test('the rows of a matrix share one window', async () => {
  const spectrum = (seed) => noise(300, seed).map((error, i) => bump(i, 150, 5 * seed) + error / 30);
  const { stderr } = await cli(
    'smooth - --rows',
    lines(5, (row) => `s${row},${spectrum(row + 1).join(',')}`),
  );
  expect(stderr).toMatch(/with window \d+ \(chosen\)/);
});

test('a bad correlation is a bad call', async () => {
  for (const value of ['1', '-0.1', 'high']) {
    expectFailure(await cli(`smooth - --correlation ${value}`, '1\n'), 2, '--correlation', 'from 0 to below 1');
  }
  expectFailure(await cli('smooth - --correlation 0.5 --window 5', '1\n'), 2, '--correlation', '--window');
});

test('a long signal gets the window of its busy part, whatever its silent and missing parts', () => {
  const values = noise(500_000).map((error, i) => Math.sin(i / 20) + error / 10);
  const whole = leastError(values.subarray(0, 50_000), {}).window;
  values.fill(0, 0, 125_000).fill(Number.NaN, 125_000, 375_000);
  expect(Math.abs(leastError(values, {}).window / whole - 1)).toBeLessThan(0.2);
});
