// Compiled, never run: results have the input's precision, and go wherever a new typed array goes.
import { createSmoother, DifferenceDiagonal, fft, irfft, rfft, smooth, smooth2d, smoothingWeights } from 'equispaced';
import { createPool } from 'equispaced/parallel';

const pool = createPool();
const shared = pool.workspace(800).float64(100);
const single = new Float32Array(100);

export const doubles: Float64Array<ArrayBuffer>[] = [
  smooth([1, null, 3], { window: 3 }),
  smooth(new Int16Array(9), { window: 3 }),
  smooth2d([[1]], { window: 1 }).data,
  smoothingWeights({ window: 5 }),
  DifferenceDiagonal.fromValues([1, 2]).take(3),
  fft({ re: single, im: shared }).re,
  await pool.smooth(shared, { window: 3 }),
];
export const singles: Float32Array<ArrayBuffer>[] = [
  smooth(single, { window: 3 }),
  createSmoother({ window: 3 }).process(single),
  fft({ re: single }).im,
  irfft(rfft(single)),
];

smooth(shared, { window: 3, out: shared });
fft({ re: shared }, { out: { re: shared, im: shared } });
// @ts-expect-error: single precision gives single precision.
smooth(single, { window: 3, out: shared });
smooth(single, { span: 2, x: [new Date(0)] }) satisfies Float32Array;
// @ts-expect-error: a window or a span is required.
smooth(single, {});
