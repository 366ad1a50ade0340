import { extentOf } from '../../core/extent.js';
import { spectrogram } from '../../index.js';
import type { Recording } from '../input/recording.js';
import { count } from '../words.js';
import { onlySignal, type Result, rowAxis, titled } from './shared.js';
import { describeMethod, frequencyUnit, type SpectrumOptions, spectrumSettings } from './spectrum.js';

/** The colours reach from the strongest cell down to the weakest tenth, but no more than this far. */
const SHOWN_DECIBELS = 80;

function shownRange(levels: Float64Array): [low: number, high: number] {
  const [, strongest] = extentOf(levels, Infinity);
  const high = Number.isFinite(strongest) ? Math.ceil(strongest) : 0;
  const stride = Math.ceil(levels.length / 10_000) | 1;
  const some = levels.filter((level, i) => i % stride === 0 && Number.isFinite(level)).sort();
  return [Math.max(high - SHOWN_DECIBELS, Math.floor(some[Math.floor(some.length / 10)] ?? -Infinity) - 1), high];
}

/** A power of two that gives about as many segments as frequencies. */
const segmentFor = (length: number) => Math.min(length, 4096, 2 ** Math.round(1 + Math.log2(length) / 2));

export function spectrogramCommand(recording: Recording, options: SpectrumOptions): Result {
  const signal = onlySignal(recording, 'spectrogram');
  const segment = options.segment ?? segmentFor(recording.length);
  const settings = { ...spectrumSettings(recording, options), segment, missing: 'skip' } as const;
  const { time, frequency, data } = spectrogram(signal.values, settings);
  const bins = frequency.length;
  const scale = options.step === undefined ? recording.axis?.scale : undefined;
  const timeAt = (row: number) => (scale ? scale.position(0) + Math.sign(scale.step) * time[row] : time[row]);
  const sheet = {
    header: ['time', ...Array.from(frequency, String)],
    length: time.length,
    row: (row: number) => [timeAt(row), ...data.subarray(row * bins, (row + 1) * bins)],
  };

  const panels = () => {
    const levels = options.decibels
      ? data
      : data.map((value) => (options.scale === 'amplitude' ? 20 : 10) * Math.log10(value));
    // Each cell reaches half of the way to its neighbours.
    const { axis: x, at } = rowAxis(recording, options);
    const place = (row: number) =>
      at(0) +
      ((at(recording.length - 1) - at(0)) * time[row] * settings.sampleRate) / Math.max(1, recording.length - 1);
    const [first, last] = [place(0), place(time.length - 1)];
    const reach = time.length > 1 ? (last - first) / (time.length - 1) / 2 : first - at(0);
    const bin = frequency[1] ?? settings.sampleRate;
    const image = {
      data: levels,
      shape: [time.length, bins],
      range: shownRange(levels),
      x: [first - reach, last + reach],
      y: [-bin / 2, frequency[bins - 1] + bin / 2],
      label: `dB, ${options.scale} of ${titled(signal)}`,
    } as const;
    return [{ x, y: { label: `frequency (${frequencyUnit(recording, options)})` }, series: [], image }];
  };
  const empty = time.filter((_, row) => Number.isNaN(data[row * bins])).length;
  const origin = scale?.calendar
    ? `, time in ${recording.axis?.unit === 's' ? 'seconds' : 'days'} from ${recording.axis?.label(0)}`
    : '';
  return {
    sheet,
    summary: `${describeMethod({ ...options, segment })}: ${count(time.length, 'segment')} by ${count(bins, 'bin')}${origin}`,
    panels,
    warnings: empty > 0 ? [`NaN stands for ${count(empty, 'segment')} with a gap`] : [],
  };
}
