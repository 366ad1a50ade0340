// Compiles each assembly/NAME/index.ts to src/generated/NAME.wasm, and to NAME.ts, a module that holds it as text.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const MEMORY_IMPORT = Buffer.from('\x03env\x06memory\x02');

export const kernelSets = () => readdirSync('assembly').filter((name) => existsSync(`assembly/${name}/index.ts`));

/** The binary of an AssemblyScript file, whose path is given from the project's root. `onRead` hears of its sources. */
export async function compile(path, onRead) {
  const { default: asc } = await import('assemblyscript/asc');
  let bytes;
  const root = fileURLToPath(new URL('..', import.meta.url));
  const { error, stderr } = await asc.main([path, '--baseDir', root, '--outFile', 'kernels.wasm'], {
    readFile: (name, folder) => {
      const source = resolve(folder, name);
      if (!existsSync(source)) return null;
      onRead?.(source);
      return readFileSync(source, 'utf8');
    },
    writeFile: (_, contents) => {
      bytes = Buffer.from(contents);
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return bytes;
}

/** The inverse of `decode` in src/backend/wasm/load.ts, which describes the format. */
function encode(bytes) {
  const digits = (value) => ['', '|', '}'][Math.floor(value / 89)] + String.fromCharCode(35 + (value % 89));
  return Array.from(bytes, (byte) => digits((byte + 3) % 256)).join('');
}

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

/** Compiling takes most of a build, so a binary that is newer than every file that it was made from is kept. */
async function binaryOf(name) {
  const [path, listPath] = [`src/generated/${name}.wasm`, `src/generated/${name}.sources`];
  const known = existsSync(listPath) ? readFileSync(listPath, 'utf8').split('\n') : undefined;
  if (known?.every((source) => modified(source) < modified(path))) return readFileSync(path);
  const sources = ['package-lock.json', '.build/wasm.mjs'];
  const bytes = await compile(`assembly/${name}/index.ts`, (source) => sources.push(relative('.', source)));
  writeFileSync(path, bytes);
  writeFileSync(listPath, sources.join('\n'));
  return bytes;
}

export async function buildKernels() {
  mkdirSync('src/generated', { recursive: true });
  for (const name of kernelSets()) {
    const bytes = await binaryOf(name);
    const binary = { text: encode(bytes), limitsAt: bytes.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length };
    writeFileSync(`src/generated/${name}.ts`, `export const binary = ${JSON.stringify(binary)};\n`);
  }
}
