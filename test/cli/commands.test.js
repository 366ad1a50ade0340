import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { backends, noise, tabulate } from '../support/signals.js';
import { cli, expectFailure, lines, scratchFolder } from './support.js';

const table = (count, xAt, yAt) => `x,y\n${lines(count, (i) => `${xAt(i)},${yAt(xAt(i), i)}`)}`;
const parabola = table(
  9,
  (i) => 4 - i / 2,
  (x) => x * x,
);
const uneven = 't,y\n0,1\n1,2\n2,3\n3,4\n9,5\n';
const turning = 't,y\n0,1\n1,2\n2,3\n4,4\n3,5\n5,1\n6,2\n7,3\n';
const TAU = 2 * Math.PI;

describe.each(backends)('on %s', (backend) => {
  test('smooth gives the classic five-point weights', async () => {
    const { columns, stderr } = await cli(
      `smooth - --window 5 --edges constant --backend ${backend}`,
      'y\n0\n0\n35\n0\n0\n',
    );
    expectClose(columns.y, [-3, 12, 17, 12, -3], 1e-12);
    expect(stderr).toContain(`${backend} backend`);
  });

  test('a derivative takes its signed step from the axis', async () => {
    const { columns } = await cli(`smooth - --window 5 --derivative 1 --backend ${backend}`, parabola);
    expectClose(
      columns.y_d1,
      columns.x.map((x) => 2 * x),
      1e-12,
    );
  });

  test('spectrum reads the amplitude and frequency of a tone', async () => {
    const input = table(
      64,
      (i) => i / 32,
      (x) => 7 + 3 * Math.cos(TAU * 5 * x),
    );
    const { columns, stderr } = await cli(`spectrum - --taper none --backend ${backend}`, input);
    expectClose(
      columns.frequency,
      tabulate(33, (k) => k / 2),
      1e-12,
    );
    expectClose(
      columns.y,
      tabulate(33, (k) => (k === 10 ? 3 : 0)),
      1e-12,
    );
    expect(stderr).toContain('Main peak: 5 ');
  });

  test('fourier refers its terms to the origin of the axis', async () => {
    const input = table(
      8,
      (i) => 1 + i / 2,
      (x) => 2 + 3 * Math.cos((TAU * x) / 4) + 4 * Math.sin((TAU * x) / 4),
    );
    const { header, rows } = await cli(`fourier - --harmonics 1 --backend ${backend}`, input);
    expect(header).toEqual(['k', 'frequency', 'a', 'b', 'amplitude', 'phase']);
    expectClose(rows.flat().map(Number), [0, 0, 2, 0, 2, 0, 1, 0.25, 3, 4, 5, Math.atan2(4, 3)], 1e-12);
  });

  test('fourier --grid finds a plane wave', async () => {
    const input = lines(4, (i) => tabulate(6, (j) => 1 + 2 * Math.sin(TAU * (i / 4 - j / 6))).join(' '));
    const { rows } = await cli(`fourier - --grid --backend ${backend}`, input);
    const strong = rows.map((row) => row.slice(0, 5).map(Number)).filter((row) => row[4] > 1e-9);
    expectClose(strong.flat(), [0, 0, 1, 0, 1, 1, -1, 0, 2, 2], 1e-12);
  });
});

describe('smooth', () => {
  test('says what it understood', async () => {
    const { stderr } = await cli(
      'smooth - --window 3 --degree 1 --backend js',
      'Log\ndate,y\n20240101,1\n20240108,\n20240115,3\n',
    );
    expect(stderr).toBe(
      'Read 3 rows of y, 1 gap; skipped 1 line above.\n' +
        'Axis date (YYYYMMDD) from 20240101 to 20240115, step 7 days.\n' +
        'Smoothed with window 3, degree 1; js backend.\n',
    );
  });

  test('takes negative option values as typed, and fits around gaps', async () => {
    const { columns } = await cli('smooth - --window 5 --derivative 1 --step -0.5 --na -99.99', '0\n1\n-99.99\n3\n4\n');
    expectClose(columns['column 1_d1'], [-2, -2, -2, -2, -2], 1e-6);
  });

  test('writes NaN, and says so, where it would have to extrapolate', async () => {
    const { rows, stderr } = await cli('smooth - --window 5 --degree 1', 't,y\n0,\n1,1\n2,2\n3,3\n4,4\n');
    expect(rows[0]).toEqual(['0', 'NaN']);
    expect(stderr).toContain('NaN stands for 1 value');
  });

  test('chooses a window that removes most of the noise, and says which', async () => {
    const errors = noise(600);
    const input = table(
      600,
      (i) => i / 100,
      (x, i) => Math.sin(x) + errors[i] / 5,
    );
    const { columns, stderr, stdout } = await cli('smooth -', input);
    expectClose(columns.y, columns.x.map(Math.sin), 0.15);
    const [, window] = /window (\d+) \(chosen/.exec(stderr);
    expect((await cli(`smooth - --window ${window}`, input)).stdout).toBe(stdout);
  });

  test('names the window that would bridge the widest gap', async () => {
    const input = `t,y\n${lines(30, (i) => `${i},${i >= 10 && i < 15 ? '' : i}`)}`;
    expect((await cli('smooth - --window 9', input)).stderr).toContain('needs --window 11 or more');
    const { columns } = await cli('smooth - --window 11', input);
    expectClose(columns.y, columns.t, 1e-6);
  });

  test('says when the step given goes against the axis', async () => {
    const { stderr } = await cli('smooth - --window 5 --derivative 1 --step 0.5', parabola);
    expect(stderr).toContain('step 0.5 as given (the axis has -0.5)');
  });

  test('--edges valid keeps each result beside its own axis value', async () => {
    const { columns } = await cli('smooth - --window 4 --lag 1 --edges valid', parabola);
    expect(columns.x).toEqual([3, 2.5, 2, 1.5, 1, 0.5]);
    expectClose(
      columns.y,
      columns.x.map((x) => x * x),
      1e-12,
    );
  });

  test('a column asked for twice is differentiated once', async () => {
    const { columns } = await cli('smooth - --window 3 --derivative 1 --column y --column 2 --column x', parabola);
    expectClose([columns.y_d1[0], columns.x_d1[0]], [8, 1], 1e-12);
  });

  test('an axis that turns back is a warning', async () => {
    const { status, stderr } = await cli('smooth - --window 3', turning);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/Warning: .* as if evenly spaced: line 6: /)]);
  });
});

test('filon integrates a parabola over a closed period', async () => {
  const { columns } = await cli(
    'fourier - --method filon --endpoint --harmonics 6',
    table(
      5,
      (i) => i / 4,
      (x) => x * x,
    ),
  );
  expectClose(
    columns.a,
    tabulate(7, (k) => (k ? 1 / (Math.PI * k) ** 2 : 1 / 3)),
    1e-12,
  );
  expectClose(
    columns.b,
    tabulate(7, (k) => (k ? -1 / (Math.PI * k) : 0)),
    1e-12,
  );
});

test('a density sums to the variance, at the given rate', async () => {
  const { columns } = await cli(
    'spectrum - --scale density --rate 64 --segment 32',
    lines(256, (i) => 2 * Math.sin((TAU * i) / 4)),
  );
  expect(columns.frequency.at(-1)).toBe(32);
  expect(2 * columns['column 1'].reduce((sum, value) => sum + value)).toBeCloseTo(2, 10);
});

describe('weights', () => {
  test('as numbers, with their offsets', async () => {
    const { columns } = await cli('weights --window 3 --derivative 1 --lag 0 --step -0.5');
    expect(columns.offset).toEqual([-2, -1, 0]);
    expectClose(columns.weight, [-1, 4, -3], 1e-12);
  });

  test('as exact fractions', async () => {
    const { stdout } = await cli('weights --window 5 --exact');
    expect(stdout).toBe('offset,numerator,denominator\n-2,-3,35\n-1,12,35\n0,17,35\n1,12,35\n2,-3,35\n');
  });

  test('as a table', async () => {
    const { columns } = await cli('weights --table --max-window 8 --degree 3');
    expect(columns.window).toEqual([5, 5, 5, 5, 5, 7, 7, 7, 7, 7, 7, 7]);
    const weights = columns.numerator.map((numerator, i) => numerator / columns.denominator[i]);
    expectClose(
      weights.slice(5),
      [-2, 3, 6, 7, 6, 3, -2].map((numerator) => numerator / 21),
      1e-15,
    );
  });
});

describe('failures', () => {
  test.each([
    ['smooth - --window 3 --derivative 1', turning, 'line 6', '--step'],
    ['spectrum -', uneven, 'line 6', '--step'],
    ['fourier -', turning, 'line 6', '--step'],
    ['spectrum -', 't,y\n0,1\n1,\n2,3\n', 'line 3', 'gap'],
    ['smooth - --window 11', parabola, '9 rows', '--window'],
    ['spectrum - --segment 10', parabola, '9 rows', '--segment'],
    ['fourier - --harmonics 5', parabola, 'harmonics', '5'],
    ['smooth - --window 3 --derivative 1 --x 1', 'id,y\na,1\nb,2\nc,4\n', 'text', '--step'],
    ['smooth missing.csv', '', 'cannot read missing.csv', 'no such file'],
  ])('bad data: %s', async (args, input, ...words) => expectFailure(await cli(args, input), 1, ...words));

  test.each([
    ['smooth - --widow 3', '--window'],
    ['smoth -', 'smooth'],
    ['smooth', 'FILE'],
    ['smooth a.csv b.csv', 'too many'],
    ['smooth - --window 3.5', 'whole number'],
    ['smooth - --window 3 --degree 3', 'less than window'],
    ['smooth - --window 3 --step 0', 'other than 0'],
    ['smooth - --lag 2', '--window'],
    ['smooth - --lines 5:2', 'first and a last'],
    ['smooth - --despike 4', 'odd'],
    ['smooth - --weights b --edges wrap', '--weights'],
    ['smooth - --gaps keep --edges valid', '--gaps'],
    ['spectrum - --overlap 1', 'below 1'],
    ['spectrogram -', '--column'],
    ['smooth - --edges interp', 'mirror'],
    ['smooth - --column z', 'a, b'],
    ['smooth - --plot out.png', '.svg'],
    ['spectrum - --rate 2 --step 3', '--step'],
    ['fourier -', '--column'],
    ['fourier - --grid --endpoint', '--grid'],
    ['weights', '--window'],
    ['weights --table', '--max-window'],
    ['weights --table --max-window 9 --degree 6', 'degree'],
  ])('bad call: %s', async (args, word) => expectFailure(await cli(args, 't,a,b\n0,1,2\n1,2,1\n2,0,0\n'), 2, word));

  test.each(['smooth - --window 3 --derivative 1 --step 1', 'spectrum - --rate 10'])(
    '%s overrides an uneven axis',
    async (args) => {
      expect(await cli(args, uneven)).toMatchObject({ status: 0, stderr: expect.not.stringContaining('uneven') });
    },
  );
});

describe('--plot', () => {
  const plot = async (args, input) => {
    const path = join(scratchFolder(), 'plot.svg');
    expect((await cli([...args.split(' '), '--plot', path], input)).status).toBe(0);
    const svg = readFileSync(path, 'utf8');
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    return svg;
  };

  test.each([
    ['smooth - --window 5 --derivative 1', ['>raw<', '>smoothed, window 5<', '>derivative 1<']],
    ['spectrum -', ['>frequency (']],
    ['spectrum - --decibels', ['(dB)<']],
    ['spectrogram - --segment 4', ['<image', ' dB, amplitude of y<']],
    ['fourier -', ['>samples<', '>Fourier series<']],
    ['fourier - --grid', ['>down y<', '>along line 6<']],
    ['weights --window 7', ['>weight<']],
    ['weights --table --max-window 41', ['>window 41<']],
  ])('%s', async (args, parts) => {
    const svg = await plot(args, parabola);
    for (const part of parts) expect(svg).toContain(part);
  });

  test('does not change the numbers', async () => {
    const args = ['smooth', '-', '--window', '5', '--degree', '1', '--derivative', '1'];
    const plotted = await cli([...args, '--plot', join(scratchFolder(), 'plot.svg')], parabola);
    expect(plotted.stdout).toBe((await cli(args, parabola)).stdout);
  });
});

describe('help', () => {
  test.each(['smooth', 'spectrum', 'spectrogram', 'fourier', 'weights'])('shows an example of %s', async (name) => {
    for (const args of ['--help', `${name} --help`]) {
      expect(await cli(args)).toMatchObject({ status: 0, stdout: expect.stringContaining(`  equispaced ${name} `) });
    }
  });

  test('no command is a bad call', async () => expect(await cli([])).toMatchObject({ status: 2, stdout: '' }));

  test('--version', async () => {
    expect((await cli('--version')).stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
  });
});
