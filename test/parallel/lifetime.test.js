import { execFileSync } from 'node:child_process';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { createPool } from '../../src/parallel/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const SPIKE = [0, 0, 35, 0, 0];
const expectWorking = async (pool) => expectClose(await pool.smooth(SPIKE, { window: 5 }), [-3, 12, 17, 12, -3], 1e-13);

/** A pool that is closed after the test, and Node's workers as it starts them. */
function watchedPool(threads) {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on('worker', note);
  const pool = createPool({ threads });
  onTestFinished(() => process.off('worker', note) && pool.close());
  return { pool, workers };
}

/** Gives the threads a job that takes them a good while. */
const longJob = (pool, options) =>
  pool.smooth(new Float64Array(5e6).fill(1), { window: 41, degree: 20, backend: 'js', ...options });

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('bad arguments reject, all at once, and leave the pool usable', async () => {
  const { pool } = watchedPool(1);
  await expect(pool.smooth(SPIKE, { window: 0, signal: true })).rejects.toThrow(/pool.smooth: signal .*; window/);
  await expect(pool.smooth2d([SPIKE], { windowSize: 3 })).rejects.toThrow('use window');
  await expect(pool.fft2({ re: SPIKE, shape: [2, 2] })).rejects.toThrow(RangeError);
  expectRefusal(() => createPool({ threads: 0 }), RangeError, 'threads');
  expectRefusal(() => pool.workspace(-1), RangeError, 'bytes');
  await expectWorking(pool);
});

test('an abort rejects with its reason, spares an ordinary out, and leaves other jobs alone', async () => {
  const { pool } = watchedPool(2);
  await expectWorking(pool);
  const controller = new AbortController();
  const out = new Float64Array(5e6);
  const running = longJob(pool, { signal: controller.signal, out });
  const queued = pool.smooth(SPIKE, { window: 5, signal: controller.signal });
  const other = expectWorking(pool);
  controller.abort('enough');
  await Promise.all([running, queued].map((job) => expect(job).rejects.toBe('enough')));
  await other;
  expect(out.includes(1)).toBe(false);
  await expect(pool.smooth(SPIKE, { window: 5, signal: AbortSignal.abort() })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

test('a thread that dies rejects its job and is replaced', async () => {
  const { pool, workers } = watchedPool(1);
  await expectWorking(pool);
  const job = longJob(pool);
  const later = expectWorking(pool);
  workers[0].terminate();
  await expect(job).rejects.toThrow('died');
  await later;
  expect(pool).toMatchObject({ mode: 'threads', threads: 1 });
  expect(workers).toHaveLength(2);
});

test('close lets jobs finish, refuses new ones and stops the threads', async () => {
  const { pool, workers } = watchedPool(2);
  const job = expectWorking(pool);
  const closed = pool.close();
  await expect(pool.smooth(SPIKE, { window: 5 })).rejects.toThrow('closed');
  await Promise.all([job, closed, pool.close()]);
  expect(workers.map((worker) => worker.threadId)).toEqual([-1, -1]);
});

test('jobs that run side by side reuse their staging buffers', async () => {
  const { pool } = watchedPool(1);
  const round = () => Promise.all(Array.from({ length: 8 }, () => expectWorking(pool)));
  await round();
  vi.stubGlobal('SharedArrayBuffer', undefined);
  await round();
});

test('threads let go of dropped workspaces by being replaced, and no job is lost', async () => {
  let collect;
  vi.stubGlobal(
    'FinalizationRegistry',
    class {
      constructor(callback) {
        this.register = (_, held) => {
          collect = () => callback(held);
        };
      }
    },
  );
  const { pool, workers } = watchedPool(1);
  await expectWorking(pool);
  pool.workspace(1024);
  collect();
  await expectWorking(pool);
  expect(workers).toHaveLength(1);

  const jobs = [expectWorking(pool), expectWorking(pool)];
  pool.workspace(2 ** 26);
  collect();
  await Promise.all(jobs);
  expect(workers).toHaveLength(2);
  expect(pool).toMatchObject({ mode: 'threads', threads: 1 });
  await vi.waitFor(() => expect(workers[0].threadId).toBe(-1));
});

test('staging buffers are kept up to a number of bytes, and the rest can be collected', async () => {
  const program = `import { Staging } from './.build/modules/parallel/staging.js';
    const made = [];
    const staging = new Staging((bytes) => {
      const buffer = new SharedArrayBuffer(bytes);
      made.push(new WeakRef(buffer));
      return buffer;
    });
    const round = (...lengths) => staging.release(lengths.map((length) => staging.acquire(new Int8Array(length))));
    const megabytesLeft = async () => {
      await new Promise(setImmediate);
      gc();
      return made.map((buffer) => Math.round((buffer.deref()?.byteLength ?? 0) / 1e8) * 100);
    };
    round(12e6, 12e6, 12e6, 1e8);
    round(12e6, 12e6, 12e6, 1e8);
    const left = await megabytesLeft();
    round(12e6, 12e6);
    console.log(JSON.stringify([left.sort(), made.length]));`;
  const output = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', program]);
  expect(JSON.parse(output)).toEqual([[0, 0, 100, 100], 4]);
});

test('the pool has threads without WeakRef and FinalizationRegistry', async () => {
  for (const name of ['WeakRef', 'FinalizationRegistry']) vi.stubGlobal(name, undefined);
  const { pool } = watchedPool(1);
  const out = pool.workspace(40).float64(5);
  expectClose(await pool.smooth(SPIKE, { window: 5, out }), [-3, 12, 17, 12, -3], 1e-13);
  await expectWorking(pool);
  expect(pool.mode).toBe('threads');
});

const standInForNode = (Worker) =>
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue(Worker && { Worker, availableParallelism: () => 2 });

test.each([
  ['SharedArrayBuffer', () => vi.stubGlobal('SharedArrayBuffer', undefined)],
  ['cross-origin', () => vi.stubGlobal('crossOriginIsolated', false)],
  ['no workers', () => standInForNode(undefined)],
  ['no workers here', () => standInForNode().mockImplementation(() => expect.fail('not in this runtime'))],
  ['could not start', () => standInForNode(Symbol)],
])('without threads (%s) it runs inline and says why', async (reason, arrange) => {
  arrange();
  const { pool } = watchedPool(2);
  await expectWorking(pool);
  expect(pool).toMatchObject({ mode: 'inline', threads: 1, reason: expect.stringContaining(reason) });
  const space = pool.workspace(16e5);
  const [y, out] = [space.float64(1e5).fill(2), space.float64(1e5)];
  expectClose(await pool.smooth(y, { window: 101, out }), y, 1e-11);
  await expect(longJob(pool, { signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: 'TimeoutError' });
});

test.each([
  ['module', "import { createPool } from 'equispaced/parallel';"],
  ['commonjs', "const { createPool } = require('equispaced/parallel');"],
])('a %s program waits for its job, and ends without closing the pool', (type, prelude) => {
  const program = `${prelude} createPool(); const pool = createPool({ threads: 2 });
    pool.smooth([${SPIKE}], { window: 5 }).then((result) => console.log(pool.mode, result[2].toFixed(9)));`;
  const output = execFileSync(process.execPath, [`--input-type=${type}`, '-e', program], { timeout: 60_000 });
  expect(String(output)).toBe('threads 17.000000000\n');
});
