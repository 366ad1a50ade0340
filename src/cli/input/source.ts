import { createReadStream, statSync } from 'node:fs';
import { badData, reasonOf } from '../failure.js';
import type { Progress } from '../output/progress.js';

const CHUNK_BYTES = 1 << 16;
const OPENING_BYTES = 1024;

/** The bytes of the input, with enough of their opening to tell the format. */
export interface Source {
  opening: Buffer;
  chunks: AsyncIterable<Buffer>;
}

async function* chunksOf(path: string, stdin: AsyncIterable<Buffer>, progress: Progress): AsyncGenerator<Buffer> {
  try {
    const size = path === '-' ? 0 : statSync(path).size;
    let done = 0;
    for await (const chunk of path === '-' ? stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
      done += chunk.length;
      progress.show('reading', done, size);
      yield chunk;
    }
  } catch (error) {
    throw badData(`cannot read ${path}: ${reasonOf(error)}`);
  }
}

/** Opens a file, or standard input for `-`. */
export async function openSource(path: string, stdin: AsyncIterable<Buffer>, progress: Progress): Promise<Source> {
  const rest = chunksOf(path, stdin, progress);
  let first = Buffer.alloc(0);
  // A format that opens with labels may put a long comment before the one that tells.
  const wanted = () => (first.subarray(0, OPENING_BYTES).includes('##') ? CHUNK_BYTES : OPENING_BYTES);
  while (first.length < wanted()) {
    const { done, value } = await rest.next();
    if (done) break;
    first = Buffer.concat([first, value]);
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield first;
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }
  return { opening: first.subarray(0, wanted()), chunks: chunks() };
}

/** All of the input, for a format that cannot be streamed. */
export async function wholeOf({ chunks }: Source, format: string, mebibytes: number): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > mebibytes * 2 ** 20) throw badData(`the ${format} file is larger than the limit of ${mebibytes} MiB`);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}
