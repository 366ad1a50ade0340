import { execFileSync } from 'node:child_process';

const SCRIPT = `
  import { runGroup } from ${JSON.stringify(new URL('group.mjs', import.meta.url))};
  const [suite, name] = JSON.parse(process.argv[1]);
  const { groups } = await import(suite);
  console.log(JSON.stringify(await runGroup(groups.find((group) => group.name === name), process.env.BENCH_MODE)));`;

/** Runs each of the `chosen` groups in a process of its own, and returns the runtime's name. */
export function runInNode(chosen, mode, report) {
  const env = { ...process.env, BENCH_MODE: mode };
  for (const { suite, name } of chosen) {
    const args = [...process.execArgv, '--input-type=module', '--eval', SCRIPT, JSON.stringify([suite, name])];
    report(JSON.parse(execFileSync(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] })));
  }
  return `Node ${process.versions.node}`;
}
