import { spectrum } from '../../index.js';
import { badCall, badData } from '../failure.js';
import type { Recording, Signal } from '../input/recording.js';
import type { Panel } from '../plot/figure.js';
import { count, within } from '../words.js';
import { type CommonOptions, evenStep, MAX_PLOTTED, type Result, refuseGaps, stepUnit, titled } from './shared.js';
import { describePeak, findingsOf } from './spectrum-findings.js';

export const SCALES = ['amplitude', 'density', 'power'] as const;
export const DETRENDS = ['mean', 'linear', 'none'] as const;
export const TAPERS = ['hann', 'hamming', 'blackman', 'flattop', 'none'] as const;

export interface SpectrumOptions extends CommonOptions {
  scale: (typeof SCALES)[number];
  taper: (typeof TAPERS)[number];
  detrend: (typeof DETRENDS)[number];
  segment?: number;
  overlap?: number;
  size?: number;
  decibels?: boolean;
}

/** The unit of the axis, or the unit of time that it is named after. */
function periodUnit(recording: Recording, options: SpectrumOptions): string | undefined {
  const named = options.step === undefined && /^(year|month|week|day|hour|minute)s?$/i.exec(recording.axis?.name ?? '');
  return stepUnit(recording, options) ?? (named ? named[1].toLowerCase() : undefined);
}

export function frequencyUnit(recording: Recording, options: SpectrumOptions): string {
  const unit = periodUnit(recording, options) ?? 'unit';
  return /^(s|secs?|seconds?)$/i.test(unit) ? 'Hz' : `cycles per ${unit}`;
}

/** The library's options, for a spectrum or a spectrogram. */
export function spectrumSettings(recording: Recording, options: SpectrumOptions) {
  const { length } = recording;
  const { scale, taper, detrend, segment, overlap, size, decibels, backend } = options;
  if (size && segment && size < segment) throw badCall(`--size only pads, so it must be at least --segment ${segment}`);
  if (segment && segment > length)
    throw badData(`a segment of ${segment} does not fit in ${count(length, 'row')}. Pass a smaller --segment`);
  const sampleRate = options.rate ?? 1 / Math.abs(evenStep(recording, options));
  return { sampleRate, scale, taper, detrend, segment, overlap, size, decibels, backend };
}

export function describeMethod({ scale, taper, detrend, segment, size, decibels }: SpectrumOptions): string {
  const what = { amplitude: 'Amplitudes', density: 'Power density', power: 'Power' }[scale];
  const how = [
    detrend !== 'mean' && `detrend ${detrend}`,
    segment && `segments of ${segment}`,
    size && `padded to ${size}`,
  ];
  return [`${what}${decibels ? ' in decibels' : ''} with taper ${taper}`, ...how].filter(Boolean).join(', ');
}

export function spectrumCommand(recording: Recording, options: SpectrumOptions): Result {
  const { scale, decibels } = options;
  const settings = spectrumSettings(recording, options);
  refuseGaps(recording);
  let frequency: Float64Array = new Float64Array(0);
  const spectra = recording.signals.map((signal) => {
    const result = spectrum(signal.values, settings);
    frequency = result.frequency;
    return { ...signal, values: result.value };
  });
  const unit = frequencyUnit(recording, options);
  const findings = recording.signals
    .slice(0, MAX_PLOTTED)
    .map((signal, i) => findingsOf(signal, spectra[i].values, options));
  const labels = findings.map(
    ({ peak }) => peak && describePeak(peak, frequency[1], unit, periodUnit(recording, options)),
  );

  const panelOf = (signal: Signal, i: number): Panel => {
    const [peak, { name, values }] = [findings[i].peak?.bin ?? 0, signal];
    // On a linear axis, a low peak would be lost against the frame.
    const low = peak > 0 && peak < frequency.length / 50;
    return {
      x: { label: `frequency (${unit})`, scale: low ? 'log' : 'linear' },
      y: {
        label: `${scale === 'density' ? 'power density' : scale} of ${scale === 'amplitude' && !decibels ? titled(signal) : name}${decibels ? ' (dB)' : ''}`,
        scale: scale === 'amplitude' || decibels ? 'linear' : 'log',
      },
      series: [{ x: frequency, y: values }],
      marks: peak ? [{ x: frequency[peak], y: values[peak], label: labels[i] ?? '' }] : [],
    };
  };
  const panels = () => spectra.slice(0, MAX_PLOTTED).map(panelOf);
  const found = labels.map((label, i) => (label ?? 'none stands out') + within(spectra, i));
  const warnings = findings.flatMap((each) => each.warnings);
  const sheet = {
    header: ['frequency', ...spectra.map(({ name }) => name)],
    length: frequency.length,
    row: (bin: number) => [frequency[bin], ...spectra.map(({ values }) => values[bin])],
  };
  return { sheet, summary: describeMethod(options), finding: `Main peak: ${found.join(', ')}`, panels, warnings };
}
