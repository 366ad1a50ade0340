import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import fc from 'fast-check';
import { expect, onTestFinished } from 'vitest';
import { Failure } from '../../src/cli/failure.js';
import { readRecording } from '../../src/cli/input/read.js';
import { openSource } from '../../src/cli/input/source.js';
import { Progress } from '../../src/cli/output/progress.js';
import { run } from '../../src/cli/run.js';

/** The input as a stream of chunks of `size` bytes. */
function streamOf(input, size = 1 << 16) {
  const bytes = Buffer.from(input);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
  return Readable.from(chunks);
}

function collector() {
  const stream = new Writable({
    write(chunk, _, done) {
      stream.text += chunk;
      done();
    },
  });
  stream.text = '';
  return stream;
}

/** Runs the command line in this process. `columns` are the numbers under each name in the header. */
export async function cli(args, input = '') {
  const streams = { stdin: streamOf(input), stdout: collector(), stderr: collector() };
  const status = await run(typeof args === 'string' ? args.split(' ') : args, streams);
  const [header, ...rows] = streams.stdout.text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const columns = Object.fromEntries(header.map((name, i) => [name, rows.map((row) => Number(row[i]))]));
  return { status, stdout: streams.stdout.text, stderr: streams.stderr.text, header, rows, columns };
}

/** The run ends with `status`, no output, and one line that holds each of `words`. */
export function expectFailure({ status, stdout, stderr }, expected, ...words) {
  expect(stderr).toMatch(/^equispaced: .*\n$/);
  for (const word of words) expect(stderr).toContain(word);
  expect({ status, stdout }).toEqual({ status: expected, stdout: '' });
}

/** Reads the input as the commands do. `values` has a plain array for each signal, by its name. */
export async function read(input, options = {}, chunkSize = undefined) {
  const source = await openSource('-', streamOf(input, chunkSize), new Progress(collector()));
  const recording = await readRecording(source, { column: [], na: [], skip: 0, ...options });
  const values = Object.fromEntries(recording.signals.map(({ name, values }) => [name, [...values]]));
  return { ...recording, values };
}

/** Cut anywhere or with bytes changed, the file gives a message of the program's own, or whole signals. */
export function expectSturdy(file, options = {}) {
  const bytes = Buffer.from(file);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...bytes));
  const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), byte), { maxLength: 4 });
  return fc.assert(
    fc.asyncProperty(changes, fc.option(fc.nat(bytes.length), { freq: 2 }), async (edits, end) => {
      const altered = Buffer.from(bytes);
      for (const [at, value] of edits) altered[at] = value;
      const outcome = await read(altered.subarray(0, end ?? undefined), options).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, outcome.stack).toBeInstanceOf(Failure);
      else for (const { values } of outcome.signals) expect(values.length).toBe(outcome.length);
      expect(outcome.message ?? outcome.warnings.join()).not.toContain('undefined');
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
}

/** Lines, each with its line feed. */
export const lines = (count, lineAt) => Array.from({ length: count }, (_, i) => `${lineAt(i)}\n`).join('');

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'equispaced-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
