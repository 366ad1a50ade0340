import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Failure } from '../../../src/cli/failure.js';
import { splitCells } from '../../../src/cli/input/text/cells.js';
import { read } from '../support.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const ENCODERS = {
  utf8: (text) => Buffer.from(text),
  utf8Bom: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => utf16(`\ufeff${text}`),
  utf16be: (text) => utf16(`\ufeff${text}`).swap16(),
  utf16Bare: utf16,
  windows1252: (text) => Buffer.from(text, 'latin1'),
};
const NAMES = ['t', 'µ', 'Température', 'b'];

const styles = fc.record({
  separator: fc.constantFrom(',', ';', '\t', ' ', '   '),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  decimalComma: fc.boolean(),
  quotes: fc.boolean(),
  padding: fc.constantFrom('', ' '),
  trailing: fc.boolean(),
  doubleSpaced: fc.boolean(),
  header: fc.boolean(),
  units: fc.boolean(),
  textColumn: fc.boolean(),
  above: fc.constantFrom([], ['Run 7', ''], ['# made by: logger 2', '# gain: 1.5'], ['Operator: Ann', 'Points: 12']),
  below: fc.constantFrom([], [''], ['# end'], ['', 'Exported by the logger']),
  chunkSize: fc.constantFrom(1, 7, 4096),
});

const samples = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
  fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 1000),
);
const tables = fc
  .integer({ min: 1, max: 3 })
  .chain((width) =>
    fc.array(fc.array(samples, { minLength: width, maxLength: width }), { minLength: 5, maxLength: 60 }),
  )
  .map((rows) => rows.map((row, i) => [i / 4 - 0.5, ...row].map(String)));

/** The rows as a program with this style would save them, and the line of each row. */
function save(rows, style) {
  const { separator, padding, decimalComma } = style;
  const cell = (text) => (style.quotes || text.includes(separator) ? `"${text}"` : text);
  const line = (cells, last) =>
    [...cells, ...(style.textColumn ? [last] : [])].map((text) => padding + cell(text) + padding).join(separator) +
    (style.trailing ? separator : '');
  const width = rows[0].length;
  const top = [...style.above];
  if (style.header) top.push(line(NAMES.slice(0, width), 'note'));
  if (style.header && style.units) top.push(line(['s', 'mV', '°C', 'kg'].slice(0, width), '-'));
  const body = rows.map((row) =>
    line(
      row.map((text) => (decimalComma ? text.replace('.', ',') : text)),
      'fine',
    ),
  );
  const all = [...top, ...body.flatMap((text) => (style.doubleSpaced ? [text, ''] : [text])), ...style.below];
  const lineOf = (row) => top.length + 1 + row * (style.doubleSpaced ? 2 : 1);
  return { bytes: ENCODERS[style.encoding](all.join(style.lineEnd)), lineOf };
}

test('a table gives the same numbers however it is saved', () =>
  fc.assert(
    fc.asyncProperty(tables, styles, async (rows, style) => {
      const { bytes, lineOf } = save(rows, style);
      const { signals, axis, place } = await read(bytes, {}, style.chunkSize);
      expect(signals.map(({ values }) => [...values])).toEqual(
        rows[0].slice(1).map((_, i) => rows.map((row) => Number(row[i + 1]))),
      );
      expect([axis.scale.step, place(rows.length - 1)]).toEqual([0.25, `line ${lineOf(rows.length - 1)}`]);
      if (style.header) expect(signals.map(({ name }) => name)).toEqual(NAMES.slice(1, rows[0].length));
    }),
  ));

test('one bad cell anywhere, the first and last rows included, is reported with its line', () => {
  const places = fc.oneof(fc.constantFrom(0, -1), fc.nat());
  const junk = fc.constantFrom('oops', '12abc', '1..5', '#VALUE!', '--', 'ERR', '1e', '<0.5');
  return fc.assert(
    fc.asyncProperty(tables, styles, places, fc.nat(), junk, async (rows, style, place, column, cell) => {
      const row = (place + rows.length) % rows.length;
      const { bytes, lineOf } = save(rows.with(row, rows[row].with(column % rows[0].length, cell)), style);
      await expect(read(bytes)).rejects.toThrow(new RegExp(`^line ${lineOf(row)}\\b`));
    }),
  );
});

test('a lost row is reported at the row after it', () =>
  fc.assert(
    fc.asyncProperty(tables, styles, fc.nat(), async (rows, style, place) => {
      const row = 1 + (place % (rows.length - 2));
      const { bytes, lineOf } = save(rows.toSpliced(row, 1), style);
      expect((await read(bytes)).axis.scale.uneven).toMatch(new RegExp(`^line ${lineOf(row)} `));
    }),
  ));

test('any text is read or refused, never a crash', () => {
  const pieces = fc.constantFrom(
    ...'0 1 2.5 -3 1,5 1,234 , ; " # a t NA 12:30 2024-01-31 1/2/2024 20240131 sep=;'.split(' '),
    ' ',
    '\t',
    '\n',
    '\n',
    '\r',
  );
  return fc.assert(
    fc.asyncProperty(fc.array(pieces, { maxLength: 40, size: 'max' }), async (parts) => {
      const outcome = await read(parts.join('')).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(Failure);
      else for (const { values } of outcome.signals) expect(values.length).toBe(outcome.length);
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});

test('quoted cells come back as they were', () => {
  const cells = fc.array(fc.string({ unit: fc.constantFrom(...'a1,;" \n') }), { minLength: 1 });
  fc.assert(
    fc.property(cells, fc.constantFrom(',', ';', '\t', ' '), (texts, separator) => {
      const line = texts.map((text) => `"${text.replaceAll('"', '""')}"`).join(separator);
      expect(splitCells(line, separator)).toEqual(texts.map((text) => text.trim()));
    }),
  );
});
