// WAV files: integer PCM of 8 to 32 bits, IEEE floats, A-law and µ-law, plain or extensible, in RIFF or RF64.
import { badCall, badData } from '../../failure.js';
import { count } from '../../words.js';
import { findColumns } from '../layout/select.js';
import type { ReadOptions, Recording } from '../recording.js';
import { type Source, wholeOf } from '../source.js';

const MAX_WAV_MIB = 4095;

const EXTENSIBLE = 0xfffe;
/** The size that RF64 gives elsewhere. */
const LONG_SIZE = 0xffffffff;

/** A writer that cannot go back to fill in the size leaves 0, or a number at the top of the signed or unsigned range. */
const isPlaceholder = (size: number) =>
  size === 0 || size >= 2 ** 62 || [2 ** 31, 2 ** 32].some((top) => size <= top && size >= top - 2 ** 17);

/** G.711 codes a sample as a sign, three bits of exponent and four of mantissa, with some bits inverted. */
function aLaw(code: number): number {
  const [exponent, mantissa] = [((code ^ 0x55) >> 4) & 7, (code ^ 0x55) & 15];
  const size = exponent === 0 ? 2 * mantissa + 1 : (2 * mantissa + 33) << (exponent - 1);
  return (code & 0x80 ? size : -size) / 2 ** 12;
}

function muLaw(code: number): number {
  const size = ((2 * (~code & 15) + 33) << ((~code >> 4) & 7)) - 33;
  return (code & 0x80 ? size : 0 - size) / 2 ** 13;
}

type SampleReader = (bytes: Buffer, at: number) => number;

/** By format, with a reader for each number of bytes in a sample. Integers are scaled so that full range is ±1. */
const CODINGS: Readonly<Record<number, { name: string; [bytes: number]: SampleReader }>> = {
  1: {
    name: 'PCM',
    1: (bytes, at) => (bytes[at] - 128) / 2 ** 7,
    2: (bytes, at) => bytes.readInt16LE(at) / 2 ** 15,
    3: (bytes, at) => bytes.readIntLE(at, 3) / 2 ** 23,
    4: (bytes, at) => bytes.readInt32LE(at) / 2 ** 31,
  },
  3: { name: 'float', 4: (bytes, at) => bytes.readFloatLE(at), 8: (bytes, at) => bytes.readDoubleLE(at) },
  6: { name: 'A-law', 1: (bytes, at) => aLaw(bytes[at]) },
  7: { name: 'µ-law', 1: (bytes, at) => muLaw(bytes[at]) },
};

/** The format and the samples, with the size that the header promises for the samples, if it knows. */
function findChunks(file: Buffer): { format: Buffer; data: Buffer; promised?: number } {
  const chunks = new Map<string, Buffer>();
  let promised: number | undefined;
  for (let at = 12; at + 8 <= file.length; ) {
    const id = file.toString('latin1', at, at + 4);
    let size = file.readUInt32LE(at + 4);
    if (id === 'data' && !chunks.has(id)) {
      const sizes = chunks.get('ds64');
      if (size === LONG_SIZE && sizes && sizes.length >= 16) size = Number(sizes.readBigUInt64LE(8));
      const finished = file.readUInt32LE(4) + 8 === file.length && size <= file.length;
      if (isPlaceholder(size) && !finished) size = file.length - at - 8;
      else promised = size;
    }
    if (/^(fmt |data|ds64)$/.test(id) && !chunks.has(id)) chunks.set(id, file.subarray(at + 8, at + 8 + size));
    at += 8 + size + (size % 2);
  }
  const [format, data] = [chunks.get('fmt '), chunks.get('data')];
  if (format && format.length >= 16 && data) return { format, data, promised };
  throw badData(`the WAV file is damaged or cut short: it has no ${data || !format ? 'format' : 'data'} chunk`);
}

function parseFormat(format: Buffer) {
  const [channels, rate] = [format.readUInt16LE(2), format.readUInt32LE(4)];
  const [frameBytes, bits] = [format.readUInt16LE(12), format.readUInt16LE(14)];
  const code = format.readUInt16LE(format.readUInt16LE(0) === EXTENSIBLE && format.length >= 26 ? 24 : 0);
  if (!CODINGS[code]) throw badData(`the WAV file is compressed (format ${code}): convert it to PCM or float`);
  const sampleBytes = Math.ceil(bits / 8);
  const read = CODINGS[code][sampleBytes];
  if (!read || channels === 0 || rate === 0 || frameBytes !== channels * sampleBytes) {
    const claim = `${count(channels, 'channel')} of ${bits} bits in frames of ${count(frameBytes, 'byte')} at ${rate} Hz`;
    throw badData(`the WAV header gives ${claim}, which cannot be read: export the file again`);
  }
  return { channels, rate, frameBytes, sampleBytes, read, name: `${bits}-bit ${CODINGS[code].name}` };
}

export async function readWav(source: Source, options: ReadOptions): Promise<Recording> {
  if (source.opening.toString('latin1', 0, 4) === 'RIFX')
    throw badData('the WAV file is big-endian: convert it to plain WAV');
  if ((options.x ?? 'none') !== 'none') throw badCall('the axis of a WAV file is its time: leave out --x');
  const { format, data, promised = 0 } = findChunks(await wholeOf(source, 'WAV', MAX_WAV_MIB));
  const { channels, rate, frameBytes, sampleBytes, read, name } = parseFormat(format);
  const length = Math.floor(data.length / frameBytes);
  if (length === 0) throw badData('the WAV file holds no samples');

  const place = (row: number) => `frame ${row + 1}`;
  const all = Array.from({ length: channels }, (_, index) => ({ index, name: `channel ${index + 1}` }));
  const chosen = options.column.length > 0 ? findColumns(all, options.column) : all;
  const signals = chosen.map(({ index, name }) => {
    const values = new Float64Array(length);
    for (let row = 0; row < length; row++) {
      values[row] = read(data, row * frameBytes + index * sampleBytes);
      if (Math.abs(values[row]) === Infinity) throw badData(`${place(row)}: the sample in ${name} is infinite`);
    }
    return { name, values };
  });
  const step = options.step ?? 1 / rate;
  const position = (row: number) => (options.step ? row * step : row / rate);
  const axis = { name: 'time', unit: 's', label: (row: number) => String(position(row)), scale: { position, step } };
  const promisedFrames = count(Math.floor(promised / frameBytes), 'frame');
  const warnings = promised > data.length ? [`the WAV file is cut short: its header promises ${promisedFrames}`] : [];
  return { length, signals, axis, place, remarks: [`${name} at ${rate} Hz`], warnings };
}

export const isWav = (opening: Buffer): boolean => /^(RIFF|RIFX|RF64).{4}WAVE/s.test(opening.toString('latin1', 0, 12));
