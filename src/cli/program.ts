// The commands, their options and the help text.
import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, Option } from 'commander';
import { METHODS } from './commands/fourier.js';
import { EDGES, FIT_TAPERS, GAPS } from './commands/smooth-options.js';
import { parseSpan } from './commands/span.js';
import { DETRENDS, SCALES, TAPERS } from './commands/spectrum.js';
import { MAX_TABLE_WINDOW } from './commands/weights.js';
import { MAX_POINTS } from './input/formats/jcamp.js';
import { JSON_LIMITS } from './input/formats/json.js';
import { MAX_COLUMNS } from './input/layout/survey.js';
import type { LineRange } from './input/recording.js';
import { DATE_ORDERS } from './input/text/dates.js';
import { MAX_LINE_LENGTH } from './input/text/lines.js';
import { count } from './words.js';

const EXAMPLES = {
  smooth: [
    'smooth weather.csv --column temp_max --window 91 --plot weather.svg',
    'smooth raman.csv --adaptive --plot raman.svg',
    'smooth log.csv --span 7d --lag 0 --degree 0 --min-samples 3',
    'smooth co2.txt --derivative 1 --na -99.99 --output growth.csv',
  ],
  baseline: ['baseline raman.csv --subtract --plot raman.svg', 'baseline ftir.csv --minima --lambda 1e8'],
  peaks: [
    'peaks raman.csv --plot raman.svg',
    'peaks hplc.txt --baseline --plot hplc.svg',
    'peaks ftir.csv --minima --window 11 --prominence 2',
  ],
  spectrum: ['spectrum note.wav --plot note.svg', 'spectrum ecg.txt --rate 1000 --scale density --segment 4096'],
  spectrogram: ['spectrogram note.wav --segment 1024 --decibels --plot note.svg --output note.csv'],
  fourier: ['fourier cycle.csv --method filon --endpoint --harmonics 10', 'fourier surface.csv --grid'],
  weights: ['weights --window 7 --degree 3 --exact', 'weights --table --max-window 25 --derivative 1'],
};

/** The library's limits, by which an option is out of range whatever the data. */
const [MAX_TRANSFORM, MAX_WINDOW] = [2 ** 24, 4_000_001];

const FILE_HELP = 'a text table, JSON, JCAMP-DX or WAV, or - for standard input';
const CLOSING_HELP = `
Results go to standard output as CSV, and notes to standard error.
Exit status: 0 for success, 1 for bad data, 2 for a bad call.
Limits: ${count(MAX_LINE_LENGTH, 'character')} in a line, ${count(MAX_COLUMNS, 'column')}, ${JSON_LIMITS.mebibytes} MiB of JSON, ${count(MAX_POINTS, 'point')} of JCAMP-DX.`;

const examples = (calls: readonly string[]) => `\nExamples:\n${calls.map((call) => `  equispaced ${call}`).join('\n')}`;

function numeric(flags: string, description: string, wanted: string, accepts: (value: number) => boolean): Option {
  return new Option(flags, description).argParser((text) => {
    const value = /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
    if (Number.isFinite(value) && accepts(value)) return value;
    throw new InvalidArgumentError(`It must be ${wanted}.`);
  });
}

const integer = (flags: string, description: string, least: number, most = 2 ** 32 - 1, hint = '') =>
  numeric(
    flags,
    description,
    `a whole number from ${least} to ${most}${hint}`,
    (n) => n % 1 === 0 && n >= least && n <= most,
  );
const oneOf = (flags: string, description: string, choices: readonly string[]) =>
  new Option(flags, description).choices(choices).default(choices[0]);
const repeatable = (flags: string, description: string) =>
  new Option(flags, description).argParser((text, earlier: string[] = []) => [...earlier, text]);
const lineRange = (flags: string, description: string) =>
  new Option(flags, description).argParser((text): LineRange => {
    const [match, first, last] = /^(\d{0,15}):(\d{0,15})$/.exec(text) ?? [];
    const [from, to] = [Number(first || 1), Number(last || Infinity)];
    if (match && from >= 1 && to >= from) return { from, to };
    throw new InvalidArgumentError('It must be a first and a last line, such as 2:10, 12: or :10.');
  });
const span = (flags: string, description: string) =>
  new Option(flags, description).argParser((text) => {
    const parsed = parseSpan(text);
    if (parsed) return parsed;
    throw new InvalidArgumentError('It must be a number above 0, alone or with ms, s, min, h, d or w.');
  });
const fraction = (flags: string, description: string) =>
  numeric(flags, description, 'from 0 to below 1', (value) => value >= 0 && value < 1);
const positive = (flags: string, description: string) => numeric(flags, description, 'above 0', (value) => value > 0);
const least = (flags: string, description: string) => numeric(flags, description, 'at least 0', (value) => value >= 0);
const orAuto = (option: Option) => {
  const { parseArg } = option;
  return option.argParser((text) => {
    try {
      return text === 'auto' ? text : parseArg?.(text, undefined);
    } catch (error) {
      throw new InvalidArgumentError((error as Error).message.replace('be ', 'be auto, or '));
    }
  });
};
const stiffness = () => positive('--lambda <L>', 'how stiff the baseline is (default: (rows / 50)^4)');
/** Beyond this range, a product of two steps overflows. */
const isStep = (value: number) => value >= 1e-150 && value <= 1e150;
const step = (description: string) =>
  numeric('--step <H>', description, 'other than 0, and from 1e-150 to 1e150 in size', (value) =>
    isStep(Math.abs(value)),
  );

/** The options that shape a window, which the smoothers without one refuse. */
const FIT_SHAPE = ['window', 'span', 'lag', 'taper', 'edges', 'minSamples'];

const fitOptions = (window: string) => [
  integer('--window <N>', window, 1, MAX_WINDOW, '; for a width along the axis, smooth has --span'),
  integer('--degree <N>', 'degree of the polynomial (default: 2, or the derivative if higher)', 0),
  integer('--derivative <N>', 'order of the derivative', 0).default(0),
  integer('--lag <N>', 'later samples in each fit; 0 is a trailing window (default: centred)', 0),
  oneOf('--taper <T>', 'how much the far samples of a window count', FIT_TAPERS),
];

const spectrumOptions = (segment: string) => [
  oneOf('--scale <S>', 'what the values mean', SCALES),
  oneOf('--taper <T>', 'the window function', TAPERS),
  oneOf('--detrend <D>', 'what to take off each segment', DETRENDS),
  integer('--segment <N>', segment, 1, MAX_TRANSFORM),
  fraction('--overlap <F>', 'the part that segments share (default: 0.5)'),
  integer('--size <N>', 'pad each segment with zeros to this length', 1, MAX_TRANSFORM),
  new Option('--decibels', 'give the values in decibels'),
];

const inputOptions = () => [
  repeatable(
    '--column <C>',
    'a column to use, by name or by number from 1; may be repeated (default: all measurements)',
  ),
  new Option(
    '--x <C>',
    'the axis column, or none (default: the first if it is monotonic, or a time after a counter)',
  ).argParser((text) => (/^none$/i.test(text) ? 'none' : text)),
  step('spacing of the samples (default: from the axis, else 1)'),
  numeric('--rate <HZ>', 'samples per second, instead of --step', 'from 1e-150 to 1e150', isStep).conflicts('step'),
  repeatable('--na <TEXT>', 'a value that marks a gap, such as -99.99; may be repeated'),
  new Option('--decimal <MARK>', 'the decimal mark, where the file leaves it in doubt').choices(['point', 'comma']),
  new Option('--dates <ORDER>', 'the order of day, month and year, where in doubt').choices(DATE_ORDERS),
  integer('--skip <N>', 'lines to pass over at the top, where in doubt', 0),
  lineRange('--lines <A:B>', 'read only these lines; either end may be left out'),
  integer('--header <N>', 'the line that holds the names, or 0 for none', 0),
  new Option('--rows', 'each row is a signal, and a numeric header is its axis').conflicts(['weights', 'grid']),
  new Option('--wrapped', 'one signal runs along the lines').conflicts(['rows', 'header', 'grid']),
];

const outputOptions = () => [
  new Option('--output <FILE>', 'write the CSV to this file'),
  new Option('--plot <FILE.svg>', 'draw the result'),
  oneOf('--backend <B>', 'where the arithmetic runs', ['auto', 'wasm', 'js']),
];

export type CommandName = keyof typeof EXAMPLES;

/** The parser. It throws instead of exiting, and hands the chosen command to `action`. */
export function createProgram(
  write: { out(text: string): void; error(text: string): void },
  action: (name: CommandName, file: string | undefined, options: Record<string, unknown>) => Promise<void>,
): Command {
  const { version } = createRequire(import.meta.url)('equispaced/package.json');
  const program = new Command('equispaced')
    .description('Smoothing, derivatives and Fourier analysis of evenly spaced samples.')
    .version(version, '--version', 'show the version')
    .helpOption('-h, --help', 'show help, also after a command')
    .exitOverride()
    .configureOutput({
      writeOut: write.out,
      writeErr: write.error,
      outputError: (message, print) => print(message.replace(/^error:/, 'equispaced:').replace('\n(', ' (')),
    })
    .addHelpText('after', examples(Object.values(EXAMPLES).map(([first]) => first)))
    .addHelpText('afterAll', CLOSING_HELP);

  const add = (name: CommandName, description: string, own: Option[]) => {
    const command = program.command(name).description(description).addHelpText('after', examples(EXAMPLES[name]));
    const reads = name !== 'weights';
    if (reads) command.argument('<FILE>', FILE_HELP);
    for (const option of own) command.addOption(option);
    for (const option of reads ? inputOptions() : []) command.addOption(option.helpGroup('Input:'));
    for (const option of outputOptions()) command.addOption(option.helpGroup('Output:'));
    command.action(() => action(name, command.args[0], command.opts()));
  };
  add('smooth', 'smooth or differentiate columns by local least squares', [
    ...fitOptions('samples in each fit (default: chosen from the data)'),
    new Option(
      '--adaptive',
      'instead of --window, blend many: wide where the signal is calm, narrow where it is not',
    ).conflicts([...FIT_SHAPE, 'weights']),
    orAuto(least('--noise <SIGMA>', 'standard deviation of the noise, or auto, for --adaptive and --despike')),
    orAuto(
      positive(
        '--lambda <L>',
        "instead of --window, Whittaker's smoother with this penalty, or auto; it fills every gap",
      ),
    ).conflicts([...FIT_SHAPE, 'adaptive', 'degree', 'derivative', 'correlation']),
    span('--span <S>', 'instead of --window, a width along the axis: 7d, 15min, or a number in its unit')
      .conflicts(['window', 'correlation'])
      .implies({ edges: 'shrink' }),
    integer(
      '--min-samples <N>',
      'with --span or --edges shrink, give NaN where fewer samples count (default: 1)',
      1,
      MAX_WINDOW,
    ),
    orAuto(
      fraction('--correlation <R>', 'of neighbouring errors, for choosing or blending windows (default: auto)'),
    ).conflicts('window'),
    oneOf('--edges <E>', 'how to treat the ends', EDGES),
    oneOf('--gaps <G>', 'fit around gaps, or keep them and smooth each run by itself', GAPS),
    new Option('--weights <C>', 'a column that says how much each row counts'),
    numeric(
      '--despike <N>',
      'first take out spikes, judged in windows of this length',
      'an odd number from 3',
      (n) => n >= 3 && n % 2 === 1,
    ),
    positive('--unwrap <PERIOD>', 'first undo the jumps of an angle, such as 360'),
  ]);
  add('baseline', 'the curve under the peaks of columns', [
    stiffness(),
    new Option('--minima', 'the curve above the valleys instead'),
    new Option('--subtract', 'write what is left without it'),
  ]);
  add('peaks', 'positions, heights, widths and areas of the peaks of columns', [
    integer('--window <N>', 'smooth first, with this many samples in each fit', 1),
    integer('--degree <N>', 'degree of that fit (default: 2)', 0),
    numeric('--height <H>', 'the least height, or with --minima the greatest', 'a number', () => true),
    least('--prominence <P>', 'the least rise above the surroundings (default: from the noise)'),
    least('--distance <D>', 'the least distance between peaks, in the units of the axis'),
    least('--width <W>', 'the least width at half prominence, in the units of the axis'),
    new Option('--minima', 'find valleys instead'),
    new Option('--baseline', 'subtract the baseline first, and give bounds and areas'),
    stiffness(),
  ]);
  add(
    'spectrum',
    'amplitude spectrum or power density of columns',
    spectrumOptions('average over segments of this length'),
  );
  add(
    'spectrogram',
    'the spectrum of a column, segment by segment',
    spectrumOptions('samples in a segment (default: about twice the root of their number)'),
  );
  add('fourier', 'Fourier series coefficients of a column or a grid', [
    oneOf('--method <M>', 'through the samples, or by quadrature', METHODS),
    integer('--harmonics <K>', 'the highest harmonic (default: half the samples)', 0, MAX_TRANSFORM),
    numeric('--start <X>', 'position of the first sample (default: from the axis, else 0)', 'a number', () => true),
    new Option('--endpoint', 'the last sample closes the period'),
    new Option('--grid', 'take the whole table as a surface'),
  ]);
  add('weights', 'Savitzky-Golay weights, as numbers or exact fractions', [
    ...fitOptions('samples in the fit'),
    step('spacing of the samples (default: 1)').conflicts(['exact', 'table']),
    new Option('--exact', 'give whole numerators and their denominator'),
    new Option('--table', 'give exact weights for every odd window').conflicts(['window', 'lag']),
    integer('--max-window <N>', 'the last window of the table', 3, MAX_TABLE_WINDOW),
  ]);
  return program;
}
