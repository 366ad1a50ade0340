import { badCall } from '../failure.js';
import { delimited } from './formats/delimited.js';
import { jcamp } from './formats/jcamp.js';
import { json } from './formats/json.js';
import { wav } from './formats/wav.js';
import { markGaps } from './gaps.js';
import type { ReadOptions, Recording } from './recording.js';
import type { Source } from './source.js';

/** Reads the input in the format that its content shows. */
export async function readRecording(source: Source, options: ReadOptions): Promise<Recording> {
  const format = [wav, jcamp, json].find((each) => each.recognises(source.opening, options)) ?? delimited;
  const refused = format.refuses.find((option) => options[option] !== undefined);
  if (refused) throw badCall(`--${refused} does not apply to ${format.name}: leave it out`);
  const recording = await format.read(source, options);
  if (options.x === 'none' && !options.rows) recording.axis = undefined;
  markGaps(recording, options.na);
  return recording;
}
