// Run after a build, this prints what each kind of use adds to a bundle: node test/package/sizes.js
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** The minified bundle of `source`, resolved from `folder`, with its sizes. */
export async function bundle(source, folder = '.') {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const [{ contents, text }] = outputFiles;
  return { text, bytes: contents.length, gzipped: gzipSync(contents).length };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const sources = [
    "export { smooth } from 'equispaced'",
    "export { createSmoother } from 'equispaced'",
    "export { createAdaptiveSmoother } from 'equispaced'",
    "export { fft } from 'equispaced'",
    "export * from 'equispaced'",
    "export * from 'equispaced/parallel'",
    "import 'equispaced/worklet'",
  ];
  const sizes = {};
  for (const source of sources) sizes[source] = await bundle(source);
  console.table(sizes, ['bytes', 'gzipped']);
}
