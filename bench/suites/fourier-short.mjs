// Many short transforms: one at a time, in batches, and inside spectra.
import { createSpectrogram, fft, rfft, rfftn, spectrogram, spectrum, stft } from '../../dist/esm/index.js';
import { dft, periodograms, relativeError, someBins } from '../../test/fourier/reference.js';
import { noise, tabulate } from '../../test/support/signals.js';
import { fftJsPlan, pairsIn, pffftPlan, TOLERANCES, TYPES, zip } from '../runner/fourier.mjs';

const BATCH = 2 ** 17;

async function single(precision, size, rival) {
  const Type = TYPES[precision];
  const parts = { re: Type.from(noise(size, 1)), im: Type.from(noise(size, 2)) };
  const bins = someBins(size);
  const expected = dft(parts, bins);
  const input = zip(Type, parts);
  const contender = (name, out, run) => ({
    name: `${name} ${size}`,
    run,
    items: size,
    error: () => relativeError(pairsIn(out)(bins), expected),
    tolerance: TOLERANCES[precision],
  });
  const [own, theirs] = [new Type(2 * size), new Type(2 * size)];
  const [z, options] = [{ interleaved: input }, { out: { interleaved: own } }];
  return [
    contender('fft', own, () => fft(z, options)),
    contender(rival.name, theirs, await rival.make(size, input, theirs)),
  ];
}

const FFT_JS = {
  name: 'fft.js',
  async make(size, input, out) {
    const plan = await fftJsPlan(size);
    return () => plan.transform(out, input);
  },
};

const PFFFT = {
  name: 'PFFFT SIMD',
  async make(size, input, out) {
    const { source, target, transform } = await pffftPlan(size, 'complex');
    return () => {
      source.set(input);
      transform(0);
      out.set(target);
    };
  },
};

const singleGroup = (precision, rival, targets) => ({
  name: `One interleaved FFT, ${precision}`,
  quick: true,
  contenders: async () => (await Promise.all(targets.map(([size]) => single(precision, size, rival)))).flat(),
  ratios: targets.map(([size, atLeast]) => ({
    label: `interleaved ${precision} FFT over ${rival.name}, ${size} points`,
    pairs: [[`${rival.name} ${size}`, `fft ${size}`]],
    atLeast,
  })),
});

async function rows(size) {
  const data = Float32Array.from(noise(BATCH));
  const [count, columns] = [BATCH / size, size / 2 + 1];
  // PFFFT stores the two real bins in a way of its own.
  const bins = someBins(columns).slice(2);
  const expected = dft({ re: data.subarray(-size) }, bins);
  const contender = (name, run, lastRow) => ({
    name: `${name}, rows of ${size}`,
    run,
    items: BATCH,
    error: () => relativeError(lastRow(), expected),
    tolerance: TOLERANCES.f32,
  });
  const grid = { data, shape: [count, size] };
  const options = { axes: [-1], out: { re: new Float32Array(count * columns), im: new Float32Array(count * columns) } };
  const own = (part) => bins.map((k) => options.out[part][(count - 1) * columns + k]);

  const [one, all] = [await pffftPlan(size, 'real'), await pffftPlan(size, 'real', count)];
  const [first, second] = [new Float32Array(BATCH), new Float32Array(BATCH)];
  const byRow = () => {
    for (let at = 0; at < BATCH; at += size) {
      one.source.set(data.subarray(at, at + size));
      one.transform(0);
      first.set(one.target, at);
    }
  };
  const inBulk = () => {
    all.source.set(data);
    for (let row = 0; row < count; row++) all.transform(row);
    second.set(all.target);
  };
  return [
    contender(
      'rfftn',
      () => rfftn(grid, options),
      () => ({ re: own('re'), im: own('im') }),
    ),
    contender('PFFFT SIMD row by row', byRow, () => pairsIn(first.subarray(-size))(bins)),
    contender('PFFFT SIMD with one copy each way', inBulk, () => pairsIn(second.subarray(-size))(bins)),
  ];
}

/** The defaults of `spectrum`, spelled out for the reference. */
const defaults = (segment) => ({
  segment,
  size: segment,
  overlap: 0.5,
  taper: tabulate(segment, (j) => Math.sin((Math.PI * j) / segment) ** 2),
  detrend: 'mean',
  scale: 'amplitude',
  sampleRate: 1,
});

/** `count` bare transforms of the same segment, which leave their bins in `out`. */
function bare(name, count, segment, out, transform, tolerance) {
  const bins = someBins(segment.length / 2 + 1).slice(2);
  const run = () => {
    for (let i = 0; i < count; i++) transform();
  };
  return {
    name,
    run,
    items: count,
    error: () => relativeError(pairsIn(out)(bins), dft({ re: segment }, bins)),
    tolerance,
  };
}

async function welch() {
  const y = noise(100_000);
  const { average, rows: all } = periodograms(y, defaults(256));
  const own = (backend) => ({
    name: `${backend} spectrum`,
    run: () => spectrum(y, { segment: 256, backend }),
    items: all.length,
    error: ({ value }) => relativeError({ re: value }, { re: average }),
    tolerance: TOLERANCES.f64,
  });
  const [plan, segment, out] = [await fftJsPlan(256), y.slice(0, 256), new Float64Array(512)];
  return [
    own('wasm'),
    own('js'),
    bare('fft.js', all.length, segment, out, () => plan.realTransform(out, segment), TOLERANCES.f64),
  ];
}

async function frames() {
  const y = Float32Array.from(noise(BATCH));
  const count = BATCH / 512 - 1;
  const [lastRow] = periodograms(y.subarray(-1024), defaults(1024)).rows;
  const own = (name, decibels) => {
    const options = { segment: 1024, decibels, out: new Float32Array(count * 513) };
    const amplitudes = (data) => data.subarray(-513).map((value) => (decibels ? 10 ** (value / 20) : value));
    const error = ({ data }) => relativeError({ re: amplitudes(data) }, { re: lastRow });
    return { name, run: () => spectrogram(y, options), items: count, error, tolerance: TOLERANCES.f32 };
  };
  const live = createSpectrogram({ segment: 1024 });
  const chunks = Array.from({ length: BATCH / 128 }, (_, i) => y.subarray(128 * i, 128 * (i + 1)));
  const row = new Float32Array(513);
  const runLive = () => {
    live.reset();
    for (const chunk of chunks) live.process(chunk, row);
    return row;
  };
  // Without two hops, it has as many frames as the others.
  const shorter = y.subarray(0, -1024);
  const complex = { segment: 1024, out: { re: new Float32Array(count * 513), im: new Float32Array(count * 513) } };
  const second = ({ re, im }) => ({ re: re.subarray(513, 1026), im: im.subarray(513, 1026) });
  const tapered = Float64Array.from(y.subarray(0, 1024), (value, j) => value * Math.sin((Math.PI * j) / 1024) ** 2);
  const bins = rfft(tapered, { backend: 'js' });
  const timed = { items: count, tolerance: TOLERANCES.f32 };
  const { source, target, transform } = await pffftPlan(1024, 'real');
  source.set(y.subarray(0, 1024));
  return [
    own('spectrogram', false),
    own('spectrogram in decibels', true),
    { name: 'live spectrogram', run: runLive, error: (re) => relativeError({ re }, { re: lastRow }), ...timed },
    { name: 'stft', run: () => stft(shorter, complex), error: (all) => relativeError(second(all), bins), ...timed },
    bare('PFFFT SIMD', count, source, target, () => transform(0), TOLERANCES.f32),
  ];
}

export const groups = [
  singleGroup('f64', FFT_JS, [[64, 1.5]]),
  singleGroup('f32', PFFFT, [
    [64, 0.8],
    [256, 1],
  ]),
  {
    name: 'FFT of rows, 2¹⁷ f32 values',
    quick: true,
    contenders: async () => [...(await rows(64)), ...(await rows(256))],
    ratios: [64, 256].flatMap((size) =>
      [['row by row', 1.3], ['with one copy each way']].map(([way, atLeast]) => ({
        label: `rfftn over PFFFT SIMD ${way}, rows of ${size}`,
        pairs: [[`PFFFT SIMD ${way}, rows of ${size}`, `rfftn, rows of ${size}`]],
        atLeast,
      })),
    ),
  },
  {
    name: 'Spectrum, 10⁵ samples, segment 256',
    unit: 'segments',
    quick: true,
    contenders: welch,
    ratios: [
      { label: "time of spectrum over fft.js's bare transforms", pairs: [['wasm spectrum', 'fft.js']], atMost: 0.6 },
      { label: 'spectrum, wasm over js', pairs: [['js spectrum', 'wasm spectrum']] },
    ],
  },
  {
    name: 'Spectrogram, 2¹⁷ f32 samples, segment 1,024',
    unit: 'segments',
    quick: true,
    contenders: frames,
    ratios: [
      {
        label: "time of spectrogram over PFFFT's bare transforms",
        pairs: [['spectrogram', 'PFFFT SIMD']],
        atMost: 1.5,
      },
      { label: 'time of spectrogram in decibels over the same', pairs: [['spectrogram in decibels', 'PFFFT SIMD']] },
      { label: 'time of stft over the same', pairs: [['stft', 'PFFFT SIMD']], atMost: 1.5 },
      {
        label: 'time of a live spectrogram, in chunks of 128, over the whole at once',
        pairs: [['live spectrogram', 'spectrogram']],
        atMost: 2.5,
      },
    ],
  },
];
