// One run of the command line: parse, read, compute, write.
import { basename } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { CommanderError } from 'commander';
import { activeBackend } from '../index.js';
import { type BaselineOptions, baselineCommand } from './commands/baseline.js';
import { inBursts, onEvenAxis } from './commands/even.js';
import { checkFourier, type FourierOptions, fourierCommand } from './commands/fourier.js';
import { checkPeaks, type PeaksOptions, peaksCommand } from './commands/peaks.js';
import { MAX_PLOTTED, type Result } from './commands/shared.js';
import { smoothCommand } from './commands/smooth.js';
import { checkSmooth, type SmoothOptions } from './commands/smooth-options.js';
import { spectrogramCommand } from './commands/spectrogram.js';
import { type SpectrumOptions, spectrumCommand } from './commands/spectrum.js';
import { type WeightsOptions, weightsCommand } from './commands/weights.js';
import { badCall, badData, blaming, Failure, reasonOf } from './failure.js';
import { readRecording } from './input/read.js';
import type { ReadOptions, Recording } from './input/recording.js';
import { openSource } from './input/source.js';
import { describeInput } from './notes.js';
import { csvPieces, turned } from './output/csv.js';
import { fileAt, isSameFile, targetOf, writeFiles } from './output/files.js';
import { Progress } from './output/progress.js';
import { renderFigure } from './plot/figure.js';
import { type CommandName, createProgram } from './program.js';
import { printable } from './words.js';

export interface Streams {
  stdin: Readable & { fd?: number };
  stdout: Writable & { fd?: number; isTTY?: boolean };
  stderr: Writable & { isTTY?: boolean };
}

/** What the parser gives. A command reads only its own part. */
type Options = Omit<SmoothOptions & WeightsOptions, 'taper'> &
  Omit<SpectrumOptions, 'taper'> &
  BaselineOptions &
  FourierOptions &
  PeaksOptions &
  ReadOptions & { taper: 'none'; output?: string };

const ANALYSES = {
  smooth: smoothCommand,
  baseline: baselineCommand,
  peaks: peaksCommand,
  spectrum: spectrumCommand,
  spectrogram: spectrogramCommand,
  fourier: fourierCommand,
};
const TRANSFORMS: readonly CommandName[] = ['spectrum', 'spectrogram', 'fourier'];
/** With `--rows`, these write a signal in each row too. */
const KEEP_LAYOUT: readonly CommandName[] = ['smooth', 'baseline', 'spectrum'];

function targetsOf(file: string | undefined, { output, plot }: Options, streams: Streams) {
  const input = fileAt(file === '-' ? streams.stdin.fd : file);
  if (plot !== undefined && !/\.svg$/i.test(plot))
    throw badCall(`--plot writes SVG: give a name that ends in .svg, got ${plot}`);
  const csv = output === undefined || output === '-' ? undefined : targetOf('--output', output, input);
  const svg = plot === undefined ? undefined : targetOf('--plot', plot, input);
  if (svg && svg.path === csv?.path) throw badCall('--output and --plot name the same file');
  // Replacing the file behind /dev/stdout would lose what the shell has already written to it.
  return { csv: isSameFile(csv?.existing, fileAt(streams.stdout.fd)) ? undefined : csv, svg };
}

/** Runs the command. If it fails on a file that seems to have another layout, that is the advice. */
function analyse(name: keyof typeof ANALYSES, recording: Recording, options: Options, notes: string[]): Result {
  const { doubt } = recording;
  try {
    const input = () => (TRANSFORMS.includes(name) ? onEvenAxis(recording, options, notes) : recording);
    const result: Result = blaming(badData, () => ANALYSES[name](input(), options));
    return KEEP_LAYOUT.includes(name) ? { ...result, sheet: turned(result.sheet, recording) } : result;
  } catch (error) {
    if (!(error instanceof Failure && doubt)) throw error;
    throw new Failure(`${error.message.split(/\. |: pass/)[0]}: ${doubt}`, error.status);
  }
}

async function compute(name: CommandName, file: string, options: Options, streams: Streams, progress: Progress) {
  if (name === 'weights') {
    const result = blaming(badCall, () => weightsCommand(options));
    // The picture calls the library too, and a refusal must come before any note.
    const panels = options.plot === undefined ? [] : blaming(badCall, result.panels);
    return { ...result, panels: () => panels, notes: [result.summary] };
  }
  if (name === 'smooth') checkSmooth(options);
  if (name === 'peaks') checkPeaks(options);
  if (name === 'fourier') checkFourier(options);
  const recording = await readRecording(await openSource(file, streams.stdin, progress), options);
  const notes = describeInput(recording, options);
  progress.announce('computing');
  const result = analyse(name, recording, options, notes);
  const warnings = [recording.doubt, inBursts(recording, options), ...recording.warnings, ...(result.warnings ?? [])];
  if (options.plot !== undefined && !options.grid && recording.signals.length > MAX_PLOTTED) {
    warnings.push(`the plot shows the first ${MAX_PLOTTED} columns. Choose others with --column`);
  }
  notes.push(`${result.summary}; ${options.backend === 'auto' ? activeBackend() : options.backend} backend`);
  if (result.finding) notes.push(result.finding);
  return { ...result, notes: [...notes, ...warnings.filter(Boolean).map((warning) => `Warning: ${warning}`)] };
}

/** Writes at the reader's pace, and stops quietly if the reader has gone. */
async function pour(pieces: Iterable<string>, stream: Writable): Promise<void> {
  for (const piece of pieces) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => stream.write(piece, done));
    if (error?.code === 'EPIPE') return;
    if (error) throw badData(`cannot write the output: ${reasonOf(error)}`);
  }
}

async function execute(
  name: CommandName,
  file: string | undefined,
  options: Options,
  streams: Streams,
  progress: Progress,
) {
  if (options.backend === 'wasm' && activeBackend() !== 'wasm') {
    throw badCall('WebAssembly with SIMD is not available here: pass --backend js');
  }
  const { csv, svg } = targetsOf(file, options, streams);
  const { sheet, summary, panels, notes } = await compute(name, file ?? '-', options, streams, progress);
  progress.clear();
  for (const note of notes) streams.stderr.write(`${printable(note)}.\n`);

  // Rows that scroll past on a terminal show their own progress.
  const pieces = csvPieces(
    sheet,
    csv || !streams.stdout.isTTY ? (done) => progress.show('writing', done, sheet.length) : undefined,
  );
  const title = file === undefined ? 'Savitzky-Golay weights' : file === '-' ? 'Standard input' : basename(file);
  await writeFiles([
    ...(svg ? [{ target: svg, pieces: [renderFigure({ title, subtitle: summary, panels: panels() })] }] : []),
    ...(csv ? [{ target: csv, pieces }] : []),
  ]);
  if (!csv) await pour(pieces, streams.stdout);
}

/** Runs the command line on `args`, and returns its exit status. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const { stdout, stderr } = streams;
  const progress = new Progress(stderr);
  const write = { out: (text: string) => stdout.write(text), error: (text: string) => stderr.write(text) };
  const program = createProgram(write, (name, file, given) => {
    const step = typeof given.rate === 'number' ? 1 / given.rate : given.step;
    const options = { column: [], na: [], skip: 0, ...given, step } as unknown as Options;
    return execute(name, file, options, streams, progress).finally(() => progress.clear());
  });
  try {
    await program.parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    stderr.write(`equispaced: ${printable((error as Error).message)}\n`);
    return error instanceof Failure ? error.status : 1;
  }
}
