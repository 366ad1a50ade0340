// Bytes to lines: the encoding, the three kinds of line end, and the limit on a line's length.
import { isUtf8 } from 'node:buffer';
import { badData } from '../../failure.js';
import { count } from '../../words.js';
import type { LineRange, ReadOptions } from '../recording.js';
import type { Source } from '../source.js';

export const MAX_LINE_LENGTH = 1_000_000;

const OTHER_FORMATS: readonly (readonly [signature: string, advice: string])[] = [
  ['PK\x03\x04', 'a spreadsheet or zip archive: save the table as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook: save the table as CSV'],
  ['\x1f\x8b', 'compressed: pipe it through gunzip, with - as the file'],
  ['\xff\xfe\0\0', 'UTF-32: save it as UTF-8'],
  ['\0\0\xfe\xff', 'UTF-32: save it as UTF-8'],
];

type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';

function encodingOf(opening: Buffer): Encoding {
  const text = opening.toString('latin1');
  const other = OTHER_FORMATS.find(([signature]) => text.startsWith(signature));
  if (other) throw badData(`the input is ${other[1]}`);
  const zeros = (parity: number) => opening.filter((byte, i) => byte === 0 && i % 2 === parity).length / opening.length;
  if (text.startsWith('\xff\xfe') || (zeros(1) > 0.3 && zeros(0) < 0.05)) return 'UTF-16LE';
  if (text.startsWith('\xfe\xff') || (zeros(0) > 0.3 && zeros(1) < 0.05)) return 'UTF-16BE';
  const controls = opening.filter((byte) => (byte > 0 && byte < 9) || (byte > 13 && byte < 26)).length;
  if (controls > opening.length / 50 || zeros(0) + zeros(1) === 1)
    throw badData('the input is neither text nor WAV: export it as one of those');
  return 'UTF-8';
}

/** Turns chunks of bytes into text. A line that is not valid UTF-8 is taken as Windows-1252. */
class Decoder {
  encoding: Encoding;
  private readonly fallback: TextDecoder;
  private heldBytes: Buffer = Buffer.alloc(0);

  constructor(opening: Buffer) {
    this.encoding = encodingOf(opening.subarray(0, 1024));
    this.fallback = new TextDecoder(this.encoding === 'UTF-8' ? 'Windows-1252' : this.encoding);
  }

  /** Without a chunk, what is left at the end. */
  decode(chunk?: Buffer): string {
    if (this.encoding.startsWith('UTF-16')) return this.fallback.decode(chunk, { stream: chunk !== undefined });
    const bytes = chunk ? Buffer.concat([this.heldBytes, chunk]) : this.heldBytes;
    // Cutting after an ASCII byte never splits a character.
    const cut = chunk && bytes.length < 4 * MAX_LINE_LENGTH;
    const end = cut ? bytes.findLastIndex((byte) => byte < 0x80) + 1 : bytes.length;
    this.heldBytes = bytes.subarray(end);
    if (isUtf8(bytes.subarray(0, end))) return bytes.toString('utf8', 0, end);
    this.encoding = 'Windows-1252';
    return bytes.toString('latin1', 0, end).replace(/[^\r\n]+/g, (line) => {
      const raw = Buffer.from(line, 'latin1');
      // Without `stream`, some versions of Node decode Latin-1 instead, which has no € or –.
      return isUtf8(raw) ? raw.toString() : this.fallback.decode(raw, { stream: true });
    });
  }
}

/** Bytes from the start of a file as text. */
export const textOf = (bytes: Buffer): string => new Decoder(bytes).decode(bytes);

/** The lines that `--lines` and `--skip` leave. */
export const rangeOf = ({ lines, skip }: ReadOptions): LineRange => ({
  from: Math.max(skip + 1, lines?.from ?? 1),
  to: lines?.to ?? Infinity,
});

/** Hands over each line up to line `to`, and returns the encoding as a remark if it is not UTF-8. */
export async function readLines(source: Source, to: number, take: (text: string, line: number) => void) {
  const decoder = new Decoder(source.opening);
  let [line, held] = [0, ''];
  const takeAll = (chunk?: Buffer) => {
    // Fixed-width exports pad with NUL, and DOS ends a file with Control-Z. A space keeps digits around them apart.
    const text = held + decoder.decode(chunk).replace(/\0+/g, ' ').replaceAll('\x1a', ' ');
    // A final CR may be half of a CRLF.
    const end = chunk && text.endsWith('\r') ? text.length - 1 : text.length;
    const lines = text.slice(0, end).split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    const long = lines.findIndex((each) => each.length > MAX_LINE_LENGTH);
    if (long >= 0) {
      const limit = count(MAX_LINE_LENGTH, 'character');
      throw badData(`line ${line + long + 1} is longer than the limit of ${limit}: put each row on a line`);
    }
    if (chunk) held = lines.pop() + text.slice(end);
    for (let i = 0; i < lines.length && line < to; i++) take(lines[i], ++line);
  };
  for await (const chunk of source.chunks) {
    takeAll(chunk);
    if (line >= to) break;
  }
  if (line < to) takeAll();
  return decoder.encoding === 'UTF-8' ? [] : [decoder.encoding];
}
