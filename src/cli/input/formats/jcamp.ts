// JCAMP-DX (McDonald and Wilks, Applied Spectroscopy 42, 1988): labelled records, one of which is a spectrum's table.
import { extentOf } from '../../../core/extent.js';
import { badCall, badData } from '../../failure.js';
import { count, quoted, rounded } from '../../words.js';
import { axisOf, evenAxis, readPositions } from '../axis.js';
import { findColumns } from '../layout/select.js';
import type { Axis, ReadOptions, Recording } from '../recording.js';
import type { Source } from '../source.js';
import { rangeOf, readLines, textOf } from '../text/lines.js';
import { numberIn } from '../text/numbers.js';
import { LineStore, NumberStore } from '../text/stores.js';
import { Ordinates, plainNumbers } from './ordinates.js';

export const MAX_POINTS = 2 ** 24;

const USED =
  /^([XY](FACTOR|UNITS|LABEL)|FIRST[XY]|LASTX|DELTAX|NPOINTS|SYMBOL|VARNAME|VARDIM|UNITS|FIRST|LAST|FACTOR)$/;
const UNREAD = /^(PEAKTABLE|PEAKASSIGNMENTS|RADATA)$/;
/** NTUPLES lists these for all its variables. A plain table has a label for each, with X or Y at the star. */
const LISTS = { VARNAME: '*LABEL', UNITS: '*UNITS', FIRST: 'FIRST*', LAST: 'LAST*', FACTOR: '*FACTOR', VARDIM: '*DIM' };

type Records = Map<string, { value: string; line: number }>;

/** The records of a page of NTUPLES, as a plain table would have them. `form` names the page's two variables. */
function pageOf(records: Records, form: string, line: number): Records {
  const list = (label: string) => (records.get(label)?.value ?? '').split(',').map((item) => item.trim());
  const symbols = (form.includes('++') ? form.match(/\w+/g) : form.match(/\w/g)) ?? [];
  const page: Records = new Map();
  for (const [i, letter] of ['X', 'Y'].entries()) {
    const index = list('SYMBOL').findIndex((symbol) => symbol.toUpperCase() === symbols[i]);
    if (index < 0) throw badData(`line ${line}: ##SYMBOL does not list the variables of ${quoted(form)}`);
    for (const [label, plain] of Object.entries(LISTS))
      page.set(plain.replace('*', letter), { value: list(label)[index] ?? '', line: records.get(label)?.line ?? line });
  }
  return page.set('NPOINTS', records.get('NPOINTS') ?? page.get('XDIM') ?? { value: '', line });
}

/** A label's case, spaces, dashes, slashes and underscores do not count. */
function labelOf(text: string): { label: string; value: string } | undefined {
  const match = /^\s*##([^=]*)=(.*)/.exec(text);
  return match ? { label: match[1].replace(/[\s\-/_]/g, '').toUpperCase(), value: match[2].trim() } : undefined;
}

/** One table, with the records that stood above it. */
class Table {
  private readonly lines = new LineStore();
  private ordinates?: Ordinates;
  private axis?: Axis;
  private readonly pairs = { numbers: 0, x: new NumberStore(), y: new NumberStore() };

  private number(label: string, fallback?: number): number {
    const { value = '', line } = this.records.get(label) ?? {};
    if (value === '' && fallback !== undefined) return fallback;
    if (value === '') throw badData(`line ${this.line}: the table needs ##${label} above it`);
    const number = numberIn(value.replace(/\s+/g, ' ').replace(/(?<!\d) | (?!\d)/g, ''));
    if (Number.isFinite(number) && (number !== 0 || !label.endsWith('FACTOR'))) return number;
    throw badData(`line ${line}: ${quoted(value)} cannot be the ##${label}. Correct it`);
  }

  title(letter: 'X' | 'Y'): { name: string; unit?: string } {
    const [label, units] = ['LABEL', 'UNITS'].map((suffix) => this.records.get(letter + suffix)?.value || undefined);
    const name = label ?? units ?? letter.toLowerCase();
    const repeats = letter === 'Y' && name.toLowerCase().includes(units?.toLowerCase() ?? '');
    return { name, unit: repeats ? undefined : units };
  }

  constructor(
    private readonly records: Records,
    form: string,
    private readonly line: number,
  ) {
    if (/^\(XY(\.\.+XY)?\)$/.test(form)) return;
    if (!/^\(\w+\+\+\((\w+)\.\.+\1\)\)$/.test(form))
      throw badData(`line ${line}: the table is ${quoted(form)}, and only (X++(Y..Y)) and (XY..XY) are read`);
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

  get length(): number {
    return this.ordinates?.length ?? this.pairs.numbers >> 1;
  }

  read(text: string, line: number): void {
    const { ordinates, pairs } = this;
    if (ordinates) ordinates.read(text, line);
    else
      for (const number of plainNumbers(text, line))
        pairs[pairs.numbers % 2 ? 'y' : 'x'].set(pairs.numbers++ >> 1, number);
    while (this.lines.length < this.length) this.lines.push(line);
  }

  recording(options: ReadOptions): Recording {
    const { ordinates, pairs, length, lines } = this;
    const where = `line ${length ? lines.at(length - 1) : this.line}: the table ends`;
    if (length === 0 || pairs.numbers % 2) throw badData(`${where} without ${length ? 'its last value' : 'values'}`);
    if (length !== this.number('NPOINTS', length)) {
      const problem = `after ${count(length, 'point')}, but ##NPOINTS is ${this.number('NPOINTS')}${ordinates?.drift ?? ''}`;
      throw badData(`${where} ${problem}. Export the file again`);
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
    const warnings = ordinates?.warning ? [ordinates.warning] : [];
    const [low, high] = extentOf(values);
    const first = Number.parseFloat(this.records.get('FIRSTY')?.value.replace(/\s/g, '').replace(',', '.') ?? '');
    // Writers round it freely, or take it before they scale the values.
    const allowed = Math.max(0, -low, high) / 50 + Math.abs(ordinates ? this.number('YFACTOR', 0) : 0);
    if (Math.abs(first - values[0]) > allowed) {
      warnings.push(`${place(0)}: the first value is ${rounded(values[0])}, but ##FIRSTY is ${first}: check ##YFACTOR`);
    }
    const signals = [{ ...this.title('Y'), values }];
    return { length, signals, axis: this.axis, place, remarks: ['JCAMP-DX'], warnings };
  }
}

/** The lines from a `##TITLE` to its `##END`, and their tables: one, or the pages of NTUPLES. */
interface Block {
  from: number;
  to?: number;
  records: Records;
  tables: Table[];
}

/** The one block that holds a spectrum. A file may have others, such as a structure or a list of peaks. */
async function findSpectrum(source: Source, options: ReadOptions): Promise<Block> {
  const { from, to } = rangeOf(options);
  const spectra: Block[] = [];
  let block: Block = { from, records: new Map(), tables: [] };
  let [latest, unread, points] = ['', '', 0];
  let table: Table | undefined;
  await readLines(source, to, (whole, line) => {
    const [text] = whole.split('$$', 1);
    if (line < from || text.trim() === '') return;
    const { label, value = '' } = labelOf(text) ?? {};
    const record = block.records.get(latest);
    if (label === undefined && record && (latest in LISTS || latest === 'SYMBOL')) record.value += text;
    if (label === undefined) table?.read(text, line);
    if (points + (table?.length ?? 0) > MAX_POINTS)
      throw badData(`line ${line} passes the limit of ${count(MAX_POINTS, 'point')}`);
    // A record without a label is a comment.
    if (!label) return;
    [latest, points, table] = [label, points + (table?.length ?? 0), undefined];
    if (label === 'TITLE') block = { from: line, records: new Map(), tables: [] };
    if (label === 'END') block.to ??= line;
    if (USED.test(label)) block.records.set(label, { value, line });
    const [form, kind] = value
      .replace(/\s/g, '')
      .toUpperCase()
      .split(/(?<=\)),/);
    if (UNREAD.test(label) || kind === 'PEAKS') unread ||= `: line ${line} starts ##${label}, which is not read`;
    if (!/^(XYDATA|XYPOINTS|DATATABLE)$/.test(label) || kind === 'PEAKS') return;
    if (spectra.at(-1) !== block) spectra.push(block);
    else if (label !== 'DATATABLE')
      throw badData(
        `line ${line} starts a second table in one block. Pass --lines ${block.from}:${line - 1} for the first`,
      );
    if (spectra.length > 1) return;
    table = new Table(label === 'DATATABLE' ? pageOf(block.records, form, line) : block.records, form, line);
    block.tables.push(table);
  });
  if (spectra.length === 1) return spectra[0];
  if (spectra.length === 0) throw badData(`the JCAMP-DX file has no ##XYDATA or ##XYPOINTS${unread}`);
  const flags = spectra.slice(0, 6).map((each) => `--lines ${each.from}:${each.to ?? ''}`);
  throw badData(`the JCAMP-DX file holds ${spectra.length} spectra. Choose one with ${flags.join(' or ')}`);
}

export async function readJcamp(source: Source, options: ReadOptions): Promise<Recording> {
  const { tables, to } = await findSpectrum(source, options);
  const columns = [tables[0].title('X'), ...tables.map((table) => table.title('Y'))];
  const [x] = findColumns(columns, options.x === 'none' || options.x === undefined ? ['1'] : [options.x]);
  const [y, ...more] = findColumns(columns, options.column.length > 0 ? options.column : ['2']);
  if (x !== columns[0] || y === x || more.length > 0)
    throw badCall(
      'a JCAMP-DX file gives its own axis and one signal at a time: leave out --x, and pass one --column or none',
    );
  const recording = tables[columns.indexOf(y) - 1].recording(options);
  if (tables.length > 1) recording.remarks.push(`of ${tables.length} pages, --column 2 to ${columns.length} picks one`);
  if (!to) recording.warnings.push('the file has no ##END, so its last value may be cut short');
  return recording;
}

/** Some plain tables borrow the style for their comments, so a title alone does not tell. */
export function isJcamp(opening: Buffer): boolean {
  const lines = textOf(opening).split(/[\r\n]+/);
  return lines.some((text) => /^(JCAMPDX|XYDATA|XYPOINTS)$/.test(labelOf(text)?.label ?? ''));
}
