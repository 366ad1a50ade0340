// Bundles the command line with the library, since Node takes longer to load 200 modules than to smooth a small file.
import { chmodSync } from 'node:fs';
import { build } from 'esbuild';

export async function buildCommandLine() {
  await build({
    // The manual's pictures are drawn with the second.
    entryPoints: ['src/cli/main.ts', 'src/cli/plot/figure.ts'],
    outdir: 'dist/esm/cli',
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
  });
  chmodSync('dist/esm/cli/main.js', 0o755);
}
