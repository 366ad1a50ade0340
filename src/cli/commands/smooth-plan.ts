// The fit that `smooth` gives each signal, and what the notes say of it.
import { chooseLambda, type NoiseEstimate } from '../../index.js';
import type { Recording, Signal } from '../input/recording.js';
import { listed, rounded, shownCorrelation, within, withUnit } from '../words.js';
import { forSignal, shownLambda } from './penalised.js';
import { MAX_PLOTTED, refuseWideWindow, stepUnit } from './shared.js';
import { fitsEnds, type SmoothOptions } from './smooth-options.js';
import { measureSpan, type Span } from './span.js';
import { chooseWindows } from './window.js';

type Polynomial = { degree: number; derivative: number };
/** A fit of a count of samples. */
export type Fit = Polynomial & { window: number; lag: number };
type Options = SmoothOptions & { degree: number; x?: Float64Array };

export interface Plan {
  fits: (Fit | (Polynomial & ({ span: number; lag?: number } | NoiseEstimate)) | { lambda: number })[];
  /** Such as `window 11`, `span 7 days` or `adaptive windows`: for all signals, and for each where they may differ. */
  width: string;
  widths?: string[];
  reason?: string;
  doubts?: (string | false)[];
}

/** Names the size that all signals share, or else that of each. */
function widthsOf(noun: string, signals: Signal[], sizes: (number | string)[], chosen: boolean) {
  const all = new Set(sizes).size > 1 ? listed(sizes.map((size, i) => `${size} for ${signals[i].name}`)) : sizes[0];
  return { width: `${noun} ${all}${chosen ? ' (chosen)' : ''}`, widths: sizes.map((size) => `${noun} ${size}`) };
}

function planWindows(recording: Recording, options: Options): Plan {
  const { signals, length } = recording;
  const { window: given, degree, derivative, lag } = options;
  const { windows, ...notes } = given ? { windows: signals.map(() => given) } : chooseWindows(recording, options);
  const fits = windows.map((window) => {
    if (fitsEnds(options) && options.edges !== 'shrink' && options.gaps === 'fit') refuseWideWindow(window, length);
    return { window, degree: Math.min(degree, window - 1), derivative, lag: lag ?? Math.floor((window - 1) / 2) };
  });
  return { fits, ...widthsOf('window', signals, windows, !given), ...notes };
}

function planSpan(recording: Recording, given: Span, options: Options): Plan {
  const { degree, derivative, lag } = options;
  const { span, text } = measureSpan(given, recording, options);
  const width = `${lag === 0 ? 'trailing ' : ''}span ${text}`;
  const step = Math.abs(options.step ?? recording.axis?.scale?.step ?? 1);
  const usual = withUnit(step, stepUnit(recording, options));
  const lonely = (lag === 0 ? span : span / 2) < 0.99 * step;
  const doubts = [lonely && `at the usual step of ${usual}, the ${width} holds only its own row`];
  return { fits: recording.signals.map(() => ({ span, degree, derivative, lag })), width, doubts };
}

function planAdaptive({ signals }: Recording, noises: NoiseEstimate[], { degree, derivative, noise }: Options): Plan {
  const each = noises
    .slice(0, MAX_PLOTTED)
    .map((one, i) => `${rounded(one.noise, 3)}${within(signals, i)} (correlation ${shownCorrelation(one.correlation)})`)
    .join(', ');
  const how = typeof noise === 'number' ? `given as ${each}` : `estimated at ${each}. --noise sets another`;
  const fits = noises.map((one) => ({ ...one, degree, derivative }));
  return { fits, width: 'adaptive windows', reason: `The noise was ${how}` };
}

function planLambda({ signals }: Recording, given: number | 'auto', { backend }: Options): Plan {
  const choose = (signal: Signal) =>
    forSignal(signal, () => chooseLambda(signal.values, { weights: signal.weights, missing: 'skip', backend }));
  const fits = signals.map((signal) => ({ lambda: given === 'auto' ? choose(signal) : given }));
  const shown = fits.map(({ lambda }) => shownLambda(lambda, given === 'auto' ? 3 : 6));
  return { fits, ...widthsOf('lambda', signals, shown, given === 'auto') };
}

/** `noises` are those of the signals, for `--adaptive`. */
export function planFits(recording: Recording, noises: NoiseEstimate[], options: Options): Plan {
  if (options.adaptive) return planAdaptive(recording, noises, options);
  if (options.span) return planSpan(recording, options.span, options);
  return options.lambda ? planLambda(recording, options.lambda, options) : planWindows(recording, options);
}
