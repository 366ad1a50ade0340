import { expect, test } from 'vitest';
import { titled } from '../../../src/cli/commands/shared.js';
import { cli, expectFailure, lines } from '../support.js';

const TABLE = `t,site,y\n${lines(60, (i) => `${i},${i === 30 ? '' : 1234000.1},${Math.sin(i * i)}`)}`;

test.each([
  'smooth -',
  'smooth - --window 21 --degree 6',
  'smooth - --window 7 --edges mirror',
  'smooth - --span 9',
  'smooth - --adaptive',
  'smooth - --lambda 1e9',
  'smooth - --lambda auto',
  'baseline -',
])('%s leaves a constant as it is', async (call) => {
  for (const backend of ['js', 'wasm']) {
    const { columns } = await cli(`${call} --column site --backend ${backend}`, TABLE);
    expect(new Set(columns.site)).toEqual(new Set([1234000.1]));
  }
});

test.each([
  'spectrum --size 99999999',
  'spectrum --segment 16 --size 8',
  'spectrum --rate 1e308',
  'spectrogram --segment 99999999',
  'fourier --harmonics 99999999',
  'fourier --step 1e308',
  'smooth --edges shrink --min-samples 99999999',
  'smooth --window 5 --derivative 2 --step 1e-100',
  'smooth --window 5 --derivative 2 --rate 1e-100',
  'smooth --skip 1e15',
])('%s is a bad call that names the option', async (call) => {
  expectFailure(await cli(`${call} --column y -`, TABLE), 2, call.includes('1e-100') ? 'step' : call.split(' ').at(-2));
});

test('a smoothed constant has no peaks', async () => {
  expect((await cli('peaks - --window 21 --baseline', '1234000.1\n'.repeat(80))).rows).toEqual([]);
});

test('a unit is not said twice', () => {
  expect(['HZ', 'shift (HZ)', 'shift'].map((name) => titled({ name, unit: 'HZ' }))).toEqual([
    'HZ',
    'shift (HZ)',
    'shift (HZ)',
  ]);
});
