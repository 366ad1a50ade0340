// What the text around a table tends to say. These patterns only ever excuse a line that is not a row of numbers;
// a doubtful line that none of them matches is reported as a bad row.

const GAPS = ['', ...'. NA N/A n/a #N/A n.a. N.A. NaN nan NAN -nan null NULL ∞ +∞ -∞ −∞'.split(' ')];

export const gapTest = (extra: readonly string[]): ((cell: string) => boolean) => {
  const gaps = new Set([...GAPS, ...extra.map((text) => text.trim())]);
  return (cell) => gaps.has(cell);
};

const SPREADSHEET_ERROR = /^#(N\/A|NV|[A-Z/0]+[!?]|#+(?=$|[,;\t]))/;

/** A semicolon opens a comment only where it is known not to be the separator. */
export const isComment = (line: string, separator = ';'): boolean =>
  (/^\s*(#|%|\/\/|!)/.test(line) && !SPREADSHEET_ERROR.test(line.trim())) || (separator !== ';' && /^\s*;/.test(line));

/** A line drawn under a header or around a table. */
export const isRule = (line: string): boolean => /^[-=_*~`+|:,;\s]*$/.test(line) && /[-=_*~`]{3}/.test(line);

/** A cell that was meant as a value: a damaged number, or what an instrument or a spreadsheet writes for one. */
export const isFailedValue = (cell: string): boolean =>
  (/^[-+−<>~(]?\s?[.,]?\d\S*$/.test(cell) && !isColumnName(cell)) ||
  /^[-+]?(inf(inity)?|err(or)?|over(flow|load|range)?|ovl?d|[-?*]+)$/i.test(cell) ||
  SPREADSHEET_ERROR.test(cell);

const UNIT_SYMBOL = '[pnuµμmckMGhd]?(s|m|g|V|A|W|Hz|Pa|N|J|K|L|l|S|T|bar|mol|M|Ohm|Ω|AU|eV|B|rad)';
const UNIT_WORD = new RegExp(
  '^((milli|micro|nano|kilo)?(sec(ond)?|volt|amp(ere)?|met(er|re)|gram|watt)s?|min(ute)?s?|h|hrs?|hours?|days?|years?|' +
    'deg(ree)?s?[ _]?[CF]?|[°º]\\s?[CF]?|C|F|celsius|kelvin|%\\w*|percent|pp[mb]|counts?|cps|rpm|psi|a\\.?u\\.?|abs|dB\\w*|' +
    'in|ft|mph|units?|yr|mo|dy|mn|UTC|TS|RN|avg|smp|tot|sequence|y{2,4}[-/.\\w: ]*|h?h:mm.*|m?m:ss.*|-|\\d+[sdn])$',
  'i',
);
const UNIT_PRODUCT = new RegExp(
  `^(1|${UNIT_SYMBOL})(\\^?-?\\d|[²³])?([/·* ](h|min|${UNIT_SYMBOL})(\\^?-?\\d|[²³])?)*$`,
);

export const isUnit = (cell: string): boolean =>
  /^[([].*[)\]]$/.test(cell) || UNIT_WORD.test(cell) || UNIT_PRODUCT.test(cell);

const COLUMN_NAME = new RegExp(
  '^([txyz]|[xy]-axis|ch\\d+|data)$|(^|[\\W_\\d])(time(?!out)|date|year|wave|freq|index|depth|position|dist|angle|theta|shift|' +
    'value|signal|volt|current|temp|ampl|intens|level)',
  'i',
);

export const isColumnName = (cell: string): boolean => COLUMN_NAME.test(cell) || isUnit(cell);

export const isDateName = (name: string): boolean => /date|datum|month|yyyy/i.test(name);

/** A quantity other than time that signals are usually measured against. */
export const isAxisName = (name: string): boolean => /wave|shift|freq|depth|dist|position|energy|theta/i.test(name);

/** One of those that an instrument sets, and so seldom a measurement that happens to rise. */
export const isSweptName = (name: string): boolean => /wave[ _]?(l|n)|raman|chem.*shift|freq|depth|theta/i.test(name);

export const withoutUnit = (name: string): string => name.replace(/ ?[([][^()[\]]*[)\]]$/, '');

/** The unit in brackets at the end of a name, or that of a time such as `time_ms` or `t/s`. */
export const unitIn = (name: string): string | undefined =>
  (/[([]([^()[\]]+)[)\]]$/.exec(name) ?? /^(?:t|.*time|timestamp|elapsed)[ _/]+([mµun]?s|sec|min|h)$/i.exec(name))?.[1];

const LABEL = new RegExp(
  '[:=]|^\\W*(grand |sub)?(totals?|sum(me)?|mean|average|avg|median|min(imum)?|max(imum)?|std\\w*|sd|count|n|end|eof)\\b|' +
    '\\b(rate|interval|points|samples?|rows|records|lines|length|channels?|gain|version|serial|run|operator|checksum)\\b',
  'i',
);

/** The first cell of a line of metadata or of a summary. */
export const isLabel = (cell: string): boolean => LABEL.test(cell) && !isFailedValue(cell);

export const isTotal = (cell: string): boolean => /^(grand )?totals?:?$/i.test(cell);

export const isRowCount = (line: string): boolean => /^\W*\d+ (rows|records|points|samples|lines)\b/i.test(line);

export const mentionsStep = (line: string): boolean =>
  /sampl\w*[ _]?(rate|freq|interval|period)|increment|delta_x|\b(rate|fs|dt|tinc)\s*[:=]/i.test(line);

/** The end of a sentence that offers `--na`, for a cell that could stand for a missing value. */
export const gapAdvice = (cell: string): string =>
  cell.length <= 24 && !/["\\$`]|^\W?[\d.,]+ ?\p{L}+$/u.test(cell) && (!isColumnName(cell) || cell === '-')
    ? `, or count it as a gap with --na "${cell}"`
    : '';
