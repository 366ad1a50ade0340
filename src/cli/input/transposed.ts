// A table with one signal in each row, as a recording.
import { badCall, badData } from '../failure.js';
import { count, listed } from '../words.js';
import { axisOf, evenAxis, readPositions } from './axis.js';
import type { Table } from './columns.js';
import { headerCells } from './layout/samples.js';
import { findColumns } from './layout/select.js';
import type { ReadOptions, Recording, Signal } from './recording.js';

const MAX_ROW_SIGNALS = 100_000;

export function byRows(table: Table, options: ReadOptions): Recording {
  const { signals: samples, labels } = table.selection;
  const numbered = options.x !== 'none';
  if (options.x !== undefined && numbered)
    throw badCall('with --rows the header is the axis: leave out --x, or pass --x none');
  if (samples.length === 0) throw badData('the rows hold no numbers');
  if (table.length > MAX_ROW_SIGNALS)
    throw badData(`--rows is limited to ${count(MAX_ROW_SIGNALS, 'row')}, and the table has more`);
  const texts = labels.map((column) => table.textOf([column]));
  const columns = samples.map((column) => table.valuesOf(column));
  const title = labels.findIndex(({ kind }) => kind === 'text');
  const all = Array.from({ length: table.length }, (_, row): Signal => {
    const cells = texts.map((text) => text(row));
    const values = new Float64Array(samples.length);
    for (let i = 0; i < values.length; i++) values[i] = columns[i]?.[row] ?? Number.NaN;
    return { name: cells[title] || `row ${row + 1}`, values, labels: cells };
  });
  const cells = numbered ? headerCells(samples) : undefined;
  const label = (sample: number) => samples[sample].name;
  const names = labels.map(({ name }) => name);
  return {
    length: samples.length,
    signals: options.column.length > 0 ? findColumns(all, options.column) : all,
    axis: cells ? axisOf(cells, readPositions(cells, options)) : { ...evenAxis('header', 'sample', 0, 1), label },
    place: (sample) => `column ${samples[sample].index + 1}`,
    remarks: ['a signal in each row', ...(names.length > 0 ? [`labels ${listed(names)}`] : [])],
    warnings: [],
    labels: { names, before: labels.filter(({ index }) => index < samples[0].index).length },
  };
}
