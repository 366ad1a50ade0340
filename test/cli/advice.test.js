// Each case runs a command, takes a flag from what it says, runs it again with that flag, and checks the numbers.
import { expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { cli, lines } from './support.js';

const level = (i) => 10 + ((i * 7) % 5);
const levels = (count, first = 0) => Array.from({ length: count }, (_, i) => level(first + i));
const rows = (count, first = 0, t = first) => lines(count, (i) => `${t + i},${level(first + i)}`);
const wave = (i) => Number(Math.sin(i / 5).toFixed(3));
const waves = (count) => Array.from({ length: count }, (_, i) => wave(i));
const wrapped = (count) =>
  lines(Math.ceil(count / 5), (line) =>
    waves(count)
      .slice(5 * line, 5 * line + 5)
      .join(' '),
  );

/** A fit that gives back what was read. */
const AS_READ = 'smooth - --window 1 --degree 0';
const FLAGS =
  /--(rows|wrapped)|(--(lines|skip|header|x|column|na|decimal|dates|window|edges) ("[^"]*"|\d*:\d*|-?\d+(\.\d+)?|none|fit|comma|point|[dmy]{3})\b:?"? ?)+/g;

/** Follows the advice that is the `choice` of those given. The second run must have nothing to complain of. */
async function follow(command, input, choice = 0) {
  const { stderr } = await cli(command, input);
  const advice = stderr.replace(/--na "([^"]*)"/g, '--na "$1"x').match(FLAGS) ?? [];
  expect(advice.length, stderr).toBeGreaterThan(choice);
  const flags = advice[choice].replace(/"x?/g, '').trim();
  const result = await cli(`${command} ${flags}`, input);
  expect([result.status, result.stderr], flags).toEqual([0, expect.not.stringContaining('Warning')]);
  return result;
}
const lastColumn = ({ rows }) => rows.map((row) => Number(row.at(-1)));

const blocks = `Mass\nt,y\n${rows(6)}\nHeat\nt,y\n${rows(5, 2, 0)}\nCool\nt,y\n${rows(8, 1, 0)}`;

test.each([
  ['the first of several blocks', blocks, 0, levels(6)],
  ['the longest of the others', blocks, 1, levels(8, 1)],
  ['the rows after a marker', `t,y\n${rows(4)}MARK,valve open\n${rows(5, 4)}`, 1, levels(5, 4)],
  ['a block under a repeated header', `t,y\n${rows(4)}t,y\n${rows(5, 1, 0)}`, 1, levels(5, 1)],
  ['a narrower block above', `t,y\n${rows(4)}\nt,a,b\n${lines(9, (i) => `${i},1,2`)}`, 0, levels(4)],
  ['a narrower block below', `t,a,b\n${lines(9, (i) => `${i},1,2`)}\nt,y\n${rows(4)}`, 0, levels(4)],
  ['blocks parted by blank lines', `t,y\n${rows(9)}\n\n${rows(12, 1, 0)}`, 0, levels(12, 1)],
  ['blocks of one column', `${lines(4, level)}\n${lines(5, level)}`, 0, levels(4)],
  ['marker rows at both ends', `-30,1.5\n${rows(14)}-1,25\n`, 0, levels(14)],
  ['a marker row at the top', `-30,1\n${rows(14)}`, 0, levels(14)],
  ['a marker row at the bottom', `${rows(14)}9999,0\n`, 0, levels(14)],
  ['numbers above a column, with its length', `12\n4000\n3978\n1\n2\n4\n${lines(12, wave)}`, 0, waves(12)],
  ['a start time and a rate above a column', `1600000000.0\n4.0\n${lines(40, level)}`, 0, levels(40)],
  ['named settings above a column', `Rate\n250\nGain\n2\nData\n${lines(9, level)}`, 0, levels(9)],
  ['a bad first row', `t,y\noops,1\n${rows(4)}`, 0, levels(4)],
  ['a short first row', `t,y\n7\n${rows(4)}`, 0, levels(4)],
  ['numbers as names', `,30,10,11\n${lines(5, (i) => `${i},1,1,${level(i)}`)}`, 0, levels(5)],
  ['a word and numbers as names', `dose,30,10\n${lines(5, (i) => `${i},1,${level(i)}`)}`, 1, levels(5)],
  ['a corner of 0', `0,200,205,210\n${lines(9, (i) => `${1 + i},1,2,${level(i)}`)}`, 0, levels(9)],
  ['wrapped values', wrapped(60), 0, waves(60)],
  ['wrapped values with a short last line', wrapped(58), 0, waves(58)],
  ['wrapped values under their count', `60\n${wrapped(60)}`, 0, waves(60)],
  ['wrapped values above their errors', `0 1 19\n${wrapped(20)}${wrapped(20)}`, 0, waves(20)],
  ['wrapped values above errors, with short last lines', `0 1 17\n${wrapped(18)}${wrapped(18)}`, 0, waves(18)],
  ['metadata in two lines', `"Name","Detector","Set"\n"3","UV 1","B"\n${rows(8)}`, 0, levels(8)],
  ['a start, step and end of rows', `0 1 7\n${lines(8, (i) => `${i} 1 2 ${level(i)}`)}`, 0, levels(8)],
  ['a rising column beside labels', 'y,note\n1,a\n2,b\n4,c\n', 0, [1, 2, 4]],
  ['a doubtful decimal mark', 't\ty\n0\t1,234\n1\t2,500\n', 0, [1.234, 2.5]],
  [
    'one of two spectra',
    [1, 3].map((y) => `##TITLE=a\n##XYPOINTS=(XY..XY)\n1,${y};2,${y + 1}\n##END=\n`).join(''),
    1,
    [3, 4],
  ],
])('%s', async (_, input, choice, expected) => {
  expectClose(lastColumn(await follow(AS_READ, input, choice)), expected, 1e-12);
});

const line = (cell) => `t,y\n${lines(12, (i) => `${i},${i === 5 ? cell : 2 * i}`)}`;
const slopes = (count, slope) => Array(count).fill(slope);

test.each([
  ['a word for a gap', 'smooth - --window 5 --derivative 1', line('lost'), slopes(12, 2)],
  ['a code for a gap', 'smooth - --window 5 --derivative 1', line('-999'), slopes(12, 2)],
  ['a gap too wide', 'smooth - --window 3 --derivative 1', line(''), slopes(12, 2)],
  ['a window too wide', 'smooth - --window 99 --derivative 1', line(10), slopes(12, 2)],
  [
    'edges on an uneven axis',
    'smooth - --window 3 --derivative 1 --edges wrap',
    't,y\n0,0\n1,2\n5,10\n6,12\n',
    slopes(4, 2),
  ],
  [
    'a better axis',
    'smooth - --window 3 --derivative 1',
    lines(9, (i) => `${i} ${i / 4} ${i * 0.5 + 1e-14 * (i % 2)}`),
    slopes(9, 2),
  ],
  [
    'a second pair of axis and signal',
    'smooth - --window 3 --derivative 1',
    `t1,a,t2,b\n${lines(9, (i) => `${i},${level(i)},${i / 4},${i / 2}`)}`,
    slopes(9, 2),
  ],
  [
    'the order of dates',
    'smooth - --window 3 --derivative 1',
    'd,y\n01/02/2024,0\n02/02/2024,2\n03/02/2024,4\n',
    slopes(3, 2),
  ],
])('%s', async (_, command, input, expected) => {
  expectClose(lastColumn(await follow(command, input)), expected, 1e-6);
});

test('a spectrum in each row, whether or not the window fits down the table', async () => {
  const input = `id,${waves(30).map((_, i) => 400 + i)}\n${lines(4, (row) => `s${row},${waves(30).map((_, i) => 99 * row + i * i)}`)}`;
  for (const window of [3, 11]) {
    const { rows } = await follow(`smooth - --window ${window} --derivative 2`, input);
    expectClose(rows[3].slice(1).map(Number), slopes(30, 2), 1e-9);
  }
});

test.each([`${rows(14)}9999,0\n`, `-30,1\n${rows(14)}`])(
  'a marker row that keeps the order is a warning: %#',
  async (input) => {
    expect((await cli(AS_READ, input)).stderr).toContain('Warning: a row at an end may be a marker');
  },
);

const tone = (t) => Math.cos((Math.PI * t) / 2);
const peakOf = ({ columns: { frequency, y } }) => [frequency[y.indexOf(Math.max(...y))], Math.max(...y)];

test.each([
  ['a hole too long to bridge', lines(10, (t) => `${t},5`) + lines(64, (t) => `${t + 500},${tone(t)}`)],
  ['a gap', lines(10, (t) => `${t},${t < 9 ? 5 : ''}`) + lines(64, (t) => `${t + 10},${tone(t)}`)],
])('a spectrum beside %s', async (_, body) => {
  expectClose(peakOf(await follow('spectrum - --column y', `t,y\n${body}`)), [0.25, 1], 1e-9);
});

test('gaps are filled by the smooth that spectrum names', async () => {
  const input = `t,y\n${lines(256, (t) => `${t},${t % 50 > 46 || t % 50 === 45 ? '' : tone(t / 16)}`)}`;
  const [, command] = /"equispaced (smooth --window \d+)"/.exec((await cli('spectrum -', input)).stderr);
  expectClose(peakOf(await cli('spectrum -', (await cli(`${command} -`, input)).stdout)), [1 / 64, 1], 0.01);
});

test.each([
  ['a name among the rows', `t,y\n0,1\n1,Temp\n2,3\n`],
  ['a word in the axis', `t,y\n0,1\nlost,2\n2,3\n`],
  ['a number with its unit', `t,y\n0,1\n1,2 V\n2,3\n`],
  ['a gap in the axis', `t,y\n0,1\n1,2\n,3\n3,4\n`],
])('no flag is offered for %s', async (_, input) => {
  expect(await cli(AS_READ, input)).toMatchObject({ status: 1, stderr: expect.not.stringContaining('--') });
});
