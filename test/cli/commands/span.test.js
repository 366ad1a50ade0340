import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cli, expectFailure } from '../support.js';

const near = (values) => values.map((value) => (Number.isNaN(value) ? value : expect.closeTo(value, 8)));
const table = (header, rows) => `${header}\n${rows.map((row) => row.join(',')).join('\n')}\n`;
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

const MINUTES = [0, 4, 5, 11, 15, 22, 23, 300, 307, 309, 320, 321];
const LEVELS = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];
const log = (header, stamp) =>
  table(
    header,
    MINUTES.map((minute, i) => [stamp(minute), LEVELS[i]]),
  );
const stamped = log('time,y', (minute) => new Date(Date.UTC(2023, 4, 6, 8, minute)).toISOString());
/** The levels from `before` minutes before each row to `after` minutes after it. */
const within = (before, after) =>
  MINUTES.map((at) => LEVELS.filter((_, i) => MINUTES[i] >= at - before && MINUTES[i] <= at + after));

test.each([
  ['15min', stamped],
  ['0.25h', stamped],
  ['900', stamped],
  ['9e5ms', stamped],
  ['900s', log('time (min),y', (minute) => minute)],
  ['15min', log('time_ms,y', (minute) => 6e4 * minute)],
  ['15', log('depth,y', (minute) => 400 - minute)],
])('--span %s is measured along the axis (%#)', async (span, text) => {
  const { columns } = await cli(`smooth - --span ${span} --degree 0`, text);
  expect(columns.y).toEqual(near(within(7.5, 7.5).map(mean)));
});

test('a trailing span with --min-samples is a rolling mean', async () => {
  const { columns, stderr } = await cli('smooth - --span 15min --lag 0 --degree 0 --min-samples 3', stamped);
  expect(columns.y).toEqual(near(within(15, 0).map((levels) => (levels.length < 3 ? Number.NaN : mean(levels)))));
  expect(stderr).toContain('Smoothed with trailing span 15 min, degree 0, at least 3 samples');
  expect(stderr).toContain('NaN stands for 4 values where a window has too few samples for --min-samples 3');
});

test('on an even axis, a span is a count of rows', async () => {
  const daily = table(
    'date,y',
    LEVELS.map((level, i) => [`2023-05-${10 + i}`, level]),
  );
  const { stdout, columns } = await cli('smooth - --window 7 --edges shrink', daily);
  expect((await cli('smooth - --span 1w', daily)).stdout).toBe(stdout);
  const bare = table(
    'y',
    LEVELS.map((level) => [level]),
  );
  for (const flags of ['--span 7', '--span 70ms --rate 100', '--span 3.5 --step -0.5'])
    expect((await cli(`smooth - ${flags}`, bare)).columns.y).toEqual(near(columns.y));
});

test.each(['', ' --taper henderson', ' --weights w', ' --gaps keep', ' --unwrap 360', ' --despike 3 --gaps keep'])(
  'a slope does not reach across an outage%s',
  async (flags) => {
    const text = table(
      't,y,w',
      MINUTES.map((t, i) => [t, t < 100 ? 2 * t : 100 - t / 4, LEVELS[i]]),
    );
    const { columns } = await cli(`smooth - --span 50 --derivative 1 --column y${flags}`, text);
    expect(columns.y_d1).toEqual(near(MINUTES.map((t) => (t < 100 ? 2 : -0.25))));
  },
);

test('--rows takes a span along the header', async () => {
  const { rows } = await cli(
    'smooth - --rows --span 15 --degree 0',
    table(`name,${MINUTES}`, [
      ['a', ...LEVELS],
      ['b', ...LEVELS],
    ]),
  );
  expect(rows[1].slice(1).map(Number)).toEqual(near(within(7.5, 7.5).map(mean)));
});

test('--edges shrink reads no later row with --lag 0, and takes any window', async () => {
  const { columns } = await cli('smooth - --window 9 --degree 0 --lag 0 --edges shrink', 't,y\n0,2\n1,4\n7,9\n8,1\n');
  expect(columns.y).toEqual(near([2, 3, 5, 4]));
  expect((await cli('smooth - --edges shrink', stamped)).stderr).toContain('(chosen)');
});

test('the plot names the span', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'span-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await cli(['smooth', '-', '--span', '1h', '--derivative', '1', '--plot', join(folder, 'a.svg')], stamped);
  expect(readFileSync(join(folder, 'a.svg'), 'utf8')).toContain('smoothed, span 1 h');
});

test('a span that holds one row is warned of', async () => {
  expect((await cli('smooth - --span 7', stamped)).stderr).toContain('the span 7 s holds only its own row');
});

test.each([
  ['--span 7d', 'the axis depth'],
  ['--span 7d --step 2', '--step'],
  ['--span 0', 'above 0'],
  ['--span 7m', 'min'],
  ['--span 7 --window 3', '--window'],
  ['--span 7 --lag 1', '--lag 0'],
  ['--span 7 --edges fit', '--edges fit'],
  ['--window 3 --min-samples 2', '--edges shrink'],
  ['--window 7d', '--span'],
])('%s is a bad call', async (flags, words) => {
  expectFailure(
    await cli(
      `smooth - ${flags}`,
      log('depth,y', (minute) => minute),
    ),
    2,
    words,
  );
});

test('a span needs an axis that does not turn back', async () => {
  expectFailure(await cli('smooth - --x t --span 3', 't,y\n0,1\n1,2\n2,3\n1,4\n4,5\n5,6\n'), 1, 'turns back');
});
