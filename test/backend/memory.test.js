import { execFileSync } from 'node:child_process';
import { afterEach, expect, test, vi } from 'vitest';
import { Heap } from '../../src/backend/heap.js';
import { createSmoother, despike, resample, smooth, smoothAxis, standardErrors } from '../../src/index.js';
import { backends, noise, positions, weightings, withGaps } from '../support/signals.js';

afterEach(() => vi.restoreAllMocks());

/** What a program prints, in a process of its own in which `megabytes()` collects garbage and says what is left. */
function measure(body) {
  const program = `import { smooth } from './dist/esm/index.js';
    async function megabytes() {
      for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 0, gc()));
      return process.memoryUsage().external / 2 ** 20;
    }
    ${body}`;
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', program]));
}

test.each(backends)('the memory of one huge call on %s can be collected', (backend) => {
  const [before, during, after] = measure(`
    const before = await megabytes();
    smooth([1, 2, 3], { window: 4_000_001, edges: 'nearest', missing: 'skip', backend: '${backend}' });
    const during = process.memoryUsage().external / 2 ** 20;
    console.log(JSON.stringify([before, during, await megabytes()]));`);
  expect(during - before).toBeGreaterThan(64);
  expect(after - before).toBeLessThan(8);
});

test.each([
  ['smooth', (y) => smooth(y, { window: 101, edges: 'wrap' })],
  ['gaps', (y) => smooth(withGaps(y, 0.01), { window: 101, missing: 'split', taper: 'henderson' })],
  ['x and weights', (y, x) => smooth(y, { window: 101, x, weights: weightings('small', y.length) })],
  ['short rows', (data) => smoothAxis({ data, shape: [data.length / 20, 20] }, { axis: 1, window: 7 })],
  ['columns', (data) => smoothAxis({ data, shape: [data.length / 4, 4] }, { axis: 0, window: 101 })],
  ['standardErrors', (y, x) => standardErrors(y, { window: 101, x })],
  ['resample', (y, x) => resample(y, { window: 101, x, to: x })],
  ['despike', (y) => despike(y, { window: 101 })],
  ['a live smoother', (y, x) => createSmoother({ window: 101, timed: true }).process(y, undefined, x)],
])('the scratch of %s does not grow with the signal', (_, run) => {
  const reserve = vi.spyOn(Heap.prototype, 'reserve');
  const [short, long] = [40_000, 160_000].map((length) => {
    reserve.mockClear();
    run(noise(length), positions('jittered', length));
    return Math.max(...reserve.mock.calls.map(([bytes]) => bytes));
  });
  expect(short).toBeGreaterThan(0);
  expect(long).toBe(short);
});
