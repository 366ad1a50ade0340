import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectSturdy, read } from '../support.js';

function integers(size, ...values) {
  const bytes = Buffer.alloc(size * values.length);
  for (const [i, value] of values.entries()) bytes.writeUIntLE(value, i * size, size);
  return bytes;
}

const chunk = (id, body, size = body.length) =>
  Buffer.concat([Buffer.from(id), integers(4, size), body, Buffer.alloc(body.length % 2)]);

/** Frames of numbers from -1 up to 1, as a WAV file at 8,000 Hz. */
function wav(
  frames,
  { bits = 16, float = false, extensible = false, extras = false, code = float ? 3 : 1, size } = {},
) {
  const [channels, width] = [frames[0].length, bits / 8];
  const data = Buffer.alloc(frames.length * channels * width);
  for (const [i, value] of frames.flat().entries()) {
    if (float) data[bits === 32 ? 'writeFloatLE' : 'writeDoubleLE'](value, i * width);
    else if (bits === 8) data[i] = 128 + 128 * value;
    else data.writeIntLE(value * 2 ** (bits - 1), i * width, width);
  }
  const guid = Buffer.concat([integers(2, code), Buffer.from('000000001000800000aa00389b71', 'hex')]);
  const format = Buffer.concat([
    integers(2, extensible ? 0xfffe : code, channels),
    integers(4, 8000, 8000 * channels * width),
    integers(2, channels * width, bits),
    ...(extensible ? [integers(2, 22, bits), integers(4, 0), guid] : []),
  ]);
  const extra = (id) => (extras ? [chunk(id, Buffer.from('odd data!'))] : []);
  const chunks = [
    ...extra('JUNK'),
    chunk('fmt ', format),
    ...extra('bext'),
    chunk('data', data, size),
    ...extra('LIST'),
  ];
  return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
}

const FRAMES = [
  [0.5, -1],
  [0.25, 0],
  [-0.5, 0.75],
];

test('every sample format gives the same numbers, on any number of channels', () => {
  const level = fc.integer({ min: -128, max: 127 }).map((value) => value / 128);
  const frames = fc
    .integer({ min: 1, max: 7 })
    .chain((n) => fc.array(fc.array(level, { minLength: n, maxLength: n }), { minLength: 1 }));
  const formats = fc.constantFrom(
    ...[8, 16, 24, 32].map((bits) => ({ bits })),
    ...[32, 64].map((bits) => ({ bits, float: true })),
  );
  return fc.assert(
    fc.asyncProperty(frames, formats, fc.boolean(), fc.boolean(), async (rows, format, extensible, extras) => {
      const { values, axis, warnings } = await read(wav(rows, { ...format, extensible, extras }), {}, 5);
      expect(Object.values(values)).toEqual(rows[0].map((_, channel) => rows.map((row) => row[channel])));
      expect([axis.scale.step, warnings]).toEqual([1 / 8000, []]);
    }),
  );
});

test('the lowest bit of a wide sample survives', async () => {
  for (const bits of [24, 32]) {
    expect((await read(wav([[-(2 ** (1 - bits))]], { bits }))).values['channel 1']).toEqual([-(2 ** (1 - bits))]);
  }
});

test('--column picks a channel', async () => {
  expect((await read(wav(FRAMES), { column: ['2'] })).values).toEqual({ 'channel 2': [-1, 0, 0.75] });
});

test('a file that is cut short gives its whole frames and a warning', async () => {
  const { values, warnings } = await read(wav(FRAMES).subarray(0, -1));
  expect(values['channel 1']).toEqual([0.5, 0.25]);
  expect(warnings.join()).toContain('promises 3 frames');
});

test.each([0xffffffff, 0x7fffffff, 0x7ffff000, 0x7fffeffc, 0x80000000])(
  'a piped file whose size is given as %d is read to its end',
  async (size) => {
    const { length, warnings } = await read(wav(FRAMES, { size }));
    expect([length, warnings]).toEqual([3, []]);
  },
);

// The 16-bit values are those of the tables in ITU-T G.711.
test.each([
  ['A-law', 6, { 213: 8, 85: -8, 170: 32256, 42: -32256, 128: 5504, 255: 848, 197: 264 }],
  ['µ-law', 7, { 255: 0, 254: 8, 126: -8, 128: 32124, 0: -32124, 239: 132, 192: 1884 }],
])('%s is expanded', async (_, code, table) => {
  const frames = Object.keys(table).map((byte) => [(byte - 128) / 128]);
  const { values } = await read(wav(frames, { bits: 8, code }));
  expect(values['channel 1']).toEqual(Object.values(table).map((value) => value / 32768));
});

test('an altered file is read or refused', () => expectSturdy(wav(FRAMES, { extensible: true, extras: true })));

test('a file cut anywhere in its header is refused', async () => {
  for (let end = 12; end <= 44; end++) await expect(read(wav(FRAMES).subarray(0, end))).rejects.toThrow(/the WAV file/);
});

test('compressed audio is refused', () =>
  expect(read(wav(FRAMES, { bits: 8, code: 17 }))).rejects.toThrow('compressed'));
