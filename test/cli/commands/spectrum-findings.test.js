import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readablePeriod } from '../../../src/cli/commands/spectrum-findings.js';
import { correlatedNoise, noise, tabulate } from '../../support/signals.js';
import { cli, lines, scratchFolder } from '../support.js';

const wave = (i, period) => Math.sin((2 * Math.PI * i) / period);
const notesOf = async (y, flags = '') =>
  (
    await cli(
      `spectrum -${flags}`,
      lines(y.length, (i) => y[i]),
    )
  ).stderr;
const periodOf = async (y, flags) => Number(/\(period (?:about )?([\d.]+)/.exec(await notesOf(y, flags))?.[1]);
const drifting = noise(2000).map((error, i) => 20 + 0.005 * i + 0.5 * wave(i, 24) + 0.05 * error);

test.each([
  '',
  ' --taper none',
  ' --taper flattop',
  ' --taper blackman --scale power',
  ' --scale density --decibels',
  ' --segment 500',
  ' --size 16384',
  ' --detrend none',
  ' --detrend linear',
])('the main peak is not the drift with%s', async (flags) => {
  expect(Math.abs((await periodOf(drifting, flags)) - 24)).toBeLessThan(0.15);
});

test('a few days of a daily cycle on a steep drift have a period of one day', async () => {
  const y = tabulate(23, (i) => 0.6 * i + 1.3 * wave(i, 4));
  expect(await notesOf(y, ` --rate ${1 / 21_600}`)).toMatch(/Hz \(period about 1 day\)/);
});

test('drift beside a slow tone does not pull its period', async () => {
  expect(Math.abs((await periodOf(tabulate(200, (i) => wave(i, 66) + i / 50))) - 66)).toBeLessThan(5);
});

test.each(['', ' --taper none', ' --segment 1000', ' --size 16384'])(
  'a strong tone that wanders beats a weak line with%s',
  async (flags) => {
    const y = noise(4000).map(
      (error, i) => 50 * Math.sin(0.2 * i + 40 * Math.sin(i / 300)) + wave(i, 3) + error + i / 40,
    );
    const period = await periodOf(y, flags);
    expect(period).toBeGreaterThan(18);
    expect(period).toBeLessThan(100);
  },
);

test('the plot marks the main peak', async () => {
  const plot = join(scratchFolder(), 'spectrum.svg');
  await notesOf(drifting, ` --plot ${plot}`);
  expect(readFileSync(plot, 'utf8')).toMatch(/<circle.*\(period about 24 samples\)</s);
});

test('a trend is named until it is removed', async () => {
  expect(await notesOf(drifting)).toMatch(/trend holds 98% .*--detrend linear/);
  expect(await notesOf(drifting, ' --detrend linear')).not.toContain('Warning');
});

test.each([1, 2, 2.5, 3.4, 50])('a tone of %f cycles is the main peak, without a warning', async (cycles) => {
  const y = tabulate(100, (i) => Math.cos((2 * Math.PI * cycles * i) / 100));
  expect((await periodOf(y)) / (100 / cycles)).toBeCloseTo(1, 1);
  if (cycles > 1) expect(await notesOf(y)).not.toContain('Warning');
});

test('a constant and a ramp have no main peak, and noise seldom has', async () => {
  for (const y of [tabulate(200, () => 0.1), tabulate(200, (i) => 0.1 * i), [1]]) {
    for (const flags of ['', ' --detrend linear', ' --decibels']) {
      expect(await notesOf(y, flags)).toContain('Main peak: none');
    }
  }
  let found = 0;
  for (let seed = 1; seed <= 60; seed++) {
    found += !(await notesOf(correlatedNoise(500, [0, 0.8, 0.99][seed % 3], seed))).includes('Main peak: none');
  }
  expect(found).toBeLessThan(6);
});

test('a ring-down that the taper hides is named, and found without it', async () => {
  const y = noise(1000).map((error, i) => wave(i, 10) * Math.exp(-i / 20) + 0.02 * error);
  expect(await notesOf(y, ' --rate 1000')).toMatch(/Main peak: none.*taper removes 9\d% .*--taper none/s);
  const notes = await notesOf(y, ' --rate 1000 --taper none');
  expect(Math.abs(/Main peak: (\d+) Hz/.exec(notes)[1] - 100)).toBeLessThan(4);
  expect(notes).not.toContain('Warning');
});

test.each([
  [44_712, 's', '12.42 hours'],
  [0.00024, 's', '240 µs'],
  [365.25, 'day', '1 year'],
  [0.5, 'min', '30 s'],
  [12, 'month', '12 months'],
  [3.5, 'nm', '3.5 nm'],
  [24, undefined, '24'],
])('a period of %f %s reads %s', (period, unit, text) => expect(readablePeriod(period, unit, 4)).toBe(text));
