import type { DecimalMark } from './csv-cells.js';
import { firstColumns, readAxis, readSignal } from './csv-columns.js';
import { type Series, type Smoothed, smoothSeries, titleOf, toCsv } from './csv-fit.js';
import { drawResult } from './csv-plot.js';
import { readTable, type Table } from './csv-table.js';
import { find, write } from './dom.js';

const [mark, signal, axis, method, order] = ['mark', 'signal', 'axis', 'method', 'order'].map((name) =>
  find<HTMLSelectElement>(`#csv-${name}`),
);
const picker = find<HTMLInputElement>('#csv-file');
const width = find<HTMLInputElement>('#csv-window');
const save = find<HTMLButtonElement>('#csv-save');

/** The latest file, good or bad, which a change of decimal mark reads again. */
let offered: File | undefined;
let shown: { file: File; table: Table; result: Smoothed } | undefined;

const causeOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

function seriesOf(table: Table, column: number, along?: number): Series {
  const positions = along === undefined ? undefined : readAxis(table, along);
  return { name: table.names[column], y: readSignal(table, column), axis: positions };
}

function fit(series: Series): Smoothed {
  return smoothSeries(series, Number(order.value), method.value === 'fixed' ? Number(width.value) : undefined);
}

function show(file: File, table: Table, result: Smoothed): void {
  shown = { file, table, result };
  const { rows } = table;
  const gaps = result.y.filter(Number.isNaN).length;
  const facts = [
    `${file.name}: ${rows.length} rows, from line ${rows[0].line} to ${rows[rows.length - 1].line}.`,
    table.mark === ',' && 'Decimal commas.',
    gaps > 0 && `Gaps skipped: ${gaps}.`,
    !result.axis && 'No axis: the rows count as evenly spaced.',
  ];
  write('#csv-status', facts.filter(Boolean).join(' '));
  write('#csv-error', '');
  write('#csv-code', result.code);
  write('#csv-key', titleOf(result));
  find('#csv-key').className = `key ${result.derivative ? 'slope' : 'smoothed'}`;
  find('#csv-result').hidden = false;
  save.disabled = false;
  drawResult(result);
}

async function load(file: File): Promise<void> {
  offered = file;
  try {
    const table = await readTable(file, (mark.value || undefined) as DecimalMark | undefined);
    if (file !== offered) return;
    const { column, along, doubts } = firstColumns(table);
    const series = seriesOf(table, column, along);
    // A window that suited the last file must not refuse this one.
    if (!width.validity.valid || Number(width.value) > series.y.length) method.value = 'adaptive';
    width.disabled = method.value !== 'fixed';
    const result = fit(series);
    const choices = () => table.usable.map((at) => new Option(table.names[at], String(at)));
    signal.replaceChildren(...choices());
    axis.replaceChildren(new Option('None', ''), ...choices());
    signal.value = String(column);
    axis.value = String(along ?? '');
    show(file, table, result);
    write('#csv-error', doubts.join(' '));
  } catch (error) {
    if (file === offered) write('#csv-error', `${file.name} was not read. ${causeOf(error)}`);
  }
}

function refit(): void {
  width.disabled = method.value !== 'fixed';
  if (!shown) return;
  const { file, table } = shown;
  try {
    show(file, table, fit(seriesOf(table, Number(signal.value), axis.value ? Number(axis.value) : undefined)));
  } catch (error) {
    write('#csv-error', `The plot is unchanged. ${causeOf(error)}`);
    save.disabled = true;
  }
}

/** A decimal mark is chosen for one file, so a new file starts without. */
function offer(file: File): void {
  mark.value = '';
  load(file);
}

function receive(event: Event, data: DataTransfer | null): void {
  const text = data?.getData('text/plain');
  // Cells copied from a spreadsheet come with a picture of themselves.
  const file = data?.files[0];
  const pasted = text && (!file || file.type.startsWith('image/'));
  if (!pasted && !file) return;
  event.preventDefault();
  offer(pasted ? new File([text], 'Pasted text') : (file as File));
  find('#csv').scrollIntoView({ block: 'nearest' });
}

document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => receive(event, event.dataTransfer));
document.addEventListener('paste', (event) => event.target === width || receive(event, event.clipboardData));
find('#csv-pick').addEventListener('click', () => picker.click());
picker.addEventListener('change', () => {
  if (picker.files?.length) offer(picker.files[0]);
  picker.value = '';
});
find<HTMLTextAreaElement>('#csv-paste').addEventListener('change', ({ target }) => {
  const { value } = target as HTMLTextAreaElement;
  if (value) offer(new File([value], 'Typed text'));
});
mark.addEventListener('change', () => offered && load(offered));
find('#csv-result').addEventListener('change', refit);
save.addEventListener('click', () => {
  if (!shown) return;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([toCsv(shown.result)], { type: 'text/csv' }));
  link.download = `${shown.file.name.replace(/\.\w+$/, '')}-smoothed.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
});
