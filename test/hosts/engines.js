// Each function runs the program in one engine, from the folder where the package is installed, and gives its report.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { getQuickJS } from 'quickjs-emscripten';
import { run } from '../package/install.js';

const PACKAGES = fileURLToPath(new URL('node_modules', import.meta.url));
const NODES = fileURLToPath(new URL('../../.ci/installed', import.meta.url));

/** A file of the one package that npm picked from `scope` for this platform. No install script has to run. */
const executable = (scope, path) => join(PACKAGES, scope, readdirSync(join(PACKAGES, scope))[0], path);

export const bun = (app) =>
  run(app, 'env', 'DO_NOT_TRACK=1', executable('@oven', 'bin/bun'), '--no-install', 'src/index.js');

/** With no permission granted. */
export const deno = (app) =>
  run(
    app,
    'env',
    'DENO_NO_UPDATE_CHECK=1',
    `DENO_DIR=${app}/.deno`,
    executable('@deno', 'deno'),
    'run',
    'src/index.js',
  );

export const javaScriptCore = (app) => run(app, 'jsc', '-m', 'shell.js');

export const node26 = (app, ...args) => run(app, join(NODES, '26/bin/node'), ...args);

/** Debian's Node is too old for the pool's threads, but it compiles the kernels for ARM64. */
export function armNode(app) {
  const root = join(NODES, 'arm64');
  return run(app, 'qemu-aarch64', '-L', root, join(root, 'usr/bin/node'), 'src/index.js');
}

export async function quickJs(app) {
  const runtime = (await getQuickJS()).newRuntime();
  const read = (path) => readFileSync(join(app, path), 'utf8');
  runtime.setModuleLoader(read, (importer, path) => join(dirname(importer), path));
  const context = runtime.newContext();
  let printed;
  const print = context.newFunction('print', (text) => {
    printed = context.getString(text);
  });
  context.setProp(context.global, 'print', print);
  context.unwrapResult(context.evalCode(read('shell.js'), 'shell.js', { type: 'module' }));
  return printed;
}

/** Bundles as Wrangler does, with its export conditions and each .wasm file as a module, and serves one request. */
export async function workerd(app, flags) {
  const folder = join(app, `worker-${flags.join()}`);
  await build({
    entryPoints: [join(app, 'worker.js')],
    outdir: folder,
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    loader: { '.wasm': 'copy' },
  });
  const binaries = readdirSync(folder).filter((name) => name.endsWith('.wasm'));
  const modules = [
    '(name = "worker.js", esModule = embed "worker.js")',
    ...binaries.map((name) => `(name = "${name}", wasm = embed "${name}")`),
  ];
  writeFileSync(
    join(folder, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [${modules}], compatibilityDate = "2026-01-01", compatibilityFlags = ${JSON.stringify(flags)}
      ))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]
    );`,
  );
  const server = spawn(executable('@cloudflare', 'bin/workerd'), ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: folder,
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  });
  try {
    const ended = once(server, 'exit').then(([code]) => Promise.reject(new Error(`workerd ended with code ${code}`)));
    const [listening] = await Promise.race([once(server.stdio[3], 'data'), ended]);
    return await (await fetch(`http://127.0.0.1:${JSON.parse(listening).port}/`)).text();
  } finally {
    server.kill('SIGKILL');
  }
}
