// JCAMP-DX (McDonald and Wilks, Applied Spectroscopy 42, 1988): labelled records, one of which is a spectrum's table.
import { extentOf } from '../../extent.js';
import { badCall, badData } from '../../failure.js';
import { count, quoted, rounded } from '../../words.js';
import { axisOf, evenAxis, readPositions } from '../axis.js';
import { findColumns } from '../layout/select.js';
import type { Axis, Format, ReadOptions, Recording } from '../recording.js';
import type { Source } from '../source.js';
import { rangeOf, readLines, textOf } from '../text/lines.js';
import { numberIn } from '../text/numbers.js';
import { LineStore, NumberStore } from '../text/stores.js';
import { Ordinates, plainNumbers } from './ordinates.js';

export const MAX_POINTS = 2 ** 24;

const USED = /^([XY](FACTOR|UNITS|LABEL)|FIRST[XY]|LASTX|DELTAX|NPOINTS)$/;
const UNREAD = /^(NTUPLES|PEAKTABLE|PEAKASSIGNMENTS|RADATA)$/;

/** A label's case, spaces, dashes, slashes and underscores do not count. */
function labelOf(text: string): { label: string; value: string } | undefined {
  const match = /^\s*##([^=]*)=(.*)/.exec(text);
  return match ? { label: match[1].replace(/[\s\-/_]/g, '').toUpperCase(), value: match[2].trim() } : undefined;
}

/** One spectrum: the records from a `##TITLE` to its `##END`. */
class Block {
  readonly records = new Map<string, { value: string; line: number }>();
  readonly lines = new LineStore();
  /** The line of the table's label, and the last line of the table. */
  table?: { from: number; to: number };
  ended = false;
  private ordinates?: Ordinates;
  private axis?: Axis;
  private readonly pairs = { numbers: 0, x: new NumberStore(), y: new NumberStore() };

  private number(label: string, fallback?: number): number {
    const { value = '', line } = this.records.get(label) ?? {};
    if (value === '' && fallback !== undefined) return fallback;
    if (value === '') throw badData(`line ${this.table?.from}: the table needs ##${label} above it`);
    const number = numberIn(value);
    if (Number.isFinite(number) && (number !== 0 || !label.endsWith('FACTOR'))) return number;
    throw badData(`line ${line}: ${quoted(value)} cannot be the ##${label}. Correct it`);
  }

  private title(letter: 'X' | 'Y'): { name: string; unit?: string } {
    const [label, units] = ['LABEL', 'UNITS'].map((suffix) => this.records.get(letter + suffix)?.value || undefined);
    const name = label ?? units ?? letter.toLowerCase();
    return {
      name,
      unit: letter === 'Y' && name.toLowerCase().includes(units?.toLowerCase() ?? '') ? undefined : units,
    };
  }

  open(form: string, line: number): void {
    this.table = { from: line, to: line };
    const variables = form.replace(/\s/g, '').toUpperCase();
    if (/^\(XY(\.\.+XY)?\)$/.test(variables)) return;
    if (!/^\(X\+\+\(([YRI])\.\.+\1\)\)$/.test(variables)) {
      throw badData(`line ${line}: the table is ${quoted(form)}, and only (X++(Y..Y)) and (XY..XY) are read`);
    }
    const [points, start] = [this.number('NPOINTS'), this.number('FIRSTX')];
    if (!Number.isInteger(points) || points < 1 || points > MAX_POINTS) {
      const limit = `a whole number from 1 to the limit of ${count(MAX_POINTS, 'point')}`;
      throw badData(`line ${this.records.get('NPOINTS')?.line}: ##NPOINTS is ${points}, and must be ${limit}`);
    }
    // DELTAX is rounded, and often lacks its sign.
    const byEnds = this.records.has('LASTX') || !this.records.has('DELTAX');
    const step = points === 1 ? 1 : byEnds ? (this.number('LASTX') - start) / (points - 1) : this.number('DELTAX');
    if (!Number.isFinite(step + 1 / step)) throw badData(`line ${line}: ##FIRSTX and ##LASTX give the table no step`);
    const { name, unit } = this.title('X');
    this.axis = evenAxis(name, unit, start, step);
    this.ordinates = new Ordinates({ points, start, step, factor: this.number('XFACTOR', 1) });
  }

  private get length(): number {
    return this.ordinates?.length ?? this.pairs.numbers >> 1;
  }

  read(text: string, line: number): void {
    const { ordinates, pairs } = this;
    if (ordinates) ordinates.read(text, line);
    else
      for (const number of plainNumbers(text, line))
        pairs[pairs.numbers % 2 ? 'y' : 'x'].set(pairs.numbers++ >> 1, number);
    if (this.length > MAX_POINTS) throw badData(`line ${line} passes the limit of ${count(MAX_POINTS, 'point')}`);
    while (this.lines.length < this.length) this.lines.push(line);
    if (this.table) this.table.to = line;
  }

  recording(options: ReadOptions): Recording {
    const { ordinates, pairs, length, lines } = this;
    const where = `line ${this.table?.to}: the table ends`;
    if (length === 0 || pairs.numbers % 2) throw badData(`${where} without ${length ? 'its last value' : 'values'}`);
    if (length !== this.number('NPOINTS', length)) {
      const since = ordinates?.suspect ? `, and the positions are out from line ${ordinates.suspect}` : '';
      const problem = `after ${count(length, 'point')}, but ##NPOINTS is ${this.number('NPOINTS')}${since}`;
      throw badData(`${where} ${problem}. The file is cut short or damaged: export it again`);
    }
    const place = (row: number) => `line ${lines.at(row)}`;
    const scaled = (raw: Float64Array, label: string) => {
      const factor = this.number(label, 1);
      const values = raw.map((value) => value * factor);
      const row = values.findIndex((value) => Math.abs(value) === Infinity);
      if (row >= 0) throw badData(`${place(row)}: a value times ##${label} is too large for a number`);
      return values;
    };
    const values = scaled(ordinates?.values ?? pairs.y.take(length), 'YFACTOR');
    if (!this.axis) {
      const numbers = scaled(pairs.x.take(length), 'XFACTOR');
      const label = (row: number) => String(Number(numbers[row].toPrecision(15)));
      const cells = { ...this.title('X'), kind: 'number', length, numbers, label, place } as const;
      this.axis = axisOf(cells, readPositions(cells, options));
    }
    const warnings = this.ended ? [] : ['the file has no ##END, so its last value may be cut short'];
    const [low, high] = extentOf(values);
    const [first, largest] = [this.number('FIRSTY', values[0]), Math.max(0, -low, high)];
    // Writers round it freely, or take it before they scale the values.
    if (Math.abs(first - values[0]) > largest / 50 + Math.abs(ordinates ? this.number('YFACTOR', 0) : 0)) {
      warnings.push(`${place(0)}: the first value is ${rounded(values[0])}, but ##FIRSTY is ${first}: check ##YFACTOR`);
    }
    return {
      length,
      signals: [{ ...this.title('Y'), values }],
      axis: this.axis,
      place,
      remarks: ['JCAMP-DX'],
      warnings,
    };
  }
}

/** The one block that holds a spectrum. A file may have others, such as a structure or a list of peaks. */
async function findSpectrum(source: Source, options: ReadOptions): Promise<Block> {
  const { from, to } = rangeOf(options);
  const spectra: { block: Block; from: number; to: number }[] = [];
  let [block, start, inTable] = [new Block(), from, false];
  let unread: string | undefined;
  await readLines(source, to, (whole, line) => {
    const [text] = whole.split('$$', 1);
    if (line < from || text.trim() === '') return;
    const { label, value = '' } = labelOf(text) ?? {};
    if (label === undefined && inTable && spectra.length === 1) block.read(text, line);
    // A record without a label is a comment.
    if (!label) return;
    inTable = /^XY(DATA|POINTS)$/.test(label);
    if (label === 'TITLE') [block, start] = [new Block(), line];
    if (USED.test(label)) block.records.set(label, { value, line });
    if (UNREAD.test(label)) unread ??= `line ${line} starts ##${label}`;
    if (inTable && block.table)
      throw badData(`line ${line} starts a second table in one block. Pass --lines ${start}:${line - 1} for the first`);
    if (inTable && spectra.push({ block, from: start, to: line }) === 1) block.open(value, line);
    const latest = spectra.at(-1);
    if (latest?.block === block && !block.ended) latest.to = line;
    if (label === 'END') block.ended = true;
  });
  if (spectra.length === 1) return spectra[0].block;
  if (spectra.length === 0) {
    throw badData(`the JCAMP-DX file has no ##XYDATA or ##XYPOINTS${unread ? `: ${unread}, which is not read` : ''}`);
  }
  const flags = spectra.slice(0, 6).map((each) => `--lines ${each.from}:${each.block.ended ? each.to : ''}`);
  throw badData(`the JCAMP-DX file holds ${spectra.length} spectra. Choose one with ${flags.join(' or ')}`);
}

async function readJcamp(source: Source, options: ReadOptions): Promise<Recording> {
  const recording = (await findSpectrum(source, options)).recording(options);
  const columns = [recording.axis ?? { name: 'x' }, ...recording.signals];
  const [x] = findColumns(columns, options.x === 'none' || options.x === undefined ? ['1'] : [options.x]);
  if (x !== columns[0] || findColumns(columns, options.column).includes(x)) {
    throw badCall('a JCAMP-DX file has one axis and one signal: leave out --x and --column');
  }
  return recording;
}

export const jcamp: Format = {
  name: 'JCAMP-DX',
  refuses: ['header', 'rows', 'wrapped', 'weights'],
  recognises(opening) {
    // Some plain tables borrow the style for their comments, so a title alone does not tell.
    const labels = textOf(opening)
      .split(/[\r\n]+/)
      .map((text) => labelOf(text)?.label ?? '');
    return labels.some((label) => /^(JCAMPDX|XYDATA|XYPOINTS)$/.test(label));
  },
  read: readJcamp,
};
