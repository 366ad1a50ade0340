import { inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { rasterUrl } from '../../../src/cli/plot/raster.js';
import { expectClose } from '../../support/expect.js';
import { tabulate } from '../../support/signals.js';
import { cli, expectFailure, lines } from '../support.js';

const TAU = 2 * Math.PI;
const table = (x, yAt) => `x,y\n${lines(x.length, (i) => `${x[i]},${yAt(x[i])}`)}`;
const counted = (count) => tabulate(count, (i) => i);
const peakOf = ({ frequency, y }) => [frequency[y.indexOf(Math.max(...y))], Math.max(...y)];

describe('spectrum', () => {
  const tone = table(counted(64), (x) => 10 * Math.cos((TAU * x) / 8));

  test.each([
    ['--decibels', 33, 20],
    ['--scale power', 33, 50],
    ['--size 256', 129, 10],
    ['--segment 16 --overlap 0.75', 9, 10],
  ])('%s', async (flags, bins, height) => {
    const { columns } = await cli(`spectrum - ${flags}`, tone);
    expectClose([columns.y.length, ...peakOf(columns)], [bins, 1 / 8, height], 1e-9);
  });

  test('--detrend linear takes off a line', async () => {
    const { columns } = await cli(
      'spectrum - --detrend linear',
      table(counted(16), (x) => 3 * x + 1),
    );
    expectClose(columns.y, Array(9).fill(0), 1e-12);
  });
});

describe('an uneven axis is resampled, with a note', () => {
  test.each([
    [
      'wandering stamps',
      tabulate(1000, (i) => i / 100 + 0.05 * Math.sin((TAU * i) / 333)),
      'to 1,000 rows at an even step of 0.01',
    ],
    [
      'lost rows',
      counted(1000)
        .filter((i) => i % 97 !== 50)
        .map((i) => i / 100),
      'filling in 10 absent rows',
    ],
    [
      'a falling, curved axis',
      tabulate(1000, (i) => 10 - i / 125 - i ** 2 / 499_500),
      'to 1,000 rows at an even step of -0.01',
    ],
    ['repeated rows, the last among them', [0, ...tabulate(1000, (i) => i / 100), 9.99], 'to 1,000 rows'],
  ])('%s', async (_, x, note) => {
    const { columns, stderr } = await cli(
      'spectrum -',
      table(x, (t) => 3 * Math.sin(TAU * 7 * t)),
    );
    expectClose(peakOf(columns), [7, 3], 0.01);
    expect(stderr).toContain(note);
  });

  test('weekdays give cycles a day', async () => {
    const days = [...counted(82).filter((day) => day % 7 < 5)];
    const dated = (day) =>
      `${new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10)},${Math.sin((TAU * day) / 41)}`;
    const { columns, stderr } = await cli('spectrum -', `date,y\n${days.map(dated).join('\n')}`);
    expectClose(peakOf(columns), [1 / 41, 1], 0.01);
    expect(stderr).toContain('22 absent rows');
  });

  test('fourier keeps the origin of the axis', async () => {
    const x = counted(64)
      .filter((i) => i !== 20)
      .map((i) => 5 + i);
    const { columns } = await cli(
      'fourier - --harmonics 1',
      table(x, (t) => 2 * Math.cos((TAU * t) / 64)),
    );
    expectClose([columns.a[1], columns.b[1]], [2, 0], 1e-5);
  });

  test('but not across a long hole', async () => {
    const x = counted(300).filter((i) => i < 100 || i > 140);
    expectFailure(await cli('spectrum -', table(x, Math.sin)), 1, 'line 102', 'a hole of 42 steps');
  });
});

describe('spectrogram', () => {
  const twoTones = (x) => (x < 132 ? 2 * Math.cos(TAU * x * 0.5) : 3 * Math.cos(TAU * x * 0.25));
  const x = tabulate(128, (i) => 100 + i / 2);

  test('writes the middle of each segment on the axis, and its spectrum', async () => {
    const { header, columns } = await cli('spectrogram - --segment 32 --overlap 0 --taper none', table(x, twoTones));
    expect([header.length, columns.time]).toEqual([18, [108, 124, 140, 156]]);
    expectClose([...columns['0.5'], ...columns['0.25']], [2, 2, 0, 0, 0, 0, 3, 3], 1e-9);
  });

  test('chooses a segment, and leaves out those with a gap', async () => {
    const { columns, stderr } = await cli(
      'spectrogram -',
      table(x, (t) => (t === 101 ? '' : twoTones(t))),
    );
    expect(columns['0.5'].map(Number.isNaN)).toEqual([true, ...Array(6).fill(false)]);
    expect(stderr).toMatch(/segments of 32.*NaN stands for 1 segment/s);
  });

  test('is drawn with time along, frequency upward, and the greatest value in each pixel', () => {
    const url = rasterUrl({ data: [0, 1, 0.5, 0, NaN, -9, NaN, -9], shape: [4, 2], range: [0, 1] }, [2, 2]);
    const png = Buffer.from(url.split(',')[1], 'base64');
    const at = png.indexOf('IDAT');
    expect([...inflateSync(png.subarray(at + 4, at + 4 + png.readUInt32BE(at - 4)))]).toEqual([0, 255, 1, 0, 128, 0]);
    // Every PNG ends with this checksum.
    expect(png.subarray(-8).toString('hex')).toBe('49454e44ae426082');
  });
});
