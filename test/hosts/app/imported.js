// The program and a pool, by the imports that users write.
import * as equispaced from 'equispaced';
import { createPool } from 'equispaced/parallel';
import { compute, y } from './program.js';

export async function report() {
  const result = compute(equispaced);
  const pool = createPool({ threads: 2 });
  const out = pool.workspace(y.byteLength).float64(y.length);
  await pool.smooth(y, { window: 31, out, backend: result.backend });
  const { mode } = pool;
  await pool.close();
  return JSON.stringify({ ...result, pool: { mode, smoothed: [...out] } });
}
