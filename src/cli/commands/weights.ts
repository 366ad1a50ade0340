import { exactWeights, smoothingWeights, weightTable } from '../../index.js';
import { badCall } from '../failure.js';
import type { Cell } from '../output/csv.js';
import type { Panel, Series } from '../plot/figure.js';
import { MAX_PLOTTED, type Result } from './shared.js';
import type { FitOptions } from './smooth-options.js';

export interface WeightsOptions extends FitOptions {
  exact?: boolean;
  table?: boolean;
  maxWindow?: number;
}

/** A table has a row for each weight of each window, so it grows as the square of this. */
export const MAX_TABLE_WINDOW = 10_001;

/** How far the sample at `index` is from the one being estimated. */
const offsetOf = (index: number, window: number, lag = Math.floor((window - 1) / 2)) => index + lag - window + 1;

function plotOf(windows: readonly number[], { degree, derivative, step, lag, taper }: WeightsOptions): Panel[] {
  const series = windows.flatMap((window): Series[] => {
    const y = smoothingWeights({ window, degree, derivative, step, lag, taper });
    const points = { x: (index: number) => offsetOf(index, window, lag), y };
    const line = { ...points, label: `window ${window}` };
    return windows.length === 1 && window <= 101 ? [line, { ...points, style: 'dots' }] : [line];
  });
  return [{ x: { label: 'offset (samples)' }, y: { label: 'weight' }, series }];
}

function tableOf(options: WeightsOptions): Result {
  const { derivative, degree = Math.max(2, derivative), maxWindow } = options;
  if (maxWindow === undefined) throw badCall('--table needs --max-window');
  if (options.taper !== 'none') throw badCall('--table takes no --taper');
  const table = weightTable({ degree, derivative, maxWindow });
  const windows: number[] = [];
  for (let window = Math.max(3, (degree + 1) | 1); window <= maxWindow; window += 2) windows.push(window);
  function* rows(): Generator<Cell[]> {
    for (const { window, numerators, denominator } of table) {
      for (const [index, numerator] of numerators.entries())
        yield [window, offsetOf(index, window), numerator, denominator];
    }
  }
  const next = rows();
  const length = windows.reduce((sum, window) => sum + window, 0);
  const sheet = { header: ['window', 'offset', 'numerator', 'denominator'], length, row: () => next.next().value };
  const stride = Math.ceil(windows.length / MAX_PLOTTED);
  const shown = windows.filter((_, i) => (windows.length - 1 - i) % stride === 0);
  const panels = () => plotOf(shown, { ...options, degree });
  return { sheet, summary: `Windows up to ${maxWindow}, degree ${degree}, derivative ${derivative}`, panels };
}

export function weightsCommand(options: WeightsOptions): Result {
  if (options.table) return tableOf(options);
  const { window, derivative, lag, step, taper } = options;
  if (options.maxWindow !== undefined) throw badCall('--max-window needs --table');
  if (window === undefined) throw badCall('weights needs --window, or --table with --max-window');
  const degree = options.degree ?? Math.min(Math.max(2, derivative), window - 1);
  const fit = { window, degree, derivative, lag, taper };
  const exact = options.exact ? exactWeights(fit) : undefined;
  const weights = exact?.numerators ?? smoothingWeights({ ...fit, step });
  const header = exact ? ['offset', 'numerator', 'denominator'] : ['offset', 'weight'];
  const row = (i: number) => [offsetOf(i, window, lag), weights[i], ...(exact ? [exact.denominator] : [])];
  const summary = `Window ${window}, degree ${degree}, derivative ${derivative}`;
  return { sheet: { header, length: window, row }, summary, panels: () => plotOf([window], options) };
}
