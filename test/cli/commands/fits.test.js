import { describe, expect, test } from 'vitest';
import { expectClose } from '../../support/expect.js';
import { backends, tabulate } from '../../support/signals.js';
import { cli, expectFailure, lines } from '../support.js';

const table = (x, yAt) => `x,y\n${lines(x.length, (i) => `${x[i]},${yAt(x[i], i)}`)}`;
const counted = (count) => tabulate(count, (i) => i);

describe.each(backends)('on %s', (backend) => {
  test.each([
    ['curved', tabulate(30, (i) => 300 + 4 * i - 0.04 * i * i)],
    ['with a lost row', tabulate(30, (i) => i + (i > 14))],
    ['falling, with a tie', [9, 8, 6, 6, 5, 2, 1, 0.5]],
    ['jittered', [0.2, 0.8, 2, 3, 4.2]],
  ])('an axis %s is fitted as it is', async (_, x) => {
    const input = table(x, (at) => at * at);
    const { columns, stderr } = await cli(`smooth - --window 5 --derivative 1 --backend ${backend}`, input);
    expectClose(
      columns.y_d1,
      [...x].map((at) => 2 * at),
      1e-6,
    );
    expect(stderr).toContain('on the axis as it is');
  });

  test("--taper henderson gives Henderson's five-term weights", async () => {
    const impulse = lines(9, (i) => (i === 4 ? 286 : 0));
    const { columns } = await cli(`smooth - --window 5 --degree 3 --taper henderson --backend ${backend}`, impulse);
    expectClose(columns['column 1'].slice(2, 7), [-21, 84, 160, 84, -21], 1e-9);
  });
});

test('weights takes the taper too', async () => {
  const { columns } = await cli('weights --window 5 --degree 3 --taper henderson --exact');
  expect([columns.numerator, columns.denominator[0]]).toEqual([[-21, 84, 160, 84, -21], 286]);
});

test('--weights gives the weighted mean at degree 0, and is no signal itself', async () => {
  const { columns } = await cli('smooth - --window 3 --degree 0 --weights w', 'w,t,y\n1,0,8\n,1,100\n3,2,4\n');
  expect(Object.keys(columns)).toEqual(['t', 'y']);
  expectClose(columns.y, [5, 5, 5], 1e-9);
  expectFailure(await cli('smooth - --window 3 --weights w', 't,w,y\n0,1,8\n1,-1,1\n2,3,4\n'), 1, 'line 3', 'negative');
});

test('--gaps keep smooths each run by itself, and leaves the gaps', async () => {
  const input = table(counted(12), (x) => (x === 8 ? '' : x < 8 ? x : 100 - x));
  const { columns, stderr } = await cli('smooth - --window 21 --gaps keep', input);
  expect(columns.y.map((value) => Math.round(1e6 * value + 1e-3) / 1e6)).toEqual([
    0,
    1,
    2,
    3,
    4,
    5,
    6,
    7,
    NaN,
    91,
    90,
    89,
  ]);
  expect(stderr).not.toContain('Warning');
});

test.each(['fit', 'keep'])('--despike fits around what it takes out, with --gaps %s', async (gaps) => {
  const input = table(counted(30), (x) => (x === 12 ? 4000 : x * x));
  const { columns, stderr } = await cli(`smooth - --window 7 --despike 7 --gaps ${gaps}`, input);
  expectClose(
    columns.y,
    counted(30).map((x) => x * x),
    1e-6,
  );
  expect(stderr).toContain('1 spike taken out');
});

test('--unwrap gives the rate of a turning angle', async () => {
  const { columns } = await cli(
    'smooth - --window 5 --derivative 1 --unwrap 360',
    table(counted(30), (x) => (50 * x) % 360),
  );
  expectClose(columns.y_d1, Array(30).fill(50), 1e-9);
});

describe('--rows keeps the layout and the labels', () => {
  const input = 'name,0,2,4,6,fat\n=a,0,4,16,36,1.5\n"b, c",1,1,1,1,2\n';

  test('in smooth', async () => {
    const { stdout } = await cli('smooth - --rows --window 3 --derivative 2', input);
    const rounded = stdout.replace(/-?[\d.]{9,}(e-\d+)?/g, (number) => Math.round(number) + 0);
    expect(rounded).toBe('name,0,2,4,6,fat\n"\'=a",2,2,2,2,1.5\n"b, c",0,0,0,0,2\n');
  });

  test('in spectrum', async () => {
    const { header, rows } = await cli('spectrum - --rows --taper none', 'name,0,2,4,6\na,3,0,-3,0\n');
    expect([header, rows[0][0]]).toEqual([['name', '0', '0.125', '0.25'], 'a']);
    expectClose(rows[0].slice(1).map(Number), [0, 3, 0], 1e-12);
  });
});
