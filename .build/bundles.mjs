// The scripts that must stand alone, each in one minified file with no imports.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { target } = JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions;
const bundle = (entry, options) =>
  build({ entryPoints: [entry], bundle: true, minify: true, format: 'iife', target, ...options });

/** The pool's worker goes into src/generated/worker.ts as text, so that no bundler has to find it. */
export async function buildWorker() {
  const { outputFiles } = await bundle('src/parallel/worker.ts', { write: false });
  writeFileSync('src/generated/worker.ts', `export const source: string = ${JSON.stringify(outputFiles[0].text)};\n`);
}

const WORKLET_TYPES = `// Load this file with audioWorklet.addModule(url). It registers the processor 'equispaced-smoother'.
export {};
`;

export async function buildWorklet() {
  await bundle('src/worklet/index.ts', { outfile: 'dist/worklet.js' });
  // The same script is valid CommonJS, and tools that resolve with `require` expect a file of that kind.
  copyFileSync('dist/worklet.js', 'dist/cjs/worklet.js');
  for (const folder of ['dist', 'dist/cjs']) writeFileSync(`${folder}/worklet.d.ts`, WORKLET_TYPES);
}

/** For `<script src>`: the main entry as the global `equispaced`. */
export const buildClassicScript = () =>
  bundle('src/index.ts', { outfile: 'dist/equispaced.min.js', globalName: 'equispaced' });
