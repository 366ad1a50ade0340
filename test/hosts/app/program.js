// What every host runs. The samples come from integer arithmetic, so they are the same bits everywhere.
const sequence = (length, valueAt) => Float64Array.from({ length }, (_, i) => valueAt(i));

export const y = sequence(600, (i) => ((i * i * 7919 + i * 104_729) % 1009) / 1024 - 0.5);
export const gappy = y.map((value, i) => (i % 17 === 5 ? Number.NaN : value));

/** Calls of `smooth` that between them reach each kind of kernel. */
export const FITS = [
  [y, { window: 7 }],
  [y, { window: 201, degree: 4, derivative: 1 }],
  [Float32Array.from(y), { window: 11, edges: 'mirror' }],
  [gappy, { window: 21, missing: 'skip' }],
];

/** A power of two, mixed radices and a prime, in both precisions. */
export const SIGNALS = [512, 360, 251].flatMap((size) => [y.slice(0, size), Float32Array.from(y.slice(0, size))]);

/** The results as plain data. Each call names its backend, so it throws where it would have fallen back. */
export function compute({ activeBackend, createSmoother, createWorkspace, DifferenceDiagonal, rfft, smooth }) {
  const backend = activeBackend();
  const space = createWorkspace(2 * y.byteLength);
  const [inside, out] = [space.float64(y.length), space.float64(y.length)];
  inside.set(y);
  return {
    backend,
    fits: FITS.map(([samples, options]) => [...smooth(samples, { ...options, backend })]),
    inWorkspace: [...smooth(inside, { window: 31, out, backend })],
    live: [...createSmoother({ window: 31, lag: 0, backend }).process(y)],
    cubes: [...DifferenceDiagonal.fromCoefficients([0, 0, 0, 1], { backend }).take(100)],
    spectra: SIGNALS.map((signal) => rfft(signal, { backend })).map(({ re, im }) => ({ re: [...re], im: [...im] })),
  };
}
