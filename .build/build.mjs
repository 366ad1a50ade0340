// Builds the kernels, compiles the library to .build/modules, and bundles that into dist/.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import {
  buildClassicScript,
  buildCommandLine,
  buildCommonJs,
  buildForWorkerd,
  buildModules,
  buildWorker,
  buildWorklet,
} from './bundles.mjs';
import { buildTypes } from './types.mjs';
import { buildKernels } from './wasm.mjs';

for (const folder of ['dist', '.build/modules']) rmSync(folder, { recursive: true, force: true });
await buildKernels();
await buildWorker();
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', '.'], { stdio: ['ignore', 2, 2] });
await Promise.all([buildModules(), buildCommonJs(), buildForWorkerd(), buildCommandLine()]);
await Promise.all([buildWorklet(), buildClassicScript()]);
buildTypes();
