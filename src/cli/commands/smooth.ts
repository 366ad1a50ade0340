import { countGaps } from '../../core/extent.js';
import { estimateNoise, type NoiseEstimate, smooth, smoothAdaptive, unwrap, whittaker } from '../../index.js';
import { smoothRuns } from '../../smoothing/adaptive/runs.js';
import { badData } from '../failure.js';
import { bridgingWindow } from '../input/gaps.js';
import type { Recording, Signal } from '../input/recording.js';
import { thinned } from '../plot/decimate.js';
import { COLORS, type Panel } from '../plot/figure.js';
import { count } from '../words.js';
import { despikeSignal } from './clean.js';
import { forSignal, takenAsEven } from './penalised.js';
import {
  keepingConstant,
  MAX_PLOTTED,
  type Positions,
  type Result,
  rowAxis,
  sheetOf,
  spacingFor,
  stepUnit,
  titled,
} from './shared.js';
import { fitsEnds, type SmoothOptions } from './smooth-options.js';
import { type Fit, type Plan, planFits } from './smooth-plan.js';

/** An uneven axis is fitted as it is. Where that cannot be, values are still smoothed in order, but no derivative is taken and no span measured. */
function spacingOfFit(recording: Recording, options: SmoothOptions): Positions & { warning?: string } {
  if (options.lambda) return { warning: takenAsEven(recording, options) };
  const { x, uneven } = (options.step === undefined && recording.axis?.scale) || {};
  if (x && fitsEnds(options)) return { x };
  const why =
    x && `--edges ${options.edges} needs an even axis, and ${uneven}. To fit on the axis as it is, pass --edges fit`;
  if (options.derivative === 0 && !options.span)
    return { warning: uneven && `the rows are smoothed as if evenly spaced: ${why ?? uneven}` };
  if (why) throw badData(why);
  return spacingFor(recording, options);
}

/** Smooths into `out`, which keeps a place for every row: under `valid` edges, NaN where no full window fits. */
function apply(signal: Signal, out: Float64Array, fit: Plan['fits'][number] & Positions, options: SmoothOptions) {
  const { minSamples, taper, backend } = options;
  const { values, weights } = signal;
  if ('lambda' in fit)
    return forSignal(signal, () => whittaker(values, { lambda: fit.lambda, weights, missing: 'skip', backend, out }));
  if ('noise' in fit) {
    if (options.gaps === 'keep') return smoothRuns(values, out, { ...fit, backend });
    return smoothAdaptive(values, { ...fit, missing: 'skip', backend, out });
  }
  const edges = options.edges === 'valid' ? 'fit' : options.edges;
  const missing = options.gaps === 'keep' ? 'split' : 'skip';
  smooth(values, { ...fit, minSamples, weights, taper, edges, missing, backend, out });
  if (options.edges === 'valid' && 'window' in fit)
    out.fill(Number.NaN, 0, fit.window - 1 - fit.lag).fill(Number.NaN, out.length - fit.lag);
  return out;
}

/** Such as `per second²`. An axis with no unit lends its name. */
function derivativeUnit(recording: Recording, options: SmoothOptions): string {
  const { derivative, step } = options;
  const unit = stepUnit(recording, options) ?? (step === undefined ? recording.axis?.name : 'unit of --step');
  return `per ${unit === 's' ? 'second' : unit}${['', '²', '³'][derivative - 1] ?? `^${derivative}`}`;
}

export function smoothCommand(recording: Recording, options: SmoothOptions): Result {
  const { signals, length } = recording;
  const { derivative, adaptive, correlation } = options;
  const { warning: unevenness, ...spacing } = spacingOfFit(recording, options);
  const keep = options.gaps === 'keep';
  const { axis: x, at } = rowAxis(recording, options);
  const per = derivativeUnit(recording, options);

  const degree = options.degree ?? Math.max(2, adaptive ? derivative + 1 : derivative);

  const spikesBecome = !keep ? 'gap' : fitsEnds(options) && !adaptive ? 'weight' : 'median';
  const givenNoise = typeof options.noise === 'number' && { noise: options.noise };
  const noises: NoiseEstimate[] = [];
  let spikes = 0;
  const raws = signals.map((signal, i) => {
    if (options.unwrap) unwrap(signal.values, { period: options.unwrap, out: signal.values });
    const raw = options.plot !== undefined && i < MAX_PLOTTED ? thinned({ x: at, y: signal.values }) : undefined;
    if (adaptive) noises.push({ ...estimateNoise(signal.values, { correlation, x: spacing.x }), ...givenNoise });
    const noise = adaptive ? noises[i].noise : options.noise;
    if (options.despike) spikes += despikeSignal(signal, { window: options.despike, noise }, spikesBecome);
    return raw;
  });
  const {
    fits,
    widths,
    width,
    reason,
    doubts = [],
  } = planFits(recording, noises, { ...options, degree, x: spacing.x });
  const counted = fits.filter((fit) => 'window' in fit);
  const shrinks = options.edges === 'shrink';

  // Each result replaces its samples, so that a long table is held once.
  const panels: Panel[] = [];
  let scratch: Float64Array | undefined;
  let [kept, bridge] = [0, 1];
  for (const [i, signal] of signals.entries()) {
    const [{ values }, fit, raw] = [signal, fits[i], raws[i]];
    if (keep) kept += countGaps(values);
    else if (!shrinks && !adaptive) bridge = Math.max(bridge, bridgingWindow(values, degree));
    if (raw) {
      scratch ??= new Float64Array(length);
      const smoothed = thinned({ x: at, y: apply(signal, scratch, { ...fit, ...spacing, derivative: 0 }, options) });
      const series = [
        { ...raw, label: 'raw', style: length > 100 ? 'faint' : 'dots' } as const,
        { ...smoothed, label: `smoothed, ${widths?.[i] ?? width}` },
      ];
      panels.push({ x, y: { label: titled(signal) }, series });
    }
    keepingConstant(values, () => apply(signal, values, { ...fit, ...spacing }, options));
    if (raw && derivative > 0) {
      const y = { label: `${titled(signal)} ${per}` };
      panels.push({ x, y, series: [{ x: at, y: values, label: `derivative ${derivative}`, color: COLORS[1] }] });
    }
  }

  const trimmed = (rows: (fit: Fit) => number) => (options.edges === 'valid' ? Math.max(...counted.map(rows)) : 0);
  const [first, end] = [trimmed(({ window, lag }) => window - 1 - lag), length - trimmed(({ lag }) => lag)];
  const names = signals.map(({ name }) => (derivative > 0 ? `${name}_d${derivative}` : name));
  const sheet = sheetOf(recording, names, first, end);
  const unfitted = signals.reduce((sum, { values }) => sum + countGaps(values.subarray(first, end)), -kept);
  const tooNarrow = bridge <= length && options.lag === undefined && counted.some(({ window }) => window < bridge);
  const way = tooNarrow ? `. The widest gap needs --window ${bridge} or more` : '';
  const ties = spacing.x?.some((value, i, all) => value === all[i - 1]) ? ', or where the axis repeats itself' : '';
  const needs = options.minSamples ? `--min-samples ${options.minSamples} or the fit` : 'the fit';
  const where = shrinks
    ? `where a window has too few samples for ${needs}${keep ? '' : ', or a gap has them on one side only'}`
    : keep
      ? 'in runs too short for the derivative'
      : `in gaps too wide for the window or at an end${ties}`;
  const fitted = 'degree' in fits[0] ? fits[0].degree : undefined;
  const warnings = [
    unevenness,
    ...doubts,
    fitted !== undefined &&
      derivative > fitted &&
      `derivative ${derivative} of a fit of degree ${fitted} is ${shrinks ? 'NaN' : 'zero'} everywhere`,
    unfitted > 0 && `NaN stands for ${count(unfitted, 'value')} ${where}${way}`,
  ];
  const extras = [
    fitted !== undefined && `degree ${fitted}`,
    options.minSamples !== undefined && `at least ${count(options.minSamples, 'sample')}`,
    options.taper !== 'none' && `taper ${options.taper}`,
    options.weights !== undefined && `weighted by ${options.weights}`,
    spacing.x && 'on the axis as it is',
    options.unwrap !== undefined && 'unwrapped',
    options.despike !== undefined && `${count(spikes, 'spike')} taken out`,
  ];
  const what = derivative > 0 ? `Derivative ${derivative} ${per}` : 'Smoothed';
  const summary = [`${what} with ${width}`, ...extras].filter(Boolean).join(', ');
  return { sheet, summary, finding: reason, panels: () => panels, warnings };
}
