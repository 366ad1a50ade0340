import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { baseline, chooseLambda, whittaker } from '../../../src/index.js';
import { cli, expectFailure, lines, scratchFolder } from '../support.js';

const bump = (i, at) => Math.exp(-(((i - at) / 5) ** 2));
const Y = Array.from(
  { length: 400 },
  (_, i) => 0.05 * i + 10 * bump(i, 100) + 5 * bump(i, 300) + 0.02 * Math.sin(i * i),
);
const table = (y, at = (i) => i / 2) => `x,y\n${lines(y.length, (i) => `${at(i)},${y[i]}`)}`;
const near = (values) => values.map((value) => expect.closeTo(value, 0));

test('baseline writes the curve, or what is left, in either layout', async () => {
  const curve = [...baseline(Y, { lambda: 1e5 })];
  expect((await cli('baseline - --lambda 1e5', table(Y))).columns.y).toEqual(curve);
  const { rows } = await cli('baseline - --lambda 1e5 --subtract --rows', `name,${[...Y.keys()]}\na,${Y}\nb,${Y}\n`);
  expect(rows[1]).toEqual(['b', ...Y.map((value, i) => String(value - curve[i]))]);
});

test('the notes name the lambda that the default is', async () => {
  const { stdout, stderr } = await cli('baseline -', table(Y));
  expect(stderr).toContain('lambda 4100 (the default)');
  expect(stdout).toBe((await cli('baseline - --lambda 4096', table(Y))).stdout);
});

test.each([
  ['', 1],
  [' --window 5', 1],
  [' --minima', -1],
])('peaks --baseline%s measures from the drift, and shades the areas', async (flags, sign) => {
  const plot = join(scratchFolder(), 'peaks.svg');
  const args = [...`peaks - --baseline --prominence 1${flags}`.split(' '), '--plot', plot];
  const { columns } = await cli(args, table(Y.map((value) => sign * value)));
  expect(columns.height).toEqual(near([10 * sign, 5 * sign]));
  expect(columns.area).toEqual(near([25, 12.5].map((size) => size * Math.sqrt(Math.PI))));
  expect(readFileSync(plot, 'utf8').match(/fill-opacity|>baseline</g)).toHaveLength(3);
});

test('on dates, the bounds are dates and the areas have a unit', async () => {
  const day = (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10);
  const { rows, stderr } = await cli('peaks - --baseline --prominence 1', table(Y, day));
  expect(rows[0].slice(5, 7).join()).toMatch(/^2020-03-.*,2020-04-/);
  expect(stderr).toContain('areas in value × day');
});

test('smooth --lambda weighs the rows and fills the gaps', async () => {
  const y = Y.map((value, i) => (i > 150 && i < 250 ? Number.NaN : value));
  const fit = { weights: y.map((_, i) => i % 3), missing: 'skip' };
  const input = `x,y,w\n${lines(400, (i) => `${i},${y[i]},${i % 3}`)}`;
  for (const [given, lambda] of [
    [30, 30],
    ['auto', chooseLambda(y, fit)],
  ]) {
    const { columns } = await cli(`smooth - --lambda ${given} --weights w`, input);
    expect(columns.y).toEqual([...whittaker(y, { ...fit, lambda })]);
  }
});

test.each(['smooth - --lambda 9', 'baseline -', 'peaks - --baseline'])('%s notes an uneven axis', async (call) => {
  expect(
    (
      await cli(
        call,
        table(Y, (i) => i + (i > 200 ? 9 : 0)),
      )
    ).stderr,
  ).toContain('as evenly spaced');
  expect((await cli(call, table(Y))).stderr).not.toContain('as evenly spaced');
});

test.each([
  ...['--window 5', '--derivative 1', '--edges wrap', '--gaps keep', '--adaptive'].map(
    (flag) => `smooth - --lambda 9 ${flag}`,
  ),
  'smooth - --lambda 0',
  'baseline - --lambda auto',
  'peaks - --lambda 9',
])('%s is a bad call', async (call) => expectFailure(await cli(call, table(Y)), 2, '--lambda'));

test('a column with too few samples is named', async () => {
  expectFailure(await cli('baseline -', 'x,a,b\n1,1,1\n2,2,NA\n3,3,NA\n'), 1, 'b: ', 'at least 2 samples');
});
