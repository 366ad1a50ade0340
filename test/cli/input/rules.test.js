import { describe, expect, test } from 'vitest';
import { cli, expectFailure, lines, read } from '../support.js';

const noise = (i) => (i * 7) % 5;
const meter = (i) => 100 + i + noise(i) / 10 + (i * i) / 8;
const stamp = (i) => new Date(Date.UTC(2024, 4, 1, i)).toISOString();
const table = (header, rowAt, length = 24) => `${header}\n${lines(length, rowAt)}`;
const rolesOf = async (text, options) => {
  const { axis, values } = await read(text, options);
  return [axis?.name, Object.keys(values).join()];
};

test.each([
  ['wavelength,time,y', (i) => [400 + i, i * i, noise(i)], 'wavelength', 'y'],
  ['kWh,when', (i) => [meter(i), stamp(i)], 'when', 'kWh'],
  ['distance,time,y', (i) => [3 * i, i / 2, noise(i)], 'time', 'distance,y'],
  ['energy,elapsed', (i) => [meter(i), i / 2], 'elapsed', 'energy'],
  ['reading,time', (i) => [100 + 3 * i + (i % 2), i / 2], 'time', 'reading'],
  ['t,state,y', (i) => [i, i % 8, noise(i)], 't', 'state,y'],
  ['y,t', (i) => [noise(i), i / 2], 't', 'y'],
  ['total,year,month', (i) => [meter(i), 2000 + Math.floor(i / 12), 1 + (i % 12)], 'year month', 'total'],
  ['ts,y,when', (i) => [3600 * i, noise(i), stamp(i)], 'ts', 'y'],
  ['x,y,day', (i) => [i / 2, noise(i), '2024-05-01'], 'x', 'y'],
  ['Pixel,wavelength,y', (i) => [i, 400 + meter(i), noise(i)], 'wavelength', 'y'],
  ['y,frequency', (i) => [meter(i), 10 * i], 'frequency', 'y'],
  ['dose,frequency', (i) => [i / 2, meter(i)], 'dose', 'frequency'],
  ['frame,x,y', (i) => [i, meter(i), noise(i)], 'frame', 'x,y'],
  ['Sample Index,y', (i) => [i % 4, noise(i)], undefined, 'y'],
  ['tick,y', (i) => [(i + 5) % 16, noise(i)], undefined, 'y'],
  ['t,packet,y', (i) => [i / 2, i % 10, noise(i)], 't', 'y'],
])('the axis and the signals of %s', async (header, rowAt, axis, signals) =>
  expect(await rolesOf(table(header, rowAt))).toEqual([axis, signals]),
);

test('a counter that first wraps far down is no axis', async () =>
  expect(await rolesOf(table('seq,y', (i) => [i % 4096, noise(i)], 5000))).toEqual([undefined, 'y']));

test('a column is not its own axis', async () =>
  expect(
    await rolesOf(
      table('total,y', (i) => [meter(i), noise(i)]),
      { column: ['total'] },
    ),
  ).toEqual([undefined, 'total']));

test.each([
  ['load,depth,y', (i) => [meter(i), i * i, noise(i)], 'depth or load'],
  ['y,wavelength,wavenumber', (i) => [noise(i), 400 + i, 1e7 / (400 + i)], 'wavelength or wavenumber'],
  ['ticks,date,y', (i) => [meter(i), `2024-05-0${1 + (i >> 3)}`, noise(i)], 'date or ticks'],
])('a doubt in %s stops, and each flag settles it', async (header, rowAt, names) => {
  const text = table(header, rowAt);
  const refusal = await cli('smooth - --window 5', text);
  expectFailure(refusal, 1, names);
  const chosen = await Promise.all(
    refusal.stderr.match(/--x \d/g).map((flag) => cli(`smooth - --window 9 ${flag}`, text)),
  );
  expect(chosen.map(({ header }) => header[0]).join(' or ')).toBe(names);
});

describe('names between spaces', () => {
  const left = (cells) => cells.map((cell) => `${cell}`.padEnd(10)).join('');
  const right = (cells) => cells.map((cell) => `${cell}`.padStart(10)).join('');
  const plain = (cells) => cells.join(' ');
  const names = ['Index', 'Run time', 'Oven temp', 'Heat flow'];
  test.each([
    ['set left', left, left(names), 'Run time', 'Oven temp,Heat flow'],
    ['set right', right, right(names), 'Run time', 'Oven temp,Heat flow'],
    ['with units', plain, 'Index Time(s) Oven temp(C) Heat flow (mW)', 'Time(s)', 'Oven temp(C),Heat flow (mW)'],
    ['above units', plain, 'Index Time Temp Flow\ns K mW', 'Time', 'Temp,Flow'],
    ['above units in brackets', plain, 'Index Time Temp Flow\n[#] [s] [deg C] [mW]', 'Time', 'Temp,Flow'],
    ['above fewer units with spaces', plain, 'No Time Temp Flow\n(s) (deg C) (mW)', 'Time', 'Temp,Flow'],
    ['above a few units', left, `${left(names)}\n${left(['', 's', '', 'mW'])}`, 'Run time', 'Oven temp,Heat flow'],
  ])('%s', async (_, set, header, axis, signals) =>
    expect(await rolesOf(table(header, (i) => set([i + 1, 2.5 * i, 20 + i, noise(i)])))).toEqual([axis, signals]),
  );

  test('that cannot be parted get a warning', async () => {
    const { warnings } = await read(table('Index Run time Heat flow', (i) => plain([i + 1, 2.5 * i, noise(i)])));
    expect(warnings.join()).toMatch(/not taken as the header.*--x 2/);
  });
});

test.each([
  ['CH1,Start,Increment,\nVolt,-2e-3,1e-3,', (i) => `${noise(i)},`],
  ['CH1,Start,Increment,\nVolt,-2e-3,1e-3,', (i) => `${meter(i)},`],
  ['CH1,CH2,Start,Increment', (i) => `${meter(i)},${noise(i)},${i ? ',' : '-2e-3,1e-3'}`],
])('Start and Increment need no counter: %j %#', async (header, rowAt) => {
  const { axis, values } = await read(table(header, rowAt));
  expect([axis.label(0), axis.scale.step, values.CH1.length]).toEqual(['-0.002', 1e-3, 24]);
});

describe('series that take turns without an axis', () => {
  test.each([
    (port, y) => `Port ${port}: ${y} mm`,
    (port, y) => `Port ${port} ${y}`,
    (port, y) => `${'AB'[port]},${y}`,
  ])('are parted: %#', async (lineOf) => {
    const { values } = await read(lines(12, (i) => lineOf(i % 2, 70 * (i % 2) + noise(i) + 0.5)));
    expect(Object.values(values)).toEqual([
      [0.5, 4.5, 3.5, 2.5, 1.5, 0.5],
      [72.5, 71.5, 70.5, 74.5, 73.5, 72.5],
    ]);
  });

  test.each([(i) => i % 4, (i) => i >> 2])('as are numbered ports, in any order: %#', async (portAt) => {
    const { values } = await read(lines(16, (i) => `Port ${portAt(i)} ${10.5 * portAt(i)}`));
    expect(Object.values(values)).toEqual([0, 10.5, 21, 31.5].map((level) => Array(4).fill(level)));
  });

  test('but a state that lasts is no series', async () =>
    expect((await read(table('y,state', (i) => (i & 4 ? [90 + noise(i), 'on'] : [noise(i), 'off'])))).length).toBe(24));
});

describe('marker rows', () => {
  const part = (from) => lines(10, (i) => [(from + i) / 2, from + i]);
  test.each([`${part(0)}-3,77\n${part(10)}`, `-3,1\n${part(0)}9999,77\n${part(10)}-1,0\n`])(
    'are left out: %#',
    async (body) => {
      const { values, axis, warnings } = await read(`t,y\n${body}`);
      expect([values.y, axis.scale.step, axis.label(10)]).toEqual([Array.from({ length: 20 }, (_, i) => i), 0.5, '5']);
      expect(warnings).toEqual([expect.stringContaining('--x none')]);
      expect((await read(`t,y\n${body}`, { x: 'none' })).values.y).toContain(77);
    },
  );

  test('a sample with a damaged position is kept', async () =>
    expect((await read(`t,y\n${part(0)}500,10\n${part(11)}`)).length).toBe(21));
});

test.each(['∞', '-∞', 'n.a.'])('%s is a gap', async (mark) =>
  expect((await read(`t,y\n0,${mark}\n1,2\n2,${mark}\n3,4\n`)).values.y).toEqual([NaN, 2, NaN, 4]),
);

test.each([',254.0', ',280,254.0'])('%s is a header with an empty corner', async (header) => {
  const { values } = await read(table(header, (i) => header.split(',').map((_, column) => (column ? noise(i) : i))));
  expect(values['254.0'].length).toBe(24);
});
