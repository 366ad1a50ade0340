// A table with one signal in each row: which columns hold the samples, and what their names say of the axis.
import type { AxisCells } from '../axis.js';
import type { Column } from '../columns.js';
import { longestStretch } from '../spacing.js';
import { dateTest, parseClock } from '../text/dates.js';
import { isCounter } from './roles.js';

/** A name such as `1100`, `X1100.5`, `1100 nm` or `2024-01-31`. Names of one `form` differ only in their number. */
function parseName({ name, named }: Column, isDate: (cell: string) => boolean) {
  if (!named || name.length > 100) return undefined;
  const [, prefix, digits, suffix] =
    /^([^\d-]\D*)?(-?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)(\D*|\s*\(?cm-1\)?)$/i.exec(name) ?? [];
  const number = Number(digits?.replace(',', '.'));
  if (digits) return { form: `${prefix}|${suffix}`, number, unit: suffix.replace(/^[\s_([]+|[)\]]$/g, '') };
  if (isDate(name)) return { form: 'date' };
  return parseClock(name) === undefined ? undefined : { form: 'time' };
}

/** The longest run of columns with numbered names, if that is most of them; or else all that are not labels. */
export function sampleColumns(columns: readonly Column[]): Column[] {
  const numeric = columns.filter(({ kind, named }) => kind === 'number' || (kind === 'gap' && named));
  const isDate = dateTest();
  const forms = numeric.map((column) => parseName(column, isDate)?.form);
  const breaks = (i: number) => !forms[i] || forms[i] !== forms[i - 1] || numeric[i].index !== numeric[i - 1].index + 1;
  const [first, last] = longestStretch(numeric.length, breaks);
  if (2 * (last + 1 - first) > numeric.length) return numeric.slice(first, last + 1);
  const isIndex = (column: Column) => isCounter(column) && (column.named || columns.some(({ named }) => named));
  return numeric.length > 1 && isIndex(numeric[0]) ? numeric.slice(1) : numeric;
}

/** The names of the samples as the cells of an axis, if they are numbered. */
export function headerCells(samples: readonly Column[]): AxisCells | undefined {
  const isDate = dateTest();
  const names = samples.map((column) => parseName(column, isDate));
  const [first] = names;
  if (!first || names.some((name) => name?.form !== first.form)) return undefined;
  return {
    name: 'header',
    unit: first.unit || undefined,
    kind: first.form === 'date' || first.form === 'time' ? first.form : 'number',
    numbers: first.number === undefined ? undefined : Float64Array.from(names, (name) => Number(name?.number)),
    length: samples.length,
    label: (sample) => samples[sample].name,
    place: (sample) => `column ${samples[sample].index + 1}`,
  };
}
