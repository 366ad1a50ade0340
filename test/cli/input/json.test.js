import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wholeOf } from '../../../src/cli/input/source.js';
import { expectSturdy, read } from '../support.js';

const SHAPES = {
  rows: (t, y) => t.map((time, i) => [time, y[i]]),
  'rows under names': (t, y) => [['t', 'y'], ...t.map((time, i) => [time, y[i]])],
  records: (t, y) => t.map((time, i) => ({ t: time, y: y[i] ?? undefined, note: 'a "b" [c' })),
  'records of strings': (t, y) => t.map((time, i) => ({ t: `${time}`, y: `${y[i] ?? ''}` })),
  arrays: (t, y) => ({ name: 'run 7', t, y, units: ['s'], by: { name: 'Ann' } }),
  'arrays with sorted keys': (t, y) => ({ signal: y, time: t }),
};

test('every shape gives the same numbers', () => {
  const sample = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const samples = fc.tuple(sample, sample, fc.array(fc.option(sample))).map((parts) => parts.flat());
  return fc.assert(
    fc.asyncProperty(samples, fc.constantFrom(...Object.keys(SHAPES)), fc.nat(2), async (y, shape, indent) => {
      const t = y.map((_, i) => i / 4);
      const expected = [y.map((value) => value ?? Number.NaN)];
      const { values, axis } = await read(JSON.stringify(SHAPES[shape](t, y), null, indent), {}, 5);
      expect([Object.values(values), axis.scale.step]).toEqual([expected, 0.25]);
      expect(Object.values((await read(JSON.stringify(y, null, indent))).values)).toEqual(expected);
    }),
  );
});

test.each([
  ['dates', '[{"v":1,"date":"2024-01-01"},{"v":3,"date":"2024-01-08"}]', { v: [1, 3] }, 7],
  ['keys that are numbers', '{"nm":[5,7],"450":[1,3]}', { 450: [1, 3] }, 2],
  ["Python's NaN", '{"t":[0,2,4],"NaN":[1,NaN,3]}', { NaN: [1, NaN, 3] }, 2],
  [
    'a key of every object',
    '[{"t":0,"constructor":1},{"t":2},{"t":4,"constructor":3}]',
    { constructor: [1, NaN, 3] },
    2,
  ],
  ['numbers as names', '[["t",400],[0,1],[2,3]]', { 400: [1, 3] }, 2],
  ['a time after the coordinates', '[{"x":1,"t":0},{"x":3,"t":2}]', { x: [1, 3] }, 2],
  ['a long string', `{"note":"${'\\"'.repeat(2e6)}NaN","t":[0,2],"y":[1,3]}`, { y: [1, 3] }, 2],
  ['UTF-16', Buffer.from('\ufeff{"t":[0,2],"µ":[1,3]}', 'utf16le'), { µ: [1, 3] }, 2],
])('%s', async (_, text, expected, step) => {
  const { values, axis } = await read(text);
  expect([values, axis.scale.step]).toEqual([expected, step]);
});

test.each([
  ['{"t":[0,2,4],"a":{"y":[5,1,7]},"b":{"range":[0,1],"z":[1,2,3]}}', 'a.y'],
  ['{"other":{"n":[1,2,3]},"hourly":{"t":[0,2,4],"y":[5,1,7]}}', 'hourly.y'],
  ['{"data":[{"t":0,"y":5},{"t":2,"y":1},{"t":4,"y":7}]}', 'data.y'],
  ['{"range":[0,1],"data":[[0,5],[2,1],[4,7]]}', 'data.2'],
  ['[{"t":[0,1],"y":[1,2]},{"t":[0,2,4],"y":[5,1,7]}]', '2.y'],
])('a nested array is offered and read by its dotted name: %s', async (text, name) => {
  await expect(read(text)).rejects.toThrow(new RegExp(`Pass --column.*${name}`));
  const { values, axis } = await read(text, { column: [name] });
  expect([values, axis.scale.step]).toEqual([{ [name]: [5, 1, 7] }, 2]);
});

test('a dotted name reaches into records', async () => {
  const text = '[{"t":0,"p":{"z":5}},{"t":2},{"t":4,"p":{"z":7}}]';
  expect((await read(text, { column: ['p.z'] })).values).toEqual({ 'p.z': [5, NaN, 7] });
});

test('one line may be longer than a line of a table', async () => {
  expect((await read(JSON.stringify(Array(300_000).fill(1.25)))).length).toBe(300_000);
});

test.each(['{"a":1}', '[1,[2]]', '[[[1]]]', '["a","b"]', '[]', '{"t":0,"y":1}\n{"t":1,"y":2}\n', '['.repeat(100_000)])(
  'other JSON is refused with the shapes named: %#',
  (text) =>
    expect(read(text)).rejects.toThrow(/^the JSON .*array of numbers, of rows or of records, or an object of arrays/),
);

test.each([
  ['{"t":[0,1,2],"y":[1,2]}', '2 items in "y" and 3 in "t"'],
  ['[[0,1],[1,2],[2]]', 'item 3 has 1 cell'],
  ['[1,2,"oops",4]', 'item 3: "oops"'],
  ['[1,2,1e999]', 'item 3: "Infinity"'],
  ['[1,\n2\n3]', 'damaged on line 3'],
  ['// by hand\n[1,2,3]', 'JSON is damaged'],
  ['{"y":[1,2', 'cut short'],
])('%s is an error', (text, message) => expect(read(text)).rejects.toThrow(message));

test.each(['{"rate": 100}\nt,y\n0,5\n1,7\n', '[Data]\nt,y\n0,5\n1,7\n', '[1] run\nt,y\n0,5\n1,7\n'])(
  'a table that opens with a bracket stays a table: %j',
  async (text) => expect((await read(text)).values).toEqual({ y: [5, 7] }),
);

test.each(Object.keys(SHAPES))('an altered file of %s is read or refused', (shape) =>
  expectSturdy(JSON.stringify(SHAPES[shape]([0, 1, 2], [5, null, 1.5]))),
);

test('the limits are refused before anything is built', async () => {
  await expect(read(`[${'[],'.repeat(4_000_000)}[]]`)).rejects.toThrow('limit of 4,000,000');
  const wide = JSON.stringify(Array.from({ length: 16_385 }, (_, i) => ({ [`k${i}`]: 1 })));
  await expect(read(wide)).rejects.toThrow('limit of 16,384 columns');
  const chunks = Array(200).fill(Buffer.alloc(2 ** 20));
  await expect(wholeOf({ chunks }, 'JSON', 128)).rejects.toThrow('larger than the limit of 128 MiB');
});

test('a wavelength is the axis wherever its key sorts, unless the first key is an even one', async () => {
  expect((await read('{"counts":[1,3,9,10],"wavelength":[400,402,404,406]}')).axis.name).toBe('wavelength');
  expect((await read('{"load":[1,2,3,4],"shift":[4,5,7,8]}')).axis.name).toBe('load');
});

test.each(["{'y':[1,2,3,4]}", '{y:[1,2,3,4]}'])('%s is damaged JSON, and no table', (text) =>
  expect(read(text)).rejects.toThrow('the JSON is damaged'),
);
