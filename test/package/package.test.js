// The packed tarball, as its users meet it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as esbuild from 'esbuild';
import { publint } from 'publint';
import * as vite from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { kernelSets } from '../../.build/wasm.mjs';
import { ISOLATED } from '../browser/serve.js';
import { describeInChromium, open, openFolder } from '../browser/support.js';
import { expectClose } from '../support/expect.js';
import { installPacked, run } from './install.js';
import { bundle } from './sizes.js';

/** The five-point quadratic weights, times 35. */
const WEIGHTS = [-3, 12, 17, 12, -3];

let app;
let tarball;
let remove;
beforeAll(async () => {
  ({ app, tarball, remove } = await installPacked('test/package/app'));
}, 120_000);
afterAll(() => remove?.(), 120_000);

test.each([
  ['module', "import { activeBackend, smooth } from 'equispaced'; import { createPool } from 'equispaced/parallel';"],
  [
    'commonjs',
    "const { activeBackend, smooth } = require('equispaced'), { createPool } = require('equispaced/parallel');",
  ],
])('Node loads it as %s', async (type, imports) => {
  const script = `${imports}
    const pool = createPool({ threads: 2 });
    const call = [[0, 0, 35, 0, 0], { window: 5, backend: 'wasm' }];
    pool.smooth(...call).then((pooled) => {
      console.log(JSON.stringify([activeBackend(), pool.mode, [...smooth(...call)], [...pooled]]));
    });`;
  const [backend, mode, ...results] = JSON.parse(await run(app, process.execPath, '--input-type', type, '-e', script));
  expect([backend, mode]).toEqual(['wasm', 'threads']);
  for (const result of results) expectClose(result, WEIGHTS, 1e-13);
});

test('the command is installed, and runs on WebAssembly', async () => {
  writeFileSync(join(app, 'spike.csv'), 'y\n0\n0\n35\n0\n0\n');
  const command = join(app, 'node_modules/.bin/equispaced');
  const csv = await run(app, command, 'smooth', 'spike.csv', '--window', '5', '--backend', 'wasm');
  expectClose(csv.trim().split('\n').slice(1).map(Number), WEIGHTS, 1e-13);
});

test('publint has nothing to say', async () => {
  const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer } });
  expect(messages).toEqual([]);
});

test('the types resolve in every mode', async () => {
  const report = await run(app, resolve('node_modules/.bin/attw'), tarball, '--no-definitely-typed');
  expect(report).toContain('No problems found');
});

test('a strict TypeScript program compiles against it', async () => {
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022'];
  expect(await run(app, resolve('node_modules/.bin/tsc'), ...flags, 'types.mts')).toBe('');
});

/** The kernel sets whose binaries are in some code. A bundler may escape their punctuation in its own way. */
function kernelsIn(code) {
  const letters = (text) => text.replace(/\W/g, '');
  const middleOf = (name) => letters(readFileSync(`src/generated/${name}.ts`, 'utf8')).slice(30, -30);
  return kernelSets().filter((name) => letters(code).includes(middleOf(name)));
}

test('a bundle that only smooths has no other kernels, and is under 31 kB gzipped', async () => {
  const { text, gzipped } = await bundle("export { smooth } from 'equispaced'", app);
  expect(kernelsIn(text)).toEqual(['smoothing']);
  expect(gzipped).toBeLessThan(31_000);
});

test('the package is a few files', () => {
  const files = readdirSync(join(app, 'node_modules/equispaced'), { recursive: true, withFileTypes: true });
  expect(files.filter((file) => file.isFile()).length).toBeLessThan(40);
});

test('a bundle of the live adaptive smoother is under 10 kB gzipped', async () => {
  expect((await bundle("export { createAdaptiveSmoother } from 'equispaced'", app)).gzipped).toBeLessThan(10_000);
});

// The headers are the only setting, and only the pool's threads need them.
describeInChromium('the installed package', () => {
  async function expectWorking({ page, errors }) {
    await expect.poll(() => page.evaluate(() => 'result' in window), { timeout: 60_000 }).toBe(true);
    const { ran, smoothed, bins } = await page.evaluate(() => window.result);
    expect([ran, errors]).toEqual([{ main: 'wasm', pool: 'threads', worklet: 'wasm' }, []]);
    for (const result of smoothed) expectClose(result, [0, 0, ...WEIGHTS, 0, 0], 1e-13);
    expectClose(bins, [10, -2, -2, -2, 0, 2, 0, -2], 1e-15);
  }

  test('works from a plain module script', async () => {
    await expectWorking(await openFolder(app, ISOLATED, 'plain.html'));
  });

  test('works through esbuild', async () => {
    const entryPoints = { use: './use.js', worklet: 'equispaced/worklet' };
    const built = await esbuild.build({ absWorkingDir: app, entryPoints, bundle: true, format: 'esm', outdir: 'out' });
    expect(built.warnings).toEqual([]);
    await expectWorking(await openFolder(app, ISOLATED, 'esbuild.html'));
  });

  test('works through a Vite build', async () => {
    const customLogger = vite.createLogger('warn');
    await vite.build({ root: app, logLevel: 'warn', customLogger });
    expect(customLogger.hasWarned).toBe(false);
    await expectWorking(await openFolder(join(app, 'dist'), ISOLATED, 'index.html'));
  });

  test("works on Vite's development server", async () => {
    const server = await vite.createServer({ root: app, logLevel: 'warn', server: { headers: ISOLATED } });
    onTestFinished(() => server.close());
    await server.listen();
    await expectWorking(await open(server.resolvedUrls.local[0]));
  });
});
