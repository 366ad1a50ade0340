// WAV files: integer PCM of 8 to 32 bits and IEEE floats, plain or extensible, in RIFF or RF64.
import { badCall, badData } from '../../failure.js';
import { count } from '../../words.js';
import { findColumns } from '../layout/select.js';
import type { ReadOptions, Recording } from '../recording.js';
import type { Source } from '../source.js';

const [PCM, FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];
/** The size that a writer leaves when it cannot go back to fill it in, or that RF64 gives elsewhere. */
const UNKNOWN_SIZE = 0xffffffff;

type SampleReader = (bytes: Buffer, at: number) => number;

/** By format and bytes in a sample. Integers are scaled so that full range is ±1. */
const READERS: Readonly<Record<number, Readonly<Record<number, SampleReader>>>> = {
  [PCM]: {
    1: (bytes, at) => (bytes[at] - 128) / 2 ** 7,
    2: (bytes, at) => bytes.readInt16LE(at) / 2 ** 15,
    3: (bytes, at) => bytes.readIntLE(at, 3) / 2 ** 23,
    4: (bytes, at) => bytes.readInt32LE(at) / 2 ** 31,
  },
  [FLOAT]: { 4: (bytes, at) => bytes.readFloatLE(at), 8: (bytes, at) => bytes.readDoubleLE(at) },
};

export const isWav = (opening: Buffer): boolean => /^(RIFF|RIFX|RF64).{4}WAVE/s.test(opening.toString('latin1', 0, 12));

/** The format and the samples, with the size that the header promises for the samples, if it knows. */
function findChunks(file: Buffer): { format: Buffer; data: Buffer; promised?: number } {
  const chunks = new Map<string, Buffer>();
  let promised: number | undefined;
  for (let at = 12; at + 8 <= file.length; ) {
    const id = file.toString('latin1', at, at + 4);
    let size = file.readUInt32LE(at + 4);
    if (id === 'data' && !chunks.has(id)) {
      const sizes = chunks.get('ds64');
      if (size === UNKNOWN_SIZE && sizes && sizes.length >= 16) size = Number(sizes.readBigUInt64LE(8));
      const unfinished = size === UNKNOWN_SIZE || (size === 0 && file.readUInt32LE(4) + 8 !== file.length);
      if (unfinished) size = file.length - at - 8;
      else promised = size;
    }
    if (!chunks.has(id)) chunks.set(id, file.subarray(at + 8, at + 8 + size));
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
  if (!READERS[code]) throw badData(`the WAV file is compressed (format ${code}): convert it to PCM or float`);
  const sampleBytes = Math.ceil(bits / 8);
  const read = READERS[code][sampleBytes];
  if (!read || channels === 0 || rate === 0 || frameBytes !== channels * sampleBytes) {
    const claim = `${count(channels, 'channel')} of ${bits} bits in frames of ${count(frameBytes, 'byte')} at ${rate} Hz`;
    throw badData(`the WAV header gives ${claim}, which cannot be read: export the file again`);
  }
  return { channels, rate, frameBytes, sampleBytes, read, name: `${bits}-bit ${code === PCM ? 'PCM' : 'float'}` };
}

export async function readWav({ opening, chunks }: Source, options: ReadOptions): Promise<Recording> {
  if (opening.toString('latin1', 0, 4) === 'RIFX') throw badData('the WAV file is big-endian: convert it to plain WAV');
  const timeless = options.x?.toLowerCase() === 'none';
  if (options.x !== undefined && !timeless) throw badCall('the axis of a WAV file is its time: leave out --x');
  const parts: Buffer[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  const { format, data, promised = 0 } = findChunks(Buffer.concat(parts.splice(0)));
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
  return { length, signals, axis: timeless ? undefined : axis, place, remarks: [`${name} at ${rate} Hz`], warnings };
}
