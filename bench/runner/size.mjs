/** The length of a large input: a 64th of it in a smoke run, so that a power of two stays one. */
export const sized = (length) => (globalThis.process?.env.BENCH_MODE === 'smoke' ? Math.ceil(length / 64) : length);
