import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, expectFailure, lines, scratchFolder } from '../support.js';

const SLOPE = 'smooth - --window 3 --derivative 1';
const table = (length, rowAt) => `t,y\n${lines(length, rowAt)}`;
const stamp = (hours) => new Date(Date.UTC(2024, 0, 1) + 3_600_000 * hours).toISOString();

test.each([[[0, 25, 48, 72]], [[8, 32.25, 55.5, 80]], [[0, 169, 336, 503]], [[0, 23.5, 47, 70.5]]])(
  'stamps that are nearly whole days apart keep their hours: %j',
  async (hours) => {
    const { columns } = await cli(
      SLOPE,
      table(4, (i) => [stamp(hours[i]), hours[i]]),
    );
    expect(columns.y_d1).toEqual(hours.map(() => expect.closeTo(24, 9)));
  },
);

test.each([
  ['per day', '1', (i) => stamp(24 * i)],
  ['per second', '1', (i) => stamp(12 * i)],
  ['per second²', '2 --rate 5', (i) => i],
  ['per t', '1', (i) => i],
  ['per unit of --step', '1 --step 3', (i) => i],
])('a derivative is said to be %s', async (unit, flags, axisAt) => {
  const plot = join(scratchFolder(), 'slope.svg');
  const args = [...`smooth - --window 3 --derivative ${flags} --plot`.split(' '), plot];
  expect(
    (
      await cli(
        args,
        table(5, (i) => [axisAt(i), i % 3]),
      )
    ).stderr,
  ).toContain(`${unit} with window 3`);
  expect(readFileSync(plot, 'utf8')).toContain(`>y ${unit}<`);
});

describe('even samples stamped on arrival', () => {
  const arriving = (size, apart) =>
    table(40 * size, (i) => [(10 * size * Math.floor(i / size) + apart * (i % size)).toFixed(2), i]);

  test.each([
    [2, 0.5],
    [5, 0.1],
    [64, 0.03],
  ])('in bursts of %i get advice that works', async (size, apart) => {
    const [advice] = /--step [\d.]*\d/.exec((await cli(SLOPE, arriving(size, apart))).stderr);
    const { columns, stderr } = await cli(`${SLOPE} ${advice}`, arriving(size, apart));
    expect(columns.y_d1[7]).toBeCloseTo(0.1, 2);
    expect(stderr).not.toContain('bursts');
    expect((await cli('spectrum -', arriving(size, apart))).stderr).toContain('--step');
  });

  test.each([
    ['one pause', (i) => i + (i < 50 ? 0 : 900)],
    ['a logarithmic axis', (i) => 1.1 ** i],
    ['lost rows', (i) => i + 6 * Math.floor(i / 20)],
  ])('are not suspected for %s', async (_, timeAt) => {
    expect(
      (
        await cli(
          SLOPE,
          table(100, (i) => [timeAt(i), i % 3]),
        )
      ).stderr,
    ).not.toContain('bursts');
  });
});

describe('a tone in a densely sampled stretch', () => {
  const toneAt = (rate, frequency) =>
    table(900, (i) => {
      const t = i < 300 ? i / 40 : i < 600 ? 7.5 + (i - 300) / rate : 7.5 + 300 / rate + (i - 600) / 40;
      return [t, i >= 300 && i < 600 ? Math.sin(2 * Math.PI * frequency * t) : 0];
    });

  test.each([
    [70, 28],
    [160, 55],
    [500, 130],
  ])('at %i Hz keeps its frequency', async (rate, frequency) => {
    const { frequency: bins, y } = (await cli('spectrum -', toneAt(rate, frequency))).columns;
    expect(bins[y.indexOf(Math.max(...y))]).toBeCloseTo(frequency, 0);
    const { columns } = await cli('fourier -', toneAt(rate, frequency));
    expect(columns.frequency[columns.amplitude.indexOf(Math.max(...columns.amplitude))]).toBeCloseTo(frequency, 0);
  });

  test('is refused if the rest is far sparser', async () =>
    expectFailure(await cli('spectrum -', toneAt(5000, 900)), 1, 'times as dense', '--step'));
});
