import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectSturdy, read } from '../support.js';

const file = (table, { points = 10, first = 1, last = 10, more = '', form = 'XYDATA=(X++(Y..Y))' } = {}) =>
  `##TITLE=test\n##JCAMP-DX=4.24\n##FIRSTX=${first}\n##LASTX=${last}\n##NPOINTS=${points}\n${more}##${form}\n${table}\n##END=\n`;
const VALUES = [10, 12, 14, 16, 16, 16, 0, -5, -5, 55];
const DIFFERENCES = '1A0KU%T\n6A6j6n%O0\n10E5';

test.each([
  ['plain', '1 10 12 14 16\n5  16, 16,\t0 -5\n9 -5 55'],
  ['with exponents', '1.0E+00 1.0E+01 1.2e1 14 16\n5 160E-1 16 0 -5 -5 5.5E1'],
  ['packed', '1+10+12+14+16+16\n6+16+0-5-5+55'],
  ['squeezed', '1A0A2A4A6A6A6@ee\n10E5'],
  ['squeezed with repeats', '1 A0A2A4A6U@eTE5'],
  ['differences', '1A0KKK%%\n6A6j6n%O0\n10E5'],
  ['differences with repeats', DIFFERENCES],
  ['a repeated check value', '1A0KU\n4A6U@eTE5'],
  ['no last check', '1A0KU%Tj6n%O0'],
  ['comments', '1A0KU%T $$ 7 8 9\n$$ only this\n\n##= and this\n6A6j6n%O0'],
])('%s', async (_, table) => {
  const { values, axis, warnings } = await read(file(table));
  expect([values.y, axis.label(9), axis.scale.step, warnings]).toEqual([VALUES, '10', 1, []]);
});

test('any values, in lines of any form and length, come back', () => {
  const letter = (value, zero, plus, minus) =>
    (value === 0 ? zero : (value > 0 ? plus : minus)[`${Math.abs(value)}`[0] - 1]) + `${Math.abs(value)}`.slice(1);
  const squeezed = (value) => letter(value, '@', 'ABCDEFGHI', 'abcdefghi');
  const withRepeats = (items) =>
    `${items.join(' ')} `.replace(
      /(?<!\S)(\S+ )\1+/g,
      (run, item) => item + letter(run.length / item.length, '', 'STUVWXYZs'),
    );
  const level = fc.oneof(fc.integer({ min: -1, max: 1 }), fc.integer({ min: -2e9, max: 2e9 }));
  const line = fc.tuple(
    fc.constantFrom('packed', 'squeezed', 'differences'),
    fc.array(level, { minLength: 2, maxLength: 30 }),
  );
  return fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 1 }), fc.constantFrom(0.5, -4), async (parts, step) => {
      const all = [];
      let check = [];
      const table = parts.map(([form, fresh]) => {
        const [x, values] = [100 + step * (all.length - check.length), [...check, ...fresh]];
        all.push(...fresh);
        check = form === 'differences' ? values.slice(-1) : [];
        if (form === 'packed') return x + values.map((value) => (value < 0 ? value : `+${value}`)).join('');
        const item = (value, i) =>
          i > 0 && form === 'differences'
            ? letter(value - values[i - 1], '%', 'JKLMNOPQR', 'jklmnopqr')
            : squeezed(value);
        return x + withRepeats(values.map(item)).replaceAll(' ', '');
      });
      const last = 100 + step * (all.length - 1);
      const { values, axis } = await read(file(table.join('\r\n'), { points: all.length, first: 100, last }), {}, 7);
      expect([values.y, axis.scale.step]).toEqual([all, step]);
    }),
  );
});

test('labels are spelled freely, and the factors scale a falling axis and its values', async () => {
  const text =
    '  ##Title= a\n continued\n##jcamp_dx = 5.0 $$ note\n##X Units= 1/CM\n##y-units=ABSORBANCE\n##x_factor=0.5\n##Y/FACTOR= 2.5E-1\n' +
    '##first x=400\n##Last X=394\n##DELTAX=2\n##N Points=4\n##xy data = ( x++(y..y) )\n800 4 ?\n792 8 -2\n##end=';
  const { values, axis } = await read(text);
  expect([values, axis.name, axis.label(3), axis.scale.step]).toEqual([
    { ABSORBANCE: [1, NaN, 2, -0.5] },
    '1/CM',
    '394',
    -2,
  ]);
});

test('XYPOINTS may be uneven', async () => {
  const more = '##XFACTOR=0.1\n##YFACTOR=2\n';
  const { values, axis } = await read(file('10,1; 20, 2;30 ?\n70,\t4', { points: 4, more, form: 'XYPOINTS=(XY..XY)' }));
  expect([values.y, [...axis.scale.x], axis.label(2)]).toEqual([[2, 4, NaN, 8], [1, 2, 3, 7], '3']);
});

test('a spectrum among other blocks is found, and one of several is chosen with --lines', async () => {
  const peaks = '##TITLE=peaks\n##NPOINTS=1\n##PEAK TABLE=(XY..XY)\n5,5\n##END=\n';
  const linked = (...blocks) => `##TITLE=all\n##JCAMP-DX=5\n##DATA TYPE=LINK\n${blocks.join('')}##END=\n`;
  expect((await read(linked(peaks, file(DIFFERENCES), peaks))).values.y).toEqual(VALUES);
  const two = linked(file(DIFFERENCES), file('1 7 8', { points: 2, last: 2 }));
  await expect(read(two)).rejects.toThrow('2 spectra. Choose one with --lines 4:13 or --lines 14:21');
  expect((await read(two, { lines: { from: 14, to: 21 } })).values.y).toEqual([7, 8]);
  await expect(read(linked(peaks))).rejects.toThrow('line 6 starts ##PEAKTABLE');
});

test("vendors' habits are read: positions without their offset, a closing check of 0, a space in a number", async () => {
  const shifted = await read(file('501A0KU%T\n506A6j6n%O0', { first: '+ 1', more: '##FIRSTY=1. 0 E+01\n' }));
  expect([shifted.values.y, shifted.axis.label(0), shifted.warnings]).toEqual([VALUES, '1', []]);
  await expect(read(file('501 1 2 3\n507 7 8 9 10'))).rejects.toThrow('lead to 504');
  const closed = await read(file('1A0KU%T\n6A6j6n%O0\n10@'));
  expect([closed.values.y, closed.warnings]).toEqual([VALUES, [expect.stringContaining('line 9')]]);
  await expect(read(file('1A0KU%T\n6@j6n%O0'))).rejects.toThrow('check value is 0');
});

const PAGES =
  '##TITLE=a\n##JCAMP-DX=5.01\n##NTUPLES=NMR SPECTRUM\n##VAR_NAME=FREQUENCY, REAL, IMAG\n##SYMBOL=X, R, I\n' +
  '##VAR_DIM=3, 3, 3\n##UNITS=HZ,,\n##FIRST=9, 2, -2\n##LAST=1, 8, 1\n##FACTOR=4, 2,\n 0.5\n' +
  '##PAGE=N=1\n##DATA TABLE=(X++(R..R)), XYDATA\n2AKJ\n0D\n' +
  '##PAGE=N=2\n##DATA TABLE=(X++(I..I)), XYDATA\n2 -4 0 2\n##END NTUPLES=NMR SPECTRUM\n##END=\n';

test('NTUPLES gives its first page, or the one asked for, each with its own factor', async () => {
  const { values, axis, warnings } = await read(PAGES);
  expect([values, axis.label(2), axis.unit, warnings]).toEqual([{ REAL: [2, 6, 8] }, '1', 'HZ', []]);
  expect((await read(PAGES, { column: ['imag'] })).values).toEqual({ IMAG: [-2, 0, 1] });
});

describe('what disagrees is an error that names the line', () => {
  test.each([
    ['a check value', file('1A0KU%T\n6A7j6n%O0'), 'line 8: its check value is 17, but the line before ends at 16'],
    ['a lost line', file('1 1 2 3\n7 7 8 9 10'), 'line 8: it starts at 7, but the points before it lead to 4'],
    ['a lost value', file('1 1 2\n4 4 5 6\n7 7 8 9 10'), 'line 9: the table ends after 9 points, but ##NPOINTS is 10'],
    ['too many values', file('1 1 2 3 4 5 6\n7 7 8 9 10 11'), 'line 8: the values run past the 10 points'],
    ['a huge repeat', file('1As99999999999999'), 'line 7: the values run past'],
    ['a huge count', file('1A', { points: 1e12 }), 'line 5: ##NPOINTS is 1000000000000'],
    ['a difference from nothing', file('1J2'), 'line 7: "J2" has no value before it'],
    ['a stray character', file('1 1 2 x'), 'line 7: "x" is not a number'],
    ['half a pair', file('1,2 3', { points: 2, form: 'XYPOINTS=(XY..XY)' }), 'line 7: the table ends without its last'],
    ['a factor of 0', file(DIFFERENCES, { more: '##YFACTOR=0\n' }), 'line 6: "0" cannot be the ##YFACTOR'],
    ['no start', file(DIFFERENCES, { first: '' }), 'line 6: the table needs ##FIRSTX'],
    ['another form of table', file('1,2,3', { form: 'XYPOINTS=(XYW..XYW)' }), 'line 6: the table is "(XYW..XYW)"'],
  ])('%s', (_, text, message) => expect(read(text)).rejects.toThrow(message));
});

test('a first value unlike FIRSTY, or a missing END, gets a warning', async () => {
  expect((await read(file(DIFFERENCES, { more: '##FIRSTY=0.1\n' }))).warnings.join()).toContain('##FIRSTY is 0.1');
  expect((await read(file(DIFFERENCES).replace('##END=', ''))).warnings.join()).toContain('no ##END');
});

test('a table whose comments only look like labels stays a table', async () => {
  expect((await read('##TITLE=quartz\n##NAMES=a\n1, 5.5\n2, 7\n3, 6\n##END=\n')).values['column 2']).toEqual([
    5.5, 7, 6,
  ]);
});

test.each([
  PAGES,
  file(DIFFERENCES, { more: '##YFACTOR=2\n' }),
  file('1,2;2,5\n4,1', { points: 3, form: 'XYPOINTS=(XY..XY)' }),
])('an altered file is read or refused: %#', (text) => expectSturdy(text));

test('a long comment may stand before the labels that tell the format', async () => {
  const comment = '$$ measured again after the lamp was changed, on day 12\n'.repeat(60);
  const { values } = await read(`##TITLE=a\n${comment}##JCAMP-DX=5\n##XYPOINTS=(XY..XY)\n1,5;2,7\n##END=\n`, {}, 100);
  expect(values).toEqual({ y: [5, 7] });
});
