// Hosts that run out of memory, compute wrongly, or lack what newer engines have.
import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';

const { Instance, Memory, Module } = WebAssembly;

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** The library, loaded afresh in a host with these parts of WebAssembly replaced. */
function loadWith(parts) {
  vi.stubGlobal('WebAssembly', { Instance, Memory, Module, ...parts });
  vi.resetModules();
  return import('../../src/index.js');
}

/** A stand-in for a class, which runs out of memory while `host.full` is set. */
const scarce = (Class, host) =>
  function Scarce(...rest) {
    if (host.full) throw new RangeError('could not allocate memory');
    return new Class(...rest);
  };

const SPIKE = [0, 0, 35, 0, 0];
const expectSmooths = (smooth, backend) =>
  expectClose(smooth(SPIKE, { window: 5, backend }), [-3, 12, 17, 12, -3], 1e-13);

test.each(['Memory', 'Instance'])('a failure to allocate the first %s is reported, and does not last', async (name) => {
  const host = { full: true };
  const { activeBackend, smooth } = await loadWith({ [name]: scarce({ Memory, Instance }[name], host) });
  expectSmooths(smooth, 'auto');
  expect(activeBackend()).toBe('js');
  expectRefusal(() => expectSmooths(smooth, 'wasm'), RangeError, 'could not allocate');
  host.full = false;
  expect(activeBackend()).toBe('wasm');
  expectSmooths(smooth, 'wasm');
});

test("'auto' returns to WebAssembly by itself once there is memory", async () => {
  const host = { full: true };
  const instances = vi.fn(scarce(Instance, {}));
  const { smooth } = await loadWith({ Memory: scarce(Memory, host), Instance: instances });
  for (let i = 0; i < 10; i++) expectSmooths(smooth, 'auto');
  expect(instances).not.toHaveBeenCalled();
  host.full = false;
  for (let i = 0; i < 10; i++) expectSmooths(smooth, 'auto');
  expect(instances).toHaveBeenCalled();
});

test('a job or a workspace that finds no memory runs in JS, and leaves running engines alone', async () => {
  const host = {};
  const { activeBackend, createSmoother, createWorkspace, smooth } = await loadWith({ Memory: scarce(Memory, host) });
  const live = createSmoother({ window: 5, backend: 'wasm' });
  live.process(new Float64Array(64));
  host.full = true;
  const level = new Float64Array(300_001).fill(2);
  expectClose(smooth(level, { window: 300_001 }), level, 1e-11);
  const y = createWorkspace(40).float64(5);
  y.set(SPIKE);
  expectClose(smooth(y, { window: 5, out: y }), [-3, 12, 17, 12, -3], 1e-13);
  expectClose(live.process([...SPIKE, 0, 0, 0]), [0, 0, -3, 12, 17, 12, -3, 0], 1e-13);
  expect(activeBackend()).toBe('wasm');
});

test('private memory asks for no more address space than it uses', async () => {
  const memories = vi.fn(scarce(Memory, {}));
  expectSmooths((await loadWith({ Memory: memories })).smooth, 'wasm');
  expect(Math.max(...memories.mock.calls.map(([{ maximum }]) => maximum))).toBeLessThanOrEqual(64);
  expect(memories).toHaveBeenCalled();
});

const peaked = [4, 1, 90, 3, 2];
const squares = Float32Array.from({ length: 600 }, (_, i) => i * i);
const JOBS = {
  smoothing: [(lib) => [lib.smooth(squares, { window: 3, derivative: 1 })[9]], [18]],
  polynomial: [(lib) => lib.DifferenceDiagonal.fromCoefficients([0, 0, 1]).take(600), squares],
  peaks: [(lib) => [lib.despike(peaked, { window: 5 })[2]], [3]],
  series: [(lib) => [lib.fourierSeries([1, 2, 3], { method: 'filon', endpoint: true }).b[1]], [-2 / Math.PI]],
  statistics: [(lib) => [lib.chooseWindow([0, 1, 0, 0]).noise], [3 / Math.sqrt(20)]],
};

test.each([
  ...['dot', 'dotSingle', 'ripple', 'fitWeighted', 'fitShort', 'narrow'].map((kernel) => ['smoothing', kernel]),
  ...['tabulate', 'foldedSum'].map((kernel) => ['polynomial', kernel]),
  ...['despikeNarrow', 'despikeWide'].map((kernel) => ['peaks', kernel]),
  ...['survey', 'squaredDistance', 'interpolate'].map((kernel) => ['statistics', kernel]),
  ['series', 'filonHarmonics'],
])('an engine whose %s kernel %s is wrong is not used', async (set, kernel) => {
  expect(Module.exports(new Module(readFileSync(`src/generated/${set}.wasm`))).map(({ name }) => name)).toContain(
    kernel,
  );
  function Faulty(module, imports) {
    const { exports } = new Instance(module, imports);
    return { exports: kernel in exports ? { ...exports, [kernel]: () => 1 } : exports };
  }
  const library = await loadWith({ Instance: Faulty });
  const [job, expected] = JOBS[set];
  expectClose(job(library), expected, 1e-12);
  expect(library.activeBackend()).toBe('js');
  expectRefusal(() => expectSmooths(library.smooth, 'wasm'), RangeError, 'known-answer');
});

test('the largest jobs need no WeakRef, FinalizationRegistry or Node', async () => {
  const { rfft, smooth } = await loadWith({});
  for (const name of ['WeakRef', 'FinalizationRegistry']) vi.stubGlobal(name, undefined);
  vi.spyOn(process, 'getBuiltinModule').mockImplementation(() => expect.fail('not in this runtime'));
  const level = new Float64Array(2 ** 22).fill(2);
  const smoothed = smooth(level, { window: 4_000_001 });
  expectClose([smoothed[0], smoothed[2 ** 21], rfft(level).re[0]], [2, 2, 2 ** 23], 1e-11);
});
