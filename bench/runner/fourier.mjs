// The rival FFTs, and the layouts that they use.

export const TYPES = { f64: Float64Array, f32: Float32Array };
/** Enough to tell a right answer from a wrong one, for the peers too. */
export const TOLERANCES = { f64: 1e-9, f32: 1e-5 };

export const zip = (Type, { re, im }) => Type.from({ length: 2 * re.length }, (_, j) => (j % 2 ? im : re)[j >> 1]);
export const pairsIn = (values) => (bins) => ({
  re: bins.map((k) => values[2 * k]),
  im: bins.map((k) => values[2 * k + 1]),
});

export async function fftJsPlan(size) {
  const { default: Fft } = await import('fft.js');
  return new Fft(size);
}

/** PFFFT's SIMD build, with room for `rows` inputs and results. `transform(row)` gives ordered output. */
export async function pffftPlan(size, form, rows = 1) {
  const peer = await (await import('@echogarden/pffft-wasm/simd')).default();
  const length = form === 'complex' ? 2 * size : size;
  const setup = peer._pffft_new_setup(size, form === 'complex' ? 1 : 0);
  const [from, to, work] = [rows, rows, 1].map((count) => peer._pffft_aligned_malloc(4 * length * count));
  const [source, target] = [from, to].map((at) => new Float32Array(peer.HEAPF32.buffer, at, length * rows));
  const transform = (row) =>
    peer._pffft_transform_ordered(setup, from + 4 * length * row, to + 4 * length * row, work, 0);
  return { source, target, transform };
}
