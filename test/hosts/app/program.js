// What every host runs. The samples come from integer arithmetic, so they are the same bits everywhere.
const sequence = (length, valueAt) => Float64Array.from({ length }, (_, i) => valueAt(i));

export const y = sequence(600, (i) => ((i * i * 7919 + i * 104_729) % 1009) / 1024 - 0.5);
export const gappy = y.map((value, i) => (i % 17 === 5 ? Number.NaN : value));
const x = sequence(y.length, (i) => i + ((i * i) % 7) / 8);
const weights = sequence(y.length, (i) => (i * 5) % 11);

/** Calls of `smooth` that between them reach each kind of kernel. */
export const FITS = [
  [y, { window: 7 }],
  [y, { window: 201, degree: 4, derivative: 1 }],
  [Float32Array.from(y), { window: 11, edges: 'mirror' }],
  [gappy, { window: 21, missing: 'skip' }],
  [y, { window: 15, x, derivative: 1 }],
  [gappy, { window: 25, degree: 4, x, weights, missing: 'skip' }],
  [y, { window: 13, degree: 3, taper: 'henderson' }],
];

/** A power of two, mixed radices and a prime, in both precisions. */
export const SIGNALS = [512, 360, 251].flatMap((size) => [y.slice(0, size), Float32Array.from(y.slice(0, size))]);

/** One kernel short enough for the direct sum, and one long enough for the FFT. */
export const KERNELS = [y.slice(0, 5), y.slice(100, 500)];

/** A step in noise, which no one window suits. */
const step = y.map((value, i) => value + (i < 300 ? 0 : 20));

/** The smoothers that have no closed form. */
export const estimate = ({ createAdaptiveSmoother, smoothAdaptive, whittaker }, backend) => ({
  adaptive: [...smoothAdaptive(step, { noise: 0.3, backend })],
  tracked: [...createAdaptiveSmoother({ noise: 0.3, backend }).process(step)],
  penalised: [...whittaker(gappy, { lambda: 100, missing: 'skip', backend })],
});

/** The results as plain data. Each call names its backend, so it throws where it would have fallen back. */
export function compute(equispaced) {
  const { activeBackend, createSmoother, createWorkspace, rfft, smooth } = equispaced;
  const { DifferenceDiagonal, convolve, despike, standardErrors } = equispaced;
  const backend = activeBackend();
  const space = createWorkspace(2 * y.byteLength);
  const [inside, out] = [space.float64(y.length), space.float64(y.length)];
  inside.set(y);
  return {
    backend,
    fits: FITS.map(([samples, options]) => [...smooth(samples, { ...options, backend })]),
    inWorkspace: [...smooth(inside, { window: 31, out, backend })],
    live: [...createSmoother({ window: 31, lag: 0, backend }).process(y)],
    despiked: [...despike([1, 2, 3, 99, 5, 6, 7], { window: 5, backend })],
    error: standardErrors(y, { window: 5, noise: 1, backend })[300],
    cubes: [...DifferenceDiagonal.fromCoefficients([0, 0, 0, 1], { backend }).take(100)],
    convolved: KERNELS.map((kernel) => [...convolve(y, kernel, { backend })]),
    estimates: estimate(equispaced, backend),
    spectra: SIGNALS.map((signal) => rfft(signal, { backend })).map(({ re, im }) => ({ re: [...re], im: [...im] })),
  };
}
