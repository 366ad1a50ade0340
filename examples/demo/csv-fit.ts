import { smooth, smoothAdaptive } from 'equispaced';
import Papa from 'papaparse';
import { inert } from './csv-cells.js';
import type { Axis } from './csv-columns.js';

export interface Series {
  name: string;
  y: Float64Array;
  axis?: Axis;
}

export interface Smoothed extends Series {
  derivative: number;
  values: Float64Array;
  /** The call that gave `values`. */
  code: string;
}

/** The spacing of an axis that is even but for the rounding of doubles. */
function stepOf(x: Float64Array): number | undefined {
  const step = Number(((x[x.length - 1] - x[0]) / (x.length - 1)).toPrecision(12));
  return x.every((position, at) => Math.abs(position - x[0] - at * step) <= 1e-6 * Math.abs(step)) ? step : undefined;
}

/** Smooths with a fixed `window`, or adaptively without one. */
export function smoothSeries(series: Series, derivative: number, window?: number): Smoothed {
  const { name, y, axis } = series;
  const step = axis && stepOf(axis.x);
  const options = {
    ...(derivative > 0 && { derivative }),
    ...(axis && (step ? { step } : { x: axis.x })),
    ...(y.some(Number.isNaN) && { missing: 'skip' as const }),
  };
  const fixed = window === undefined ? undefined : { window, degree: Math.max(2, derivative + 1), ...options };
  const values = fixed ? smooth(y, fixed) : smoothAdaptive(y, options);

  const call = fixed ? 'smooth' : 'smoothAdaptive';
  const settings = Object.entries(fixed ?? options).map(([key, value]) =>
    key === 'x' ? key : `${key}: ${typeof value === 'string' ? `'${value}'` : value}`,
  );
  const oneLine = (text: string) => text.replace(/\s+/g, ' ');
  const code = [
    `import { ${call} } from 'equispaced';\n`,
    `// y: the column “${oneLine(name)}”${options.missing ? ', with NaN for gaps' : ''}`,
    axis &&
      `// ${step ? 'step: the spacing of' : 'x:'} the column “${oneLine(axis.name)}”${axis.dates ? `, in ${axis.dates.unit}s` : ''}`,
    `const result = ${call}(y${settings.length ? `, { ${settings.join(', ')} }` : ''});`,
  ];
  return { ...series, derivative, values, code: code.filter(Boolean).join('\n') };
}

export function titleOf({ name, axis, derivative }: Smoothed): string {
  if (!derivative) return `${name} smoothed`;
  return `${name} derivative ${derivative} per ${axis?.dates?.unit ?? axis?.name ?? 'row'}${derivative === 2 ? '²' : ''}`;
}

/** The axis, the signal and the result. Gaps are empty cells. */
export function toCsv(result: Smoothed): string {
  const { name, y, axis, values } = result;
  const fields = [...(axis ? [axis.name] : []), name, titleOf(result)].map(inert);
  const cell = (value: number) => (Number.isNaN(value) ? '' : value);
  const position = (row: number) => (axis ? [axis.dates?.cells[row] ?? axis.x[row]] : []);
  const data = Array.from(y, (sample, row) => [...position(row), cell(sample), cell(values[row])]);
  // The byte order mark makes Excel read UTF-8.
  return `\ufeff${Papa.unparse({ fields, data })}\r\n`;
}
