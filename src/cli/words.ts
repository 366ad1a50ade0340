// How messages show counts, numbers and text from the file.

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en-US')} ${noun}${number === 1 ? '' : 's'}`;

export const rounded = (value: number, digits = 6): string => {
  const near = Number(value.toPrecision(digits));
  return near !== 0 && Math.abs(near) < 1e-4 ? near.toExponential() : String(near);
};

export const shownCorrelation = (value: number): string => String(Number(value.toFixed(value > 0.99 ? 5 : 2)));

export const withUnit = (value: number, unit: string | undefined): string =>
  [rounded(value), unit === 'day' && Math.abs(value) !== 1 ? 'days' : unit].filter(Boolean).join(' ');

export const shortened = (text: string, most = 40): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

export const quoted = (text: string): string => `"${shortened(text)}"`;

export function listed(names: readonly (string | { name: string })[], most = 8): string {
  const shown = names.slice(0, most).map((each) => shortened(typeof each === 'string' ? each : each.name));
  return shown.join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** Names the signal that a figure belongs to, where there are several. */
export const within = (signals: readonly { name: string }[], index: number): string =>
  signals.length > 1 ? ` in ${listed([signals[index]])}` : '';

/** Text without what a terminal would obey or XML would refuse. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
