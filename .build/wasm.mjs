// Compiles each assembly/NAME/index.ts to src/generated/NAME.ts, a module that holds the binary as text.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const MEMORY_IMPORT = Buffer.from('\x03env\x06memory\x02');

/** The binary of an AssemblyScript file, whose path is given from the project's root. */
export async function compile(path) {
  const { default: asc } = await import('assemblyscript/asc');
  let bytes;
  const root = fileURLToPath(new URL('..', import.meta.url));
  const { error, stderr } = await asc.main([path, '--baseDir', root, '--outFile', 'kernels.wasm'], {
    writeFile: (_, contents) => {
      bytes = Buffer.from(contents);
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return bytes;
}

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Compiling takes most of a build, so a binary that is newer than all that it may be made from is kept. */
function isCurrent(name) {
  const inside = (folder) => readdirSync(folder).map((file) => `${folder}/${file}`);
  const shared = [...inside('assembly'), ...inside('src/backend')].filter((path) => statSync(path).isFile());
  const sources = [...inside(`assembly/${name}`), ...shared, 'asconfig.json', 'package-lock.json', '.build/wasm.mjs'];
  return sources.every((path) => modified(path) < modified(`src/generated/${name}.ts`));
}

export async function buildKernels() {
  mkdirSync('src/generated', { recursive: true });
  for (const name of readdirSync('assembly').filter((folder) => existsSync(`assembly/${folder}/index.ts`))) {
    if (isCurrent(name)) continue;
    const bytes = await compile(`assembly/${name}/index.ts`);
    // Hexadecimal keeps repeated instructions aligned, so it compresses better than base64.
    const binary = { hex: bytes.toString('hex'), limitsAt: bytes.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length };
    writeFileSync(`src/generated/${name}.ts`, `export const binary = ${JSON.stringify(binary)};\n`);
  }
}
