// The FFT against its peers. Everyone starts from the caller's arrays and ends in them, in the layout that they prefer.
import { fft, fft2, rfft } from '../../dist/esm/index.js';
import { dft, dft2, pick, relativeError, someBins } from '../../test/fourier/reference.js';
import { noise } from '../../test/support/signals.js';
import { fftJsPlan, pairsIn, pffftPlan, TOLERANCES, TYPES, zip } from '../runner/fourier.mjs';
import { sized } from '../runner/size.mjs';

const FORMS = ['complex', 'real'];
const MEAN_SIZES = [1024, 4096, 16_384, 65_536];

/** A signal, and what makes a contender from a `run` and a way to `read` its bins. */
function problem(precision, form, size) {
  const Type = TYPES[precision];
  const z = { re: Type.from(noise(size, 1)), im: form === 'complex' ? Type.from(noise(size, 2)) : undefined };
  const count = form === 'complex' ? size : (size >> 1) + 1;
  // Peers store the two real bins in ways of their own.
  const bins = someBins(count).slice(2);
  const expected = dft(z, bins);
  const contender = (name, run, read) => ({
    name: `${name} ${precision} ${form} ${size}`,
    run,
    items: size,
    error: () => relativeError(read(bins), expected),
    tolerance: TOLERANCES[precision],
  });
  return { Type, form, size, count, z, contender };
}

const interleaved = ({ Type, z }) => (z.im ? zip(Type, z) : z.re);

const ours =
  (backend) =>
  ({ Type, count, z, contender }) => {
    const options = { out: { re: new Type(count), im: new Type(count) }, backend };
    const run = z.im ? () => fft(z, options) : () => rfft(z.re, options);
    return contender(backend, run, (bins) => pick(options.out, bins));
  };

async function fftJs(given) {
  const plan = await fftJsPlan(given.size);
  const input = interleaved(given);
  const out = new Float64Array(2 * given.size);
  const run = given.z.im ? () => plan.transform(out, input) : () => plan.realTransform(out, input);
  return given.contender('fft.js', run, pairsIn(out));
}

async function fourierTransform({ count, z, contender }) {
  const peer = await import('fourier-transform');
  const [re, im] = [new Float64Array(count), new Float64Array(count)];
  const inPlace = () => {
    re.set(z.re);
    im.set(z.im);
    peer.cfft(re, im);
  };
  const out = [re, im];
  return contender('fourier-transform', z.im ? inPlace : () => peer.fft(z.re, out), (bins) => pick({ re, im }, bins));
}

async function pffft(given) {
  const input = interleaved(given);
  const out = new Float32Array(input.length);
  const { source, target, transform } = await pffftPlan(given.size, given.form);
  const run = () => {
    source.set(input);
    transform(0);
    out.set(target);
  };
  return given.contender('PFFFT SIMD', run, pairsIn(out));
}

const [wasm, js] = [ours('wasm'), ours('js')];

/** Each of `makers` on real and complex transforms of each size. */
async function race(precision, sizes, makers, forms = FORMS) {
  const contenders = [];
  for (const size of sizes) {
    for (const form of forms) {
      const given = problem(precision, form, size);
      for (const make of makers) contenders.push(await make(given));
    }
  }
  return contenders;
}

const pairsOf = (rival, own, precision, sizes) =>
  sizes.flatMap((size) => FORMS.map((form) => [rival, own].map((name) => `${name} ${precision} ${form} ${size}`)));

const bySize = (rival, precision, sizes) =>
  sizes.map((size) => ({
    label: `${precision} FFT over ${rival}, ${size} points`,
    pairs: pairsOf(rival, 'wasm', precision, [size]),
  }));

const meanGroup = (precision, rival, make, atLeast) => ({
  name: `FFT, ${precision}, 1,024 to 65,536 points`,
  quick: true,
  contenders: () => race(precision, MEAN_SIZES, [wasm, make]),
  ratios: [
    { label: `${precision} FFT over ${rival}, mean`, pairs: pairsOf(rival, 'wasm', precision, MEAN_SIZES), atLeast },
    ...bySize(rival, precision, MEAN_SIZES),
  ],
});

const extremesGroup = (label, sizes) => ({
  name: `FFT, ${label} points`,
  contenders: async () => [
    ...(await race('f64', sizes, [wasm, fftJs, fourierTransform])),
    ...(await race('f32', sizes, [wasm, pffft])),
  ],
  ratios: [
    ...bySize('fft.js', 'f64', sizes),
    ...bySize('fourier-transform', 'f64', sizes),
    ...bySize('PFFFT SIMD', 'f32', sizes),
  ],
});

const lengthRatio = (size, atMost) =>
  FORMS.map((form) => ({
    label: `time for ${size} points over 65536, ${form}`,
    pairs: [[`wasm f64 ${form} ${size}`, `wasm f64 ${form} 65536`]],
    atMost,
  }));

async function grids(side) {
  const z = { re: noise(side * side, 1), im: noise(side * side, 2), shape: [side, side] };
  const column = 37;
  const expected = dft2(z, [column]);
  const bins = Array.from({ length: side }, (_, row) => row * side + column);
  const contender = (name, run, read) => ({
    name: `${name} fft2`,
    run,
    items: side * side,
    error: () => relativeError(read(bins), expected),
    tolerance: TOLERANCES.f64,
  });

  // fft.js has one dimension only. Transforming the rows and transposing, twice, is the usual way to get two.
  const plan = await fftJsPlan(side);
  const input = zip(Float64Array, z);
  const [between, result, line] = [input.slice(), input.slice(), new Float64Array(2 * side)];
  const sweep = (from, to) => {
    for (let row = 0; row < side; row++) {
      plan.transform(line, from.subarray(2 * row * side, 2 * (row + 1) * side));
      for (let k = 0; k < side; k++) {
        to[2 * (k * side + row)] = line[2 * k];
        to[2 * (k * side + row) + 1] = line[2 * k + 1];
      }
    }
    return to;
  };
  return [
    ...['wasm', 'js'].map((backend) => {
      const out = { re: z.re.slice(), im: z.im.slice() };
      return contender(
        backend,
        () => fft2(z, { out, backend }),
        (chosen) => pick(out, chosen),
      );
    }),
    contender('fft.js', () => sweep(sweep(input, between), result), pairsIn(result)),
  ];
}

export const groups = [
  meanGroup('f64', 'fft.js', fftJs, 3.2),
  meanGroup('f32', 'PFFFT SIMD', pffft, 1.1),
  {
    name: 'FFT, lengths that are not powers of two',
    quick: true,
    contenders: () => race('f64', [65_536, 65_537, 44_100], [wasm]),
    ratios: [...lengthRatio(65_537, 8), ...lengthRatio(44_100, 1.3)],
  },
  {
    name: 'FFT against plain JavaScript',
    contenders: () => race('f64', MEAN_SIZES, [wasm, js, fourierTransform]),
    ratios: [
      { label: 'f64 FFT over fourier-transform, mean', pairs: pairsOf('fourier-transform', 'wasm', 'f64', MEAN_SIZES) },
      { label: 'f64 FFT, wasm over js, mean', pairs: pairsOf('js', 'wasm', 'f64', MEAN_SIZES) },
      {
        label: 'f64 FFT, js over fourier-transform, mean',
        pairs: pairsOf('fourier-transform', 'js', 'f64', MEAN_SIZES),
      },
    ],
  },
  extremesGroup('64 and 256', [64, 256]),
  extremesGroup('2²⁰', [sized(2 ** 20)]),
  {
    name: 'FFT, 512 × 512',
    contenders: () => grids(512),
    ratios: [
      { label: 'fft2 over fft.js by rows and columns', pairs: [['fft.js fft2', 'wasm fft2']] },
      { label: 'fft2, wasm over js', pairs: [['js fft2', 'wasm fft2']] },
    ],
  },
];
