// One program, from the packed tarball, in every host that docs/browser.md lists.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import webpack from 'webpack';
import * as source from '../../src/index.js';
import { ISOLATED } from '../browser/serve.js';
import { describeInChromium, openFolder } from '../browser/support.js';
import { dft, relativeError } from '../fourier/reference.js';
import { installPacked, run } from '../package/install.js';
import { expectClose } from '../support/expect.js';
import { expectSmoothed } from '../support/reference.js';
import { estimate, FITS, KERNELS, SIGNALS, y } from './app/program.js';
import { armNode, bun, deno, javaScriptCore, node26, quickJs, workerd } from './engines.js';

let app;
let remove;
beforeAll(async () => {
  ({ app, remove } = await installPacked('test/hosts/app'));
}, 120_000);
afterAll(() => remove?.(), 120_000);

/** The report names this backend and this mode of the pool, if it has one, and its numbers meet the definitions. */
function expectReport(text, backend, mode) {
  const report = JSON.parse(text, (_, value) => value ?? Number.NaN);
  expect([report.backend, report.pool?.mode]).toEqual([backend, mode]);
  for (const [k, [samples, options]] of FITS.entries()) expectSmoothed(report.fits[k], samples, options);
  expectSmoothed(report.inWorkspace, y, { window: 31 });
  expectSmoothed(report.live, y, { window: 31, lag: 0, edges: 'nearest' });
  if (mode) expectSmoothed(report.pool.smoothed, y, { window: 31 });
  expect(report.despiked).toEqual([1, 2, 3, 5, 5, 6, 7]);
  expect(report.error).toBeCloseTo(Math.sqrt(17 / 35), 12);
  expect(report.cubes).toEqual(Array.from({ length: 100 }, (_, i) => i * i * i));
  for (const [k, kernel] of KERNELS.entries()) {
    const sumAt = (_, i) => kernel.reduce((sum, tap, j) => sum + tap * (y[i - j] ?? 0), 0);
    expectClose(report.convolved[k], Array.from({ length: y.length + kernel.length - 1 }, sumAt), 1e-12);
  }
  // `npm test` holds the JS twins to their references.
  const { adaptive, tracked, penalised } = estimate(source, 'js');
  expectClose(report.estimates.adaptive, adaptive, 1e-5);
  expectClose(report.estimates.tracked, tracked, 1e-5);
  expectClose(report.estimates.penalised, penalised, 1e-12);
  for (const [k, signal] of SIGNALS.entries()) {
    const bins = Array.from({ length: (signal.length >> 1) + 1 }, (_, bin) => bin);
    const allowed = signal instanceof Float32Array ? 6e-7 : 2e-15;
    expect(relativeError(report.spectra[k], dft({ re: signal }, bins))).toBeLessThan(allowed);
  }
}

test.each([
  ['Node 26', 'wasm', (app) => node26(app, 'src/index.js'), 'threads'],
  ['Bun', 'wasm', bun, 'threads'],
  ['Deno', 'wasm', deno, 'threads'],
  ['workerd', 'wasm', (app) => workerd(app, []), 'inline'],
  ["workerd with Node's modules", 'wasm', (app) => workerd(app, ['nodejs_compat']), 'inline'],
  ['JavaScriptCore', 'wasm', javaScriptCore, undefined],
  ['Node on ARM64', 'wasm', armNode, 'inline'],
  ['QuickJS', 'js', quickJs, undefined],
])('%s runs on %s', async (_, backend, engine, mode) => expectReport(await engine(app), backend, mode));

test('Node 26 takes the package by require, and runs the command', async () => {
  const script = "require('equispaced').smooth([0, 0, 35, 0, 0], { window: 5, backend: 'wasm' })[2]";
  expect(Number(await node26(app, '--print', `String(${script})`))).toBeCloseTo(17, 12);
  writeFileSync(join(app, 'spike.csv'), 'y\n0\n0\n35\n0\n0\n');
  const printed = await node26(app, 'node_modules/.bin/equispaced', 'smooth', 'spike.csv', '--window', '5');
  expectClose(printed.trim().split('\n').slice(1).map(Number), [-3, 12, 17, 12, -3], 1e-12);
});

test('an install from git builds itself', { timeout: 600_000 }, async () => {
  const folder = join(app, '../from-git');
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(app, 'cp', '-r', 'src', 'imported.js', 'program.js', folder);
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', `git+${pathToFileURL(resolve())}`);
  expectReport(await run(folder, process.execPath, 'src/index.js'), 'wasm', 'threads');
});

describeInChromium('a page', () => {
  async function reportOf(path) {
    const { page, errors } = await openFolder(app, ISOLATED, path);
    const text = await page.evaluate(() => window.reported);
    expect(errors).toEqual([]);
    return text;
  }

  test('runs what webpack bundles with no configuration', async () => {
    const stats = await promisify(webpack)({ mode: 'production', context: app, output: { path: join(app, 'dist') } });
    const { errors, warnings } = stats.toJson('errors-warnings');
    // The page takes the whole package, pool included, which is more than webpack advises for one file.
    expect([...errors, ...warnings.filter(({ message }) => !/size limit|performance/.test(message))]).toEqual([]);
    expectReport(await reportOf('webpack.html'), 'wasm', 'threads');
  });

  test('runs the classic script, which the CDN fields name', async () => {
    const { unpkg, jsdelivr } = JSON.parse(readFileSync(join(app, 'node_modules/equispaced/package.json'), 'utf8'));
    expect([unpkg, jsdelivr]).toEqual(['./dist/equispaced.min.js', './dist/equispaced.min.js']);
    expectReport(await reportOf('classic.html'), 'wasm');
  });
});
