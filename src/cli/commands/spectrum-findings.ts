// What the notes say of a spectrum: its main peak, and whether a trend or the taper hides what is there.

import { extentOf } from '../../core/extent.js';
import { type MainPeak, mainPeakOf } from '../../fourier/spectra/main-peak.js';
import { sharesOf } from '../../fourier/spectra/variance-shares.js';
import type { Signal } from '../input/recording.js';
import { listed, rounded } from '../words.js';
import type { SpectrumOptions } from './spectrum.js';

/** The half-width of each taper's main lobe, in bins. Without a taper it is 1, but the skirt is wide. */
const LOBES = { hann: 2, hamming: 2, blackman: 3, flattop: 5, none: 2 };

/** Units of time in seconds, with what an axis may call them. */
const TIMES = [
  ['ns', 1e-9, /^(ns|nanoseconds?)$/],
  ['µs', 1e-6, /^([µμu]s|microseconds?)$/],
  ['ms', 1e-3, /^(ms|msecs?|milliseconds?)$/],
  ['s', 1, /^(s|secs?|seconds?)$/i],
  ['minute', 60, /^(mins?|minutes?)$/i],
  ['hour', 3600, /^(h|hrs?|hours?)$/],
  ['day', 86_400, /^(d|days?)$/],
  ['year', 31_557_600, /^(yrs?|years?)$/i],
] as const;

/** A period in the largest unit of time that it about fills, or else in the unit that it came in. */
export function readablePeriod(period: number, unit: string | undefined, digits: number): string {
  const seconds = period * (TIMES.find(([, , spelling]) => spelling.test(unit ?? ''))?.[1] ?? Number.NaN);
  const [name, size] = TIMES.findLast(([, size]) => seconds >= 0.98 * size) ?? [unit, undefined];
  const number = rounded(size ? seconds / size : period, digits);
  const isWord = /^(minute|hour|day|week|month|year|sample)$/.test(name ?? '');
  return name ? `${number} ${name}${isWord && number !== '1' ? 's' : ''}` : number;
}

/** `spectrum` is that of the signal, on the scale that the options ask for. */
export function findingsOf({ name, values }: Signal, spectrum: Float64Array, options: SpectrumOptions) {
  const { scale, taper, detrend, decibels, segment = values.length, size = segment } = options;
  const top = extentOf(spectrum)[1];
  const exponent = scale === 'amplitude' ? 2 : 1;
  const power = spectrum.map((value) => (decibels ? 10 ** ((value - top) / 10) : (value / top) ** exponent));
  const { trend, tapered } = sharesOf(values, segment);
  const resolution = { cell: size / segment, lobe: LOBES[taper], averages: Math.floor(values.length / segment) };
  const peak = tapered === undefined ? undefined : mainPeakOf(power, resolution);

  const percent = (share: number) => `${Math.min(Math.floor(100 * share), 99)}%`;
  const isHighest = peak !== undefined && power.every((value, bin) => bin === 0 || value <= power[peak.bin]);
  const warnings = [
    trend > 0.5 &&
      detrend !== 'linear' &&
      !isHighest &&
      `a trend holds ${percent(trend)} of the variance of ${listed([name])}, and fills the lowest frequencies. --detrend linear removes it`,
    tapered !== undefined &&
      tapered < 0.5 &&
      taper !== 'none' &&
      `the taper removes ${percent(1 - tapered)} of the energy of ${listed([name])}, which lies near an end. To keep it, pass --taper none`,
  ];
  return { peak, warnings };
}

/** The frequency of the peak's row, and its period in `unit`, which can be told more finely than the rows are spaced. */
export function describePeak({ bin, centre }: MainPeak, spacing: number, frequencyUnit: string, unit?: string): string {
  const period =
    Math.abs(centre - bin) < 0.15
      ? readablePeriod(1 / (bin * spacing), unit, 4)
      : `about ${readablePeriod(1 / (centre * spacing), unit, 2 + Number(bin >= 10) + Number(bin >= 300))}`;
  return `${rounded(bin * spacing)} ${frequencyUnit} (period ${period})`;
}
