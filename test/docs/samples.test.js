// Runs every ```js block in the manual against the built package, and checks its `expression; // → value` lines.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const node = (...args) => promisify(execFile)(process.execPath, args);
const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const textOf = (page) => readFileSync(page, 'utf8');

const samples = pages.flatMap((page) =>
  Array.from(textOf(page).matchAll(/^```js\n(.*?)^```/gms), ({ 1: code, index, input }) => [
    `${page}:${input.slice(0, index).split('\n').length}`,
    code,
  ]),
);

function runSample(code) {
  const checked = code.replace(
    /^(.+); \/\/ → (.+)$/gm,
    (_, expression, shown) => `expectShown(${expression}, ${JSON.stringify(shown)});`,
  );
  return node('--input-type=module', '-e', `import { expectShown } from './test/docs/shown.js';\n${checked}`);
}

test.concurrent.each(samples)('the sample at %s gives what it shows', (_, code) => runSample(code));

test.each([
  '0.1234; // → 0.124',
  '17.01; // → 17',
  '[1, 2]; // → [1]',
  "({ mode: 'a' }); // → { mode: 'b' }",
  '1; // → NaN',
])('a sample that shows the wrong value fails: %s', (code) => expect(runSample(code)).rejects.toThrow('shown'));

const anchorsOf = (page) =>
  Array.from(textOf(page).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(pages)('the links in %s lead somewhere', (page) => {
  const links = Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)]+)/g), (match) => match[1]);
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test('the volcano example finds its slopes', async () => {
  expect((await node('examples/volcano.mjs')).stdout).toMatch(/steepest slope is 3\d\.\d°/);
});

test('the long stream example checks its own answer', async () => {
  expect((await node('examples/long-stream.mjs', '1e6')).stdout).toMatch(/1,000,000 samples.*error \S+e-1\d/s);
});
