// Builds dist/: the kernels, then the library as ES modules, as CommonJS and for workerd, then the rest.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { buildClassicScript, buildWorker, buildWorklet } from './bundles.mjs';
import { buildCommandLine } from './cli.mjs';
import { buildKernels } from './wasm.mjs';
import { buildForWorkerd } from './workerd.mjs';

const tsc = (...flags) =>
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', '.', ...flags], { stdio: ['ignore', 2, 2] });

rmSync('dist', { recursive: true, force: true });
await buildKernels();
await buildWorker();
tsc();
tsc('--module', 'commonjs', '--moduleResolution', 'bundler', '--outDir', 'dist/cjs');
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
buildForWorkerd();
await buildCommandLine();
await buildWorklet();
await buildClassicScript();
