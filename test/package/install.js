import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

// `npm test` passes its own settings down, the checkout's path among them.
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));

/** The standard output of a command, which must succeed. */
export async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
  return stdout;
}

/** Packs the package as built and installs it, with no network, into a copy of `template` outside the checkout. */
export async function installPacked(template) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'equispaced-')));
  const [copy, app] = [join(root, 'copy'), join(root, 'app')];
  const npm = (cwd, ...args) => run(cwd, 'npm', ...args, '--offline', '--cache', join(root, 'cache'));

  // Some versions of npm run `prepare` despite --ignore-scripts, and a build would pull dist/ from under other tests.
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const path of [...manifest.files, '.gitignore', 'README.md', 'LICENSE'].filter(existsSync)) {
    cpSync(path, join(copy, path), { recursive: true });
  }
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const dependencies = Object.keys(manifest.dependencies).map((name) => resolve('node_modules', name));
  const packed = await npm(root, 'pack', '--ignore-scripts', copy, ...dependencies);
  const tarballs = packed.match(/\S+\.tgz/g).map((name) => join(root, name));

  cpSync(template, app, { recursive: true });
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  await npm(app, 'install', '--no-audit', '--no-fund', ...tarballs);
  return { app, tarball: tarballs[0], remove: () => rmSync(root, { recursive: true, force: true }) };
}
