// Bundles the package. Node takes far longer to load many small modules than one large one.
import { chmodSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { build } from 'rolldown';
import { kernelSets } from './wasm.mjs';

const { target, outDir } = JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions;
const MODULES = resolve(outDir);

/** Constants are folded, so that a user's bundler can drop them, but names and lines stay readable. */
const FOLDED = { compress: { target }, mangle: false, codegen: { removeWhitespace: false } };

/** The two entries share one file, and so one memory and one list of workspaces. */
function buildLibrary(dir, format, options) {
  const input = { index: `${MODULES}/index.js`, 'parallel/index': `${MODULES}/parallel/index.js` };
  const output = { dir, format, chunkFileNames: 'shared.js', comments: { jsdoc: false }, minify: FOLDED };
  return build({ input, transform: { target }, output, ...options });
}

export const buildModules = () => buildLibrary('dist/esm', 'esm');

export async function buildCommonJs() {
  await buildLibrary('dist/cjs', 'cjs');
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
}

/** Cloudflare's workerd compiles no bytes during a request, so its copy imports the binaries as modules. It has no threads. */
export async function buildForWorkerd() {
  const load = (path) => {
    const name = /[\\/]generated[\\/](\w+)\.js$/.exec(path)?.[1];
    if (name === 'worker') return "export const source = '';";
    return name && `import compiled from './${name}.wasm'; export const binary = { compiled };`;
  };
  const resolveId = (path) =>
    path.endsWith('.wasm') ? { id: `./${basename(path)}`, external: 'absolute' } : undefined;
  await buildLibrary('dist/workerd', 'esm', { plugins: [{ name: 'workerd', load, resolveId }] });
  for (const name of kernelSets()) copyFileSync(`src/generated/${name}.wasm`, `dist/workerd/${name}.wasm`);
}

/** A script that stands alone: one minified file with no imports. */
async function script(input, name) {
  const { output } = await build({
    input,
    transform: { target },
    write: false,
    output: { format: 'iife', name, minify: true, strict: true },
  });
  return output[0].code;
}

/** The pool's worker goes into src/generated/worker.ts as text, so that no bundler has to find it. */
export async function buildWorker() {
  writeFileSync(
    './src/generated/worker.ts',
    `export const source: string = ${JSON.stringify(await script('./src/parallel/worker.ts'))};\n`,
  );
}

const WORKLET_TYPES = `// Load this file with audioWorklet.addModule(url). It registers the processor 'equispaced-smoother'.
export {};
`;

/** The same script is valid CommonJS, and tools that resolve with `require` expect a file of that kind. */
export async function buildWorklet() {
  const code = await script('./src/worklet/index.ts');
  for (const folder of ['dist', 'dist/cjs']) {
    writeFileSync(`${folder}/worklet.js`, code);
    writeFileSync(`${folder}/worklet.d.ts`, WORKLET_TYPES);
  }
}

/** For `<script src>`: the main entry as the global `equispaced`. */
export const buildClassicScript = async () =>
  writeFileSync('dist/equispaced.min.js', await script(`${MODULES}/index.js`, 'equispaced'));

export async function buildCommandLine() {
  const resolveId = (path) =>
    /^(\.\.\/)+index\.js$/.test(path) ? { id: '../index.js', external: 'absolute' } : undefined;
  const common = {
    platform: 'node',
    transform: { target: 'node20' },
    external: ['commander'],
    plugins: [{ name: 'library', resolveId }],
  };
  await build({
    ...common,
    input: './src/cli/main.ts',
    output: { file: 'dist/esm/cli/main.js', comments: { jsdoc: false } },
  });
  chmodSync('dist/esm/cli/main.js', 0o755);
  // The manual's pictures are drawn with this.
  await build({ ...common, input: './src/cli/plot/figure.ts', output: { file: `${MODULES}/cli/figure.js` } });
}
