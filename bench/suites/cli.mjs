// The built command, from a CSV file to a CSV file, start-up included. An item is a row.
import { sized } from '../runner/size.mjs';

/** What anyone would write for one clean file: no checks, no dialects, everything in memory at once. */
const PLAIN_SCRIPT = `
  import { readFileSync, writeFileSync } from 'node:fs';
  const [library, input, output] = process.argv.slice(1);
  const { smooth } = await import(library);
  const [header, ...rows] = readFileSync(input, 'utf8').trim().split('\\n').map((line) => line.split(','));
  const y = smooth(rows.map((row) => Number(row[1])), { window: 101 });
  writeFileSync(output, header + '\\n' + rows.map((row, i) => row[0] + ',' + y[i] + '\\n').join(''));`;

// A parabola comes back unchanged, but for the rounding of its samples.
const signal = (row, rows) => 100 * (row / rows - 0.3) ** 2;

const AXES = {
  numbers: (row) => (row / 1000).toFixed(3),
  timestamps: (row) => new Date(Date.UTC(2024, 0, 1) + 100 * row).toISOString(),
};

async function contenders(defer, cases) {
  const load = (name) => import(/* @vite-ignore */ `node:${name}`);
  const [{ execFileSync }, fs, { tmpdir }, { join }, { fileURLToPath }] = await Promise.all(
    ['child_process', 'fs', 'os', 'path', 'url'].map(load),
  );
  const built = (path) => new URL(`../../dist/esm/${path}`, import.meta.url);
  const folder = fs.mkdtempSync(join(tmpdir(), 'equispaced-bench-'));
  defer(() => fs.rmSync(folder, { recursive: true }));
  const output = join(folder, 'output.csv');

  return cases.map(({ name, axis, plain, ...given }) => {
    const rows = sized(given.rows);
    const input = join(folder, `${axis}-${rows}.csv`);
    const lines = Array.from({ length: rows }, (_, row) => `${AXES[axis](row)},${signal(row, rows).toFixed(6)}\n`);
    fs.writeFileSync(input, `t,y\n${lines.join('')}`);
    const args = plain
      ? ['--input-type=module', '--eval', PLAIN_SCRIPT, built('index.js').href, input, output]
      : [fileURLToPath(built('cli/main.js')), 'smooth', input, '--window', '101', '--output', output];
    const error = () => {
      const results = fs.readFileSync(output, 'utf8').trim().split('\n').slice(1);
      fs.rmSync(output);
      const errorOf = (line, row) => Math.abs(Number(line.split(',')[1]) - signal(row, rows));
      return results.length === rows ? results.reduce((most, line, row) => Math.max(most, errorOf(line, row)), 0) : NaN;
    };
    const run = () => execFileSync(process.execPath, args, { stdio: 'pipe' });
    return { name, run, items: rows, error, tolerance: 1e-6 };
  });
}

const [COMMAND, PLAIN, LONG] = ['wasm command line', 'plain split-and-join script', 'wasm command line, 4× the rows'];
const againstPlain = { label: 'plain script over the command line', pairs: [[PLAIN, COMMAND]] };
const pair = (rows) => [
  { name: COMMAND, axis: 'numbers', rows },
  { name: PLAIN, axis: 'numbers', rows, plain: true },
];

export const groups = [
  {
    name: 'cli: smoothing a CSV of 100,000 rows',
    quick: true,
    nodeOnly: true,
    unit: 'rows',
    contenders: (defer) => contenders(defer, pair(100_000)),
    ratios: [againstPlain],
  },
  {
    name: 'cli: smoothing a CSV of 400,000 rows',
    nodeOnly: true,
    unit: 'rows',
    contenders: (defer) =>
      contenders(defer, [
        ...pair(400_000),
        { name: 'wasm command line, ISO timestamps', axis: 'timestamps', rows: 400_000 },
        { name: LONG, axis: 'numbers', rows: 1_600_000 },
      ]),
    ratios: [againstPlain, { label: 'time for 4× the rows', pairs: [[LONG, COMMAND]], atMost: 4.4 }],
  },
];
