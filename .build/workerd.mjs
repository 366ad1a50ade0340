// Cloudflare's workerd compiles no bytes during a request, so its copy of the library imports the binaries as modules.
import { copyFileSync, cpSync, writeFileSync } from 'node:fs';
import { kernelSets } from './wasm.mjs';

export function buildForWorkerd() {
  const filter = (path) => !path.endsWith('.d.ts');
  cpSync('dist/esm', 'dist/workerd', { recursive: true, filter });
  for (const name of kernelSets()) {
    const path = `dist/workerd/generated/${name}`;
    copyFileSync(`src/generated/${name}.wasm`, `${path}.wasm`);
    writeFileSync(`${path}.js`, `import compiled from './${name}.wasm';\nexport const binary = { compiled };\n`);
  }
  // There are no threads to run the pool's worker.
  writeFileSync('dist/workerd/generated/worker.js', "export const source = '';\n");
}
