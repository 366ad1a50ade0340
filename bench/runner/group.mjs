import { measure } from './measure.mjs';
import { evaluateRatio } from './ratios.mjs';

const QUICK = { rounds: 3, milliseconds: 20 };
const FULL = { rounds: 15, milliseconds: 30 };

/**
 * Measures one group, in Node or in a browser. A group has:
 *
 * - `name`, and `unit`, what its contenders' items are, if throughput is worth printing;
 * - `contenders(defer)`, which gives those of measure.mjs, or a sentence that says why the group cannot run here.
 *   A function passed to `defer` is called afterwards;
 * - `ratios`, those of ratios.mjs;
 * - `quick` if it is among the main groups, and `nodeOnly` if it cannot run in a browser.
 */
export async function runGroup({ name, unit, contenders, ratios }, quick) {
  const deferred = [];
  try {
    const field = await contenders((action) => deferred.push(action));
    const skipped = typeof field === 'string' ? field : undefined;
    const results = skipped ? [] : await measure(field, quick ? QUICK : FULL);
    return { name, unit, skipped, results, ratios: ratios.flatMap((ratio) => evaluateRatio(ratio, results) ?? []) };
  } finally {
    for (const action of deferred) await action();
  }
}
