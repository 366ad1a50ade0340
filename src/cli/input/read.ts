import { readTable } from './formats/table.js';
import { isWav, readWav } from './formats/wav.js';
import { markGaps } from './gaps.js';
import type { ReadOptions, Recording } from './recording.js';
import type { Source } from './source.js';

/** Reads a text table or a WAV file, told apart by their content. */
export async function readRecording(source: Source, options: ReadOptions): Promise<Recording> {
  const recording = await (isWav(source.opening) ? readWav : readTable)(source, options);
  markGaps(recording, options.na);
  return recording;
}
