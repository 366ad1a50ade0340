import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../../test/browser/chromium.js';
import { ISOLATED, serve } from '../../test/browser/serve.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

async function bundle(suites, folder) {
  const contents = `export { runGroup } from './group.mjs';
    ${suites.map((suite, i) => `import { groups as suite${i} } from ${JSON.stringify(fileURLToPath(suite))};`).join('\n')}
    export const groups = [${suites.map((_, i) => `...suite${i}`)}];`;
  await build({
    stdin: { contents, resolveDir: pathOf('.') },
    outfile: join(folder, 'bench.js'),
    bundle: true,
    format: 'esm',
    external: ['node:*', 'module'],
  });
  copyFileSync(pathOf('../node_modules/@echogarden/pffft-wasm/dist/simd/pffft.wasm'), join(folder, 'pffft.wasm'));
}

/** Runs each of the `chosen` groups in a cross-origin-isolated page of its own, and returns the browser's name. */
export async function runInChromium(chosen, mode, report) {
  const browser = await launchChromium();
  const folder = mkdtempSync(join(tmpdir(), 'equispaced-bench-'));
  const server = await serve(folder, ISOLATED);
  try {
    await bundle([...new Set(chosen.map(({ suite }) => suite))], folder);
    const inPage = async ([url, name, mode]) => {
      const { groups, runGroup } = await import(url);
      const group = groups.find((each) => each.name === name);
      return runGroup(group, mode);
    };
    for (const { name } of chosen) {
      const page = await browser.newPage();
      await page.goto(server.url);
      report(await page.evaluate(inPage, [`${server.url}bench.js`, name, mode]));
      await page.close();
    }
    return `Chromium ${browser.version()}`;
  } finally {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
}
