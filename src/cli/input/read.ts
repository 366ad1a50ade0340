import { badCall } from '../failure.js';
import { readDelimited } from './formats/delimited.js';
import { isJcamp, readJcamp } from './formats/jcamp.js';
import { isJson, readJson } from './formats/json.js';
import { isWav, readWav } from './formats/wav.js';
import { markGaps } from './gaps.js';
import type { ReadOptions, Recording } from './recording.js';
import type { Source } from './source.js';

/** What is none of these is a text table. A format `refuses` the options that mean nothing in it. */
const FORMATS = [
  { name: 'WAV', is: isWav, read: readWav, refuses: ['lines', 'header', 'rows', 'wrapped', 'weights'] },
  { name: 'JCAMP-DX', is: isJcamp, read: readJcamp, refuses: ['header', 'rows', 'wrapped', 'weights'] },
  { name: 'JSON', is: isJson, read: readJson, refuses: ['lines', 'header', 'wrapped'] },
] as const;

/** Reads the input in the format that its content shows. */
export async function readRecording(source: Source, options: ReadOptions): Promise<Recording> {
  const format = FORMATS.find(({ is }) => is(source.opening, options));
  const refused = format?.refuses.find((option) => options[option] !== undefined);
  if (format && refused) throw badCall(`--${refused} does not apply to ${format.name}: leave it out`);
  const recording = await (format?.read ?? readDelimited)(source, options);
  if (options.x === 'none' && !options.rows) recording.axis = undefined;
  markGaps(recording, options.na);
  return recording;
}
