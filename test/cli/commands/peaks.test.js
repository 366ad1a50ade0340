import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectClose } from '../../support/expect.js';
import { correlatedNoise, noise, tabulate } from '../../support/signals.js';
import { cli, expectFailure, lines, scratchFolder } from '../support.js';

const bump = (x, at, width) => Math.exp(-0.5 * ((x - at) / width) ** 2);
const table = (y, xAt = (i) => i) => `x,y\n${lines(y.length, (i) => `${xAt(i)},${y[i]}`)}`;
const lineAt = (x) => 5 * bump(x, 200.4, 8) + 2 * bump(x, 500, 5) + 0.5 * bump(x, 800, 10);
const positionsOf = async (y, flags = '') => (await cli(`peaks -${flags}`, table(y))).columns.position;

test('writes each peak in the units of the axis, even or not, rising or falling', async () => {
  for (const xAt of [(i) => 100 + i / 2, (i) => 1000 - i / 2, (i) => i / 4 + (i / 80) ** 2]) {
    const y = tabulate(1800, (i) => lineAt(xAt(i)));
    const { header, rows, columns } = await cli('peaks - --prominence 1', table(y, xAt));
    expect([header, rows[0][0]]).toEqual([['column', 'position', 'height', 'prominence', 'width'], 'y']);
    const inOrder = (values) => (xAt(1) > xAt(0) ? values : values.toReversed());
    expectClose(inOrder(columns.position), [200.4, 500], 0.01);
    expectClose(inOrder(columns.height), [5, 2], 0.001);
    expectClose(inOrder(columns.width), [2.3548 * 8, 2.3548 * 5], 0.03);
  }
});

test.each([0, 0.7])('sets a prominence that clears noise of correlation %f, and says so', async (rho) => {
  for (let seed = 1; seed <= 5; seed++) {
    const y = correlatedNoise(1000, rho, seed).map((error, i) => lineAt(i) + 0.04 * error);
    const { columns, stderr } = await cli('peaks -', table(y));
    expectClose(columns.position, [200, 500, 800], 6);
    expect(stderr).toMatch(/least prominence was set to 0\.[23]\d* \(to clear noise of 0\.0[345]/);
  }
});

test('smoothing first finds a peak that the noise hides', async () => {
  const y = noise(1000).map((error, i) => lineAt(i) + 0.2 * error);
  expect(await positionsOf(y)).toHaveLength(2);
  expectClose(await positionsOf(y, ' --window 31'), [200, 500, 800], 4);
});

test('noise, a constant, a ramp and one row have no peaks, which is no error', async () => {
  for (const y of [noise(5000), tabulate(100, () => 3), tabulate(100, (i) => i), [1]]) {
    const { status, rows, stderr } = await cli('peaks - --column y', table(y));
    expect([status, rows], stderr).toEqual([0, []]);
  }
});

test('counts a rounded top once, and mains hum not at all', async () => {
  const counts = noise(1000).map((error, i) => Math.round(20 * bump(i, 500, 60) + 0.4 * error));
  expectClose(await positionsOf(counts), [500], 15);
  const beats = tabulate(5000, (i) => 30 * bump(i % 1000, 505, 5) + Math.sin((Math.PI * i) / 10));
  expectClose(await positionsOf(beats), [505, 1505, 2505, 3505, 4505], 1);
});

test('takes the other conditions, and points to --minima for dips', async () => {
  const y = tabulate(1000, lineAt);
  expectClose(await positionsOf(y, ' --height 1 --width 15'), [200.4], 0.01);
  expectClose(await positionsOf(y, ' --distance 350'), [200.4, 800], 0.01);
  const dips = y.map((value) => 100 - value);
  expect((await cli('peaks -', table(dips))).stderr).toContain('pass --minima');
  expect((await cli('peaks -', table(tabulate(100, Math.sign)))).stderr).not.toContain('--minima');
  expectClose((await cli('peaks - --minima --height 99', table(dips))).columns.height, [95, 98], 0.001);
});

test.each([
  ['2023-01|2023-02|2023-03|2023-04', [0, 5, 0, 0], '2023-02'],
  ['2023-01|2023-02|2023-03|2023-04', [4, 5, 0, 0], '2023-02'],
  ['29.03.2024|30.03.2024|31.03.2024', [0, 5, 2], '30.03.2024'],
  ['2024-01-01T00:00+01:00|2024-01-02T00:00+01:00|2024-01-03T00:00+01:00', [0, 5, 0], '2024-01-02T00:00+01:00'],
  ['2024-03-31T01:00+01:00|2024-03-31T03:00+02:00|2024-03-31T04:00+02:00', [0, 3, 2], '2024-03-31T03:15+02:00'],
  ['2023-12-31 23:00 EST|2024-01-01 00:00 EST|2024-01-01 01:00 EST', [2, 3, 0], '2023-12-31 23:45 EST'],
  ['1/31/2024 11:00 AM|1/31/2024 12:00 PM|1/31/2024 1:00 PM', [2, 3, 0], '1/31/2024 11:45 AM'],
  ['20240330T220020+0100|20240330T220010+0100|20240330T220000+0100', [0, 3, 2], '20240330T220007.500+0100'],
  ['202401312300|202402010000|202402010100', [0, 3, 2], '202402010015'],
  ['2024-01-01T09+01:00|2024-01-01T10+01:00|2024-01-01T11+01:00', [0, 3, 2], '2024-01-01T10+01:00'],
  ['20240101T1000.0|20240101T1000.5|20240101T1001.0', [0, 3, 2], '20240101T100037.500'],
  ['23:59|00:00|00:01', [2, 3, 0], '23:59:45'],
  ['59:59.0|00:00.0|00:01.0', [2, 3, 0], '59:59.750'],
])('a position has the form and zone of its rows: %s', async (stamps, y, position) => {
  const input = table(y, (i) => stamps.split('|')[i]);
  expect((await cli('peaks - --prominence 0.5', input)).rows[0][1]).toBe(position);
});

test('so have the bounds of an area', async () => {
  const monthAt = (i) => `${2000 + Math.floor(i / 12)}-${String(1 + (i % 12)).padStart(2, '0')}`;
  const y = tabulate(60, (i) => Math.max(0, 3 - Math.abs(i - 25)) + (i % 2) / 100);
  const [row] = (await cli('peaks - --baseline --prominence 1', table(y, monthAt))).rows;
  expect([row[1], row[5], row[6]]).toEqual(['2002-02', '2001-11', '2002-05']);
});

test('a position is finer than a coarse clock', async () => {
  const y = tabulate(40, (i) => Number(i === 23));
  const { rows } = await cli(
    'peaks - --prominence 0.5',
    table(y, (i) => `2024-01-01T10:00:0${i >> 2}Z`),
  );
  expect(rows[0][1]).toBe('2024-01-01T10:00:05.750Z');
});

test('the plot rings every peak, and labels those that have room', async () => {
  const plot = join(scratchFolder(), 'peaks.svg');
  const marksOf = async (y) => {
    await cli(['peaks', '-', '--plot', plot], table(y));
    const svg = readFileSync(plot, 'utf8');
    return [
      svg.match(/<circle/g).length,
      Array.from(svg.matchAll(/paint-order="stroke">([^<]*)/g), (match) => match[1]),
    ];
  };
  expect(await marksOf(tabulate(1000, lineAt))).toEqual([3, ['200', '500', '800']]);
  const [rings, labels] = await marksOf(tabulate(2000, (i) => Math.sin((Math.PI * i) / 10)));
  expect(rings).toBe(100);
  expect(labels.length).toBeLessThan(5);
});

test('names a bad condition or window', async () => {
  for (const flag of ['--width', '--distance', '--prominence']) {
    expectFailure(await cli(`peaks - ${flag} -1`, '1\n'), 2, flag, 'at least 0');
  }
  expectFailure(await cli('peaks - --degree 3', '1\n'), 2, '--degree needs --window');
  expectFailure(await cli('peaks - --window 9', '1\n2\n1\n'), 1, 'window of 9', '3 rows');
});
