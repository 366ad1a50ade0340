// The ranked rules for the axis and for each other column's role. docs/cli.md lists them in this order.
import { badData } from '../../failure.js';
import { type Column, isValue } from '../columns.js';
import { markerRows } from '../markers.js';
import { looksLikeAxis, spacingOf } from '../spacing.js';
import { calendarParts, withCompanions } from './calendar.js';
import { countsRows, isClock, isClockName, isCounter, isDated, laterAxes, scopeSettings, wraps } from './roles.js';
import { isAxisName, isSweptName } from './vocabulary.js';

/** What a rule may know of the table. `first` is its first column of values, and `keys` may tell series apart. */
interface Context {
  columns: readonly Column[];
  first: Column;
  keys: readonly Column[];
}

type Test = (column: Column) => boolean;

/** Whether the test holds down the table, or in the rows of its first series. */
function holds(test: Test, column: Column, { keys }: Context): boolean {
  const within = (key: Column) => ({
    ...column,
    numbers: column.numbers.filter((_, row) => key.cells[row] === key.cells[0]),
  });
  const repeats = new Set(column.numbers).size <= 0.75 * column.numbers.length;
  return test(column) || (repeats && keys.some((key) => key !== column && test(within(key))));
}

const isMonotonic: Test = ({ numbers }) => looksLikeAxis(numbers) || markerRows(numbers).length > 0;
const isStrict: Test = ({ numbers }) => looksLikeAxis(numbers) && new Set(numbers).size === numbers.length;
const isEven: Test = (column) => looksLikeAxis(column.numbers) && !spacingOf(column.numbers).fault;

/** Whether the first column only numbers the rows or their series. */
function opensWithIndex(table: Context): boolean {
  const { first, keys } = table;
  return !isClockName(first.name) && (holds(isCounter, first, table) || countsRows(first) || keys.includes(first));
}

/** Whether a first column that is no index has a claim to be the axis. */
const opensWith = (test: Test, table: Context) => !opensWithIndex(table) && holds(test, table.first, table);

/** The share of the rows that have a stamp of their own. */
function distinctShare(column: Column, { columns }: Context): number {
  const group = withCompanions(column, columns);
  const stamps = new Set(column.cells.map((_, row) => group.map(({ cells }) => cells[row]).join()));
  return (stamps.size - 1) / (column.cells.length - 1);
}

function tellsTime(column: Column, table: Context): boolean {
  const { columns, first } = table;
  if (!holds((each) => isClock(each, columns), column, table)) return false;
  if (column === first) return true;
  // Beside an index alone, a time is what was measured.
  const isData: Test = (each) =>
    each.kind === 'number' && each !== first && !withCompanions(column, columns).includes(each);
  if (opensWithIndex(table)) return column.kind !== 'number' || columns.some(isData);
  // T may be a temperature, a calendar may spell out the first column, and a date may be that of the whole run.
  if (column.kind === 'number' && (column.name === 'T' || !column.named)) return false;
  return distinctShare(column, table) > (opensWith(isEven, table) ? 0.5 : 0);
}

/** The first rule that any column meets gives the axis. `rivals` names the columns that leave its choice in doubt. */
const AXIS_RULES: readonly {
  meets(column: Column, table: Context): boolean;
  rivals?(met: Column[], table: Context): Column[];
}[] = [
  // A first column that was swept in even steps.
  { meets: (column, { first }) => column === first && isSweptName(column.name) && isEven(column) },
  // Dates, or a column named as time.
  {
    meets: tellsTime,
    // A first column that moves while the clock stands may be a finer clock.
    rivals: ([clock], table) =>
      clock !== table.first && distinctShare(clock, table) < 0.3 && !opensWithIndex(table) && isStrict(table.first)
        ? [table.first]
        : [],
  },
  // A named coordinate.
  {
    meets: (column, table) =>
      (column === table.first ? isAxisName(column.name) : isSweptName(column.name) && !opensWith(isEven, table)) &&
      holds(isMonotonic, column, table) &&
      table.columns.some((each) => each.kind === 'number' && each !== column && !isCounter(each)),
    rivals: (met, table) =>
      met[0] === table.first ? [] : !isEven(met[0]) && opensWith(isMonotonic, table) ? [table.first] : met.slice(1),
  },
  // A first column that is monotonic, unless it is all the data there is beside labels.
  {
    meets: (column, table) =>
      column === table.first &&
      (column.index === 0 || table.columns.some((each) => each !== column && isValue(each.kind))) &&
      holds(isMonotonic, column, table),
  },
  // Any dates.
  { meets: (column, { columns }) => isDated(column) || withCompanions(column, columns).length > 1 },
];

/** The axis among the `candidates`, with the columns that complete its date. Throws where the rules leave a doubt. */
export function axisAmong(candidates: readonly Column[], table: Context): Column[] {
  for (const { meets, rivals } of AXIS_RULES) {
    const met = candidates.filter((column) => meets(column, table));
    if (met.length === 0) continue;
    const doubtful = [met[0], ...(rivals?.(met, table) ?? [])].slice(0, 4);
    if (doubtful.length === 1) return withCompanions(met[0], table.columns);
    const flags = doubtful.map(({ index }) => `--x ${index + 1}`);
    throw badData(`the axis may be ${doubtful.map(({ name }) => name).join(' or ')}. Pass ${flags.join(' or ')}`);
  }
  return [];
}

/** Beside the axis, a column of numbers is a signal unless one of these rules finds it. */
const BOOKKEEPING: readonly ((columns: readonly Column[], axis?: Column) => Column[])[] = [
  // Counters.
  (columns, axis) =>
    columns.filter((column) => {
      const leads = column.index < (axis?.index ?? 0);
      if ((column.named || leads) && isCounter(column)) return true;
      return (leads && countsRows(column)) || wraps(column, column.index === 0);
    }),
  // Parts of a calendar, and other clocks.
  calendarParts,
  (columns, axis) =>
    columns.filter((each) => axis && each.kind === 'number' && each.name !== 'T' && isClock(each, columns)),
  // An oscilloscope's Start and Increment.
  (columns) => scopeSettings(columns).map(({ column }) => column),
  // Further axes, and copies of the first.
  laterAxes,
  (columns, axis) =>
    columns.filter(
      ({ named, aliases: [alias], numbers }) =>
        named &&
        alias !== undefined &&
        alias === axis?.aliases[0] &&
        numbers.every((x, row) => x === axis.numbers[row]),
    ),
];

/** The columns beside the axis that are not measurements. */
export function bookkeeping(columns: readonly Column[], axis: readonly Column[]): Column[] {
  const found = new Set(BOOKKEEPING.flatMap((rule) => rule(columns, axis[0])));
  return columns.filter((column) => found.has(column) && !axis.includes(column));
}
