import { measure } from './measure.mjs';
import { evaluateRatio } from './ratios.mjs';

const MODES = { full: { rounds: 15, milliseconds: 30 }, quick: { rounds: 3, milliseconds: 20 }, smoke: { rounds: 0 } };

/**
 * Measures one group in one of the `MODES`, in Node or in a browser. A group has:
 *
 * - `name`, and `unit`, what its contenders' items are, if throughput is worth printing;
 * - `contenders(defer)`, which gives those of measure.mjs, or a sentence that says why the group cannot run here.
 *   A function passed to `defer` is called afterwards;
 * - `ratios`, those of ratios.mjs;
 * - `quick` if it is among the main groups, and `nodeOnly` if it cannot run in a browser.
 */
export async function runGroup({ name, unit, contenders, ratios }, mode) {
  const deferred = [];
  try {
    const field = await contenders((action) => deferred.push(action));
    if (typeof field === 'string') return { name, unit, skipped: field, results: [], ratios: [] };
    const results = await measure(field, MODES[mode]);
    return { name, unit, results, ratios: ratios.map((ratio) => evaluateRatio(ratio, results)) };
  } finally {
    for (const action of deferred) await action();
  }
}
