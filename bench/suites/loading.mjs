// The time that an import takes, each in a new process that times itself.
import { PEER } from '../runner/smoothing.mjs';

async function contenders() {
  const { execFileSync } = await import(/* @vite-ignore */ `node:${'child_process'}`);
  const importing = (name, path, exported) => {
    const script = `const start = performance.now();
      const { ${exported}: found } = await import(${JSON.stringify(path)});
      console.log(typeof found === 'function' ? performance.now() - start : NaN);`;
    const flags = ['--input-type=module', '--eval', script];
    const run = () => Number(execFileSync(process.execPath, flags, { cwd: new URL('..', import.meta.url) }));
    return { name, items: 1, run, timer: async () => run(), error: (time) => (time > 0 ? 0 : 1), tolerance: 0 };
  };
  return [importing('equispaced', '../dist/esm/index.js', 'smooth'), importing(PEER, PEER, 'sgg')];
}

export const groups = [
  {
    name: 'loading in Node',
    nodeOnly: true,
    contenders,
    ratios: [{ label: `time to import over ${PEER}'s`, pairs: [['equispaced', PEER]], atMost: 3 }],
  },
];
