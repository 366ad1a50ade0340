// The library needs no more than ES2020, and survives tools that compile it further down.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { source as worker } from '../../src/generated/worker.js';

const read = (path) => readFileSync(path, 'utf8');
const modules = readdirSync('dist/esm', { recursive: true })
  .filter((path) => /^(?!cli).*\.js$/.test(path))
  .map((path) => `dist/esm/${path}`);

test('no script that a host loads has newer syntax', () => {
  const paths = ['dist/worklet.js', 'dist/equispaced.min.js', ...modules];
  const isNewer = (code) => transformSync(code, { target: 'es2020' }).code !== transformSync(code).code;
  expect(isNewer('a ??= 1')).toBe(true);
  expect(isNewer(worker)).toBe(false);
  expect(paths.filter((path) => isNewer(read(path)))).toEqual([]);
});

test('no class has a #private field, which ES2020 must keep in a slow WeakMap', () => {
  expect(modules.filter((path) => read(path).includes('__classPrivateField'))).toEqual([]);
});

// Babel turns `**` into Math.pow, which throws on a BigInt. Aimed at ES2015, the compiler points out each such use.
test.each(['.', 'src/worklet'])('`**` is never applied to a BigInt in the project at %s', (project) => {
  const flags = ['-p', project, '--noEmit', '--target', 'es2015', '--pretty', 'false'];
  const { stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { encoding: 'utf8' });
  const errors = stdout.trim().split('\n');
  const isLiteral = (error) => error.includes('BigInt literals are not available');
  expect(errors.some(isLiteral)).toBe(true);
  expect(errors.filter((error) => !isLiteral(error))).toEqual([]);
});
