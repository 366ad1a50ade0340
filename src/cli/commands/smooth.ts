import { chooseLambda, smooth, smoothAdaptive, smoothingWeights, unwrap, whittaker } from '../../index.js';
import { badCall, badData, blaming } from '../failure.js';
import { bridgingWindow, countGaps } from '../input/gaps.js';
import type { Recording, Signal } from '../input/recording.js';
import { thinned } from '../plot/decimate.js';
import { COLORS, type Panel } from '../plot/figure.js';
import { count, listed, withUnit } from '../words.js';
import { describeNoise, type Noise, type NoiseOptions, noiseFor, smoothRuns } from './adaptive.js';
import { despikeSignal } from './clean.js';
import { forSignal, shownLambda, takenAsEven } from './penalised.js';
import {
  type CommonOptions,
  keepingConstant,
  MAX_PLOTTED,
  type Positions,
  type Result,
  refuseWideWindow,
  rowAxis,
  sheetOf,
  spacingFor,
  stepUnit,
  titled,
} from './shared.js';
import { measureSpan, type Span } from './span.js';
import { chooseWindows } from './window.js';

export const EDGES = ['fit', 'mirror', 'nearest', 'wrap', 'constant', 'valid', 'shrink'] as const;
export const FIT_TAPERS = ['none', 'henderson'] as const;
export const GAPS = ['fit', 'keep'] as const;

export interface FitOptions extends CommonOptions {
  window?: number;
  degree?: number;
  derivative: number;
  lag?: number;
  taper: (typeof FIT_TAPERS)[number];
}

export interface SmoothOptions extends FitOptions, NoiseOptions {
  adaptive?: boolean;
  lambda?: number | 'auto';
  span?: Span;
  minSamples?: number;
  unwrap?: number;
  despike?: number;
  edges: (typeof EDGES)[number];
  gaps: (typeof GAPS)[number];
  weights?: string;
}

/** Whether the ends are fitted, as weights and an uneven axis need, rather than extended. */
const fitsEnds = ({ edges }: SmoothOptions) => edges === 'fit' || edges === 'valid' || edges === 'shrink';

/** Refuses a fit that no data could satisfy, before any is read. */
export function checkSmooth(options: SmoothOptions): void {
  const { window, span, minSamples, degree, derivative, lag, edges } = options;
  if (options.noise !== undefined && !options.adaptive && !options.despike)
    throw badCall('--noise needs --adaptive or --despike');
  if (options.adaptive) blaming(badCall, () => smoothAdaptive([0], { degree, derivative }));
  if (options.lambda && options.gaps === 'keep') throw badCall('--lambda fills every gap: leave out --gaps keep');
  if (span && lag) throw badCall('--span is centred, or with --lag 0 trailing: pass that, or leave --lag out');
  if (span && edges !== 'shrink') throw badCall(`--span shrinks at the ends: leave out --edges ${edges}`);
  if (minSamples !== undefined && edges !== 'shrink') throw badCall('--min-samples needs --span or --edges shrink');
  if (window === undefined && lag) throw badCall('--lag needs --window');
  if (options.weights !== undefined && !fitsEnds(options)) throw badCall(`--weights does not go with --edges ${edges}`);
  if (options.gaps === 'keep' && edges === 'valid') throw badCall('--gaps keep does not go with --edges valid');
  blaming(badCall, () => smoothingWeights({ window: window ?? 101, degree, derivative, lag, step: options.step }));
}

type Polynomial = { degree: number; derivative: number };
/** A fit of a count of samples. */
type Fit = Polynomial & { window: number; lag: number };

/** The fit of each signal, and what the notes say of them. */
interface Plan {
  fits: (Fit | (Polynomial & ({ span: number; lag?: number } | Noise)) | { lambda: number })[];
  /** Such as `window 11`, `span 7 days` or `adaptive windows`: for each signal, and for all. */
  widths: string[];
  width: string;
  reason?: string;
  doubts: (string | false | undefined)[];
}

function fitFor({ values }: Signal, window: number, wanted: number, options: SmoothOptions): Fit {
  if (fitsEnds(options) && options.edges !== 'shrink' && options.gaps === 'fit')
    refuseWideWindow(window, values.length);
  const { derivative, lag = Math.floor((window - 1) / 2) } = options;
  return { window, degree: Math.min(wanted, window - 1), derivative, lag };
}

/** The value that all signals share, or else that of each. */
const bySignal = (signals: Signal[], values: (number | string)[]) =>
  new Set(values).size > 1 ? listed(values.map((value, i) => `${value} for ${signals[i].name}`)) : values[0];

function planWindows(recording: Recording, degree: number, { x }: Positions, options: SmoothOptions): Plan {
  const { signals } = recording;
  const given = options.window;
  const { windows, reason, doubts } =
    given === undefined
      ? chooseWindows(recording, { ...options, degree, x })
      : { windows: signals.map(() => given), reason: undefined, doubts: [] };
  const fits = signals.map((signal, i) => fitFor(signal, windows[i], degree, options));
  const widths = windows.map((window) => `window ${window}`);
  return { fits, widths, width: `window ${bySignal(signals, windows)}${given ? '' : ' (chosen)'}`, reason, doubts };
}

function planSpan(recording: Recording, degree: number, given: Span, options: SmoothOptions): Plan {
  const { signals, axis } = recording;
  const { derivative, lag } = options;
  const { span, text } = measureSpan(given, recording, options);
  const width = `${lag === 0 ? 'trailing ' : ''}span ${text}`;
  const step = Math.abs(options.step ?? axis?.scale?.step ?? 1);
  const usual = withUnit(step, stepUnit(recording, options));
  const lonely = (lag === 0 ? span : span / 2) < 0.99 * step;
  const doubts = [lonely && `at the usual step of ${usual}, the ${width} holds only its own row`];
  const fits = signals.map(() => ({ span, degree, derivative, lag }));
  return { fits, widths: fits.map(() => width), width, doubts };
}

function planAdaptive({ signals }: Recording, degree: number, noises: Noise[], options: SmoothOptions): Plan {
  const width = 'adaptive windows';
  const fits = noises.map((noise) => ({ ...noise, degree, derivative: options.derivative }));
  return { fits, widths: fits.map(() => width), width, reason: describeNoise(signals, noises, options), doubts: [] };
}

function planLambda({ signals }: Recording, given: number | 'auto', { backend }: SmoothOptions): Plan {
  const choose = (signal: Signal) =>
    forSignal(signal, () => chooseLambda(signal.values, { weights: signal.weights, missing: 'skip', backend }));
  const fits = signals.map((signal) => ({ lambda: given === 'auto' ? choose(signal) : given }));
  const shown = fits.map(({ lambda }) => shownLambda(lambda, given === 'auto' ? 3 : 6));
  const widths = shown.map((lambda) => `lambda ${lambda}`);
  return {
    fits,
    widths,
    width: `lambda ${bySignal(signals, shown)}${given === 'auto' ? ' (chosen)' : ''}`,
    doubts: [],
  };
}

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
  const { derivative, adaptive } = options;
  const { warning: unevenness, ...spacing } = spacingOfFit(recording, options);
  const keep = options.gaps === 'keep';
  const { axis: x, at } = rowAxis(recording, options);
  const per = derivativeUnit(recording, options);

  const degree = options.degree ?? Math.max(2, adaptive ? derivative + 1 : derivative);

  const spikesBecome = !keep ? 'gap' : fitsEnds(options) && !adaptive ? 'weight' : 'median';
  const noises: Noise[] = [];
  let spikes = 0;
  const raws = signals.map((signal, i) => {
    if (options.unwrap) unwrap(signal.values, { period: options.unwrap, out: signal.values });
    const raw = options.plot !== undefined && i < MAX_PLOTTED ? thinned({ x: at, y: signal.values }) : undefined;
    if (adaptive) noises.push(noiseFor(signal, spacing.x, options));
    const noise = adaptive ? noises[i].noise : options.noise;
    if (options.despike) spikes += despikeSignal(signal, { window: options.despike, noise }, spikesBecome);
    return raw;
  });
  const { fits, widths, width, reason, doubts } = adaptive
    ? planAdaptive(recording, degree, noises, options)
    : options.span
      ? planSpan(recording, degree, options.span, options)
      : options.lambda
        ? planLambda(recording, options.lambda, options)
        : planWindows(recording, degree, spacing, options);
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
        { ...smoothed, label: `smoothed, ${widths[i]}` },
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
